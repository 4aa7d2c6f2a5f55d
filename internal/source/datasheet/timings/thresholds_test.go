package timings

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/testkit"
)

// rowsOf reads rows such as "H total=928, Clock=33.3 MHz". A value is the typical one, or it has the three
// columns between slashes. "920?928" is OCR's reading with the one that lost the vote.
func rowsOf(rows string) []limits.Row {
	text := "Item\tMin\tTyp\tMax\tUnit\n"
	var readings [][]string
	for _, row := range strings.Split(rows, ", ") {
		label, rest, _ := strings.Cut(row, "=")
		value, unitName, _ := strings.Cut(rest, " ")
		figures := strings.Split(value, "?")
		readings = append(readings, figures)
		value = figures[0]
		if !strings.Contains(value, "/") {
			value = "/" + value + "/"
		}
		text += label + "\t" + strings.ReplaceAll(value, "/", "\t") + "\t" + unitName + "\n"
	}
	read := limits.Read(pasted.Rows(text))
	for i, figures := range readings {
		read[i].Values[limits.Typ].Unsure = len(figures) > 1
		read[i].Values[limits.Typ].Others = figures[1:]
	}
	return read
}

func tableOf(rows string) table { return entriesOf(rowsOf(rows)) }

// square returns the draft of a panel with 800 by 800 pixels.
func square(bus panel.Bus) *draft.Draft {
	d := draft.New()
	d.Resolution = [2]int{800, 800}
	d.Interface.Type = bus
	return d
}

// totals make a frame of a million clocks, so each megahertz gives one frame a second.
const totals = "H total=1000, V total=1000"

func TestThresholdsOfLabels(t *testing.T) {
	has := func(want role, label string) func(int) bool {
		return func(value int) bool { return tableOf(fmt.Sprint(label, "=", value))[0].role == want }
	}
	testkit.Threshold(t, "fastestClock", 999, 1000, has(clock, "Clock frequency"))
	testkit.Threshold(t, "fastestFrames", 240, 241, has(refresh, "Frame rate"))
	testkit.Threshold(t, "shortestTypeset", "blankin", "displa", func(term string) bool {
		return mend(term, false) != term
	})
	testkit.Threshold(t, "shortLabel", "H sync signal", "H sync input signal", func(label string) bool {
		return tableOf(label + "=20")[0].sure
	})
}

func TestThresholdsOfRates(t *testing.T) {
	keepsClock := func(bus panel.Bus) func(int) bool {
		return func(megahertz int) bool {
			d := square(bus)
			Read(d, Sheet{Rows: rowsOf(fmt.Sprintf("%s, Clock=%d MHz", totals, megahertz))})
			return d.Timing.Clock.Stated()
		}
	}
	testkit.Threshold(t, "slowest", 40, 39, keepsClock(panel.LVDS))
	testkit.Threshold(t, "fast", 130, 131, keepsClock(panel.DSI))
	testkit.Threshold(t, "fastest", 250, 251, keepsClock(panel.DPI))
	testkit.Threshold(t, "slowestKept", 20, 19, keepsClock(panel.DPI))
	suits60Hz := func(clock unit.Hertz) bool {
		d := square(panel.DPI)
		d.Timing.Refresh.Typ = unit.Ptr(60 * unit.Hz)
		return readTable(d, tableOf(totals)).linksOf(clock) == 1
	}
	testkit.Threshold(t, "leastPercent", 80*unit.MHz, 82*unit.MHz, suits60Hz)
	testkit.Threshold(t, "mostPercent", 48*unit.MHz, 47*unit.MHz, suits60Hz)
	testkit.Threshold(t, "usualRate", "59//61", "61//200", func(limits string) bool {
		d := square(panel.DPI)
		Read(d, Sheet{Rows: rowsOf(totals + ", Clock=" + limits + " MHz")})
		return d.Timing.Refresh.Typ != nil
	})
}

func TestThresholdsOfTotals(t *testing.T) {
	infers := func(more string) func(int) bool {
		return func(megahertz int) bool {
			rows := fmt.Sprintf("H total=1000, Unreadable=1000 lines, Clock=%d MHz%s", megahertz, more)
			return readTable(square(panel.DPI), tableOf(rows)).axes[vertical].has(total)
		}
	}
	testkit.Threshold(t, "leastUnstated", 50, 49, infers(""))
	testkit.Threshold(t, "mostUnstated", 75, 76, infers(""))
	testkit.Threshold(t, "leastShare", 96, 94, infers(", Frame rate=100 Hz"))
	testkit.Threshold(t, "mostShare", 105, 107, infers(", Frame rate=100 Hz"))
	testkit.Threshold(t, "mostBlanking", 1199, 1200, func(n int) bool { return couldBeTotal(n, 800) })
	readingOf := func(format string, n int) *reading {
		return readTable(square(panel.DPI), tableOf(fmt.Sprintf(format, n)))
	}
	testkit.Threshold(t, "smallestPanel", 201, 200, func(n int) bool {
		return readingOf("H total=%d", n).isForOtherPanel()
	})
	testkit.Threshold(t, "longestTotal", 3200, 3201, func(n int) bool {
		return readingOf("H total=%d", n).axes[horizontal].has(total)
	})
	testkit.Threshold(t, "nearlyAll", 89, 90, func(n int) bool {
		return readingOf("H total=900, H blanking=%d", n).axes[horizontal].has(syncAndBack)
	})
	for _, links := range []int{2, 4, 8} {
		rows := tableOf(fmt.Sprintf("H active=%d, H total=%d", 800/links, 1000/links))
		if got := readTable(square(panel.LVDS), rows).axes[horizontal].split; got != links {
			t.Errorf("linkCounts: got %d, want %d", got, links)
		}
	}
}

