package electrical

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

var (
	coordinateName = source.Pattern(`\b(?:([rgbw]) ?_?([xy])|([xy]) ?_?([rgbw])|` +
		`(red|green|blue|white)\b[a-z ]*?[ _(-]+([xy]))\b`)
	coordinate = source.Pattern(`(typ\.? ?[+-] ?|[+±] ?|[ (]-)?\b(0\.\d{1,4})\b`)
	// inAppendix matches what follows the same names in the table of an EDID.
	inAppendix = source.Pattern(`^ ?[=:]|\b[01]{8}\b`)
)

// tableLines is the length of an optical table in a text. In a PDF it may take two pages.
const tableLines = 60

// point is a coordinate of the spec, and the region in which panels have it.
type point struct {
	symbol      string
	key         string
	row         *unit.Range[unit.Chroma]
	least, most unit.Chroma
}

// Color sets the chromaticities. Their tables merge many cells, so it goes by each
// line's symbol and by the size of its figures, and not by columns.
func Color(d *draft.Draft, lines []page.Line) {
	c := &d.Color
	// The regions reach from a reflective panel's pale colours to BT.2020. Each x is followed by its y.
	points := []point{
		{"rx", "color.red_x", &c.RedX, 4000, 7200}, {"ry", "color.red_y", &c.RedY, 2500, 4200},
		{"gx", "color.green_x", &c.GreenX, 1500, 4200}, {"gy", "color.green_y", &c.GreenY, 3800, 8000},
		{"bx", "color.blue_x", &c.BlueX, 800, 2600}, {"by", "color.blue_y", &c.BlueY, 100, 2900},
		{"wx", "color.white_x", &c.WhiteX, 2000, 4000}, {"wy", "color.white_y", &c.WhiteY, 2000, 4300},
	}
	var table page.Place
	found := make([]int, len(points)) // the index of each one's line
	for index, line := range lines {
		pastTable := table != page.Place{} && (line.Page > table.Page+1 || line.Line > table.Line+tableLines)
		if !line.Has("0.") || pastTable {
			continue
		}
		symbol, rest := coordinateIn(line.Lower)
		if symbol == "" || inAppendix().MatchString(rest) {
			continue
		}
		i := slices.IndexFunc(points, func(p point) bool { return p.symbol == symbol })
		p := points[i]
		if values, ok := p.read(rest); ok && !p.row.Stated() {
			*p.row = values
			found[i] = index
			table = cmp.Or(table, line.Place)
			d.CiteRow(p.key, line.Row)
		}
	}
	for i, p := range points {
		if other := points[i^1]; other.row.Stated() && !p.row.Stated() && !p.readBeside(d, lines, found[i^1]) {
			d.Omit(p.key, d.Cites[other.key], "%s could not be read, and %s is of no use without it", p.key, other.key).
				Advise("add it by hand")
		}
	}
}

// readBeside looks for a coordinate next to the line of its partner. A label that spans both
// rows stands on one of their lines, and the other has a bare x or y.
func (p point) readBeside(d *draft.Draft, lines []page.Line, partner int) bool {
	const within = 2 // lines; a condition may stand between the two
	axis := p.symbol[1:]
	step := 1
	if axis == "x" {
		step = -1
	}
	for distance := 1; distance <= within; distance++ {
		i := partner + step*distance
		if i < 0 || i >= len(lines) {
			break
		}
		if symbol, _ := coordinateIn(lines[i].Lower); symbol != "" {
			break
		}
		_, rest, named := strings.Cut(" "+lines[i].Lower, " "+axis+" ")
		if values, ok := p.read(rest); named && ok {
			*p.row = values
			d.CiteRow(p.key, lines[i].Row)
			return true
		}
	}
	return false
}

// coordinateIn returns the first coordinate that a text names, as a symbol such as "rx", and the text after it.
func coordinateIn(lower string) (symbol, rest string) {
	m := coordinateName().FindStringSubmatch(lower)
	if m == nil {
		return "", ""
	}
	colour := cmp.Or(m[1], m[4], m[5])[:1]
	axis := cmp.Or(m[2], m[3], m[6])
	return colour + axis, lower[coordinateName().FindStringIndex(lower)[1]:]
}

func (p point) holds(v unit.Chroma) bool { return p.least <= v && v <= p.most }

// read takes one figure as typical, or three that rise. A tolerance is no figure.
func (p point) read(text string) (values unit.Range[unit.Chroma], ok bool) {
	var figures []*unit.Chroma
	for _, m := range coordinate().FindAllStringSubmatch(text, -1) {
		v, err := unit.Parse[unit.Chroma](m[2])
		isTolerance := m[1] != "" || strings.HasPrefix(m[2], "0.0") && !p.holds(v)
		if err == nil && !isTolerance {
			figures = append(figures, &v)
		}
	}
	switch {
	case len(figures) == 1:
		values.Typ = figures[0]
	case len(figures) == limits.Columns && *figures[0] <= *figures[1] && *figures[1] <= *figures[2]:
		values = unit.Range[unit.Chroma]{Min: figures[0], Typ: figures[1], Max: figures[2]}
	default:
		return values, false
	}
	return values, p.holds(*values.Typ)
}
