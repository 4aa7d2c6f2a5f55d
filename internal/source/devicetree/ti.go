package devicetree

import (
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
)

// readPanelInfo takes the clock edges from TI's panel-info, and reports whether there is one.
// Linux's tilcdc and U-Boot's read them there, and not in the timing.
func (t *timingReader) readPanelInfo() bool {
	info := t.Child("panel-info")
	if !info.Has("sync-ctrl") && !info.Has("invert-pxl-clk") {
		return false
	}
	// Both test only that the property is there.
	edge := timing.Falling
	t.out.Keep(t.key+".sample_edge", absentPlace(info, "invert-pxl-clk"))
	if invert := info.Get("invert-pxl-clk"); invert != nil {
		edge = timing.Rising
		t.locate(invert, t.key+".sample_edge")
		value, isNumber := invert.Number()
		if value <= 1 {
			t.blur(invert)
		}
		if isNumber && value == 0 && len(t.timings) == 0 {
			t.report(invert.Position, diag.Warning, source.RuleAssumed,
				"invert-pxl-clk = <0> inverts the clock, since the drivers test only for its presence").
				remedy("if that is not meant, remove it")
		}
	}
	t.mode.SampleEdge = edge
	stated, driving := t.level("pixelclk-active")
	switch {
	case driving == nil:
	case sampleEdgeOf(stated) == edge:
		t.keepLevel(driving)
	default:
		t.report(driving.Position, diag.Warning, source.RuleAssumed,
			"pixelclk-active contradicts panel-info, which is what tilcdc reads; "+
				"the spec has the panel sample on the %s edge", edge)
	}
	t.readSyncEdge(info)
	return true
}

// readSyncEdge reads sync-edge, which counts with sync-ctrl. It is 0 to drive the syncs on the
// rising edge, and 1 for the falling one.
func (t *timingReader) readSyncEdge(info *tree.Node) {
	controlled, control := number(info, "sync-ctrl", 1)
	falling, syncEdge := number(info, "sync-edge", 1)
	if controlled == 0 || syncEdge == nil || t.mode.SyncEdge != 0 {
		return
	}
	t.keep(control)
	t.keep(syncEdge)
	if sampled := sampleEdgeOf(falling == 0); sampled != t.mode.SampleEdge {
		t.mode.SyncEdge = sampled
		t.locate(syncEdge, t.key+".sync_sample_edge")
	}
}

// tilcdc returns the node of the LCD controller, which no property ties to its panel, or nil.
func (d *document) tilcdc() *tree.Node {
	for n := range d.tree.Top.All() {
		if n.Name == "&lcdc" || hasCompatible(n, "ti,am33xx-tilcdc", "ti,da850-tilcdc") {
			return n
		}
	}
	return nil
}

// readPanelInfoDepth takes the mapping from the frame buffer's depth. The LCDC converts nothing:
// it sends a 16-bit buffer on 16 lines, and a deeper one on 24.
func (r *reader) readPanelInfoDepth() {
	info := r.Child("panel-info")
	// An overlay may lack the compatible, but only the LCDC has this setting, and it is parallel.
	if info.Has("ac-bias") {
		r.accept(implied(typeKey, int(panel.DPI), info, "ac-bias", "present"))
	}
	bits, p := number(info, "bpp", 32)
	if bits == 32 {
		bits = 24
	}
	if bits != 16 && bits != 24 || r.spec.Interface.Type != panel.DPI {
		return
	}
	if c := parallelClaims(bits, p)[0]; r.accept(c.withFit(blurred)) {
		r.report(p.Position, diag.Note, source.RuleAssumed,
			"the mapping %s follows from the frame buffer's depth, bpp", c.mapping()).
			remedy("check it against the board's wiring")
	}
}

// readSN65DSI83 reads the node of TI's DSI-to-LVDS bridge, in which vendors' kernels for the
// i.MX 8M have the whole panel. The bridge's format 1 is JEIDA's order, and 2 is VESA's.
func (r *reader) readSN65DSI83() {
	bits, depth := number(r.Node, "ti,lvds-bpp", 24)
	if depth == nil {
		return
	}
	r.accept(implied(typeKey, int(panel.LVDS), r.Node, depth.Name, "present"))
	switch order, format := number(r.Node, "ti,lvds-format", 2); {
	case bits == 24 && order == 1:
		r.accept(claimed(mappingKey, panel.JEIDA24, format, depth))
	case bits == 24 && order == 2:
		r.accept(claimed(mappingKey, panel.VESA24, format, depth))
	case bits == 24:
		r.accept(claimed(depthKey, 8, depth))
	case bits == 18:
		r.accept(claimed(mappingKey, panel.JEIDA18, depth))
	}
	if links, p := number(r.Node, "ti,lvds-channels", 2); links > 0 {
		r.accept(claimed(linksKey, links, p))
	}
	r.readSize(r.Node, "ti,width-mm", "ti,height-mm")
}
