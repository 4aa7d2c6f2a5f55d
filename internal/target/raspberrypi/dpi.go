package raspberrypi

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/target"
)

func dpiOverlay(p *panel.Panel) (_ overlay, obstacle string) {
	mapping := p.WireMapping()
	format := formatParameter(mapping)
	switch {
	case p.UsesSPI():
		return overlay{}, "the generic DPI overlay cannot send the panel's commands, so it needs a driver; " +
			"use the linux-module target"
	case mapping.Bus() != panel.DPI:
		return overlay{}, target.NeedsMapping
	case format == "":
		return overlay{}, "the Raspberry Pi's DPI output cannot send " + mapping.String()
	}
	o := overlay{name: "vc4-kms-dpi-generic", parameters: []string{format}}
	m := withEverySignal(p.Modes[0])
	o.notes = target.Derived([]panel.Mode{m}, false)
	inverted, kept := inversions(m.Mode)
	if inverted != nil {
		o.parameters = append(o.parameters, strings.Join(inverted, ","))
	}
	if kept != nil {
		o.notes = append(o.notes, "No parameter can state these, "+
			"which are the overlay's defaults: "+strings.Join(kept, ", ")+".")
	}
	if m.SyncEdge != 0 && m.SyncEdge != m.SampleEdge {
		o.notes = append(o.notes, "The overlay cannot drive the syncs on another edge than the data.")
	}
	if p.Board.Rotation != 0 {
		o.parameters = append(o.parameters, fmt.Sprint("rotate=", p.Board.Rotation))
	}
	o.notes = append(o.notes, PinsNote(mapping))
	return o, ""
}

// DPIPins returns the group in the Pi's bcm270x.dtsi that carries a mapping, and its GPIOs:
// four for the clock, DE and the syncs, then the data.
func DPIPins(m panel.Mapping) (group panel.Label, gpios string) {
	switch m {
	case panel.RGB565:
		return "dpi_16bit_gpio0", "0 to 19"
	case panel.RGB666, panel.BGR666:
		return "dpi_18bit_gpio0", "0 to 21"
	case panel.RGB565Padded:
		return "dpi_16bit_cpadhi_gpio0", "0 to 8, 12 to 17 and 20 to 24"
	case panel.RGB666Padded, panel.BGR666Padded:
		return "dpi_18bit_cpadhi_gpio0", "0 to 9, 12 to 17 and 20 to 25"
	}
	return "dpi_gpio0", "0 to 27"
}

// PinsNote says which GPIOs a parallel panel takes.
func PinsNote(m panel.Mapping) string {
	_, gpios := DPIPins(m)
	return "The panel takes GPIO " + gpios + ". Turn I2C, SPI and the UART off there, and put no backlight on those pins."
}

// formatParameter returns the parameter that selects a mapping and its pins, or "".
func formatParameter(m panel.Mapping) string {
	switch m {
	case panel.RGB666:
		// It has no name, being the default, and the default pins suit it.
		return fmt.Sprintf("bus-format=%#x", m.BusCode())
	case panel.RGB565, panel.RGB888, panel.BGR666, panel.BGR888:
		return m.String()
	case panel.RGB565Padded, panel.RGB666Padded, panel.BGR666Padded:
		return strings.TrimSuffix(m.String(), "-padded") + "-padhi"
	}
	return ""
}

// withEverySignal fills in what the overlay cannot leave open. The syncs become
// negative, as in an EDID, and the rest stays as the overlay has it.
func withEverySignal(m panel.Mode) panel.Mode {
	derive := func(unstated bool, what string) {
		if unstated {
			m.Derived = append(slices.Clip(m.Derived), what)
		}
	}
	derive(m.H.Polarity == 0, "negative horizontal sync polarity")
	derive(m.V.Polarity == 0, "negative vertical sync polarity")
	derive(m.DE == 0, "positive DE polarity")
	derive(m.SampleEdge == 0, "sampling on the falling edge")
	m.H.Polarity = cmp.Or(m.H.Polarity, timing.Negative)
	m.V.Polarity = cmp.Or(m.V.Polarity, timing.Negative)
	m.DE = cmp.Or(m.DE, timing.Positive)
	m.SampleEdge = cmp.Or(m.SampleEdge, timing.Falling)
	return m
}

// inversions returns the parameters that invert a signal, and describes the
// other signals. Such a parameter inverts whatever its value is.
func inversions(m timing.Mode) (parameters, kept []string) {
	for _, s := range target.Signals(m) {
		if s.Polarity == timing.Negative {
			parameters = append(parameters, s.Name+"-invert")
		} else {
			kept = append(kept, strings.ToUpper(s.Name)+" is active high")
		}
	}
	if m.SampleEdge == timing.Rising {
		return append(parameters, "pixclk-invert"), kept
	}
	return parameters, append(kept, "the panel samples on the falling edge")
}
