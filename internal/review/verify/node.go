package verify

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/drivers"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

// driverCheck is a pair under one of the drivers that match its node.
type driverCheck struct {
	*pair
	binding *drivers.Binding
	// refuses is set if the driver would not take the node.
	refuses bool
	// compared has the properties that were held against the spec.
	compared map[*tree.Property]bool
	// assumed has, for a tree without labels, the node at which each of the spec's labels was first met.
	assumed map[panel.Label]*tree.Node
}

// checkNode checks that the values of a tree's node reach the panel.
func (p *pair) checkNode() {
	n := p.node.Panel
	// In a board's whole tree, the walk below knows better whose status counts.
	if !board.Enabled(n) || !p.node.Complete || p.node.Dialect != "" {
		p.requireUse()
		if p.built.Unused() != "" {
			return
		}
	}
	matching, err := p.matchingDrivers()
	if err != nil {
		p.Fail(board.At(n), proof.RuleDriver, "the drivers for %s cannot be read: %v", n.Path(), err).
			Remedy("check the folder of --linux")
		return
	}
	if matching == nil && p.mayHaveOwnDriver() {
		p.Warn(board.AtProperty(n.Get("compatible")), proof.RuleDriver,
			"%s names no generic driver, so its timing counts only if a driver of its own takes it", n.Path()).
			Remedy("name the kernel with --linux DIR")
		matching = []*drivers.Driver{drivers.Unseen()}
	}
	if matching == nil {
		p.reportNoDriver()
		return
	}
	var checks []*driverCheck
	for _, d := range matching {
		checks = append(checks, p.checkUnder(d))
	}
	p.adopt(checks)
}

// matchingDrivers prefers a module that the user names to the kernel's drivers.
func (p *pair) matchingDrivers() ([]*drivers.Driver, error) {
	if modules := drivers.OfModules(p.file.modules, p.node.Panel); modules != nil {
		return modules, nil
	}
	return drivers.For(p.node, p.file.board, p.file.kernel)
}

// mayHaveOwnDriver tells a node whose timings are for a driver in a kernel that was not named, from one
// that has lost its generic compatible. A parallel panel's node shows no difference.
func (p *pair) mayHaveOwnDriver() bool {
	n, bus := p.node.Panel, p.spec.Interface.Type
	hasGenericProperty := slices.ContainsFunc([]string{
		"data-mapping", "width-mm", "panel-info", "bus-format", "dsi,lanes", "dsi,flags", "panel-init-sequence",
	}, n.Has)
	mayBeGeneric := hasGenericProperty || bus == panel.DBI || bus == panel.DPI && board.BusOf(n) != board.SerialBus
	namesModel := strings.Contains(n.Get("compatible").Text(), ",")
	return p.file.kernel == nil && p.node.HasTimings && namesModel && !mayBeGeneric
}

func (p *pair) reportNoDriver() {
	n := p.node.Panel
	switch compatible := n.Get("compatible"); {
	case len(p.built.Modes) == 0 && p.Errors() > 0: // the lack of a mode has said it
	case drivers.IsMCUPanel(n):
		p.Blame(board.At(n), proof.RuleUnread,
			"is a panel on Rockchip's MCU bus, for whose commands and bus timing a spec has no keys").
			Remedy("check it on the board")
	case compatible == nil:
		p.Blame(board.At(n), proof.RuleDriver,
			"has no compatible, and panelgen knows no controller's driver that reads it").
			Remedy("add the compatible")
	case p.file.kernel == nil:
		p.Blame(board.AtProperty(compatible), proof.RuleDriver, "is %.80s, which names no generic driver", compatible).
			Remedy("with --linux DIR, name a kernel that has a driver for it")
	default:
		p.Blame(board.AtProperty(compatible), proof.RuleDriver, "is %.80s, which no panel driver of the kernel has",
			compatible).
			Remedy("add the driver, or correct the compatible")
	}
}

