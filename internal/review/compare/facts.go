package compare

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/spec"
)

// modelFacts lists all that a side states, its modes and EDID aside. Each key
// of a spec is a fact, so a new one is compared without a word here. A few are
// restated, so that two ways of saying one thing agree.
func (c *comparison) modelFacts(s, other Side) []fact {
	p := *s.Panel
	p.Timing = limitsFor(s, other)
	facts := append(c.deviceFacts(s), c.linkFacts(s)...)
	tables := spec.Tables(&p)
	for i, table := range tables.Keys {
		for j, key := range tables.Items[i].Keys {
			if path := record.Join(table, key); c.comparesAsWritten(path) {
				facts = append(facts, keyFact(table, key, tables.Items[i].Items[j]))
			}
		}
	}
	return slices.Concat(facts, delayFacts(&p), pinFacts(&p), nodeFacts(p.Board.Nodes))
}

func (c *comparison) comparesAsWritten(path string) bool {
	a, b := c.sides[0].Interface, c.sides[1].Interface
	switch path {
	case "panel.compatible", "panel.active_area_mm", "panel.bits_per_color",
		"interface.type", "interface.links", "interface.data_mapping", "interface.data_mirror", "dsi.flags":
		return false // in deviceFacts
	case "dsi.dsc", "spi.dc_line", "spi.offset", "spi.pixel_format":
		return false // in linkFacts
	case "board.nodes", "connector.pins", "dsi.on", "dsi.off", "spi.on", "spi.off":
		return false // compared item by item
	case "dsi.reset", "spi.reset":
		return !c.bothReset()
	case "panel.vendor", "panel.model":
		return c.both(panel.HasTable) // any other reader only guesses them from a name
	// The modes hold these too, so one side may leave them to its modes.
	case "interface.hsync_polarity":
		return a.HSync != 0 && b.HSync != 0
	case "interface.vsync_polarity":
		return a.VSync != 0 && b.VSync != 0
	case "interface.de_polarity":
		return a.DE != 0 && b.DE != 0
	case "interface.sample_edge":
		return a.SampleEdge != 0 && b.SampleEdge != 0
	}
	switch table, key, _ := strings.Cut(path, "."); table {
	case "allow":
		return c.alike
	case "power":
		// A driver's source has the delays, and not the intervals that they add up.
		return c.both(panel.HasTable) || strings.Contains(key, "hpd")
	}
	return true
}

func keyFact(table, key string, value *record.Node) fact {
	f := fact{group: table, name: key, key: record.Join(table, key), value: value.String(), topic: "[" + table + "]"}
	switch table {
	case "panel", "interface":
		f.group, f.topic = "panel", f.key
	case "timing":
		f.group = "limits"
	case "supply", "backlight", "connector":
		f.group, f.name = "electrical", table+" "+key
	case "dsi", "spi", "board":
		f.topic = f.key
	}
	return f
}

// deviceFacts are the values that a spec may imply in place of stating them.
func (c *comparison) deviceFacts(s Side) (facts []fact) {
	add := func(stated bool, name, key, value string) {
		if !stated {
			value = ""
		}
		facts = append(facts, fact{group: "panel", name: name, key: key, value: value})
	}
	in, size := s.Interface, fmt.Sprintf("%d x %d mm", s.SizeMM()[0], s.SizeMM()[1])
	if a := s.ActiveArea; a != nil && c.both(panel.HasTable) {
		size = fmt.Sprintf("%s x %s", unit.Number(a[0]), a[1])
	}
	// Against a bare EDID, size and depth are compared as fields of the two EDIDs.
	inEDID := c.comparesEDIDs() && !c.both(panel.HasTable)
	hasCompatible := !s.has(panel.HasTable) && (s.Source == nil || !s.Source.NoCompatible)
	add(s.isSpec() || hasCompatible, "compatible", "panel.compatible", s.DeviceCompatible())
	add(s.ActiveArea != nil && !inEDID, "size", "panel.active_area_mm", size)
	add(in.Type != 0, "interface", "interface.type", in.Type.String())
	add(c.settlesLinks(s), "links", "interface.links", strconv.Itoa(in.Links))
	add(true, "data mapping", "interface.data_mapping", cmp.Or(s.source().UnknownMapping, record.Name(s.WireMapping())))
	settlesMirror := in.Mirror || c.alike || in.Type == panel.LVDS && s.settles("interface.data_mirror")
	add(settlesMirror, "data_mirror", "interface.data_mirror", strconv.FormatBool(in.Mirror))
	add(s.Depth() != 0 && !inEDID, "bits per colour", "panel.bits_per_color", strconv.Itoa(s.Depth()))
	add(s.DSI.Mode != 0 || s.DSI.Flags != 0, "DSI flags", "dsi.flags", "["+s.DSI.Flags.String()+"]")
	return facts
}

