package devicetree

import (
	"cmp"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/notation"
)

const (
	qualcommOnCommands  = mdss + "on-command"
	qualcommOffCommands = mdss + "off-command"
	// The drivers send the first of these once the video runs, and the second while it still does.
	qualcommAfterVideoOn   = mdss + "post-panel-on-command"
	qualcommBeforeVideoOff = mdss + "pre-off-command"
)

// The properties that make up each sequence, in the order of sending. Qualcomm's newer driver
// has steps before and after the main one, and Sony, LG and Samsung add their own.
var (
	qualcommOn = []string{
		mdss + "pre-on-command", "somc,mdss-dsi-init-command", qualcommOnCommands,
		"lge,display-on-cmds", qualcommAfterVideoOn, "samsung,display_on_tx_cmds_revA",
	}
	qualcommOff = []string{qualcommBeforeVideoOff, qualcommOffCommands, mdss + "post-off-command"}
)

// qualcommSequence is the properties of one list of a spec.
type qualcommSequence struct {
	key, speedKey string
	main          string
	steps         []string
	into          *[]panel.Command
}

func (r *reader) readQualcommSequences(mode *tree.Node) {
	on := qualcommSequence{"dsi.on", "dsi.flags", qualcommOnCommands, qualcommOn, &r.spec.Control.On}
	off := qualcommSequence{"dsi.off", "dsi.off_speed", qualcommOffCommands, qualcommOff, &r.spec.Control.Off}
	r.spec.DSI.SetSpeeds(r.readQualcommSequence(on, mode), r.readQualcommSequence(off, mode))
	if !mode.Has(qualcommOnCommands) && !r.Has(qualcommOnCommands) {
		r.report(r.Position, diag.Warning, source.RuleLeftOut,
			"panelgen found no %s, so the commands are in the phone's own driver or in a property that it does "+
				"not read", qualcommOnCommands).
			remedy("add them as dsi.on")
	}
}

// readQualcommSequence reports whether the main property is sent in low-power mode.
func (r *reader) readQualcommSequence(s qualcommSequence, mode *tree.Node) (lowPower bool) {
	driver := notation.Qualcomm{Newer: mode != r.Node}
	speed := cmp.Or(mode.Get(s.main+"-state"), r.Get(s.main+"-state"))
	if speed.Text() == "dsi_lp_mode" || speed.Text() == "dsi_hs_mode" {
		r.keep(speed, s.speedKey)
	}
	for _, name := range s.steps {
		p := cmp.Or(mode.Get(name), r.Get(name))
		if name == qualcommAfterVideoOn && r.spec.DSI.DSC.Stated() {
			*s.into = append(*s.into, r.qualcommPPS(mode)...)
		}
		if p == nil {
			continue
		}
		if name == qualcommAfterVideoOn && len(p.Bytes) > 0 {
			*s.into = append(*s.into, panel.Command{Kind: panel.VideoOn})
		}
		r.readSequence(p.Node, name, s.key, driver.Decode, s.into)
		if name == qualcommBeforeVideoOff && len(p.Bytes) > 0 {
			*s.into = append(*s.into, panel.Command{Kind: panel.VideoOff})
		}
		if name != s.main {
			r.report(p.Position, diag.Note, source.RuleAssumed,
				"%s is sent at a step of its own, and is part of %s here", name, s.key)
			r.keepIf(p.Node, name+"-state", speed.String())
		}
	}
	return speed.Text() != "dsi_hs_mode"
}
