package changes

import (
	"fmt"
	"math"
	"strconv"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// A value is near a limit within this share of it: about what a host's clock may be off by.
// In a narrow range all values would be, so it must also lie in the outer part of the range.
const (
	nearShare  = 0.05
	outerShare = 0.25
)

// margin is how far a value of the first mode is from one limit.
type margin struct {
	name     string // such as "the pixel clock"
	limit    string // such as "the panel's maximum"
	bound    string
	distance float64 // as a share of the limit; negative once it is passed
	near     bool
}

// Limits says which limits the first mode has come near to, has passed, or meets again.
func Limits(before, after *panel.Panel) (sentences []string) {
	old := map[[2]string]margin{}
	for _, m := range marginsOf(before) {
		old[[2]string{m.name, m.limit}] = m
	}
	for _, now := range marginsOf(after) {
		was, existed := old[[2]string{now.name, now.limit}]
		closer := !existed || now.distance < was.distance
		limit := now.limit + " of " + now.bound
		say := func(format string, args ...any) { sentences = append(sentences, fmt.Sprintf(format, args...)) }
		switch {
		case now.distance < 0 && closer:
			say("passed: %s is %s beyond %s", now.name, percent(-now.distance), limit)
		case now.distance == 0 && now.near && closer:
			say("near: %s is at %s", now.name, limit)
		case now.near && closer:
			say("near: %s is %s from %s", now.name, percent(now.distance), limit)
		case now.distance >= 0 && was.distance < 0:
			say("met again: %s is within %s", now.name, limit)
		}
	}
	return sentences
}

func percent(share float64) string {
	if share < 0.001 {
		return "under 0.1%"
	}
	return fmt.Sprintf("%.1f%%", 100*share)
}

func marginsOf(p *panel.Panel) (list []margin) {
	if len(p.Modes) == 0 {
		return nil
	}
	const ofPanel, ofHost = "the panel's", "the host's"
	m := p.Modes[0].WithoutBorders()
	table := &p.Timing
	list = append(list, margins("the pixel clock", ofPanel, m.Clock, table.Clock.Bounds())...)
	list = append(list, margins("the pixel clock", ofHost, m.Clock, p.Host.ClockBounds())...)
	list = append(list, margins("the line rate", ofPanel, m.LineRate(), table.LineRate.Bounds())...)
	// A nominal rate takes a margin, and only the rules know that passing it is no fault.
	refresh := table.Refresh.Bounds()
	if refresh.Contains(m.Refresh()) || !table.RefreshBounds().Contains(m.Refresh()) {
		list = append(list, margins("the refresh rate", ofPanel, m.Refresh(), refresh)...)
	}
	if rate := p.LaneRate(m); rate != 0 {
		list = append(list, upperMargin("the lane rate", ofPanel, rate, p.DSI.MaxLaneRate)...)
		if host := p.HostLaneRates(); !host.Open() {
			list = append(list, upperMargin("the lane rate", ofHost, rate, host.Hi)...)
		}
	}
	for axis, a := range m.Axes() {
		prefix := "the " + timing.AxisNames[axis] + " "
		for _, row := range table.Axes()[axis].Counts() {
			list = append(list, margins(prefix+row.Name, ofPanel, row.Of(a), row.Bounds())...)
		}
		for part, limit := range p.Host.Parts()[axis] {
			if limit != (timing.Limit{}) {
				list = append(list, margins(prefix+timing.PartNames[part], ofHost, a.Parts()[part], limit.Bounds())...)
			}
		}
	}
	return list
}

// upperMargin is for a lone maximum, which is 0 if it is unstated.
func upperMargin[T unit.Integer](name, whose string, value, most T) []margin {
	return margins(name, whose, value, unit.Bounds[T]{Hi: most})
}

// margins returns one for each end of the bounds that is stated.
func margins[T unit.Integer](name, whose string, value T, b unit.Bounds[T]) (list []margin) {
	reach := math.Inf(1)
	if b.Lo > 0 && !b.Open() {
		reach = outerShare * float64(b.Hi-b.Lo)
	}
	add := func(end string, bound, room T) {
		m := margin{name: name, limit: whose + " " + end, bound: quantity(bound)}
		m.distance = float64(room) / float64(bound)
		m.near = room >= 0 && m.distance <= nearShare && float64(room) < reach
		list = append(list, m)
	}
	if b.Lo > 0 {
		add("minimum", b.Lo, value-b.Lo)
	}
	if b.Hi > 0 && !b.Open() {
		add("maximum", b.Hi, b.Hi-value)
	}
	return list
}

func quantity[T unit.Integer](v T) string {
	if scale := unit.ScaleOf[T](); scale.Symbol != "" {
		return scale.Text(int64(v))
	}
	return strconv.FormatInt(int64(v), 10)
}
