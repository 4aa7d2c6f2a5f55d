package compare

import (
	"strconv"

	"github.com/panelgen/panelgen/internal/source"
)

// CommonCode compares what two tables of panels have outside their entries. It is empty unless both have that.
func CommonCode(a, b Side) Result {
	var c comparison
	if code := [2][]source.Remainder{a.source().CommonCode, b.source().CommonCode}; code[0] != nil && code[1] != nil {
		c.addLines(changedPassages(code, "not read"))
	}
	return c.Result
}

// unofferedModes is for an entry of panel-simple whose modes were read, though its counts keep Linux from offering any.
func (c *comparison) unofferedModes() {
	for side, s := range c.sides {
		entry := s.source().Entry
		if entry == nil || entry.FixedModes > 0 || entry.Timings != nil || !c.sides[1-side].isSpec() {
			continue
		}
		var counts [2]string
		counts[side] = "0"
		counts[1-side] = strconv.Itoa(len(c.sides[1-side].Modes))
		change := Change{Group: "panel", Name: "modes on offer", From: counts[0], To: counts[1], Key: "mode"}
		c.Changes = append(c.Changes, change)
	}
}
