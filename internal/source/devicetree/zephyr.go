package devicetree

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	hosts "github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// isZephyrTiming is for a display-timings node that has the numbers itself, as a child of the
// controller (dts/bindings/display/panel/panel-timing.yaml).
func isZephyrTiming(n *tree.Node) bool {
	if hasCompatible(n, "zephyr,panel-timing") {
		return true
	}
	return isTimingList(n) && n.Has("hsync-len") && !n.Has("hactive") && n.Parent.Has("width")
}

// readZephyr adds what Zephyr's timing does not hold.
func (t *timingReader) readZephyr() {
	t.keep(t.node.Get("compatible"))
	if !t.Has("width") || !t.Has("height") {
		t.fail(t.Position, "panelgen found no width or height in the controller, which give the active size in Zephyr").
			remedy("if the board's file has them, copy them here")
		return
	}
	m := &t.mode
	m.H.Active = t.count(t.Node, "width", t.key+".h.active")
	m.V.Active = t.count(t.Node, "height", t.key+".v.active")
	if !t.node.Has("clock-frequency") {
		const usual = 60 * unit.Hz
		m.Clock = timing.ClockFor(usual, m.H.Total(), m.V.Total())
		t.report(t.node.Position, diag.Warning, source.RuleAssumed,
			"the timing has no clock-frequency, so the clock is taken for %s", usual).
			remedy("set clock_mhz to what the board's PLL gives")
	}
	t.undoSTM32()
	if !t.undoRenesas() {
		t.reportRenesas()
	}
}

// isSTM32 is for ST's LTDC. A shield knows it only by a label, but may set what only its binding has.
func isSTM32(n *tree.Node) bool {
	if isRenesasRA(n) || n.Has("input-pixel-format") { // Renesas's binding has a background colour too
		return false
	}
	isOnlySTs := func(p *tree.Property) bool { return hasPrefix(p.Name, "ext-sdram", "def-back-color-") }
	return hasAny(words(n.Title(), n.Get("compatible").Text()), "ltdc") || slices.ContainsFunc(n.Properties, isOnlySTs)
}

func isRenesasRA(n *tree.Node) bool { return hasCompatible(n, "renesas,ra-glcdc") }

// asRenesasSends returns the mode that the GLCDC of the RA family makes of the timing. Zephyr's
// display_renesas_ra.h hands the back porches to a library that counts them from the start of the
// sync, and keeps the totals. It takes DE and the clock edge from the controller's node.
func asRenesasSends(m timing.Mode, glcdc *tree.Node) timing.Mode {
	for _, axis := range []*timing.Axis{&m.H, &m.V} {
		axis.FrontPorch += axis.Sync
		axis.BackPorch -= axis.Sync
	}
	m.DE = timing.PolarityOf(glcdc.Get(renesasDE).Text() != "LOACTIVE")
	m.SampleEdge = sampleEdgeOf(glcdc.Get(renesasEdge).Text() == "RISING")
	return m
}

const (
	renesasDE   = "output-data-signal-polarity"
	renesasEdge = "output-signal-sync-edge"
)

// undoRenesas gives the spec what the panel gets, and reports whether it did.
func (t *timingReader) undoRenesas() bool {
	sent := asRenesasSends(t.mode, t.Node)
	if !isRenesasRA(t.Node) || sent.H.BackPorch < 0 || sent.V.BackPorch < 0 {
		return false
	}
	t.mode = sent
	t.blur(t.node.Get("de-active"))
	t.blur(t.node.Get("pixelclk-active"))
	t.blur(t.Get(renesasDE), t.key+".de_polarity")
	t.blur(t.Get(renesasEdge), t.key+".sample_edge")
	t.report(t.node.Position, diag.Note, source.RuleAssumed,
		"on a Renesas RA, Zephyr counts the sync into the back porch, and takes DE and the clock edge from the controller; "+
			"the spec has what the panel gets")
	return true
}

// asSTM32Sends is for the LTDC's DEPOL and PCPOL bits, which Zephyr sets for a 1, and Linux for a 0.
func asSTM32Sends(m timing.Mode) timing.Mode {
	if m.DE != 0 {
		m.DE = timing.PolarityOf(m.DE == timing.Negative)
	}
	if m.SampleEdge != 0 {
		m.SampleEdge = sampleEdgeOf(m.SampleEdge == timing.Rising)
	}
	return m
}

// zephyrModes is for a timing whose controller the file does not reveal.
func (r *reader) zephyrModes() map[hosts.ID]timing.Mode {
	if !r.hasZephyrTiming() || len(r.out.Modes) == 0 {
		return nil
	}
	node := r.timings[0].Parent
	m := r.out.Modes[0].Mode
	if isSTM32(node) || isRenesasRA(node) {
		return nil
	}
	return map[hosts.ID]timing.Mode{hosts.STM32: asSTM32Sends(m), hosts.RenesasRA: asRenesasSends(m, node)}
}

