package rules

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

var (
	weakensLimit = New("extends-weakens-limit", diag.Warning, Everything)
	losesSignal  = New("extends-loses-signal", diag.Warning, Everything)
	keepsValue   = New("extends-keeps-value", diag.Warning, Everything)
)

// inherited checks a spec against those that it extends, for what it changes or
// keeps without saying so.
func (c *Checker) inherited() {
	checks := []func(parent *panel.Panel){
		c.shorterDelays, c.widerActiveSize, c.widerHost, c.widerRatings, c.shorterReset, c.otherResolution,
		c.lostSignals, c.shadowedSignals, c.keptCompatible,
	}
	for _, check := range checks {
		// The nearest parent with a fault is enough to name.
		for _, parent := range c.Ancestors {
			before := len(c.faults)
			check(parent)
			if len(c.faults) > before {
				break
			}
		}
	}
}

func (c *Checker) shorterDelays(parent *panel.Panel) {
	for i, d := range c.Power.Delays().All() {
		theirs := parent.Power.Delays().All()[i]
		if d.Total() < theirs.Total() {
			c.Report(weakensLimit, "power."+d.Key,
				"the %s delay falls from the parent's %s to %s, since a minimum goes before a typical value",
				d.Name, theirs.Total(), d.Total()).
				Remedy("remove it, or put it into the panel's spec if the datasheet gives it")
		}
	}
}

// widerActiveSize covers the one row in which a typical value alone is a limit.
func (c *Checker) widerActiveSize(parent *panel.Panel) {
	for axis, rows := range c.Timing.Axes() {
		ours, theirs := rows.ActiveBounds(), parent.Timing.Axes()[axis].ActiveBounds()
		if c.Interface.Links == parent.Interface.Links && ours.And(theirs) != ours {
			c.Report(weakensLimit, "timing."+timing.AxisKeys[axis]+"_active",
				"the %s size may now be %s, but the parent's is %s", timing.AxisNames[axis], ours, theirs).
				Remedy("remove the added columns")
		}
	}
}

// wider notes a limit that admits more than the parent's. It may be meant, as for a board with another controller.
func wider[T unit.Integer](c *Checker, path string, ours, theirs unit.Bounds[T]) {
	if !theirs.Empty() && ours.And(theirs) != ours {
		c.Note(weakensLimit, path, "%s admits more than the parent's, which is %s", path, theirs).
			Remedy("remove it, unless the parent's limit does not hold here")
	}
}

func (c *Checker) widerHost(parent *panel.Panel) {
	ours, theirs := &c.Host, &parent.Host
	wider(c, "host.clock_mhz", ours.ClockBounds(), theirs.ClockBounds())
	wider(c, "host.lane_rate_mbps", ours.LaneRate.FixedOrBounds(), theirs.LaneRate.FixedOrBounds())
	for axis, limits := range ours.Parts() {
		for part, limit := range limits {
			path := "host." + timing.AxisKeys[axis] + "_" + timing.PartKeys[part]
			wider(c, path, limit.Bounds(), theirs.Parts()[axis][part].Bounds())
		}
	}
	if theirs.EvenHorizontal && !ours.EvenHorizontal {
		c.Note(weakensLimit, "host.even_horizontal", "the parent's host needs even horizontal values").
			Remedy("remove this key, unless that does not hold here")
	}
}

func (c *Checker) widerRatings(parent *panel.Panel) {
	upTo := func(most unit.Hertz) unit.Bounds[unit.Hertz] {
		return unit.Bounds[unit.Hertz]{Hi: cmp.Or(most, unit.Unbounded[unit.Hertz]())}
	}
	wider(c, "spi.max_clock_mhz", upTo(c.SPI.MaxClock), upTo(parent.SPI.MaxClock))
	ours, theirs := &c.Backlight, &parent.Backlight
	wider(c, "backlight.voltage_v", ours.Voltage.Bounds(), theirs.Voltage.Bounds())
	wider(c, "backlight.current_ma", ours.Current.Bounds(), theirs.Current.Bounds())
	wider(c, "backlight.power_w", ours.Power.Bounds(), theirs.Power.Bounds())
	wider(c, "backlight.frequency_khz", ours.Frequency.Bounds(), theirs.Frequency.Bounds())
	for i, point := range edid.ColorNames {
		for j, coordinate := range [...]string{"_x", "_y"} {
			wider(c, "color."+point+coordinate, c.Color.Points()[i][j].Bounds(), parent.Color.Points()[i][j].Bounds())
		}
	}
}

