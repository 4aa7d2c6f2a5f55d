package edidfit

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/prose"
)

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
