package compare

import (
	"strings"

	"github.com/panelgen/panelgen/internal/source"
)

// steps compares what two drivers do in each callback, if both could be followed.
func (c *comparison) steps() {
	a, b := c.sides[0].source().Steps, c.sides[1].source().Steps
	if a == nil || b == nil {
		return
	}
	var changes []Change
	for _, p := range pairUp(callbackFacts(a), callbackFacts(b)) {
		for _, change := range changedLines(p.values[0], p.values[1], "step") {
			change.Group = p.group
			changes = append(changes, change)
		}
	}
	c.addLines(changes)
}

// callbackFacts has a fact for each callback, with a step a line.
func callbackFacts(steps []source.Step) (facts []fact) {
	lines := map[string][]string{}
	var callbacks []string
	for _, step := range steps {
		if lines[step.Callback] == nil {
			callbacks = append(callbacks, step.Callback)
		}
		lines[step.Callback] = append(lines[step.Callback], step.Text)
	}
	for _, callback := range callbacks {
		facts = append(facts, fact{group: "the driver's " + callback, value: strings.Join(lines[callback], "\n") + "\n"})
	}
	return facts
}

// addLines adds the first changes of a list, and counts the rest.
func (c *comparison) addLines(changes []Change) {
	listed := min(len(changes), mostListed)
	c.Changes = append(c.Changes, changes[:listed]...)
	c.Unlisted += len(changes) - listed
}