func (c *Checker) shorterReset(parent *panel.Panel) {
	held := func(p *panel.Panel, asserted bool) (total unit.Microseconds) {
		for _, step := range p.Control.Reset {
			if step.Asserted == asserted {
				total += step.Hold
			}
		}
		return total
	}
	if held(c.Panel, true) < held(parent, true) || held(c.Panel, false) < held(parent, false) {
		c.Report(weakensLimit, c.ControlKey("reset"),
			"the reset is shorter than the parent's, which is asserted for %s and released for %s",
			held(parent, true), held(parent, false)).
			Remedy("remove it, or put it into the panel's spec if the datasheet gives it")
	}
}

// otherResolution covers a parent whose only word on its size is its mode.
func (c *Checker) otherResolution(parent *panel.Panel) {
	tableHasSize := c.Timing.HActive.Stated() && c.Timing.VActive.Stated()
	if len(c.Modes) == 0 || len(parent.Modes) == 0 || c.Model != parent.Model || tableHasSize {
		return
	}
	size := c.Modes[0].Resolution()
	if !slices.ContainsFunc(parent.Modes, func(m panel.Mode) bool { return m.Resolution() == size }) {
		c.Note(weakensLimit, ModePath(0),
			"mode 1 is %s, but the parent's is %s, and most panels show only their own size",
			size, parent.Modes[0].Resolution()).
			Remedy("check it, or set panel.model if this is another panel")
	}
}

// signal is a polarity or an edge of a mode, by its names in a spec.
type signal struct{ modeKey, interfaceKey, ofMode, ofInterface string }

func signalsOf(p *panel.Panel, m panel.Mode) []signal {
	in := p.Interface
	return []signal{
		{"h.polarity", "hsync_polarity", record.Name(m.H.Polarity), record.Name(in.HSync)},
		{"v.polarity", "vsync_polarity", record.Name(m.V.Polarity), record.Name(in.VSync)},
		{"de_polarity", "de_polarity", record.Name(m.DE), record.Name(in.DE)},
		{"sample_edge", "sample_edge", record.Name(m.SampleEdge), record.Name(in.SampleEdge)},
		{"sync_sample_edge", "", record.Name(m.SyncEdge), ""},
	}
}

func (c *Checker) lostSignals(parent *panel.Panel) {
	if len(parent.Modes) == 0 {
		return
	}
	theirs := signalsOf(parent, parent.Modes[0])
	for i, m := range c.Modes {
		var lost []string
		for j, s := range signalsOf(c.Panel, m) {
			if s.ofMode == "" && theirs[j].ofMode != "" && !inherits(parent, m) {
				lost = append(lost, s.modeKey+` = "`+theirs[j].ofMode+`"`)
			}
		}
		if lost != nil {
			c.Report(losesSignal, ModePath(i),
				"mode %d replaces the parent's, and leaves out its polarities and edges (%s)",
				i+1, strings.Join(lost, ", ")).
				Remedy("state them in the mode, or under [interface]")
		}
	}
}

func inherits(parent *panel.Panel, m panel.Mode) bool {
	return slices.ContainsFunc(parent.Modes, func(theirs panel.Mode) bool { return theirs.Mode == m.Mode })
}

// shadowedSignals finds what a board states under [interface] in vain, since the inherited mode has its own.
func (c *Checker) shadowedSignals(parent *panel.Panel) {
	if len(c.Modes) == 0 || len(parent.Modes) == 0 || !sameNumbers(c.Modes[0].Mode, parent.Modes[0].Mode) {
		return
	}
	theirs := signalsOf(parent, parent.Modes[0])
	for j, s := range signalsOf(c.Panel, c.Modes[0]) {
		if s.ofInterface != theirs[j].ofInterface && s.ofInterface != s.ofMode {
			c.Report(keepsValue, "interface."+s.interfaceKey,
				"%s is %s, but mode 1 states %s, and a mode's own value wins",
				s.interfaceKey, s.ofInterface, s.ofMode).
				Remedy("give this spec a [[mode]] without that value, or remove the key")
		}
	}
}

func sameNumbers(a, b timing.Mode) bool {
	return a.Clock == b.Clock && a.H.Parts() == b.H.Parts() && a.V.Parts() == b.V.Parts()
}

func (c *Checker) keptCompatible(parent *panel.Panel) {
	if c.Compatible != "" && c.Compatible == parent.Compatible && parent.Model != "" && c.Model != parent.Model {
		c.Note(keepsValue, "panel.model", "the model is now %.60q, but the compatible is still the parent's, %q",
			c.Model, c.Compatible).
			Remedy("set panel.compatible if this is another panel")
	}
}
