package power

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/testkit"
)

const heading = "Power sequence\n"

func linesOf(text string) []page.Line { return page.Search(pasted.Rows(text)) }

func TestThresholdsOfTheSection(t *testing.T) {
	testkit.Threshold(t, "longest", 119, 120, func(bytes int) bool {
		return Heading(&linesOf(strings.Repeat("x", bytes-len(heading)) + " " + heading)[0])
	})
	testkit.Threshold(t, "most headings", 32, 33, func(n int) bool {
		return len(sectionOf(linesOf(strings.Repeat(heading, n)))) == n
	})
	testkit.Threshold(t, "most intervals", 48, 49, func(n int) bool {
		return len(intervalsOf(nil, linesOf(heading+strings.Repeat("T1 < 10 ms\n", n)))) == n
	})
	testkit.Threshold(t, "lines", 80, 81, func(n int) bool { return section{{Line: 1}}.holds(page.Place{Line: 1 + n}) })
	testkit.Threshold(t, "pages", 2, 3, func(n int) bool { return section{{Page: 1}}.holds(page.Place{Page: 1 + n}) })
	testkit.Threshold(t, "shortestWords", "(1)", "Fall", func(words string) bool {
		all := []interval{{number: 1, words: words}}
		describe(all, linesOf("T1: VDD rise time")[0])
		return all[0].words != words
	})
}

// numbered returns the numbering of intervals such as "1<10 3>200", in milliseconds.
func numbered(intervals string) (numbering, bool) {
	text := heading + "T" + strings.ReplaceAll(intervals, " ", " ms\nT") + " ms"
	return numberingOf(intervalsOf(nil, linesOf(text)), false)
}

func TestThresholdsOfNumberings(t *testing.T) {
	// isSure has an interval's value in place of the question mark.
	isSure := func(intervals string) func(string) bool {
		return func(value string) bool {
			_, sure := numbered(strings.Replace(intervals, "?", value, 1))
			return sure
		}
	}
	testkit.Threshold(t, "longestRamp", "100", "101", isSure("1<? 2<50 3>200 4>200 5<50 6>500"))
	testkit.Threshold(t, "leastBacklightWait", "50", "49", isSure("1<10 2<50 3>? 4>0 5<50 6>500"))
	testkit.Threshold(t, "leastTimeOff", "150", "149", isSure("1<10 2<50 3>200 4>200 5<50 6>?"))
	testkit.Threshold(t, "usualTimeOff", "400", "399", isSure("1<10 2<50 3<50 4>? 5>200 6>200"))
	testkit.Threshold(t, "longWait", "100", "99", isSure("1<10 2<50 3<50 4>500 5>? 6>0"))
	testkit.Threshold(t, "longestHotPlug", "500", "501", isSure("1<10 3<? 10<500 11<10 12>500"))
}

func TestNumberings(t *testing.T) {
	// Each result has the numbers of the steps in the order of time, and then that of hot-plug detect.
	for intervals, want := range map[string]string{
		"1<10 3<200 10<500 11<10 12>500":         "[1 0 8 9 10 11 12 3]",
		"1<10 2<50 3>200 4>200 5<50 6<10 7>500":  "[1 2 3 4 5 6 7 0]",
		"1<10 2<50 3>200 4>200 5<50 6>500":       "[1 2 3 4 5 0 6 0]",
		"1<10 2<50 3>200 10>200 11<50 13>500":    "[1 2 3 10 11 12 13 0]",
		"1<10 2<50 3<50 4>500 5>200 6>200 7<10":  "[1 2 5 6 3 7 4 0]",
		"1<10 2<50 3<50 4>500 5>200 6>200 7>200": "[1 2 5 6 3 0 4 0]",
		"1<10 2<50":                              "[1 2 0 0 0 0 0 0]",
	} {
		if got, _ := numbered(intervals); fmt.Sprint(got) != want {
			t.Errorf("%s: got %v, want %s", intervals, got, want)
		}
	}
}
