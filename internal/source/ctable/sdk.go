package ctable

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
)

// signals reads polarities and edges from constants whose names leave no doubt, as in NXP's
// SDK and ST's HAL. It reports whether it understood all of the value.
func (d *draft) signals(m *timing.Mode, n named) bool {
	all := !n.Braced()
	for _, term := range terms(n.Value) {
		name := strings.ToLower(cpp.Join(term))
		has := func(suffixes ...string) bool {
			return slices.ContainsFunc(suffixes, func(suffix string) bool { return len(term) == 1 && strings.HasSuffix(name, suffix) })
		}
		polarity := timing.PolarityOf(has("high", "_ah"))
		var part string
		switch {
		case has("hsyncactivelow", "hsyncactivehigh", "hspolarity_al", "hspolarity_ah"):
			m.H.Polarity, part = polarity, "h.polarity"
		case has("vsyncactivelow", "vsyncactivehigh", "vspolarity_al", "vspolarity_ah"):
			m.V.Polarity, part = polarity, "v.polarity"
		case has("dataenableactivelow", "dataenableactivehigh"):
			m.DE, part = polarity, "de_polarity"
		case has("drivedataonrisingclkedge", "drivedataonfallingclkedge"):
			m.SampleEdge, part = sampleEdge(has("risingclkedge")), "sample_edge"
		default:
			all = false
			continue
		}
		d.Places[d.modeKey(part)] = source.Place{Name: n.name, File: n.At.File(), Line: n.Line()}
	}
	return all
}

// espTiming reads the rest of ESP-IDF's esp_lcd_rgb_timing_t or esp_lcd_video_timing_t.
func (s *structure) espTiming(config *cparse.Value) {
	s.Origin = "an ESP-IDF timing"
	if s.value.Get("pclk_hz") == nil || len(s.Modes) == 0 {
		return
	}
	s.Interface.Type = panel.DPI
	// A flag names the idle level, so a sync that idles low is active high.
	flag := func(name, part string) (set, known bool) {
		member := "flags." + name
		if flat := "flags_" + name; s.value.Get(flat) != nil { // ESP32_Display_Panel
			member = flat
		}
		value, stated := s.optional(member, 1, "mode.0."+part)
		flags := s.value.Get("flags")
		absent := s.value.Get(member) == nil && (flags == nil && s.value.Whole() || flags.Braced() && flags.Whole())
		return value == 1, stated || absent
	}
	m := &s.Modes[0].Mode
	if idleLow, known := flag("hsync_idle_low", "h.polarity"); known {
		m.H.Polarity = timing.PolarityOf(idleLow)
	}
	if idleLow, known := flag("vsync_idle_low", "v.polarity"); known {
		m.V.Polarity = timing.PolarityOf(idleLow)
	}
	if idleHigh, known := flag("de_idle_high", "de_polarity"); known {
		m.DE = timing.PolarityOf(!idleHigh)
	}
	if drivesOnFalling, known := flag("pclk_active_neg", "sample_edge"); known {
		m.SampleEdge = sampleEdge(!drivesOnFalling)
	}
	if width := config.Get("data_width"); width != nil {
		s.LeftOut = append(s.LeftOut, source.Property{Name: "data_width", Value: describe(width), Line: width.Line(), Wiring: true})
	}
}

// ltdcMode reads the LTDC_InitTypeDef of ST's HAL, which holds running sums less one.
func (s *structure) ltdcMode() {
	s.Origin = "an STM32 LTDC configuration"
	axis := func(name, sync, back, active, total string) timing.Axis {
		syncEnd, backEnd := s.count(sync, name+".sync"), s.count(back, name+".back_porch")
		activeEnd, frontEnd := s.count(active, name+".active"), s.count(total, name+".front_porch")
		if syncEnd > backEnd || backEnd > activeEnd {
			s.fail(s.value.At, "%s, %s and %s must rise; correct them", sync, back, active)
		}
		return timing.Axis{Sync: syncEnd + 1, BackPorch: backEnd - syncEnd, Active: activeEnd - backEnd, FrontPorch: frontEnd - activeEnd}
	}
	var m panel.Mode
	m.H = axis("h", "HorizontalSync", "AccumulatedHBP", "AccumulatedActiveW", "TotalWidth")
	m.V = axis("v", "VerticalSync", "AccumulatedVBP", "AccumulatedActiveH", "TotalHeigh")
	// DEPolarity is left out: that of the HAL is not the level on the pin.
	for _, member := range []string{"HSPolarity", "VSPolarity"} {
		if v := s.value.Get(member); v != nil {
			s.used[member] = s.signals(&m.Mode, named{name: member, Value: v})
		}
	}
	s.leaveRest("Backcolor")
	s.clockFromRefresh(&m, s.value.At)
	s.addMode(m, s.value.At)
}

// readConstructors reads Arduino_GFX, where the bus has the porches and the next display the size.
func (r *reader) readConstructors() {
	const pins = 20
	parameters := strings.Fields("hsync_polarity hsync_front_porch hsync_pulse_width hsync_back_porch vsync_polarity vsync_front_porch vsync_pulse_width vsync_back_porch pclk_active_neg pclk_hz")
	var bus []*cparse.Value
	for i, t := range r.file.Tokens {
		switch {
		case t.File() != "" || len(r.drafts) > maxPanels || i == 0 || !r.file.Tokens[i-1].Is("new"):
		case t.Is("Arduino_ESP32RGBPanel"):
			bus = r.file.Arguments(i + 1)
		case t.Is("Arduino_RGB_Display") && len(bus) >= pins+len(parameters)-2:
			members := &cparse.Value{At: bus[pins].At, Partial: true}
			for j, v := range bus[pins:min(len(bus), pins+len(parameters))] {
				members.Set(parameters[j], v)
			}
			if size := r.file.Arguments(i + 1); len(size) >= 2 {
				members.Set("h_res", size[0])
				members.Set("v_res", size[1])
			}
			r.add(r.arduinoPanel(members), false)
			bus = nil
		}
	}
}

func (r *reader) arduinoPanel(members *cparse.Value) *draft {
	d := newDraft(r.file, "", members.At)
	if d.Origin, d.Interface.Type = "an Arduino_GFX panel", panel.DPI; d.taken != nil {
		d.Label = strings.Trim(strings.TrimPrefix(d.taken.Condition, "defined"), "()")
	}
	s, pool := d.open(members), namesIn(members, "")
	anchor := pool[slices.IndexFunc(pool, func(n named) bool { return n.role == "h.back_porch" })]
	(&namedSet{draft: d, anchor: anchor, pool: pool, used: s.used}).read()
	if drivesOnFalling, ok := s.optional("pclk_active_neg", 1, "mode.0.sample_edge"); ok {
		d.Modes[0].SampleEdge = sampleEdge(drivesOnFalling == 0)
	}
	// The library turns a polarity of 1 into a sync that idles high.
	for i, axis := range []*timing.Axis{&d.Modes[0].H, &d.Modes[0].V} {
		if idlesHigh, ok := s.optional(timing.AxisKeys[i]+"sync_polarity", 1, "mode.0."+timing.AxisKeys[i]+".polarity"); ok {
			axis.Polarity = timing.PolarityOf(idlesHigh == 0)
		}
	}
	s.leaveRest()
	return d
}
