package ctable

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// named is a #define or a member whose name says what it is.
type named struct {
	name string
	meaning
	*cparse.Value
	// body is that of a macro, before it is expanded.
	body []cpp.Token
}

// namedSet reads a mode from such names.
type namedSet struct {
	*draft
	// anchor is the horizontal back porch, whose stem the other names share.
	anchor named
	pool   []named
	used   map[string]bool
}

func (d *draft) newSet(anchor named, pool []named, used map[string]bool) *namedSet {
	s := &namedSet{draft: d, anchor: anchor, pool: pool, used: used}
	d.sets = append(d.sets, s)
	return s
}

func hasRole(pool []named, wanted role) bool {
	return slices.ContainsFunc(pool, func(n named) bool { return n.role == wanted })
}

var blankingRoles = []role{"h.front_porch", "h.sync", "h.back_porch", "v.front_porch", "v.sync", "v.back_porch"}

// isTiming reports whether names have most of a mode's porches and syncs.
func isTiming(pool []named) bool {
	const enough = 4
	count := 0
	for _, wanted := range blankingRoles {
		if hasRole(pool, wanted) {
			count++
		}
	}
	return count >= enough
}

// closeness is how surely a name belongs with the anchor.
type closeness int

const (
	unrelated closeness = iota
	general             // it has no name of a panel in it, or a part of the anchor's
	sameCore            // it differs in words such as LCD
	sameStem

	// clearWords is what a name gains over one whose words are used for other things too.
	clearWords closeness = 2
)

func (s *namedSet) closeness(n named) closeness {
	switch {
	case n.stem == s.anchor.stem:
		return sameStem
	case n.core == s.anchor.core:
		return sameCore
	case n.vague && n.role == clockRole:
		return unrelated
	case n.core == "", strings.HasPrefix(s.anchor.core, n.core+"_"), isPicture(n):
		return general
	case n.role == signalsRole && strings.HasPrefix(n.core, s.anchor.core):
		return general
	}
	return unrelated
}

// isPicture knows the size of a frame buffer, which is the panel's in most examples.
func isPicture(n named) bool {
	return strings.HasSuffix(string(n.role), ".active") && slices.Contains([]string{"img", "image", "frame", "fb"}, n.core)
}

// isPin knows LCD_HSYNC beside LCD_DE or LCD_HSYNC_PULSE_WIDTH for the number of a pin.
func (s *namedSet) isPin(n named) bool {
	if !slices.Contains([]string{"hsync", "vsync", "pclk", "dclk", "clk"}, n.words) {
		return false
	}
	return slices.ContainsFunc(s.pool, func(other named) bool {
		if other.stem != n.stem {
			return false
		}
		return other.role == pinRole || n.role == clockRole && other.words == "hsync" && s.find("h.sync").name != other.name
	})
}

// find returns the best name for a role, which has no Value if there is none.
func (s *namedSet) find(wanted role) named {
	rank := func(n named) closeness {
		if n.vague {
			return s.closeness(n)
		}
		return s.closeness(n) + clearWords
	}
	var best, tied named
	for _, n := range s.pool {
		switch {
		case n.role != wanted || s.closeness(n) == unrelated || s.isPin(n):
		case best.Value == nil || rank(n) > rank(best):
			best = n
			tied = named{}
		case rank(n) == rank(best) && !s.sameValue(n, best):
			tied = n
		}
	}
	if best.Value != nil {
		s.require(best.Value)
		s.used[best.name] = true
	}
	if tied.Value != nil {
		s.require(tied.Value)
		s.fail(tied.At, "both %s and %s could be the %s", best.name, tied.name, wanted).
			remedy("remove the one that is not the panel's")
	}
	return best
}

func (s *namedSet) isConstant(n named) bool {
	value, err := s.evaluate(n.Value, maxCount)
	return err == nil && value > 0
}

