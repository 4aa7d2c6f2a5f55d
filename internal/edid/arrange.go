package edid

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/record"
)

// Arrange returns a copy of e that is ready to encode. Each slot of e gets the
// mode that it names by number. The other modes go, in order, into the base
// block's free slots, then into CTA-861 extensions; those that no detailed
// timing can hold go into DisplayID. Dummies fill what is left of the base block.
// lanes is the lane count of a DisplayPort link, which only DisplayID holds, or 0.
func Arrange(e EDID, modes []descriptor.Detailed, lanes int) (*EDID, []record.Problem) {
	placed := make([]bool, len(modes))
	for _, slot := range e.Slots() {
		if slot.Number < 1 || slot.Number > len(modes) {
			var problems record.Problems
			problems.BadValue("edid", "there is no mode %d", slot.Number).
				Remedy("the spec's modes count from 1 to %d", len(modes))
			return nil, problems
		}
		slot.Value = modes[slot.Number-1]
		placed[slot.Number-1] = true
	}
	var detailed, large []descriptor.Slot
	for i, m := range modes {
		switch slot := (descriptor.Slot{Number: i + 1, Value: m}); {
		case placed[i]:
		case descriptor.Holds(m.Mode):
			detailed = append(detailed, slot)
		default:
			large = append(large, slot)
		}
	}
	e.Extensions = slices.Clone(e.Extensions)
	e.placeInCTA(e.placeInBase(detailed))
	if large != nil {
		e.placeInDisplayID(large, modes[0], lanes)
	}
	e.fillBlockMaps()
	return &e, nil
}

func (e *EDID) placeInBase(slots []descriptor.Slot) (left []descriptor.Slot) {
	n := min(len(slots), max(0, DescriptorSlots-len(e.Descriptors)))
	var list descriptor.List
	for _, slot := range slots[:n] {
		list = append(list, &descriptor.Timing{Slot: slot, Placed: true})
	}
	e.Descriptors = append(list, e.Descriptors...)
	for len(e.Descriptors) < DescriptorSlots {
		e.Descriptors = append(e.Descriptors, new(descriptor.Dummy))
	}
	return slots[n:]
}

func (e *EDID) placeInCTA(slots []descriptor.Slot) {
	var first *cta.Extension
	for i := 0; len(slots) > 0; i++ {
		if i == len(e.Extensions) {
			e.Extensions = append(e.Extensions, newCTA(first, e.Features&SRGB != 0))
		}
		listed, ok := e.Extensions[i].(*cta.Extension)
		if !ok {
			continue
		}
		x := *listed
		n := min(len(slots), max(0, x.FreeSlots()))
		x.Modes = slices.Concat(x.Modes, slots[:n])
		slots = slots[n:]
		e.Extensions[i] = &x
		if first == nil {
			first = &x
		}
	}
}

// newCTA returns an extension that is there only to hold modes. CTA-861 wants
// the flags of all extensions to be the same, and the first to say how the
// display scans.
func newCTA(first *cta.Extension, srgb bool) *cta.Extension {
	if first != nil {
		return first.Header()
	}
	x := cta.New()
	x.Underscan = true
	x.NativeModes = 1
	x.Blocks = cta.Blocks{&cta.VideoCapability{RGBRange: true, ITScan: cta.Underscan, CEScan: cta.Underscan}}
	if srgb {
		x.Blocks = append(x.Blocks, &cta.Colorimetry{Spaces: cta.SRGB})
	}
	return x
}

// placeInDisplayID adds sections for the slots. The first section of an EDID
// also describes the display, and names a preferred timing.
func (e *EDID) placeInDisplayID(slots []descriptor.Slot, first descriptor.Detailed, lanes int) {
	var timings []displayid.Timing
	for _, slot := range slots {
		timings = append(timings, displayid.TimingOf(slot))
	}
	head := displayid.New()
	isHead := !slices.ContainsFunc(e.Extensions, func(x Extension) bool { return x.Kind() == head.Kind() })
	if isHead {
		description := e.Describe(head.Version.Major, first)
		link, ok := description.Interface.(*displayid.Interface)
		if ok && link.Type == displayid.DisplayPort && lanes != 0 {
			link.Links = lanes
		}
		head.ProductType = displayid.StandaloneDisplay
		head.Blocks = description.Blocks()
		// To prefer any other mode than the first would make Linux drive that one.
		if slots[0].Number != 1 && displayid.Holds(first) {
			repeated := displayid.TimingOf(descriptor.Slot{Number: 1, Value: first})
			repeated.Repeated = true
			timings = slices.Insert(timings, 0, repeated)
		}
	}
	for x := head; len(timings) > 0; x = displayid.New() {
		n := min(len(timings), x.FreeSlots())
		x.Blocks = append(x.Blocks, &displayid.Type1{Timings: displayid.Timings{Timings: timings[:n]}})
		e.Extensions = append(e.Extensions, x)
		timings = timings[n:]
		if isHead && x != head {
			head.Extensions++
		}
	}
}

func (e *EDID) fillBlockMaps() {
	for i, x := range e.Extensions {
		if m, ok := x.(*BlockMap); ok && m.Tags == nil {
			filled := *m
			for _, next := range e.Extensions[i+1 : min(i+checksumAt, len(e.Extensions))] {
				tag := encodeExtension(layout.NewWriter(""), next, nil)[0]
				filled.Tags = append(filled.Tags, int(tag))
			}
			e.Extensions[i] = &filled
		}
	}
}

// Simplify takes a decoded EDID apart into what Arrange needs to rebuild it:
// it returns the modes, and drops the descriptors that Arrange would supply.
func (e *EDID) Simplify() (modes []descriptor.Detailed) {
	for _, slot := range e.Slots() {
		modes = append(modes, slot.Value)
	}
	list := e.Descriptors
	for len(list) > 0 && isBareTiming(list[0]) {
		list = list[1:]
	}
	for len(list) > 0 && isBareDummy(list[len(list)-1]) {
		list = list[:len(list)-1]
	}
	e.Descriptors = list
	return modes
}

func isBareTiming(d descriptor.Descriptor) bool {
	timing, ok := d.(*descriptor.Timing)
	return ok && len(timing.Raw) == 0
}

func isBareDummy(d descriptor.Descriptor) bool {
	dummy, ok := d.(*descriptor.Dummy)
	return ok && dummy.Text == nil && len(dummy.Raw) == 0
}
