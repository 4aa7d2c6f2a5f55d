package devicetree

import (
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/notation"
)

const (
	unisocCommands      = "sprd,initial-command"
	unisocSleepCommands = "sprd,sleep-in-command"
)

// readUnisoc reads a panel as Unisoc's sprd_panel.c does.
func (r *reader) readUnisoc() {
	commands := r.Get(unisocCommands)
	if commands == nil {
		return
	}
	r.accept(implied(typeKey, int(panel.DSI), r.Node, unisocCommands, "present"))
	if lanes, p := number(r.Node, "sprd,dsi-lane-number", maxLanes); lanes > 0 {
		r.accept(claimed(lanesKey, lanes, p))
	}
	if p := r.Get("sprd,dsi-color-format"); formatNamed(p.Text()) != 0 {
		r.spec.DSI.Format = formatNamed(p.Text())
		r.keep(p, "dsi.pixel_format")
	}
	modes := []panel.DSIMode{panel.CommandMode, panel.BurstMode, panel.SyncPulseMode, panel.SyncEventMode}
	if mode, p := number(r.Node, "sprd,dsi-work-mode", len(modes)-1); p != nil {
		r.spec.DSI.Mode = modes[mode]
		r.keep(p, "dsi.mode")
	}
	if p := r.Get("sprd,dsi-non-continuous-clock"); p != nil {
		r.spec.DSI.Flags |= panel.NonContinuousClock
		r.keepFlag(p, "dsi.flags")
	}
	r.readSize(r.Node, "sprd,width-mm", "sprd,height-mm")
	r.readResetLevels("sprd,reset-on-sequence")
	usesDCS := r.Get("sprd,use-dcs-write")
	r.keepFlag(usesDCS)
	decode := notation.Unisoc(usesDCS != nil)
	r.spec.Control.On = r.readList(unisocCommands, "on", inBytes, decode)
	r.spec.Control.Off = r.readList(unisocSleepCommands, "off", inBytes, decode)
	if r.spec.Control.On != nil {
		r.report(commands.Position, diag.Note, source.RuleAssumed,
			"the driver ignores the records' types: it sends DCS writes with sprd,use-dcs-write, and generic ones without")
	}
}
