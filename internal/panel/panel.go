// Package panel is the model of a display panel. Its figures are integers in
// whole-panel units; nothing here does I/O.
package panel

import (
	"cmp"
	"math"
	"strings"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Panel is everything that one spec says.
type Panel struct {
	// Name is the spec file's base name, without its extension.
	Name string
	// Extends is set for a board's spec, which builds on a panel's.
	Extends bool
	// Ancestors are the specs that it extends, the nearest first, each as it
	// would be alone. They may lack anything, a mode too.
	Ancestors []*Panel
	// NamedIn is the path of the spec that gives the panel its identity: this
	// one, or one that it extends.
	NamedIn string
	// StatesEDID is set if the spec or its source has an EDID. Any other panel
	// gets one only if it fits.
	StatesEDID bool

	Identity
	Interface Interface
	DSI       DSILink
	SPI       SPILink
	Control   Control
	Timing    timing.Table
	Modes     []Mode // the first is the one to drive
	Supply    Supply
	Power     Power
	Backlight Backlight
	Color     Color
	Connector Connector
	EDID      edid.EDID
	Host      timing.Host
	Board     Board
	// Allow maps a rule's name to the reason for accepting its findings.
	Allow map[string]string
}

// New returns a panel with one link and nothing else stated.
func New() *Panel { return &Panel{Interface: Interface{Links: 1}} }

// Identity says what the panel is.
type Identity struct {
	Vendor     string               `key:"vendor"` // device-tree vendor prefix
	Model      string               `key:"model"`
	Compatible string               `key:"compatible"` // if not the derived one
	ActiveArea *[2]unit.Micrometres `key:"active_area_mm"`
	Diagonal   unit.Milliinches     `key:"diagonal_in"` // as the sheet rounds it; 0 is unstated
	PixelPitch *[2]unit.Nanometres  `key:"pixel_pitch_mm"`
	Bits       int                  `key:"bits_per_color"`
}

// Mode is a timing to drive the panel with.
type Mode struct {
	timing.Mode
	EDID descriptor.Options
	// What the spec claims beside the numbers, for the rules to check.
	StatedRefresh  *unit.Millihertz
	StatedTotal    [2]*int
	StatedBlanking [2]*int
	// OddFrontPorch is set if an interlaced modeline had half a line of front porch in each field.
	OddFrontPorch bool
	// Derived names the values that the spec leaves to panelgen.
	Derived []string
}

// Timings returns the numbers and signals of each mode.
func (p *Panel) Timings() []timing.Mode {
	modes := make([]timing.Mode, len(p.Modes))
	for i, m := range p.Modes {
		modes[i] = m.Mode
	}
	return modes
}

// Limits returns what the panel and its host admit.
func (p *Panel) Limits() timing.Limits {
	return timing.Limits{Table: &p.Timing, Host: &p.Host, Links: p.Interface.Links}
}

// ControllerModeLimits returns the limits that host.controller sets on the modes of this interface.
func (p *Panel) ControllerModeLimits() []*controller.ModeLimits {
	known := p.Host.Controller.Facts()
	if p.Interface.Type == DPI {
		return []*controller.ModeLimits{&known.Modes, &known.Parallel.ModeLimits}
	}
	return []*controller.ModeLimits{&known.Modes}
}

// Depth returns the bits per colour: stated, implied by the mapping, the compression or the pixel format, or 0.
func (p *Panel) Depth() int {
	return cmp.Or(p.Bits, p.Interface.Mapping.Depth(), p.DSI.DSC.BitsPerComponent, p.DSI.Format.Depth())
}

// SizeMM returns the active area in whole millimetres, or zeros.
func (p *Panel) SizeMM() [2]int {
	if p.ActiveArea == nil {
		return [2]int{}
	}
	return [2]int{p.ActiveArea[0].Millimetres(), p.ActiveArea[1].Millimetres()}
}

// DiagonalInches returns the diagonal of the active area, or 0.
func (p *Panel) DiagonalInches() float64 {
	if p.ActiveArea == nil {
		return 0
	}
	const inch = 25_400 // µm
	return math.Hypot(float64(p.ActiveArea[0]), float64(p.ActiveArea[1])) / inch
}

// Title names the panel for people, as in "AUO B154EW01 V8".
func (p *Panel) Title() string {
	if p.Model == "" {
		return p.Name
	}
	return strings.TrimSpace(strings.ToUpper(p.Vendor) + " " + p.Model)
}

// DeviceCompatible returns the panel's own compatible string, or "" if the spec
// does not say enough to name a device.
func (p *Panel) DeviceCompatible() string {
	if p.Compatible != "" {
		return p.Compatible
	}
	model := Slug(p.Model, '-')
	if p.Vendor == "" || model == "" || p.Interface.Type == 0 {
		return ""
	}
	return p.Vendor + "," + model
}

// Scope is the parts of a panel that a kind of input can state, beside modes.
type Scope int

// The parts. A spec can state all of them.
const (
	HasEDID     Scope = 1 << iota
	HasDevice         // what a device tree says
	HasTable          // the timing table
	hasSpecOnly       // what no other kind of input can state in full
	HasAll      = HasEDID | HasDevice | HasTable | hasSpecOnly
)
