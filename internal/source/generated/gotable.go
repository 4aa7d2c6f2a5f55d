package generated

import (
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/source"
)

// maxModes is the most modes of one panel.
const maxModes = 1000

// goPanel reads a Panel of the target go, in which an absent field is zero.
func (r *reader) goPanel(top *value) {
	r.Form = &source.Form{Narrow: narrowToGo}
	r.NoCompatible = false
	r.Label = panel.NamesOf(r.text(top.get("Name"))).C
	r.Vendor = r.text(top.get("Vendor"), "panel.vendor")
	r.Model = r.text(top.get("Model"), "panel.model")
	for _, name := range []*value{top.get("Vendor"), top.get("Model")} {
		if name != nil {
			// Other names give the same compatible.
			r.Ledger.Shape(name.name, name.text, source.Lines{First: name.line, Last: name.line})
		}
	}
	r.goInterface(top)
	if compatible := r.text(top.get("Compatible"), "panel.compatible"); compatible != r.DeviceCompatible() {
		r.Compatible = compatible
	}
	r.Bits = int(r.number(top.get("BitsPerColor"), maxBits, "panel.bits_per_color"))
	r.size(top.get("WidthMM"), top.get("HeightMM"))
	r.Board.Rotation = r.count(top.get("RotationDeg"), "board.rotation")
	modes := r.items(top.get("Modes"))
	for _, mode := range modes[:min(len(modes), maxModes)] {
		r.goMode(r.open(mode))
	}
	r.goLimits(r.open(top.get("Limits")))
	delays := r.open(top.get("Delays"))
	for _, d := range delaysOf(&r.Power) {
		r.delay(delays.get(strings.ToUpper(d.name[:1])+d.name[1:]+"MS"), d)
	}
	if link := r.open(top.get("DSI")); link != nil {
		r.goDSI(link)
	} else if link := r.open(top.get("SPI")); link != nil {
		r.goSPI(link)
	}
	r.takeEDID(top.get("EDID"), r.bytesOfEDID(top.get("EDID")))
	if shown := r.Form.EDID; shown != nil {
		r.restatesText(top.get("Manufacturer"), shown.EDID.Manufacturer.String())
		restates(r, top.get("ProductCode"), shown.EDID.ProductCode)
	}
}

func (r *reader) goInterface(top *value) {
	r.Interface = panel.Interface{
		Type:    named[panel.Bus](r, top.get("Interface"), "interface.type"),
		Mapping: named[panel.Mapping](r, top.get("DataMapping"), "interface.data_mapping"),
		Mirror:  r.flag(top.get("DataMirror"), "interface.data_mirror"),
		Links:   r.count(r.require(top, "Links"), "interface.links"),
		Lanes:   int(r.number(top.get("Lanes"), maxLanes, "interface.lanes")),
	}
}

// enum is a type whose values a spec names.
type enum interface {
	record.Enum
	~int
}

func named[T enum](r *reader, v *value, key string) T {
	var unstated T
	name := r.text(v, key)
	i := slices.Index(unstated.Names(), name)
	if i < 0 {
		r.fail(v.line, "%s is %.40q, which is no value of %s", v.name, name, key)
		return unstated
	}
	return T(i)
}

// orZero stands a 0 in for an absent field, so that it is checked too.
func orZero(owner *value, name string) *value {
	if v := owner.get(name); v != nil || owner == nil {
		return v
	}
	return &value{name: name, line: owner.line, kind: aNumber}
}

func (r *reader) goMode(fields *value) {
	key := func(part string) string { return modeKey(len(r.Modes), part) }
	m := timing.Mode{
		Clock:      unit.Hertz(r.number(fields.get("ClockHz"), maxClock, key("clock_mhz"))),
		H:          r.goAxis(r.open(fields.get("H")), key("h")),
		V:          r.goAxis(r.open(fields.get("V")), key("v")),
		Interlaced: r.flag(fields.get("Interlaced")),
		DE:         r.goPolarity(fields.get("DE"), key("de_polarity")),
		SampleEdge: named[timing.Edge](r, fields.get("SampleEdge"), key("sample_edge")),
		SyncEdge:   named[timing.Edge](r, fields.get("SyncEdge"), key("sync_sample_edge")),
	}
	restates(r, orZero(fields, "RefreshMillihertz"), m.Refresh())
	r.Modes = append(r.Modes, panel.Mode{Mode: m})
}

