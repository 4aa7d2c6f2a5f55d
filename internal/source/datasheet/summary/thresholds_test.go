package summary

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/testkit"
)

func linesOf(text string) []page.Line { return page.Search(pasted.Rows(text)) }

func prose(lines int) string { return strings.Repeat("Prose\n", lines) }

// draftOf reads the size and the interface.
func draftOf(lines []page.Line) *draft.Draft {
	d := draft.New()
	Resolution(d, lines)
	Area(d, lines, d.Resolution)
	Interface(d, lines)
	return d
}

func read(text string) *draft.Draft { return draftOf(linesOf(text)) }

func TestThresholdsOfTheArea(t *testing.T) {
	const pitch = "Resolution 800 x 480\nPixel pitch 0.2 x 0.2\n" // which makes 160 by 96 mm
	testkit.Threshold(t, "agreesWithin", "161.5", "161.7", func(width string) bool {
		got := read(pitch + "Active area " + width + " x 96").PixelPitch
		return got != nil && got[0] == 200_000
	})
	testkit.Threshold(t, "exactWithin", "160.07", "160.09", func(width string) bool {
		lines := linesOf(pitch + "Active area " + width + " x 96")
		lines[2].Cells[2].Unsure = true
		return draftOf(lines).Findings() == nil
	})
	testkit.Threshold(t, "squareWithin", "191", "193", func(width string) bool {
		return read("Resolution 800 x 480\nActive area "+width+" x 96").Findings() == nil
	})
	isArea := func(size string) bool { return read("Active area "+size).ActiveArea != nil }
	testkit.Threshold(t, "least", "8 x 5", "8 x 4.9", isArea)
	testkit.Threshold(t, "most", "2500 x 1400", "2501 x 1400", isArea)
	testkit.Threshold(t, "coarsest", 2.5, 2.6, func(pitch float64) bool {
		return pitchOf(linesOf(fmt.Sprintf("Pixel pitch %g x %[1]g", pitch))).values[0] == pitch
	})
	testkit.Threshold(t, "narrowestPixel", 0.1, 0.099, func(width float64) bool {
		return pitchOf(linesOf(fmt.Sprintf("Dot pitch %g x 0.2", width))).values[0] == width
	})
	const sevenInches = "Active area 142.24 x 106.68\n"
	testkit.Threshold(t, "diagonalWithin", "7.05", "7.07", func(inches string) bool {
		return read(sevenInches+"Size "+inches+" inch").Diagonal == 7050
	})
	testkit.Threshold(t, "diagonalWithin", "6.95", "6.93", func(inches string) bool {
		return read(sevenInches+"Size "+inches+" inch").Diagonal != 0
	})
	testkit.Threshold(t, "coverLengths of the diagonal", 480, 481, func(line int) bool {
		return read(sevenInches+prose(line-2)+"Size 7 inch").Diagonal != 0
	})
}

func TestThresholdsOfSizes(t *testing.T) {
	hasResolution := func(text string) bool { return read(text).Resolution != [2]int{} }
	testkit.Threshold(t, "least", "Resolution 128 x 32", "Resolution 128 x 31", hasResolution)
	testkit.Threshold(t, "most", "Resolution 8192 x 4320", "Resolution 8193 x 4320", hasResolution)
	testkit.Threshold(t, "coverLengths of the resolution", 240, 241, func(line int) bool {
		return hasResolution(prose(line-1) + "800 x 480 pixels")
	})
	// A row goes before prose, even if it comes later.
	isRow := func(line string) bool { return read(line + "\nResolution 1024 x 600").Resolution[0] == 800 }
	testkit.Threshold(t, "labelWithin", 24, 25, func(at int) bool {
		return isRow(strings.Repeat("a", at-1) + " Resolution 800 x 480")
	})
	testkit.Threshold(t, "wordsAfterALabel", 13, 14, func(words int) bool {
		return isRow("Resolution 800 x 480" + strings.Repeat(" so", words-3))
	})
	testkit.Threshold(t, "leastShare", "89", "91", func(other string) bool {
		return oneSize(&linesOf("Width 100 or " + other + " mm")[0], widthWords) == 100
	})
	if got := oneSize(&linesOf("Width 99 100 101 mm")[0], widthWords); got != 100 {
		t.Errorf("the typical one of three sizes is %v", got)
	}
	testkit.Threshold(t, "twoLines", 1, 2, func(distance int) bool {
		return read("Active area\n"+prose(distance-1)+"Horizontal 154 mm\nVertical 86 mm").ActiveArea != nil
	})
}

