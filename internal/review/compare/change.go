package compare

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/prose"
)

const unstated = "unstated"

// Change is one thing that differs.
type Change struct {
	Group    string // such as "mode 1" or "EDID"
	Name     string
	From, To string
	// Key is the value's dotted path in a spec, if it has one.
	Key string
}

// String writes the change, as in "pixel clock 96.3 → 96.82 MHz".
func (c Change) String() string {
	from := c.From
	number, symbol, ok := strings.Cut(from, " ")
	isQuantity := ok && !strings.Contains(symbol, " ") && strings.Trim(number, "0123456789.") == ""
	if isQuantity && strings.HasSuffix(c.To, " "+symbol) {
		from = number
	}
	return c.Name + " " + abridged(from) + " → " + abridged(c.To)
}

func abridged(value string) string {
	const longest = 160
	return prose.Abridge(value, longest)
}

// Lines writes the changes a group a line, or several if the group is long.
func Lines(changes []Change) (lines []string) {
	const width = 110
	for i, c := range changes {
		if last := len(lines) - 1; i > 0 && changes[i-1].Group == c.Group && len(lines[last])+len(c.String()) < width {
			lines[last] += ", " + c.String()
		} else {
			lines = append(lines, c.Group+": "+c.String())
		}
	}
	return lines
}

// Facts compares two lists of facts by name. One that a side lacks is a change.
func Facts(group string, a, b []panel.Fact) (changes []Change) {
	for _, p := range pairUp(named(group, a), named(group, b)) {
		if p.values[0] != p.values[1] {
			changes = append(changes, p.change())
		}
	}
	return changes
}

// fact is a value of one side. An empty one is unstated.
type fact struct {
	group, name, key, value string
	// tokens, if not empty, is compared in place of the value, which is then only shown.
	tokens string
	// topic stands for the fact in the list of what was not compared; the default is its name.
	topic string
	// absenceCounts is set if stating nothing is a choice that a driver sees.
	absenceCounts bool
}

func named(group string, list []panel.Fact) (facts []fact) {
	for _, f := range list {
		facts = append(facts, fact{group: group, name: f.Name, value: f.Value})
	}
	return facts
}

// pair is a fact with its value on both sides.
type pair struct {
	fact
	values [2]string
	// compared are the values, or their tokens.
	compared [2]string
}

func (p pair) differs() bool      { return p.compared[0] != p.compared[1] }
func (p pair) statedByBoth() bool { return p.values[0] != "" && p.values[1] != "" }

func (p pair) change() Change {
	return Change{p.group, p.name, cmp.Or(p.values[0], unstated), cmp.Or(p.values[1], unstated), p.key}
}

// pairUp matches facts by group and name, in the order in which they first come.
func pairUp(a, b []fact) (pairs []pair) {
	index := map[[2]string]int{}
	for side, facts := range [...][]fact{a, b} {
		for _, f := range facts {
			id := [2]string{f.group, f.name}
			if _, seen := index[id]; !seen {
				index[id] = len(pairs)
				pairs = append(pairs, pair{fact: f})
			}
			pairs[index[id]].values[side] = f.value
			pairs[index[id]].compared[side] = cmp.Or(f.tokens, f.value)
		}
	}
	return pairs
}

// excerpt cuts two long lists down to the items around their first difference.
func (c Change) excerpt() Change {
	const long, context = 12, 2
	from := strings.Fields(c.From)
	to := strings.Fields(c.To)
	if len(from) <= long || len(to) <= long {
		return c
	}
	same := 0
	for same < min(len(from), len(to)) && from[same] == to[same] {
		same++
	}
	cut := func(items []string) string {
		return strings.Join(items[max(0, same-context):min(len(items), same+1+context)], " ")
	}
	c.Name = fmt.Sprintf("%s, around item %d:", c.Name, same+1)
	c.From = cut(from)
	c.To = cut(to)
	return c
}
