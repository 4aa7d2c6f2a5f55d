package edidfit

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/record"
)

// tidy brings up to date what depends on the bytes or the blocks of an EDID that has changed.
func (f *fit) tidy() {
	if f.changes == nil {
		return
	}
	f.dropStatedDefects()
	for _, x := range f.EDID.Extensions {
		if f.original[x] != record.Summary(x) {
			f.dropPadding(x)
		}
	}
	if len(f.EDID.Extensions) != len(f.original) {
		f.recountExtensions()
	}
}

// dropStatedDefects lets the encoder work out the checksums and the count again.
func (f *fit) dropStatedDefects() {
	e := &f.EDID
	stated := []**int{&e.Checksum, &e.ExtensionCount}
	for _, x := range e.Extensions {
		stated = append(stated, &x.End().Checksum)
	}
	for _, section := range f.sections() {
		stated = append(stated, &section.SectionChecksum)
	}
	if slices.ContainsFunc(stated, func(value **int) bool { return *value != nil }) {
		f.say("removed the stated checksums and counts: they were those of other bytes")
	}
	for _, value := range stated {
		*value = nil
	}
}

// dropPadding removes the unnamed bytes after an extension's last block, whose offsets no longer hold.
func (f *fit) dropPadding(x edid.Extension) {
	switch x := x.(type) {
	case *cta.Extension:
		x.Offset = nil
	case *displayid.Extension:
	default:
		return
	}
	if len(x.Unnamed().Raw) > 0 {
		f.say("removed the raw bytes of a %s extension: the blocks in front of them have moved", x.Kind())
	}
	*x.Unnamed() = layout.Rest{}
}

func isBlockMap(x edid.Extension) bool {
	_, ok := x.(*edid.BlockMap)
	return ok
}

func (f *fit) recountExtensions() {
	e := &f.EDID
	f.dropSpareBlockMap()
	for _, x := range e.Extensions {
		if blockMap, ok := x.(*edid.BlockMap); ok {
			*blockMap = edid.BlockMap{}
		}
	}
	if sections := f.sections(); len(sections) > 0 {
		sections[0].Extensions = len(sections) - 1
	}
	for _, x := range f.ctaExtensions() {
		x.Blocks = slices.DeleteFunc(x.Blocks, func(b cta.Block) bool {
			override, ok := b.(*cta.ExtensionOverride)
			if ok {
				override.Count = len(e.Extensions)
			}
			return ok && override.Count == 1
		})
	}
}

// dropSpareBlockMap removes a map that has one extension to list, or none.
func (f *fit) dropSpareBlockMap() {
	const baseMapAndOne = 3 * edid.BlockSize
	if slices.ContainsFunc(f.EDID.Extensions, isBlockMap) && f.size() <= baseMapAndOne {
		f.EDID.Extensions = slices.DeleteFunc(f.EDID.Extensions, isBlockMap)
		f.say("removed the block map: only several extensions need one")
	}
}
