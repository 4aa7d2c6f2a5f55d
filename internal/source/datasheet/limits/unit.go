package limits

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// Kind is what a unit measures.
type Kind int

// The kinds of unit.
const (
	Unstated Kind = iota
	Unknown
	Clocks
	Lines
	ByteClocks
	Frequency
	Time
	Voltage
	Current
	Length
	// Other is a unit that is known, but of no use to a spec.
	Other
)

// Unit is a printed unit.
type Unit struct {
	Kind Kind
	// Size is in hertz, seconds, volts, amperes or metres.
	Size float64
}

var (
	clockUnit = source.Pattern(`^(?:t?(?:[dp]|dot|pix|pixel|n)?c(?:l|loc)?k(?:in)?s?(?:cycles?|periods?)?|` +
		`tc|t?cph|pixels?|pix|px|dots?|t?osc|时钟(?:周期)?|時脈|像素|画素|点|クロック|ドット)$`)
	lineUnit = source.Pattern(`^(?:t?h(?:p|t|s|sd|sync|total|periods?|lines?)?|t?lines?|tx|行(?:周期)?|ライン)$`)
)

// UnitOf reads the text of a unit.
func UnitOf(text string) Unit {
	const longest = 16 // bytes, as in "pixel clock cycles"
	name := strings.Join(page.TermsOf(text), "")
	switch {
	case strings.ContainsAny(text, "%℃°"):
		return Unit{Kind: Other}
	case name == "":
		return Unit{}
	case len(name) > longest || page.HasDigit(text[:1]) && strings.Contains(text, "+"): // as in "768+A"
		return Unit{Kind: Unknown}
	}
	name = strings.TrimPrefix(strings.TrimSuffix(name, "note"), "x")
	for _, u := range units {
		if slices.Contains(u.names, name) {
			return u.Unit
		}
	}
	kind := Unknown
	if clockUnit().MatchString(name) {
		kind = Clocks
	} else if lineUnit().MatchString(name) {
		kind = Lines
	}
	// A multiple, such as "2 clocks", would need converting.
	if kind != Unknown && strings.IndexAny(strings.TrimLeft(text, "(["), "23456789") == 0 {
		kind = Other
	}
	return Unit{Kind: kind}
}

func isUnit(c page.Cell) bool { return UnitOf(c.Text).Kind > Unknown }
