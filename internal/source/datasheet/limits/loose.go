package limits

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// figureOrDash may stand in brackets.
const figureOrDash = `\(?\d+(?:\.\d+)?\)?|-+`

// statement matches a label, perhaps two figures, the last figure and its unit.
var statement = source.Pattern(`^\W*([A-Za-z][A-Za-z_ .()+/>-]{1,60}?)[ :=]+` +
	`((?:(?:` + figureOrDash + `) ){2})?(` + figureOrDash + `) ?([A-Za-z]{1,9})?(?: ?\(?(?i:typ)\w*\.?\)?)?[ .)-]*$`)

// Loose returns the values that stand under no header: in statements such as
// "HBP = 40, HFP = 48", in rows of one or three figures, and in a table that has a
// column for each name. The rows of one page count as one table. A figure that
// one of the tables has as a limit is that table's row, and no typical value.
func Loose(lines []page.Line, tables []Row) []Row {
	type figure struct {
		page.Place
		number string
	}
	isLimit := map[figure]bool{}
	for _, r := range tables {
		for _, v := range r.Values {
			if v.Number != "" && r.Values[Typ].Number == "" {
				isLimit[figure{r.Whole(), v.Number}] = true
			}
		}
	}
	repeatsLimit := func(r Row) bool { return isLimit[figure{r.Whole(), r.Values[Typ].Number}] }
	return slices.DeleteFunc(statements(lines), repeatsLimit)
}

func statements(lines []page.Line) (rows []Row) {
	for i, line := range lines {
		if !page.HasDigit(line.Text) {
			continue
		}
		row := Row{Place: line.Place, Table: -1 - line.Page}
		if i > 0 {
			if columns := sideways(lines[i-1].Row, line.Row, row); columns != nil {
				rows = append(rows, columns...)
				continue
			}
		}
		for _, text := range statementsOf(line.Text) {
			m := statement().FindStringSubmatch(text)
			if m == nil {
				continue
			}
			row.Label = m[1]
			row.Unit = UnitOf(m[4])
			row.Values = [Columns]Value{}
			row.Nominal = m[2] == ""
			texts := []string{"", m[3]}
			if m[2] != "" {
				texts = append(strings.Fields(m[2]), m[3])
			}
			for column, text := range texts {
				row.Values[column] = valueOf(page.Cell{Text: text, Unsure: line.Unsure()})
			}
			rows = append(rows, row)
		}
	}
	return rows
}

var nextStatement = source.Pattern(`(\d) +([A-Za-z_]{2,} ?[:=])`)

// statementsOf cuts a line such as "HBP = 40, HFP: 48 HSW: 4".
func statementsOf(line string) []string {
	parted := nextStatement().ReplaceAllString(line, "$1,$2")
	return strings.FieldsFunc(parted, func(r rune) bool { return strings.ContainsRune(",;@", r) })
}

// sideways reads a row of figures under a row of names.
func sideways(names, figures page.Row, row Row) (rows []Row) {
	const leastColumns = 5 // a row of min, typ and max has fewer figures
	const mostLabels = 2   // cells that are no figures, such as a mode's name and a remark
	names.Cells, figures.Cells = names.Phrases(), figures.Phrases()
	if len(names.Cells) != len(figures.Cells) || slices.ContainsFunc(names.Cells, isNumber) {
		return nil
	}
	for i, c := range figures.Cells {
		if v := valueOf(c); v.Number != "" {
			row.Label = names.Cells[i].Text
			row.Unit = UnitOf(v.unit)
			row.Values[Typ] = v
			if m := labelUnit().FindStringSubmatch(row.Label); m != nil {
				row.Unit = UnitOf(m[1])
			}
			rows = append(rows, row)
		}
	}
	if len(rows) < max(leastColumns, len(figures.Cells)-mostLabels) {
		return nil
	}
	return rows
}
