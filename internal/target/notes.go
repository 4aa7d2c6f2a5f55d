package target

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// A note is a paragraph for a file's opening comment, or "" if it does not apply.

// Derived says which values of the modes are panelgen's and not the spec's. An
// output that must give each sync a polarity sets needsPolarity; it makes an
// unstated one negative.
func Derived(modes []panel.Mode, needsPolarity bool) (notes []string) {
	for i, m := range modes {
		values := m.Derived
		for axis, a := range m.Axes() {
			if needsPolarity && a.Polarity == 0 && m.EDID.Signal == 0 {
				values = append(slices.Clip(values), "negative "+timing.AxisNames[axis]+" sync polarity")
			}
		}
		if len(values) == 0 {
			continue
		}
		which := ""
		if len(modes) > 1 {
			which = fmt.Sprint(" in mode ", i+1)
		}
		notes = append(notes, "Derived"+which+", not stated in the spec: "+strings.Join(values, ", ")+".")
	}
	return notes
}

// TimingNotes returns what a reader of some of a panel's modes should know.
func TimingNotes(p *panel.Panel, modes []panel.Mode) (notes []string) {
	if p.Interface.Links > 1 {
		notes = append(notes, "The clock and the horizontal values are for the whole panel; "+
			"each of the two links carries half.")
	}
	notes = append(notes, SerialNote(p))
	return append(notes, Derived(modes, false)...)
}

// SerialNote is for a panel that takes a colour at a time.
func SerialNote(p *panel.Panel) string {
	mapping := p.WireMapping()
	if mapping.ClocksPerPixel() == 1 {
		return ""
	}
	return fmt.Sprintf("The clock and the horizontal values count pixels. "+
		"In %s each takes %d clocks on the wire, which the controller's driver must allow for.",
		mapping, mapping.ClocksPerPixel())
}

// FirstModeNote is for a form that holds one mode.
func FirstModeNote(p *panel.Panel) string {
	if len(p.Modes) < 2 {
		return ""
	}
	return fmt.Sprintf("Only the first of the spec's %d modes is here.", len(p.Modes))
}

// KilohertzNote is for a form that counts the clock in kHz.
func KilohertzNote(clock unit.Hertz) string {
	if clock%unit.KHz == 0 {
		return ""
	}
	return fmt.Sprintf("The clock of %s is rounded to kHz.", clock)
}

// DelaysNote returns the sentence if the spec has delays. It is for a driver that has none.
func DelaysNote(p *panel.Panel, sentence string) string {
	for _, d := range p.Power.Delays().All() {
		if d.Stated {
			return sentence
		}
	}
	return ""
}

// SPIClockNote is for a form that needs the clock of a panel on SPI.
func SPIClockNote(p *panel.Panel) string {
	clock, derived := p.SPIClock()
	if !derived {
		return ""
	}
	return fmt.Sprintf("Derived, not stated in the spec: an SPI clock of %s; add spi.max_clock_mhz.", clock)
}

// ParameterSetNote is for a table that holds the bytes of a picture parameter set.
func ParameterSetNote(p *panel.Panel) string {
	isBare := func(c panel.Command) bool { return c.Kind == panel.PPS && c.Data == nil }
	if !slices.ContainsFunc(p.Control.On, isBare) {
		return ""
	}
	if _, err := p.Picture().PPS(); err != nil {
		return "The picture parameter set has no bytes here, since " + err.Error() + ". Send that of the host's encoder in its place."
	}
	return "Derived, not stated in the spec: the picture parameter set, with the usual rate control. " +
		"The host's encoder must use the same."
}

// TimingAloneNote is for a form that holds only the timing of a panel that needs more than any driver would assume.
func TimingAloneNote(p *panel.Panel) string {
	switch {
	case p.DSI.DSC.Stated():
		return "This is the timing before compression. " +
			"The panel takes only compressed video (DSC), which its driver must set up."
	case p.UsesSPI():
		return "The panel stays dark until it gets its commands on SPI, which are not here."
	}
	return ""
}
