package conformance

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

var (
	hdmiVersion   = newRule("conformance-hdmi-version", hdmi)
	hdmiPlace     = newRule("conformance-hdmi-place", hdmi)
	hdmiClock     = newRule("conformance-hdmi-tmds", hdmi)
	hdmiVICs      = newRule("conformance-hdmi-vics", hdmi)
	hdmiStereo    = newRule("conformance-hdmi-stereo", hdmi)
	forumClock    = newRule("conformance-hdmi-forum-tmds", hdmi)
	forumVRR      = newRule("conformance-hdmi-forum-vrr", hdmi)
	forumFRL      = newRule("conformance-hdmi-forum-frl", hdmi)
	forumPlace    = newRule("conformance-hdmi-forum-place", hdmi)
	overridePlace = newRule("conformance-override-place", hdmi)
)

func (c *checker) hdmiBlocks() {
	blocks := c.ctaBlocks()
	for i, b := range blocks {
		switch block := b.Block.(type) {
		case *cta.HDMI:
			c.hdmiVersion()
			c.hdmiPlace()
			c.hdmiClock(b.path, block)
			const (
				presentAt    = 8
				videoPresent = 0x20
				listsAt      = 10
			)
			claimsVideo := layout.Byte(b.bytes, presentAt)&videoPresent != 0
			if block.Video != nil {
				c.hdmiFormats(b.path, block)
			} else if claimsVideo && len(b.bytes) > listsAt {
				const fault = "the lists of 4K and 3D formats do not have the lengths that the block gives them"
				c.report(hdmiStereo, b.path+".raw", fault, unset(b.path, "raw", "raw_at", "length"))
			}
		case cta.Sink:
			c.forumClock(b.path, block.Capabilities())
			c.forumRates(b, block.Capabilities())
			c.forumPlace(blocks, i)
		case *cta.ExtensionOverride:
			if b.path != extensionPath(0)+".block.0" {
				const fault = "an extension override counts only as the first block of the first extension"
				c.report(overridePlace, b.path, fault, remove(b.path))
			}
		}
	}
}

// hdmiVersion mends, with the version, the keys that only EDID 1.4 has.
func (c *checker) hdmiVersion() {
	if c.Version.Minor == edid.Minor3 {
		return
	}
	version := set("edid", pair("version", "1.3"))
	if c.panel.EDID.Digital != (edid.Digital{}) && !c.before14() {
		version.Set = append(version.Set, Pair{"digital", "{}"})
	}
	mend := []Edit{version}
	for i, d := range c.panel.EDID.Descriptors {
		if limits, ok := d.(*descriptor.RangeLimits); ok && !limits.Formula() {
			mend = append(mend, set(record.Index(descriptorList, i), pair("default_gtf", true)))
		}
	}
	fault := fmt.Sprintf("a display with an hdmi block must have EDID 1.3, and not %s", c.Version)
	c.report(hdmiVersion, "edid.version", fault, mend...)
}

// hdmiPlace checks that CTA-861 comes first, since many sources read no further.
func (c *checker) hdmiPlace() {
	first := 0
	if c.block(0)[0] == blockMapTag {
		first = 1
	}
	if list := c.statedCTA(); len(list) > 0 && list[0].index > first {
		const fault = "a display with an hdmi block must have CTA-861 as its first extension, after any block map"
		c.report(hdmiPlace, list[0].path(), fault, move(list[0].path(), extensionPath(first)))
	}
}

func (c *checker) hdmiClock(path string, b *cta.HDMI) {
	if b.MaxTMDSMHz <= cta.MaxHDMI14MHz {
		return
	}
	fault := fmt.Sprintf("the hdmi block states %d MHz, but a clock above %d MHz belongs in an hdmi-forum block",
		b.MaxTMDSMHz, cta.MaxHDMI14MHz)
	edits := append([]Edit{set(path, pair("max_tmds_mhz", cta.MaxHDMI14MHz))}, c.keepFastModes(b)...)
	c.report(hdmiClock, path+".max_tmds_mhz", fault, edits...)
}

// keepFastModes returns the edits that carry an HDMI block's clock over into
// an HDMI Forum block, if Linux would drop a listed mode without it.
func (c *checker) keepFastModes(from *cta.HDMI) []Edit {
	if !slices.ContainsFunc(c.allTimings(), func(m timing.Mode) bool { return m.Clock > cta.MaxHDMI14MHz*unit.MHz }) {
		return nil
	}
	clock := min(from.MaxTMDSMHz, cta.MaxHDMI20MHz)
	for _, b := range c.ctaBlocks() {
		if sink, ok := b.Block.(cta.Sink); ok {
			if sink.Capabilities().MaxTMDSMHz >= clock {
				return nil
			}
			features := sink.Capabilities().Features | cta.SCDC
			return []Edit{set(b.path, pair("max_tmds_mhz", clock), pair("features", features))}
		}
	}
	forum := &cta.HDMIForum{SinkCapabilities: cta.SinkCapabilities{Version: 1, MaxTMDSMHz: clock, Features: cta.SCDC}}
	for _, x := range c.statedCTA() {
		at := slices.Index(x.Blocks, cta.Block(from))
		if at < 0 {
			continue
		}
		edits := addDataBlock(x, forum)
		list := x.path() + ".block"
		if last := &edits[len(edits)-1]; last.Path == list && at+1 < len(x.Blocks) {
			*last = insert(record.Index(list, at+1), last.Set...) // directly after the HDMI block
		}
		return edits
	}
	return nil
}

// ownFormats returns the VICs of the 4K formats that an HDMI block lists by its own codes.
func ownFormats(b *cta.HDMI) (vics []int) {
	if b.Video == nil {
		return nil
	}
	for _, code := range b.Video.VICs {
		vics = append(vics, cta.VICOfHDMI(code))
	}
	return vics
}

