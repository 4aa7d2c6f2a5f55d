package raspberrypi

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// The values of dpi_timings and hdmi_timings, after five for each axis.
const (
	syncOffsetA = 2*axisValues + iota
	syncOffsetB
	pixelRepetition
	frameRate
	interlaced
	pixelClock
	aspectRatio
	timingValues
)

// A mode is chosen by its group and its number. The custom one is in the DMT group.
const (
	groupCEA   = "1"
	groupDMT   = "2"
	customMode = "87"
)

// Each axis has these values, in this order.
const (
	axisActive = iota
	axisPolarity
	axisFrontPorch
	axisSync
	axisBackPorch
	axisValues
)

// The values of hdmi_cvt.
const (
	cvtWidth = iota
	cvtHeight
	cvtRate
	cvtAspect
	cvtMargins
	cvtInterlace
	cvtReduced
	cvtValues
)

const standardOrigin = "a Raspberry Pi's standard mode"

// firmwareDisplays returns a display for each timing line. Without any it takes
// the hdmi_cvt lines, and without those a standard mode.
func firmwareDisplays(settings []setting) (displays []*display) {
	for _, keys := range [][]string{{"dpi_timings", "hdmi_timings"}, {"hdmi_cvt"}} {
		for _, s := range settings {
			if key, _, _ := strings.Cut(s.key, ":"); slices.Contains(keys, key) && len(displays) <= maxDisplays {
				displays = append(displays, customDisplay(s, settings))
			}
		}
		if displays != nil {
			return displays
		}
	}
	for _, output := range []string{"dpi", "hdmi"} {
		if d := standardDisplay(output, settings); d != nil {
			return []*display{d}
		}
	}
	return nil
}

func customDisplay(s setting, settings []setting) *display {
	key, port, _ := strings.Cut(s.key, ":")
	d := newDisplay("a "+key+" line", s.key, s.line)
	d.include(s)
	output := "hdmi"
	if key == "dpi_timings" || port == "" && hdmiTimingDrivesDPI(settings) {
		output = "dpi"
		d.Interface.Type = panel.DPI
	}
	if key == "hdmi_cvt" {
		d.readCVT(s)
	} else {
		d.readTimings(s)
	}
	if d.failed() {
		return d
	}
	d.Keep("mode.0", source.Place{Name: s.key, Line: s.line})
	if later, _ := last(settings, s.key); later.line != s.line {
		d.found.Report(s.line, diag.Note, source.RuleAssumed,
			"in one config.txt, line %d would replace this one", later.line)
	}
	d.checkChoice(output, strings.TrimPrefix(s.key, key), settings)
	if output == "dpi" {
		d.readDPISettings(settings)
	}
	return d
}

// hdmiTimingDrivesDPI reports whether the firmware falls back on the HDMI settings for its DPI output.
func hdmiTimingDrivesDPI(settings []setting) bool {
	if _, ok := last(settings, "dpi_timings"); ok {
		return false
	}
	if mode, ok := last(settings, "dpi_mode"); ok && mode.value != customMode {
		return false
	}
	if enable, ok := last(settings, "enable_dpi_lcd"); ok {
		return enable.value != "0"
	}
	return slices.ContainsFunc(settings, func(s setting) bool { return strings.HasPrefix(s.key, "dpi_") })
}

// checkChoice warns if the settings choose another mode than the custom one.
func (d *display) checkChoice(output, port string, settings []setting) {
	for _, want := range [][2]string{{output + "_group" + port, groupDMT}, {output + "_mode" + port, customMode}} {
		s, ok := last(settings, want[0])
		switch {
		case !ok:
		case s.value == want[1]:
			d.blur(s)
		default:
			d.found.Report(s.line, diag.Warning, source.RuleAssumed,
				"%s is %.20s, so the board does not start in the imported mode, which needs %s=%s", s.key, s.value,
				s.key, want[1])
		}
	}
}

// parseValues reads from least to most whole numbers. Words after the last are a sentence's.
func (d *display) parseValues(s setting, least, most int) []int {
	words := strings.Fields(strings.TrimRight(s.value, ".,)"))
	if end := slices.IndexFunc(words, func(word string) bool { return !hasDigit(word) }); end >= least {
		words = words[:end]
	}
	if len(words) < least || len(words) > most {
		d.fail(s.line, "%s: panelgen read %d values, but the format has %d", s.key, len(words), most).
			Remedy("copy the whole line")
		return nil
	}
	values := make([]int, most)
	for i, word := range words {
		bits := 16
		if i == pixelClock {
			bits = 31
		}
		n, err := strconv.ParseUint(word, 10, bits)
		if err != nil {
			d.fail(s.line, "%s: value %d, %.20q, is not a whole number from 0 to %d", s.key, i+1, word, 1<<bits-1)
			return nil
		}
		values[i] = int(n)
	}
	return values
}

