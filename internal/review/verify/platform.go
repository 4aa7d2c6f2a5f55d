package verify

import (
	"slices"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/target/linux"
)

// onItsPlatform returns a copy of the built panel, as it is to be judged on the spec's controller and its own kernel.
func (p *pair) onItsPlatform() *load.Panel {
	values := *p.built.Panel
	p.takeControllersMode(&values)
	p.excuseLostFlags(&values)
	built := *p.built
	built.Panel = &values
	p.excuseVideoMarks(&built)
	return &built
}

// takeControllersMode is for a node that does not say which controller reads it, where the spec does.
func (p *pair) takeControllersMode(built *panel.Panel) {
	if p.node == nil {
		return
	}
	if sent, ok := p.node.SentBy[p.spec.Host.Controller]; ok {
		built.Modes = slices.Clone(built.Modes)
		built.Modes[0].Mode = sent
	}
}

// excuseLostFlags is for a generated driver whose kernel lacks some of the spec's flags.
func (p *pair) excuseLostFlags(built *panel.Panel) {
	if p.built.Source == nil {
		return
	}
	lost := linux.NotedAsLost(p.built.Source.Text) & p.spec.DSI.Flags &^ built.DSI.Flags
	if lost != 0 {
		built.DSI.Flags |= lost
		p.LeaveOpen("%s, which the file's version of Linux does not have", lost).Settle("generate for a later one")
	}
}

// excuseVideoMarks is for a spec that has no marks for the video's start and stop, against a driver that sends
// some commands while it runs. A spec that was imported before there were marks describes such a driver.
func (p *pair) excuseVideoMarks(built *load.Panel) {
	hasMarks := func(c *panel.Control) bool {
		return slices.ContainsFunc(slices.Concat(c.On, c.Off), panel.Command.MarksVideo)
	}
	theirs := &built.Control
	if built.IsSpec() || hasMarks(&p.spec.Control) || !hasMarks(theirs) {
		return
	}
	p.Warn(placeIn(built, built.ControlKey("on")), proof.RuleDiffers,
		"some commands are sent while the video runs, but %s has no video-on or video-off", p.spec.Path).
		Remedy("import the spec again, or generate and build again")
	theirs.On = slices.DeleteFunc(slices.Clone(theirs.On), panel.Command.MarksVideo)
	theirs.Off = slices.DeleteFunc(slices.Clone(theirs.Off), panel.Command.MarksVideo)
}
