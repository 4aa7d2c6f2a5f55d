package edidfit

import (
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/offer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
)

// size returns the bytes that the EDID takes once its modes are placed.
func (f *fit) size() int {
	extensions := f.EDID.Extensions
	if arranged := f.Encode().EDID; arranged != nil {
		extensions = arranged.Extensions
	}
	size := (1 + len(extensions)) * edid.BlockSize
	if f.EDID.Partial != nil {
		size += len(f.EDID.Partial.Raw)
	}
	return size
}

func (f *fit) noRoom() string { return fmt.Sprintf("the host holds %d bytes", f.HostEDIDBytes()) }

// shrink removes the least useful extensions, moves what they held into the others, and then
// gives up the least useful of the modes for which there is no place.
func (f *fit) shrink() error {
	most := f.HostEDIDBytes()
	if most == 0 || f.size() <= most {
		return nil
	}
	if f.EDID.Partial != nil {
		f.EDID.Partial = nil
		f.say("removed a partial block: %s", f.noRoom())
	}
	wasInDisplayID := f.firstModeInDisplayID()
	listed := offer.Listed(&f.EDID, f.host)
	for (1+len(f.EDID.Extensions))*edid.BlockSize > most {
		f.dropExtension()
		f.tidy()
	}
	if err := f.dropLargeModes(); err != nil {
		return err
	}
	f.makeRoom()
	f.relist(listed)
	for f.size() > most {
		if err := f.dropWorstMode(); err != nil {
			return err
		}
	}
	if wasInDisplayID && f.sections() == nil && f.EDID.Features&edid.PreferredTiming == 0 {
		f.EDID.Features |= edid.PreferredTiming
		f.say(`added the feature "preferred-timing": the first mode is now in the base block`)
	}
	f.tidy()
	f.trim()
	return nil
}

// dropLargeModes removes the modes that need DisplayID, if there is no room for it.
func (f *fit) dropLargeModes() error {
	if f.size() <= f.HostEDIDBytes() {
		return nil
	}
	placed := map[timing.Mode]bool{}
	for _, slot := range f.EDID.Slots() {
		placed[f.Modes[slot.Number-1].Mode] = true
	}
	return f.dropModes(func(m panel.Mode) string {
		if obstacle := descriptor.Obstacle(m.Mode); obstacle != "" && !placed[m.Mode] {
			return fmt.Sprintf("it needs DisplayID, since %s, but %s", obstacle, f.noRoom())
		}
		return ""
	})
}

// makeRoom frees the places that hold nothing.
func (f *fit) makeRoom() {
	isDummy := func(d descriptor.Descriptor) bool {
		_, ok := d.(*descriptor.Dummy)
		return ok
	}
	f.EDID.Descriptors = slices.DeleteFunc(f.EDID.Descriptors, isDummy)
	for _, x := range f.ctaExtensions() {
		x.Descriptors = slices.DeleteFunc(x.Descriptors, isDummy)
		// Another mode may come to stand after the first.
		x.NativeModes = min(x.NativeModes, 1)
		f.dropPadding(x)
	}
}

// sameTiming allows for the rounding of a detailed timing's clock.
func sameTiming(a, b timing.Mode) bool {
	a, b = a.WithoutBorders(), b.WithoutBorders()
	sameTotals := a.H.Total() == b.H.Total() && a.V.Total() == b.V.Total()
	return a.Resolution() == b.Resolution() && sameTotals && timing.Agree(a.Clock, b.Clock)
}

func hasTiming(modes []timing.Mode, m timing.Mode) bool {
	return slices.ContainsFunc(modes, func(other timing.Mode) bool { return sameTiming(other, m) })
}

// relist finds other places for the modes that lost their codes: a standard timing, or else a detailed one.
func (f *fit) relist(listed []timing.Mode) {
	if len(f.Modes) > 0 {
		slices.SortStableFunc(listed, byWorth(f.screen))
	}
	offered := slices.Concat(offer.Listed(&f.EDID, f.host), f.Timings())
	for _, m := range slices.Backward(listed) {
		if hasTiming(offered, m) {
			continue
		}
		offered = append(offered, m)
		if !f.listAsStandard(m) && !f.listAsDetailed(f.asDetailed(m)) {
			f.say("removed %s: %s", m, f.noRoom())
		}
	}
}