func (s *namedSet) sameValue(a, b named) bool {
	first, firstErr := s.evaluate(a.Value, math.MaxInt64)
	second, secondErr := s.evaluate(b.Value, math.MaxInt64)
	return firstErr == nil && secondErr == nil && first == second || describe(a.Value) == describe(b.Value)
}

func (s *namedSet) place(key string, n named) {
	s.Places[key] = source.Place{Name: n.name, File: n.At.File(), Line: n.Line()}
}

func (s *namedSet) count(wanted role) int {
	n := s.find(wanted)
	if n.Value == nil {
		s.fail(s.anchor.At, "panelgen found no name for the %s beside %s", wanted, s.anchor.name).
			remedy("add one, such as %s", s.suggestion(wanted))
		return 0
	}
	value, err := s.evaluate(n.Value, maxCount)
	if err != nil {
		s.failOn(n.At, n.name, err)
	}
	if isPicture(n) && n.core != s.anchor.core {
		s.warn(n.At, "no name gives the panel's %s, so %s is taken", wanted, n.name).
			remedy("check that the picture fills the panel")
	}
	s.place(s.modeKey(string(wanted)), n)
	return int(value)
}

func (s *namedSet) suggestion(wanted role) string {
	if strings.HasSuffix(string(wanted), "sync") {
		wanted += "_len"
	}
	return strings.ToUpper(panel.Slug(s.anchor.stem+" "+string(wanted), '_'))
}

func (s *namedSet) optional(wanted role) int64 {
	n := s.find(wanted)
	if n.Value == nil {
		return 0
	}
	value, err := s.evaluate(n.Value, maxCount)
	s.used[n.name] = err == nil
	return value
}

// flag is optional for a truth. Any number but 0 and 1 says more than is kept.
func (s *namedSet) flag(wanted role) bool {
	value := s.optional(wanted)
	if value > 1 {
		s.giveBack(wanted)
	}
	return value != 0
}

// giveBack leaves the name for a role unread.
func (s *namedSet) giveBack(wanted role) { delete(s.used, s.find(wanted).name) }

func (s *namedSet) axis(name role) timing.Axis {
	a := timing.Axis{
		Active: s.count(name + ".active"), FrontPorch: s.count(name + ".front_porch"),
		Sync: s.count(name + ".sync"), BackPorch: s.count(name + ".back_porch"),
	}
	// In some SDKs the back porch includes the sync, or each number is one less.
	if total := s.optional(name + ".total"); total != 0 && total != int64(a.Total()) {
		s.fail(s.anchor.At, "the numbers %s add up to %d, but %s is %d, so the names do not mean what they usually do",
			a, a.Total(), s.find(name+".total").name, total).
			remedy("write the spec by hand")
	}
	return a
}

// read adds the mode, with its polarities where the names of their values tell them.
func (s *namedSet) read() {
	var m panel.Mode
	s.fixedBlanking = !slices.ContainsFunc(blankingRoles, func(wanted role) bool {
		return !slices.ContainsFunc(s.pool, func(n named) bool { return n.role == wanted && s.isConstant(n) })
	})
	m.H = s.axis("h")
	m.V = s.axis("v")
	m.Interlaced = s.flag(interlaceRole)
	if hertz := s.optional(refreshRole); hertz > 0 {
		m.StatedRefresh = unit.Ptr(unit.Millihertz(hertz) * unit.Hz)
	}
	s.clock(&m)
	s.setSize(s.optional(widthMMRole), s.optional(heightMMRole), func() {
		s.giveBack(widthMMRole)
		s.giveBack(heightMMRole)
	})
	for _, n := range s.pool {
		if n.role == signalsRole && s.closeness(n) >= sameCore {
			s.require(n.Value)
			s.used[n.name] = s.signals(&m.Mode, n) || s.activeLevel(&m.Mode, n)
		}
	}
	s.addMode(m, s.anchor.At)
}