// undoSTM32 gives the spec what the panel gets.
func (t *timingReader) undoSTM32() {
	m := &t.mode
	switch {
	case m.DE == 0 && m.SampleEdge == 0:
	case isSTM32(t.Node):
		*m = asSTM32Sends(*m)
		t.report(t.node.Position, diag.Note, source.RuleAssumed,
			"on an STM32, Zephyr sets de-active and pixelclk-active the other way round from Linux; "+
				"the spec has what the panel gets")
	case t.Name == "&zephyr_lcd_controller": // the label that ST's shields use, among others
		t.report(t.node.Position, diag.Note, source.RuleAssumed,
			"de-active and pixelclk-active are read as the binding defines them, "+
				"but on an STM32 Zephyr sets both the other way round from Linux").
			remedy("check de_polarity and sample_edge against the datasheet")
	}
}

// reportRenesas is for a node that only looks like a GLCDC's.
func (t *timingReader) reportRenesas() {
	if !isRenesasRA(t.Node) && (!t.Has("input-pixel-format") || !t.Has("output-pixel-format")) {
		return
	}
	sent := asRenesasSends(t.mode, t.Node)
	t.report(t.node.Position, diag.Warning, source.RuleAssumed,
		"the porches are read as the binding defines them, "+
			"but on a Renesas RA Zephyr counts the sync into the back porch; "+
			"there the panel gets front and back porches of %d and %d pixels, and %d and %d lines",
		sent.H.FrontPorch, sent.H.BackPorch, sent.V.FrontPorch, sent.V.BackPorch).
		remedy("check them against the datasheet")
	if cmp.Or(t.mode.DE, sent.DE) != sent.DE || cmp.Or(t.mode.SampleEdge, sent.SampleEdge) != sent.SampleEdge {
		t.report(t.node.Position, diag.Warning, source.RuleAssumed,
			"on a Renesas RA, Zephyr ignores de-active and pixelclk-active; "+
				"there the panel gets de_polarity = %q and sample_edge = %q", sent.DE, sent.SampleEdge).
			remedy("check both")
	}
}

// isZephyrFrameBufferSetting is for what a controller says of its input, which no panel sees.
func isZephyrFrameBufferSetting(name string) bool {
	return name == "pixel-format" || name == "input-pixel-format" || strings.HasPrefix(name, "def-back-color-")
}

func (p *panelNode) hasZephyrTiming() bool {
	return p.form == timingNodes && len(p.timings) > 0 && isZephyrTiming(p.timings[0])
}

// readZephyrLink finds the interface, which Zephyr's timing does not name.
func (r *reader) readZephyrLink() {
	if !r.hasZephyrTiming() {
		return
	}
	host := r.zephyrHost()
	if device := cmp.Or(r.companion, r.Node); isZephyrDSIDevice(device) {
		r.readZephyrDSI(device, host)
	} else if host != nil {
		r.accept(implied(typeKey, int(panel.DSI), host, "status", "okay"))
		r.readNXPVideoMode(host)
		r.report(host.Position, diag.Warning, source.RuleAssumed,
			"the interface is taken as DSI, since the file enables %s", host.Title()).
			remedy("take the lanes and the pixel format from the panel's node")
	} else {
		r.readZephyrParallel()
	}
}

// readZephyrParallel reads the wiring, which NXP's controllers give as data-bus-width, and
// Renesas's as output-pixel-format. ST's have only their pins.
func (r *reader) readZephyrParallel() {
	width := r.Get("data-bus-width")
	format := r.Get("output-pixel-format")
	order := cmp.Or(r.Get("output-color-oder").Text(), "RGB") // so the binding spells it
	reordered := order != "RGB" || r.Get("output-endian").Text() == "BIG"
	switch wires, err := strconv.Atoi(strings.TrimSuffix(width.Text(), "-bit")); {
	case err == nil:
		r.acceptAll(parallelClaims(wires, width))
	case reordered:
	case isConstant(format, "PANEL_PIXEL_FORMAT_RGB_888", 1<<0):
		r.accept(claimed(mappingKey, panel.RGB888, format))
	case isConstant(format, "PANEL_PIXEL_FORMAT_RGB_565", 1<<4):
		r.accept(claimed(mappingKey, panel.RGB565, format))
	}
	if pins := r.Get("pinctrl-0"); pins != nil && r.accept(implied(typeKey, int(panel.DPI), r.Node, pins.Name, "present")) {
		r.report(pins.Position, diag.Note, source.RuleAssumed,
			"the node names no interface; it is taken as %s, since the controller has pins", panel.DPI)
	}
}
