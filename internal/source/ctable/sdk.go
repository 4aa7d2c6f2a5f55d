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
			return len(term) == 1 && slices.ContainsFunc(suffixes, func(suffix string) bool {
				return strings.HasSuffix(name, suffix)
			})
		}
		polarity := timing.PolarityOf(has("high", "_ah"))
		var part string
		switch {
		case has("hsyncactivelow", "hsyncactivehigh", "hspolarity_al", "hspolarity_ah"):
			m.H.Polarity = polarity
			part = "h.polarity"
		case has("vsyncactivelow", "vsyncactivehigh", "vspolarity_al", "vspolarity_ah"):
			m.V.Polarity = polarity
			part = "v.polarity"
		case has("dataenableactivelow", "dataenableactivehigh"):
			m.DE = polarity
			part = "de_polarity"
		case has("drivedataonrisingclkedge", "drivedataonfallingclkedge"):
			m.SampleEdge = sampleEdge(has("risingclkedge"))
			part = "sample_edge"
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
	// The flag names the edge on which the panel samples, as lcd_ll_set_pixel_clock_edge says.
	if drivesOnRising, known := flag("pclk_active_neg", "sample_edge"); known {
		m.SampleEdge = sampleEdge(drivesOnRising)
	}
	if width := config.Get("data_width"); width != nil {
		s.leaveValue("data_width", source.TopicWiring, width)
	}
}

// ltdcMode reads the LTDC_InitTypeDef of ST's HAL, which holds running sums less one.
func (s *structure) ltdcMode() {
	s.Origin = "an STM32 LTDC configuration"
	axis := func(name, sync, back, active, total string) timing.Axis {
		syncEnd := s.count(sync, name+".sync")
		backEnd := s.count(back, name+".back_porch")
		activeEnd := s.count(active, name+".active")
		frontEnd := s.count(total, name+".front_porch")
		if syncEnd > backEnd || backEnd > activeEnd {
			s.fail(s.value.At, "%s, %s and %s must rise", sync, back, active).
				remedy("correct them")
		}
		return timing.Axis{
			Sync: syncEnd + 1, BackPorch: backEnd - syncEnd,
			Active: activeEnd - backEnd, FrontPorch: frontEnd - activeEnd,
		}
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
	s.used["Backcolor"] = true // it is reported as code
	s.leaveRest()
	s.clockFromRefresh(&m, s.value.At)
	s.addMode(m, s.value.At)
}

// readConstructors reads Arduino_GFX, where the bus has the porches and the next display the size.
func (r *reader) readConstructors() {
	const pins, optional = 20, 2 // arguments before the parameters, and parameters at the end that may be missing
	parameters := strings.Fields("hsync_polarity hsync_front_porch hsync_pulse_width hsync_back_porch " +
		"vsync_polarity vsync_front_porch vsync_pulse_width vsync_back_porch pclk_active_neg pclk_hz")
	var bus []*cparse.Value
	for i, t := range r.file.Tokens {
		switch {
		case t.File() != "" || len(r.drafts) > maxPanels || i == 0 || !r.file.Tokens[i-1].Is("new"):
		case t.Is("Arduino_ESP32RGBPanel"):
			bus = r.file.Arguments(i + 1)
		case t.Is("Arduino_RGB_Display") && len(bus) >= pins+len(parameters)-optional:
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
	d := r.newDraft("", members.At)
	d.Origin = "an Arduino_GFX panel"
	d.Interface.Type = panel.DPI
	if d.taken != nil {
		d.Label = strings.Trim(strings.TrimPrefix(d.taken.Condition, "defined"), "()")
	}
	s := d.open(members)
	pool := namesIn(members, "")
	anchor := pool[slices.IndexFunc(pool, func(n named) bool { return n.role == "h.back_porch" })]
	d.newSet(anchor, pool, s.used).read()
	if drivesOnRising, ok := s.optional("pclk_active_neg", 1, "mode.0.sample_edge"); ok {
		d.Modes[0].SampleEdge = sampleEdge(drivesOnRising == 1)
	}
	// The library turns a polarity of 1 into a sync that idles high.
	for i, axis := range []*timing.Axis{&d.Modes[0].H, &d.Modes[0].V} {
		name := timing.AxisKeys[i]
		if idlesHigh, ok := s.optional(name+"sync_polarity", 1, "mode.0."+name+".polarity"); ok {
			axis.Polarity = timing.PolarityOf(idlesHigh == 0)
		}
	}
	s.leaveRest()
	return d
}
