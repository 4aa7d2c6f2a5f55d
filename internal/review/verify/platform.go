package verify

import (
	"slices"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target/linux"
)

// onItsPlatform returns a copy of the built panel, as it is to be judged on the spec's controller and its own kernel.
func (p *pair) onItsPlatform() *load.Panel {
	values := *p.built.Panel
	p.takeControllersMode(&values)
	p.excuseLostFlags(&values)
	built := *p.built
	built.Panel = &values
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