func (f *fit) listAsStandard(m timing.Mode) bool {
	list := slices.DeleteFunc(slices.Clone(f.EDID.Standard), descriptor.Standard.Unused)
	s, ok := descriptor.StandardFor(m)
	if !ok || len(list) >= edid.StandardSlots || f.EDID.Version.Minor < 3 {
		return false
	}
	list = append(list, s)
	f.EDID.Standard = list
	return true
}

func (f *fit) listAsDetailed(m timing.Mode) bool {
	if len(f.Modes) == 0 || !f.suitsFirstSlot(m) {
		return false
	}
	f.Modes = append(f.Modes, panel.Mode{Mode: m, EDID: descriptor.Options{SizeMM: f.imageSize()}})
	if f.size() > f.HostEDIDBytes() {
		f.Modes = f.Modes[:len(f.Modes)-1]
		return false
	}
	f.widenRanges(m)
	return true
}

// dropWorstMode gives up one detailed timing. It prefers one that the EDID has elsewhere,
// then one that it can list by a code, and else takes the worst.
func (f *fit) dropWorstMode() error {
	modes := f.Timings()
	candidates := f.inDescriptors()
	if candidates == nil && f.dropUnnamedDescriptor() {
		return nil
	}
	if candidates == nil {
		return fmt.Errorf("%s, which leaves no place for the preferred mode; remove a descriptor", f.noRoom())
	}
	listed := offer.Listed(&f.EDID, f.host)
	isRepeat := func(i int) bool { return hasTiming(listed, modes[i]) || hasTiming(modes[:i], modes[i]) }
	at := slices.IndexFunc(candidates, isRepeat)
	if at < 0 {
		listByCode := func(i int) bool { return f.listAsStandard(modes[i]) || f.listAsVIC(modes[i]) }
		at = slices.IndexFunc(candidates, listByCode)
	}
	var worst int
	if at >= 0 {
		worst = candidates[at]
		f.say("removed a detailed timing of %s, which the EDID lists in another place: %s", modes[worst], f.noRoom())
	} else {
		worth := byWorth(f.screen)
		worst = slices.MinFunc(candidates, func(a, b int) int { return worth(modes[a], modes[b]) })
		f.say("removed %s (a detailed timing): %s", modes[worst], f.noRoom())
	}
	var kept []int
	for i := range modes {
		if i != worst {
			kept = append(kept, i)
		}
	}
	f.keepModes(nil, kept)
	return nil
}

// dropUnnamedDescriptor makes a place for the preferred mode, without which there may be no picture.
// It gives up the descriptor with the fewest of a maker's own bytes, and reports whether there was one.
func (f *fit) dropUnnamedDescriptor() bool {
	at := -1
	fewest := math.MaxInt
	for i, d := range f.EDID.Descriptors {
		switch d.(type) {
		case *descriptor.Manufacturer, *descriptor.Unknown:
			if size := len(d.Unnamed().Raw); size < fewest {
				at = i
				fewest = size
			}
		}
	}
	if at < 0 {
		return false
	}
	f.say("removed the %s descriptor: the preferred mode needs its place, since %s",
		f.EDID.Descriptors[at].Kind(), f.noRoom())
	f.EDID.Descriptors = slices.Delete(f.EDID.Descriptors, at, at+1)
	return true
}

// inDescriptors returns the indexes of the modes that take a detailed timing, from the last to the second.
func (f *fit) inDescriptors() (indexes []int) {
	inDisplayID := map[int]bool{}
	for _, section := range f.sections() {
		for _, slot := range section.Slots() {
			inDisplayID[slot.Number-1] = true
		}
	}
	for i := len(f.Modes) - 1; i > 0; i-- {
		if !inDisplayID[i] {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// listAsVIC adds a format to the end of the last video block, where it moves no other.
func (f *fit) listAsVIC(m timing.Mode) bool {
	vic, _, ok := timing.NearVIC(m, timing.DetailedClockStep)
	list := f.ctaExtensions()
	if !ok || len(list) != 1 || list[0].FreeBytes() < 1 {
		return false
	}
	blocks := cta.All[*cta.Video](list[0].Blocks)
	if len(blocks) == 0 {
		return false
	}
	last := blocks[len(blocks)-1]
	if last.Length != 0 || len(last.VICs) >= cta.MostVICs {
		return false
	}
	last.VICs = append(last.VICs, vic)
	return true
}