func (c *comparison) settlesLinks(s Side) bool {
	return s.Interface.Links > 1 || c.alike || s.Interface.Type == panel.LVDS && s.settles("interface.links")
}

// limitsFor returns a side's limits for the whole panel. A spec's come in the form
// in which its targets write them, where the other side has exactly that form.
func limitsFor(s, other Side) timing.Table {
	t := s.Timing
	t.Clock.PerLink = false
	for _, row := range t.HRows() {
		row.PerLink = false
	}
	if !s.isSpec() || other.has(panel.HasTable) || len(s.Modes) == 0 {
		return t
	}
	theirs, m := other.Timing, s.Modes[0].WithoutBorders()
	envelope := s.Limits().Envelope(m)
	adopt(&t.Clock.Range, theirs.Clock.Range, envelope.Clock)
	adopt(&t.HActive.Range, theirs.HActive.Range, timing.Triple[int]{Min: m.H.Active, Typ: m.H.Active, Max: m.H.Active})
	adopt(&t.VActive, theirs.VActive, timing.Triple[int]{Min: m.V.Active, Typ: m.V.Active, Max: m.V.Active})
	parts := [2][3]*unit.Range[int]{
		{&t.HFrontPorch.Range, &t.HSync.Range, &t.HBackPorch.Range},
		{&t.VFrontPorch, &t.VSync, &t.VBackPorch},
	}
	for axis, rows := range theirs.Axes() {
		for part, row := range rows.Parts {
			adopt(parts[axis][part], row, envelope.Parts[axis][part])
		}
	}
	return t
}

func adopt[T unit.Integer](ours *unit.Range[T], theirs unit.Range[T], written timing.Triple[T]) {
	if theirs.String() == (unit.Range[T]{Min: &written.Min, Typ: &written.Typ, Max: &written.Max}).String() {
		*ours = theirs
	}
}

// delayFacts lists the waits that a driver is given.
func delayFacts(p *panel.Panel) (facts []fact) {
	for _, d := range p.Power.Delays().All() {
		if d.Stated {
			facts = append(facts, fact{
				group: "delays", name: d.Name, key: "power." + d.Key,
				value: fmt.Sprint(d.Total().Milliseconds(), " ms"), topic: "the " + d.Name + " delay",
			})
		}
	}
	return facts
}

func pinFacts(p *panel.Panel) (facts []fact) {
	add := func(name, value string) {
		facts = append(facts, fact{group: "pins", name: name, key: "connector.pins", value: value, topic: "[connector]"})
	}
	if len(p.Connector.Pins) > 0 {
		add("count", strconv.Itoa(len(p.Connector.Pins)))
	}
	for i, name := range p.Connector.Pins {
		add(fmt.Sprint("pin ", i+1), strconv.Quote(name))
	}
	return facts
}

// nodeFacts has a fact for each node of board.nodes, and for each of its properties.
func nodeFacts(nodes panel.Nodes) (facts []fact) {
	add := func(name, value, tokens string) {
		const key = "board.nodes"
		facts = append(facts, fact{group: "board", name: name, key: key, value: value, tokens: tokens, topic: key})
	}
	for _, ref := range nodes.Refs() {
		node := "node " + strings.TrimPrefix(string(ref), "&")
		add(node, "stated", "")
		properties := nodes[string(ref)]
		for _, name := range slices.Sorted(maps.Keys(properties)) {
			cells := properties[name]
			add(node+" "+name, "<"+string(cells)+">", fmt.Sprint(cells.Split()))
		}
	}
	return facts
}
