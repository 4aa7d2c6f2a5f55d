package cheader

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
)

// macros builds groups. No suffix may end in another, or two specs could
// define the same macro.
type macros struct {
	prefix  string
	groups  []group
	comment string // of the group that the next macro opens
}

func (m *macros) define(suffix string, value int64) { m.defineText(suffix, literal(value)) }

func (m *macros) defineText(suffix, value string) {
	if m.comment != "" {
		m.groups = append(m.groups, group{Comment: m.comment})
		m.comment = ""
	}
	g := &m.groups[len(m.groups)-1]
	g.Macros = append(g.Macros, m.prefix+"_"+target.Pad(suffix, 20)+" "+value)
}

// flag defines a macro as 1 or 0.
func (m *macros) flag(suffix string, set bool) { m.define(suffix, int64(target.Bit(set))) }

func literal(v int64) string {
	switch text := strconv.FormatInt(v, 10); {
	case v < 0:
		return "(" + text + ")"
	case v > math.MaxInt32:
		return text + "LL"
	default:
		return text
	}
}

func limits[T unit.Integer](m *macros, name, symbol string, r unit.Range[T]) {
	if r.Min != nil {
		m.define(name+"_MIN_"+symbol, int64(*r.Min))
	}
	if r.Max != nil {
		m.define(name+"_MAX_"+symbol, int64(*r.Max))
	}
}

type axisNames struct{ letter, symbol string }

var axes = [2]axisNames{{"H", "PX"}, {"V", "LINES"}}

func constants(in *target.Input) []group {
	m := macros{prefix: in.Names.Macro, comment: "The panel"}
	m.define("LINKS", int64(in.Interface.Links))
	if bits := in.Depth(); bits != 0 {
		m.define("BITS_PER_COLOR", int64(bits))
	}
	if size := in.SizeMM(); in.ActiveArea != nil {
		m.define("WIDTH_MM", int64(size[0]))
		m.define("HEIGHT_MM", int64(size[1]))
	}
	if in.Board.Rotation != 0 {
		m.define("ROTATION_CCW_DEG", int64(in.Board.Rotation))
	}
	m.link(in.Panel)
	if len(in.Modes) > 0 {
		m.mode(in.Modes[0].WithoutBorders())
	}
	m.comment = "The datasheet's limits, for the whole panel"
	limits(&m, "CLOCK", "HZ", in.Timing.Clock.Range)
	limits(&m, "REFRESH", "MILLIHZ", in.Timing.Refresh)
	for i, rows := range in.Timing.Axes() {
		limits(&m, axes[i].letter+"TOTAL", axes[i].symbol, rows.Total)
	}
	m.comment = "The least waits of the power sequence"
	for _, d := range in.Power.Delays().All() {
		if d.Stated {
			m.define(strings.ToUpper(d.Name)+"_DELAY_MS", int64(d.Total().Milliseconds()))
		}
	}
	return m.groups
}

// link defines how the pixels travel.
func (m *macros) link(p *panel.Panel) {
	if p.Interface.Lanes != 0 {
		m.define("LANES", int64(p.Interface.Lanes))
	}
	if p.Interface.Mirror {
		m.flag("DATA_MIRROR", true)
	}
	if mapping := p.WireMapping(); mapping.BusCode() != 0 {
		m.comment = "The data mapping, " + mapping.String() + ", as " + mapping.BusFormat()
		m.defineText("BUS_FORMAT", fmt.Sprintf("%#x", mapping.BusCode()))
	}
}

func (m *macros) mode(mode timing.Mode) {
	if mode.IsSize() {
		m.comment = "The size"
		m.define("HACTIVE_PX", int64(mode.H.Active))
		m.define("VACTIVE_LINES", int64(mode.V.Active))
		return
	}
	m.comment = "The mode, for the whole panel. A back porch excludes the sync."
	m.define("CLOCK_HZ", int64(mode.Clock))
	m.define("REFRESH_MILLIHZ", int64(mode.Refresh()))
	m.axis(axes[0], mode.H, mode.H.Total())
	m.axis(axes[1], mode.V, mode.FrameLines())
	if mode.Interlaced {
		m.comment = "The vertical porches and sync count lines of one field"
		m.flag("INTERLACED", true)
	}
	m.comment = "1 is active high, 0 active low. An unstated polarity has no macro."
	for _, s := range target.Signals(mode) {
		if s.Polarity != 0 {
			m.flag(strings.ToUpper(s.Name)+"_POLARITY", s.Polarity == timing.Positive)
		}
	}
	m.comment = "1 if the panel samples on the clock's rising edge, 0 on the falling one"
	if mode.SampleEdge != 0 {
		m.flag("DATA_ON_RISING_EDGE", mode.SampleEdge == timing.Rising)
	}
	if mode.SyncEdge != 0 {
		m.flag("SYNC_ON_RISING_EDGE", mode.SyncEdge == timing.Rising)
	}
}

func (m *macros) axis(names axisNames, a timing.Axis, total int) {
	define := func(name string, value int) { m.define(names.letter+name+"_"+names.symbol, int64(value)) }
	define("ACTIVE", a.Active)
	define("FRONT_PORCH", a.FrontPorch)
	define("SYNC_LEN", a.Sync)
	define("BACK_PORCH", a.BackPorch)
	define("TOTAL", total)
}
