package page

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

func TestThresholds(t *testing.T) {
	testkit.Threshold(t, "longest", 400, 401, func(bytes int) bool {
		return len(Search([]Row{{Cells: []Cell{{Text: strings.Repeat("a", bytes)}}}})) == 1
	})
	// The last word shares a line with the second, but not with the first, which is 10 points high.
	setsTheLine := func(height float64) bool {
		second := Cell{Text: "b", Box: Box{20, 0, 25, height}}
		return len(Lines(1, []Cell{word("a", 0, 0), second, word("c", 40, height-6)})) == 1
	}
	testkit.Threshold(t, "tallerText", 12.5, 11.5, setsTheLine)
	testkit.Threshold(t, "watermarkHeight", 19.0, 21.0, setsTheLine)
	testkit.Threshold(t, "widestSignGap", 6.0, 8.0, func(gap float64) bool {
		return len(Lines(1, []Cell{word("最", 0, 0), word("小", 15+gap, 0)})[0].Cells) == 1
	})
}
