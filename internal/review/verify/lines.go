package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/drivers"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// checkLines compares the panel's enable and reset lines with the spec's, by the levels that the driver gives them.
func (c *driverCheck) checkLines() {
	b := &c.spec.Board
	reset, takesReset := c.driver.ResetLine()
	if !takesReset {
		reset.Name = "reset"
	}
	c.checkLine(reset, b.ResetGPIO)

	enable, _ := c.driver.Line("enable")
	if enable.Resets {
		enable = drivers.Line{} // the spec calls it an enable line, and so means the tree's own flag
	}
	enable.Name = "enable"
	c.checkLine(enable, b.EnableGPIO)

	unwired := b.ResetGPIO == nil && board.GPIO(c.node.Panel, reset.Name) == nil
	if unwired && c.node.Complete && len(c.spec.Control.Reset) > 0 {
		c.LeaveOpen("that the panel is reset, since the node has no %s-gpios", reset.Name).
			Settle("add the line, or remove the waveform from the spec")
	}
}

func (c *driverCheck) checkLine(line drivers.Line, want *panel.GPIO) {
	if want == nil {
		return
	}
	n := c.node.Panel
	p := board.GPIO(n, line.Name)
	if p == nil {
		c.lacks(n, line.Name+"-gpios", "&"+string(want.Controller))
		return
	}
	c.compared[p] = true
	gpio, ok := c.binding.Line(p)
	if !ok {
		return
	}
	if !line.Inverted() {
		c.compareLine(p, gpio, want)
		return
	}
	wanted := board.Specifier{Cells: cellsOf(want)}
	if gpio.ActiveLow() == wanted.ActiveLow() {
		c.Fail(board.AtProperty(p), proof.RuleDriver,
			"%s runs the panel with %s %s, so the line has the level that stops the panel of %s",
			c.driver.Name, board.Name(p), invertedState(line), c.spec.Path).
			Remedy("invert its flag in the tree, or correct the driver or the spec")
	}
	c.compareLine(p, gpio.WithActiveLow(wanted.ActiveLow()), want)
}

func invertedState(line drivers.Line) string {
	if line.Running == drivers.High {
		return "set"
	}
	return "clear"
}

func (c *driverCheck) compareLine(p *tree.Property, gpio board.Specifier, want *panel.GPIO) {
	c.checkLabel(board.AtProperty(p), gpio.Provider, want.Controller)
	if !slices.Equal(gpio.Cells, cellsOf(want)) {
		c.differs(board.AtProperty(p), proof.RuleWiring, board.Name(p), gpio.String(), describeLine(want))
	}
}

// cellsOf returns the cells after a GPIO's controller. The rules have checked their range.
func cellsOf(g *panel.GPIO) (cells []uint32) {
	if g.Line != nil {
		return board.Specifier{Cells: []uint32{uint32(*g.Line), 0}}.WithActiveLow(g.ActiveLow).Cells
	}
	for _, cell := range g.Cells {
		cells = append(cells, uint32(cell))
	}
	return cells
}

func describeLine(g *panel.GPIO) string {
	return fmt.Sprintf("<&%s %s>", g.Controller, strings.Trim(fmt.Sprint(cellsOf(g)), "[]"))
}
