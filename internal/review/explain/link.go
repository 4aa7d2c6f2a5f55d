package explain

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/record"
)

// DSI is a DSI link's settings and sequences, in the words of a spec.
type DSI struct {
	PixelFormat string `json:"pixel_format,omitempty"`
	Mode        string `json:"mode,omitempty"`
	ModeFlags   int    `json:"mode_flags"` // as in Linux
	DSC         *DSC   `json:"dsc,omitempty"`
	Control
}

// DSC is the compression of a DSI link.
type DSC struct {
	Version          string  `json:"version"`
	SliceWidth       int     `json:"slice_width"`
	SliceHeight      int     `json:"slice_height"`
	BitsPerComponent int     `json:"bits_per_component"`
	BitsPerPixel     float64 `json:"bits_per_pixel"`
	BlockPrediction  bool    `json:"block_prediction"`
	SlicesPerPacket  int     `json:"slices_per_packet,omitempty"`
}

// SPI is the same as DSI, for a panel that takes its commands on SPI.
type SPI struct {
	MaxClockHz  int64  `json:"max_clock_hz,omitempty"`
	Mode        *int   `json:"mode,omitempty"`
	DCLine      bool   `json:"dc_line"`
	SharedData  bool   `json:"shared_data_line,omitempty"`
	WriteOnly   bool   `json:"write_only,omitempty"`
	PixelFormat string `json:"pixel_format,omitempty"`
	Offset      []int  `json:"offset,omitempty"`
	Control
}

// Control is how a panel is started and stopped.
type Control struct {
	Supplies []string        `json:"supplies,omitempty"`
	Reset    []string        `json:"reset,omitempty"`
	On       []panel.Command `json:"on,omitempty"`
	Off      []panel.Command `json:"off,omitempty"`
}

func dsiOf(p *panel.Panel) *DSI {
	if p.Interface.Type != panel.DSI {
		return nil
	}
	link := &p.DSI
	d := &DSI{
		PixelFormat: record.Name(link.Format), Mode: record.Name(link.Mode), ModeFlags: link.ModeFlags(),
		Control: controlOf(p),
	}
	if c := link.DSC; c.Stated() {
		d.DSC = &DSC{
			Version: c.Version.String(), SliceWidth: c.SliceWidth, SliceHeight: c.SliceHeight,
			BitsPerComponent: c.BitsPerComponent, BitsPerPixel: float64(c.BitsPerPixel) / float64(dsc.Bit),
			BlockPrediction: c.BlockPrediction, SlicesPerPacket: c.SlicesPerPacket,
		}
	}
	return d
}

func spiOf(p *panel.Panel) *SPI {
	if !p.UsesSPI() {
		return nil
	}
	link := &p.SPI
	s := &SPI{
		MaxClockHz: int64(link.MaxClock), Mode: link.Mode, DCLine: link.DCLine, SharedData: link.SharedData,
		WriteOnly: link.WriteOnly, PixelFormat: record.Name(p.DBIFormat()), Control: controlOf(p),
	}
	if p.Interface.Type == panel.DBI {
		s.Offset = link.Offset[:]
	}
	return s
}

func controlOf(p *panel.Panel) Control {
	d := Control{Supplies: p.Control.Supplies, On: p.Control.On, Off: p.Control.Off}
	for _, step := range p.Control.Reset {
		state := "released"
		if step.Asserted {
			state = "asserted"
		}
		d.Reset = append(d.Reset, fmt.Sprintf("%s for %s", state, step.Hold))
	}
	return d
}

// listed makes a line of each item.
func listed[T any](items []T) (facts []panel.Fact) {
	for _, item := range items {
		facts = append(facts, panel.Fact{Value: fmt.Sprint(item)})
	}
	return facts
}
