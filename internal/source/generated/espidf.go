package generated

import (
	"cmp"
	"math"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// espHeader reads the header of the target esp-idf.
func (r *reader) espHeader(top *value, _ *cText) {
	r.Form = &source.Form{Narrow: narrowToESP}
	r.Scope = 0 // it closes each polarity that a spec leaves open
	width := r.count(r.require(top, "H_RES"), "mode.0.h.active")
	height := r.count(r.require(top, "V_RES"), "mode.0.v.active")
	r.Modes = []panel.Mode{panel.SizeMode(width, height)}
	switch {
	case top.get("RGB_TIMING") != nil:
		r.espParallel(top)
	case top.get("VIDEO_TIMING") != nil:
		r.espDSI(top)
	default:
		r.Interface.Type = panel.DBI
		r.offset(r.require(top, "GAP_X"), r.require(top, "GAP_Y"))
		r.SPI.Format = r.spiFormat(top.get("BITS_PER_PIXEL"), panel.SPIFormat.Bits)
	}
	if top.get("SPI_CLOCK_HZ") != nil || r.Interface.Type == panel.DBI {
		r.SPI.Stated = true
		r.SPI.MaxClock = unit.Hertz(r.number(r.require(top, "SPI_CLOCK_HZ"), maxClock, "spi.max_clock_mhz"))
		r.SPI.Mode = column[int](r, r.require(top, "SPI_MODE"), lastSPIMode, "spi.mode")
		r.SPI.DCLine = !r.flag(r.require(top, "USE_DC_BIT"), "spi.dc_line")
	}
	r.Control.On = r.espCommands(top, "INIT", "on")
	r.Control.Off = r.espCommands(top, "EXIT", "off")
}

// espPorches reads what both timing structs have. Their members for the size end in sizeSuffix.
func (r *reader) espPorches(members *value, sizeSuffix string) {
	for i, axis := range axesOf(&r.Modes[0].Mode) {
		letter := timing.AxisKeys[i]
		key := modeKey(0, letter)
		restates(r, r.require(members, letter+sizeSuffix), axis.Active)
		axis.FrontPorch = r.count(members.get(letter+"sync_front_porch"), key+".front_porch")
		axis.Sync = r.count(members.get(letter+"sync_pulse_width"), key+".sync")
		axis.BackPorch = r.count(members.get(letter+"sync_back_porch"), key+".back_porch")
	}
}

func (r *reader) espParallel(top *value) {
	r.Interface.Type = panel.DPI
	members := r.open(top.get("RGB_TIMING"))
	r.espPorches(members, "_res")
	m := &r.Modes[0]
	m.Clock = unit.Hertz(r.number(r.require(members, "pclk_hz"), maxClock, "mode.0.clock_mhz"))
	// A flag names the idle level, so a sync that idles low is active high.
	flags := r.open(members.get("flags"))
	m.H.Polarity = timing.PolarityOf(r.flag(flags.get("hsync_idle_low"), "mode.0.h.polarity"))
	m.V.Polarity = timing.PolarityOf(r.flag(flags.get("vsync_idle_low"), "mode.0.v.polarity"))
	m.DE = timing.PolarityOf(!r.flag(flags.get("de_idle_high"), "mode.0.de_polarity"))
	m.SampleEdge = timing.Rising
	if r.flag(flags.get("pclk_active_neg"), "mode.0.sample_edge") {
		m.SampleEdge = timing.Falling
	}
	wires := func(p *panel.Panel) int64 { return int64(p.WireMapping().PixelBits()) }
	r.figure(top.get("DATA_WIDTH"), "interface.data_mapping", wires)
}

func (r *reader) espDSI(top *value) {
	r.Interface.Type = panel.DSI
	r.espPorches(r.open(top.get("VIDEO_TIMING")), "_size")
	r.Interface.Lanes = int(r.number(r.require(top, "DATA_LANES"), maxLanes, "interface.lanes"))
	if clock := r.require(top, "DPI_CLOCK_MHZ"); clock != nil {
		r.Modes[0].Clock = unit.Hertz(r.count(clock, "mode.0.clock_mhz")) * unit.MHz
		f := diag.At(clock.line, diag.Note, source.RuleAssumed, "the header has the clock in whole MHz, so it may be a rounded figure")
		r.findings = append(r.findings, f)
	}
	if bits := r.require(top, "BITS_PER_PIXEL"); bits != nil {
		r.DSI.Format = espFormat(r.count(bits, "dsi.pixel_format"))
		if r.DSI.Format == 0 {
			r.fail(bits.line, "%s is %d, which is no pixel format of DSI", bits.name, bits.number)
		}
	}
	r.figure(r.require(top, "LANE_RATE_MBPS"), "host", espLaneRate)
}

// espLaneRate is in Mbit/s, and also carries a clock that was rounded up.
func espLaneRate(p *panel.Panel) int64 {
	if len(p.Modes) == 0 {
		return 0
	}
	m := p.Modes[0].WithoutBorders()
	m.Clock = max(m.Clock, m.Clock.Round(unit.MHz))
	return int64(unit.DivUp(p.LaneRate(m), unit.Mbps))
}

// espFormat takes 24 bits for rgb888, though the loose rgb666 has as many.
func espFormat(wireBits int) panel.PixelFormat {
	for _, format := range []panel.PixelFormat{panel.PixelRGB888, panel.PixelRGB666Packed, panel.PixelRGB565} {
		if format.WireBits() == wireBits {
			return format
		}
	}
	return 0
}

// espCommands reads rows of a command, its parameters, their count and the wait after it.
func (r *reader) espCommands(top *value, table, key string) (commands []panel.Command) {
	const code, parameters, size, wait, cellsInRow = 0, 1, 2, 3, 4
	addWait := func(milliseconds *value) {
		if n := r.number(milliseconds, maxWaitMS); n > 0 {
			commands = append(commands, panel.Command{Kind: panel.Wait, Delay: unit.Microseconds(n) * unit.Millisecond})
		}
	}
	addWait(top.get(table + "_WAIT_MS"))
	for _, row := range r.items(top.get(table+"_CMDS"), r.ControlKey(key)) {
		cells := r.items(row)
		if len(cells) != cellsInRow {
			r.fail(row.line, "%s does not have a command, its parameters, their count and a wait", row.name)
			continue
		}
		data := append([]byte{byte(r.number(cells[code], math.MaxUint8))}, r.text(cells[parameters])...)
		restates(r, cells[size], len(data)-1)
		commands = append(commands, panel.Command{Kind: panel.DCSWrite, Data: data})
		addWait(cells[wait])
	}
	return commands
}

func narrowToESP(p *panel.Panel) *panel.Panel {
	held := panel.New()
	held.Interface.Type = p.Interface.Type
	held.Interface.Lanes = p.Interface.Lanes
	held.DSI.Format = espFormat(p.DSI.Format.WireBits())
	if len(p.Modes) > 0 {
		held.Modes = []panel.Mode{{Mode: espMode(p.Modes[0].WithoutBorders(), p.Interface.Type)}}
	}
	if p.UsesSPI() {
		clock, _ := p.SPIClock()
		held.SPI = panel.SPILink{
			Stated: true, MaxClock: clock, Mode: unit.Ptr(p.SPI.ClockMode()), DCLine: p.SPI.DCLine,
			Format: p.DBIFormat(), Offset: p.SPI.Offset,
		}
	}
	held.Control.On = inMilliseconds(p.Control.On)
	held.Control.Off = inMilliseconds(p.Control.Off)
	return held
}

func espMode(m timing.Mode, bus panel.Bus) timing.Mode {
	held := timing.Mode{Clock: m.Clock, H: m.H, V: m.V, Interlaced: m.Interlaced}
	if bus != panel.DPI {
		held.Clock = m.Clock.Round(unit.MHz)
		held.H.Polarity = 0
		held.V.Polarity = 0
		return held
	}
	held.H.Polarity = cmp.Or(m.H.Polarity, timing.Negative)
	held.V.Polarity = cmp.Or(m.V.Polarity, timing.Negative)
	held.DE = cmp.Or(m.DE, timing.Positive)
	held.SampleEdge = cmp.Or(m.SampleEdge, timing.Rising)
	return held
}

// inMilliseconds drops the marks of the video, joins the waits in a row, and rounds each sum up.
func inMilliseconds(sequence []panel.Command) (held []panel.Command) {
	var waited unit.Microseconds
	endWait := func() {
		if waited > 0 {
			held = append(held, panel.Command{Kind: panel.Wait, Delay: unit.Microseconds(waited.Milliseconds()) * unit.Millisecond})
		}
		waited = 0
	}
	for _, command := range sequence {
		waited += command.Delay
		if command.IsPacket() {
			endWait()
			held = append(held, command)
		}
	}
	endWait()
	return held
}
