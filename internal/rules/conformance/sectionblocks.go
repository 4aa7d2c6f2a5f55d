package conformance

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

var (
	blockVersion = newRule("conformance-displayid-block-version", displayID)
	blockLength  = newRule("conformance-displayid-block-length", displayID)
	timingCodes  = newRule("conformance-displayid-timing-reserved", displayID)
	ouiOrder     = newRule("conformance-displayid-oui", displayID)
	sectionSize  = newRule("conformance-displayid-size", displayID)
)

func (c *checker) sectionBlock(b sectionBlock, first section) {
	const (
		headerSize = 3
		timingSize = 20
	)
	tag := displayid.TagOf(b.Block)
	length := displayid.Blocks{b.Block}.Size() - headerSize
	ofVersion1 := tag < displayid.TagProduct2 || tag == displayid.TagVendor
	ofVersion2 := tag >= displayid.TagProduct2 && tag <= displayid.TagVendor2
	inVersion2 := first.Version.Major >= displayid.Major2
	if ofVersion1 && inVersion2 || ofVersion2 && !inVersion2 {
		mend := remove(b.path)
		if other, ok := inOtherVersion(b.Block); ok {
			mend = replace(b.path, pairsOf(displayid.Blocks{other})...)
		}
		fault := fmt.Sprintf("the block with tag 0x%02x is not one of DisplayID %s", tag, first.Version)
		c.report(blockVersion, b.path, fault, mend)
	}
	if fixed := displayid.FixedLength(tag); fixed != 0 && length != fixed {
		mend := unset(b.path, "length", "raw", "raw_at")
		if length < fixed {
			mend = remove(b.path)
		}
		fault := fmt.Sprintf("the block with tag 0x%02x has %d bytes of data, but must have %d", tag, length, fixed)
		c.report(blockLength, b.path, fault, mend)
	}
	if displayid.TimingsOf(b.Block) != nil && len(b.Unnamed().Raw) > 0 && length%timingSize == 0 {
		const fault = "a timing has a reserved code for its aspect ratio or its stereo mode"
		c.report(timingCodes, b.path+".raw", fault, withoutRaw(b.path))
	}
	c.cutCTABlock(b)
	c.ouiOrder(b)
	c.sectionSize(b)
}

func (c *checker) sectionSize(b sectionBlock) {
	const centimetre = 10 // mm; the base block rounds to that
	size := displayIDSize(b.Block)
	screen := c.screenMM()
	difference := max(unit.Abs(size[0]-screen[0]), unit.Abs(size[1]-screen[1]))
	if size != [2]int{} && screen != [2]int{} && difference >= centimetre {
		fault := fmt.Sprintf("DisplayID gives the screen as %d x %d mm, but the base block as %d x %d cm, and either may be wrong",
			size[0], size[1], c.SizeCM[0], c.SizeCM[1])
		edit := set(b.path, pair("width_mm", screen[0]), pair("height_mm", screen[1]))
		c.report(sectionSize, b.path+".width_mm", fault, edit)
	}
}

// cutCTABlock finds a data block of CTA-861 that goes on past the DisplayID block that holds it.
func (c *checker) cutCTABlock(b sectionBlock) {
	holder, ok := b.Block.(*displayid.CTA)
	if !ok || len(holder.Raw) == 0 {
		return
	}
	whole := *holder
	whole.Length = len(encodeBlocks(holder.Blocks...)) + cta.BlockSize(holder.Raw[0])
	mend := []Edit{unset(b.path, "length", "raw", "raw_at")}
	if b.in.roomInBytes() >= (displayid.Blocks{&whole}).Size()-(displayid.Blocks{holder}).Size() {
		mend = []Edit{b.in.fullLength(), set(b.path, pair("length", whole.Length))}
	}
	fault := fmt.Sprintf("the block ends within a data block of CTA-861, for which it needs %d bytes", whole.Length)
	c.report(blockLength, b.path+".raw", fault, mend...)
}

// inOtherVersion returns a block of timings as the other major version has it.
func inOtherVersion(b displayid.Block) (displayid.Block, bool) {
	timings := displayid.Timings{Timings: displayid.TimingsOf(b)}
	switch b.(type) {
	case *displayid.Type1:
		return &displayid.Type7{Timings: timings}, true
	case *displayid.Type7:
		return &displayid.Type1{Timings: timings}, true
	}
	return nil, false
}

// ouiOrder finds the well-known OUIs that stand as CTA-861 would have them, lowest byte first.
func (c *checker) ouiOrder(b sectionBlock) {
	const (
		apple = 0x0010fa
		vesa  = 0x3a0292
	)
	var oui int64
	switch block := b.Block.(type) {
	case *displayid.Apple:
		oui = 0xfa1000
	case *displayid.Vendor:
		oui = block.OUI
	case *displayid.Vendor2:
		oui = block.OUI
	}
	reversed := oui>>16 | oui&0xff00 | oui&0xff<<16
	if slices.Contains([]int64{apple, vesa, cta.OUIHDMI, cta.OUIHDMIForum}, reversed) {
		fault := fmt.Sprintf("the OUI 0x%06x stands lowest byte first, which only its owner's software expects", reversed)
		c.report(ouiOrder, b.path, fault, remove(b.path))
	}
}

// displayIDSize returns the screen's size in mm from a block of display parameters, or else zeros.
func displayIDSize(b displayid.Block) [2]int {
	switch b := b.(type) {
	case *displayid.Parameters:
		return [2]int{b.Width.Millimetres(), b.Height.Millimetres()}
	case *displayid.Parameters2:
		return [2]int{b.Width.Millimetres(), b.Height.Millimetres()}
	}
	return [2]int{}
}

// displayIDPixels returns the native size from a block of display parameters, or else zeros.
func displayIDPixels(b displayid.Block) [2]int {
	switch b := b.(type) {
	case *displayid.Parameters:
		return b.Pixels
	case *displayid.Parameters2:
		return b.Pixels
	}
	return [2]int{}
}
