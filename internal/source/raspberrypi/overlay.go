package raspberrypi

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/modelist"
)

// The overlays that take a whole panel from their parameters.
const (
	dpiOverlay = "vc4-kms-dpi-generic"
	dsiOverlay = "vc4-kms-dsi-generic"
)

const (
	sizeKey    = "panel.active_area_mm"
	mappingKey = "interface.data_mapping"
)

// longestLine is where the firmware stops reading a line, by its manual.
const longestLine = 98

// number is a parameter that both overlays have, with the defaults of
// arch/arm/boot/dts/overlays/vc4-kms-{dpi,dsi}-generic-overlay.dts in raspberrypi/linux.
type number struct {
	name, key string
	dpi, dsi  int
}

var numbers = []number{
	{"clock-frequency", "mode.0.clock_mhz", 29_500_000, 30_000_000},
	{"hactive", "mode.0.h.active", 800, 840},
	{"hfp", "mode.0.h.front_porch", 24, 46},
	{"hsync", "mode.0.h.sync", 72, 2},
	{"hbp", "mode.0.h.back_porch", 96, 44},
	{"vactive", "mode.0.v.active", 480, 480},
	{"vfp", "mode.0.v.front_porch", 3, 16},
	{"vsync", "mode.0.v.sync", 10, 2},
	{"vbp", "mode.0.v.back_porch", 7, 18},
	{"width-mm", sizeKey, 154, 0},
	{"height-mm", sizeKey, 83, 0},
}

// overlay is a generic overlay whose parameters are being applied.
type overlay struct {
	*display
	mode   timing.Mode
	stated map[string]statedNumber
	// colourOrder is rgb-order, if that is set.
	colourOrder parameter
	// firmware is the name of a DBI panel's file, without ".bin".
	firmware string
}

// parameter is an item of a dtoverlay or dtparam line.
type parameter struct {
	item
	line int
}

func (p parameter) place() source.Place {
	return source.Place{Name: p.name, Line: p.line, Span: p.span}
}

type statedNumber struct {
	parameter
	number int
}

// overlayDisplays returns a display for each generic overlay. A dtparam line
// belongs to the overlay that was loaded last.
func overlayDisplays(settings []setting) (displays []*display) {
	var overlays []*overlay
	var open *overlay
	loadedAny := false
	for _, s := range settings {
		switch {
		case s.key == "dtoverlay":
			open = nil
			loadedAny = true
			if name := s.items[0].value; (name == dpiOverlay || name == dsiOverlay) && len(overlays) <= maxDisplays {
				open = newOverlay(name, s.line)
				open.Ledger.Use(s.items[0].span)
				overlays = append(overlays, open)
			}
		case s.key != "dtparam":
			continue
		case open == nil && !loadedAny && slices.ContainsFunc(s.items, isNumber):
			open = newOverlay(dpiOverlay, s.line)
			open.found.Report(s.line, diag.Warning, source.RuleAssumed,
				"no dtoverlay line comes before these parameters, so they are read as those of %s", dpiOverlay)
			overlays = append(overlays, open)
		case open == nil && overlays != nil && slices.ContainsFunc(s.items, isPanelParameter):
			latest := overlays[len(overlays)-1]
			latest.found.Report(s.line, diag.Warning, source.RuleLeftOut,
				"dtparam=%.60s follows another dtoverlay line, so it does not reach the panel's overlay",
				s.value).
				Remedy("move it up")
		}
		if open != nil {
			open.applyLine(s)
		}
	}
	for _, o := range overlays {
		o.finish()
		displays = append(displays, o.display)
	}
	return displays
}

func isNumber(p item) bool {
	return slices.ContainsFunc(numbers, func(n number) bool { return n.name == p.name })
}

func splitOverlay(value string) (name, parameters string) {
	if i := strings.IndexAny(value, ",:"); i >= 0 {
		return strings.TrimSpace(value[:i]), value[i+1:]
	}
	name, _, _ = strings.Cut(value, " ")
	return name, ""
}

// isPanelParameter is for what only a panel's overlay takes. Touch screens rotate too.
func isPanelParameter(p item) bool {
	isFormat := p.name == "rgb-order" || p.name == "bus-format" || dpiFormat(p.name) != 0
	return isNumber(p) || isFormat || strings.HasSuffix(p.name, "-invert") || strings.HasSuffix(p.name, "-lane")
}

func newOverlay(name string, line int) *overlay {
	o := &overlay{display: newDisplay("the parameters of "+name, name, line), stated: map[string]statedNumber{}}
	if name == dsiOverlay {
		o.Interface.Type = panel.DSI
		o.Interface.Lanes = 1
		o.DSI.Format = panel.PixelRGB888
		o.DSI.Mode = panel.SyncEventMode
		return o
	}
	o.Interface.Type = panel.DPI
	o.Interface.Mapping = panel.RGB666
	o.mode.H.Polarity = timing.Positive
	o.mode.V.Polarity = timing.Positive
	o.mode.DE = timing.Positive
	o.mode.SampleEdge = timing.Falling
	return o
}

