package limits

import (
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/source/datasheet/sheettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

func rowOf(line string) page.Row { return pasted.Rows(line)[0] }

func headerIn(line string) *header {
	h, _ := headerOf(rowOf(line))
	return h
}

// gridOf returns a ruled table, whose rows have their cells between semicolons.
func gridOf(rows ...string) []page.Row {
	return pasted.Rows(sheettest.HTML("|" + strings.ReplaceAll(strings.Join(rows, "|\n|"), ";", "|") + "|"))
}

func TestThresholdsOfValues(t *testing.T) {
	testkit.Threshold(t, "most of a count", "65535", "65536", func(number string) bool {
		_, ok := Value{Number: number}.Count()
		return ok
	})
	testkit.Threshold(t, "most of a conversion", "100000", "100001", func(megahertz string) bool {
		return Convert[unit.Hertz](Value{Number: megahertz}, UnitOf("MHz"), Hertz) != nil
	})
	testkit.Threshold(t, "kilo", "1,200", "0,200", func(kilohertz string) bool {
		return *Convert[unit.Hertz](Value{Number: kilohertz}, UnitOf("kHz"), Hertz) >= 200*unit.KHz
	})
	testkit.Threshold(t, "longest unit", "pixel clock cycles", "pixel clock periods", func(text string) bool {
		return UnitOf(text).Kind == Clocks
	})
	testkit.Threshold(t, "longestDash", 5, 6, func(bytes int) bool {
		return !isOfLabel(strings.Repeat("-", bytes), Value{})
	})
	testkit.Threshold(t, "splitUnit", "M Hz", "M H z", func(name string) bool {
		return Read(pasted.Rows("Item Min Typ Max Unit\nClock 1 2 3 " + name + " at most"))[0].Unit == UnitOf("MHz")
	})
}

func TestSizesOfUnits(t *testing.T) {
	for _, c := range []struct {
		printed string
		step    float64
		want    int
	}{
		{"Hz", Millihertz, 2000}, {"kHz", Hertz, 2000}, {"MHz", Hertz, 2_000_000},
		{"s", Microsecond, 2_000_000}, {"ms", Microsecond, 2000}, {"us", Microsecond, 2},
		{"ns", 1e-9, 2}, {"ps", 1e-12, 2},
		{"V", Millivolt, 2000}, {"mV", Millivolt, 2},
		{"A", Microamp, 2_000_000}, {"mA", Microamp, 2000}, {"uA", Microamp, 2},
		{"mm", 1e-6, 2000},
	} {
		if got := *Convert[int](Value{Number: "2"}, UnitOf(c.printed), c.step); got != c.want {
			t.Errorf("2 %s are %d steps of %g", c.printed, got, c.step)
		}
	}
}

func TestThresholdsOfHeaders(t *testing.T) {
	isColumn := func(name string) bool { return headsValues(page.Cell{Text: name}) }
	testkit.Threshold(t, "longest name", "Minimum (milliseconds)..", "Minimum (milliseconds)...", isColumn)
	testkit.Threshold(t, "mostTerms", "Min value", "Min value used", isColumn)
	testkit.Threshold(t, "longest axis", "Horizontal (pixel clocks)", "Horizontal time of day", func(name string) bool {
		_, ok := axisHeader(gridOf("Item;" + name + ";Vertical")[0])
		return ok
	})
	testkit.Threshold(t, "mostWords", 16, 17, func(words int) bool {
		return headerIn("Item   Symbol   60Hz   48Hz   Unit  "+strings.Repeat(" note", words-5)) != nil
	})
	testkit.Threshold(t, "sides", 2, 3, func(tables int) bool {
		_, _, ok := headerIn(strings.Repeat("Item  Min  Max  ", tables)).halves()
		return ok
	})
	infers := func(others, rising int) bool {
		rows := slices.Repeat([]string{"Sync;-;2;-;H"}, others)
		rows = append(rows, slices.Repeat([]string{"Total;1;2;3;H"}, rising)...)
		_, ok := inferHeader(gridOf(rows...))
		return ok
	}
	testkit.Threshold(t, "leastRising", 2, 1, func(rising int) bool { return infers(1, rising) })
	testkit.Threshold(t, "mostRows", 64, 65, func(rows int) bool { return infers(rows-2, 2) })
	testkit.Threshold(t, "within", 3.5, 4.5, func(shift float64) bool {
		h := header{groups: [][]column{{{Box: page.Box{Left: 100, Right: 200}}}}}
		h.Page = 1
		cell := page.Cell{Box: page.Box{Left: 100 + shift, Right: 200 + shift}}
		return h.continuedBy(page.Row{Place: page.Place{Page: 2}, Cells: []page.Cell{cell}})
	})
}

// The columns of these lines are ten characters apart.
const (
	spacedHeader = "Item                          Min       Typ       Max\n"
	rowUnderIt   = "Total                         100       200       300\n"
	rowAstray    = "Total  100  200  300\n"
)

func TestThresholdsOfAlignment(t *testing.T) {
	isAligned := func(rows string) bool {
		h := headerIn(spacedHeader)
		new(reader).start(h, pasted.Rows(rows))
		return h.aligned
	}
	testkit.Threshold(t, "enough", 1, 2, func(astray int) bool {
		return isAligned(strings.Repeat(rowUnderIt, 5-astray) + strings.Repeat(rowAstray, astray))
	})
	testkit.Threshold(t, "rowsToAlign", 16, 17, func(row int) bool {
		return !isAligned(strings.Repeat("Prose\n", row-1) + rowAstray)
	})
	h := headerIn(spacedHeader)
	testkit.Threshold(t, "furthestValue", 3, 4, func(shift int) bool {
		return h.standsUnder(rowOf(strings.Repeat(" ", 30+shift)+"100").Cells) != nil
	})
	testkit.Threshold(t, "furthestDash", 5, 6, func(gap int) bool {
		from, to := h.valueRun(rowOf(rowUnderIt[:29-gap] + "-" + rowUnderIt[30-gap:]))
		return to-from == 4
	})
	testkit.Threshold(t, "leastShare", 6, 4, func(shared float64) bool {
		return overlaps(page.Box{Right: 10}, page.Box{Left: 10 - shared, Right: 40})
	})
	testkit.Threshold(t, "mostWrappedWords", 4, 5, func(words int) bool {
		return h.wrapped(rowOf(strings.Repeat("ab ", words))) != nil
	})
	testkit.Threshold(t, "leastCells", "   clk", "", func(unitName string) bool {
		return Read(pasted.Rows(spacedHeader+rowUnderIt[:33]+unitName)) != nil
	})
}

func TestThresholdsOfRows(t *testing.T) {
	const (
		names = "Item Min Typ Max Unit\n"
		row   = "Clock 1 2 3 MHz\n"
	)
	read := func(text string) []Row { return Read(pasted.Rows(text)) }
	testkit.Threshold(t, "mostWordsInARow", 11, 12, func(words int) bool {
		return read(names+"Clock 40 50 MHz"+strings.Repeat(" word", words-4)) != nil
	})
	testkit.Threshold(t, "mostBlanks", 7, 8, func(blanks int) bool {
		rows := read(names + "Clock" + strings.Repeat(" -", blanks) + " 1 2 3 MHz")
		return rows != nil && !rows[0].Unplaced
	})
	testkit.Threshold(t, "longest heading", 80, 81, func(bytes int) bool {
		return read(strings.Repeat("a", bytes) + "\n" + names + row)[0].Heading != ""
	})
	testkit.Threshold(t, "pageBreak", 7, 8, func(lines int) bool {
		return read(names+strings.Repeat("Prose\n", lines)+row) != nil
	})
	testkit.Threshold(t, "ruledPageBreak", 15, 16, func(lines int) bool {
		table := gridOf("Item;Min;Typ;Max", "Clock;1;2;3")
		return Read(slices.Insert(table, 1, pasted.Rows(strings.Repeat("Prose\n", lines))...)) != nil
	})
	isSideways := func(labels, figures int) bool {
		names := rowOf(strings.Repeat("name  ", labels+figures))
		return sideways(names, rowOf(strings.Repeat("mode  ", labels)+strings.Repeat("40  ", figures)), Row{}) != nil
	}
	testkit.Threshold(t, "leastColumns", 5, 4, func(figures int) bool { return isSideways(0, figures) })
	testkit.Threshold(t, "mostLabels", 2, 3, func(labels int) bool { return isSideways(labels, 6) })
}
