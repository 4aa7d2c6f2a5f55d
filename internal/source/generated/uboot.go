package generated

import (
	"math"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// boardFlags is the parameter of the macro for a struct fb_videomode.
const boardFlags = "board_sync"

// ubootHeader reads the header of the target u-boot, which has one mode in two structs.
func (r *reader) ubootHeader(top *value, _ *cText) {
	r.Form = &source.Form{Narrow: narrowToUBoot, Exact: true}
	members := r.open(r.require(top, "DISPLAY_TIMING"))
	var m panel.Mode
	t := &r.Timing
	m.Clock = triple(r, r.require(members, "pixelclock"), maxClock, "clock_mhz", &t.Clock.Range)
	m.H = r.ubootAxis(members, "h", &t.HActive.Range, &t.HFrontPorch.Range, &t.HSync.Range, &t.HBackPorch.Range)
	m.V = r.ubootAxis(members, "v", &t.VActive, &t.VFrontPorch, &t.VSync, &t.VBackPorch)
	if flags := members.get("flags"); flags != nil {
		r.displayFlags(&m.Mode, flags)
	}
	r.Modes = []panel.Mode{m}
	if m.Clock == 0 {
		r.fail(top.line, "panelgen found no pixel clock in DISPLAY_TIMING")
		return
	}
	r.checkVideomode(r.open(top.get("FB_VIDEOMODE")), m.Mode)
}

func (r *reader) ubootAxis(members *value, axis string, active, front, sync, back *unit.Range[int]) timing.Axis {
	return timing.Axis{
		Active:     triple(r, r.require(members, axis+"active"), maxCount, axis+".active", active),
		FrontPorch: triple(r, r.require(members, axis+"front_porch"), maxCount, axis+".front_porch", front),
		Sync:       triple(r, r.require(members, axis+"sync_len"), maxCount, axis+".sync", sync),
		BackPorch:  triple(r, r.require(members, axis+"back_porch"), maxCount, axis+".back_porch", back),
	}
}

// triple returns the typical value of a struct timing_entry, and puts its range, if it has one, into row.
func triple[T unit.Integer](r *reader, entry *value, most int64, part string, row *unit.Range[T]) T {
	const columns = 3
	items := r.items(entry, modeKey(0, part))
	if len(items) != columns {
		if entry != nil {
			r.fail(entry.line, "%s is not { min, typ, max }", entry.name)
		}
		return 0
	}
	stated := timing.Triple[T]{Min: T(r.number(items[0], most)), Typ: T(r.number(items[1], most)), Max: T(r.number(items[2], most))}
	*row = rangeOf(stated)
	return stated.Typ
}

// rangeOf returns no range for three equal numbers.
func rangeOf[T unit.Integer](t timing.Triple[T]) unit.Range[T] {
	if t.Min == t.Typ && t.Max == t.Typ {
		return unit.Range[T]{}
	}
	return unit.Range[T]{Min: &t.Min, Typ: &t.Typ, Max: &t.Max}
}

// narrowToUBoot returns the first mode, with the ranges in which each of its numbers may move alone.
func narrowToUBoot(p *panel.Panel) *panel.Panel {
	held := panel.New()
	if len(p.Modes) == 0 {
		return held
	}
	m := p.Modes[0].WithoutBorders()
	envelope := p.Limits().Envelope(m)
	envelope.Clock.Max = min(envelope.Clock.Max, math.MaxUint32)
	m.SyncEdge = 0
	held.Modes = []panel.Mode{{Mode: m}}
	t := &held.Timing
	t.Clock.Range = writtenRange(envelope.Clock, p.Timing.Clock.Range)
	rows := [2][3]*unit.Range[int]{
		{&t.HFrontPorch.Range, &t.HSync.Range, &t.HBackPorch.Range},
		{&t.VFrontPorch, &t.VSync, &t.VBackPorch},
	}
	for axis, stated := range p.Timing.Axes() {
		for part, row := range rows[axis] {
			*row = writtenRange(envelope.Parts[axis][part], stated.Parts[part])
		}
	}
	return held
}

// writtenRange is the envelope's, unless the spec's columns are out of order. The header then has those.
func writtenRange[T unit.Integer](envelope timing.Triple[T], row unit.Range[T]) unit.Range[T] {
	typical := envelope.Typ
	stated := timing.Triple[T]{Min: unit.Or(row.Min, typical), Typ: typical, Max: unit.Or(row.Max, typical)}
	if row.Typ != nil && *row.Typ == typical && (stated.Min > typical || stated.Max < typical) {
		return rangeOf(stated)
	}
	return rangeOf(envelope)
}

func (r *reader) displayFlags(m *timing.Mode, flags *value) {
	left := r.number(flags, math.MaxUint32, "mode.0.h.polarity", "mode.0.v.polarity", "mode.0.de_polarity", "mode.0.sample_edge")
	take := func(name string) bool {
		bit := left & linuxdefs.Known("DISPLAY_FLAGS_"+name)
		left &^= bit
		return bit != 0
	}
	polarity := func(signal string) timing.Polarity {
		switch {
		case take(signal + "_HIGH"):
			return timing.Positive
		case take(signal + "_LOW"):
			return timing.Negative
		}
		return 0
	}
	m.H.Polarity = polarity("HSYNC")
	m.V.Polarity = polarity("VSYNC")
	m.DE = polarity("DE")
	// The flags name the edge on which the host drives.
	switch {
	case take("PIXDATA_POSEDGE"):
		m.SampleEdge = timing.Falling
	case take("PIXDATA_NEGEDGE"):
		m.SampleEdge = timing.Rising
	}
	if left != 0 {
		r.fail(flags.line, "the flags have the bits %#x, which contradict others or are not written by panelgen", left)
	}
}

// checkVideomode holds the struct fb_videomode against the mode.
func (r *reader) checkVideomode(members *value, m timing.Mode) {
	var sync int64
	for _, flag := range []struct {
		name  string
		isSet bool
	}{
		{"HOR_HIGH_ACT", m.H.Polarity == timing.Positive},
		{"VERT_HIGH_ACT", m.V.Polarity == timing.Positive},
		{"OE_LOW_ACT", m.DE == timing.Negative},
		{"CLK_LAT_FALL", m.SampleEdge == timing.Falling},
	} {
		if flag.isSet {
			sync |= linuxdefs.Known("FB_SYNC_" + flag.name)
		}
	}
	r.text(members.get("name"))
	restates(r, r.require(members, "xres"), m.H.Active)
	restates(r, r.require(members, "right_margin"), m.H.FrontPorch)
	restates(r, r.require(members, "hsync_len"), m.H.Sync)
	restates(r, r.require(members, "left_margin"), m.H.BackPorch)
	restates(r, r.require(members, "yres"), m.V.Active)
	restates(r, r.require(members, "lower_margin"), m.V.FrontPorch)
	restates(r, r.require(members, "vsync_len"), m.V.Sync)
	restates(r, r.require(members, "upper_margin"), m.V.BackPorch)
	restates(r, r.require(members, "pixclock"), m.Clock.Picoseconds())
	restates(r, r.require(members, "refresh"), unit.Div(m.Refresh(), unit.Hz))
	restates(r, r.require(members, "sync"), sync)
	if flags := members.get("sync"); flags != nil {
		r.Ledger.Blur(flags.spans...) // a board's flag may repeat one of the mode's
	}
	restates(r, members.get("vmode"), linuxdefs.Known("FB_VMODE_NONINTERLACED"))
}
