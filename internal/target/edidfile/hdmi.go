package edidfile

import (
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/rules"
)

var (
	aboveTMDS          = rules.New("mode-above-tmds-limit", diag.Warning, rules.EDID)
	linuxAssumesDVI    = rules.New("linux-assumes-dvi", diag.Note, rules.EDID)
	deprecatedSpeakers = rules.New("edid-deprecated-speakers", diag.Note, rules.EDID)
	rangeRevision      = rules.New("edid-range-revision", diag.Note, rules.EDID)
)

// tmdsLimits reports the modes that an HDMI port refuses for their clocks.
func (c checker) tmdsLimits(e *edid.EDID) {
	blocks := e.CTABlocks()
	unnamed := func(b *cta.Vendor) bool { return b.OUI == cta.OUIHDMI || b.OUI == cta.OUIHDMIForum }
	if slices.ContainsFunc(cta.All[*cta.Vendor](blocks), unnamed) {
		return // the limits are in raw bytes
	}
	hdmi := cta.All[*cta.HDMI](blocks)
	if hdmi == nil {
		c.withoutHDMIBlock(e)
		return
	}
	limitMHz := hdmi[0].MaxTMDSMHz
	for _, forum := range cta.All[cta.Sink](blocks) {
		if forum.Capabilities().MaxFRL != 0 {
			return // the fast modes do not go over TMDS
		}
		limitMHz = max(limitMHz, forum.Capabilities().MaxTMDSMHz)
	}
	limit := unit.Hertz(limitMHz) * unit.MHz
	subsampled := blocks.VICs420()
	for i, m := range c.Modes {
		halves := func(vic int) bool {
			format, err := timing.VIC(vic)
			return err == nil && format.H == m.H && format.V == m.V && timing.Agree(format.Clock, m.Clock)
		}
		if limit == 0 || m.Clock <= limit || m.Clock/2 <= limit && slices.ContainsFunc(subsampled, halves) {
			continue
		}
		remedy := "raise max_tmds_mhz in the hdmi block"
		if m.Clock > cta.MaxHDMI20MHz*unit.MHz {
			remedy = "it needs an hdmi-forum block with max_frl"
		} else if m.Clock > cta.MaxHDMI14MHz*unit.MHz {
			remedy = `it needs an hdmi-forum block with max_tmds_mhz = 600 and features = ["scdc"]`
		}
		c.reportUnlessCopied(aboveTMDS, rules.ModePath(i, "clock_mhz"),
			"mode %d has %s, but the EDID's max_tmds_mhz is %d, so Linux drops it on an HDMI port", i+1, m.Clock, limitMHz).
			Remedy("%s", remedy)
	}
}

// withoutHDMIBlock follows hdmi_port_clock_limit in i915 of Linux 6.12.
func (c checker) withoutHDMIBlock(e *edid.EDID) {
	if c.Interface.Type != 0 || e.Analog != nil || e.Digital.Interface == edid.DisplayPort {
		return
	}
	for i, m := range c.Modes {
		if m.Clock > cta.MaxDVIMHz*unit.MHz {
			c.Report(linuxAssumesDVI, rules.ModePath(i, "clock_mhz"),
				"mode %d has %s, but without an hdmi block in the EDID, i915 limits an HDMI port to %d MHz",
				i+1, m.Clock, cta.MaxDVIMHz).
				Remedy("for such a port, start from panelgen init --display hdmi")
			return
		}
	}
}

// dataBlocks reports the values that sources do not read as the spec states them.
func (c checker) dataBlocks() {
	for i, x := range c.EDID.Extensions {
		list := record.Index("edid.extension", i) + ".block"
		switch x := x.(type) {
		case *cta.Extension:
			for j, b := range x.Blocks {
				if b, ok := b.(*cta.Speakers); ok && b.Speakers&cta.DeprecatedSpeakers != 0 {
					names := record.Fields(&cta.Speakers{Speakers: b.Speakers & cta.DeprecatedSpeakers})
					c.Report(deprecatedSpeakers, record.Index(list, j)+".speakers",
						"CTA-861 has deprecated the %s in this block, so a source may ignore them", names).
						Remedy(`the surround pair of a 5.1 set is "bl-br"`)
				}
			}
		case *displayid.Extension:
			for j, b := range x.Blocks {
				if b, ok := b.(*displayid.DynamicRange); ok && b.ReadMaxRefreshHz() != b.MaxRefreshHz {
					c.Report(rangeRevision, record.Index(list, j)+".max_refresh_hz",
						"%d Hz is read as %d, since revision 0 of the block has no high bits",
						b.MaxRefreshHz, b.ReadMaxRefreshHz()).
						Remedy("add revision = 1")
				}
			}
		}
	}
}
