// Package driver is what the C code for Linux and U-Boot shares: the power
// sequence of a panel's driver on any bus, its tables of commands, and a struct display_timing.
package driver

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
)

// Dialect is how a code base spells what both drivers do.
type Dialect struct {
	Link     string // the variable that points to the DSI device
	SetReset string // a format for the statement that sets the reset line
	Wait     func(unit.Microseconds) string
}

// wait returns a statement, or "" for no time at all.
func (d Dialect) wait(time unit.Microseconds) string {
	if time == 0 {
		return ""
	}
	return d.Wait(time)
}

// Base is the part of a driver's template fields that does not depend on the bus.
type Base struct {
	Comment    string
	Compatible string
	Prefix     string // of static symbols
	Name       string // of the driver, in full
	Supplies   []string
	Enable     bool     // there is an enable line
	Reset      []string // the statements of the waveform
	NeedsReset bool

	// Each of these is a statement that waits, or "". They are in the order in which a driver meets them.
	BeforeReset     string
	BeforeBacklight string
	AfterBacklight  string
	AfterOff        string
	AfterAll        string
}

// NewBase returns the fields for a panel. Its comment starts with the given paragraphs.
func NewBase(in *target.Input, d Dialect, comment ...string) Base {
	compatible, standIn := Compatible(in)
	comment = append(comment, standIn, target.FirstModeNote(in.Panel))
	comment = append(comment, target.TimingNotes(in.Panel, in.Modes[:1])...)
	delays := in.Power.Delays()
	b := Base{
		Comment:         target.Block(comment...),
		Compatible:      compatible,
		Prefix:          Prefix(compatible),
		Name:            panel.NamesOf(compatible).C,
		Supplies:        in.Control.SupplyNames(),
		Enable:          in.Board.EnableGPIO != nil,
		NeedsReset:      NeedsResetLine(in.Panel),
		BeforeReset:     d.wait(delays.Prepare.Total()),
		BeforeBacklight: d.wait(delays.Enable.Total()),
		AfterBacklight:  d.wait(delays.Disable.Total()),
		AfterOff:        d.wait(unit.Or(in.Power.VideoToSupply.Min, 0)),
		AfterAll:        d.wait(delays.Unprepare.Total()),
	}
	for _, step := range Waveform(in.Panel) {
		b.Reset = append(b.Reset, fmt.Sprintf(d.SetReset, target.Bit(step.Asserted)))
		if step.Hold > 0 {
			b.Reset = append(b.Reset, d.Wait(step.Hold))
		}
	}
	return b
}

// Waveform returns what drivers play on the reset line. A line without a waveform is just released.
func Waveform(p *panel.Panel) []panel.ResetStep {
	if len(p.Control.Reset) == 0 && p.Board.ResetGPIO != nil {
		return []panel.ResetStep{{Asserted: false}}
	}
	return p.Control.Reset
}

// NeedsResetLine reports whether a driver must fail without the line. A board
// that is wired without one has said that it has none.
func NeedsResetLine(p *panel.Panel) bool {
	return len(Waveform(p)) > 0 && (p.Board.ResetGPIO != nil || !p.Board.Wired())
}

// Compatible returns what ties the node to its drivers. Vendor trees name no
// panel, so a spec without an identity gets a stand-in, and a note.
func Compatible(in *target.Input) (compatible, note string) {
	if own := in.DeviceCompatible(); own != "" {
		return own, ""
	}
	compatible = "unknown," + in.Names.Node
	return compatible, "The compatible " + compatible + " is a stand-in; add panel.vendor and panel.model to the spec."
}

// Prefix names a driver's symbols after its compatible, as the kernel does,
// but short enough that no line passes checkpatch's 100 columns.
func Prefix(compatible string) string {
	const longest = 22
	name := panel.NamesOf(compatible).C
	return strings.TrimRight(name[:min(len(name), longest)], "_")
}
