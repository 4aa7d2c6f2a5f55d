package conformance

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/record"
)

var (
	ctaRevision  = newRule("conformance-cta-revision", cta861)
	ctaFlags     = newRule("conformance-cta-flags", cta861)
	ctaOffset    = newRule("conformance-cta-offset", cta861)
	ctaPadding   = newRule("conformance-cta-padding", cta861)
	noVGA        = newRule("conformance-640x480", cta861)
	noCapability = newRule("conformance-video-capability", cta861)
)

const ctaHeaderSize = 4

// ctaExtension is a CTA-861 extension with its place among all extensions.
type ctaExtension struct {
	*cta.Extension
	index int
}

func (x ctaExtension) path() string { return extensionPath(x.index) }

func (c *checker) ctaList() (list []ctaExtension) {
	for i, x := range c.Extensions {
		if x, ok := x.(*cta.Extension); ok {
			list = append(list, ctaExtension{x, i})
		}
	}
	return list
}

// statedCTA leaves out the extensions that panelgen adds to hold modes.
func (c *checker) statedCTA() []ctaExtension {
	return slices.DeleteFunc(c.ctaList(), func(x ctaExtension) bool { return x.index >= len(c.panel.EDID.Extensions) })
}

// dataBlock is a data block of CTA-861 with its table in the spec.
type dataBlock struct {
	cta.Block
	path  string
	bytes []byte
}

// ctaBlocks returns all data blocks in order, with those within DisplayID.
func (c *checker) ctaBlocks() (all []dataBlock) {
	include := func(path string, blocks cta.Blocks) {
		for i, b := range blocks {
			all = append(all, dataBlock{b, record.Index(path+".block", i), encodeBlocks(b)})
		}
	}
	for _, x := range c.ctaList() {
		include(x.path(), x.Blocks)
	}
	for _, b := range c.displayIDBlocks() {
		if inner, ok := b.Block.(*displayid.CTA); ok {
			include(b.path, inner.Blocks)
		}
	}
	return all
}

func encodeBlocks(blocks ...cta.Block) []byte { return cta.Blocks(blocks).Encode(layout.NewWriter("")) }

func (c *checker) ctaExtensions() {
	list := c.ctaList()
	if list == nil {
		return
	}
	first := list[0]
	for _, x := range list {
		c.ctaHeader(x, first)
		c.ctaLayout(x)
	}
	blocks := c.CTABlocks()
	if c.Established&edid.VGA == 0 && !slices.Contains(blocks.VICs(), 1) {
		const fault = "a display with a CTA-861 extension must take 640x480 at 60 Hz, " +
			"but neither the established timings nor the VICs have it"
		mend := set("edid", pair("established_timings", c.Established|edid.VGA))
		c.report(noVGA, "edid.established_timings", fault, mend)
	}
	if cta.All[*cta.VideoCapability](blocks) == nil {
		scan := scanOf(first.Extension)
		hasYCC := first.YCbCr444 || first.YCbCr422
		capability := &cta.VideoCapability{RGBRange: true, YCCRange: hasYCC, ITScan: scan, CEScan: scan}
		const fault = "there is no video capability block, so a source cannot choose between full and limited RGB range"
		c.report(noCapability, first.path(), fault, addDataBlock(first, capability)...)
	}
}

// scanOf returns how the extension's header says that computer formats are shown.
func scanOf(x *cta.Extension) cta.Scan {
	if x.Underscan {
		return cta.Underscan
	}
	return cta.Overscan
}

// addDataBlock adds a block to an extension, after making room. A mode that
// leaves the extension goes into another by itself.
func addDataBlock(x ctaExtension, b cta.Block) []Edit {
	room := unset(x.path(), "modes_at", "raw", "raw_at")
	if x.Revision < cta.BlocksRevision {
		room.Set = []Pair{pair("revision", cta.BlocksRevision)}
	}
	mend := []Edit{room}
	used := ctaHeaderSize + len(encodeBlocks(x.Blocks...)) + descriptor.Size*(len(x.Modes)+len(x.Descriptors))
	switch {
	case used+len(encodeBlocks(b)) < edid.BlockSize:
	case len(x.Descriptors) > 0:
		mend = append(mend, remove(record.Index(x.path()+".descriptor", len(x.Descriptors)-1)))
	case len(x.Modes) > 0:
		mend[0].Set = append(mend[0].Set, pair("modes", x.Modes[:len(x.Modes)-1]))
	default:
		further := x.Header()
		further.Revision = cta.BlocksRevision
		further.Blocks = cta.Blocks{b}
		return []Edit{add("edid.extension", pairsOf(edid.Extensions{further})...)}
	}
	return append(mend, add(x.path()+".block", pairsOf(cta.Blocks{b})...))
}

func (c *checker) ctaHeader(x, first ctaExtension) {
	const flagsAt = 3
	flags := c.block(x.index)[flagsAt]
	current := pair("revision", cta.BlocksRevision)
	isValid := x.Revision == cta.BlocksRevision || x.Revision == 1 && flags == 0
	switch {
	case !isValid:
		fault := fmt.Sprintf("revision %d is unassigned or withdrawn, or cannot have these flags", x.Revision)
		c.report(ctaRevision, x.path()+".revision", fault, set(x.path(), current))
	case x.Revision != first.Revision:
		const fault = "all CTA-861 extensions must have the same revision"
		c.report(ctaRevision, x.path()+".revision", fault, set(first.path(), current), set(x.path(), current))
	}
	if flags != c.block(first.index)[flagsAt] {
		const fault = "all CTA-861 extensions must have the same flags and number of native modes"
		edit := set(x.path(), pair("underscan", first.Underscan), pair("basic_audio", first.BasicAudio),
			pair("ycbcr444", first.YCbCr444), pair("ycbcr422", first.YCbCr422), pair("native_modes", first.NativeModes))
		c.report(ctaFlags, x.path(), fault, edit)
	}
}

func (c *checker) ctaLayout(x ctaExtension) {
	const (
		offsetAt = 2
		end      = edid.BlockSize - 1
	)
	block := c.block(x.index)
	offset := int(block[offsetAt])
	blocksEnd := ctaHeaderSize + len(encodeBlocks(x.Blocks...))
	mend := unset(x.path(), "modes_at", "raw", "raw_at")
	// An offset of 0 says that the extension holds nothing.
	if offset != 0 && (offset < ctaHeaderSize || x.Revision >= cta.BlocksRevision && offset != blocksEnd) {
		fault := fmt.Sprintf("the timings are said to start at byte %d, but the whole data blocks end at %d", offset, blocksEnd)
		c.report(ctaOffset, x.path()+".modes_at", fault, mend)
	}
	used := offset + descriptor.Size*(len(x.Modes)+len(x.Descriptors))
	if offset >= ctaHeaderSize && used < end && nonZero(block[used:end]) {
		c.report(ctaPadding, x.path()+".raw", "the bytes after the last timing must be 0", mend)
	}
}

// setInAll returns the edits that set a flag of the header, which all extensions must share.
func (c *checker) setInAll(p Pair) (edits []Edit) {
	for _, x := range c.statedCTA() { // those that panelgen adds follow the first
		edits = append(edits, set(x.path(), p))
	}
	return edits
}