func TestThresholdsOfTheModel(t *testing.T) {
	model := func(text string) string {
		name, _, _ := modelOf(linesOf(text))
		return name
	}
	testkit.Threshold(t, "pages", 3, 4, func(number int) bool {
		return len(coverLines([]page.Line{{Row: page.Row{Place: page.Place{Page: number}}}})) == 1
	})
	testkit.Threshold(t, "textLines", 120, 121, func(n int) bool { return len(coverLines(linesOf(prose(n)))) == n })
	testkit.Threshold(t, "summaryLines", 270, 271, func(line int) bool {
		return model(prose(line-1)+"Model: EX070") != ""
	})
	testkit.Threshold(t, "suffixWithin", 4, 5, func(distance int) bool {
		return model("Model: EX070\n"+prose(distance-1)+"Suffix: L11") == "EX070-L11"
	})
	testkit.Threshold(t, "leastDigits", "EXAB70", "EXABC7", func(code string) bool { return codeAt(code) == code })
	testkit.Threshold(t, "shortest", "EX0701", "EX070", func(code string) bool {
		return model(strings.Repeat(code+"\n", 3)) == code
	})
	testkit.Threshold(t, "least", 3, 2, func(times int) bool { return model(strings.Repeat("EX0701\n", times)) != "" })
	testkit.Threshold(t, "alone", 21, 22, func(headers int) bool {
		lines := linesOf("EX0701\n" + strings.Repeat("Sheet DOC-1234\n", headers))
		lines[0].Page = 1
		code, _ := repeatedCode(lines)
		return code == "EX0701"
	})
}

func TestThresholdsOfTheVendor(t *testing.T) {
	testkit.Threshold(t, "least", 4, 3, func(times int) bool {
		prefix, _ := vendorOf(linesOf(strings.Repeat("Tianma\n", times)))
		return prefix != ""
	})
	testkit.Threshold(t, "long", "winstar", "tianma", func(name string) bool {
		return vendorIn(linesOf("see www." + name + ".example")[0]) != ""
	})
}

// pinTable numbers a ground and the pins after it.
func pinTable(names string) (table string) {
	for i, name := range strings.Fields("GND " + names) {
		table += fmt.Sprintf("%d  %s\n", i+1, name)
	}
	return table
}

func TestThresholdsOfPins(t *testing.T) {
	const pins = "VDD VDD VDD D0N D0P CLKN CLKP"
	rows := func(text string) int {
		c, _ := connectorOf(linesOf(text))
		return len(c.rows)
	}
	testkit.Threshold(t, "leastPins", pins, pins[len("VDD "):], func(names string) bool {
		return rows(pinTable(names)) > 0
	})
	testkit.Threshold(t, "longestGap", 14, 15, func(distance int) bool {
		return rows(pinTable(pins)+prose(distance-1)+"9  NC") == 9
	})
	testkit.Threshold(t, "longestStep", 25, 26, func(step int) bool {
		return rows(pinTable(pins)+fmt.Sprint(8+step, "  NC")) == 9
	})
	testkit.Threshold(t, "mostPins", 99, 100, func(n int) bool {
		return rows(pinTable(pins+strings.Repeat(" NC", n-8))) == n
	})
	testkit.Threshold(t, "mostWordsForTwo", 9, 10, func(words int) bool {
		return len(pinsOf(&linesOf("1 VDD 2 GND" + strings.Repeat(" so", words-4))[0])) == 2
	})
	testkit.Threshold(t, "shortestHalf", "E1+ E1-", "E+ E-", func(names string) bool {
		data, _ := (&connector{names: strings.Fields(names)}).pairs()
		return data == 1
	})
}

func TestThresholdsOfInterfaces(t *testing.T) {
	pairs := func(n int) (names string) {
		for i := range n {
			names += fmt.Sprintf(" RX%dN RX%[1]dP", i)
		}
		return names
	}
	testkit.Threshold(t, "leastPairs", 2, 1, func(n int) bool {
		return read(pinTable("R0~R5 G0~G5 B0~B5 CLKN CLKP"+pairs(n))).Interface.Type == panel.LVDS
	})
	testkit.Threshold(t, "mostLanes", 4, 5, func(n int) bool {
		return read("Interface MIPI\n"+pinTable("CLKN CLKP"+pairs(n))).Interface.Lanes == n
	})
	testkit.Threshold(t, "mostLinks", "dual", "quad", func(links string) bool {
		return read("Interface LVDS, " + links + " link").Cited(linksKey)
	})
	for names, want := range map[string]panel.Mapping{
		"R0~R7 G0~G7 B0~B7": panel.RGB888,
		"R0~R7 G1~G7 B0~B6": panel.RGB888,
		"R0~R7 G2~G7 B0~B7": 0,
		"R0~R6 G0~G6 B0~B6": 0,
		"R2~R7 G2~G7 B2~B7": panel.RGB666,
		"R3~R7 G2~G7 B3~B7": panel.RGB565,
		"PCLK D0~D23":       panel.RGB888,
		"PCLK DB0~DB17":     panel.RGB666,
		"PCLK D0~D15":       panel.RGB565,
		"WR D0~D15":         0,
	} {
		if got := (&connector{names: strings.Fields(names)}).parallel(); got != want {
			t.Errorf("%s: got %v, want %v", names, got, want)
		}
	}
}

func TestNumbersInWords(t *testing.T) {
	for word, want := range map[string]int{"single": 1, "two": 2, "dual": 2, "double": 2, "four": 4, "quad": 4} {
		if got, _ := statedCount(linesOf(word+" link"), linkCount(), "link"); got != want {
			t.Errorf("%s is %d", word, got)
		}
	}
	if got := depthsIn(&linesOf("262K, 16.7M or 1.07B colors")[0]); !slices.Equal(got, []int{6, 8, 10}) {
		t.Errorf("the depths are %v", got)
	}
}
