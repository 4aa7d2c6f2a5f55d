package display

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/panel/timing"
)

// page is the text of a spec.
type page struct{ bytes.Buffer }

func (p *page) line(format string, args ...any) { fmt.Fprintf(p, format+"\n", args...) }

// remark writes a line that ends in a comment.
func (p *page) remark(comment, format string, args ...any) {
	p.line("%-35s # %s", fmt.Sprintf(format, args...), comment)
}

func (p *page) block(kind string) { p.line("\n[[edid.extension.block]]\ntype = %q", kind) }

// list writes values as a TOML array, each by the format.
func list[T any](format string, values []T) string {
	items := make([]string, len(values))
	for i, v := range values {
		items[i] = fmt.Sprintf(format, v)
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func (d *display) text() []byte {
	p := new(page)
	p.line("#:schema ./spec.schema.json")
	p.line("# A whole %s display, whose EDID has %d bytes. After a change, check it with", d.Link, d.size)
	p.line("#   panelgen validate --strict --conformance")
	p.line("format = 1")
	d.identity(p)
	for _, m := range d.detailed {
		d.mode(p, m)
	}
	d.baseBlock(p)
	d.extension(p)
	d.allowances(p)
	return p.Bytes()
}

func (d *display) identity(p *page) {
	const diagonalMM = 686
	model := "Virtual DP"
	if d.Link == HDMI {
		model = "Virtual HDMI"
	}
	width, height := float64(d.detailed[0].H.Active), float64(d.detailed[0].V.Active)
	pitch := diagonalMM / math.Hypot(width, height)
	p.line("\n[panel]")
	p.remark("the name that systems show, up to 13 characters", "model = %q", model)
	p.remark("27 inches; desktops work out their scaling from it",
		"active_area_mm = [%.0f, %.0f]", width*pitch, height*pitch)
	if d.Link == DisplayPort {
		p.line("bits_per_color = %d", d.depth())
	}
}

func (d *display) depth() int {
	if d.HDR {
		return 10
	}
	return 8
}

func (d *display) mode(p *page, m mode) {
	p.line("")
	if m.fallback {
		p.line("# For firmware that reads the base block alone, which cannot hold the first mode.")
	}
	p.line("[[mode]]")
	comment := fmt.Sprintf("%s, %s", m.Mode, m.Clock)
	switch {
	case m.slowed:
		p.line("# VIC %d at %s", m.vic, m.Refresh().Rounded())
		p.line("modeline = %q", m.Modeline())
	case m.movedLines != 0:
		p.line("# %s with reduced blanking. The vertical sync is %d lines early, to fit a detailed timing.",
			m.Mode, m.movedLines)
		p.line("modeline = %q", m.Modeline())
	case m.vic != 0:
		p.remark(comment, "vic = %d", m.vic)
	default:
		p.remark(comment, "cvt = %q", m.wanted)
		p.line("reduced_blanking = %d", m.reduced)
	}
}

func (d *display) baseBlock(p *page) {
	p.line("\n[edid]")
	p.remark("desktops tell screens apart by it, so give each its own", "product_code = 1")
	if d.Link == HDMI {
		p.remark("as HDMI requires", `version = "1.3"`)
	} else {
		p.line(`digital = { interface = "displayport" }`)
	}
	if d.rangeIsVRR() {
		p.line(`# With "continuous", Linux takes refresh_hz below for the variable refresh rate.`)
		p.line(`features = ["preferred-timing", "srgb", "continuous"]`)
	}
	p.line("established_timings = %s", list("%q", d.established))
	limits := d.limits()
	p.line("\n[[edid.descriptor]]\ntype = \"range-limits\"")
	p.line("refresh_hz = %s", list("%d", limits.RefreshHz[:]))
	p.line("line_rate_khz = %s", list("%d", limits.LineRateKHz[:]))
	p.line("max_clock_mhz = %d", limits.MaxClockMHz)
	if d.Link == HDMI {
		p.remark("EDID 1.3 has no limits without a formula", "default_gtf = true")
	}
	p.line("\n[[edid.descriptor]]\ntype = \"name\"")
}

func (d *display) rangeIsVRR() bool { return d.VRR != nil && d.Link == DisplayPort }

// limits contain every listed timing, as far as their fields reach.
func (d *display) limits() *descriptor.RangeLimits {
	modes := establishedModes()[:len(d.established)]
	for _, m := range d.detailed {
		modes = append(modes, m.Mode)
	}
	for _, vic := range d.vics {
		m, _ := timing.VIC(vic)
		modes = append(modes, m)
	}
	limits, _ := descriptor.LimitsFor(modes)
	if d.rangeIsVRR() {
		limits.RefreshHz = [2]int{d.VRR.MinHz, d.VRR.MaxHz}
	} else if d.VRR != nil {
		limits.RefreshHz = [2]int{min(limits.RefreshHz[0], d.VRR.MinHz), max(limits.RefreshHz[1], d.VRR.MaxHz)}
	}
	most := descriptor.MostRate(d.Link == DisplayPort)
	limits.RefreshHz[1] = min(limits.RefreshHz[1], most)
	limits.LineRateKHz[1] = min(limits.LineRateKHz[1], most)
	limits.MaxClockMHz = min(limits.MaxClockMHz, descriptor.MostClockMHz)
	return limits
}

func (d *display) extension(p *page) {
	if d.blockMap {
		p.line("\n# EDID 1.3 needs this in front of several extensions.\n[[edid.extension]]\ntype = \"block-map\"")
	}
	p.line("\n[[edid.extension]]\ntype = \"cta\"\nunderscan = true")
	if d.Audio {
		p.line("basic_audio = true")
	}
	if d.takesYCbCr() {
		p.line("ycbcr444 = true\nycbcr422 = true")
	}
	first := d.detailed[slices.IndexFunc(d.detailed, func(m mode) bool { return descriptor.Holds(m.Mode) })]
	if first.Resolution() == d.asked[0].Resolution() {
		p.line("native_modes = 1")
	}
	p.block("video")
	for _, vic := range d.vics {
		m, _ := timing.VIC(vic)
		p.line("# %d is %s", vic, m)
	}
	p.line("vics = %s", list("%d", d.vics))
	if d.Audio {
		p.block("audio")
		p.line(`formats = [{ coding = "lpcm", channels = 2, rates_khz = ["32", "44.1", "48"], bits = ["16", "20", "24"] }]`)
		p.block("speakers")
		p.line(`speakers = ["fl-fr"]`)
	}
	if d.Link == HDMI {
		d.hdmiBlocks(p)
	}
	d.colorBlocks(p)
}

// takesYCbCr is for the modes that TMDS carries only with subsampled colour.
func (d *display) takesYCbCr() bool { return d.Link == HDMI && (d.HDR || d.needsFRL()) }

func (d *display) colorBlocks(p *page) {
	p.block("video-capability")
	p.line("selectable_rgb_range = true")
	if d.takesYCbCr() {
		p.line("selectable_ycc_range = true")
	}
	p.line("it_scan = \"underscan\"\nce_scan = \"underscan\"")
	p.block("colorimetry")
	if !d.HDR {
		p.line(`spaces = ["srgb"]`)
		return
	}
	if d.takesYCbCr() {
		p.line(`spaces = ["srgb", "bt2020-rgb", "bt2020-ycc"]`)
	} else {
		p.line(`spaces = ["srgb", "bt2020-rgb"]`)
	}
	p.block("hdr-static")
	p.line("eotfs = [\"sdr\", \"st2084\", \"hlg\"]\nmetadata = [\"type-1\"]")
	p.remark("sources map their tones to these", "max_nits = 1000")
	p.line("max_average_nits = 400\nmin_nits = 0.05")
}

func (d *display) allowances(p *page) {
	var lines []string
	if !descriptor.Holds(d.detailed[0].Mode) {
		lines = append(lines, `mode-in-displayid = "U-Boot takes the second mode."`)
	}
	outsideVRR := func(m mode) bool { return m.nominalHz() < d.VRR.MinHz || m.nominalHz() > d.VRR.MaxHz }
	if d.rangeIsVRR() && slices.ContainsFunc(d.detailed, outsideVRR) {
		lines = append(lines,
			`range-excludes-mode = "The limits give the variable refresh rate. In EDID 1.4, a listed mode holds even outside them."`)
	}
	if lines != nil {
		p.line("\n[allow]\n%s", strings.Join(lines, "\n"))
	}
}