func (d *display) readTimings(s setting) {
	v := d.parseValues(s, aspectRatio, timingValues)
	if v == nil {
		return
	}
	if v[pixelRepetition] != 0 {
		d.fail(s.line, "%s: a spec cannot hold pixel repetition", s.key).
			Remedy("type the timing as it is on the wire")
		return
	}
	// The manual calls each polarity "invert". On DPI a 1 gives low pulses; HDMI's standard modes have 1 for high.
	high := 1
	meaning := "positive on HDMI"
	if d.Interface.Type == panel.DPI {
		high = 0
		meaning = "negative on DPI, before any inversion by dpi_output_format"
	}
	d.found.Report(s.line, diag.Note, source.RuleAssumed,
		"a sync polarity of 1 is read as %s, which the firmware's manual does not settle", meaning).
		Remedy("check both against the datasheet")
	axis := func(v []int) timing.Axis {
		a := timing.Axis{Active: v[axisActive], FrontPorch: v[axisFrontPorch], Sync: v[axisSync], BackPorch: v[axisBackPorch]}
		a.Polarity = timing.PolarityOf(min(v[axisPolarity], 1) == high)
		return a
	}
	m := panel.Mode{Mode: timing.Mode{Clock: unit.Hertz(v[pixelClock]), H: axis(v), V: axis(v[axisValues:])}}
	m.Interlaced = v[interlaced] != 0
	rate := unit.Millihertz(v[frameRate]) * unit.Hz
	if m.Interlaced {
		d.found.Report(s.line, diag.Note, source.RuleAssumed,
			"the vertical porches and sync of an interlaced timing are read as those of one field, which gives %s",
			m.Refresh().Rounded())
		if timing.Agree(2*rate, m.Refresh()) {
			rate *= 2
		}
	}
	if rate != 0 {
		m.StatedRefresh = &rate
	}
	d.Modes = []panel.Mode{m}
	d.markTimings(s, v)
}

// markTimings leaves unread an offset, an aspect ratio, and a flag above 1.
func (d *display) markTimings(s setting, values []int) {
	for i, number := range s.items[:min(len(s.items), len(values))] {
		switch i {
		case syncOffsetA, syncOffsetB, aspectRatio:
			d.keepUpTo(0, values[i], number)
		case axisPolarity, axisValues + axisPolarity, interlaced:
			d.keepUpTo(1, values[i], number)
		case frameRate:
			d.Ledger.Use(number.span)
			if values[i] == 0 || values[interlaced] != 0 { // it is then unstated, or that of frames or of fields
				d.Ledger.Blur(number.span)
			}
		default:
			d.Ledger.Use(number.span)
		}
	}
}

func (d *display) keepUpTo(most, value int, number item) {
	if value <= most {
		d.Ledger.Use(number.span)
	}
}

func (d *display) readCVT(s setting) {
	v := d.parseValues(s, cvtAspect, cvtValues)
	if v == nil {
		return
	}
	if v[cvtMargins] != 0 || v[cvtInterlace] != 0 {
		d.fail(s.line, "%s: CVT with margins or interlace is not supported", s.key).
			Remedy("import the output of kmsprint or modetest")
		return
	}
	var request timing.Request
	if err := request.UnmarshalText(fmt.Appendf(nil, "%dx%d@%d", v[cvtWidth], v[cvtHeight], v[cvtRate])); err != nil {
		d.fail(s.line, "%s: %d x %d at %d Hz is no mode", s.key, v[cvtWidth], v[cvtHeight], v[cvtRate]).
			Remedy("give the width, the height and a rate of 1 to 1000 Hz")
		return
	}
	m, err := timing.CVT(request, min(v[cvtReduced], 1))
	if err != nil {
		d.fail(s.line, "%s: %v", s.key, err)
		return
	}
	d.Modes = []panel.Mode{{Mode: m}}
	d.found.Report(s.line, diag.Note, source.RuleAssumed,
		"the porches and the clock are worked out by the CVT standard; "+
			"the firmware's own arithmetic is not published, and may differ")
	for i, number := range s.items[:min(len(s.items), cvtValues)] {
		switch i {
		case cvtWidth, cvtHeight, cvtRate: // which the standard rounds
			d.Ledger.Blur(number.span)
		case cvtReduced:
			d.keepUpTo(1, v[i], number)
		default:
			d.keepUpTo(0, v[i], number)
		}
	}
}

// standardDisplay returns the display of an output's group and mode, or nil if they name no standard one.
func standardDisplay(output string, settings []setting) *display {
	group, _ := last(settings, output+"_group")
	mode, _ := last(settings, output+"_mode")
	id, err := strconv.Atoi(mode.value)
	if err != nil || group.value != groupCEA && (group.value != groupDMT || mode.value == customMode) {
		return nil
	}
	d := newDisplay(standardOrigin, mode.key, mode.line)
	lookUp := timing.DMT
	if group.value == groupCEA {
		lookUp = timing.VIC
	}
	m, err := lookUp(id)
	if err != nil {
		d.fail(mode.line, "%s: %v", mode.key, err)
		return d
	}
	d.Modes = []panel.Mode{{Mode: m}}
	d.blur(group)
	d.blur(mode) // two VICs may differ only in the picture's shape
	if output == "dpi" {
		d.Interface.Type = panel.DPI
		d.readDPISettings(settings)
	}
	return d
}
