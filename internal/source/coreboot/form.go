package coreboot

import (
	"cmp"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// formOf returns the function that narrows a spec to what a panel of coreboot states.
func formOf(file *panel.Panel) func(*panel.Panel) *panel.Panel {
	return func(p *panel.Panel) *panel.Panel {
		held := panel.New()
		held.Interface.Type = p.Interface.Type
		if len(p.Modes) > 0 {
			m := p.Modes[0].WithoutBorders()
			m.H.Polarity = cmp.Or(m.H.Polarity, timing.Negative)
			m.V.Polarity = cmp.Or(m.V.Polarity, timing.Negative)
			held.Modes = []panel.Mode{{Mode: timing.Mode{Clock: m.Clock, H: m.H, V: m.V, Interlaced: m.Interlaced}}}
		}
		if file.ActiveArea != nil {
			held.ActiveArea = p.ActiveArea
		}
		if file.Depth() != 0 {
			held.Bits = p.Depth()
		}
		if file.DSI.Format != 0 {
			held.DSI.Format = p.DSI.Format
		}
		held.DSI.DSC = p.Picture().Config
		held.Control.On = asSent(p.Control.On)
		held.Control.Off = asSent(p.Control.Off)
		return held
	}
}

// asSent rounds each wait up to milliseconds. It drops the marks of the video, and the usual parameter set,
// which is the structure's .dsc_config.
func asSent(sequence []panel.Command) (sent []panel.Command) {
	for i, command := range sequence {
		command.Delay = unit.Microseconds(command.Delay.Milliseconds()) * unit.Millisecond
		isConfig := i == 0 && command.Kind == panel.PPS && command.Data == nil
		if !command.MarksVideo() && !isConfig {
			sent = append(sent, command)
		}
	}
	return sent
}
