package target

import "github.com/panelgen/panelgen/internal/panel/timing"

// Signal is a sync or DE, under the name that specs and device trees give it.
type Signal struct {
	Name     string
	Polarity timing.Polarity
}

// Key returns the key of a spec that states the signal's polarity.
func (s Signal) Key() string { return "interface." + s.Name + "_polarity" }

// Signals returns the syncs and DE of a mode.
func Signals(m timing.Mode) [3]Signal {
	return [3]Signal{{"hsync", m.H.Polarity}, {"vsync", m.V.Polarity}, {"de", m.DE}}
}