// checkUnder checks the node as one driver sees it.
func (p *pair) checkUnder(d *drivers.Driver) *driverCheck {
	own := *p
	own.Proof = proof.Proof{}
	own.driver = d
	b := *p.file.board
	b.Complete = b.Complete && !d.Foreign
	c := &driverCheck{pair: &own, compared: map[*tree.Property]bool{}, assumed: map[panel.Label]*tree.Node{}}
	c.binding = &drivers.Binding{Walk: b.Walk(&own.Proof), Driver: d, Node: p.node.Panel, Spec: p.spec.Panel}

	c.binding.Probe(p.file.kernel)
	c.refuses = c.Errors() > 0
	isRead := d.Source != "" || d.File != ""
	if isRead || !d.Partial {
		c.Establish("that %s takes the node", d.Name)
	}
	c.binding.Check(p.file.kernel)
	c.checkEachValue(c.checkOwnFigures())
	c.checkWiring()
	c.checkSPI()
	c.checkNodes()
	c.checkVoltage()
	c.checkLaneRate()
	c.checkReach()
	return c
}

// adopt takes the outcome under the driver that does best. Another that may bind first, and fails, is a warning.
func (p *pair) adopt(checks []*driverCheck) {
	if slices.ContainsFunc(checks, func(c *driverCheck) bool { return !c.refuses }) {
		checks = slices.DeleteFunc(checks, func(c *driverCheck) bool { return c.refuses })
	}
	best := slices.MinFunc(checks, func(a, b *driverCheck) int { return a.Errors() - b.Errors() })
	p.driver = best.driver
	p.Merge(&best.Proof)
	if best.Errors() > 0 {
		return
	}
	for _, c := range checks {
		for _, f := range c.Findings {
			if f.Severity == diag.Error {
				at := source.Place{Name: f.Subject, File: f.File, Line: f.Line}
				p.Warn(at, f.Rule, "if %s binds before %s: %s", c.driver.Name, best.driver.Name, f.Problem()).
					Remedy("%s", f.Remedy)
			}
		}
	}
}

// checkReach says how far the files reach, and looks for the drivers of the other chips.
func (c *driverCheck) checkReach() {
	chips := slices.DeleteFunc(slices.Clone(c.binding.Devices), board.IsDescribed)
	hasChips := c.binding.Complete && len(chips) > 0
	switch {
	case c.file.kernel == nil && (c.driver.Source != "" || hasChips):
		c.LeaveOpen("that the kernel has its drivers, and no other for the node").Settle("add --linux DIR")
	case hasChips:
		c.file.kernel.RequireChips(&c.Proof, chips)
		c.file.kernel.CheckPinStates(&c.Proof, chips)
	}
	switch {
	case !c.node.Complete:
		c.LeaveOpen("the rest of the board, since the file is only a part of its tree").Settle(board.WholeTree)
	case len(c.binding.Controllers) > 0:
		c.Establish("that the tree enables and links %s and all else on the way", c.binding.Controllers[0].Path())
	case c.driver.IsDisplay:
		c.Establish("that the tree enables and links all on the way")
	}
	if c.driver.IsDisplay {
		c.LeaveOpen(theFirmware).Settle("name the installed %.40s among the files", drivers.FirmwareName(c.node.Panel))
	}
}

// checkDriverFile is for a driver's source that is given as a built file.
func (p *pair) checkDriverFile() {
	p.driver.CheckSource(&p.Proof, source.Place{})
	p.driver.CheckBusFlags(&p.Proof, source.Place{}, p.spec.Panel)
	if _, taken := p.driver.Line("enable"); !taken && !p.driver.Partial && p.spec.Board.EnableGPIO != nil {
		p.Fail(source.Place{}, proof.RuleDriver, "the driver takes no enable-gpios, but %s has board.enable_gpio",
			p.spec.Path).
			Remedy("generate the driver again")
	}
	if !p.driver.Backlight && !p.driver.Partial && p.spec.Board.Backlight != "" {
		p.Fail(source.Place{}, proof.RuleDriver, "the driver takes no backlight, but %s has board.backlight",
			p.spec.Path).
			Remedy("generate the driver again")
	}
	drivers.CheckCompiled(&p.Proof, p.built.Path)
}
