package rules

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

const (
	anotherHost  = "use another host"
	lowerOrFit   = "lower the clock, or let panelgen fit find a mode"
	removeOrTrim = "remove it, or let panelgen fit --edid do so"
)

// hostBreach is a value of a mode that the host rules out.
type hostBreach struct {
	Breach
	remedy string
}

// hostJudge collects what [host] and its controller hold against one mode.
type hostJudge struct {
	panel    *panel.Panel
	mode     timing.Mode
	title    string
	breaches []hostBreach
}

// hostBreaches serves the spec's own modes and those that its EDID offers alike.
func hostBreaches(p *panel.Panel, m timing.Mode) []hostBreach {
	j := &hostJudge{panel: p, mode: m.WithoutBorders(), title: p.Host.Controller.Facts().Title}
	j.statedLimits()
	for _, limits := range p.ControllerModeLimits() {
		j.controllerLimits(limits)
	}
	j.bridgeLimits(p.Receiver())
	j.captureRate(p.Receiver().Capture.Source)
	return j.breaches
}

// HostRefusal says why the panel's host cannot take a mode, or is empty if it can.
func HostRefusal(p *panel.Panel, m timing.Mode) string {
	if breaches := hostBreaches(p, m); breaches != nil {
		return breaches[0].Text
	}
	h := m.WithoutBorders().H
	isOdd := func(pixels int) bool { return pixels%2 != 0 }
	if p.Host.EvenHorizontal && slices.ContainsFunc([]int{h.Active, h.FrontPorch, h.Sync, h.BackPorch}, isOdd) {
		return fmt.Sprintf("the horizontal timing is %s, but the host needs even values", h)
	}
	return ""
}

func (j *hostJudge) add(key, limit, remedy, format string, args ...any) {
	breach := Breach{Key: key, Limit: limit, Text: fmt.Sprintf(format, args...)}
	j.breaches = append(j.breaches, hostBreach{breach, remedy})
}

// cite adds a breach of one of the controller's facts.
func (j *hostJudge) cite(source controller.Source, key, remedy, format string, args ...any) {
	j.add(key, controllerKey, remedy, "%s (%s)", fmt.Sprintf(format, args...), source.Cite())
}

func (j *hostJudge) statedLimits() {
	host := &j.panel.Host
	if b := host.ClockBounds(); !b.Contains(j.mode.Clock) {
		j.add("clock_mhz", "host.clock_mhz", correctOrFit,
			"the clock is %s, but the host's must be %s", j.mode.Clock, b)
	}
	for axis, a := range j.mode.Axes() {
		for part, limit := range host.Parts()[axis] {
			if v := a.Parts()[part]; limit != (timing.Limit{}) && !limit.Bounds().Contains(v) {
				axisKey, partKey := timing.AxisKeys[axis], timing.PartKeys[part]
				j.add(axisKey+"."+partKey, "host."+axisKey+"_"+partKey, correctOrFit,
					"the %s %s is %d, but the host's must be %s",
					timing.AxisNames[axis], timing.PartNames[part], v, limit.Bounds())
			}
		}
	}
}

func (j *hostJudge) clockCeiling(most controller.Fact[unit.Hertz]) {
	if most.Known() && !j.panel.Host.StatesHighestClock() && j.mode.Clock > most.Is {
		j.cite(most.Source, "clock_mhz", lowerOrFit,
			"the clock is %s, but %s takes at most %s", j.mode.Clock, j.title, most.Is)
	}
}

func (j *hostJudge) controllerLimits(limits *controller.ModeLimits) {
	j.clockCeiling(limits.Clock.Most)
	for axis, a := range j.mode.Axes() {
		name, key := timing.AxisNames[axis], timing.AxisKeys[axis]
		if most := limits.MaxActive; most.Known() && a.Active > most.Is {
			j.cite(most.Source, key+".active", anotherHost,
				"the %s size is %d, but %s takes at most %d", name, a.Active, j.title, most.Is)
		}
		if most := limits.MaxTotal; most.Known() && a.Total() > most.Is {
			j.cite(most.Source, key, correctOrFit,
				"the %s total is %d, but %s takes at most %d", name, a.Total(), j.title, most.Is)
		}
		if sync := limits.Sync; sync.Known() && !sync.Is.Contains(a.Sync) {
			j.cite(sync.Source, key+".sync", correctOrFit,
				"the %s sync is %d, but %s takes %s", name, a.Sync, j.title, sync.Is)
		}
	}
}

func (j *hostJudge) bridgeLimits(known *controller.Receiver) {
	j.clockCeiling(j.panel.BridgeClockCeiling())
	if least := known.MinClock; least.Known() && j.panel.Host.ClockBounds().Lo == 0 && j.mode.Clock < least.Is {
		j.cite(least.Source, "clock_mhz", correctOrFit,
			"the clock is %s, but %s takes at least %s", j.mode.Clock, j.title, least.Is)
	}
	for axis, size := range []controller.Fact[unit.Bounds[int]]{known.Width, known.Height} {
		if active := j.mode.Axes()[axis].Active; size.Known() && !size.Is.Contains(active) {
			j.cite(size.Source, timing.AxisKeys[axis]+".active", removeOrTrim,
				"the %s size is %d, but %s takes %s", timing.AxisNames[axis], active, j.title, size.Is)
		}
	}
	if known.ProgressiveOnly.Known() && j.mode.Interlaced {
		j.cite(known.ProgressiveOnly, "interlaced", removeOrTrim,
			"it is interlaced, but %s takes progressive modes only", j.title)
	}
}

// captureRate counts as the bridge's driver does: the active pixels, at a whole number of frames a second.
func (j *hostJudge) captureRate(source controller.Source) {
	link := j.panel.CaptureLink()
	if link.Lanes == 0 {
		return
	}
	bits := j.panel.Host.CaptureFormat.BitsPerPixel()
	frames := unit.Div(j.mode.Refresh(), unit.Hz)
	// In floating point, since absurd but well-formed modes would overflow.
	needed := float64(j.mode.H.Active) * float64(j.mode.V.Active) * float64(frames) * float64(bits)
	if carried := link.LaneRate * unit.BitsPerSecond(link.Lanes); needed > float64(carried) {
		j.cite(source, "clock_mhz", removeOrTrim,
			"it needs %.0f Mbit/s at %d bits a pixel, but %d lanes of %s carry %s",
			needed/float64(unit.Mbps), bits, link.Lanes, link.LaneRate, carried)
	}
}
