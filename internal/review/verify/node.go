package verify

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/drivers"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

// trial is a pair under one of the drivers that match its node.
type trial struct {
	*pair
	binding *drivers.Binding
	// refuses is set if the driver would not take the node.
	refuses bool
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
	matching, err := drivers.For(p.node, p.file.board, p.file.kernel)
	if err != nil {
		p.Fail(board.At(n), proof.RuleDriver, "the drivers for %s cannot be read: %v", n.Path(), err).
			Remedy("check the folder of --linux")
		return
	}
	if matching == nil {
		p.reportNoDriver()
		return
	}
	var trials []*trial
	for _, d := range matching {
		trials = append(trials, p.try(d))
	}
	p.adopt(trials)
}

func (p *pair) reportNoDriver() {
	n := p.node.Panel
	switch compatible := n.Get("compatible"); {
	case len(p.built.Modes) == 0 && p.Errors() > 0: // the lack of a mode has said it
	case compatible == nil:
		p.Blame(board.At(n), proof.RuleDriver, "has no compatible, and no controller names it, so no driver reads it").
			Remedy("add the compatible")
	case p.file.kernel == nil:
		p.Blame(board.AtProperty(compatible), proof.RuleDriver, "is %.80s, which names no generic driver", compatible).
			Remedy("with --linux DIR, name a kernel that has a driver for it")
	default:
		p.Blame(board.AtProperty(compatible), proof.RuleDriver, "is %.80s, which no panel driver of the kernel has", compatible).
			Remedy("add the driver, or correct the compatible")
	}
}

// try checks the node as one driver sees it.
func (p *pair) try(d *drivers.Driver) *trial {
	own := *p
	own.Proof = proof.Proof{}
	own.driver = d
	b := *p.file.board
	b.Complete = b.Complete && !d.Foreign
	t := &trial{pair: &own}
	t.binding = &drivers.Binding{Walk: b.Walk(&own.Proof), Driver: d, Node: p.node.Panel, Spec: p.spec.Panel}

	t.binding.Probe(p.file.kernel)
	t.refuses = t.Errors() > 0
	t.Establish("that %s takes the node", d.Name)
	t.binding.Check(p.file.kernel)
	t.checkEachValue(t.checkOwnFigures())
	t.checkWiring()
	t.checkVoltage()
	t.checkLaneRate()
	t.noteLimits()
	return t
}

// adopt takes the outcome under the driver that does best. Another that may bind first, and fails, is a warning.
func (p *pair) adopt(trials []*trial) {
	if slices.ContainsFunc(trials, func(t *trial) bool { return !t.refuses }) {
		trials = slices.DeleteFunc(trials, func(t *trial) bool { return t.refuses })
	}
	best := slices.MinFunc(trials, func(a, b *trial) int { return a.Errors() - b.Errors() })
	p.driver = best.driver
	p.Merge(&best.Proof)
	if best.Errors() > 0 {
		return
	}
	for _, t := range trials {
		for _, f := range t.Findings {
			if f.Severity == diag.Error {
				at := source.Place{Name: f.Subject, File: f.File, Line: f.Line}
				p.Warn(at, f.Rule, "if %s binds before %s: %s", t.driver.Name, best.driver.Name, f.Problem()).
					Remedy("%s", f.Remedy)
			}
		}
	}
}

// checkOwnFigures is for a driver whose source has the panel. It returns the panel as it is driven.
func (t *trial) checkOwnFigures() *load.Panel {
	if t.driver.Own == nil {
		return t.built
	}
	var overrides []panel.Mode
	if t.node.HasTimings {
		overrides = t.built.Modes
	}
	errorsBefore := t.Errors()
	result := t.binding.Sends(overrides)
	sent := &load.Panel{Panel: result.Panel, Path: t.built.Path, Scope: result.Scope, Source: result}
	// Without timings in the node, the built panel is the driver's already.
	if t.node.HasTimings {
		want := likeDriver(asWritten(t.spec.Panel, sent), sent.Panel)
		if t.Errors() > errorsBefore {
			want.Modes = sent.Modes // the driver rejects the node's, as was just reported
		}
		t.compare(want, sent)
	}
	t.driver.CheckBusFlags(&t.Proof, placeIn(sent, "mode.0.h.active"), t.spec.Panel)
	t.LeaveOpen("the driver's binary, since only its source was read")
	return sent
}

// likeDriver lets a spec that describes a node leave to the driver what the node does not say.
func likeDriver(want, sent *panel.Panel) *panel.Panel {
	want.Compatible = sent.DeviceCompatible()
	want.Timing = sent.Timing
	if len(want.Modes) > 0 && len(sent.Modes) > 0 {
		ours, theirs := &want.Modes[0], sent.Modes[0]
		ours.H.Polarity = cmp.Or(ours.H.Polarity, theirs.H.Polarity)
		ours.V.Polarity = cmp.Or(ours.V.Polarity, theirs.V.Polarity)
		ours.DE = cmp.Or(ours.DE, theirs.DE)
		ours.SampleEdge = cmp.Or(ours.SampleEdge, theirs.SampleEdge)
		ours.SyncEdge = cmp.Or(ours.SyncEdge, theirs.SyncEdge)
	}
	return want
}

// noteLimits says how far the files reach.
func (t *trial) noteLimits() {
	if t.file.kernel == nil && t.driver.Source != "" {
		t.LeaveOpen("that the kernel has this driver, and no other for the node (add --linux DIR)")
	}
	switch {
	case !t.node.Complete:
		t.LeaveOpen("the rest of the board, since the file is only a part of its tree")
	case len(t.binding.Controllers) > 0:
		t.Establish("that %s and all devices on the way are enabled", t.binding.Controllers[0].Path())
	}
}

// checkDriverFile is for a driver's source that is given as a built file.
func (p *pair) checkDriverFile() {
	p.driver.CheckSource(&p.Proof, source.Place{})
	p.driver.CheckBusFlags(&p.Proof, source.Place{}, p.spec.Panel)
	if _, taken := p.driver.Line("enable"); !taken && !p.driver.Partial && p.spec.Board.EnableGPIO != nil {
		p.Fail(source.Place{}, proof.RuleDriver, "the driver takes no enable-gpios, but %s has board.enable_gpio", p.spec.Path).
			Remedy("generate the driver again")
	}
	if !p.driver.Backlight && !p.driver.Partial && p.spec.Board.Backlight != "" {
		p.Fail(source.Place{}, proof.RuleDriver, "the driver takes no backlight, but %s has board.backlight", p.spec.Path).
			Remedy("generate the driver again")
	}
	p.LeaveOpen("that a kernel was built from this source")
}
