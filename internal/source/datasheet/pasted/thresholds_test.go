package pasted

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestThresholds(t *testing.T) {
	isTable := func(text string) bool { return Rows(text)[0].Form == page.Delimited }
	testkit.Threshold(t, "leastRecords", 2, 1, func(records int) bool {
		return isTable(strings.Repeat("Total,525\n", records))
	})
	testkit.Threshold(t, "linesToARecord", 6, 7, func(lines int) bool {
		return isTable("Total,525\nSync,3\n" + strings.Repeat("Porch,-\n", lines-2))
	})
	testkit.Threshold(t, "leastSeparators", "Total,525,H", "Total,525", func(row string) bool {
		return isTable(row + "\n\n" + row)
	})
	testkit.Threshold(t, "leastBars", "Total | 525 | H", "Total | 525", isTable)
	testkit.Threshold(t, "mostBreaks", 3, 4, func(breaks int) bool {
		return len(Rows(`"H`+strings.Repeat("\ntotal", breaks)+`",1344`)) == 1
	})
	testkit.Threshold(t, "mostColumns", 32, 33, func(n int) bool {
		return len(Rows("<table><tr>" + strings.Repeat("<td>1", n) + "</table>")[0].Cells) == n
	})
	testkit.Threshold(t, "longest", 400, 401, func(bytes int) bool {
		rows := Rows("<table><tr><td rowspan=2>" + strings.Repeat("a", bytes) + "<td>1<tr><td>2</table>")
		return rows[1].Cells[0].Text != ""
	})
}
