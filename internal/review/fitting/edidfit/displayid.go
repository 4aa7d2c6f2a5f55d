package edidfit

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/panel"
)

func (f *fit) sections() (list []*displayid.Extension) {
	for _, x := range f.EDID.Extensions {
		if x, ok := x.(*displayid.Extension); ok {
			list = append(list, x)
		}
	}
	return list
}

// timingBlock is a block of DisplayID, with how many timings it had.
type timingBlock struct {
	*displayid.Timings
	had int
}

func (f *fit) timingBlocks() (blocks []timingBlock) {
	for _, section := range f.sections() {
		for _, b := range section.TimingBlocks() {
			blocks = append(blocks, timingBlock{b, len(b.Timings)})
		}
	}
	return blocks
}

func (f *fit) displayIDPrefers() bool {
	for _, b := range f.timingBlocks() {
		if slices.ContainsFunc(b.Timings.Timings, func(t displayid.Timing) bool { return t.Preferred }) {
			return true
		}
	}
	return false
}

// mendDisplayID gives DisplayID back what it must have: a timing, and a preferred one.
// If it held nothing but timings and none is left, it is removed.
func (f *fit) mendDisplayID(blocks []timingBlock, hadPreferred bool) {
	shortened := slices.IndexFunc(blocks, func(b timingBlock) bool { return len(b.Timings.Timings) < b.had })
	if shortened < 0 {
		return
	}
	hasTimings := slices.ContainsFunc(blocks, func(b timingBlock) bool { return len(b.Timings.Timings) > 0 })
	hasOtherBlocks := func(s *displayid.Extension) bool { return len(s.Blocks) > len(s.TimingBlocks()) }
	saysMore := slices.ContainsFunc(f.sections(), hasOtherBlocks)
	if !hasTimings && !saysMore && !f.firstModeLacksPlace() {
		f.EDID.Extensions = slices.DeleteFunc(f.EDID.Extensions, isSection)
		f.say("removed DisplayID: none of its timings is left")
		return
	}
	if !hasTimings || hadPreferred && !f.displayIDPrefers() {
		f.preferFirstMode(blocks[shortened].Timings)
	}
	for _, section := range f.sections() {
		section.DropEmptyTimingBlocks()
	}
	first := f.sections()[0]
	f.EDID.Extensions = slices.DeleteFunc(f.EDID.Extensions, func(x edid.Extension) bool {
		section, ok := x.(*displayid.Extension)
		return ok && section != first && len(section.Blocks) == 0
	})
}

// firstModeLacksPlace is true of a display whose base block has only other descriptors, as some with DisplayID do.
func (f *fit) firstModeLacksPlace() bool {
	return len(f.EDID.Descriptors) == edid.DescriptorSlots && !holdsFirstMode(f.EDID.Slots())
}

func (f *fit) firstModeInDisplayID() bool {
	return slices.ContainsFunc(f.sections(), func(s *displayid.Extension) bool { return holdsFirstMode(s.Slots()) })
}

func holdsFirstMode(slots []*descriptor.Slot) bool {
	return slices.ContainsFunc(slots, func(slot *descriptor.Slot) bool { return slot.Number == 1 })
}

// preferFirstMode lists the first mode in DisplayID. To prefer any other would make Linux drive that one.
func (f *fit) preferFirstMode(b *displayid.Timings) {
	number := 1
	if !f.firstModeLacksPlace() {
		// A mode that has a slot gets no other place, so it is stated once more.
		f.Modes = append(f.Modes, panel.Mode{Mode: f.Modes[0].WithoutBorders()})
		number = len(f.Modes)
	}
	t := displayid.Timing{
		Slot:      descriptor.Slot{Number: number},
		Preferred: true,
		Aspect:    displayid.AspectOf(f.Modes[0].Mode),
	}
	b.Timings = slices.Insert(b.Timings, 0, t)
}

func isSection(x edid.Extension) bool {
	_, ok := x.(*displayid.Extension)
	return ok
}
