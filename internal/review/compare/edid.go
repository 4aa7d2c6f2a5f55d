package compare

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
)

// comparesEDIDs is false for two specs without [edid], whose EDIDs only repeat their other facts.
func (c *comparison) comparesEDIDs() bool {
	return c.both(panel.HasEDID) && (c.sides[0].StatesEDID || c.sides[1].StatesEDID)
}

// edidOf returns a side as its EDID shows it, with every descriptor in its
// place. It is nil unless the EDIDs are compared, and this side has one.
func (c *comparison) edidOf(s Side) *panel.Panel {
	if !c.comparesEDIDs() {
		return nil
	}
	e, err := edid.Decode(s.Encode().Bytes)
	if err != nil {
		return nil
	}
	shown := panel.New()
	shown.EDID = *e
	for _, slot := range e.Slots() {
		shown.Modes = append(shown.Modes, panel.Mode{Mode: slot.Value.Mode, EDID: slot.Value.Options})
	}
	return shown
}

func (c *comparison) edids(shown [2]*panel.Panel) {
	a, b := c.sides[0], c.sides[1]
	switch {
	case !c.comparesEDIDs():
		for i, s := range c.sides {
			if s.StatesEDID {
				c.only(i, "the EDID")
			}
		}
		return
	case shown[0] != nil && shown[1] != nil:
		if changes := edidChanges(shown[0], shown[1]); changes != nil {
			c.Changes = append(c.Changes, changes...)
			return
		}
	case shown[0] != shown[1]:
		size := func(p *panel.Panel) string {
			if p == nil {
				return "none"
			}
			return fmt.Sprintf("%d bytes", (1+len(p.EDID.Extensions))*edid.BlockSize)
		}
		c.Changes = append(c.Changes, Change{"EDID", "size", size(shown[0]), size(shown[1]), "edid"})
	}
	// Two specs may differ by less than an EDID's steps.
	if a.isSpec() && b.isSpec() && a.StatesEDID && b.StatesEDID && len(c.Changes) == 0 {
		c.Changes = edidChanges(a.Panel, b.Panel)
	}
}

func edidChanges(a, b *panel.Panel) []Change {
	changes := tables("EDID", record.Encode(&a.EDID, nil), record.Encode(&b.EDID, nil))
	for i := range min(len(a.Modes), len(b.Modes)) {
		x, y := a.Modes[i], b.Modes[i]
		group := fmt.Sprint("EDID mode ", i+1)
		changes = append(changes, tables(group, record.Encode(&x.EDID, nil), record.Encode(&y.EDID, nil))...)
		changes = append(changes, Facts(group, borders(x), borders(y))...)
	}
	return changes
}

func borders(m panel.Mode) []panel.Fact {
	return []panel.Fact{{Name: "borders", Value: fmt.Sprint(m.H.Border, ", ", m.V.Border)}}
}

// sections are the keys that hold tables of their own, or lists of them.
var sections = []string{"chromaticity", "descriptor", "extension", "block"}

// tables compares two tables key by key, and their sections one by one.
func tables(group string, a, b *record.Node) []Change {
	changes := Facts(group, keyFacts(a, sections...), keyFacts(b, sections...))
	for _, key := range sections {
		x := cmp.Or(a.Get(key), new(record.Node))
		y := cmp.Or(b.Get(key), new(record.Node))
		if x.Kind == record.Table || y.Kind == record.Table {
			changes = append(changes, tables(group+" "+key, x, y)...)
			continue
		}
		for i := range max(len(x.Items), len(y.Items)) {
			name := fmt.Sprint(key, " ", i+1)
			from, to := x.Get(fmt.Sprint(i)), y.Get(fmt.Sprint(i))
			if kind(from) == kind(to) {
				changes = append(changes, tables(fmt.Sprintf("%s %s (%s)", group, name, kind(from)), from, to)...)
			} else {
				changes = append(changes, Change{group, name, kind(from), kind(to), "edid"})
			}
		}
	}
	return changes
}

func kind(n *record.Node) string {
	if n == nil {
		return "none"
	}
	return n.Get("type").Value
}

// keyFacts lists a table's values under the keys that a spec has for them.
func keyFacts(table *record.Node, except ...string) (facts []panel.Fact) {
	for i, key := range table.Keys {
		if !slices.Contains(except, key) {
			facts = append(facts, panel.Fact{Name: key, Value: table.Items[i].String()})
		}
	}
	return facts
}
