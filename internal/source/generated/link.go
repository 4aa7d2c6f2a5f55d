package generated

import (
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

const lastSPIMode = 3

func axesOf(m *timing.Mode) [2]*timing.Axis { return [2]*timing.Axis{&m.H, &m.V} }

func (r *reader) size(width, height *value) {
	widthMM := r.count(width, "panel.active_area_mm")
	heightMM := r.count(height)
	if widthMM != 0 || heightMM != 0 {
		r.ActiveArea = source.Area(widthMM, heightMM)
	}
}

// delay is one of a driver's waits, with the interval of a spec that stands for it.
type delay struct {
	name, key string
	interval  *panel.Interval
}

// delaysOf is in the order of panel.Delays.All.
func delaysOf(p *panel.Power) (delays []delay) {
	intervals := []*panel.Interval{&p.SupplyToVideo, &p.VideoToBacklight, &p.BacklightToVideo, &p.Off}
	for i, d := range p.Delays().All() {
		delays = append(delays, delay{name: d.Name, key: "power." + d.Key, interval: intervals[i]})
	}
	return delays
}

func (r *reader) delay(milliseconds *value, d delay) {
	if milliseconds != nil {
		d.interval.Min = unit.Ptr(unit.Microseconds(r.number(milliseconds, maxWaitMS, d.key)) * unit.Millisecond)
	}
}

func (r *reader) modeFlags(word *value) {
	if lost := r.DSI.SetModeFlags(r.count(word, "dsi.mode", "dsi.flags")); lost != 0 {
		r.fail(word.line, "%s has the bits %#x, which are no flags of a spec", word.name, lost)
	}
}

// speeds follows modeFlags, which has that of the on sequence already.
func (r *reader) speeds(onLowPower, offLowPower *value) {
	on, _ := r.DSI.Speeds()
	restates(r, onLowPower, bit(on == panel.LowPower))
	r.DSI.SetSpeeds(on == panel.LowPower, r.flag(offLowPower, "dsi.off_speed"))
}

// laneRate depends on the host's margin, which no table has.
func laneRate(p *panel.Panel) int64 {
	if len(p.Modes) == 0 {
		return 0
	}
	return int64(p.LaneRate(p.Modes[0].Mode))
}

func (r *reader) checkCompression(version *value) {
	if r.DSI.DSC.Version == 0 && version != nil {
		r.fail(version.line, "%s is neither 1.1 nor 1.2", version.name)
	}
}

// spiFormat finds a pixel format by one of its measures.
func (r *reader) spiFormat(v *value, measure func(panel.SPIFormat) int) panel.SPIFormat {
	if v == nil {
		return 0
	}
	stated := r.count(v, "spi.pixel_format")
	for _, format := range []panel.SPIFormat{panel.SPIRGB565, panel.SPIRGB666} {
		if measure(format) == stated {
			return format
		}
	}
	r.fail(v.line, "%s is %d, which is neither rgb565 nor rgb666", v.name, stated)
	return 0
}

func (r *reader) offset(column, row *value) {
	r.SPI.Offset = [2]int{r.count(column, "spi.offset"), r.count(row)}
}

func (r *reader) reset(rows []*value, asserted, hold string) {
	for _, row := range rows {
		row = r.open(row)
		r.Control.Reset = append(r.Control.Reset, panel.ResetStep{
			Asserted: r.flag(row.get(asserted)),
			Hold:     unit.Microseconds(r.number(row.get(hold), maxWait)),
		})
	}
}

// command reads a row, which is a wait if it has neither a type nor data. On SPI, no row has a type.
func (r *reader) command(row, dataType *value, data []byte, microseconds *value) panel.Command {
	code := byte(r.number(dataType, math.MaxUint8))
	if code == 0 && len(data) == 0 {
		return panel.Command{Kind: panel.Wait, Delay: unit.Microseconds(r.number(microseconds, maxWait))}
	}
	restates(r, microseconds, 0) // a consumer sends or waits
	command := panel.Command{Kind: panel.DCSWrite, Data: data}
	ok := true
	if !r.UsesSPI() {
		command, ok = r.packet(code, data)
	}
	if !ok || len(data) > panel.MaxPayload {
		r.fail(row.line, "%s has the data type 0x%02x and %d bytes, which is no packet of a spec", row.name, code, len(data))
	}
	return command
}

// packet returns the command that is sent with a data type and a payload.
func (r *reader) packet(dataType byte, data []byte) (panel.Command, bool) {
	candidates := []panel.Command{{Kind: panel.GenericWrite}, {Kind: panel.PeripheralOn}, {Kind: panel.PeripheralOff}}
	if len(data) > 0 {
		candidates = []panel.Command{{Kind: panel.DCSWrite, Data: data}, {Kind: panel.GenericWrite, Data: data}, r.parameterSet(data)}
	}
	if switching, ok := panel.CompressionOf(data); ok && slices.Equal(switching.Data, data) {
		candidates = append(candidates, switching)
	}
	i := slices.IndexFunc(candidates, func(c panel.Command) bool { return c.PacketType() == dataType })
	return candidates[max(i, 0)], i >= 0
}

// parameterSet leaves the bytes out if they are the usual ones.
func (r *reader) parameterSet(data []byte) panel.Command {
	if r.DSI.DSC.Stated() {
		if usual, err := r.Picture().PPS(); err == nil && slices.Equal(usual, data) {
			data = nil
		}
	}
	return panel.Command{Kind: panel.PPS, Data: data}
}

// markVideo takes how many of the last on commands and of the first off commands are sent while the video runs.
func (r *reader) markVideo(on, off *value) {
	c := &r.Control
	if n := int(r.number(on, int64(len(c.On)))); n > 0 {
		c.On = slices.Insert(c.On, len(c.On)-n, panel.Command{Kind: panel.VideoOn})
	}
	if n := int(r.number(off, int64(len(c.Off)))); n > 0 {
		c.Off = slices.Insert(c.Off, n, panel.Command{Kind: panel.VideoOff})
	}
}

// narrowToTable returns what both the C header and the Go table hold of a panel, with each default spelled out.
func narrowToTable(p *panel.Panel) *panel.Panel {
	held := panel.New()
	in := p.Interface
	held.Interface = panel.Interface{Type: in.Type, Links: in.Links, Lanes: in.Lanes, Mirror: in.Mirror, Mapping: p.WireMapping()}
	held.Bits = p.Depth()
	if size := p.SizeMM(); size != [2]int{} {
		held.ActiveArea = source.Area(size[0], size[1])
	}
	held.Board.Rotation = p.Board.Rotation
	for _, m := range p.Modes {
		held.Modes = append(held.Modes, panel.Mode{Mode: m.WithoutBorders()})
	}
	for i, d := range p.Power.Delays().All() {
		if d.Total() > 0 {
			delaysOf(&held.Power)[i].interval.Min = unit.Ptr(d.Total())
		}
	}
	switch {
	case in.Type == panel.DSI:
		held.DSI = narrowDSI(p.DSI)
	case p.UsesSPI():
		held.SPI = p.SPI
		held.SPI.Format = p.DBIFormat()
		held.SPI.Mode = unit.Ptr(p.SPI.ClockMode())
	default:
		return held
	}
	held.Control = p.Control
	// A table counts the rows that are sent while the video runs, so a mark without any is lost.
	if beforeVideo, withVideo := p.Control.OnParts(); len(withVideo) == 0 {
		held.Control.On = beforeVideo
	}
	if withVideo, afterVideo := p.Control.OffParts(); len(withVideo) == 0 {
		held.Control.Off = afterVideo
	}
	return held
}

func narrowDSI(link panel.DSILink) panel.DSILink {
	hostFirst := link.HostStartsFirst()
	link.HostFirst = &hostFirst
	_, link.OffSpeed = link.Speeds()
	if link.DSC.Stated() {
		link.DSC.SlicesPerPacket = max(1, link.DSC.SlicesPerPacket)
	}
	return link
}
