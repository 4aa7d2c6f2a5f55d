package rules

import (
	"maps"
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
)

var (
	boardValue     = NewFirm("board-value", diag.Error, Everything)
	wiringMismatch = NewFirm("wiring-mismatch", diag.Error, Wiring)
	wiringMissing  = New("wiring-incomplete", diag.Warning, Wiring)
)

// board checks the [board] table.
func (c *Checker) board() {
	b := &c.Board
	c.gpio("board.enable_gpio", b.EnableGPIO)
	c.gpio("board.reset_gpio", b.ResetGPIO)
	c.gpio("board.dc_gpio", b.DCGPIO)
	c.nodes(b.Nodes)
	if b.Rotation%90 != 0 || b.Rotation > 270 {
		c.Report(boardValue, "board.rotation_deg", "a rotation of %d degrees stops Linux's drivers from probing",
			b.Rotation).
			Remedy("use 0, 90, 180 or 270")
	}
	if clock := c.Timing.Clock; b.TimingInclude.ClockRange && clock.Min == nil && clock.Max == nil {
		c.Report(boardValue, "board.timing_include.clock_range", "the panel's clock has no range").
			Remedy("add a min or max to timing.clock_mhz, or remove clock_range")
	}
	if b.LDB != nil {
		c.ldb(b.LDB)
	}
	if b.Wired() {
		c.wiring()
	}
}

func (c *Checker) nodes(nodes panel.Nodes) {
	for _, ref := range nodes.Refs() {
		path := "board.nodes." + string(ref)
		if !ref.IsValid() {
			c.Report(boardValue, path, "%.60q is no node", ref).Remedy("give its label, or its path from /")
		}
		if _, isTwice := nodes["&"+string(ref)]; isTwice {
			c.Report(boardValue, path, "%.60s is under board.nodes both with and without its &", ref).
				Remedy("spell it in one way, here and in the specs that this one extends")
		}
		for _, name := range slices.Sorted(maps.Keys(nodes[string(ref)])) {
			if !panel.IsPropertyName(name) {
				c.Report(boardValue, path, "%.60q is no name of a property", name).Remedy("write it as the tree does")
			}
		}
	}
}

func (c *Checker) gpio(path string, g *panel.GPIO) {
	switch {
	case g == nil:
	case g.Line == nil && len(g.Cells) == 0:
		c.Report(boardValue, path, "%s.line is missing", path).
			Remedy("add it, or give all the cells after the controller as cells")
	case g.Cells != nil && (g.Line != nil || g.ActiveLow):
		c.Report(boardValue, path+".cells", "cells holds the line and its flags already").
			Remedy("remove line and active_low, or cells")
	case len(g.Cells) > 0 && slices.Max(g.Cells) > math.MaxUint32:
		c.Report(boardValue, path+".cells", "%d does not fit a cell of 32 bits", slices.Max(g.Cells)).Remedy("correct it")
	}
}

func (c *Checker) ldb(ldb *panel.LDB) {
	const path = "board.ldb"
	switch in := c.Interface; {
	case ldb.Channel > 1:
		c.Report(boardValue, path+".channel", "an LDB has no channel %d", ldb.Channel).Remedy("use 0 or 1")
	case in.Type != panel.LVDS:
		c.Report(wiringMismatch, path, "an LDB sends LVDS, but the interface is %s", in.Type).
			Remedy("correct interface.type, or remove ldb")
	case c.WireMapping().Bus() != panel.LVDS:
		c.Report(wiringMismatch, path, "the LDB needs the panel's data mapping").Remedy("add interface.data_mapping")
	case in.Mirror:
		c.Report(wiringMismatch, path, "an LDB cannot mirror the bit order").
			Remedy("strap the panel for the plain one, and remove interface.data_mirror")
	case in.Links > 1 && ldb.Channel != 0:
		c.Report(wiringMismatch, path+".channel", "Linux ignores channel 1 on a dual link").Remedy("use channel 0")
	}
}

// wiringChecks report what a board must still connect for a panel on each interface.
var wiringChecks = panel.PerBus[func(*Checker)]([...]func(*Checker){
	0:          (*Checker).panelWiring,
	panel.LVDS: (*Checker).panelWiring,
	panel.DPI:  (*Checker).panelWiring,
	panel.EDP:  (*Checker).edpWiring,
	panel.DSI:  (*Checker).panelWiring,
	panel.DBI:  func(*Checker) {}, // its driver is a whole display device, which needs only what spiWiring asks for
})

// wiring checks that the panel's node is connected in full.
func (c *Checker) wiring() {
	b := &c.Board
	in := c.Interface
	if n := len(b.Endpoints); n != 0 && n != in.Links {
		c.Report(wiringMismatch, "board.endpoints", "%d endpoints are listed, but links is %d", n, in.Links).
			Remedy("list one for each link, odd pixels first")
	}
	if b.AuxParent != "" && in.Type != panel.EDP {
		c.Report(wiringMismatch, "board.edp_controller", "edp_controller is set, but the interface is %s", in.Type).
			Remedy("remove it")
	}
	wiringChecks[in.Type](c)
}

// panelWiring asks for what any panel on a display controller needs.
func (c *Checker) panelWiring() {
	b := &c.Board
	if b.Supply == "" && b.Supplies == nil {
		c.boardLacks("supply, which the bindings require")
	}
	if len(b.Endpoints) == 0 {
		c.boardLacks("endpoints, so no display controller finds the panel")
	}
	if b.Backlight == "" && c.Backlight.Type != panel.Unlit && c.DSI.MaxBrightness == 0 {
		c.boardLacks("backlight, without which U-Boot crashes on enabling the panel")
	}
}

func (c *Checker) edpWiring() {
	c.panelWiring()
	if c.Board.AuxParent == "" {
		c.boardLacks("edp_controller, under which the node belongs")
	}
}

func (c *Checker) boardLacks(what string) {
	c.Report(wiringMissing, "board", "the board names no %s", what).Remedy("add it")
}
