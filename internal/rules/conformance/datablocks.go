package conformance

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/layout"
)

var (
	shortBlock     = newRule("conformance-block-length", cta861)
	repeatedBlock  = newRule("conformance-block-repeated", cta861)
	rgbRange       = newRule("conformance-rgb-range", cta861)
	scanMismatch   = newRule("conformance-it-scan", cta861)
	gamutMetadata  = newRule("conformance-colorimetry-reserved", cta861)
	reservedEOTF   = newRule("conformance-hdr-reserved", cta861)
	noBasicAudio   = newRule("conformance-basic-audio", cta861)
	reservedCoding = newRule("conformance-audio-coding", cta861)
	reservedAudio  = newRule("conformance-audio-reserved", cta861)
)

// blockKind is what the standards demand of every block that starts with a prefix.
type blockKind struct {
	name   string
	prefix string // without the length
	least  int    // bytes, with the header
	single bool   // an EDID may have only one
}

const sinkCapabilities = "HDMI Forum capability"

// lengthMask is the part of a block's first byte that holds its length.
const lengthMask = 0x1f

func kindOf(block []byte) (blockKind, bool) {
	bare := append([]byte{block[0] &^ lengthMask}, block[1:]...)
	for _, kind := range []blockKind{
		{"speaker allocation", "\x80", 4, true},
		{"HDMI", "\x60\x03\x0c\x00", 6, false},
		{sinkCapabilities, "\x60\xd8\x5d\xc4", 8, true},
		{sinkCapabilities, "\xe0\x79", 8, true},
		{"vendor-specific", "\x60", 4, false},
		{"video capability", "\xe0\x00", 3, true},
		{"vendor-specific video", "\xe0\x01", 5, false},
		{"vendor-specific audio", "\xe0\x11", 5, false},
		{"HDR dynamic metadata", "\xe0\x07", 5, false},
		{"colorimetry", "\xe0\x05", 4, true},
		{"HDR static metadata", "\xe0\x06", 4, true},
		{"video format preference", "\xe0\x0d", 3, true},
		{"4:2:0 capability map", "\xe0\x0f", 2, true},
		{"room configuration", "\xe0\x13", 6, true},
		{"extension override", "\xe0\x78", 3, true},
		{"extended", "\xe0", 2, false},
	} {
		if bytes.HasPrefix(bare, []byte(kind.prefix)) {
			return kind, true
		}
	}
	return blockKind{}, false
}

func (c *checker) dataBlocks() {
	var seen []string
	for _, b := range c.ctaBlocks() {
		if kind, ok := kindOf(b.bytes); ok {
			if len(b.bytes) < kind.least {
				fault := fmt.Sprintf("the %s block has %d bytes, but needs %d", kind.name, len(b.bytes), kind.least)
				c.report(shortBlock, b.path, fault, remove(b.path))
			}
			if kind.single && slices.Contains(seen, kind.name) {
				fault := fmt.Sprintf("an EDID may have only one %s block", kind.name)
				c.report(repeatedBlock, b.path, fault, remove(b.path))
			}
			seen = append(seen, kind.name)
		}
		switch block := b.Block.(type) {
		case *cta.VideoCapability:
			c.videoCapability(b.path, block)
		case *cta.Colorimetry:
			if block.Metadata != 0 {
				const fault = "the colorimetry block sets the bits for gamut metadata, which are reserved"
				c.report(gamutMetadata, b.path+".metadata", fault, unset(b.path, "metadata"))
			}
		case *cta.HDRStatic:
			const eotfsAt = 2
			if layout.Byte(b.bytes, eotfsAt)>>len(block.EOTFs.Flags()) != 0 {
				const fault = "the HDR block names a transfer function that is reserved"
				c.report(reservedEOTF, b.path+".raw", fault, withoutRaw(b.path))
			}
		case *cta.Audio:
			c.basicAudio(b.path)
			c.audioFormats(b, block)
		case *cta.Speakers:
			c.basicAudio(b.path)
		}
	}
}

func (c *checker) videoCapability(path string, b *cta.VideoCapability) {
	if !b.RGBRange {
		const fault = "the display does not let a source choose between full and limited RGB range"
		c.report(rgbRange, path, fault, set(path, pair("selectable_rgb_range", true)))
	}
	list := c.ctaList()
	if list == nil || b.ITScan != cta.Overscan && b.ITScan != cta.Underscan {
		return
	}
	if header := scanOf(list[0].Extension); b.ITScan != header {
		scan := pair("it_scan", b.ITScan).Value
		fault := fmt.Sprintf("it_scan is %s, but the extension has underscan = %t", scan, list[0].Underscan)
		c.report(scanMismatch, path+".it_scan", fault, c.setInAll(pair("underscan", b.ITScan == cta.Underscan))...)
	}
}

func (c *checker) basicAudio(path string) {
	switch list := c.ctaList(); {
	case list == nil:
		const fault = "a display with audio must claim basic audio in a CTA-861 extension, and there is none"
		mend := insert(c.sections()[0].path(), pair("type", "cta"), pair("basic_audio", true))
		c.report(noBasicAudio, path, fault, mend)
	case !list[0].BasicAudio:
		const fault = "the display describes its audio, but does not claim basic audio"
		c.report(noBasicAudio, path, fault, c.setInAll(pair("basic_audio", true))...)
	}
}

func (c *checker) audioFormats(b dataBlock, audio *cta.Audio) {
	if at := slices.IndexFunc(audio.Formats, cta.AudioFormat.ReservedCoding); at >= 0 {
		sound := slices.DeleteFunc(slices.Clone(audio.Formats), cta.AudioFormat.ReservedCoding)
		mend := replace(b.path, pairsOf(cta.Blocks{&cta.Audio{Formats: sound}})...)
		if len(sound) == 0 {
			mend = remove(b.path)
		}
		fault := fmt.Sprintf("audio format %d has a coding that is reserved or obsolete", at+1)
		c.report(reservedCoding, b.path+".formats", fault, mend)
	}
	const formatSize = 3
	payload := b.bytes[1:]
	mend := unset(b.path, "raw", "raw_at", "length")
	if len(payload)%formatSize != 0 {
		c.report(shortBlock, b.path, "the audio block ends within a format, which takes three bytes", mend)
		return
	}
	for i, format := range audio.Formats {
		if format.HasReservedBits(payload[formatSize*i:]) {
			c.report(reservedAudio, b.path+".raw", fmt.Sprintf("audio format %d sets a reserved bit", i+1), mend)
		}
	}
}