func (o *overlay) applyLine(s setting) {
	o.include(s)
	if s.length > longestLine {
		o.found.Report(s.line, diag.Warning, source.RuleAssumed,
			"the line has %d characters and is read whole, but the firmware ignores those after %d", s.length, longestLine).
			Remedy("split it into dtparam lines")
	}
	for _, p := range s.items {
		if p.name != "" && !o.apply(parameter{p, s.line}) {
			o.reportUnderscore(parameter{p, s.line})
		}
	}
}

// reportUnderscore is for a parameter that the overlay would take with hyphens.
func (o *overlay) reportUnderscore(p parameter) {
	hyphenated := p
	hyphenated.name = strings.ReplaceAll(p.name, "_", "-")
	if hyphenated.name != p.name && o.Interface.Type != panel.DBI && newOverlay(o.Label, 0).apply(hyphenated) {
		o.found.Report(p.line, diag.Warning, source.RuleLeftOut,
			"%s has no effect: the overlay spells it %s, with a hyphen", p.name, hyphenated.name)
	}
}

// apply takes a parameter, or reports that the spec has no place for it. One that a later
// parameter replaces is unread again.
func (o *overlay) apply(p parameter) bool {
	switch {
	case o.Interface.Type == panel.DBI:
		return o.applyDBI(p)
	case isNumber(p.item):
		o.stated[p.name] = statedNumber{p, o.parseNumber(p)}
		return true
	case o.Interface.Type == panel.DSI:
		return o.applyDSI(p)
	}
	return o.applyDPI(p)
}

// parseNumber reads a value as the firmware's dtoverlay.c does, in C's notation.
func (o *overlay) parseNumber(p parameter) int {
	bits := 16
	if p.name == "clock-frequency" || p.name == "speed" {
		bits = 31
	}
	n, err := strconv.ParseUint(p.value, 0, bits)
	if err != nil || strings.Contains(p.value, "_") {
		o.fail(p.line, "%s is %.20q, which is not a whole number from 0 to %d", p.name, p.value, 1<<bits-1).
			Remedy("correct it")
	}
	return int(n)
}

// modeNumbers returns the mode's parameters by name, with the overlay's defaults for those that are not set.
func (o *overlay) modeNumbers() map[string]int {
	var defaults []string
	value := map[string]int{}
	for _, n := range numbers {
		if n.key == sizeKey {
			continue
		}
		if stated, ok := o.stated[n.name]; ok {
			value[n.name] = stated.number
			o.Keep(n.key, stated.place())
			continue
		}
		value[n.name] = n.dpi
		if o.Interface.Type == panel.DSI {
			value[n.name] = n.dsi
		}
		defaults = append(defaults, n.name+"="+strconv.Itoa(value[n.name]))
	}
	if defaults != nil {
		o.found.Report(o.Line, diag.Note, source.RuleAssumed,
			"the overlay's defaults stand in for what is not set: %s", strings.Join(defaults, ", "))
	}
	return value
}

func (o *overlay) finish() {
	value := o.modeNumbers()
	m := o.mode
	m.Clock = unit.Hertz(value["clock-frequency"])
	m.H.Active = value["hactive"]
	m.V.Active = value["vactive"]
	m.H = m.H.WithParts(timing.Parts{value["hfp"], value["hsync"], value["hbp"]})
	m.V = m.V.WithParts(timing.Parts{value["vfp"], value["vsync"], value["vbp"]})
	modelist.ReportRounding(&o.found, o.Line, m)
	o.Modes = []panel.Mode{{Mode: m.PerField()}}
	if m.Interlaced { // a field has half of each, rounded
		for _, name := range []string{"vactive", "vfp", "vsync", "vbp"} {
			o.Ledger.Blur(o.stated[name].span)
		}
	}
	o.applyColourOrder()
	o.setSize()
	for _, key := range []string{mappingKey, "interface.lanes", "dsi.pixel_format", "dsi.mode"} {
		if o.Places[key].Line == 0 {
			o.Remarks[key] = "the overlay's default"
		}
	}
}

// setSize takes only a stated size. The overlay's default is that of one panel, and nothing depends on it.
func (o *overlay) setSize() {
	width, height := o.stated["width-mm"], o.stated["height-mm"]
	if (width.number == 0) != (height.number == 0) {
		return
	}
	o.Ledger.Use(width.span, height.span)
	if width.number > 0 {
		o.ActiveArea = source.Area(width.number, height.number)
		o.Keep(sizeKey, height.place())
	}
}
