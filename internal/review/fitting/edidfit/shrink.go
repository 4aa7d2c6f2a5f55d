package edidfit

import (
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/edid/offer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/prose"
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
	f.rescue(listed)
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

func (f *fit) firstModeInDisplayID() bool {
	isFirst := func(slot *descriptor.Slot) bool { return slot.Number == 1 }
	return slices.ContainsFunc(f.sections(), func(s *displayid.Extension) bool { return slices.ContainsFunc(s.Slots(), isFirst) })
}

// usefulness ranks an extension. The first of CTA-861 makes a display HDMI, and has its audio.
func (f *fit) usefulness(x edid.Extension) int {
	const (
		repeats = iota
		unnamed
		holdsMore
		holdsModes
		firstCTA
		listsOthers
	)
	switch x := x.(type) {
	case *edid.BaseCopy:
		return repeats
	case *edid.Unknown:
		return unnamed
	case *edid.BlockMap:
		return listsOthers
	case *cta.Extension:
		if x == f.ctaExtensions()[0] {
			return firstCTA
		}
	case *displayid.Extension:
		if x == f.sections()[0] && len(f.timingBlocks()) > 0 {
			return holdsModes
		}
	}
	return holdsMore
}

// dropExtension removes the last of the least useful extensions. Its modes are placed anew.
func (f *fit) dropExtension() {
	list := f.EDID.Extensions
	worst := 0
	for i, x := range list {
		if f.usefulness(x) <= f.usefulness(list[worst]) {
			worst = i
		}
	}
	dropped := list[worst]
	f.EDID.Extensions = slices.Delete(list, worst, worst+1)
	for _, slot := range dropped.Slots() {
		if m := &f.Modes[slot.Number-1]; m.EDID.SizeMM == nil {
			m.EDID.SizeMM = f.imageSize()
		}
	}
	with := ""
	if lost := f.keepDataBlocks(dropped); lost != nil {
		with = ", with its blocks " + prose.List(lost)
	}
	f.say("removed the %s extension%s: %s", dropped.Kind(), with, f.noRoom())
}

// keepDataBlocks moves the blocks of CTA-861 that say something new into its first extension, as
// far as they fit. It returns the kinds of the blocks that are lost.
func (f *fit) keepDataBlocks(dropped edid.Extension) (lost []string) {
	if section, ok := dropped.(*displayid.Extension); ok {
		for _, b := range section.Blocks {
			if _, isCTA := b.(*displayid.CTA); !isCTA && displayid.TimingsOf(b) == nil {
				lost = append(lost, b.Kind())
			}
		}
	}
	for _, b := range (&edid.EDID{Extensions: edid.Extensions{dropped}}).CTABlocks() {
		if !f.adopt(b) {
			lost = append(lost, b.Kind())
		}
	}
	return slices.Compact(lost)
}

// adopt reports whether the first CTA-861 extension now says what a block says.
func (f *fit) adopt(b cta.Block) bool {
	list := f.ctaExtensions()
	if len(list) == 0 || list[0].Revision < cta.BlocksRevision {
		return false
	}
	first := list[0]
	encoded := func(b cta.Block) string { return string(cta.Blocks{b}.Encode(layout.NewWriter(""))) }
	if slices.ContainsFunc(first.Blocks, func(own cta.Block) bool { return encoded(own) == encoded(b) }) {
		return true
	}
	switch block := b.(type) {
	case *cta.Video:
		listed := f.EDID.CTABlocks().VICs()
		vics := slices.DeleteFunc(block.VICs, func(vic int) bool { return slices.Contains(listed, vic) })
		if len(vics) == 0 {
			return true
		}
		b = &cta.Video{Formats: cta.Formats{VICs: vics}}
	case *cta.HDMI, cta.Sink, *cta.YCbCr420Map, *cta.FormatPreference, *cta.ExtensionOverride:
		return false // these depend on their places, or on those of others
	default:
		if slices.ContainsFunc(first.Blocks, func(own cta.Block) bool { return own.Kind() == b.Kind() }) {
			return false
		}
	}
	larger := *first
	larger.Blocks = append(slices.Clip(first.Blocks), b)
	if larger.FreeBytes() < 0 {
		return false
	}
	first.Blocks = larger.Blocks
	return true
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
	return a.Resolution() == b.Resolution() && a.H.Total() == b.H.Total() && a.V.Total() == b.V.Total() && timing.Agree(a.Clock, b.Clock)
}

func has(modes []timing.Mode, m timing.Mode) bool {
	return slices.ContainsFunc(modes, func(other timing.Mode) bool { return sameTiming(other, m) })
}

// rescue finds other places for the modes that lost their codes: a standard timing, or else a detailed one.
func (f *fit) rescue(listed []timing.Mode) {
	if len(f.Modes) > 0 {
		slices.SortStableFunc(listed, byWorth(f.screen))
	}
	offered := slices.Concat(offer.Listed(&f.EDID, f.host), f.timings())
	for _, m := range slices.Backward(listed) {
		if has(offered, m) {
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

// dropWorstMode gives up one detailed timing: one that the EDID has elsewhere, or can list by a code, or else the worst.
func (f *fit) dropWorstMode() error {
	modes := f.timings()
	candidates := f.inDescriptors()
	if candidates == nil && f.dropUnnamedDescriptor() {
		return nil
	}
	if candidates == nil {
		return fmt.Errorf("%s, which leaves no place for the preferred mode; remove a descriptor", f.noRoom())
	}
	listed := offer.Listed(&f.EDID, f.host)
	at := slices.IndexFunc(candidates, func(i int) bool { return has(listed, modes[i]) || has(modes[:i], modes[i]) })
	if at < 0 {
		at = slices.IndexFunc(candidates, func(i int) bool { return f.listAsStandard(modes[i]) || f.listAsVIC(modes[i]) })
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
	at, fewest := -1, math.MaxInt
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
	f.say("removed the %s descriptor: the preferred mode needs its place, since %s", f.EDID.Descriptors[at].Kind(), f.noRoom())
	f.EDID.Descriptors = slices.Delete(f.EDID.Descriptors, at, at+1)
	return true
}

// inDescriptors returns the indexes of the modes whose going frees a detailed timing, from the last to the second.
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
