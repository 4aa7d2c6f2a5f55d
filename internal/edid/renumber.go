package edid

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
)

// Renumber gives each slot the number that its own maps to, and removes the slots whose number maps to none.
// A block of DisplayID stays even if it has no timing left.
func (e *EDID) Renumber(numbers map[int]int) {
	for _, slot := range e.Slots() {
		slot.Number = numbers[slot.Number]
	}
	isGone := func(slot descriptor.Slot) bool { return slot.Number == 0 }
	holdsGone := func(d descriptor.Descriptor) bool {
		t, ok := d.(*descriptor.Timing)
		return ok && isGone(t.Slot)
	}
	e.Descriptors = slices.DeleteFunc(e.Descriptors, holdsGone)
	for _, x := range e.Extensions {
		switch x := x.(type) {
		case *cta.Extension:
			x.Modes = slices.DeleteFunc(x.Modes, isGone)
			x.Descriptors = slices.DeleteFunc(x.Descriptors, holdsGone)
		case *VideoTimings:
			x.Modes = slices.DeleteFunc(x.Modes, isGone)
		case *displayid.Extension:
			for _, b := range x.TimingBlocks() {
				kept := slices.DeleteFunc(b.Timings, func(t displayid.Timing) bool { return isGone(t.Slot) })
				if len(kept) < len(b.Timings) {
					b.Header = displayid.Header{Revision: b.Revision}
				}
				b.Timings = kept
			}
		}
	}
}
