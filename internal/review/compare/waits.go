package compare

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// seam is an end of a sequence, where a wait of the list runs into one that a spec has elsewhere.
// Code cannot show which is which. It moves the list's share to the other place, and returns that share and the sum.
type seam func(p *panel.Panel) (moved, sum unit.Microseconds)

// alignWaits puts the waits at each seam into the same place on both sides, if one is a driver and they add up alike.
func (c *comparison) alignWaits() {
	a, b := c.sides[0], c.sides[1]
	if a.source().Steps == nil && b.source().Steps == nil {
		return
	}
	isUBoot := a.source().Kind == source.KindUBootDriver || b.source().Kind == source.KindUBootDriver
	var seams []seam
	if c.bothReset() {
		seams = append(seams, afterReset)
	} else if a.Control.Reset == nil && b.Control.Reset == nil {
		seams = append(seams, afterSupplies)
	}
	if hasMark(a.Control.On, panel.VideoOn) && hasMark(b.Control.On, panel.VideoOn) {
		seams = append(seams, beforeBacklight)
	}
	if isUBoot || hasMark(a.Control.Off, panel.VideoOff) && hasMark(b.Control.Off, panel.VideoOff) {
		seams = append(seams, afterBacklight)
	}
	seams = append(seams, beforeSupplyOff)
	if isUBoot {
		c.dropVideoOff()
	}
	for _, join := range seams {
		first, second := *c.sides[0].Panel, *c.sides[1].Panel
		firstMoved, firstSum := join(&first)
		secondMoved, secondSum := join(&second)
		if firstMoved != secondMoved && firstSum == secondSum {
			c.sides[0].Panel = &first
			c.sides[1].Panel = &second
		}
	}
}

// dropVideoOff is for U-Boot, which does not tell a panel when the video stops.
func (c *comparison) dropVideoOff() {
	for side, s := range c.sides {
		if !hasMark(s.Control.Off, panel.VideoOff) {
			continue
		}
		p := *s.Panel
		isMark := func(step panel.Command) bool { return step.Kind == panel.VideoOff }
		p.Control.Off = slices.DeleteFunc(slices.Clone(p.Control.Off), isMark)
		c.sides[side].Panel = &p
		c.only(side, "the point at which the video stops")
	}
}

func hasMark(sequence []panel.Command, mark panel.CommandKind) bool {
	return slices.ContainsFunc(sequence, func(step panel.Command) bool { return step.Kind == mark })
}

func afterReset(p *panel.Panel) (moved, sum unit.Microseconds) {
	moved, p.Control.On = cutFirstWaits(p.Control.On)
	p.Control.Reset = slices.Clone(p.Control.Reset)
	last := &p.Control.Reset[len(p.Control.Reset)-1]
	last.Hold += moved
	return moved, last.Hold
}

func afterSupplies(p *panel.Panel) (moved, sum unit.Microseconds) {
	moved, p.Control.On = cutFirstWaits(p.Control.On)
	delay := p.Power.Delays().Prepare
	p.Power.SupplyToVideo.Min = unit.Ptr(delay.Wait + moved)
	return moved, delay.Total() + moved
}

func beforeBacklight(p *panel.Panel) (moved, sum unit.Microseconds) {
	moved, p.Control.On = cutLastWaits(p.Control.On)
	sum = p.Power.Delays().Enable.Total() + moved
	p.Power.VideoToBacklight.Min = unit.Ptr(sum)
	return moved, sum
}

func afterBacklight(p *panel.Panel) (moved, sum unit.Microseconds) {
	moved, p.Control.Off = cutFirstWaits(p.Control.Off)
	sum = p.Power.Delays().Disable.Total() + moved
	p.Power.BacklightToVideo.Min = unit.Ptr(sum)
	return moved, sum
}

func beforeSupplyOff(p *panel.Panel) (moved, sum unit.Microseconds) {
	moved, p.Control.Off = cutLastWaits(p.Control.Off)
	stated := p.Power.VideoToSupply
	sum = unit.Or(stated.Min, unit.Or(stated.Typ, 0)) + moved
	p.Power.VideoToSupply.Min = unit.Ptr(sum)
	return moved, sum
}

func cutFirstWaits(sequence []panel.Command) (time unit.Microseconds, rest []panel.Command) {
	for rest = sequence; len(rest) > 0 && rest[0].Kind == panel.Wait; rest = rest[1:] {
		time += rest[0].Delay
	}
	return time, rest
}

func cutLastWaits(sequence []panel.Command) (time unit.Microseconds, rest []panel.Command) {
	for rest = sequence; len(rest) > 0 && rest[len(rest)-1].Kind == panel.Wait; rest = rest[:len(rest)-1] {
		time += rest[len(rest)-1].Delay
	}
	return time, rest
}
