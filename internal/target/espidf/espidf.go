// Package espidf is the esp-idf target: initialisers for the structs of ESP-IDF's esp_lcd. They are macros,
// since each controller's component has its own name for the row of a table of commands.
package espidf

import (
	"fmt"
	"strconv"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

// Target is the esp-idf target.
var Target = target.Target{
	Name:        "esp-idf",
	OnRequest:   true,
	Panel:       render,
	Files:       []string{"NAME.h"},
	Identifiers: []string{"NAME"},
	Concerns:    []rules.Concern{rules.Identifiers},
}

// header has the fields of esp-idf/panel.h.
type header struct {
	Comment, Macro string
	Numbers        []driver.Member
	Initialisers   []initialiser

	notes []string
}

// initialiser is a macro with a list between braces.
type initialiser struct {
	Name, Use string
	Rows      []string
}

func (h *header) number(name string, value int) {
	h.Numbers = append(h.Numbers, driver.Number(name, value))
}
func (h *header) note(paragraph string) { h.notes = append(h.notes, paragraph) }

// describer adds a panel's link and timing, or says why esp_lcd cannot drive it.
type describer func(*header, *panel.Panel) (obstacle string)

var describers = panel.PerBus[describer]([...]describer{
	0:          func(*header, *panel.Panel) string { return target.NeedsType },
	panel.LVDS: needsBridge,
	panel.DPI:  (*header).parallel,
	panel.EDP:  needsBridge,
	panel.DSI:  (*header).dsi,
	panel.DBI:  (*header).dbi,
})

func needsBridge(_ *header, p *panel.Panel) string {
	return "esp_lcd reaches " + p.Interface.Type.String() + " only through a bridge"
}

func render(o *target.Output, in *target.Input) {
	name := in.Names.File + ".h"
	h := header{Macro: in.Names.Macro}
	if o.Omit(describers[in.Interface.Type](&h, in.Panel), name) || o.Omit(h.control(in.Panel), name) {
		return
	}
	comment := []string{in.Headline() + ", for ESP-IDF's esp_lcd.", target.FirstModeNote(in.Panel)}
	comment = append(comment, h.notes...)
	comment = append(comment, target.DelaysNote(in.Panel, "The waits of the power sequence are in the header of the c target."))
	h.Comment = target.Block(comment...)
	o.Text(name, target.Stars, target.Fill(o, "esp-idf/panel.h", &h))
}

func field[T unit.Integer](name string, value T) string {
	return fmt.Sprintf(".%s = %d,", name, int64(value))
}

// porches returns the fields that both timing structs have. They are in the structs' order, as C++ requires.
func porches(m timing.Mode) (rows []string) {
	for i, axis := range m.Axes() {
		prefix := timing.AxisKeys[i] + "sync_"
		rows = append(rows,
			field(prefix+"pulse_width", axis.Sync),
			field(prefix+"back_porch", axis.BackPorch),
			field(prefix+"front_porch", axis.FrontPorch))
	}
	return rows
}

func (h *header) size(m timing.Mode) {
	h.number("H_RES", m.H.Active)
	h.number("V_RES", m.V.Active)
}

func (h *header) parallel(p *panel.Panel) string {
	if obstacle := target.FirstModeObstacle(p); obstacle != "" {
		return obstacle
	}
	if p.WireMapping().ClocksPerPixel() > 1 {
		return "the timing of serial RGB is not known for esp_lcd"
	}
	m := p.Modes[0].WithoutBorders()
	h.size(m)
	h.dataWidth(p.WireMapping().PixelBits())
	rows := []string{field("pclk_hz", m.Clock), field("h_res", m.H.Active), field("v_res", m.V.Active)}
	rows = append(rows, porches(m)...)
	rows = append(rows, ".flags = {",
		"\t"+field("hsync_idle_low", target.Bit(m.H.Polarity == timing.Positive)),
		"\t"+field("vsync_idle_low", target.Bit(m.V.Polarity == timing.Positive)),
		"\t"+field("de_idle_high", target.Bit(m.DE == timing.Negative)),
		"\t"+field("pclk_active_neg", target.Bit(m.SampleEdge == timing.Falling)),
		"},")
	h.Initialisers = append(h.Initialisers, initialiser{"RGB_TIMING", "An esp_lcd_rgb_timing_t", rows})
	h.notes = append(h.notes, target.Derived(p.Modes[:1], true)...)
	if m.DE == 0 {
		h.note("Derived, not stated in the spec: positive DE.")
	}
	if m.SampleEdge == 0 {
		h.note("Derived, not stated in the spec: sampling on the rising edge.")
	}
	if m.SyncEdge != 0 && m.SyncEdge != m.SampleEdge {
		h.note("esp_lcd has no setting for syncs that are sampled on another edge than the data.")
	}
	if p.UsesSPI() {
		h.spi(p)
	}
	return ""
}

// dataWidth is for esp_lcd_new_rgb_panel, which refuses a width that is not whole bytes.
func (h *header) dataWidth(bits int) {
	switch {
	case bits%8 != 0:
		h.note(fmt.Sprintf("There is no DATA_WIDTH, since esp_lcd refuses %d bits. "+
			"Give it 16 or 24, as the board wires the highest bits of each colour.", bits))
	case bits != 0:
		h.number("DATA_WIDTH", bits)
	}
}

func (h *header) dsi(p *panel.Panel) string {
	switch obstacle := target.DSIObstacle(p); {
	case obstacle != "":
		return obstacle
	case p.DSI.DSC.Stated():
		return "esp_lcd has no setting for compression"
	case driver.InCommandMode(p):
		return "esp_lcd drives a DSI panel only in video mode"
	}
	m := p.Modes[0].WithoutBorders()
	h.size(m)
	h.number("DATA_LANES", p.Interface.Lanes)
	// Before ESP-IDF 6.0 the clock is a whole number. The lanes must carry it if that is the higher one.
	wholeMHz := unit.Div(m.Clock, unit.MHz)
	fastest := m
	fastest.Clock = max(m.Clock, wholeMHz*unit.MHz)
	h.number("LANE_RATE_MBPS", int(unit.DivUp(p.LaneRate(fastest), unit.Mbps)))
	h.number("DPI_CLOCK_MHZ", int(wholeMHz))
	h.number("BITS_PER_PIXEL", p.DSI.Format.WireBits())
	rows := append([]string{field("h_size", m.H.Active), field("v_size", m.V.Active)}, porches(m)...)
	h.Initialisers = append(h.Initialisers, initialiser{"VIDEO_TIMING", "An esp_lcd_video_timing_t", rows})

	h.notes = append(h.notes, target.Derived(p.Modes[:1], false)...)
	h.note("esp_lcd chooses the link's mode and flags itself. The lane rate here is the least that carries the pixels.")
	if m.Clock%unit.MHz != 0 {
		h.note("The clock of " + m.Clock.String() + " is rounded to MHz.")
	}
	if lanes := p.Interface.Lanes; lanes > 2 {
		h.note("The panel has " + strconv.Itoa(lanes) + " lanes, but the host of the ESP32-P4 has two.")
	}
	return ""
}

func (h *header) dbi(p *panel.Panel) string {
	if len(p.Modes) == 0 {
		return target.FirstModeObstacle(p)
	}
	h.size(p.Modes[0].Mode)
	h.number("GAP_X", p.SPI.Offset[0])
	h.number("GAP_Y", p.SPI.Offset[1])
	if format := p.DBIFormat(); format != 0 {
		h.number("BITS_PER_PIXEL", format.Bits())
	}
	h.spi(p)
	if !p.SPI.DCLine {
		h.note("The panel takes 9-bit words, but esp_lcd_new_panel_io_spi sends bytes with a D/C line.")
	}
	return ""
}

func (h *header) spi(p *panel.Panel) {
	clock, _ := p.SPIClock()
	h.number("SPI_CLOCK_HZ", int(clock))
	h.number("SPI_MODE", p.SPI.ClockMode())
	h.number("USE_DC_BIT", target.Bit(!p.SPI.DCLine))
	h.note(target.SPIClockNote(p))
	const fastestByGPIO = 500 * unit.KHz // PANEL_IO_3WIRE_SPI_CLK_MAX
	if p.Interface.Type == panel.DPI && clock > fastestByGPIO {
		h.note("esp_lcd_new_panel_io_3wire_spi refuses a clock above 500 kHz, so give it 0 for its own highest.")
	}
}
