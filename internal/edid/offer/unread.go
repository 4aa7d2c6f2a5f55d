package offer

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/edid/layout"
)

// The tags of the parts that hold timings or their limits. Some kinds have no named fields, and any may be damaged.
var (
	// CTA-861, video timings and DisplayID.
	extensionTags = []int{cta.Tag, 0x10, displayid.Tag}
	// Video, and video formats.
	dataBlockTags = []int{2, 6}
	// 4:2:0 video, and DisplayID's timings of the types VII, VIII and X.
	extendedTags = []int{0x0e, 0x22, 0x23, 0x2a}
	// The timings of the types I to X, the two bitmaps, both range limits, and CTA-861's blocks.
	sectionTags = []int{
		0x03, 0x04, 0x05, 0x06, 0x07, 0x08, 0x09, 0x11, 0x13, 0x22, 0x23, 0x24, 0x25, 0x2a, displayid.TagCTA,
	}
)

// unreadLists removes the lists of modes that are raw bytes, since nothing can be said for them.
func (t *trimmer) unreadLists() {
	const (
		offer  = "modes in raw bytes"
		reason = "panelgen cannot hold them against the host"
	)
	drop := func(part layout.Part, path string) {
		t.remove(path, offer, reason)
		t.spent[part] = true
	}
	for _, x := range t.extensions() {
		switch extension := x.part.(type) {
		case *edid.Unknown:
			if slices.Contains(extensionTags, extension.Tag) {
				drop(extension, x.path)
			}
		case *edid.VideoTimings:
			if len(extension.Raw) > 0 {
				t.remove(x.path+".raw", offer, reason)
				extension.Rest = layout.Rest{}
			}
		}
	}
	for _, b := range t.dataBlocks() {
		switch block := b.part.(type) {
		case *cta.Unknown:
			if slices.Contains(dataBlockTags, block.Tag) {
				drop(block, b.path)
			}
		case *cta.HDMI:
			if block.HasRawVideo() {
				t.remove(b.path+".raw", offer, reason)
				block.Sizing = cta.Sizing{}
			}
		case *cta.Extended:
			if slices.Contains(extendedTags, block.Tag) {
				drop(block, b.path)
			}
		}
	}
	for _, b := range t.sectionBlocks() {
		if block, ok := b.part.(*displayid.Unknown); ok && slices.Contains(sectionTags, block.Tag) {
			drop(block, b.path)
		}
	}
}
