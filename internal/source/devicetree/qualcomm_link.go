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
		r.accept(claimed(lanesKey, len(lanes), lanes...))
	}
	r.readQualcommFormat()
	r.readQualcommTraffic()
	link := &r.spec.DSI
	flag := func(bit panel.DSIFlags, when bool, names ...string) {
		present := false
		for _, name := range names {
			present = present || r.Has(name)
			r.keep(r.Get(name), "dsi.flags")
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
	if forced, p := number(r.Node, "qcom,mdss-force-clk-lane-hs", math.MaxUint8); p != nil {
		if r.keep(p, "dsi.flags"); forced != 0 {
			link.Flags &^= panel.NonContinuousClock
		}
	}
	// Despite its name, this is no width.
	p := cmp.Or(mode.Get(mdss+"h-sync-pulse"), r.Get(mdss+"h-sync-pulse"))
	if pulse, ok := p.Number(); ok {
		if r.keep(p, "dsi.flags"); pulse != 0 {
			link.Flags |= panel.HSyncEndPackets
		}
	}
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
	r.keep(packing)
	r.keep(p, "dsi.pixel_format")
}

func (r *reader) readQualcommTraffic() {
	kind, traffic := r.Get(mdss+"panel-type"), r.Get(mdss+"traffic-mode")
	link := &r.spec.DSI
	switch {
	case kind.Text() == "dsi_cmd_mode":
		link.Mode = panel.CommandMode
		r.keep(traffic) // it is for video
		r.keep(kind, "dsi.mode")
		return
	case traffic.Text() == "burst_mode":
		link.Mode = panel.BurstMode
	case traffic.Text() == "non_burst_sync_event":
		link.Mode = panel.SyncEventMode
	case traffic.Text() == "non_burst_sync_pulse":
		link.Mode = panel.SyncPulseMode
	default:
		link.Mode = panel.SyncPulseMode
		r.report(r.Position, diag.Warning, source.RuleAssumed, "%straffic-mode names no mode, so sync pulses are taken, as the driver takes them", mdss)
		traffic = nil
	}
	r.keepIf(r.Node, mdss+"panel-type", `"dsi_video_mode"`)
	r.keep(traffic, "dsi.mode")
}