func (r *reader) goAxis(fields *value, key string) timing.Axis {
	return timing.Axis{
		Active:     r.count(fields.get("Active"), key+".active"),
		FrontPorch: r.count(fields.get("FrontPorch"), key+".front_porch"),
		Sync:       r.count(fields.get("Sync"), key+".sync"),
		BackPorch:  r.count(fields.get("BackPorch"), key+".back_porch"),
		Polarity:   r.goPolarity(fields.get("Polarity"), key+".polarity"),
	}
}

func (r *reader) goPolarity(v *value, key string) timing.Polarity {
	return timing.Polarity(r.number(v, int64(max(timing.Negative, timing.Positive)), key))
}

// countRow is a row of the limits that counts pixels or lines.
type countRow struct {
	field, key string
	row        *unit.Range[int]
}

func countRows(t *timing.Table) []countRow {
	return []countRow{
		{"HTotal", "h_total", &t.HTotal.Range},
		{"HBlanking", "h_blanking", &t.HBlanking.Range},
		{"HFrontPorch", "h_front_porch", &t.HFrontPorch.Range},
		{"HSync", "h_sync", &t.HSync.Range},
		{"HBackPorch", "h_back_porch", &t.HBackPorch.Range},
		{"HSyncAndBackPorch", "h_sync_and_back_porch", &t.HSyncAndBack.Range},
		{"VTotal", "v_total", &t.VTotal},
		{"VBlanking", "v_blanking", &t.VBlanking},
		{"VFrontPorch", "v_front_porch", &t.VFrontPorch},
		{"VSync", "v_sync", &t.VSync},
		{"VBackPorch", "v_back_porch", &t.VBackPorch},
		{"VSyncAndBackPorch", "v_sync_and_back_porch", &t.VSyncAndBack},
	}
}

func (r *reader) goLimits(fields *value) {
	t := &r.Timing
	t.Clock.Range = goRange[unit.Hertz](r, fields.get("ClockHz"), maxClock, "clock_mhz")
	t.Refresh = goRange[unit.Millihertz](r, fields.get("RefreshMillihertz"), maxRefresh, "refresh_hz")
	t.LineRate = goRange[unit.LineHertz](r, fields.get("LineRateHz"), maxClock, "line_rate_khz")
	for _, count := range countRows(t) {
		*count.row = goRange[int](r, fields.get(count.field), math.MaxInt32, count.key)
	}
}

func goRange[T unit.Integer](r *reader, v *value, most int64, key string) unit.Range[T] {
	key = "timing." + key
	columns := r.open(v)
	return unit.Range[T]{
		Min: column[T](r, columns.get("Min"), most, key),
		Typ: column[T](r, columns.get("Typ"), most, key),
		Max: column[T](r, columns.get("Max"), most, key),
	}
}

func (r *reader) goDSI(fields *value) {
	link := &r.DSI
	link.Format = named[panel.PixelFormat](r, fields.get("PixelFormat"), "dsi.pixel_format")
	r.modeFlags(orZero(fields, "ModeFlags"))
	if fields.get("Mode") == nil && link.Mode == panel.CommandMode {
		link.Mode = 0
	}
	r.restatesText(fields.get("Mode"), record.Name(link.Mode))
	r.speeds(orZero(fields, "OnLowPower"), fields.get("OffLowPower"))
	r.figure(orZero(fields, "LaneRateBPS"), "host", laneRate)
	link.MaxLaneRate = unit.BitsPerSecond(r.number(fields.get("MaxLaneRateBPS"), maxRate, "dsi.max_lane_rate_mbps"))
	link.MaxBrightness = r.count(fields.get("MaxBrightness"), "dsi.max_brightness")
	if r.flag(fields.get("PanelFirst"), "dsi.host_first") {
		link.HostFirst = new(bool)
	}
	if config := r.open(fields.get("DSC")); config != nil {
		r.goCompression(config)
	}
	r.goControl(fields)
}

