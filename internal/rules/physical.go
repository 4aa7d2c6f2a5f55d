package rules

import (
	"math"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

var (
	interfaceMismatch = New("interface-mismatch", diag.Error, Everything)
	depthMismatch     = New("depth-mismatch", diag.Error, Everything)
	sizeMismatch      = New("size-mismatch", diag.Warning, Everything)
	powerSequence     = New("power-sequence", diag.Warning, Everything)
)

// physical checks the interface, the size and the power sequence.
func (c *Checker) physical() {
	c.wires()
	if c.ActiveArea != nil && len(c.Modes) > 0 {
		c.size(c.Modes[0].Mode)
	}
	c.diagonal()
	c.prepareDelay()
}

// prepareDelay checks that a delay for the slowest supply is not too long for the fastest.
func (c *Checker) prepareDelay() {
	prepare := c.Power.Delays().Prepare
	most := c.Power.SupplyToVideo.Max
	early := prepare.Ramp - unit.Or(c.Power.SupplyRise.Min, 0)
	if most != nil && prepare.Wait <= *most && early+prepare.Wait > *most {
		c.Report(powerSequence, "power.supply_to_video_ms",
			"the delay of %s, which allows for the slowest supply, starts video up to %s after a fast one, but the most is %s",
			prepare.Total(), early+prepare.Wait, *most).
			Remedy("state the board's real supply_rise_ms")
	}
}

func (c *Checker) wires() {
	in := c.Interface
	if in.Mapping != 0 && in.Type != 0 && in.Mapping.Bus() != in.Type {
		c.Report(interfaceMismatch, "interface.data_mapping", "%s is a mapping for %s, but the interface is %s",
			in.Mapping, in.Mapping.Bus(), in.Type).
			Remedy("correct one of them")
	}
	for _, key := range c.ForeignKeys() {
		if key.Path == "interface.links" && in.Type == panel.DSI {
			c.Report(interfaceMismatch, key.Path, "%s", panel.NoDualDSI)
			continue
		}
		c.Report(interfaceMismatch, key.Path, "%s belongs to %s, but the interface is %s", key.Path, key.Bus, in.Type).
			Remedy("remove it, or correct interface.type")
	}
	if in.Links == 1 && c.Timing.HasPerLink() {
		c.Report(interfaceMismatch, "timing", "rows are marked per_link, but the interface has one link").
			Remedy("set interface.links = 2, or remove the marks")
	}
	if depth := in.Mapping.Depth(); depth != 0 && c.Bits != 0 && depth != c.Bits {
		c.Report(depthMismatch, "interface.data_mapping", "%s carries %d bits a colour, but bits_per_color is %d",
			in.Mapping, depth, c.Bits).
			Remedy("correct one of them")
	}
}

func (c *Checker) size(m timing.Mode) {
	const path = "panel.active_area_mm"
	area := *c.ActiveArea
	pixels := [2]int{m.H.Active, m.V.Active}
	if min(pixels[0], pixels[1]) == 0 {
		return
	}
	if c.PixelPitch != nil {
		for axis, pitch := range c.PixelPitch {
			if want := pitch.Times(pixels[axis]); !timing.Agree(area[axis], want) {
				c.Report(sizeMismatch, path, "the %s size is %s, but %d pixels of %s make %s",
					timing.AxisNames[axis], area[axis], pixels[axis], pitch, want).
					Remedy("check the size, the pitch and per_link")
			}
		}
		return
	}
	const squareWithin = 0.05
	const finest, coarsest = 0.03, 2.5 // mm
	width := float64(area[0]) / float64(unit.MM) / float64(pixels[0])
	height := float64(area[1]) / float64(unit.MM) / float64(pixels[1])
	switch {
	case math.Abs(width/height-1) > squareWithin:
		c.Report(sizeMismatch, path, "%s by %s over %s makes pixels of %.4f by %.4f mm, more than 5%% from square",
			area[0], area[1], m.Resolution(), width, height).
			Remedy("check the order of the sizes and per_link, or confirm it with pixel_pitch_mm")
	case width < finest || width > coarsest:
		c.Report(sizeMismatch, path, "%s over %d pixels makes a pitch of %.4f mm, but panels have %g to %g mm",
			area[0], pixels[0], width, finest, coarsest).
			Remedy("check that the size is in mm, or confirm it with pixel_pitch_mm")
	}
}

// diagonal allows for the rounding of a size that a panel is sold by, such as 7 for 6.95 inches.
func (c *Checker) diagonal() {
	const (
		share          = 0.02
		roundingInches = 0.05
	)
	if c.Diagonal == 0 || c.ActiveArea == nil {
		return
	}
	if stated, found := c.Diagonal.Float(), c.DiagonalInches(); math.Abs(stated-found) > roundingInches+share*stated {
		c.Report(sizeMismatch, "panel.diagonal_in", "the diagonal is given as %s, but %s by %s makes %.2f in",
			c.Diagonal, c.ActiveArea[0], c.ActiveArea[1], found).
			Remedy("check that the size is the active area, not the outline")
	}
}
