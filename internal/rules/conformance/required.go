package conformance

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

var (
	noProduct    = newRule("conformance-displayid-product", displayID)
	noParameters = newRule("conformance-displayid-parameters", displayID)
	noInterface  = newRule("conformance-displayid-interface", displayID)
	noTimings    = newRule("conformance-displayid-timings", displayID)
	noPreferred  = newRule("conformance-displayid-preferred", displayID)
)

func (c *checker) requiredBlocks(first section) {
	native := descriptor.Detailed{}
	if slots := c.Slots(); len(slots) > 0 {
		at := slices.IndexFunc(slots, func(s *descriptor.Slot) bool { return s.Number == 1 })
		native = slots[max(0, at)].Value
	}
	description := c.Describe(first.Version.Major, native)
	require := func(r rule, name string, block displayid.Block, tags ...int) {
		if !c.hasBlock(tags...) {
			c.report(r, first.path(), "DisplayID must have "+name+" block", c.addBlock(block)...)
		}
	}
	c.product(first, description.Product)
	if first.isDisplay() {
		require(noParameters, "a display parameters", description.Parameters,
			displayid.TagParameters, displayid.TagParameters2)
		require(noInterface, "an interface", description.Interface, displayid.TagInterface, displayid.TagInterface2)
		if !c.hasBlock(displayid.TagType1, displayid.TagType7) {
			const fault = "DisplayID must have a block of detailed timings"
			c.report(noTimings, first.path(), fault, c.preferFirstMode(first)...)
		}
	}
	isPreferred := func(t displayid.Timing) bool { return t.Preferred }
	hasPreferred := func(b sectionBlock) bool { return slices.ContainsFunc(displayid.TimingsOf(b.Block), isPreferred) }
	if !slices.ContainsFunc(c.displayIDBlocks(), hasPreferred) {
		c.report(noPreferred, first.path(), "DisplayID must mark a timing as preferred", c.preferFirstMode(first)...)
	}
}

func (c *checker) product(first section, described displayid.Block) {
	blocks := c.displayIDBlocks()
	isProduct := func(b sectionBlock) bool {
		tag := displayid.TagOf(b.Block)
		return tag == displayid.TagProduct || tag == displayid.TagProduct2
	}
	at := slices.IndexFunc(blocks, isProduct)
	if at < 0 {
		const fault = "DisplayID must start with a product identification block"
		c.report(noProduct, first.path(), fault, c.startWith(first, described)...)
	} else if b := blocks[at]; at > 0 {
		const fault = "the product identification must be DisplayID's first block"
		c.report(noProduct, b.path, fault, append([]Edit{remove(b.path)}, c.startWith(first, b.Block)...)...)
	}
	for _, b := range blocks[at+1:] {
		if isProduct(b) {
			const fault = "DisplayID has one product identification block, and this is another"
			c.report(noProduct, b.path, fault, remove(b.path))
		}
	}
}

// startWith puts a block in front of all others, in a section of its own if the first is full.
func (c *checker) startWith(first section, b displayid.Block) []Edit {
	pairs := pairsOf(displayid.Blocks{b})
	list := first.path() + ".block"
	switch {
	case !first.hasRoomFor(b):
		head := []Pair{
			pair("type", "displayid"), pair("version", first.Version), pair("product_type", first.ProductType),
			pair("extensions", len(c.sections())),
		}
		demote := unset(first.path(), "product_type", "extensions")
		return []Edit{demote, insert(first.path(), head...), add(list, pairs...)}
	case len(first.Blocks) == 0:
		return []Edit{first.fullLength(), add(list, pairs...)}
	}
	return []Edit{first.fullLength(), insert(record.Index(list, 0), pairs...)}
}

// fullLength is the edit that lets a section fill its extension.
func (s section) fullLength() Edit { return unset(s.path(), "length", "raw", "raw_at") }

// roomInBytes is what the section has left at its full length.
func (s section) roomInBytes() int {
	full := displayid.New()
	full.Blocks = s.Blocks
	return full.FreeBytes()
}

func (s section) hasRoomFor(b displayid.Block) bool {
	return s.roomInBytes() >= displayid.Blocks{b}.Size()
}

// preferFirstMode lists the first mode as DisplayID's preferred one. To prefer
// another would make Linux drive that. A mode may have several places, but one
// that has any is not placed by panelgen, and so the mend lists it once more.
func (c *checker) preferFirstMode(first section) []Edit {
	for _, b := range c.displayIDBlocks() {
		timings := slices.Clone(displayid.TimingsOf(b.Block))
		if at := slices.IndexFunc(timings, func(t displayid.Timing) bool { return t.Number == 1 }); at >= 0 {
			timings[at].Preferred = true
			return []Edit{set(b.path, pair("timings", timings))}
		}
	}
	modes := c.panel.Modes
	m, _ := timing.VIC(1)
	if len(modes) > 0 && displayid.Holds(descriptor.Detailed{Mode: modes[0].Mode}) {
		m = modes[0].Mode
	}
	m.Clock = m.Clock.Round(10 * unit.KHz)
	slot := descriptor.Slot{Number: len(modes) + 1, Value: descriptor.Detailed{Mode: m}}
	preferred := displayid.Timing{Slot: slot, Preferred: true, Aspect: displayid.AspectOf(m)}
	timings := displayid.Timings{Timings: []displayid.Timing{preferred}}
	var block displayid.Block = &displayid.Type1{Timings: timings}
	if first.Version.Major >= displayid.Major2 {
		block = &displayid.Type7{Timings: timings}
	}
	return append([]Edit{add("mode", pair("modeline", m.Modeline()))}, c.addBlock(block)...)
}

// addBlock puts a block into the first section that the spec lists and that has room, or else into a new one.
func (c *checker) addBlock(b displayid.Block) []Edit {
	pairs := pairsOf(displayid.Blocks{b})
	list := c.sections()
	stated := len(c.panel.EDID.Extensions)
	for _, s := range list {
		if s.index < stated && s.hasRoomFor(b) {
			return []Edit{s.fullLength(), add(s.path()+".block", pairs...)}
		}
	}
	first := list[0]
	mend := []Edit{
		add("edid.extension", pair("type", "displayid"), pair("version", first.Version)),
		add(extensionPath(stated)+".block", pairs...),
	}
	if first.index < stated {
		mend = append(mend, set(first.path(), pair("extensions", len(list))))
	}
	return mend
}