func (r *reader) goCompression(fields *value) {
	count := func(name, key string) int { return r.count(fields.get(name), "dsi.dsc."+key) }
	version := r.require(fields, "Version")
	r.DSI.DSC = dsc.Config{
		Version:          named[dsc.Version](r, version, "dsi.dsc.version"),
		SliceWidth:       count("SliceWidth", "slice_width"),
		SliceHeight:      count("SliceHeight", "slice_height"),
		SlicesPerPacket:  count("SlicesPerPacket", "slices_per_packet"),
		BitsPerComponent: count("BitsPerComponent", "bits_per_component"),
		BitsPerPixel:     dsc.Bits(count("BitsPerPixelX16", "bits_per_pixel")) * dsc.Sixteenth,
		BlockPrediction:  r.flag(fields.get("BlockPrediction"), "dsi.dsc.block_prediction"),
	}
	r.checkCompression(version)
}

func (r *reader) goSPI(fields *value) {
	r.SPI = panel.SPILink{
		Stated:     true,
		MaxClock:   unit.Hertz(r.number(fields.get("MaxClockHz"), maxClock, "spi.max_clock_mhz")),
		Mode:       column[int](r, orZero(fields, "Mode"), lastSPIMode, "spi.mode"),
		DCLine:     r.flag(orZero(fields, "DCLine"), "spi.dc_line"),
		SharedData: r.flag(fields.get("SharedData"), "spi.shared_data_line"),
		WriteOnly:  r.flag(fields.get("WriteOnly"), "spi.write_only"),
		Format:     named[panel.SPIFormat](r, fields.get("PixelFormat"), "spi.pixel_format"),
	}
	r.offset(fields.get("FirstColumn"), fields.get("FirstRow"))
	r.goControl(fields)
	if implied := r.DBIFormat(); r.SPI.Format != implied {
		r.fail(fields.line, "PixelFormat is missing, but the rest of the file gives %q", record.Name(implied))
	}
}

func (r *reader) goControl(fields *value) {
	for _, name := range r.items(fields.get("Supplies"), r.ControlKey("supplies")) {
		r.Control.Supplies = append(r.Control.Supplies, r.text(name))
	}
	r.reset(r.items(fields.get("Reset"), r.ControlKey("reset")), "Asserted", "HoldUS")
	r.Control.On = r.goCommands(r.items(fields.get("On"), r.ControlKey("on")))
	r.Control.Off = r.goCommands(r.items(fields.get("Off"), r.ControlKey("off")))
	r.markVideo(fields.get("OnWithVideo"), fields.get("OffWithVideo"))
}

func (r *reader) goCommands(rows []*value) (commands []panel.Command) {
	for _, row := range rows {
		row = r.open(row)
		commands = append(commands, r.command(row, row.get("Type"), r.bytes(row.get("Data")), row.get("DelayUS")))
	}
	return commands
}

func narrowToGo(p *panel.Panel) *panel.Panel {
	held := narrowToTable(p)
	held.Compatible = p.DeviceCompatible()
	held.Timing.Clock.Range = withoutZeros(p.Timing.Clock.Range)
	held.Timing.Refresh = withoutZeros(p.Timing.Refresh)
	held.Timing.LineRate = withoutZeros(p.Timing.LineRate)
	stated := countRows(&p.Timing)
	for i, count := range countRows(&held.Timing) {
		*count.row = withoutZeros(*stated[i].row)
	}
	return held
}

// withoutZeros is for a table in which 0 stands for an absent column.
func withoutZeros[T unit.Integer](row unit.Range[T]) unit.Range[T] {
	for _, column := range []**T{&row.Min, &row.Typ, &row.Max} {
		if unit.Or(*column, 0) == 0 {
			*column = nil
		}
	}
	return row
}
