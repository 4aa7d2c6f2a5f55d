package compare_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/source"
)

func TestWaitsAtTheEndsOfASequenceGoByTheirSum(t *testing.T) {
	wait := func(time unit.Microseconds) panel.Command { return panel.Command{Kind: panel.Wait, Delay: time} }
	command := panel.Command{Kind: panel.DCSWrite, Data: []byte{0x11}}
	// Each seam gives a panel a wait in the list, and one beside it.
	seams := map[string]func(p *panel.Panel, listed, beside unit.Microseconds){
		"reset": func(p *panel.Panel, listed, beside unit.Microseconds) {
			p.Control.Reset = []panel.ResetStep{{Hold: beside}}
			p.Control.On = []panel.Command{wait(listed), command}
		},
		"supplies": func(p *panel.Panel, listed, beside unit.Microseconds) {
			p.Power.SupplyToVideo.Min = &beside
			p.Control.On = []panel.Command{wait(listed), command}
		},
		"backlight on": func(p *panel.Panel, listed, beside unit.Microseconds) {
			p.Power.VideoToBacklight.Min = &beside
			p.Control.On = []panel.Command{{Kind: panel.VideoOn}, command, wait(listed)}
		},
		"backlight off": func(p *panel.Panel, listed, beside unit.Microseconds) {
			p.Power.BacklightToVideo.Min = &beside
			p.Control.Off = []panel.Command{wait(listed), command, {Kind: panel.VideoOff}}
		},
	}
	for name, place := range seams {
		side := func(listed, beside unit.Microseconds, from *source.Result) compare.Side {
			p := panel.New()
			p.Interface.Type = panel.DSI
			p.DSI.Mode = firstPanel(t, dsiDriver).DSI.Mode
			place(p, listed, beside)
			return compare.Side{Panel: p, Scope: panel.HasDevice, Source: from}
		}
		driver := &source.Result{Steps: []source.Step{{}}}
		spec := side(15_000, 20_000, nil)
		if got := compare.Compare(spec, side(5_000, 30_000, driver)); !got.Agree() {
			t.Errorf("%s: the same sum differs: %+v", name, got)
		}
		if compare.Compare(spec, side(5_000, 20_000, driver)).Agree() {
			t.Errorf("%s: a shorter wait agrees", name)
		}
		if compare.Compare(spec, side(5_000, 30_000, nil)).Agree() {
			t.Errorf("%s: a wait that moved in a spec agrees", name)
		}
	}
}
