package display

import (
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

const fastestFRL cta.FRLRate = 6

func (d *display) needsFRL() bool { return d.fastestClock() > cta.MaxHDMI20MHz*unit.MHz }

// tmdsClock is what a pixel clock takes on the cable, in RGB at the display's depth.
func (d *display) tmdsClock(pixels unit.Hertz) unit.Hertz { return pixels * unit.Hertz(d.depth()) / 8 }

// tmdsMHz is the clock for the fastest mode, as far as TMDS goes.
// A source subsamples the colour of what deep colour would take past that.
func (d *display) tmdsMHz() int {
	const step = 5
	needed := int(unit.DivUp(d.tmdsClock(d.fastestClock()), step*unit.MHz)) * step
	if needed > cta.MaxHDMI14MHz {
		return cta.MaxHDMI20MHz
	}
	return max(needed, cta.MaxDVIMHz)
}

// frlFor returns the slowest Fixed Rate Link for the fastest mode in RGB, and
// false if none will do. It skips the rate of 9 Gbit/s, which is slower than TMDS.
func (d *display) frlFor(bitsPerColor int) (cta.FRLRate, bool) {
	// The link codes 16 bits in 18, and spends 3% on error correction and framing.
	bitsPerSecond := float64(d.fastestClock()) * float64(3*bitsPerColor) * 18 / 16 * 1.03
	for rate := cta.FRLRate(2); rate <= fastestFRL; rate++ {
		if float64(rate.Gbps())*1e9 >= bitsPerSecond {
			return rate, true
		}
	}
	return fastestFRL, false
}

// fitsFRL reports whether the fastest mode does without compression.
func (d *display) fitsFRL() bool {
	_, fits := d.frlFor(8)
	return fits
}

func (d *display) hdmiBlocks(p *page) {
	p.block("hdmi")
	p.line(`physical_address = "1.0.0.0"`)
	p.line("max_tmds_mhz = %d", min(d.tmdsMHz(), cta.MaxHDMI14MHz))
	if d.HDR {
		p.line(`deep_color = ["30", "ycbcr444"]`)
	}
	var ownCodes []int
	for _, code := range []int{1, 2, 3, 4} {
		if slices.Contains(d.vics, cta.VICOfHDMI(code)) {
			ownCodes = append(ownCodes, code)
		}
	}
	if len(ownCodes) > 0 {
		p.remark("4K for sources of HDMI 1.4", "video = { hdmi_vics = %s }", list("%d", ownCodes))
	}
	d.forumBlock(p)
	if d.VRR != nil {
		revision := 1
		if d.VRR.MaxHz > math.MaxUint8 {
			revision = 3
		}
		p.block("freesync")
		p.remark("amdgpu takes the variable refresh rate from this block", "revision = %d", revision)
		p.line("flags = 0x01\nrefresh_hz = [%d, %d]", d.VRR.MinHz, d.VRR.MaxHz)
	}
	if subsampled := d.subsampled(); subsampled != nil {
		p.block("ycbcr420-map")
		p.remark("these of the vics also work at half the clock", "positions = %s", list("%d", subsampled))
	}
	if first := d.asked[0]; first.vic != 0 && !descriptor.Holds(first.Mode) {
		p.block("format-preference")
		p.remark("for the sources that read it, which Linux does not", "references = [%d]", first.vic)
	}
}

// subsampled returns the positions of the formats, from 4K up, that TMDS
// carries at the display's depth only in 4:2:0.
func (d *display) subsampled() (positions []int) {
	for i, vic := range d.vics {
		if m, _ := timing.VIC(vic); d.tmdsClock(m.Clock) > cta.MaxHDMI20MHz*unit.MHz && m.V.Active >= 2160 {
			positions = append(positions, i+1)
		}
	}
	return positions
}

func (d *display) forumBlock(p *page) {
	fast := d.tmdsMHz() > cta.MaxHDMI14MHz
	variable := d.VRR != nil && d.VRR.MinHz <= cta.MostVRRMinHz
	if !fast && !variable {
		return
	}
	p.block("hdmi-forum")
	if fast {
		p.line("max_tmds_mhz = %d", d.tmdsMHz())
		p.remark("for scrambling, above 340 MHz", `features = ["scdc"]`)
	}
	if d.needsFRL() {
		rate, _ := d.frlFor(d.depth())
		p.remark("above 600 MHz, the source must have HDMI 2.1", "max_frl = %q", record.Name(rate))
	}
	if d.HDR && d.subsampled() != nil {
		p.line(`deep_color_420 = ["30"]`)
	}
	if !d.fitsFRL() {
		p.remark("no link carries the fastest mode uncompressed", `dsc = ["1.2", "10-bpc", "all-bpp"]`)
		p.line("dsc_max_frl = %q\ndsc_max_slices = \"8-at-400-mhz\"\ndsc_chunk_code = 15", record.Name(fastestFRL))
	}
	if !variable {
		return
	}
	p.line("vrr_min_hz = %d", d.VRR.MinHz)
	if d.VRR.MaxHz >= cta.LeastVRRMaxHz {
		p.line("vrr_max_hz = %d", d.VRR.MaxHz)
	} else if d.fitsFRL() {
		// Some readers take the byte after the minimum for the maximum, even if the block has ended.
		p.remark("room for a maximum of 0, which means each mode's own rate", "length = 10")
	}
}
