package devicetree

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/notation"
)

// maxLanes is the most data lanes of one DSI or eDP link.
const maxLanes = 4

// readDSI reads the link of a DSI panel or the bus of one on SPI, and the lanes of an eDP one.
func (r *reader) readDSI() {
	r.refuseUnsupportedLink()
	r.acceptAll(laneClaims(r.Node))
	for _, port := range portsOf(r.Node) {
		for _, endpoint := range port.Children {
			r.acceptAll(laneClaims(endpoint))
		}
	}
	r.readSPI()
	r.readRockchipSequences()
	if r.spec.Interface.Type != panel.DSI || r.hasZephyrTiming() {
		return
	}
	r.readRockchipDSI()
	r.readRaspberryPiDSI()
	if r.spec.Control.Supplies == nil {
		r.readSupplies()
	}
	r.readAllwinnerDSI()
}

// laneClaims reads a list of lanes, or one of the properties that count them.
func laneClaims(n *tree.Node) []claim {
	list := n.Get("data-lanes")
	if lanes := list.Cells(); len(lanes) > 0 && len(lanes) <= maxLanes && !n.Has("pixel-format") {
		return []claim{claimed(lanesKey, len(lanes), list).withFit(fitOfLanes(lanes))}
	}
	for _, name := range []string{"dsi-lanes", "lanes", "samsung,lane-count"} {
		if lanes, p := number(n, name, maxLanes); lanes > 0 {
			return []claim{claimed(lanesKey, lanes, p)}
		}
	}
	return nil
}

// readPixelFormat reads a value of Linux's enum mipi_dsi_pixel_format.
func (r *reader) readPixelFormat(n *tree.Node, name string) {
	if format, p := pixelFormatOf(n, name); p != nil {
		r.spec.DSI.Format = format
		r.keep(p, "dsi.pixel_format")
	}
}

func pixelFormatOf(n *tree.Node, name string) (panel.PixelFormat, *tree.Property) {
	value, p := number(n, name, int(panel.PixelRGB565-panel.PixelRGB888))
	if p == nil {
		return 0, nil
	}
	return panel.PixelRGB888 + panel.PixelFormat(value), p
}

// readSupplies takes the supplies' names. Their regulators are wiring.
func (r *reader) readSupplies() {
	for _, p := range r.Properties {
		if name, ok := strings.CutSuffix(p.Name, "-supply"); ok && p.Target() != nil {
			r.spec.Control.Supplies = append(r.spec.Control.Supplies, name)
			r.locate(p, r.spec.ControlKey("supplies"))
		}
	}
	if len(r.spec.Control.Supplies) > 1 && !isAllwinnerPanel(r.Node) {
		r.report(r.Position, diag.Note, source.RuleAssumed, "the supplies are listed in the tree's order").
			remedy("check that the panel wants them switched on so")
	}
	// It is what a spec means by listing none.
	if slices.Equal(r.spec.Control.Supplies, []string{"power"}) {
		r.spec.Control.Supplies = nil
		delete(r.out.Places, r.spec.ControlKey("supplies"))
	}
}

// readResetLevels appends a property's pairs of level and time to the reset waveform. The panel
// runs at the level on which they end. It reports whether that is 1, as is usual.
func (r *reader) readResetLevels(name string) (runsHigh bool) {
	p := r.known(r.Node, name)
	if p == nil || len(p.Bytes) == 0 {
		return true
	}
	cells := p.Cells()
	steps, runsHigh, err := notation.ResetLevels(cells)
	if err != nil {
		r.fail(p.Position, "%s is %.40s, but %v", name, p.String(), err).
			remedy("correct it")
		return true
	}
	r.spec.Control.Reset = append(r.spec.Control.Reset, steps...)
	r.locate(p, "dsi.reset")
	// The spec has the times, and which of the levels are alike.
	for level := 0; level < len(cells); level += 2 {
		r.out.Ledger.Use(p.CellSpan(level + 1))
		if cells[level] <= 1 {
			r.out.Ledger.Blur(p.CellSpan(level))
		}
	}
	if !runsHigh {
		r.report(p.Position, diag.Warning, source.RuleAssumed,
			"the reset sequence ends low, so the line is taken as active high").
			remedy("give the board's reset_gpio that polarity")
	}
	return runsHigh
}

// fitOfLanes says whether a count stands for a list of lanes. Bindings count them from 0 or from 1,
// and any other order swaps wires.
func fitOfLanes(lanes []uint32) fit {
	for i, lane := range lanes {
		if lanes[0] > 1 || lane != lanes[0]+uint32(i) {
			return partial
		}
	}
	return blurred
}

// readModeFlags takes Linux's mode_flags. With a bit that a spec has no flag for, the property stays unread.
func (r *reader) readModeFlags(p *tree.Property, word int) {
	r.locate(p, "dsi.mode", "dsi.flags")
	if lost := r.spec.DSI.SetModeFlags(word); lost == 0 {
		r.blur(p)
	}
}
