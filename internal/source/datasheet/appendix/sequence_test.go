package appendix

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/testkit"
)

// rowsFor returns the rows of the addresses from first up to end. Each has its value in hex and in decimal.
func rowsFor(first, end int) (text string) {
	for address := first; address < end; address++ {
		value := address * 37 % 251
		if address < len(edid.Header) {
			value = int(edid.Header[address])
		}
		text += fmt.Sprintf("%02X\t%02X\t%[2]d\n", address, value)
	}
	return text
}

// stray returns lines with a lone figure, as a page's footer has.
func stray(lines int) string { return strings.Repeat("Page\t999\n", lines) }

func entriesOf(text string) (entries []entry) {
	for i, r := range pasted.Rows(text) {
		entries = append(entries, entryOf(r, i+1, false))
	}
	return entries
}

func TestThresholdsOfRuns(t *testing.T) {
	columns := learn(entriesOf(rowsFor(0, 40)))
	endsAt := func(address int, text string) bool {
		run := columns.bestRun(entriesOf(text))
		return run != nil && run.address == address
	}
	testkit.Threshold(t, "leastRows", 10, 9, func(rows int) bool { return learn(entriesOf(rowsFor(0, rows))) != nil })
	testkit.Threshold(t, "startWithin", 11, 12, func(lines int) bool { return endsAt(9, stray(lines)+rowsFor(0, 10)) })
	testkit.Threshold(t, "window", 23, 24, func(lines int) bool {
		return endsAt(19, rowsFor(0, 10)+stray(lines)+rowsFor(10, 20))
	})
	testkit.Threshold(t, "perFigure", 11, 12, func(lines int) bool {
		return endsAt(20, rowsFor(0, 20)+stray(lines)+rowsFor(20, 21))
	})
	threeValues := append(slices.Clone(columns), column{base: binary})
	testkit.Threshold(t, "leastSupport", "?\tA0\t160\t?", "?\tA0\t?\t?", func(row string) bool {
		return threeValues.fill(entriesOf(row), 8, 9) != nil
	})
	testkit.Threshold(t, "mostRows", 512, 513, func(rows int) bool {
		return len(find(pasted.Rows(rowsFor(0, rows)), false).bytes) == rows
	})
}

func TestThresholdsOfTheStart(t *testing.T) {
	hasFirstRow := func(text string) bool {
		a := find(pasted.Rows(text), false)
		return a != nil && a.bytes[0].values != nil
	}
	after := func(row int, between string) bool {
		return hasFirstRow(rowsFor(0, row+1) + between + rowsFor(row+1, 40))
	}
	testkit.Threshold(t, "rowsBefore", 7, 8, func(lines int) bool { return after(0, strings.Repeat("Prose\n", lines)) })
	testkit.Threshold(t, "entriesBefore", 2, 3, func(lines int) bool { return after(0, stray(lines)) })
	testkit.Threshold(t, "runWithin", 4, 5, func(lines int) bool { return after(3, stray(lines)) })
	testkit.Threshold(t, "attempts", 7, 8, func(falseStarts int) bool {
		return hasFirstRow(strings.Repeat(strings.Repeat("Grey\tFF\n", 4)+stray(8), falseStarts) + rowsFor(0, 40))
	})
	testkit.Threshold(t, "mostFigures", 15, 16, func(figures int) bool {
		return hasFirstRow(strings.ReplaceAll(rowsFor(0, 40), "\n", strings.Repeat("\t999", figures-3)+"\n"))
	})
}
