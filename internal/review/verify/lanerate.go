package verify

import (
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// checkLaneRate is for a DSI host whose node fixes the rate. It uses that as it is, whatever the mode needs.
func (c *driverCheck) checkLaneRate() {
	if c.spec.Interface.Type != panel.DSI {
		return
	}
	for _, host := range c.binding.Controllers {
		if p, rate := fixedLaneRate(host); p != nil {
			c.checkFixedRate(p, rate)
		}
	}
}

// fixedLaneRate returns the property that sets a host's rate, or nil.
func fixedLaneRate(host *tree.Node) (*tree.Property, unit.BitsPerSecond) {
	const (
		kilobit unit.BitsPerSecond = 1000
		megabit                    = 1000 * kilobit
		// From this value on, Rockchip's dw-mipi-dsi2-rockchip.c takes it for kbit/s.
		leastInKilobits = 80_000
	)
	rockchip := host.Get("rockchip,lane-rate")
	if value, ok := rockchip.Number(); ok {
		if value >= leastInKilobits {
			return rockchip, unit.BitsPerSecond(value) * kilobit
		}
		return rockchip, unit.BitsPerSecond(value) * megabit
	}
	samsung := host.Get("samsung,burst-clock-frequency")
	if value, ok := samsung.Number(); ok && value != 0 {
		return samsung, unit.BitsPerSecond(value)
	}
	return nil, 0
}

func (c *driverCheck) checkFixedRate(p *tree.Property, rate unit.BitsPerSecond) {
	s := c.spec
	fail := func(problem string, limit unit.BitsPerSecond) {
		c.Fail(board.AtProperty(p), proof.RuleController, "%s is %s, but "+problem, board.Name(p), rate, s.Path, limit).
			Remedy("correct it, or remove it so that the host works the rate out")
	}
	var needed unit.BitsPerSecond
	if s.Interface.Lanes != 0 && len(s.Modes) > 0 && s.DSI.Mode != panel.CommandMode {
		needed = s.PlainLaneRate(s.Modes[0].Mode)
	}
	switch host := s.HostLaneRates(); {
	case s.DSI.MaxLaneRate != 0 && rate > s.DSI.MaxLaneRate:
		fail("the panel of %s takes at most %s", s.DSI.MaxLaneRate)
	case rate < needed:
		fail("the mode of %s needs %s", needed)
	case rate > host.Hi:
		fail("the host of %s makes at most %s", host.Hi)
	case rate < host.Lo:
		fail("the host of %s makes at least %s", host.Lo)
	default:
		c.Establish("the host's lane rate")
	}
}
