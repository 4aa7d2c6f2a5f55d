package conformance

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/displayid"
)

var (
	badChecksum      = newRule("conformance-checksum", eEDID)
	badCount         = newRule("conformance-extension-count", eEDID)
	unknownExtension = newRule("conformance-extension-tag", eEDID)
	noBlockMap       = newRule("conformance-block-map-missing", eEDID)
	badBlockMap      = newRule("conformance-block-map", eEDID)
	vtbVersion       = newRule("conformance-vtb-version", vtbExt)
	reservedDI       = newRule("conformance-di-ext-reserved", diExt)
)

// The tags of the extensions beside CTA-861 and DisplayID.
const (
	videoTimingsTag       = 0x10
	version2Tag           = 0x20
	displayInformationTag = 0x40
	localizedStringsTag   = 0x50
	packetLinkTag         = 0x60
	manufacturerTag       = 0xff
	blockMapTag           = 0xf0
)

func (c *checker) block(extension int) []byte {
	return c.data[(1+extension)*edid.BlockSize:][:edid.BlockSize]
}

func (c *checker) extensions() {
	c.checksum("edid", c.Checksum)
	c.extensionCount()
	for i, x := range c.Extensions {
		path := extensionPath(i)
		c.checksum(path, x.End().Checksum)
		switch tag := c.block(i)[0]; tag {
		case cta.Tag, displayid.Tag, version2Tag, localizedStringsTag, packetLinkTag, manufacturerTag:
		case videoTimingsTag:
			if version := c.block(i)[1]; version != 1 {
				fault := fmt.Sprintf("a video timing extension has version 1, and not %d", version)
				c.report(vtbVersion, path+".version", fault, set(path, pair("version", 1)))
			}
		case displayInformationTag:
			c.displayInformation(path, c.block(i))
		case blockMapTag:
			c.blockMap(i)
		default:
			fault := fmt.Sprintf("no extension has the tag 0x%02x", tag)
			if string(c.block(i)[:len(edid.Header)]) == edid.Header {
				fault = "a second base block stands in the place of an extension"
			}
			c.report(unknownExtension, path, fault, remove(path), unset("edid", "extension_count"))
		}
	}
	if c.Version.Minor == edid.Minor3 && len(c.Extensions) > 1 && c.block(0)[0] != blockMapTag && !c.overridesCount() {
		mend := insert(extensionPath(0), pair("type", "block-map"))
		if len(c.panel.EDID.Extensions) == 0 {
			mend = add("edid.extension", mend.Set...)
		}
		const fault = "in EDID 1.3, several extensions must have a block map in front of them"
		c.report(noBlockMap, extensionPath(0), fault, mend, unset("edid", "extension_count"))
	}
}

// overridesCount reports whether the EDID counts its extensions as HDMI 2.1 does, which has no block map.
func (c *checker) overridesCount() bool {
	_, ok := cta.Override(c.data[edid.BlockSize:])
	return ok
}

func (c *checker) checksum(path string, wrong *int) {
	if wrong != nil {
		c.report(badChecksum, path+".checksum", "the bytes of the block do not add up to 0", unset(path, "checksum"))
	}
}

func (c *checker) extensionCount() {
	if declared := edid.DeclaredSize(c.data); declared != len(c.data) {
		mend := []Edit{unset("edid", "extension_count", "partial_block")}
		if c.overridesCount() {
			mend = append(mend, set(extensionPath(0)+".block.0", pair("count", len(c.Extensions))))
		}
		fault := fmt.Sprintf("the EDID declares %d bytes, but has %d", declared, len(c.data))
		c.report(badCount, "edid.extension_count", fault, mend...)
	}
}

func (c *checker) blockMap(i int) {
	const second = 127 // the place of the map for the extensions after it
	path := extensionPath(i)
	if i != 0 && i != second {
		c.report(badBlockMap, path, "a block map must be the first extension", remove(path))
		return
	}
	want := make([]byte, edid.BlockSize-2)
	for j := range min(len(want), len(c.Extensions)-i-1) {
		want[j] = c.block(i + 1 + j)[0]
	}
	if !slices.Equal(c.block(i)[1:][:len(want)], want) {
		const fault = "the block map does not list the tags of the extensions after it"
		c.report(badBlockMap, path+".tags", fault, replace(path, pair("type", "block-map")))
	}
}

// digitalFormats are the data formats that DI-EXT assigns to a digital interface.
var digitalFormats = []byte{0x15, 0x19, 0x24, 0x48, 0x49}

// displayInformation checks the codes that describe the interface and the sub-pixels.
func (c *checker) displayInformation(path string, block []byte) {
	const (
		hasDataEnable  = 0x80
		dataEnableHigh = 0x40
	)
	const ( // that DI-EXT assigns
		lastLayout        = 5
		lastConfiguration = 3
		lastShape         = 5
	)
	digital := block[0x02] != 0
	signals := block[0x07]
	format := block[0x08]
	pixelLayout := block[0x0e]
	pixelConfiguration := block[0x0f]
	pixelShape := block[0x10]
	var fault string
	switch {
	case signals&(hasDataEnable|dataEnableHigh) == dataEnableHigh:
		fault = "gives the polarity of a data enable signal that it does not have"
	case digital && !slices.Contains(digitalFormats, format):
		fault = fmt.Sprintf("has the reserved data format 0x%02x", format)
	case pixelLayout > lastLayout || pixelConfiguration > lastConfiguration || pixelShape > lastShape:
		fault = "has a reserved code for its sub-pixels"
	default:
		return
	}
	c.report(reservedDI, path+".raw", "the display information "+fault, remove(path), unset("edid", "extension_count"))
}
