package verify

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/drivers"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

// checkOwnFigures is for a driver whose source has the panel. It returns the panel as it is driven.
func (c *driverCheck) checkOwnFigures() *load.Panel {
	if c.driver.Own == nil {
		return c.built
	}
	var overrides []panel.Mode
	if c.node.HasTimings {
		overrides = c.built.Modes
	}
	errorsBefore := c.Errors()
	result := c.binding.Sends(overrides)
	sent := &load.Panel{Panel: result.Panel, Path: c.built.Path, Scope: result.Scope, Source: result}
	if sent.SPI.Mode == nil { // the driver leaves it as the node has it
		sent.SPI.Mode = c.built.SPI.Mode
	}
	// Without timings in the node, the built panel is the driver's already.
	if c.node.HasTimings {
		c.excuseVideoMarks(sent)
		want := likeDriver(asWritten(c.spec.Panel, sent), sent.Panel)
		if c.Errors() > errorsBefore {
			want.Modes = sent.Modes // the driver rejects the node's, as was just reported
		}
		c.excuseUnusedFigures(want, sent.Panel)
		c.compare(want, sent)
	} else {
		c.checkIgnoredMapping(sent.Panel)
	}
	c.driver.CheckBusFlags(&c.Proof, placeIn(sent, "mode.0.h.active"), c.spec.Panel)
	drivers.CheckCompiled(&c.Proof, c.driver.File)
	return sent
}

// checkIgnoredMapping is for a node that has the spec's mapping, and a driver that sends its own.
func (c *driverCheck) checkIgnoredMapping(sent *panel.Panel) {
	p := c.node.Panel.Get("data-mapping")
	want, own := c.spec.WireMapping(), sent.WireMapping()
	nodeIsRight := p != nil && c.built.WireMapping() == want
	if nodeIsRight && own != 0 && own != want && !c.ldbSetsMapping() {
		c.Blame(board.AtProperty(p), proof.RuleDriver, "is ignored by this kernel's %s, which sends %s, but %s has %s",
			c.driver.Name, own, c.spec.Path, want).Remedy("change the driver's entry, or use panel-lvds")
	}
}

func (c *driverCheck) ldbSetsMapping() bool {
	return slices.ContainsFunc(c.binding.Controllers, func(host *tree.Node) bool {
		return source.IsLDBChannel(host) && host.Has("fsl,data-mapping")
	})
}

// excuseUnusedFigures is for a driver's own figures that do not reach the panel. An LDB's mapping
// replaces them, and the size only goes to programs.
func (c *driverCheck) excuseUnusedFigures(want, sent *panel.Panel) {
	if c.ldbSetsMapping() {
		sent.Interface = want.Interface
		sent.Bits = want.Bits
	}
	ours, theirs := want.SizeMM(), sent.SizeMM()
	if c.node.Panel.Has("width-mm") && c.built.SizeMM() == ours && sent.ActiveArea != nil && theirs != ours {
		c.Warn(board.AtProperty(c.node.Panel.Get("width-mm")), proof.RuleDiffers,
			"%s ignores the node's size, and gives programs %d x %d mm, but %s has %d x %d mm",
			c.driver.Name, theirs[0], theirs[1], c.spec.Path, ours[0], ours[1]).Remedy("correct the driver or the spec")
		want.ActiveArea = sent.ActiveArea
	}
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
