package ctable

import (
	"cmp"
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// modeReader returns the function that reads a value as a mode, or nil if it is none. It
// goes by the members, since a fragment has no type and drivers have copies of the types.
func modeReader(v *cparse.Value) func(*structure) {
	has := func(members ...string) (count int) {
		for _, member := range members {
			if v.Get(member) != nil {
				count++
			}
		}
		return count
	}
	switch {
	case !v.Braced() || isEmpty(v):
		return nil
	case has("hdisplay", "vdisplay") > 0 && has("hsync_start", "hsync_end", "htotal", "vsync_start", "vsync_end", "vtotal") > 0,
		has("clock", "hdisplay") == 2 && v.Type.Name == "drm_display_mode":
		return (*structure).drmMode
	case has("hactive", "vactive") > 0 && has("hfront_porch", "hback_porch", "vfront_porch", "vback_porch") > 0:
		return (*structure).videomode
	case has("xres", "yres") > 0 && has("left_margin", "right_margin", "upper_margin", "lower_margin") > 0:
		return (*structure).framebufferMode
	}
	return nil
}

// isEmpty knows the row of zeros that ends a table or holds a place in it.
func isEmpty(v *cparse.Value) bool {
	for _, m := range v.Members {
		if len(m.Tokens) != 1 || !m.Tokens[0].IsAny("0", "NULL") {
			return false
		}
	}
	return true
}

func (d *draft) readMode(v *cparse.Value) {
	d.initialisers = append(d.initialisers, v)
	modeReader(v)(d.open(v))
	if v.Partial && d.failure == nil {
		const message = "the text has only part of the structure; the timing is whole, but flags may be missing"
		d.report(v.At, diag.Note, source.RuleCut, message)
	}
}

// drmMode reads Linux's struct drm_display_mode.
func (s *structure) drmMode() {
	s.Origin = cmp.Or(s.Origin, "a drm_display_mode")
	s.ClockStep = unit.KHz
	var m panel.Mode
	m.Clock = unit.Hertz(s.number("clock", math.MaxInt32, s.modeKey("clock_mhz"))) * unit.KHz
	m.H = s.positions("h")
	m.V = s.positions("v")
	flags := s.flags("flags", "DRM_MODE_FLAG_")
	m.H.Polarity = flags.polarity("PHSYNC", "NHSYNC", s.modeKey("h.polarity"))
	m.V.Polarity = flags.polarity("PVSYNC", "NVSYNC", s.modeKey("v.polarity"))
	m.Interlaced = flags.has("INTERLACE")
	flags.refuse("DBLSCAN", "DBLCLK")
	if scans, _ := s.optional("vscan", maxCount); scans > 1 {
		s.fail(s.value.Get("vscan").At, "vscan repeats lines, which a spec cannot say").
			remedy("write the mode as it is on the wire")
	} else {
		s.used["vscan"] = false
	}
	flags.leaveRest()
	s.statedRefresh(&m, "vrefresh")
	s.size("width_mm", "height_mm")
	s.leaveRest("name", "type")
	s.addMode(m, s.value.At)
}

func (s *structure) positions(axis string) timing.Axis {
	active := s.count(axis+"display", axis+".active")
	start := s.count(axis+"sync_start", axis+".front_porch")
	end := s.count(axis+"sync_end", axis+".sync")
	total := s.count(axis+"total", axis+".back_porch")
	if total == 0 {
		s.fail(s.value.At, "panelgen found no %stotal in the mode", axis).
			remedy("if code fills it in, copy the numbers here")
	}
	return timing.Axis{Active: active, FrontPorch: start - active, Sync: end - start, BackPorch: total - end}
}

func (s *structure) statedRefresh(m *panel.Mode, member string) {
	if hertz, _ := s.optional(member, maxCount, s.modeKey("refresh_hz")); hertz > 0 {
		m.StatedRefresh = unit.Ptr(unit.Millihertz(hertz) * unit.Hz)
	}
}

// size reads the active area from two members in millimetres. One alone is left out.
func (s *structure) size(widthMember, heightMember string) {
	width, _ := s.optional(widthMember, maxCount)
	height, _ := s.optional(heightMember, maxCount)
	if width > 0 && height > 0 {
		s.take(widthMember, "panel.active_area_mm")
	}
	s.setSize(width, height, func() {
		s.used[widthMember] = false
		s.used[heightMember] = false
	})
}

// videomode reads struct videomode, and struct display_timing, which has a range for each number.
func (s *structure) videomode() {
	s.Scope |= panel.HasDevice
	if s.value.Get("hactive").Braced() {
		s.Origin = cmp.Or(s.Origin, "a display_timing")
	}
	s.Origin = cmp.Or(s.Origin, "a videomode")
	var m panel.Mode
	var t timing.Table
	m.Clock = ranged(s, "pixelclock", int64(maxClock), "clock_mhz", &t.Clock.Range)
	m.H = s.rangedAxis("h", &t.HActive.Range, &t.HFrontPorch.Range, &t.HSync.Range, &t.HBackPorch.Range)
	m.V = s.rangedAxis("v", &t.VActive, &t.VFrontPorch, &t.VSync, &t.VBackPorch)
	// A spec has one table of limits, so it keeps none if there are several timings.
	if len(s.Modes) == 0 {
		s.Timing = t
	} else {
		s.Timing = timing.Table{}
	}
	flags := s.flags("flags", "DISPLAY_FLAGS_")
	m.H.Polarity = flags.polarity("HSYNC_HIGH", "HSYNC_LOW", s.modeKey("h.polarity"))
	m.V.Polarity = flags.polarity("VSYNC_HIGH", "VSYNC_LOW", s.modeKey("v.polarity"))
	m.DE = flags.polarity("DE_HIGH", "DE_LOW", s.modeKey("de_polarity"))
	m.SampleEdge = flags.edge("PIXDATA", s.modeKey("sample_edge"))
	if edge := flags.edge("SYNC", s.modeKey("sync_sample_edge")); edge != m.SampleEdge {
		m.SyncEdge = edge
	}
	m.Interlaced = flags.has("INTERLACED")
	flags.refuse("DOUBLESCAN", "DOUBLECLK")
	flags.leaveRest()
	s.leaveRest()
	s.addMode(m, s.value.At)
}

func (s *structure) rangedAxis(axis string, active, front, sync, back *unit.Range[int]) timing.Axis {
	return timing.Axis{
		Active:     ranged(s, axis+"active", maxCount, axis+".active", active),
		FrontPorch: ranged(s, axis+"front_porch", maxCount, axis+".front_porch", front),
		Sync:       ranged(s, axis+"sync_len", maxCount, axis+".sync", sync),
		BackPorch:  ranged(s, axis+"back_porch", maxCount, axis+".back_porch", back),
	}
}

// ranged returns the typical value of a number or of a struct timing_entry, and puts
// the limits of the latter into row.
func ranged[T unit.Integer](s *structure, member string, most int64, part string, row *unit.Range[T]) T {
	key := s.modeKey(part)
	entry := s.value.Get(member)
	if !entry.Braced() {
		if entry != nil && entry.Type.Name == "timing_entry" {
			s.fail(entry.At, "%s has one number, which C takes for the minimum and leaves the typical value 0", member).
				remedy("write { min, typ, max }")
		}
		return T(s.number(member, most, key))
	}
	s.take(member, key)
	if columnOf(entry, "typ") == nil {
		s.partial = s.partial || entry.Partial
		s.fail(entry.At, "panelgen found no typical value in %s", member).
			remedy("write { min, typ, max }")
	}
	column := func(name string) T {
		v := columnOf(entry, name)
		if v == nil {
			return 0
		}
		n, err := s.evaluate(v, most)
		if err != nil {
			s.failOn(v.At, member, err)
		}
		return T(n)
	}
	low, typical, high := column("min"), column("typ"), column("max")
	// U-Boot's drivers give only the typical column.
	hasRange := (low != typical || high != typical) && (low != 0 || high != 0)
	if hasRange {
		*row = unit.Range[T]{Min: &low, Typ: &typical}
	}
	if hasRange && columnOf(entry, "max") != nil {
		row.Max = &high
	}
	s.markValue(kept, columnOf(entry, "typ"))
	for _, limit := range []string{"min", "max"} {
		if v := columnOf(entry, limit); v != nil && hasRange && s.severalModes {
			s.leaveValue(member+"."+limit, source.TopicOther, v)
		} else {
			s.markValue(kept, v)
		}
	}
	return typical
}

// columnOf returns the "min", "typ" or "max" of a struct timing_entry, or nil. A fragment has no type to name them.
func columnOf(entry *cparse.Value, name string) *cparse.Value {
	if entry == nil {
		return nil
	}
	return cmp.Or(entry.Element(slices.Index([]string{"min", "typ", "max"}, name)), entry.Get(name))
}
