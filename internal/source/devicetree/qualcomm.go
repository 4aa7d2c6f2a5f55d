package devicetree

import (
	"cmp"
	"math"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// The properties of Qualcomm's kernels. Their meanings and defaults are those of mdss_dsi_panel.c.
const (
	mdss             = "qcom,mdss-dsi-"
	qualcommWidth    = mdss + "panel-width"
	qualcommSupplies = "qcom,panel-supply-entries"
)

// qualcommOwner returns the panel of a node that has a mode. Newer trees list the modes below it.
func qualcommOwner(n *tree.Node) *tree.Node {
	if n.Parent.Name == mdss+"display-timings" {
		return n.Parent.Parent
	}
	return n
}

func (r *reader) readQualcomm() {
	r.out.Label = strings.TrimPrefix(r.out.Label, "qcom,mdss_dsi_")
	r.accept(implied(typeKey, int(panel.DSI), r.Node, qualcommWidth, "present"))
	if name := r.Get(mdss + "panel-name"); name.Text() != "" {
		r.spec.Model = name.Text()
		r.blur(name, "panel.model") // diff passes over a model, which most readers only guess
	}
	r.readSize(r.Node, "qcom,mdss-pan-physical-width-dimension", "qcom,mdss-pan-physical-height-dimension")
	first := r.firstQualcommTiming()
	r.refuseQualcommFeatures(first)
	if r.failed() {
		return
	}
	r.readQualcommLink(first)
	r.readQualcommDSC(first)
	r.readQualcommPower()
	r.readQualcommSequences(first)
	r.readQualcommBrightness()
	r.readQualcommModes(first)
}

func (r *reader) refuseQualcommFeatures(mode *tree.Node) {
	get := func(name string) *tree.Property { return cmp.Or(mode.Get(name), r.Get(name)) }
	if p := cmp.Or(get(mdss+"fbc-enable"), get(qualcommCompression)); p != nil && p.Text() != "none" && p.Text() != "dsc" {
		r.fail(p.Position, "%s asks for another compression than DSC, which is not supported", p.Name).
			remedy("use an uncompressed mode of the panel, or write its driver by hand")
	}
	dual := cmp.Or(get("qcom,cmd-sync-wait-broadcast"), get(mdss+"panel-broadcast-mode"), get("qcom,split-link-enabled"))
	if hosts := get("qcom,dsi-ctrl-num"); len(hosts.Cells()) > 1 {
		dual = hosts
	}
	if dual != nil {
		r.fail(dual.Position, "%s is set for two links: %s", dual.Name, noDualDSI())
	} else if hasAny(words(r.Name, r.spec.Model), "dual", "dualmipi", "dualdsi") {
		r.fail(r.Position, "its name says that the width is that of one link in two: %s", noDualDSI())
	}
	if p := get("qcom,panel-cphy-mode"); p != nil {
		r.refuseCPHY(p)
	}
}

func (r *reader) readQualcommMode(n *tree.Node) {
	key := modeKey(len(r.timings))
	var missing []string
	count := func(name, part string) int {
		if !n.Has(mdss + name) {
			missing = append(missing, mdss+name)
		}
		return r.count(n, mdss+name, key+"."+part)
	}
	axis := func(a, size, before, after string) timing.Axis {
		borders := r.count(n, mdss+a+"-"+before+"-border") + r.count(n, mdss+a+"-"+after+"-border")
		if borders > 0 {
			r.report(n.Position, diag.Warning, source.RuleAssumed,
				"the borders add %d to the %s, since the link sends them as pixels; the picture is that much smaller",
				borders, size)
		}
		return timing.Axis{
			Active: count("panel-"+size, a+".active") + borders, FrontPorch: count(a+"-front-porch", a+".front_porch"),
			Sync: count(a+"-pulse-width", a+".sync"), BackPorch: count(a+"-back-porch", a+".back_porch"),
		}
	}
	m := timing.Mode{H: axis("h", "width", "left", "right"), V: axis("v", "height", "top", "bottom")}
	rate := unit.Millihertz(count("panel-framerate", "clock_mhz")) * unit.Hz
	if missing != nil {
		r.fail(n.Position, "panelgen found no %s in the timing", strings.Join(missing, ", ")).
			needsIncludes("if another file adds that, ")
	}
	m.Clock = timing.ClockFor(rate, m.H.Total(), m.V.Total())
	r.out.Remarks = map[string]string{"mode.0.clock_mhz": "the totals times the frame rate, as the tree has no clock"}
	r.keepIf(n, mdss+"h-sync-skew", "<0>")
	laneRate, stated := number(n, mdss+"panel-clockrate", math.MaxInt32)
	if laneRate == 0 || unit.BitsPerSecond(laneRate) == r.spec.Rates(m).Lane {
		r.keep(stated)
	}
	r.addMode(m, n)
}

// isQualcommHostSetting is for what tunes Qualcomm's own host or its driver, or only matters once
// the panel runs. Linux's hosts work those out themselves, or do without them.
func isQualcommHostSetting(name string) bool {
	rest, ok := strings.CutPrefix(name, "qcom,")
	rest = strings.TrimPrefix(strings.TrimPrefix(rest, "mdss-"), "dsi-")
	return ok && hasPrefix(rest,
		"panel-timings", "panel-phy-timings", "t-clk-", "panel-jitter", "ctrl-num", "phy-num", "sec-", "select-",
		"dma-trigger", "mdp-trigger", "underflow-color", "border-color", "bllp-", "hor-line-idle", "rx-eot-ignore",
		"te-", "tear-check-", "wr-mem-", "adjust-timer-", "display-topology", "default-topology-",
		"cont-splash-", "ulps-", "suspend-ulps-", "partial-update-", "panel-roi-", "panel-ack-", "panel-allow-phy-",
		"esd-", "panel-esd-", "panel-status", "panel-max-error-",
	)
}

// keepIf keeps a property that has the value which a spec implies.
func (r *reader) keepIf(n *tree.Node, name, value string) {
	if p := n.Get(name); p != nil && p.String() == value {
		r.keep(p)
	}
}
