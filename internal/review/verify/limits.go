package verify

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/board"
)

// checkChips is for the other devices on the way, whose drivers verify has no description of.
func (c *driverCheck) checkChips() {
	if !c.node.Complete {
		return
	}
	if c.driver.Foreign {
		c.LeaveBeyond("what the drivers of the controller and of other chips require")
		return
	}
	c.binding.Master()
	chips := slices.DeleteFunc(slices.Clone(c.binding.Devices), board.IsDescribed)
	if len(chips) == 0 {
		return
	}
	unknown := c.file.kernel.RequireChips(&c.Proof, chips)
	switch len(unknown) {
	case 0:
		c.Establish("that the kernel has drivers for the chips on the way")
	case len(chips):
		c.LeaveBeyond("that the kernel has drivers for the controller and the other chips on the way")
	default:
		for _, n := range unknown {
			c.LeaveBeyond("that the kernel has a driver for %s", n.Path())
		}
	}
	c.LeaveBeyond("what the drivers of those chips require")
	c.LeaveBeyond("what the pin groups set")
	c.LeaveBeyond("that the devices on the way have the right supplies and pins")
}

// noteUnstatedWiring lists what the node is wired to and the spec does not say, so that any wiring would pass.
func (c *driverCheck) noteUnstatedWiring() {
	n, b := c.node.Panel, &c.spec.Board
	if !n.Has("compatible") || c.driver.IsHost {
		return
	}
	unstated := func(p *tree.Property, stated bool, key string) {
		if p != nil && !stated {
			c.LeaveOpen("that %s is right (state board.%s)", p.Name, key)
		}
	}
	unstated(n.Get("backlight"), b.Backlight != "", "backlight")
	unstated(board.GPIO(n, "enable"), b.EnableGPIO != nil, "enable_gpio")
	unstated(board.GPIO(n, "reset"), b.ResetGPIO != nil, "reset_gpio")
	for _, p := range c.supplies() {
		unstated(p, b.Supply != "" || b.Supplies != nil, "supply")
	}
	for _, p := range n.Properties {
		isStatable := p == board.GPIO(n, "enable") || p == board.GPIO(n, "reset") || p == board.GPIO(n, "dc")
		if board.IsGPIO(p) && !isStatable {
			c.LeaveBeyond("that %s is the right line", p.Name)
		}
	}
	if c.node.Complete && c.driver.Backlight && !n.Has("backlight") {
		c.LeaveBeyond("that the panel is lit, since the node names no backlight")
	}
}
