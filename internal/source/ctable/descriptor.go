package ctable

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// maxModes is the most modes of one panel.
const maxModes = 64

// modesAt returns the mode or the array of modes that a member is, or points to.
func modesAt(file *cparse.File, member *cparse.Value) (modes []*cparse.Value) {
	target := file.Target(member)
	if modeReader(target) != nil {
		return []*cparse.Value{target}
	}
	for i := 0; target != nil && i <= maxModes && modeReader(target.Element(i)) != nil; i++ {
		modes = append(modes, target.Element(i))
	}
	return modes
}

// modesOf returns the modes that a descriptor has, whatever it calls them.
func modesOf(file *cparse.File, descriptor *cparse.Value) (modes []*cparse.Value) {
	if inner := descriptor.Get("desc"); inner.Braced() { // struct panel_desc_dsi
		descriptor = inner
	}
	for _, m := range descriptor.Members {
		if m.Name != "" && len(modes) <= maxModes {
			modes = append(modes, modesAt(file, m.Value)...)
		}
	}
	return modes
}

// readModes reads a panel's modes, the preferred one first.
func (d *draft) readModes(modes []*cparse.Value) {
	if len(modes) > maxModes {
		d.fail(modes[maxModes].At, "it has more than %d modes, which is the limit", maxModes).
			remedy("cut the table down")
		return
	}
	preferred := slices.IndexFunc(modes, func(v *cparse.Value) bool {
		if v.Get("type") == nil {
			return false
		}
		kind, _ := d.file.Eval(v.Get("type").Tokens)
		return kind&linuxdefs.Known("DRM_MODE_TYPE_PREFERRED") != 0
	})
	if preferred > 0 {
		modes = slices.Concat(modes[preferred:preferred+1], modes[:preferred], modes[preferred+1:])
	}
	d.severalModes = len(modes) > 1
	for _, v := range modes {
		d.readMode(v)
	}
}

// countedModes is modesOf as far as num_modes and num_timings go.
func (s *structure) countedModes() (modes []*cparse.Value) {
	for _, m := range s.value.Members {
		own := modesAt(s.file, m.Value)
		if m.Name == "" || own == nil && m.Name != "modes" && m.Name != "timings" {
			continue
		}
		s.take(m.Name)
		switch count, counted := s.optional("num_"+m.Name, maxCount); {
		case own == nil && describe(m.Value) != "NULL":
			s.partial = s.partial || s.failure == nil
			s.fail(m.At, "its %s, %.40s, are not in the text", m.Name, describe(m.Value)).
				remedy("copy them too")
		case count > int64(len(own)):
			s.fail(m.At, "num_%s is %d, but the text has %d", m.Name, count, len(own)).
				remedy("correct it")
		case counted && count > 0:
			own = own[:count]
		case s.value.Type.Name == "panel_desc" && strings.HasSuffix(m.Name, "s") && s.value.Whole():
			s.warn(m.At, "num_%s is missing or 0, so Linux offers none of the %s; they are imported all the same",
				m.Name, m.Name)
			s.marks.asWritten("num_"+m.Name, "missing or 0", cmp.Or(s.value.Get("num_"+m.Name), m.Value).At)
		}
		if len(modes) <= maxModes {
			modes = append(modes, own...)
		}
	}
	return modes
}

// describePanel reads the members that struct panel_desc has, and those that other
// drivers have for the same things.
func (s *structure) describePanel() {
	const mostBits = 16
	// A fragment may give the size by position.
	if size := s.value.Get("size"); size.Braced() && size.Element(0) != nil && size.Element(1) != nil {
		named := &cparse.Value{At: size.At}
		named.Set("width", size.Element(0))
		named.Set("height", size.Element(1))
		s.value = s.value.Copy()
		s.value.Set("size", named)
	}
	s.size("size.width", "size.height")
	s.size("width_mm", "height_mm")
	if bits, _ := s.optional("bpc", mostBits, "panel.bits_per_color"); bits > 0 {
		s.Bits = int(bits)
	}
	s.connector()
	s.busFormat()
	s.busFlags()
	s.delays()
}

func (s *structure) connector() {
	code, _ := s.optional("connector_type", maxCount, "interface.type")
	for _, bus := range panel.Buses() {
		if traits := bus.Traits(); int64(traits.Connector) == code && !traits.Untimed {
			s.Interface.Type = bus
			return
		}
	}
	s.used["connector_type"] = false
}

func (s *structure) busFormat() {
	code, _ := s.optional("bus_format", math.MaxUint32)
	if code == 0 {
		return
	}
	mapping := panel.MappingOfBusCode(int(code))
	// The format of a DSI or eDP panel names a depth, and no wires.
	if wired := s.Interface.Type.Traits().SyncWires; mapping != 0 && !wired {
		s.Bits = cmp.Or(s.Bits, mapping.Depth())
		if s.Bits == mapping.Depth() {
			return
		}
	} else if mapping != 0 {
		s.take("bus_format", "interface.data_mapping")
		s.Interface.Mapping = mapping
		if mapping.Bus() == panel.LVDS || s.Interface.Type == 0 {
			s.Interface.Type = cmp.Or(s.Interface.Type, mapping.Bus())
		}
		return
	}
	v := s.value.Get("bus_format")
	name, _ := linuxdefs.NameOf("MEDIA_BUS_FMT_", code)
	s.leaveOut("bus_format", cmp.Or(name, describe(v)), v.At)
	if mapping == 0 {
		s.UnknownMapping = cmp.Or(name, fmt.Sprintf("%#x", code))
	}
}

