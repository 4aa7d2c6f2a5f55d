package coreboot

import (
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// reader reads one structure. After a failure it goes on, but only the first is reported.
type reader struct {
	source.Result
	file    *cparse.File
	data    *cparse.Value
	found   source.Reading
	failure *diag.Finding
}

func newReader(file *cparse.File, v *cparse.Variable, parts []cparse.Part) *reader {
	r := &reader{file: file, data: v.Value}
	r.Result = source.Result{
		Panel: panel.New(), Scope: panel.HasDevice, Origin: "a panel of coreboot", Label: v.Name, Line: v.Line(),
		NoCompatible: true, ClockStep: unit.KHz, Ledger: source.NewLedger(slices.Values(scope(parts))),
		Comment: []string{"The lanes, the link's mode, the supplies and the reset are in coreboot's mainboard, and not in this file."},
	}
	r.Interface.Type = panel.DSI
	return r
}

func (r *reader) fail(line int, remedy, format string, args ...any) {
	if r.failure == nil {
		failure := diag.At(line, diag.Error, source.RuleUnreadable, format, args...).WithRemedy("%s", remedy)
		r.failure = &failure
	}
}

func (r *reader) read() {
	if branch := r.data.OpenBranch(nil); branch != nil {
		r.fail(branch.Line, "define it, or remove the other branch",
			"part of the panel depends on %s, which is not known", branch.Macro)
	}
	if !r.data.Whole() {
		r.fail(r.data.Line(), "copy all of it", "part of the structure is missing")
	}
	r.flags()
	r.identity()
	r.mode()
	r.depth()
	r.Control.On = r.sequence("init", "dsi.on")
	r.Control.Off = r.sequence("poweroff", "dsi.off")
	r.compression()
	r.Form = &source.Form{Narrow: formOf(r.Panel)}
}

func (r *reader) use(tokens []cpp.Token) {
	for _, t := range tokens {
		r.Ledger.Use(t.Span())
	}
}

// evaluate computes a number that must lie within bounds. It does not mark the tokens.
func (r *reader) evaluate(what string, tokens []cpp.Token, line int, least, most int64) int {
	n, err := r.file.Eval(tokens)
	switch {
	case err != nil:
		r.fail(line, "write it as a number", "%s cannot be worked out: %v", what, err)
	case n < least || n > most:
		r.fail(line, "correct it", "%s is %d, but must be from %d to %d", what, n, least, most)
	default:
		return int(n)
	}
	return 0
}

// peek returns a member's number without taking it. An absent one is 0, as in C.
func (r *reader) peek(path string, most int64) int {
	v := r.data.Get(path)
	if v == nil {
		return 0
	}
	return r.evaluate("."+path, v.Tokens, v.Line(), 0, most)
}

// keep marks a member as the place of a key.
func (r *reader) keep(key, path string) {
	if v := r.data.Get(path); v != nil {
		r.use(v.Tokens)
		r.Keep(key, source.Place{Name: "." + path, Line: v.Line()})
	}
}

func (r *reader) take(key, path string, most int64) int {
	r.keep(key, path)
	return r.peek(path, most)
}

// passZero marks a member that has no effect at 0. Any other value stays unread.
func (r *reader) passZero(path string) {
	if v := r.data.Get(path); v != nil && r.peek(path, math.MaxInt32) == 0 {
		r.use(v.Tokens)
	}
}

func (r *reader) flags() {
	v := r.data.Get("flags")
	if v == nil {
		return
	}
	const cphy = 1
	named := slices.ContainsFunc(v.Tokens, func(t cpp.Token) bool { return t.Is("PANEL_FLAG_CPHY") })
	if named || r.peek("flags", math.MaxInt32)&cphy != 0 {
		r.fail(v.Line(), "use a mode of the panel on D-PHY, or write its driver by hand",
			"%s uses C-PHY (PANEL_FLAG_CPHY), which is not supported", r.Label)
	}
	r.passZero("flags")
}

// keepName leaves a name for diff to compare as it is written, since it makes no compatible.
func (r *reader) keepName(key, path string) {
	r.keep(key, path)
	for _, t := range r.data.Get(path).Tokens {
		r.Ledger.Blur(t.Span())
	}
}

func (r *reader) identity() {
	if model, ok := r.data.Get("edid.ascii_string").Text(); ok {
		r.Model = diag.OneLine(model)
		r.keepName("panel.model", "edid.ascii_string")
	}
	const maker = "edid.manufacturer_name"
	if name, ok := r.data.Get(maker).Text(); ok && panel.IsVendor(strings.ToLower(name)) {
		r.Vendor = strings.ToLower(name)
		r.keepName("panel.vendor", maker)
	}
}

const (
	modePath  = "edid.mode."
	mostCount = math.MaxUint16
)

func (r *reader) mode() {
	m := panel.Mode{Mode: timing.Mode{H: r.axis("h"), V: r.axis("v")}}
	m.Clock = unit.Hertz(r.take("mode.0.clock_mhz", modePath+"pixel_clock", math.MaxInt32)) * unit.KHz
	if rate := r.take("mode.0.refresh_hz", modePath+"refresh", 1000); rate != 0 {
		m.StatedRefresh = unit.Ptr(unit.Millihertz(rate) * unit.Hz)
	}
	if m.Clock == 0 || m.H.Active == 0 || m.V.Active == 0 {
		r.fail(r.data.Line(),
			"give .pixel_clock, .ha and .va by name, in .edid.mode", "panelgen found no whole mode in %s", r.Label)
	}
	r.Modes = []panel.Mode{m}
	r.passZero(modePath + "lvds_dual_channel")
	width, height := r.peek(modePath+"x_mm", mostCount), r.peek(modePath+"y_mm", mostCount)
	if min(width, height) > 0 {
		r.ActiveArea = source.Area(width, height)
		r.keep("panel.active_area_mm.0", modePath+"x_mm")
		r.keep("panel.active_area_mm.1", modePath+"y_mm")
	}
	r.passZero(modePath + "x_mm")
	r.passZero(modePath + "y_mm")
}

// axis reads the members that start with "h" or "v".
func (r *reader) axis(letter string) timing.Axis {
	key, path := "mode.0."+letter+".", modePath+letter
	a := timing.Axis{
		Active:     r.take(key+"active", path+"a", mostCount),
		FrontPorch: r.take(key+"front_porch", path+"so", mostCount),
		Sync:       r.take(key+"sync", path+"spw", mostCount),
	}
	a.BackPorch = r.take(key+"back_porch", path+"bl", mostCount) - a.FrontPorch - a.Sync
	r.passZero(path + "border")
	polarity := modePath + "p" + letter + "sync"
	if sign := r.peek(polarity, math.MaxUint8); sign == '+' || sign == '-' {
		a.Polarity = timing.PolarityOf(sign == '+')
		r.keep(key+"polarity", polarity)
	}
	return a
}

func (r *reader) depth() {
	const perColor, perPixel = "edid.panel_bits_per_color", "edid.panel_bits_per_pixel"
	if bits := r.peek(perColor, mostCount); slices.Contains(edid.Depths, bits) {
		r.Bits = bits
		r.keep("panel.bits_per_color", perColor)
	}
	switch bits := r.peek(perPixel, mostCount); {
	case bits == 24:
		r.DSI.Format = panel.PixelRGB888
	case bits == 16:
		r.DSI.Format = panel.PixelRGB565
	case bits != 3*r.Bits: // 18 does not say whether the pixels are packed
		return
	}
	r.keep("dsi.pixel_format", perPixel)
}
