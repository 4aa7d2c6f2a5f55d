package devicetree

import (
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/notation"
)

const tegraCommands = "nvidia,dsi-init-cmd"

// readTegra reads a DSI panel of NVIDIA's kernels.
func (r *reader) readTegra() {
	if !r.Has(tegraCommands) {
		return
	}
	r.accept(implied(typeKey, int(panel.DSI), r.Node, tegraCommands, "present"))
	if lanes, p := number(r.Node, "nvidia,dsi-n-data-lanes", maxLanes); lanes > 0 {
		r.accept(claimed(lanesKey, lanes, p))
	}
	if p := r.Get("nvidia,dsi-pixel-format"); isConstant(p, "TEGRA_DSI_PIXEL_FORMAT_24BIT_P", 3) {
		r.spec.DSI.Format = panel.PixelRGB888
		r.keep(p, "dsi.pixel_format")
	}
	r.readTegraMode()
	if out := r.Child("disp-default-out"); out != nil {
		r.readSize(out, "nvidia,out-width", "nvidia,out-height")
	}
	r.spec.Control.On = r.readTegraList(tegraCommands, "nvidia,dsi-n-init-cmd", "on")
	r.spec.Control.Off = r.readTegraList("nvidia,dsi-suspend-cmd", "nvidia,dsi-n-suspend-cmd", "off")
}

func (r *reader) readTegraMode() {
	kind := r.Get("nvidia,dsi-video-data-type")
	burst := r.Get("nvidia,dsi-video-burst-mode")
	switch {
	case isConstant(kind, "TEGRA_DSI_VIDEO_TYPE_COMMAND_MODE", 1):
		r.spec.DSI.Mode = panel.CommandMode
		r.keep(kind, "dsi.mode")
		return
	case !isConstant(kind, "TEGRA_DSI_VIDEO_TYPE_VIDEO_MODE", 0):
		return
	case isConstant(burst, "TEGRA_DSI_VIDEO_NONE_BURST_MODE", 0):
		r.spec.DSI.Mode = panel.SyncEventMode
	case isConstant(burst, "TEGRA_DSI_VIDEO_NONE_BURST_MODE_WITH_SYNC_END", 1):
		r.spec.DSI.Mode = panel.SyncPulseMode
	default:
		return
	}
	r.keep(kind)
	r.keep(burst, "dsi.mode")
}

// readTegraList holds a list to the count of its records, which includes the waits.
func (r *reader) readTegraList(name, countName, key string) []panel.Command {
	commands := r.readList(name, key, inCells, notation.Tegra)
	stated, p := number(r.Node, countName, panel.MaxPayload)
	s, _ := notation.Tegra(r.Get(name).Cells())
	switch {
	case commands == nil || p == nil:
	case stated == s.Count:
		r.keep(p)
	default:
		// The driver stops at the count, so a smaller one changes what the panel gets.
		severity := diag.Warning
		if stated < s.Count {
			severity = diag.Error
		}
		const problem = "%s is %d, but the list has %d records, and the spec has those"
		r.report(p.Position, severity, source.RuleUnsettled, problem, countName, stated, s.Count).
			remedy("correct the count or the list")
	}
	return commands
}
