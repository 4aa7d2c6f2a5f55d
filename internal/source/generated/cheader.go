package generated

import (
	"math"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// cHeader reads the header of the target c.
func (r *reader) cHeader(top *value, text *cText) {
	r.Form = &source.Form{Narrow: narrowToCHeader}
	r.cPanel(top)
	r.cMode(top)
	r.cLimits(top)
	for _, d := range delaysOf(&r.Power) {
		r.delay(top.get(strings.ToUpper(d.name)+"_DELAY_MS"), d)
	}
	switch {
	case top.get("DSI_ON_COUNT") != nil:
		r.cDSI(top)
		r.cControl(top, "DSI", text.supplies())
	case top.get("SPI_ON_COUNT") != nil:
		r.cSPI(top)
		r.cControl(top, "SPI", text.supplies())
	case r.Interface.Lanes != 0:
		r.Interface.Type = panel.EDP
	}
	data := r.bytesOfEDID(top.get("edid"))
	restates(r, r.require(top, "EDID_SIZE"), len(data))
	r.takeEDID(top.get("edid"), data)
}

func (r *reader) cPanel(top *value) {
	r.Interface.Links = r.count(r.require(top, "LINKS"), "interface.links")
	r.Interface.Lanes = int(r.number(top.get("LANES"), maxLanes, "interface.lanes"))
	r.Interface.Mirror = r.flag(top.get("DATA_MIRROR"), "interface.data_mirror")
	r.Bits = int(r.number(top.get("BITS_PER_COLOR"), maxBits, "panel.bits_per_color"))
	r.size(top.get("WIDTH_MM"), top.get("HEIGHT_MM"))
	r.Board.Rotation = r.count(top.get("ROTATION_CCW_DEG"), "board.rotation")
	if format := top.get("BUS_FORMAT"); format != nil {
		r.Interface.Mapping = panel.MappingOfBusCode(r.count(format, "interface.data_mapping"))
		r.Interface.Type = r.Interface.Mapping.Bus()
		if r.Interface.Mapping == 0 {
			r.fail(format.line, "%s is %#x, which is no data mapping of a spec", format.name, format.number)
		}
	}
}

// cAxes are the starts and the ends of the names of each axis's macros.
var cAxes = [2]struct{ letter, symbol string }{{"H", "_PX"}, {"V", "_LINES"}}

func (r *reader) cMode(top *value) {
	macro := func(axis int, name string) *value { return r.require(top, cAxes[axis].letter+name+cAxes[axis].symbol) }
	if top.get("HACTIVE_PX") == nil && top.get("CLOCK_HZ") == nil {
		return
	}
	m := panel.SizeMode(r.count(macro(0, "ACTIVE"), "mode.0.h.active"), r.count(macro(1, "ACTIVE"), "mode.0.v.active"))
	if top.get("CLOCK_HZ") == nil && top.get("HTOTAL_PX") == nil {
		r.Interface.Type = panel.DBI
		r.Modes = []panel.Mode{m}
		return
	}
	m.Clock = unit.Hertz(r.number(r.require(top, "CLOCK_HZ"), maxClock, "mode.0.clock_mhz"))
	m.Interlaced = r.flag(top.get("INTERLACED"))
	for i, axis := range axesOf(&m.Mode) {
		key := modeKey(0, timing.AxisKeys[i])
		axis.FrontPorch = r.count(macro(i, "FRONT_PORCH"), key+".front_porch")
		axis.Sync = r.count(macro(i, "SYNC_LEN"), key+".sync")
		axis.BackPorch = r.count(macro(i, "BACK_PORCH"), key+".back_porch")
		axis.Polarity = r.cPolarity(top.get(cAxes[i].letter+"SYNC_POLARITY"), key+".polarity")
	}
	m.DE = r.cPolarity(top.get("DE_POLARITY"), "mode.0.de_polarity")
	m.SampleEdge = r.cEdge(top.get("DATA_ON_RISING_EDGE"), "mode.0.sample_edge")
	m.SyncEdge = r.cEdge(top.get("SYNC_ON_RISING_EDGE"), "mode.0.sync_sample_edge")
	restates(r, macro(0, "TOTAL"), m.H.Total())
	restates(r, macro(1, "TOTAL"), m.FrameLines())
	restates(r, r.require(top, "REFRESH_MILLIHZ"), m.Refresh())
	r.Modes = []panel.Mode{m}
}

func (r *reader) cPolarity(v *value, key string) timing.Polarity {
	if v == nil {
		return 0
	}
	return timing.PolarityOf(r.flag(v, key))
}

func (r *reader) cEdge(v *value, key string) timing.Edge {
	switch {
	case v == nil:
		return 0
	case r.flag(v, key):
		return timing.Rising
	}
	return timing.Falling
}

func (r *reader) cLimits(top *value) {
	t := &r.Timing
	t.Clock.Range = cLimit[unit.Hertz](r, top, "CLOCK", "HZ", maxClock, "timing.clock_mhz")
	t.Refresh = cLimit[unit.Millihertz](r, top, "REFRESH", "MILLIHZ", maxRefresh, "timing.refresh_hz")
	t.HTotal.Range = cLimit[int](r, top, "HTOTAL", "PX", math.MaxInt32, "timing.h_total")
	t.VTotal = cLimit[int](r, top, "VTOTAL", "LINES", math.MaxInt32, "timing.v_total")
}

func cLimit[T unit.Integer](r *reader, top *value, name, symbol string, most int64, key string) unit.Range[T] {
	return unit.Range[T]{
		Min: column[T](r, top.get(name+"_MIN_"+symbol), most, key),
		Max: column[T](r, top.get(name+"_MAX_"+symbol), most, key),
	}
}

func (r *reader) cDSI(top *value) {
	const lastFormat = int64(panel.PixelRGB565 - panel.PixelRGB888)
	r.Interface.Type = panel.DSI
	link := &r.DSI
	if format := top.get("DSI_FORMAT"); format != nil {
		link.Format = panel.PixelRGB888 + panel.PixelFormat(r.number(format, lastFormat, "dsi.pixel_format"))
		restates(r, r.require(top, "DSI_WIRE_BITS"), link.Format.WireBits())
	}
	if flags := top.get("DSI_MODE_FLAGS"); flags != nil {
		r.modeFlags(flags)
		r.speeds(r.require(top, "DSI_ON_LOW_POWER"), r.require(top, "DSI_OFF_LOW_POWER"))
	}
	r.figure(top.get("DSI_LANE_RATE_BPS"), "host", laneRate)
	link.MaxLaneRate = unit.BitsPerSecond(r.number(top.get("DSI_LANE_MAX_BPS"), maxRate, "dsi.max_lane_rate_mbps"))
	link.MaxBrightness = r.count(top.get("DSI_MAX_BRIGHTNESS"), "dsi.max_brightness")
	if first := top.get("DSI_HOST_FIRST"); first != nil {
		hostFirst := r.flag(first, "dsi.host_first")
		link.HostFirst = &hostFirst
	}
	if top.get("DSI_DSC_VERSION") != nil {
		r.cCompression(top)
	}
}

func (r *reader) cCompression(top *value) {
	macro := func(name, key string) int { return r.count(r.require(top, "DSI_"+name), "dsi.dsc."+key) }
	version := macro("DSC_VERSION", "version")
	r.DSI.DSC = dsc.Config{
		Version:          dsc.VersionOf(version>>4, version&0xf),
		SliceWidth:       macro("SLICE_PX", "slice_width"),
		SliceHeight:      macro("SLICE_LINES", "slice_height"),
		BitsPerComponent: macro("DSC_BPC", "bits_per_component"),
		BitsPerPixel:     dsc.Bits(macro("DSC_BPP_X16", "bits_per_pixel")) * dsc.Sixteenth,
		BlockPrediction:  r.flag(r.require(top, "DSI_BLOCK_PREDICTION"), "dsi.dsc.block_prediction"),
	}
	r.checkCompression(top.get("DSI_DSC_VERSION"))
	switch slices := macro("PACKET_SLICES", "slices_per_packet"); {
	case slices == 0:
		r.fail(top.get("DSI_DSC_VERSION").line, "a packet has no slice")
	case slices > 1:
		r.DSI.DSC.SlicesPerPacket = slices
	}
}

func (r *reader) cSPI(top *value) {
	if r.Interface.Type != panel.DBI && r.Modes != nil {
		r.Interface.Type = panel.DPI
	}
	r.SPI = panel.SPILink{
		Stated:     true,
		DCLine:     r.flag(r.require(top, "SPI_DC_LINE"), "spi.dc_line"),
		MaxClock:   unit.Hertz(r.number(top.get("SPI_FASTEST_HZ"), maxClock, "spi.max_clock_mhz")),
		Mode:       column[int](r, top.get("SPI_MODE"), lastSPIMode, "spi.mode"),
		SharedData: r.flag(top.get("SPI_SHARED_DATA"), "spi.shared_data_line"),
		WriteOnly:  r.flag(top.get("SPI_WRITE_ONLY"), "spi.write_only"),
		Format:     r.spiFormat(top.get("SPI_PIXEL_BYTES"), panel.SPIFormat.Bytes),
	}
	if top.get("SPI_FIRST_COLUMN") != nil {
		r.Interface.Type = panel.DBI
		r.offset(top.get("SPI_FIRST_COLUMN"), r.require(top, "SPI_FIRST_ROW"))
	}
}

// cControl reads the tables of a bus, which is "DSI" or "SPI".
func (r *reader) cControl(top *value, bus string, supplies []string) {
	rows := func(table string) []*value {
		items := r.items(top.get(strings.ToLower(bus)+"_"+table), r.ControlKey(table))
		restates(r, r.require(top, bus+"_"+strings.ToUpper(table)+"_COUNT"), len(items))
		return items
	}
	r.Control.Supplies = supplies
	r.reset(rows("reset"), "asserted", "hold_us")
	r.Control.On = r.cCommands(rows("on"))
	r.Control.Off = r.cCommands(rows("off"))
	r.markVideo(top.get(bus+"_ON_WITH_VIDEO"), top.get(bus+"_OFF_WITH_VIDEO"))
}

func (r *reader) cCommands(rows []*value) (commands []panel.Command) {
	for _, row := range rows {
		row = r.open(row)
		data := []byte(r.text(r.require(row, "data")))
		restates(r, r.require(row, "size"), len(data))
		commands = append(commands, r.command(row, row.get("type"), data, row.get("delay_us")))
	}
	return commands
}

// supplyComment is the only place at which a header names the supplies.
var supplyComment = source.Pattern(`/\* The supplies, in the order of switching on: ([\w, -]+) \*/`)

func (t *cText) supplies() []string {
	const enough = 2 // to tell whether the text has more than one panel
	if matches := supplyComment().FindAllStringSubmatch(t.text, enough); len(matches) == 1 {
		return strings.Split(matches[0][1], ", ")
	}
	return nil
}

func narrowToCHeader(p *panel.Panel) *panel.Panel {
	held := narrowToTable(p)
	held.Modes = held.Modes[:min(len(held.Modes), 1)]
	if held.Interface.Mapping == 0 && !p.TakesCommands() {
		held.Interface.Type = 0
	}
	if p.UsesSPI() {
		held.SPI.Mode = p.SPI.Mode
	}
	held.Timing.Clock.Range = withoutTypical(p.Timing.Clock.Range)
	held.Timing.Refresh = withoutTypical(p.Timing.Refresh)
	held.Timing.HTotal.Range = withoutTypical(p.Timing.HTotal.Range)
	held.Timing.VTotal = withoutTypical(p.Timing.VTotal)
	return held
}

func withoutTypical[T unit.Integer](row unit.Range[T]) unit.Range[T] {
	return unit.Range[T]{Min: row.Min, Max: row.Max}
}
