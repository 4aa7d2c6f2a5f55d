package allwinner

import (
	"math"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// axisKeys are the keys of a line or of a frame.
type axisKeys struct {
	axis, active, total, backAndSync, sync string
}

func (r *reader) readMode() {
	h := axisKeys{"h", "lcd_x", "lcd_ht", "lcd_hbp", r.oneOf("lcd_hspw", "lcd_hv_hspw")}
	v := axisKeys{"v", "lcd_y", "lcd_vt", "lcd_vbp", r.oneOf("lcd_vspw", "lcd_hv_vspw")}
	isComplete := r.complete("lcd_dclk_freq", h.active, h.total, h.backAndSync, v.active, v.total, v.backAndSync)
	if !isComplete || !r.inRange(h) || !r.inRange(v) {
		return
	}
	m := timing.Mode{Clock: r.clock()}
	hTotal, _ := r.number(h.total)
	m.H = r.axis(h, hTotal)
	m.V = r.axis(v, r.lines(m.Clock, hTotal))
	r.out.Modes = []panel.Mode{{Mode: m}}
}

func (r *reader) complete(names ...string) bool {
	var missing []string
	for _, name := range names {
		if value, ok := r.number(name); !ok || value == 0 && !strings.HasSuffix(name, "bp") {
			missing = append(missing, name)
		}
	}
	if missing != nil {
		r.report(missing[0], diag.Error, source.RuleUnreadable, "a mode needs a number above 0 for %s",
			strings.Join(missing, ", ")).
			Remedy("copy the whole section, with its macros written out")
	}
	return missing == nil
}

func (r *reader) inRange(keys axisKeys) bool {
	for _, name := range []string{keys.active, keys.total, keys.backAndSync, keys.sync} {
		if value, ok := r.number(name); value > math.MaxUint16 || !ok && r.has(name) {
			r.report(name, diag.Error, source.RuleUnreadable,
				"%s is %.40s, but it takes a number up to %d", name, r.keys[name].Text, math.MaxUint16).
				Remedy("correct it")
			return false
		}
	}
	return true
}

func (r *reader) clock() unit.Hertz {
	const fastestMHz = 2000
	value, _ := r.number("lcd_dclk_freq")
	r.keep("lcd_dclk_freq", "mode.0.clock_mhz")
	if value <= fastestMHz {
		return unit.Hertz(value) * unit.MHz
	}
	clock := unit.Hertz(value)
	if clock < unit.MHz {
		clock *= unit.KHz
	}
	r.out.ClockStep = 0
	r.report("lcd_dclk_freq", diag.Warning, source.RuleAssumed,
		"lcd_dclk_freq is %d, but the driver counts in MHz; it is taken as %s", value, clock).
		Remedy("check it")
	return clock
}

// axis takes an axis apart. The back porch keys include the sync, and a sync of 0 acts as 1.
func (r *reader) axis(keys axisKeys, total int) timing.Axis {
	active, _ := r.number(keys.active)
	backAndSync, _ := r.number(keys.backAndSync)
	sync, _ := r.number(keys.sync)
	if sync == 0 {
		sync = 1
		r.report(keys.sync, diag.Note, source.RuleAssumed,
			"%s is 0 or absent, which the controller sends as 1", keys.sync)
	}
	key := "mode.0." + keys.axis + "."
	r.keep(keys.active, key+"active")
	r.keep(keys.total, key+"front_porch")
	r.keep(keys.sync, key+"sync")
	if sync == 1 {
		r.blur(keys.sync)
	}
	r.keep(keys.backAndSync, key+"back_porch")
	a := timing.Axis{Active: active, FrontPorch: total - active - backAndSync, Sync: sync, BackPorch: backAndSync - sync}
	if a.FrontPorch < 0 {
		r.report(keys.total, diag.Error, source.RuleUnreadable,
			"%s gives a total of %d, but %s and %s alone come to %d", keys.total, total, keys.active, keys.backAndSync,
			active+backAndSync).
			Remedy("correct one of them")
	}
	return a
}

// lines returns the lines in a frame. On the A10, A13 and A20, lcd_vt is twice that. The keys
// that only some chips have tell which is meant, or else the arithmetic.
func (r *reader) lines(clock unit.Hertz, hTotal int) int {
	stated, _ := r.number("lcd_vt")
	active, _ := r.number("lcd_y")
	early := r.has("lcd_hv_vspw") || r.has("lcd_io_cfg0") || r.has("lcd_lvds_ch")
	late := r.InTree || r.has("lcd_driver_name") || r.has("lcd_lvds_if")
	half := stated / 2
	if half < active || late && !early {
		if early && !late {
			r.report("lcd_vt", diag.Warning, source.RuleAssumed,
				"the keys are those of an A10, A13 or A20, where lcd_vt is twice the lines, "+
					"but %d is too few for that; it is taken as the lines", stated).
				Remedy("check it")
		}
		return stated
	}
	const slowest = 45 * unit.Hz
	if whole := timing.Refresh(clock, hTotal, stated); early == late && whole >= slowest {
		r.report("lcd_vt", diag.Warning, source.RuleAssumed,
			"lcd_vt is taken as twice the lines, as on an A10, A13 or A20, which gives %s; "+
				"on a later chip it is the lines, which gives %s, so check the chip",
			timing.Refresh(clock, hTotal, half).Rounded(), whole.Rounded())
	} else {
		r.report("lcd_vt", diag.Note, source.RuleAssumed,
			"lcd_vt is twice the lines, as on an A10, A13 or A20, so a frame has %d", half)
	}
	r.blur("lcd_vt")
	if stated%2 != 0 {
		r.report("lcd_vt", diag.Warning, source.RuleAssumed, "lcd_vt is odd, so half a line is dropped").
			Remedy("check the frame's total")
	}
	return half
}
