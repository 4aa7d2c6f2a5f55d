package devicetree

import (
	"cmp"
	"math"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

func (r *reader) readQualcommLink(mode *tree.Node) {
	var lanes []*tree.Property
	for _, lane := range []string{"0", "1", "2", "3"} {
		if p := r.Get(mdss + "lane-" + lane + "-state"); p != nil {
			lanes = append(lanes, p)
		}
	}
	if lanes != nil {
		r.accept(claimed(lanesKey, len(lanes), lanes...).withFit(blurred))
	}
	r.readQualcommFormat()
	r.readQualcommTraffic(mode)
	link := &r.spec.DSI
	flag := func(bit panel.DSIFlags, when bool, names ...string) {
		present := false
		for _, name := range names {
			present = present || r.Has(name)
			r.keepFlag(r.Get(name), "dsi.flags")
		}
		if present == when {
			link.Flags |= bit
		}
	}
	flag(panel.NoFrontPorchPackets, true, mdss+"hfp-power-mode")
	flag(panel.NoBackPorchPackets, true, mdss+"hbp-power-mode")
	flag(panel.NoHSyncPackets, true, mdss+"hsa-power-mode")
	flag(panel.NoEOTPacket, false, mdss+"tx-eot-append")
	flag(panel.NonContinuousClock, false, mdss+"force-clock-lane-hs", mdss+"force-clk-lane-hs")
	// Samsung's kernels take a number for that.
	if r.isSwitchedOn(r.Get("qcom,mdss-force-clk-lane-hs"), "dsi.flags") {
		link.Flags &^= panel.NonContinuousClock
	}
	// Despite its name, this is no width.
	if r.isSwitchedOn(cmp.Or(mode.Get(mdss+"h-sync-pulse"), r.Get(mdss+"h-sync-pulse")), "dsi.flags") {
		link.Flags |= panel.HSyncEndPackets
	}
	// It brings the lanes up before the reset, which is what a spec does unless it says otherwise.
	r.blur(r.Get(mdss+"lp11-init"), "dsi.host_first")
	r.keepIf(r.Node, mdss+"virtual-channel-id", "<0>")
	r.keepIf(r.Node, mdss+"stream", "<0>")
	r.keepIf(r.Node, mdss+"color-order", `"rgb_swap_rgb"`)
	r.keepIf(r.Node, mdss+"lane-map", `"lane_map_0123"`)
}

func (r *reader) readQualcommFormat() {
	bits, p := number(r.Node, mdss+"bpp", math.MaxUint8)
	packing := r.Get(mdss + "pixel-packing")
	switch link := &r.spec.DSI; {
	case bits == 24:
		link.Format = panel.PixelRGB888
	case bits == 18 && packing.Text() == "loose":
		link.Format = panel.PixelRGB666
	case bits == 18:
		link.Format = panel.PixelRGB666Packed
	case bits == 16:
		link.Format = panel.PixelRGB565
	default:
		return
	}
	r.blur(packing)
	r.keep(p, "dsi.pixel_format")
}

// A timing may have these in place of the panel's type.
const (
	qualcommAsCommands = mdss + "cmd-mode"
	qualcommAsVideo    = mdss + "video-mode"
)

// isQualcommCommandMode goes by the panel's type, unless the timing allows only the other.
func (r *reader) isQualcommCommandMode(mode *tree.Node) bool {
	kind := r.Get(mdss + "panel-type")
	isCommandMode := kind.Text() == "dsi_cmd_mode"
	if mode == r.Node || mode.Has(qualcommAsCommands) == mode.Has(qualcommAsVideo) {
		if isCommandMode || kind.Text() == "dsi_video_mode" {
			r.keep(kind, "dsi.mode")
		}
		return isCommandMode
	}
	r.blur(kind)
	r.keepFlag(cmp.Or(mode.Get(qualcommAsCommands), mode.Get(qualcommAsVideo)), "dsi.mode")
	return mode.Has(qualcommAsCommands)
}

func (r *reader) readQualcommTraffic(mode *tree.Node) {
	traffic := r.Get(mdss + "traffic-mode")
	link := &r.spec.DSI
	switch {
	case r.isQualcommCommandMode(mode):
		link.Mode = panel.CommandMode
		r.blur(traffic) // it is for video
		return
	case traffic.Text() == "burst_mode":
		link.Mode = panel.BurstMode
	case traffic.Text() == "non_burst_sync_event":
		link.Mode = panel.SyncEventMode
	case traffic.Text() == "non_burst_sync_pulse":
		link.Mode = panel.SyncPulseMode
	default:
		link.Mode = panel.SyncPulseMode
		r.report(r.Position, diag.Warning, source.RuleAssumed,
			"%straffic-mode names no mode, so sync pulses are taken, as the driver takes them", mdss)
		traffic = nil
	}
	r.keep(traffic, "dsi.mode")
}

// isSwitchedOn reads a number that counts only as 0 or not. One above 1 stays unread.
func (r *reader) isSwitchedOn(p *tree.Property, key string) bool {
	value, ok := p.Number()
	if ok {
		r.locate(p, key)
	}
	if ok && value <= 1 {
		r.keep(p)
	}
	return value != 0
}
