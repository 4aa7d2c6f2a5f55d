package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/source"
)

// Answer says whether a panel runs on another's mode.
type Answer string

// The answers.
const (
	Yes     Answer = "yes"
	No      Answer = "no"
	Unknown Answer = "unknown"
)

// verdict collects the reasons for an Answer.
type verdict struct {
	sender, taker Side
	against       []string
	unknowns      []string
	// uncompared names the signals that one of the files has no place for.
	uncompared []string
}

// Runs says whether b runs on the first mode of a, sent as a takes it, and why.
func Runs(a, b Side) (Answer, []string) {
	if len(a.Modes) == 0 || len(b.Modes) == 0 {
		return Unknown, []string{"one of them has no mode"}
	}
	v := &verdict{sender: a, taker: b}
	sent := a.Modes[0].WithoutBorders()
	nearest, same := v.nearest(sent)
	own := nearest.Mode
	v.link()
	v.input()
	v.laneRate(sent)
	v.properties()
	v.code()
	v.levels(sent, own)
	if own.Resolution() != sent.Resolution() && !admitsSize(&b.Timing, own, sent) {
		v.against = append(v.against, fmt.Sprintf("the resolution is %s, but the panel's is %s", sent.Resolution(), own.Resolution()))
	}
	for _, breach := range rules.Breaches(&b.Timing, sent) {
		v.against = append(v.against, breach.Text)
	}
	reason := "it is one of its own modes" + nearest.place
	if !same {
		reason = "every value lies within the limits that it states"
		if sameClock([2]Side{a, b}, sent.Clock, own.Clock) {
			sent.Clock = own.Clock
		}
		v.unknowns = append(v.unknowns, Unbounded(b.Panel, own, sent)...)
	}
	switch {
	case v.against != nil:
		return No, v.against
	case v.unknowns != nil:
		return Unknown, v.unknowns
	case v.uncompared != nil:
		return Yes, []string{reason, "not compared, so check: " + strings.Join(v.uncompared, ", ")}
	}
	return Yes, []string{reason}
}

// nearest returns the panel's mode that is most like the one sent, and whether it is the same.
func (v *verdict) nearest(sent timing.Mode) (own ownMode, same bool) {
	modes := ownModes(v.taker.Panel)
	own = modes[0]
	for _, m := range modes {
		sameCounts := m.H.Parts() == sent.H.Parts() && m.V.Parts() == sent.V.Parts()
		switch {
		case m.Resolution() != sent.Resolution():
		case sameCounts && sameClock([2]Side{v.sender, v.taker}, sent.Clock, m.Clock):
			return m, true
		case own.Resolution() != sent.Resolution():
			own = m
		}
	}
	return own, false
}

// admitsSize reports whether a table gives a range for each active size that is not the panel's own.
func admitsSize(t *timing.Table, own, sent timing.Mode) bool {
	for axis, rows := range t.Axes() {
		if !bounded(rows.Active, own.Axes()[axis].Active, sent.Axes()[axis].Active) {
			return false
		}
	}
	return own.Interlaced == sent.Interlaced
}

// match compares a value that both ends must share. One that only one of them
// states is a doubt if it matters and both files have a place for it.
func (v *verdict) match(name, sent, taken string, matters bool) {
	switch {
	case sent != "" && taken != "" && sent != taken:
		v.against = append(v.against, fmt.Sprintf("the %s is %s, but the panel's is %s", name, sent, taken))
	case sent == taken, !matters:
	case !v.sender.has(panel.HasDevice) || !v.taker.has(panel.HasDevice):
		v.uncompared = append(v.uncompared, name)
	case sent == "":
		v.unknowns = append(v.unknowns, fmt.Sprintf("the panel's %s is %s, and the first file states none", name, taken))
	default:
		v.unknowns = append(v.unknowns, fmt.Sprintf("the %s is %s, and the panel states none", name, sent))
	}
}

func (v *verdict) link() {
	a, b := v.sender, v.taker
	name := func(bus panel.Bus) string {
		if bus == 0 {
			return ""
		}
		return bus.String()
	}
	depth := func(s Side) string {
		if s.Depth() == 0 {
			return ""
		}
		return strconv.Itoa(s.Depth()) + " bits a colour"
	}
	v.match("interface", name(a.Interface.Type), name(b.Interface.Type), true)
	v.match("depth", depth(a), depth(b), true)
	if x, y := a.Interface.Type, b.Interface.Type; x != y && x != 0 && y != 0 {
		return
	}
	if a.refused() || b.refused() {
		return
	}
	if a.UsesSPI() && b.UsesSPI() && (!a.statesDCLine() || !b.statesDCLine()) {
		v.unknowns = append(v.unknowns, "one of them does not say whether there is a D/C line")
		alike := *b.Panel
		alike.SPI.DCLine = a.SPI.DCLine
		b.Panel = &alike
	}
	for _, p := range pairUp(named("", a.Signals()), named("", b.Signals())) {
		v.match(p.name, p.values[0], p.values[1], true)
		if bus := b.Interface.Type; p.values == [2]string{} && bus != 0 && !bus.Traits().ModeFromEDID {
			v.unknowns = append(v.unknowns, "neither states the "+p.name)
		}
	}
}

