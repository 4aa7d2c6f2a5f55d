package displayid

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

const timingSize = 20

// FreeSlots returns how many timings a further block of the section can hold.
func (e *Extension) FreeSlots() int { return max(0, e.FreeBytes()-blockHeader) / timingSize }

// Holds reports whether a timing holds the mode as it is, in a way that Linux
// reads rightly. Its fields count from 1, and it has no borders.
func Holds(d descriptor.Detailed) bool {
	plain := d.Options == descriptor.Options{SizeMM: d.SizeMM} && d.Mode == d.WithoutBorders()
	shortest := min(d.H.FrontPorch, d.H.Sync, d.H.BackPorch, d.V.FrontPorch, d.V.Sync, d.V.BackPorch)
	return plain && !d.Interlaced && shortest > 0
}

// Timing is a detailed timing of DisplayID, of type I or VII, which differ in their clocks alone.
type Timing struct {
	descriptor.Slot
	Preferred bool   `key:"preferred" bits:"3.7"`
	Stereo    stereo `key:"stereo" bits:"3.6-5"`
	Aspect    Aspect `key:"aspect,required" bits:"3.3-0"`
	// Repeated marks a timing that no spec lists, of a mode that has its place elsewhere.
	Repeated bool
}

// TimingOf returns the timing for a mode. The first mode is the preferred one.
func TimingOf(slot descriptor.Slot) Timing {
	return Timing{Slot: slot, Preferred: slot.Number == 1, Aspect: AspectOf(slot.Value.Mode)}
}

type stereo int

func (stereo) Names() []string { return []string{"none", "always", "on-request"} }

// Aspect is a timing's aspect ratio.
type Aspect int

func (Aspect) Names() []string {
	return []string{"1:1", "5:4", "4:3", "15:9", "16:9", "16:10", "64:27", "256:135", "other"}
}

// AspectOf returns the ratio of a mode with square pixels.
func AspectOf(m timing.Mode) Aspect {
	ratios := [...][2]int{{1, 1}, {5, 4}, {4, 3}, {15, 9}, {16, 9}, {16, 10}, {64, 27}, {256, 135}}
	for code, r := range ratios {
		if m.H.Active*r[1] == m.V.Active*r[0] {
			return Aspect(code)
		}
	}
	return Aspect(len(ratios))
}

// axisBits is one axis of a timing. Its keys are those of a mode.
type axisBits struct {
	Active   int  `key:"active" bits:"1,0" base:"1"`
	Blanking int  `key:"blanking" bits:"3,2" base:"1"`
	Front    int  `key:"front_porch" bits:"5.6-0,4" base:"1"`
	Positive bool `bits:"5.7"`
	Sync     int  `key:"sync" bits:"7,6" base:"1"`
}

type timingBits struct {
	ClockSteps int      `key:"clock_mhz" bits:"2,1,0" base:"1"`
	Interlaced bool     `bits:"3.4"`
	H          axisBits `key:"h" at:"4"`
	V          axisBits `key:"v" at:"12"`
}

// fields is how many fields the vertical blanking of a timing counts.
func fields(interlaced bool) int {
	if interlaced {
		return 2
	}
	return 1
}

func (t *Timing) put(w *layout.Writer, key string, step unit.Hertz) {
	m := t.Value.WithoutBorders()
	axis := func(a timing.Axis, n int) axisBits {
		return axisBits{a.Active, n * a.Blanking(), n * a.FrontPorch, a.Polarity == timing.Positive, n * a.Sync}
	}
	at := len(w.Bytes)
	mode := w.Elsewhere(t.Path())
	if o := t.Value.Options; o != (descriptor.Options{SizeMM: o.SizeMM}) {
		mode.Fail("edid", "a DisplayID timing has no room for these keys").Remedy("remove them")
	}
	steps := int(unit.Div(m.Clock, step))
	layout.Pack(mode, 0, &timingBits{steps, m.Interlaced, axis(m.H, 1), axis(m.V, fields(m.Interlaced))})
	layout.Nest(w, key, at, timingSize, t)
	w.Include(at, mode)
}

