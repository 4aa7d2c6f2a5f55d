package summary

import (
	"slices"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/mapping"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

const depthKey = "panel.bits_per_color"

var (
	// colourCount has a group for each of colourDepths.
	colourCount = source.Pattern(`\b(?:(262 ?k|262,?144)|` +
		`(16(?:\.[2-8]\d?)? ?m(?:illion)?\b|16,?77\d,?216|16(?:00|19|20|7[78]) ?万|16,?194,?277)|` +
		`(1\.0[678] ?b|1,?073))`)
	dithered = source.Pattern(`6[ -]?bits? ?(?:\+|with) ?(?:2[ -]?bits? )?(?:hi-? ?|a-?)?(?:frc|dither)`)
)

var colourDepths = []int{6, 8, 10}

// ditheredDepth is what a 6-bit panel claims by dithering.
const ditheredDepth = 8

// depthsIn returns the bits per colour that each number of colours in a line means.
func depthsIn(line *page.Line) (depths []int) {
	for _, m := range colourCount().FindAllStringSubmatch(line.Lower, -1) {
		group := slices.IndexFunc(m[1:], func(text string) bool { return text != "" })
		depths = append(depths, colourDepths[group])
	}
	return depths
}

// firstDepths returns the first line that gives a number of colours, or nil.
func firstDepths(lines []page.Line) (*page.Line, []int) {
	for i := range lines {
		if !lines[i].Has(colourHints...) {
			continue
		}
		if depths := depthsIn(&lines[i]); depths != nil {
			return &lines[i], depths
		}
	}
	return nil, nil
}

// readDepth takes the bits from the number of colours, unless the wires, a pin or dithering make that ambiguous.
func readDepth(d *draft.Draft, lines []page.Line) {
	line, depths := firstDepths(lines)
	if line == nil || d.Bits != 0 {
		return
	}
	depth := depths[0]
	dithers := slices.ContainsFunc(lines, func(l page.Line) bool {
		return l.Has(ditherHints...) && dithered().MatchString(l.Lower)
	})
	other := slices.IndexFunc(lines, func(l page.Line) bool {
		if !l.Has(colourLabels...) {
			return false
		}
		others := depthsIn(&l)
		return others != nil && others[0] != depth
	})
	switch wires := d.Interface.Mapping.Depth(); {
	case depths[len(depths)-1] != depth, dithers && depth == ditheredDepth:
	case d.Sheet.Offers(mapping.Key): // the mapping that is chosen gives the depth
	case other >= 0:
		d.Mention(depthKey, line.Place, "%s is left out, since %s gives another number of colours", depthKey, lines[other].Place)
	case wires != 0 && wires != depth:
		d.FlagKey(mapping.Key, line.Place, "carries %d bits a colour by the pin table, but the number of colours means %d, so %s is left out",
			wires, depth, depthKey).Advise("check both")
	default:
		d.Bits = depth
		d.Cite(depthKey, line.Place)
	}
}
