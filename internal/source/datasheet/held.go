package datasheet

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// holding is the figures that a panel holds from one place of the sheet.
type holding struct {
	at      page.Place
	figures []heldFigure
	// indirect is set for a value that is worked out from figures, such as pins' numbers or a count of colours.
	indirect bool
}

// heldFigure is a number of the spec, with the factors by which the sheet may print it.
type heldFigure struct {
	value  float64
	scales []float64
}

var (
	asWritten = []float64{1}
	// inOtherUnits is for seconds against milliseconds, kHz against MHz, and the like.
	inOtherUnits = []float64{1, 1e3, 1e-3}
	// perLink is for rows that count one of two, four or eight links.
	perLink = []float64{1, 1.0 / 2, 1.0 / 4, 1.0 / 8}
	// clockScales are both.
	clockScales = []float64{1, 1.0 / 2, 1.0 / 4, 1.0 / 8, 1e3, 1e3 / 2}
	// pitchScales add the pitch of a pixel's three dots, in mm and in µm.
	pitchScales = []float64{1, 1e3, 1.0 / draft.DotsInAPixel, 1e3 / draft.DotsInAPixel}
)

func scalesOf(key string) []float64 {
	switch {
	case key == "timing.clock_mhz":
		return clockScales
	case key == "panel.pixel_pitch_mm":
		return pitchScales
	case strings.HasPrefix(key, "timing.h_"):
		return perLink
	case strings.HasPrefix(key, "timing.v_"):
		return asWritten
	}
	return inOtherUnits
}

// heldBy returns the figures of each cited key of a spec's tree.
func heldBy(tree *record.Node, cites map[string]page.Place) (held []holding) {
	for key, at := range cites {
		table, name, _ := strings.Cut(key, ".")
		if node := tree.Get(table).Get(name); node != nil {
			indirect := table == "interface" || name == "bits_per_color"
			held = append(held, holding{at, figuresOf(node, scalesOf(key)), indirect})
		}
	}
	return held
}

func figuresOf(n *record.Node, scales []float64) (figures []heldFigure) {
	for _, item := range n.Items {
		figures = append(figures, figuresOf(item, scales)...)
	}
	// A text such as a model's name has figures too.
	for _, text := range piece().FindAllString(n.Value, -1) {
		if value, err := strconv.ParseFloat(text, 64); err == nil {
			figures = append(figures, heldFigure{value, scales})
		}
	}
	return figures
}

// heldResolution returns the summary's pixels as far as they are the panel's, with the three dots of each.
func (s *sheet) heldResolution() holding {
	pixels := s.pixels()
	figures := []heldFigure{
		{float64(pixels[0]), asWritten}, {float64(pixels[1]), asWritten}, {draft.DotsInAPixel, asWritten},
	}
	return holding{at: s.ResolutionAt, figures: figures}
}

// heldAt returns what comes from a row, and whether any value does.
func heldAt(held []holding, row page.Place) (all holding, cited bool) {
	all.indirect = true
	for _, h := range held {
		if h.at.Covers(row) {
			all.figures = append(all.figures, h.figures...)
			all.indirect = all.indirect && h.indirect
			cited = true
		}
	}
	// The order of a map must not decide which of two figures a number is taken for.
	slices.SortFunc(all.figures, func(a, b heldFigure) int {
		return cmp.Or(cmp.Compare(a.value, b.value), slices.Compare(a.scales, b.scales))
	})
	return all, cited
}

// match returns the figure that a printed number is, or -1. The match is exact if the figure is
// not used yet, and the spec has not rounded it.
func match(figures []heldFigure, used []bool, printed string) (index int, exact bool) {
	const rounding = 0.00051 // a spec has three decimals or more
	const noise = 1e-9       // of floating point
	index = -1
	for i, f := range figures {
		off := f.distance(printed)
		if off < noise && !used[i] {
			return i, true
		}
		if off < rounding {
			index = i
		}
	}
	return index, false
}

// distance returns how far a printed number is from the figure, in the spec's unit. A comma or a point
// may be the decimal mark, or set off thousands.
func (f heldFigure) distance(printed string) float64 {
	least := math.Inf(1)
	asDecimal := strings.Replace(printed, ",", ".", 1)
	asWhole := strings.NewReplacer(",", "", ".", "").Replace(printed)
	for _, text := range []string{asDecimal, asWhole} {
		number, err := strconv.ParseFloat(text, 64)
		if err != nil {
			continue
		}
		for _, scale := range f.scales {
			least = min(least, math.Abs(number/scale-f.value))
		}
	}
	return least
}
