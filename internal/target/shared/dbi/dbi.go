// Package dbi is what the targets share of Linux's panel-mipi-dbi: its firmware file, and what that driver cannot do.
package dbi

import (
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
)

// LongestName is the longest name of a firmware file without ".bin". The driver has a buffer of 40 bytes for both.
const LongestName = 35

// Firmware returns the file with a panel's on sequence, or why none can hold it.
func Firmware(p *panel.Panel) (file []byte, obstacle string) {
	if !slices.ContainsFunc(p.Control.On, panel.Command.IsPacket) {
		return nil, "panel-mipi-dbi needs the commands that start the panel; add spi.on"
	}
	file = []byte(linuxdefs.DBIFirmwareHeader)
	for i, c := range p.Control.On {
		if problem, remedy := Unsendable(c); problem != "" {
			return nil, fmt.Sprintf("line %d of spi.on %s; %s", i+1, problem, remedy)
		}
		if c.IsPacket() {
			file = append(file, c.Data[0], byte(len(c.Data)-1))
			file = append(file, c.Data[1:]...)
		}
		for left := c.Delay.Milliseconds(); left > 0; left -= math.MaxUint8 {
			file = append(file, linuxdefs.DBIFirmwareWait, 1, byte(min(left, math.MaxUint8)))
		}
	}
	return file, ""
}

// Unsendable says why the driver cannot send a command as it is, if it cannot.
func Unsendable(c panel.Command) (problem, remedy string) {
	const ownDriver = "remove it if the panel starts without it, or write a driver by hand"
	switch {
	case !c.IsPacket():
		return "", ""
	case c.Data[0] == linuxdefs.DBIFirmwareWait && len(c.Data) == 2:
		return "is command 00 with one parameter, which panel-mipi-dbi takes for a wait",
			`if it is one, write it as "delay"; otherwise ` + ownDriver
	case len(c.Data)-1 > math.MaxUint8:
		return fmt.Sprintf("has %d parameters, but panel-mipi-dbi's file holds 255", len(c.Data)-1), ownDriver
	case linuxdefs.IsPixelWrite(c.Data):
		return "has parameters after command 2c, which Linux takes for pixels of 16 bits and reorders", ownDriver
	}
	return "", ""
}

// TakenForRead returns the place of the first command that the driver would turn into a read, or -1.
func TakenForRead(sequence []panel.Command) int {
	return slices.IndexFunc(sequence, func(c panel.Command) bool { return c.IsPacket() && linuxdefs.IsDBIRead(c.Data[0]) })
}

// WriteOnly reports whether the node must forbid reads, for the board's sake or for the sequence's.
func WriteOnly(p *panel.Panel) bool { return p.SPI.WriteOnly || TakenForRead(p.Control.On) >= 0 }

// Obstacle says why a kernel's driver cannot take a panel, its sequence aside.
func Obstacle(p *panel.Panel, k kernelapi.Kernel) string {
	const supplies = 2
	switch {
	case !k.Has(kernelapi.DBIFirmware):
		return k.String() + " has no panel-mipi-dbi; use a later kernel"
	case p.DBIFormat() == panel.SPIRGB666 && !k.Has(kernelapi.DBIFormats):
		return "the panel-mipi-dbi of " + k.String() + ` sends only rgb565; set that with "dcs 3a 55", or use a later kernel`
	case len(p.Control.Supplies) > supplies:
		return "panel-mipi-dbi switches two supplies; chain the others to one of them, and list only those in spi.supplies"
	case len(p.Modes) == 0:
		return "the size is unstated; add h_active and v_active to [timing]"
	}
	return ""
}

// ShortReset says how the driver's fixed reset falls short of the panel's waveform, if it does.
// See mipi_dbi_hw_reset in Linux 6.12.
func ShortReset(p *panel.Panel) string {
	const pulse, recovery unit.Microseconds = 20, 120_000
	var pulses int
	var asserted, released unit.Microseconds
	for i, step := range p.Control.Reset {
		if !step.Asserted {
			released += step.Hold
			continue
		}
		if i == 0 || !p.Control.Reset[i-1].Asserted {
			pulses++
		}
		asserted += step.Hold
		released = 0
	}
	if pulses <= 1 && asserted <= pulse && released <= recovery {
		return ""
	}
	return fmt.Sprintf("panel-mipi-dbi gives one reset pulse of %s and then waits %s, "+
		"which is less than spi.reset asks", pulse, recovery)
}

// Notes say where the driver departs from the spec.
func Notes(p *panel.Panel) []string {
	notes := []string{
		"The driver resets the panel and sends a soft reset of its own before the sequence.",
		target.Note(ShortReset(p)),
		target.SPIClockNote(p),
		target.DelaysNote(p, "The driver does not wait for the power sequence."),
	}
	add := func(applies bool, note string) {
		if applies {
			notes = append(notes, note)
		}
	}
	add(WriteOnly(p) && !p.SPI.WriteOnly,
		"Derived, not stated in the spec: write-only, without which the driver would take a command for a read.")
	add(p.DBIFormat() == 0, "Derived, not stated in the spec: pixels in rgb565.")
	add(len(p.Control.Off) > 0, "The driver sends no off sequence.")
	add(p.Board.EnableGPIO != nil, "The driver has no enable line; let that GPIO switch the regulator of the supply.")
	add(p.Board.Rotation != 0, "The driver reads no rotation; turn the picture with command 36 in the sequence.")
	add(p.ActiveArea == nil, "The size is unstated, so it is 0 here.")
	return notes
}

// Supplies returns the driver's name for each of a panel's supplies. It switches on "power" and then "io".
func Supplies(p *panel.Panel) []string {
	own := p.Control.SupplyNames()
	if slices.Equal(own, []string{"io"}) || slices.Equal(own, []string{"io", "power"}) {
		return own
	}
	return []string{"power", "io"}[:min(len(own), 2)]
}
