// Package spibus shows how firmware starts a panel from the generated Go table, and draws on it.
// It imports only time, so TinyGo can compile it.
package spibus

import (
	"time"

	panels "github.com/panelgen/panelgen/out/go"
)

// Bus is what a board provides. In TinyGo, it wraps a machine.SPI and two pins.
type Bus interface {
	// Command sends a command, and then its parameters as data.
	Command(command byte, parameters []byte) error
	// Reset holds the panel in reset, or releases it.
	Reset(asserted bool)
	Sleep(time.Duration)
}

// Start resets a panel whose supplies are on, and plays its on sequence.
func Start(bus Bus, p *panels.Panel) error {
	bus.Sleep(time.Duration(p.Delays.PrepareMS) * time.Millisecond)
	for _, step := range p.SPI.Reset {
		bus.Reset(step.Asserted)
		bus.Sleep(time.Duration(step.HoldUS) * time.Microsecond)
	}
	return Play(bus, p.SPI.On)
}

// Play sends a sequence.
func Play(bus Bus, sequence []panels.SPICommand) error {
	for _, step := range sequence {
		if step.Data == nil {
			bus.Sleep(time.Duration(step.DelayUS) * time.Microsecond)
			continue
		}
		if err := bus.Command(step.Data[0], step.Data[1:]); err != nil {
			return err
		}
	}
	return nil
}

// Draw fills a rectangle of a DBI panel with pixels in the format that p.SPI.PixelFormat names.
func Draw(bus Bus, p *panels.Panel, x, y, width, height int, pixels []byte) error {
	const setColumns, setRows, writeMemory = 0x2a, 0x2b, 0x2c
	if err := bus.Command(setColumns, span(p.SPI.FirstColumn+x, width)); err != nil {
		return err
	}
	if err := bus.Command(setRows, span(p.SPI.FirstRow+y, height)); err != nil {
		return err
	}
	return bus.Command(writeMemory, pixels)
}

func span(first, count int) []byte {
	last := first + count - 1
	return []byte{byte(first >> 8), byte(first), byte(last >> 8), byte(last)}
}
