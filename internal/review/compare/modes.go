package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// NoMode is the value of a Change on the side that lacks the mode.
const NoMode = "none"

func (c *comparison) modes(edids [2]*panel.Panel) {
	modes := [2][]panel.Mode{c.sides[0].Modes, c.sides[1].Modes}
	for side, s := range c.sides {
		if !c.sameKind && s.isOnlyCommands() && modes[1-side] != nil {
			c.only(1-side, "the mode")
			return
		}
	}
	// An EDID orders the modes and closes open polarities, which is no difference in meaning.
	if edids[0] != nil && edids[1] != nil && !c.both(panel.HasDevice) {
		modes = [2][]panel.Mode{edids[0].Modes, edids[1].Modes}
		c.signalsBeyondEDID()
	}
	for i := range max(len(modes[0]), len(modes[1])) {
		group := fmt.Sprint("mode ", i+1)
		key := record.Index("mode", i)
		switch {
		case i >= len(modes[0]):
			c.Changes = append(c.Changes, Change{group, "timing", NoMode, modes[1][i].String(), key})
		case i >= len(modes[1]):
			c.Changes = append(c.Changes, Change{group, "timing", modes[0][i].String(), NoMode, key})
		default:
			a, b := modes[0][i], modes[1][i]
			if sameClock(c.sides, a.Clock, b.Clock) {
				b.Clock = a.Clock
			}
			c.add(c.modeFacts(c.sides[0], group, key, a, b), c.modeFacts(c.sides[1], group, key, b, a))
		}
	}
}

// isOnlyCommands reports whether a file is a sequence and nothing else, such as panel-mipi-dbi's firmware.
func (s Side) isOnlyCommands() bool {
	return !s.isSpec() && s.Modes == nil && s.statesSequence() && s.source().Unread() == nil
}

func (c *comparison) signalsBeyondEDID() {
	statesSignal := func(m panel.Mode) bool { return m.DE != 0 || m.SampleEdge != 0 || m.SyncEdge != 0 }
	for i, s := range c.sides {
		if slices.ContainsFunc(s.Modes, statesSignal) {
			c.only(i, "DE polarity and clock edges")
		}
	}
}

// sameClock reports whether one side's clock is the other's, as nearly as its form can say it.
func sameClock(sides [2]Side, a, b unit.Hertz) bool {
	if sides[0].source().ClockInPicoseconds && sides[1].source().ClockInPicoseconds {
		return a == b
	}
	clocks := [2]unit.Hertz{a, b}
	for i, s := range sides {
		own, other := clocks[i], clocks[1-i]
		step := s.source().ClockStep
		if s.has(panel.HasEDID) && !s.isSpec() {
			step = timing.DetailedClockStep
		}
		// A coarser step moves the clock too far to call it the same.
		rounded := step > 0 && step <= timing.DetailedClockStep && own == other.Round(step)
		if rounded || s.source().ClockInPicoseconds && other.HasPeriod(own.Picoseconds()) {
			return true
		}
	}
	return a == b
}

func (c *comparison) modeFacts(s Side, group, path string, m, other panel.Mode) (facts []fact) {
	add := func(name, key, value string) {
		facts = append(facts, fact{group: group, name: name, key: record.Join(path, key), value: value})
	}
	// What panelgen derives for a foreign file is not that file's word.
	number := func(name, key, value string) {
		if !s.isSpec() && !c.alike && slices.Contains(m.Derived, name) {
			value = ""
		}
		add(name, key, value)
	}
	signal := func(name, key, value string) {
		add(name, key, value)
		facts[len(facts)-1].absenceCounts = c.both(panel.HasDevice)
	}
	resolutionKey := "h.active"
	if m.H.Active == other.H.Active {
		resolutionKey = "v.active"
	}
	add("resolution", resolutionKey, m.Resolution())
	add("pixel clock", "clock_mhz", m.Clock.String())
	add("refresh", "refresh_hz", m.Refresh().Rounded())
	if m.StatedRefresh != nil && other.StatedRefresh != nil && c.alike {
		add("nominal refresh", "refresh_hz", m.StatedRefresh.String())
	}
	for axis, a := range m.WithoutBorders().Axes() {
		name := timing.AxisNames[axis] + " "
		key := timing.AxisKeys[axis] + "."
		for part, v := range a.Parts() {
			number(name+timing.PartNames[part], key+timing.PartKeys[part], strconv.Itoa(v))
		}
		add(name+"total", key+"total", strconv.Itoa(a.Total()))
		signal(name+"sync polarity", key+"polarity", record.Name(a.Polarity))
	}
	signal("DE polarity", "de_polarity", record.Name(m.DE))
	signal("sample edge", "sample_edge", record.Name(m.SampleEdge))
	if m.SyncEdge != 0 || other.SyncEdge != 0 {
		signal("sync sample edge", "sync_sample_edge", record.Name(syncEdge(m.Mode)))
	}
	return facts
}

// syncEdge returns the edge on which the panel samples the syncs.
func syncEdge(m timing.Mode) timing.Edge { return cmp.Or(m.SyncEdge, m.SampleEdge) }