func (t *Timing) get(data []byte, step unit.Hertz) {
	var b timingBits
	layout.Unpack(data, &b)
	layout.Unpack(data, t)
	axis := func(a axisBits, n int) timing.Axis {
		front, sync := a.Front/n, a.Sync/n
		return timing.Axis{
			Active: a.Active, FrontPorch: front, Sync: sync, BackPorch: a.Blanking/n - front - sync,
			Polarity: timing.PolarityOf(a.Positive),
		}
	}
	t.Value.Mode = timing.Mode{
		Clock: unit.Hertz(b.ClockSteps) * step, Interlaced: b.Interlaced,
		H: axis(b.H, 1), V: axis(b.V, fields(b.Interlaced)),
	}
}

// Timings is a block of detailed timings.
type Timings struct {
	Timings []Timing `key:"timings"`
	Header
}

// TimingsOf returns the detailed timings of a block of either type, or else nil.
func TimingsOf(b Block) []Timing {
	switch b := b.(type) {
	case *Type1:
		return b.Timings.Timings
	case *Type7:
		return b.Timings.Timings
	}
	return nil
}

func (b *Timings) slots() (slots []*descriptor.Slot) {
	for i := range b.Timings {
		slots = append(slots, &b.Timings[i].Slot)
	}
	return slots
}

func (b *Timings) rows() (rows []layout.Row) {
	for _, t := range b.Timings {
		m := t.Value.Mode
		rows = append(rows,
			layout.Row{Size: 4, Text: fmt.Sprintf("%s: clock %s, %s", m, m.Clock, record.Fields(&t))},
			layout.Row{Size: 8, Text: fmt.Sprintf("h %s, sync %s", m.H, m.H.Polarity)},
			layout.Row{Size: 8, Text: fmt.Sprintf("v %s, sync %s", m.V, m.V.Polarity)})
	}
	return rows
}

func (b *Timings) put(w *layout.Writer, tag byte, step unit.Hertz) {
	w.Put(0, tag)
	w.Grow(blockHeader)
	layout.Pack(w, 0, &b.Header)
	for i := range b.Timings {
		b.Timings[i].put(w, record.Index("timings", i), step)
	}
}

func (b *Timings) get(data []byte, step unit.Hertz) {
	layout.Unpack(data, &b.Header)
	for data = data[blockHeader:]; len(data) >= timingSize; data = data[timingSize:] {
		var t Timing
		t.get(data, step)
		b.Timings = append(b.Timings, t)
	}
}

// Type1 holds the detailed timings of DisplayID 1.3, in steps of 10 kHz (tag 03h).
// See DisplayID 1.3, section 4.4.1.
type Type1 struct{ Timings }

func (*Type1) Kind() string           { return "timing-1" }
func (b *Type1) Put(w *layout.Writer) { b.put(w, TagType1, 10*unit.KHz) }

func (b *Type1) Get(data []byte) bool {
	if data[0] != TagType1 {
		return false
	}
	b.get(data, 10*unit.KHz)
	return true
}

// Type7 holds the detailed timings of DisplayID 2.0, in steps of 1 kHz (tag 22h).
// See DisplayID 2.0, section 4.3.1.
type Type7 struct{ Timings }

func (*Type7) Kind() string           { return "timing-7" }
func (b *Type7) Put(w *layout.Writer) { b.put(w, TagType7, unit.KHz) }

func (b *Type7) Get(data []byte) bool {
	if data[0] != TagType7 || data[1]&longerItems != 0 {
		return false
	}
	b.get(data, unit.KHz)
	return true
}

// TimingBlocks returns the section's blocks of detailed timings, of either type.
func (e *Extension) TimingBlocks() (blocks []*Timings) {
	for _, b := range e.Blocks {
		switch b := b.(type) {
		case *Type1:
			blocks = append(blocks, &b.Timings)
		case *Type7:
			blocks = append(blocks, &b.Timings)
		}
	}
	return blocks
}

// DropEmptyTimingBlocks removes those of TimingBlocks that have no timing.
func (e *Extension) DropEmptyTimingBlocks() {
	e.Blocks = slices.DeleteFunc(e.Blocks, func(b Block) bool {
		timings, ok := b.(interface{ slots() []*descriptor.Slot })
		return ok && len(timings.slots()) == 0
	})
}
