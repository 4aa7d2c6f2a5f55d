package ctable

import (
	"cmp"
	"math"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// framebufferMode reads struct fb_videomode, and its kin with the same members:
// fb_var_screeninfo and U-Boot's ctfb_res_modes.
func (s *structure) framebufferMode() {
	s.Origin = cmp.Or(s.Origin, "an fb_videomode")
	var m panel.Mode
	m.H = timing.Axis{
		Active: s.count("xres", "h.active"), FrontPorch: s.count("right_margin", "h.front_porch"),
		Sync: s.count("hsync_len", "h.sync"), BackPorch: s.count("left_margin", "h.back_porch"),
	}
	m.V = timing.Axis{
		Active: s.count("yres", "v.active"), FrontPorch: s.count("lower_margin", "v.front_porch"),
		Sync: s.count("vsync_len", "v.sync"), BackPorch: s.count("upper_margin", "v.back_porch"),
	}
	s.framebufferSignals(&m)
	s.statedRefresh(&m, "refresh")
	s.framebufferClock(&m)
	s.size("width", "height")
	s.leaveRest("name", "flag")
	s.addMode(m, s.value.At)
}

func (s *structure) framebufferSignals(m *panel.Mode) {
	sync := s.flags("sync", "FB_SYNC_")
	polarity := func(flag, part string) timing.Polarity {
		if high := sync.has(flag); high || sync.whole {
			s.take("sync", s.modeKey(part))
			return timing.PolarityOf(high)
		}
		return 0
	}
	m.H.Polarity = polarity("HOR_HIGH_ACT", "h.polarity")
	m.V.Polarity = polarity("VERT_HIGH_ACT", "v.polarity")
	// These two are NXP's. Other drivers use the bits for other things, under other names.
	if sync.has("OE_LOW_ACT", s.modeKey("de_polarity")) {
		m.DE = timing.Negative
	}
	if sync.has("CLK_LAT_FALL", s.modeKey("sample_edge")) {
		m.SampleEdge = timing.Falling
	}
	sync.leaveRest()
	// barebox has the rest in a word of its own.
	display := s.flags("display_flags", "DISPLAY_FLAGS_")
	m.DE = cmp.Or(display.polarity("DE_HIGH", "DE_LOW", s.modeKey("de_polarity")), m.DE)
	m.SampleEdge = cmp.Or(display.edge("PIXDATA", s.modeKey("sample_edge")), m.SampleEdge)
	display.leaveRest()
	scan := s.flags("vmode", "FB_VMODE_")
	m.Interlaced = scan.has("INTERLACED")
	scan.refuse("DOUBLE")
	scan.leaveRest()
}

func (s *structure) framebufferClock(m *panel.Mode) {
	const member = "pixclock"
	key := s.modeKey("clock_mhz")
	if kilohertz, _ := s.optional("pixclock_khz", math.MaxInt32, key); kilohertz > 0 {
		m.Clock = unit.Hertz(kilohertz) * unit.KHz
		s.ClockStep = unit.KHz
		// The period says the same again, unless it is another clock's.
		period, _ := s.optional(member, math.MaxUint32)
		s.used[member] = period == m.Clock.Picoseconds()
		return
	}
	if wrapped := s.value.Get(member); wrapped.Braced() && len(wrapped.Members) == 1 { // barebox's picoseconds_t
		s.value = s.value.Copy()
		s.value.Set(member, wrapped.Members[0].Value)
	}
	if s.value.Get(member) == nil && s.clockByName(m) {
		return
	}
	period := s.number(member, math.MaxUint32, key)
	switch {
	case period > 0:
		m.Clock = unit.OfPicoseconds(period)
		s.ClockInPicoseconds = true
		s.note(s.value.Get(member).At, "the period of %d ps is a rounded figure; it gives %s", period, m.Clock)
	case m.StatedRefresh != nil && !m.Interlaced:
		s.clockFromRefresh(m, s.value.At)
	}
}

// clockByName reads a vendor's own member for the clock, such as pixclock_f, and reports whether there is one.
func (s *structure) clockByName(m *panel.Mode) bool {
	for _, member := range s.value.Members {
		meaning, _ := meaningOf(member.Name)
		if member.Braced() || (meaning.role != clockRole || meaning.vague) && !strings.HasPrefix(member.Name, "pixclock_f") {
			continue
		}
		m.Clock = s.clockOf(named{name: member.Name, meaning: meaning, Value: member.Value}, m.Mode)
		if m.Clock != 0 {
			s.take(member.Name, s.modeKey("clock_mhz"))
			return true
		}
	}
	return false
}
