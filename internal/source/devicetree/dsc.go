package devicetree

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/source"
)

const (
	qualcommCompression = "qcom,compression-mode"
	qualcommPPSWait     = "qcom,mdss-pps-delay-ms"
	mdssDSC             = "qcom,mdss-dsc-"
)

// readQualcommDSC reads the compression of a timing. Older trees have it in the panel's node, or in one that this selects.
func (r *reader) readQualcommDSC(mode *tree.Node) {
	get := func(name string) *tree.Property {
		return cmp.Or(mode.Get(name), r.Get("qcom,config-select").Target().Get(name), r.Get(name))
	}
	compression := get(qualcommCompression)
	if compression.Text() != "dsc" {
		return
	}
	count := func(name, key string) int {
		p := get(mdssDSC + name)
		if p == nil {
			r.fail(compression.Position, "panelgen found no %s%s, which compression needs", mdssDSC, name).
				needsIncludes("if another file adds that, ")
			return 0
		}
		return r.count(p.Node, p.Name, "dsi.dsc."+key)
	}
	config := dsc.Config{
		Version:          r.qualcommDSCVersion(get(mdssDSC + "version")),
		SliceWidth:       count("slice-width", "slice_width"),
		SliceHeight:      count("slice-height", "slice_height"),
		BitsPerComponent: count("bit-per-component", "bits_per_component"),
		BitsPerPixel:     dsc.Bits(count("bit-per-pixel", "bits_per_pixel")) * dsc.Bit,
	}
	if get(mdssDSC+"slice-per-pkt") != nil {
		config.SlicesPerPacket = count("slice-per-pkt", "slices_per_packet")
	}
	if p := get(mdssDSC + "block-prediction-enable"); p != nil {
		config.BlockPrediction = true
		r.keepFlag(p, "dsi.dsc.block_prediction")
	}
	r.keep(compression, "dsi.dsc")
	r.keepIf(mode, mdssDSC+"scr-version", "<0>")
	r.spec.DSI.DSC = config

	bits, p := number(r.Node, mdss+"bpp", math.MaxUint8)
	if bits == colours*config.BitsPerComponent && r.spec.DSI.Format == 0 {
		r.spec.DSI.Format = panel.PixelRGB888
		r.blur(p, "dsi.pixel_format")
		r.report(p.Position, diag.Note, source.RuleAssumed,
			"the link carries compressed bytes, so its format is rgb888, and the %d bits a pixel are in [dsi.dsc]", bits)
	}
}

// qualcommDSCVersion reads a nibble for each number. Without the property, the driver takes 1.1.
func (r *reader) qualcommDSCVersion(p *tree.Property) dsc.Version {
	if p == nil {
		return dsc.VersionOf(1, 1)
	}
	both := r.count(p.Node, p.Name, "dsi.dsc.version")
	version := dsc.VersionOf(both>>4, both&0xf)
	if version == 0 {
		r.fail(p.Position, "%s is %#x, but a spec knows 0x11 and 0x12", p.Name, both).remedy("correct it")
	}
	return version
}

// qualcommPPS returns the parameter set that the drivers send after the commands that come before the video, and
// their wait. See mdss_dsi_panel_dsc_pps_send for the older driver, and dsi_display_enable for the newer.
func (r *reader) qualcommPPS(mode *tree.Node) []panel.Command {
	const olderWaitMS = 10
	ms := olderWaitMS
	if mode != r.Node {
		var stated *tree.Property
		ms, stated = number(mode, qualcommPPSWait, math.MaxUint8)
		r.keep(stated)
	}
	steps := []panel.Command{{Kind: panel.PPS}}
	if ms > 0 {
		steps = append(steps, panel.Command{Kind: panel.Wait, Delay: fromMilliseconds(ms)})
	}
	return steps
}

// compressesAlike reports whether two of Qualcomm's timings have the same compression.
func compressesAlike(a, b *tree.Node) bool {
	differs := func(p *tree.Property) bool {
		ofCompression := p.Name == qualcommCompression || strings.HasPrefix(p.Name, mdssDSC)
		return ofCompression && !a.Get(p.Name).Equal(b.Get(p.Name))
	}
	return !slices.ContainsFunc(a.Properties, differs) && !slices.ContainsFunc(b.Properties, differs)
}

// readRockchipDSC takes the settings from the parameter set in the sequence, as the DSI-2 host does.
func (r *reader) readRockchipDSC() {
	flag := r.Get("compressed-data")
	if flag == nil || r.failed() {
		return
	}
	on := r.spec.Control.On
	at := slices.IndexFunc(on, func(c panel.Command) bool { return c.Kind == panel.PPS })
	if at < 0 {
		r.fail(flag.Position, "compressed-data is set, but panelgen found no parameter set in panel-init-sequence, without which the host gives up").
			remedy("add its record of type 0a")
		return
	}
	picture, _ := dsc.ReadPPS(on[at].Data) // the decoder has read it before
	r.spec.DSI.DSC = picture.Config
	r.keepFlag(flag, "dsi.dsc")
	for _, repeated := range []struct {
		name  string
		value int
	}{
		{"slice-width", picture.SliceWidth}, {"slice-height", picture.SliceHeight},
		{"version-major", dsc.Major}, {"version-minor", int(picture.Version)},
	} {
		switch value, p := number(r.Node, repeated.name, math.MaxUint16); {
		case p == nil:
		case value == repeated.value:
			r.keep(p)
		default:
			r.report(p.Position, diag.Warning, source.RuleAssumed,
				"%s is %d, but the parameter set has %d, which is taken",
				p.Name, value, repeated.value).
				remedy("correct one of them")
		}
	}
}
