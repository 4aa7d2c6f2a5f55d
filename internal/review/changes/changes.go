// Package changes says by meaning what an edit did to a spec: which values changed, and
// what follows from them. It walks the keys that the model's tags declare, so a new key
// shows up without a word here.
package changes

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/spec"
)

// The words for a side that has no value.
const (
	unstated = "unstated" // for a key
	none     = "none"     // for an item of a list
)

// Change is one value, old and new.
type Change struct {
	Group    string // such as "mode 1" or "power"
	Name     string
	From, To string
	// Key is the value's dotted path in a spec. It is empty for a value that follows from others.
	Key string
}

// String writes the change without its group, as in "pixel clock 96.3 → 96.82 MHz".
func (c Change) String() string {
	from := c.From
	if number, symbol := splitUnit(from); symbol != "" && strings.HasSuffix(c.To, " "+symbol) {
		from = number
	}
	return c.Name + " " + from + " → " + c.To
}

// splitUnit parts "96.3 MHz". Any other value comes back whole.
func splitUnit(value string) (number, symbol string) {
	number, symbol, _ = strings.Cut(value, " ")
	if strings.Contains(symbol, " ") || strings.Trim(number, "0123456789.") != "" {
		return value, ""
	}
	return number, symbol
}

// Between returns each value that differs, and the derived values that change with them.
func Between(before, after *panel.Panel) (values, effects []Change) {
	var d differ
	d.nodes("", spec.Values(before), spec.Values(after))
	return d.changes, effectsOf(before, after, d.changes)
}

// JoinTypical makes one change of a typical value in [timing] and the mode that takes it.
func JoinTypical(values []Change) []Change {
	values = slices.Clone(values)
	joined := map[string]bool{}
	for i, ofMode := range values {
		inMode, ok := strings.CutPrefix(ofMode.Key, "mode.0.")
		if !ok {
			continue
		}
		row := "timing." + strings.ReplaceAll(inMode, ".", "_")
		for _, ofTable := range values {
			if strings.TrimSuffix(ofTable.Key, ".typ") == row && sameNumbers(ofMode, ofTable) {
				joined[ofTable.Key] = true
				values[i].Name += " (and " + ofTable.Key + ")"
			}
		}
	}
	return slices.DeleteFunc(values, func(c Change) bool { return joined[c.Key] })
}

func sameNumbers(a, b Change) bool {
	number := func(value string) string {
		number, _ := splitUnit(value)
		return number
	}
	return number(a.From) == number(b.From) && number(a.To) == number(b.To)
}

// Lines writes changes a group a line, or several if the group is long.
func Lines(changes []Change) (lines []string) {
	const width = 110
	var groups []string
	byGroup := map[string][]Change{}
	for _, c := range changes {
		if byGroup[c.Group] == nil {
			groups = append(groups, c.Group)
		}
		byGroup[c.Group] = append(byGroup[c.Group], c)
	}
	for _, group := range groups {
		for i, c := range byGroup[group] {
			last := len(lines) - 1
			if i > 0 && len(lines[last])+len(c.String()) < width {
				lines[last] += ", " + c.String()
			} else {
				lines = append(lines, group+": "+c.String())
			}
		}
	}
	return lines
}