func (c *checker) hdmiFormats(path string, b *cta.HDMI) {
	listed := c.CTABlocks().VICs()
	video := *b.Video
	video.VICs = slices.DeleteFunc(slices.Clone(video.VICs), func(code int) bool { return cta.VICOfHDMI(code) == 0 })
	if len(video.VICs) < len(b.Video.VICs) {
		c.report(hdmiVICs, path+".video", "HDMI's own video codes run from 1 to 4", set(path, pair("video", video)))
	}
	missing := slices.DeleteFunc(ownFormats(b), func(vic int) bool { return vic == 0 || slices.Contains(listed, vic) })
	if len(missing) > 0 {
		// A block after the last video block leaves the positions of the other formats as they are.
		block := &cta.Video{Formats: cta.Formats{VICs: missing}}
		mend := []Edit{remove(path)}
		for i, x := range c.statedCTA() {
			if i == 0 || cta.All[*cta.Video](x.Blocks) != nil {
				mend = addDataBlock(x, block)
			}
		}
		fault := fmt.Sprintf("the hdmi block has a 4K format by HDMI's own code, but no video block has it as VIC %d", missing[0])
		c.report(hdmiVICs, path+".video", fault, mend...)
	}
	c.hdmiStereo(path, b, listed)
}

func (c *checker) hdmiStereo(path string, b *cta.HDMI, listed []int) {
	video := *b.Video
	isFaulty := func(f cta.StereoFormat) bool { return f.Position > len(listed) || !f.Defined() }
	video.Formats = slices.DeleteFunc(slices.Clone(video.Formats), isFaulty)
	if video.Positions != nil && len(listed) < len(video.Positions.Flags()) {
		within := *video.Positions & (1<<len(listed) - 1)
		video.Positions = &within
	}
	if len(video.Formats) < len(b.Video.Formats) || video.Positions != nil && *video.Positions != *b.Video.Positions {
		fault := fmt.Sprintf("a 3D entry has a reserved structure, or names a format past the %d that are listed", len(listed))
		c.report(hdmiStereo, path+".video", fault, set(path, pair("video", video)))
	}
}

func (c *checker) forumClock(path string, b *cta.SinkCapabilities) {
	// The slowest Fixed Rate Link implies 300 MHz over TMDS, and any other the full rate.
	const slowestFRL = 1
	switch clock, key := b.MaxTMDSMHz, path+".max_tmds_mhz"; {
	case clock > cta.MaxHDMI20MHz, b.MaxFRL > slowestFRL && clock < cta.MaxHDMI20MHz:
		fault := fmt.Sprintf("the TMDS clock is %d MHz, but %d MHz is the most there is, "+
			"and what a Fixed Rate Link of 6 Gbit/s implies",
			clock, cta.MaxHDMI20MHz)
		c.report(forumClock, key, fault, set(path, pair("max_tmds_mhz", cta.MaxHDMI20MHz)))
	case clock > 0 && clock <= cta.MaxHDMI14MHz:
		fault := fmt.Sprintf("the block states %d MHz, but a clock of up to %d MHz belongs in the hdmi block alone",
			clock, cta.MaxHDMI14MHz)
		c.report(forumClock, key, fault, unset(path, "max_tmds_mhz"))
	}
}

func (c *checker) forumRates(b dataBlock, sink *cta.SinkCapabilities) {
	const frlAt = 7 // in the upper four bits
	if code := layout.Byte(b.bytes, frlAt) >> 4; code != int(sink.MaxFRL) {
		fault := fmt.Sprintf("the Fixed Rate Link code %d is reserved", code)
		c.report(forumFRL, b.path+".raw", fault, withoutRaw(b.path))
	}
	if sink.VRRMinHz > cta.MostVRRMinHz || sink.VRRMinHz == 0 && sink.VRRMaxHz != 0 {
		fault := fmt.Sprintf("a variable refresh rate must start at 1 to %d Hz, and not at %d", cta.MostVRRMinHz, sink.VRRMinHz)
		c.report(forumVRR, b.path+".vrr_min_hz", fault, set(b.path, pair("vrr_min_hz", cta.MostVRRMinHz)))
	}
	if sink.VRRMaxHz != 0 && sink.VRRMaxHz < cta.LeastVRRMaxHz {
		fault := fmt.Sprintf("a variable refresh rate that ends below %d Hz has no maximum but the mode's own rate", cta.LeastVRRMaxHz)
		c.report(forumVRR, b.path+".vrr_max_hz", fault, unset(b.path, "vrr_max_hz"))
	}
}

// forumPlace checks that block i directly follows the HDMI block.
func (c *checker) forumPlace(blocks []dataBlock, i int) {
	isHDMI := func(b dataBlock) bool {
		_, ok := b.Block.(*cta.HDMI)
		return ok
	}
	if i > 0 && isHDMI(blocks[i-1]) {
		return
	}
	forum := blocks[i]
	at := slices.IndexFunc(blocks, isHDMI)
	const firstInput cta.PhysicalAddress = 0x1000
	mend := []Edit{insert(forum.path, pairsOf(cta.Blocks{&cta.HDMI{Address: firstInput}})...)}
	if at >= 0 {
		// The later of the two places is edited first, so that the other keeps its number.
		mend = []Edit{insert(forum.path, pairsOf(cta.Blocks{blocks[at].Block})...), remove(blocks[at].path)}
		if at > i {
			slices.Reverse(mend)
		}
	}
	c.report(forumPlace, forum.path, "the "+forum.Kind()+" block must directly follow an hdmi block", mend...)
}