// activeLevel reads the likes of "HSYNC_ACTIVE_LOW 1", and reports whether it did.
func (s *namedSet) activeLevel(m *timing.Mode, n named) bool {
	wire, level, _ := strings.Cut(n.words, "active")
	truth, err := s.evaluate(n.Value, 1)
	// With a name for each level, they are constants to choose from.
	paired := slices.ContainsFunc(s.pool, func(other named) bool {
		return other.name != n.name && strings.HasPrefix(other.words, wire+"active")
	})
	if err != nil || paired || level != "low" && level != "high" {
		return false
	}
	polarity := timing.PolarityOf((level == "high") == (truth == 1))
	var part string
	switch wire {
	case "hs", "hsync":
		m.H.Polarity = polarity
		part = "h.polarity"
	case "vs", "vsync":
		m.V.Polarity = polarity
		part = "v.polarity"
	case "de", "den", "dataenable":
		m.DE = polarity
		part = "de_polarity"
	default:
		return false
	}
	s.place(s.modeKey(part), n)
	return true
}

// leaveSignals names the polarities and edges that were not understood.
func (s *namedSet) leaveSignals() {
	for _, n := range s.pool {
		if n.role == signalsRole && s.closeness(n) != unrelated && !s.used[n.name] {
			s.leaveNamed(n)
		}
	}
}

func (s *namedSet) leaveNamed(n named) {
	s.leaveValue(n.name, source.TopicOther, n.Value)
	s.markTokens(kept, n.body...)
}

func (s *namedSet) clock(m *panel.Mode) {
	key := s.modeKey("clock_mhz")
	if n := s.find(clockRole); n.Value != nil {
		m.Clock = s.clockOf(n, m.Mode)
		if m.Clock != 0 {
			s.place(key, n)
			return
		}
		s.leaveNamed(n)
	}
	s.clockFromRefresh(m, s.anchor.At)
}

// clockFromRefresh is for code that leaves the clock to a PLL's settings.
func (d *draft) clockFromRefresh(m *panel.Mode, at cpp.Token) {
	const usual = 60 * unit.Hz
	m.Clock = timing.ClockFor(unit.Or(m.StatedRefresh, usual), m.H.Total(), m.V.Total())
	if m.StatedRefresh != nil {
		d.note(at, "panelgen could read no pixel clock, so it is worked out from the refresh rate: %s", m.Clock).
			about(source.SubjectClock)
		return
	}
	d.Remarks[d.modeKey("clock_mhz")] = "assumed for 60 Hz; no clock was read"
	d.warn(at, "panelgen could read no pixel clock, so %s is assumed, for 60 Hz", m.Clock).
		about(source.SubjectClock).
		remedy("set clock_mhz from the datasheet or the board's PLL")
}

// The refresh rates by which a clock's unit is told. They are less than a factor of 1000 apart.
const (
	slowestRefresh = 10 * unit.Hz
	fastestRefresh = 250 * unit.Hz
)

// clockOf takes the unit from the name. Without one, it takes the only unit that gives a
// likely refresh rate, or returns 0.
func (d *draft) clockOf(n named, m timing.Mode) unit.Hertz {
	_, _, stated := clockRoleOf(n.words)
	for _, step := range []unit.Hertz{unit.MHz, unit.KHz, 1} {
		// A FREQ of 60 may be the refresh rate, and a CLK of 9 a divider.
		if stated != 0 && stated != step || stated == 0 && n.vague && step == unit.MHz {
			continue
		}
		// In one expression, since a figure in MHz may have a fraction.
		scaled := slices.Concat(cpp.Scan("("), n.Tokens, cpp.Scan(fmt.Sprintf(") * %d.0 + 0.5", int64(step))))
		hertz, err := d.evaluate(&cparse.Value{Tokens: scaled}, int64(maxClock))
		m.Clock = unit.Hertz(hertz)
		likely := m.Refresh() >= slowestRefresh && m.Refresh() <= fastestRefresh
		if err == nil && (likely || stated != 0 && !n.vague) {
			d.ClockStep = min(step, unit.KHz)
			return m.Clock
		}
	}
	return 0
}