// busFlags applies to every mode. They outrank a timing's flags, as they are what the host is told.
func (s *structure) busFlags() {
	flags := s.flags("bus_flags", "DRM_BUS_FLAG_")
	de := flags.polarity("DE_HIGH", "DE_LOW", "mode.0.de_polarity")
	data := flags.edge("PIXDATA_DRIVE", "mode.0.sample_edge")
	sync := flags.edge("SYNC_DRIVE", "mode.0.sync_sample_edge")
	if mirror, stated := flags.either("DATA_LSB_TO_MSB", "DATA_MSB_TO_LSB", "interface.data_mirror"); stated {
		s.Interface.Mirror = mirror
	} else if s.Interface.Type == panel.LVDS && flags.whole {
		s.Places["interface.data_mirror"] = source.Place{Name: "bus_flags", File: s.value.At.File(), Line: s.value.Line()}
	}
	flags.leaveRest()
	for i := range s.Modes {
		m := &s.Modes[i].Mode
		m.DE = prevailing(s, "DE polarity", de, m.DE)
		m.SampleEdge = prevailing(s, "sample edge", data, m.SampleEdge)
		m.SyncEdge = prevailing(s, "sync edge", sync, m.SyncEdge)
		if m.SyncEdge == m.SampleEdge {
			m.SyncEdge = 0
		}
	}
}

func prevailing[T timing.Polarity | timing.Edge](s *structure, what string, ofBus, ofTiming T) T {
	if ofBus != 0 && ofTiming != 0 && ofBus != ofTiming {
		const message = "the %s is %v by bus_flags and %v by the timing's flags; " +
			"the first is taken, since that is what Linux tells the host"
		s.warn(s.value.Get("bus_flags").At, message, what, ofBus, ofTiming)
	}
	return cmp.Or(ofBus, ofTiming)
}

// delays reads those of panel-simple.c and panel-edp.c, which are in milliseconds.
func (s *structure) delays() {
	const microsecondsPerMillisecond = 1000
	power := &s.Power
	for _, delay := range []struct {
		member, key string
		column      **unit.Microseconds
	}{
		{"prepare", "supply_to_video_ms", &power.SupplyToVideo.Min},
		{"enable", "video_to_backlight_on_ms", &power.VideoToBacklight.Min},
		{"disable", "backlight_off_to_video_off_ms", &power.BacklightToVideo.Min},
		{"unprepare", "supply_off_ms", &power.Off.Min},
		{"hpd_absent", "supply_to_hpd_ms", &power.SupplyToHPD.Max},
		{"hpd_reliable", "supply_to_hpd_reliable_ms", &power.HPDReliable.Min},
	} {
		if ms, _ := s.optional("delay."+delay.member, maxCount, "power."+delay.key); ms > 0 {
			*delay.column = unit.Ptr(unit.Microseconds(ms) * microsecondsPerMillisecond)
		}
	}
}

// dsiLink reads the settings of struct panel_desc_dsi or struct mipi_dsi_device.
func (s *structure) dsiLink(flagsMember string) {
	const mostLanes, lastFormat = 8, 3
	s.Interface.Type = panel.DSI
	if lanes, ok := s.optional("lanes", mostLanes, "interface.lanes"); ok {
		s.Interface.Lanes = int(lanes)
	}
	isZero := s.value.Get("format") == nil && s.value.Whole()
	if format, ok := s.optional("format", lastFormat, "dsi.pixel_format"); ok || isZero {
		s.DSI.Format = panel.PixelRGB888 + panel.PixelFormat(format)
	}
	if flags := s.flags(flagsMember, "MIPI_DSI_"); flags.whole {
		s.take(flagsMember, "dsi.mode", "dsi.flags")
		flags.bits = int64(s.DSI.SetModeFlags(int(flags.bits)))
		flags.leaveRest()
	}
	if rate, ok := s.optional("hs_rate", math.MaxInt64, "dsi.max_lane_rate_mbps"); ok {
		s.DSI.MaxLaneRate = unit.BitsPerSecond(rate)
	}
}

// boardEntry reads U-Boot's struct display_info_t, less its mode.
func (s *structure) boardEntry() {
	// RGB24 is also what feeds a bridge that sends 18 bits, so it says nothing of the panel.
	if format := s.value.Get("pixfmt"); format != nil && strings.HasSuffix(describe(format), "666") {
		s.take("pixfmt", "panel.bits_per_color")
		s.Bits = 6
	}
	for _, member := range []string{"bus", "addr", "di", "detect", "enable"} {
		if v := s.take(member); v != nil && describe(v) != "NULL" && describe(v) != "0" {
			s.leaveValue(member, source.TopicWiring, v)
		}
	}
}

// readDescriptor reads a descriptor from its text alone, with its modes.
func (d *draft) readDescriptor(v *cparse.Value) {
	outer := d.open(v)
	s := outer
	if inner := v.Get("desc"); inner.Braced() {
		s = d.open(outer.take("desc"))
	}
	if v.Get("pixfmt") != nil {
		d.Origin = "a display_info_t"
		s.boardEntry()
	} else if v.Get("bpc") != nil || v.Get("bus_flags") != nil || strings.Contains(v.Type.Name, "panel") {
		d.Origin = "a panel's descriptor in C"
		d.Scope |= panel.HasDevice
	}
	d.readModes(s.countedModes())
	if len(d.Modes) == 0 {
		d.partial = d.partial || d.failure == nil
		d.fail(v.At, "panelgen found no mode in its descriptor").
			remedy("import the panel's EDID or the board's tree, or copy the mode too")
	}
	if v.Get("lanes") != nil && v.Get("flags") != nil {
		outer.dsiLink("flags")
	}
	s.describePanel()
	d.Entry = d.entryOf(v)
	s.leaveRest("name")
	if outer != s {
		outer.leaveRest()
	}
	if v.Partial {
		d.report(v.At, diag.Note, source.RuleCut, "the text has only part of the descriptor")
	}
}
