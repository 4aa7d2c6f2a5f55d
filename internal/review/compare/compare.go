// Package compare says how two panels differ, by meaning, and whether one runs
// on the other's mode.
package compare

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// Side is a panel, and which parts of it its source could state.
type Side struct {
	*panel.Panel
	Scope panel.Scope
	// Source is what a reader made of an imported file. It is nil for a spec.
	Source *source.Result
}

func (s Side) isSpec() bool               { return s.Scope == panel.HasAll }
func (s Side) has(scope panel.Scope) bool { return s.Scope&scope != 0 }

func (s Side) source() *source.Result { return cmp.Or(s.Source, new(source.Result)) }

// settles reports whether the side means a key's default, where it has no other value.
func (s Side) settles(key string) bool {
	_, placed := s.source().Places[key]
	return s.isSpec() || placed
}

// Result is the outcome of a comparison.
type Result struct {
	Changes []Change
	// Only lists, for each side, what the other gave nothing to compare with.
	Only [2][]string
	// Unread lists the code that both sides have, and that neither reader took in.
	Unread []string
	// Unreadable lists, for each side, what the other states and its own reader could not read: "link",
	// "sequence" or "descriptor".
	Unreadable [2][]string
	// Unresolved names the properties of a compiled tree that only the other side's includes could settle.
	Unresolved []string
	// Reworded names the code that was followed in two drivers, does the same, and has another text.
	Reworded []string
	// Unlisted counts the changes in steps, code or text that Changes leaves out, for their number.
	Unlisted int
}

// Agree reports whether nothing differs, and nothing that one side states may be hidden in the other.
func (r Result) Agree() bool {
	return len(r.Changes) == 0 && r.Unreadable[0] == nil && r.Unreadable[1] == nil
}

// comparison is a Result in the making.
type comparison struct {
	Result
	sides    [2]Side
	sameKind bool
	// alike is set if both sides are of one kind, and were read equally far. What one of them
	// states and the other does not is then a difference.
	alike bool
	// lacksNodes is set if one side is a compiled tree, and the other a source with an unopened include.
	lacksNodes bool
}

// Alike reports whether two sides come from the same kind of file.
func Alike(a, b Side) bool { return a.Scope == b.Scope && a.source().Kind == b.source().Kind }

// Compare compares every fact that both sides state.
func Compare(a, b Side) Result {
	c := &comparison{sides: [2]Side{a, b}, sameKind: Alike(a, b)}
	// What a refused sequence would have stated is not known to be absent.
	c.alike = c.sameKind && a.refused() == b.refused()
	given := c.sides
	edids := [2]*panel.Panel{c.edidOf(a), c.edidOf(b)}
	c.modes(edids)
	c.alignWaits()
	a, b = c.sides[0], c.sides[1]
	c.add(c.modelFacts(a, b), c.modelFacts(b, a))
	c.sequences()
	c.edids(edids)
	c.withinForm(given)
	c.unofferedModes()
	c.steps()
	c.unread()
	c.controllers()
	c.blurred()
	return c.Result
}

// Panels returns the changes of Compare.
func Panels(a, b Side) []Change { return Compare(a, b).Changes }

func (c *comparison) both(scope panel.Scope) bool {
	return c.sides[0].has(scope) && c.sides[1].has(scope)
}

// add compares the facts of the two sides.
func (c *comparison) add(a, b []fact) {
	pairs := pairUp(a, b)
	groups := make([]string, len(pairs))
	for i, p := range pairs {
		groups[i] = p.group
	}
	groups = slices.Compact(groups)
	slices.SortStableFunc(pairs, func(x, y pair) int { return slices.Index(groups, x.group) - slices.Index(groups, y.group) })
	for _, p := range pairs {
		silent := slices.Index(p.values[:], "")
		switch {
		case !p.differs():
		case silent < 0, c.alike, p.absenceCounts:
			c.Changes = append(c.Changes, p.change())
		default:
			c.only(1-silent, cmp.Or(p.topic, p.name))
		}
	}
}

func (c *comparison) only(side int, topic string) {
	if !slices.Contains(c.Only[side], topic) {
		c.Only[side] = append(c.Only[side], topic)
	}
}

// controllers compares what two trees set their display controllers to send.
func (c *comparison) controllers() {
	var facts [2][]fact
	for i, s := range c.sides {
		for _, setting := range s.source().Controller {
			facts[i] = append(facts[i], fact{group: "controller", name: setting.Key, value: setting.Value})
		}
	}
	for _, p := range pairUp(facts[0], facts[1]) {
		if silent := slices.Index(p.values[:], ""); silent >= 0 {
			c.only(1-silent, "the controller's settings")
		} else if p.values[0] != p.values[1] {
			c.Changes = append(c.Changes, p.change())
		}
	}
}
