package devicetree

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// maxLanes is the most data lanes of one DSI or eDP link.
const maxLanes = 4

const noDualDSI = "dual DSI is not supported; write the panel's driver by hand"

// readDSI reads the link of a DSI panel, and the lanes of an eDP one.
func (r *reader) readDSI() {
	r.acceptAll(laneClaims(r.Node))
	for _, port := range portsOf(r.Node) {
		for _, endpoint := range port.Children {
			r.acceptAll(laneClaims(endpoint))
		}
	}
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
	if _, generic := driverOf(r.Node); r.form == timingNodes && !generic && r.Has("compatible") && r.spec.DSI.Mode == 0 {
		r.report(r.Position, diag.Note, source.RuleLeftOut, "the DSI mode and the commands are in the panel's driver, and not in the tree; import the driver to get them")
	}
}

// laneClaims reads a list of lanes, or one of the properties that count them.
func laneClaims(n *tree.Node) []claim {
	if p := n.Get("data-lanes"); len(p.Cells()) > 0 && len(p.Cells()) <= maxLanes && !n.Has("pixel-format") {
		return []claim{claimed(lanesKey, len(p.Cells()), p)}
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
	if value, p := number(n, name, int(panel.PixelRGB565-panel.PixelRGB888)); p != nil {
		r.spec.DSI.Format = panel.PixelRGB888 + panel.PixelFormat(value)
		r.keep(p, "dsi.pixel_format")
	}
}

// readSupplies takes the supplies' names. Their regulators are wiring.
func (r *reader) readSupplies() {
	for _, p := range r.Properties {
		if name, ok := strings.CutSuffix(p.Name, "-supply"); ok && p.Target() != nil {
			r.spec.Control.Supplies, r.out.Places["dsi.supplies"] = append(r.spec.Control.Supplies, name), placeOf(p)
		}
	}
	if len(r.spec.Control.Supplies) > 1 && !isAllwinnerPanel(r.Node) {
		r.report(r.Position, diag.Note, source.RuleAssumed, "the supplies are listed in the tree's order; check that the panel wants them switched on so")
	}
	// It is what a spec means by listing none.
	if slices.Equal(r.spec.Control.Supplies, []string{"power"}) {
		r.spec.Control.Supplies = nil
		delete(r.out.Places, "dsi.supplies")
	}
}

// readResetLevels appends a property's pairs of level and time to the reset waveform. The panel
// runs at the level on which they end. It reports whether that is 1, as is usual.
func (r *reader) readResetLevels(name string) (runsHigh bool) {
	p := r.vital(r.Node, name)
	if p == nil || len(p.Bytes) == 0 {
		return true
	}
	cells := p.Cells()
	if len(cells) == 0 || len(cells)%2 != 0 || int64(slices.Max(cells)) > int64(panel.MaxWait.Milliseconds()) {
		r.fail(p.Position, "%s is %.40s, but it takes pairs of a level and a time of up to a minute; correct it", name, p.String())
		return true
	}
	runsHigh = cells[len(cells)-2] != 0
	for pair := range slices.Chunk(cells, 2) {
		r.spec.Control.Reset = append(r.spec.Control.Reset, panel.ResetStep{Asserted: (pair[0] != 0) != runsHigh, Hold: fromMilliseconds(int(pair[1]))})
	}
	r.keep(p, "dsi.reset")
	if !runsHigh {
		r.report(p.Position, diag.Warning, source.RuleAssumed, "the reset sequence ends low, so the line is taken as active high; give the board's reset_gpio that polarity")
	}
	return runsHigh
}
