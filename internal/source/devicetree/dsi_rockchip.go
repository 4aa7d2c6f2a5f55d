package devicetree

import (
	"math"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/notation"
)

// readRockchipDSI reads the link and the reset pulse of a simple-panel-dsi. Allwinner's newer
// driver has the same properties for the link.
func (r *reader) readRockchipDSI() {
	r.readRockchipDSC()
	if lanes, p := number(r.Node, "dsi,lanes", maxLanes); lanes > 0 {
		r.accept(claimed(lanesKey, lanes, p))
	}
	r.readPixelFormat(r.Node, "dsi,format")
	if word, p := number(r.Node, "dsi,flags", math.MaxInt32); p != nil {
		r.readModeFlags(p, word)
	}
	code, busFormat := number(r.Node, "bus-format", math.MaxUint16)
	if depth := panel.MappingOfBusCode(code).Depth(); depth != 0 && depth == r.spec.Depth() {
		r.blur(busFormat)
	}
	switch {
	case !hasCompatible(r.Node, "simple-panel-dsi", "allwinner,panel-dsi"):
	case !r.Has("dsi,flags"):
		r.report(r.Position, diag.Note, source.RuleAssumed,
			"without dsi,flags the driver takes command mode, and without dsi,format RGB888; "+
				"the spec leaves open what the node does not state")
	case !r.Has("dsi,format"):
		r.spec.DSI.Format = panel.PixelRGB888
		r.report(r.Position, diag.Note, source.RuleAssumed,
			"the node has no dsi,format, so RGB888 is taken, as the driver takes it")
	}
	if !isAllwinnerPanel(r.Node) {
		r.readRockchipReset()
	}
}

// readRockchipReset reads the pulse between prepare-delay-ms and the init sequence.
func (r *reader) readRockchipReset() {
	hold, asserted := milliseconds(r.Node, delayName(r.Node, "reset"))
	wait, released := milliseconds(r.Node, delayName(r.Node, "init"))
	hasLine := isRockchipPanel(r.Node) && r.Has("reset-gpios")
	if r.spec.Control.Reset == nil && (asserted != nil || released != nil || hasLine) {
		r.spec.Control.Reset = []panel.ResetStep{{Asserted: true, Hold: hold}, {Hold: wait}}
		r.keep(released, r.spec.ControlKey("reset"))
		r.keep(asserted, r.spec.ControlKey("reset"))
	}
}

func (r *reader) readRockchipSequences() {
	decode := notation.Rockchip
	switch p := r.Get("panel-init-sequence"); {
	case r.spec.Interface.Type == panel.DSI:
	case r.spec.UsesSPI():
		decode = notation.RockchipSPI
	case p != nil:
		r.report(p.Position, diag.Warning, source.RuleLeftOut,
			"panel-init-sequence goes over a side channel that is not SPI, and a spec has sequences only for DSI and SPI").
			remedy("keep it in the board's tree")
		return
	default:
		return
	}
	r.readSequence(r.Node, "panel-init-sequence", r.spec.ControlKey("on"), decode, &r.spec.Control.On)
	r.readSequence(r.Node, "panel-exit-sequence", r.spec.ControlKey("off"), decode, &r.spec.Control.Off)
}
