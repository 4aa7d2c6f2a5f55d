// Package dsi writes what the linux, u-boot, c, go and sheet targets have for a
// MIPI DSI panel: its drivers and nodes, and its sequences as tables.
package dsi

import (
	"fmt"
	"math"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/videomode"
)

// Obstacle says why no driver can set the panel's link up, if none can.
func Obstacle(p *panel.Panel) string {
	var unstated []string
	if p.Interface.Lanes == 0 {
		unstated = append(unstated, "interface.lanes")
	}
	if p.DSI.Format == 0 {
		unstated = append(unstated, "dsi.pixel_format")
	}
	if p.DSI.Mode == 0 {
		unstated = append(unstated, "dsi.mode")
	}
	if unstated != nil {
		return "the DSI link is not fully stated; add " + inProse(unstated)
	}
	return videomode.Obstacle(p)
}

func inProse(list []string) string {
	last := len(list) - 1
	if last == 0 {
		return list[0]
	}
	return strings.Join(list[:last], ", ") + " and " + list[last]
}

// Reset returns the waveform that drivers play. A reset line without one is just released.
func Reset(p *panel.Panel) []panel.ResetStep {
	if len(p.Control.Reset) == 0 && p.Board.ResetGPIO != nil {
		return []panel.ResetStep{{Asserted: false}}
	}
	return p.Control.Reset
}

// needsResetLine reports whether a driver must fail without the line. A board
// that is wired without one has said that it has none.
func needsResetLine(p *panel.Panel) bool {
	return len(Reset(p)) > 0 && (p.Board.ResetGPIO != nil || !p.Board.Wired())
}

// waits are the delays of the power sequence, in the order in which a driver meets them.
type waits struct {
	beforeReset, beforeBacklight, afterBacklight, afterOff, afterSupplies unit.Microseconds
}

func waitsOf(p *panel.Panel) waits {
	delays := p.Power.Delays()
	return waits{
		beforeReset: delays.Prepare.Total(), beforeBacklight: delays.Enable.Total(), afterBacklight: delays.Disable.Total(),
		afterOff: unit.Or(p.Power.VideoToSupply.Min, 0), afterSupplies: delays.Unprepare.Total(),
	}
}

// compatibleOf returns what ties the node to its drivers. Vendor trees name no
// panel, so a spec without an identity gets a stand-in.
func compatibleOf(in *target.Input) (compatible, note string) {
	if compatible = in.DeviceCompatible(); compatible != "" {
		return compatible, ""
	}
	compatible = "unknown," + in.Names.Node
	return compatible, "The compatible " + compatible + " is a stand-in; add panel.vendor and panel.model to the spec."
}

// driver is what the drivers for Linux and U-Boot share.
type driver struct {
	Comment            string
	Compatible         string
	Prefix             string // of static symbols
	Name               string // of the driver, in full
	Lanes              int
	Format             string
	Supplies           []string
	Enable             bool // there is an enable line
	Reset              []string
	NeedsReset         bool
	OnSpeed, OffSpeed  string // statements, if the two sequences differ in speed
	BeforeReset        string // this and the following are statements that wait, or ""
	BeforeBacklight    string
	AfterBacklight     string
	AfterOff, AfterAll string
	MaxBrightness      int    // 0 unless the panel is dimmed by DCS
	BrightnessBytes    string // the parameters of that command, from the variable level
}

// dialect is how a code base spells what both drivers do.
type dialect struct {
	link     string // the variable that points to the DSI device
	setReset string // a format for the statement that sets the reset line
	wait     func(unit.Microseconds) string
}

func newDriver(in *target.Input, d dialect, comment ...string) driver {
	compatible, standIn := compatibleOf(in)
	w := waitsOf(in.Panel)
	comment = append(append(comment, standIn, videomode.FirstModeNote(in.Panel)), videomode.Notes(in, in.Modes[:1])...)
	v := driver{
		Comment: target.Block(comment...), Compatible: compatible, Prefix: prefixOf(compatible), Name: panel.NamesOf(compatible).C,
		Lanes: in.Interface.Lanes, Format: FormatName(in.DSI.Format),
		Supplies: in.Control.SupplyNames(), Enable: in.Board.EnableGPIO != nil, NeedsReset: needsResetLine(in.Panel),
		BeforeReset: d.wait(w.beforeReset), BeforeBacklight: d.wait(w.beforeBacklight), AfterBacklight: d.wait(w.afterBacklight),
		AfterOff: d.wait(w.afterOff), AfterAll: d.wait(w.afterSupplies),
		MaxBrightness: in.DSI.MaxBrightness, BrightnessBytes: "level",
	}
	if v.MaxBrightness > math.MaxUint8 {
		v.BrightnessBytes = "level >> 8, level & 0xff"
	}
	for _, step := range Reset(in.Panel) {
		v.Reset = append(v.Reset, fmt.Sprintf(d.setReset, bit(step.Asserted)))
		if step.Hold > 0 {
			v.Reset = append(v.Reset, d.wait(step.Hold))
		}
	}
	if on, off := in.DSI.Speeds(); on != off && len(in.Control.Off) > 0 {
		v.OnSpeed, v.OffSpeed = d.setSpeed(on), d.setSpeed(off)
	}
	return v
}

func (d dialect) setSpeed(speed panel.Speed) string {
	if speed == panel.LowPower {
		return d.link + "->mode_flags |= MIPI_DSI_MODE_LPM;"
	}
	return d.link + "->mode_flags &= ~MIPI_DSI_MODE_LPM;"
}

// prefixOf names a driver's symbols after its compatible, as the kernel does,
// but short enough that no line passes checkpatch's 100 columns.
func prefixOf(compatible string) string {
	const longest = 22
	name := panel.NamesOf(compatible).C
	return strings.TrimRight(name[:min(len(name), longest)], "_")
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}
