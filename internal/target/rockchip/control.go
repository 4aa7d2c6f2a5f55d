package rockchip

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/dts"
)

// This file has what a panel with commands needs, on DSI or on SPI.

// addControl takes in the reset, the supply and the waits before the sequences.
func (n *node) addControl(p *panel.Panel, on, off encoded) error {
	if !n.foldReset(p.Control.Reset) {
		return fmt.Errorf("the reset waveform is not one pulse, which is all that Rockchip's driver gives; "+
			"shorten %s to that", p.ControlKey("reset"))
	}
	// No record is a pure delay, but the driver has one before each sequence.
	n.delays.init += on.before
	n.delays.disable += off.before
	n.addSupply(p)
	return nil
}

func (n *node) addSequences(on, off encoded) {
	if on.rows != nil {
		n.Add(dts.Bytes("panel-init-sequence", on.rows))
	}
	if off.rows != nil {
		n.Add(dts.Bytes("panel-exit-sequence", off.rows))
	}
}

func (n *node) addSupply(p *panel.Panel) {
	supplies := p.Control.SupplyNames()
	last := len(supplies) - 1
	if regulator := p.Regulator(supplies[last]); regulator != "" {
		n.Add(dts.References("power-supply", regulator))
	}
	if last > 0 {
		const note = "The driver switches one supply, %s. Chain the others to it with vin-supply, or keep them on: %s."
		n.note(target.Comment(fmt.Sprintf(note, supplies[last], strings.Join(supplies[:last], ", "))))
	}
}

func (n *node) noteOrder(p *panel.Panel) {
	if _, withVideo := p.Control.OnParts(); len(withVideo) > 0 {
		n.note("The driver sends the whole on sequence before the video starts, though the spec has video-on in it.")
	}
	if withVideo, _ := p.Control.OffParts(); len(withVideo) > 0 {
		n.note("The driver sends the whole off sequence after the video stops, though the spec has video-off in it.")
	}
	if p.DSI.HostFirst != nil {
		n.note("The node has no property for dsi.host_first; the host's driver chooses the order.")
	}
}

// foldReset fits a waveform to the driver's: wait, assert, wait, release, wait. It reports false if it cannot.
func (n *node) foldReset(waveform []panel.ResetStep) bool {
	var steps []panel.ResetStep
	for _, step := range waveform {
		if last := len(steps) - 1; last >= 0 && steps[last].Asserted == step.Asserted {
			steps[last].Hold += step.Hold
		} else {
			steps = append(steps, step)
		}
	}
	if len(steps) > 1 && !steps[0].Asserted {
		n.delays.prepare += steps[0].Hold
		n.note(fmt.Sprintf("The driver does not release reset before its pulse; "+
			"those %s are part of prepare-delay-ms.", steps[0].Hold))
		steps = steps[1:]
	}
	if len(steps) > 0 && steps[0].Asserted {
		n.delays.reset = steps[0].Hold
		steps = steps[1:]
	}
	if len(steps) == 1 {
		n.delays.init = steps[0].Hold
	}
	return len(steps) == 1 || len(waveform) == 0
}
