package drivers

import (
	"path/filepath"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
)

// ofEntry describes panel-simple or panel-edp with one struct panel_desc. A member that it lacks is 0.
func ofEntry(path string, entry *source.Entry, own *source.Result) *Driver {
	d := panelSimple()
	d.Values = values(Zero, Size, Mapping, Depth, Mirror, Waits)
	switch {
	case filepath.Base(path) == filepath.Base(edpFile):
		d = panelEDP()
		d.Values = values(Zero, Size, Depth, HotPlug)
		d.Values[Waits] = Unknown // it has other members for the same waits
	case own != nil && own.DSI.Mode != 0: // a struct panel_desc_dsi
		d.Buses = []board.Bus{board.DSIBus}
		d.Values = values(Zero, Size, Depth, Waits, Lanes, PixelFormat, LinkMode, Reset, Commands)
	}
	d.Source = path
	d.Entry = entry
	return d
}

// Sends returns the panel that a driver with figures of its own makes of a node. The modes are those
// of the node's timings, if it has any.
func (b *Binding) Sends(modes []panel.Mode) *source.Result {
	sent := *b.Driver.Own
	p := *sent.Panel
	sent.Panel = &p
	if len(p.Modes) == 0 && len(modes) > 0 {
		p.Modes = modes
		b.LeaveOpen("that %s takes the node's timing, since no mode was read in its source", b.Driver.Name)
	}
	if b.Driver.Entry == nil {
		return &sent
	}
	mapping := panel.MappingNamed(b.Node.Get("data-mapping").Text())
	if mapping.Bus() == panel.LVDS && b.takesDataMapping() {
		p.Interface.Mapping = mapping
		p.Bits = 0
	}
	override := childCalled(b.Node, panelTiming)
	if override == nil || len(modes) == 0 || len(p.Modes) == 0 {
		return &sent
	}
	p.Timing = timing.Table{} // the ranges only admit the override, or do not
	reason := b.Driver.rejects(override, modes[0].Mode)
	if reason == "" {
		accepted := p.Modes[0]
		accepted.Clock = modes[0].Clock
		accepted.H = modes[0].H
		accepted.V = modes[0].V
		p.Modes = []panel.Mode{accepted}
		return &sent
	}
	report := b.Fail
	if SameCounts(p.Modes[0].Mode, modes[0].Mode) {
		report = b.Warn
	}
	report(board.At(override), proof.RuleAbsent, "%s rejects %s, since %s, and sends its own mode, %s from %s",
		b.Driver.Name, override.Path(), reason, p.Modes[0].Mode, p.Modes[0].Clock).
		Remedy("change the driver's entry, or set another panel.compatible")
	return &sent
}

// takesDataMapping reports whether the node's mapping replaces the entry's.
func (b *Binding) takesDataMapping() bool {
	return b.Driver.readsMapping && b.Driver.Entry.Connector == linuxdefs.ConnectorLVDS
}

// SameCounts compares two modes without their signals, and without what a clock in kHz cannot hold.
func SameCounts(a, b timing.Mode) bool {
	a = a.WithoutBorders()
	b = b.WithoutBorders()
	sameBlanking := a.H.Parts() == b.H.Parts() && a.V.Parts() == b.V.Parts()
	return sameBlanking && a.Resolution() == b.Resolution() && a.Clock/unit.KHz == b.Clock/unit.KHz
}

// rejects follows panel_simple_parse_panel_timing_node, which does not look at the clock. It returns
// the reason, or "" for a timing that the driver takes.
func (d *Driver) rejects(override *tree.Node, m timing.Mode) (reason string) {
	if d.Entry.FixedModes > 0 || len(d.Entry.Timings) == 0 {
		return "its entry has a fixed mode"
	}
	for _, t := range d.Entry.Timings {
		reason = outsideRanges(&t.Table, m)
		if reason == "" && t.Flags != displayFlags(override) {
			reason = "its polarities and edges are not exactly the entry's flags"
		}
		if reason == "" {
			break
		}
	}
	return reason
}

func outsideRanges(table *timing.Table, m timing.Mode) string {
	within := func(r unit.Range[int], count int) bool {
		return unit.Or(r.Min, 0) <= count && count <= unit.Or(r.Max, 0)
	}
	for i, rows := range table.Axes() {
		axis := m.Axes()[i]
		if !within(rows.Active, axis.Active) {
			return "its " + timing.AxisNames[i] + " size is outside the entry's range"
		}
		for part, count := range axis.Parts() {
			if !within(rows.Parts[part], count) {
				return "its " + timing.AxisNames[i] + " " + timing.PartNames[part] + " is outside the entry's range"
			}
		}
	}
	return ""
}

// displayFlags follows of_parse_display_timing.
func displayFlags(n *tree.Node) (flags int64) {
	add := func(p *tree.Property, ifClear, ifSet string) {
		cells := p.Cells()
		if len(cells) == 0 {
			return
		}
		name := ifSet
		if cells[0] == 0 {
			name = ifClear
		}
		flag, _ := linuxdefs.Value("DISPLAY_FLAGS_" + name)
		flags |= flag
	}
	add(n.Get("hsync-active"), "HSYNC_LOW", "HSYNC_HIGH")
	add(n.Get("vsync-active"), "VSYNC_LOW", "VSYNC_HIGH")
	add(n.Get("de-active"), "DE_LOW", "DE_HIGH")
	add(n.Get("pixelclk-active"), "PIXDATA_NEGEDGE", "PIXDATA_POSEDGE")
	syncEdge := n.Get("syncclk-active")
	if syncEdge == nil {
		syncEdge = n.Get("pixelclk-active")
	}
	add(syncEdge, "SYNC_NEGEDGE", "SYNC_POSEDGE")
	return flags
}

// CheckBusFlags requires that an entry tells the controller the spec's DE and edge. The driver does not
// copy them from the timing's flags.
func (d *Driver) CheckBusFlags(p *proof.Proof, at source.Place, spec *panel.Panel) {
	if d.Entry == nil || len(spec.Modes) == 0 || !spec.Interface.Type.Traits().SyncWires {
		return
	}
	has := func(names ...string) bool {
		return slices.ContainsFunc(names, func(name string) bool {
			flag, _ := linuxdefs.Value("DRM_BUS_FLAG_" + name)
			return d.Entry.BusFlags&flag != 0
		})
	}
	m := spec.Modes[0]
	switch {
	case m.DE == 0 || has("DE_LOW", "DE_HIGH"):
	case m.DE == timing.Negative:
		p.Fail(at, proof.RuleDriver,
			"the entry's bus_flags lack DRM_BUS_FLAG_DE_LOW, so most controllers send DE active high").
			Remedy("add it")
	default:
		p.LeaveOpen("the polarity of DE, which the entry's bus_flags leave to the controller").
			Settle("add DRM_BUS_FLAG_DE_HIGH")
	}
	hasEdge := has("PIXDATA_DRIVE_POSEDGE", "PIXDATA_DRIVE_NEGEDGE")
	if m.SampleEdge != 0 && spec.Interface.Type.Traits().ClockWire && !hasEdge {
		p.Warn(at, proof.RuleDriver, "the entry's bus_flags have no clock edge, so the controller chooses one").
			Remedy("add the DRM_BUS_FLAG_PIXDATA_ flag for sampling on the %s edge", m.SampleEdge)
	}
}