func TestSummaryThatCountsDots(t *testing.T) {
	if got := tableOf("H active=800, V active=480").pixelsOf([2]int{2400, 480}); got != [2]int{800, 480} {
		t.Errorf("got %v", got)
	}
}

func TestBytesPerPixel(t *testing.T) {
	d := square(panel.DSI)
	d.Interface.Lanes = 4
	if got, _ := readTable(d, tableOf("H front porch=30 byteclk")).axes[horizontal].typical(frontPorch); got != 40 {
		t.Errorf("30 byte clocks on four lanes are %d pixels", got)
	}
}

// first returns the first rows of a list.
func first(n int, rows string) string { return strings.Join(strings.Split(rows, ", ")[:n], ", ") }

func TestThresholdsOfTables(t *testing.T) {
	const across, down = "H front porch=40, H sync=8, H active=800", "V front porch=4, V sync=2, V active=800"
	testkit.Threshold(t, "leastRows", 2, 1, func(n int) bool {
		tables, _ := tablesOf(rowsOf(first(n, across)))
		return len(tables) == 1
	})
	testkit.Threshold(t, "wholeAxis", 3, 2, func(n int) bool {
		outcome, _ := Read(square(panel.DPI), Sheet{Rows: rowsOf(across + ", " + first(n, down))})
		return outcome == Partial
	})
	testkit.Threshold(t, "wholeTable", 4, 3, func(n int) bool {
		return tableOf(first(n, "H sync=2//, H back porch=2//, V sync=1//, V back porch=1//")).isChipLimits()
	})
	testkit.Threshold(t, "ahead", 6, 7, func(n int) bool {
		second := strings.Replace(across, ", ", strings.Repeat(", Supply=3 V, Current=1 mA", 2)+", ", 1)
		rows := tableOf(across + ", " + second)
		return len(slices.Delete(rows, 4, 4+7-n).sections()) == 2
	})
	isNear := func(at page.Place) bool { return table{{}}.near(table{{Row: limits.Row{Place: at}}}) }
	testkit.Threshold(t, "pages", page.Place{Page: 2}, page.Place{Page: 3}, isNear)
	testkit.Threshold(t, "lines", page.Place{Line: 60}, page.Place{Line: 61}, isNear)
	testkit.Threshold(t, "linesAfter", 4, 5, func(distance int) bool {
		note := pasted.Rows(strings.Repeat("\n", 1+distance) + "H pulse width + back porch = 88")
		return len(tableOf("H total=928").withNotes(page.Search(note))) == 2
	})
}

// numbered returns a row so many times, with rising values.
func numbered(n int, format string) string {
	rows := make([]string, n)
	for i := range rows {
		rows[i] = fmt.Sprintf(format, i+1)
	}
	return strings.Join(rows, ", ")
}

func TestThresholdsOfTheSearch(t *testing.T) {
	testkit.Threshold(t, "most", 12, 13, func(n int) bool {
		return len(tableOf(numbered(n, "H sync=%d")).counts(horizontal)) == n
	})
	testkit.Threshold(t, "mostRows", 96, 97, func(n int) bool {
		_, rates := tablesOf(rowsOf(numbered(n, "Clock=%d MHz")))
		return len(rates) == n
	})
	testkit.Threshold(t, "mostTables", 32, 33, func(n int) bool {
		rows := slices.Repeat(rowsOf(totals), n)
		for i := range rows {
			rows[i].Table = i / 2
		}
		tables, _ := tablesOf(rows)
		return len(tables) == n
	})
	// Rows without a name may mean anything. The two that add up come first, and so are tried last.
	testkit.Threshold(t, "mostSteps", 4, 5, func(others int) bool {
		s := solve(tableOf("A=928 clk, B=128 clk, "+numbered(others, "C=%d000 clk")), 800, []int{1})
		return s.has(total)
	})
}

func TestThresholdsOfRanks(t *testing.T) {
	// Each row suits those before it.
	const full = totals + ", H active=800, V active=800, H blanking=200, V blanking=200, " +
		"H front porch=100, V front porch=100, H sync=40, V sync=40, H back porch=60, V back porch=60, " +
		"H sync+back porch=100, V sync+back porch=100"
	beats := func(rows, other string) bool {
		d := square(panel.LVDS)
		return readTable(d, tableOf(rows)).compare(readTable(d, tableOf(other))) < 0
	}
	testkit.Threshold(t, "failedSum", 13, 12, func(n int) bool {
		return beats(strings.Replace(first(n, full), "H front porch=100", "H front porch=101", 1), totals)
	})
	testkit.Threshold(t, "otherRate", 7, 6, func(n int) bool {
		return beats(first(n, full)+", Frame rate=48 Hz", totals)
	})
	testkit.Threshold(t, "sharedRows", 4, 3, func(n int) bool {
		return beats(first(n, "H total=500, V total=1000, H active=400, V active=800"), totals)
	})
	isUsual := func(hertz int) bool { return beats(fmt.Sprintf("%s, Frame rate=%d Hz", first(3, full), hertz), totals) }
	testkit.Threshold(t, "leastUsualRate", 55, 54, isUsual)
	testkit.Threshold(t, "mostUsualRate", 65, 66, isUsual)
}
