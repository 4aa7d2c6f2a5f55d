package conformance

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/record"
)

var (
	sectionHeader   = newRule("conformance-displayid-header", displayID)
	sectionChecksum = newRule("conformance-displayid-checksum", displayID)
	sectionPadding  = newRule("conformance-displayid-padding", displayID)
	sectionCount    = newRule("conformance-displayid-count", displayID)
	productType     = newRule("conformance-displayid-product-type", displayID)
)

// section is a DisplayID section with its place among all extensions.
type section struct {
	*displayid.Extension
	index int
}

func (s section) path() string { return extensionPath(s.index) }

func (c *checker) sections() (list []section) {
	for i, x := range c.Extensions {
		if x, ok := x.(*displayid.Extension); ok {
			list = append(list, section{x, i})
		}
	}
	return list
}

// sectionBlock is a data block of DisplayID with its table in the spec.
type sectionBlock struct {
	displayid.Block
	path string
	in   section
}

func (c *checker) displayIDBlocks() (all []sectionBlock) {
	for _, s := range c.sections() {
		for i, b := range s.Blocks {
			all = append(all, sectionBlock{b, record.Index(s.path()+".block", i), s})
		}
	}
	return all
}

func (c *checker) hasBlock(tags ...int) bool {
	return slices.ContainsFunc(c.displayIDBlocks(),
		func(b sectionBlock) bool { return slices.Contains(tags, displayid.TagOf(b.Block)) })
}

func (c *checker) displayID() {
	list := c.sections()
	if list == nil {
		return
	}
	first := list[0]
	if first.Extensions != len(list)-1 {
		fault := fmt.Sprintf("the first section counts %d further ones, but there are %d", first.Extensions, len(list)-1)
		c.report(sectionCount, first.path()+".extensions", fault, set(first.path(), pair("extensions", len(list)-1)))
	}
	c.productType(first)
	for _, s := range list {
		c.sectionLayout(s)
	}
	for _, s := range list[1:] {
		if s.ProductType != displayid.ExtensionSection || s.Extensions != 0 {
			const fault = "only the first section has a product type and counts the others"
			c.report(productType, s.path(), fault, unset(s.path(), "product_type", "extensions"))
		}
		if s.Version != first.Version && s.index < len(c.panel.EDID.Extensions) {
			const fault = "all sections must have the same version"
			c.report(sectionHeader, s.path()+".version", fault, set(s.path(), pair("version", first.Version)))
		}
	}
	for _, b := range c.displayIDBlocks() {
		c.sectionBlock(b, first)
	}
	c.requiredBlocks(first)
}

func (c *checker) productType(first section) {
	const ( // that DisplayID 1.3 and 2.0 assign
		lastType    = 6
		lastUseCase = 8
	)
	usual := displayid.StandaloneDisplay
	last := lastType
	if first.Version.Major >= displayid.Major2 {
		usual = displayid.GenericDisplay
		last = lastUseCase
	}
	if kind := first.ProductType; kind == displayid.ExtensionSection || kind > last {
		fault := fmt.Sprintf("the first section must name a kind of product, from 1 to %d, but has %d", last, kind)
		c.report(productType, first.path()+".product_type", fault, set(first.path(), pair("product_type", usual)))
	}
}

// isDisplay reports whether the product has a screen, which a test structure or a repeater has not.
func (s section) isDisplay() bool {
	const repeater = 5
	return s.ProductType > 1 && (s.Version.Major >= displayid.Major2 || s.ProductType != repeater)
}

func (c *checker) sectionLayout(s section) {
	const headerSize = 5
	block := c.block(s.index)
	end, ok := s.ChecksumAt()
	if !ok {
		fault := fmt.Sprintf("the section is %d bytes long, which is more than an extension holds", s.Length)
		c.report(sectionHeader, s.path()+".length", fault, s.fullLength())
		return
	}
	if s.SectionChecksum != nil {
		const fault = "the bytes of the section do not add up to 0"
		c.report(sectionChecksum, s.path()+".section_checksum", fault, unset(s.path(), "section_checksum"))
	}
	if nonZero(block[headerSize+s.Blocks.Size():end]) || nonZero(block[end+1:edid.BlockSize-1]) {
		const fault = "the bytes after the last whole data block must be 0"
		c.report(sectionPadding, s.path()+".raw", fault, withoutRaw(s.path()))
	}
}