// input compares the kinds of input that two EDIDs state.
func (v *verdict) input() {
	kind := func(s Side) string {
		if s.EDID.Analog != nil {
			return "analog"
		}
		return "digital"
	}
	// Every interface that a file can name is digital.
	settled := func(s Side) bool { return s.StatesEDID || s.Interface.Type != 0 }
	if a, b := v.sender, v.taker; settled(a) && settled(b) && (a.Interface.Type == 0 || b.Interface.Type == 0) {
		v.match("signal", kind(a), kind(b), true)
	}
}

func (v *verdict) laneRate(sent timing.Mode) {
	rate := cmp.Or(v.sender.LaneRate(sent), v.taker.LaneRate(sent))
	if most := v.taker.DSI.MaxLaneRate; most != 0 && rate > most {
		v.against = append(v.against, fmt.Sprintf("each lane carries %s, but the panel takes at most %s", rate, most))
	}
}

// properties weighs what the files say of the panels beyond the model. Any of it could decide the answer.
func (v *verdict) properties() {
	isWiring := func(r source.Remainder) bool { return r.Topic == source.TopicWiring }
	var rests [2][]source.Remainder
	for i, s := range [...]Side{v.sender, v.taker} {
		rests[i] = slices.DeleteFunc(slices.Clone(s.source().Unread()), isWiring)
	}
	var differing []string
	for _, p := range pairUp(propertyFacts(rests[0], ""), propertyFacts(rests[1], "")) {
		switch {
		case !p.differs():
		case Alike(v.sender, v.taker) || p.statedByBoth():
			differing = append(differing, p.name)
		default:
			v.uncompared = append(v.uncompared, p.name)
		}
	}
	if differing != nil {
		v.unknowns = append(v.unknowns, "they differ in what panelgen does not understand: "+abridged(strings.Join(differing, ", ")))
	}
}

// code weighs what was not read of a driver.
func (v *verdict) code() {
	a, b := v.sender, v.taker
	if a.refused() || b.refused() {
		v.unknowns = append(v.unknowns, "a DSI link and its sequence could not be read")
		return
	}
	changes := changedPassages([2][]source.Remainder{codeOf(a), codeOf(b)}, "")
	switch {
	case Alike(a, b) && changes != nil:
		v.unknowns = append(v.unknowns, "the drivers differ in code that panelgen does not read")
	case a.hidesLinkOf(b), b.hidesLinkOf(a):
		v.unknowns = append(v.unknowns, "one of the links could not be read")
	case a.statesSequence() && b.hidesSequence(), b.statesSequence() && a.hidesSequence():
		v.unknowns = append(v.unknowns, "one of the sequences could not be read")
	case a.hasUnfollowedCode() || b.hasUnfollowedCode():
		v.uncompared = append(v.uncompared, "the code that was not read")
	}
}

// codeOf returns the unread statements of a side.
func codeOf(s Side) []source.Remainder {
	isNoCode := func(r source.Remainder) bool { return r.Topic != source.TopicCode }
	return slices.DeleteFunc(slices.Clone(s.source().Unread()), isNoCode)
}

// levels compares the polarities and the clock edges.
func (v *verdict) levels(sent, own timing.Mode) {
	in := v.taker.Interface
	traits := in.Type.Traits()
	if !in.DEOnly {
		for axis, a := range sent.Axes() {
			name := timing.AxisNames[axis] + " sync polarity"
			v.match(name, record.Name(a.Polarity), record.Name(own.Axes()[axis].Polarity), traits.SyncWires)
		}
		if sent.SyncEdge != 0 || own.SyncEdge != 0 {
			v.match("sync sample edge", record.Name(syncEdge(sent)), record.Name(syncEdge(own)), traits.ClockWire)
		}
	}
	// Hosts and panels that say nothing of DE take it as active high.
	invertsDE := slices.Contains([]timing.Polarity{sent.DE, own.DE}, timing.Negative)
	v.match("DE polarity", record.Name(sent.DE), record.Name(own.DE), traits.SyncWires && invertsDE)
	v.match("sample edge", record.Name(sent.SampleEdge), record.Name(own.SampleEdge), traits.ClockWire)
}
