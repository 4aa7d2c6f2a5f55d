package spec

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
)

// build turns a spec's tree into the model, as far as the problems allow.
func build(tree *record.Node) (*panel.Panel, []record.Problem) {
	// The EDID's defaults depend on everything else, so it is read last.
	rest := &record.Node{Kind: record.Table}
	for i, key := range tree.Keys {
		if key != "edid" {
			rest.Append(key, tree.Items[i])
		}
	}
	doc := document{Interface: panel.New().Interface}
	problems := record.Decode(rest, "", &doc)
	p := &panel.Panel{
		StatesEDID: tree.Get("edid") != nil || slices.ContainsFunc(doc.Modes, modeEntry.statesEDID),
		Identity:   doc.Panel,
		Interface:  doc.Interface,
		DSI:        doc.DSI.DSILink,
		Control:    doc.DSI.Control,
		Timing:     doc.Timing.WholePanel(doc.Interface.Links),
		Supply:     doc.Supply,
		Power:      doc.Power,
		Backlight:  doc.Backlight,
		Color:      doc.Color,
		Connector:  doc.Connector,
		Host:       doc.Host,
		Board:      doc.Board,
		Allow:      doc.Allow,
	}
	p.Vendor = strings.ToLower(p.Vendor)
	problems = append(problems, takeSPI(p, doc.SPI)...)
	if valuesAreSound(problems) {
		problems = append(problems, checkValues(p)...)
	}
	if valuesAreSound(problems) {
		// An EDID may list standard timings only.
		optional := tree.Get("edid") != nil && tree.Get("timing") == nil
		modeProblems := resolveModes(p, doc.Modes, optional)
		problems = append(problems, modeProblems...)
		if modeProblems != nil {
			p.Modes = nil
		}
	}
	return p, append(problems, readEDID(p, tree.Get("edid"))...)
}

// takeSPI adds the table [spi], if the spec has it.
func takeSPI(p *panel.Panel, table *spiTable) (problems record.Problems) {
	if p.Control.Stated() && (table != nil || p.Interface.Type == panel.DBI) {
		problems.BadValue("dsi", "the panel takes its commands on SPI, but [dsi] has supplies, a reset or a sequence").
			Remedy("move them to [spi], or remove that table")
	}
	if table != nil {
		p.SPI = table.SPILink
		p.SPI.Stated = true
		p.Control = table.Control
	}
	return problems
}

// valuesAreSound reports whether the values that were read are sound despite the problems.
func valuesAreSound(problems []record.Problem) bool {
	return !slices.ContainsFunc(problems, func(p record.Problem) bool { return p.Cause != record.UnknownKey })
}

// checkValues covers what the types of the keys do not.
func checkValues(p *panel.Panel) (problems record.Problems) {
	const mostLanes = 4
	if !panel.IsVendor(p.Vendor) {
		problems.BadValue("panel.vendor", "%.40q is not a device-tree vendor prefix", p.Vendor).
			Remedy(`use letters, digits and hyphens, like "auo"`)
	}
	if !panel.IsCompatible(p.Compatible) {
		problems.BadValue("panel.compatible", "%.40q is not a compatible string", p.Compatible).
			Remedy(`use letters, digits and ",+-._", like "auo,b154ew01"`)
	}
	if !slices.Contains(edid.Depths, p.Bits) {
		problems.BadValue("panel.bits_per_color", "%d is not one of %v", p.Bits, edid.Depths[1:]).
			Remedy("count one colour, not the whole pixel")
	}
	if links := p.Interface.Links; links != 1 && links != 2 {
		problems.BadValue("interface.links", "%d is not 1 or 2", links).
			Remedy("count LVDS channels, not lanes")
	}
	if lanes := p.Interface.Lanes; lanes > mostLanes {
		problems.BadValue("interface.lanes",
			"%d is not 1 to 4, and panels with two DSI links are not supported", lanes).
			Remedy("count the data lanes of one link")
	}
	if size := p.Host.EDIDBytes; size%edid.BlockSize != 0 {
		problems.BadValue("host.edid_bytes", "%d is not a whole number of blocks of %d bytes", size, edid.BlockSize).
			Remedy("count bytes, not bits: a 24C02 holds 256")
	}
	if a := p.ActiveArea; a != nil && min(a[0].Millimetres(), a[1].Millimetres()) == 0 {
		problems.BadValue("panel.active_area_mm", "%s by %s is less than a millimetre", a[0], a[1]).
			Remedy("give it in mm, or remove the key")
	}
	return problems
}
