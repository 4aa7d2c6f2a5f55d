package devicetree

import (
	"cmp"
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// readQualcommPower reads what comes before the commands: the supplies, the reset, and a wait.
func (r *reader) readQualcommPower() {
	r.readQualcommSupplies()
	r.readResetLevels(mdss + "reset-sequence")
	if us, p := number(r.Node, mdss+"init-delay-us", int(panel.MaxWait)); p != nil {
		r.keep(p)
		if us > 0 {
			r.spec.Control.On = append(r.spec.Control.On, panel.Command{Kind: panel.Wait, Delay: unit.Microseconds(us)})
		}
	}
}

// readQualcommSupplies reads the supplies' names, and adds up the waits around their switching.
func (r *reader) readQualcommSupplies() {
	const (
		mostSupplies   = 16
		longestSleepMS = 1000
	)
	entries := cmp.Or(r.Child(qualcommSupplies), r.Get(qualcommSupplies).Target())
	if entries == nil {
		return
	}
	control := &r.spec.Control
	var afterOn, afterOff unit.Microseconds
	staggered := false
	for _, entry := range entries.Children[:min(len(entries.Children), mostSupplies)] {
		name := entry.Get("qcom,supply-name")
		if name.Text() == "" || slices.Contains(control.Supplies, name.Text()) {
			continue
		}
		control.Supplies = append(control.Supplies, name.Text())
		r.keep(name, "dsi.supplies")
		sleep := func(when, key string) unit.Microseconds {
			ms, p := number(entry, "qcom,supply-"+when+"-sleep", longestSleepMS)
			r.keep(p)
			if ms > 0 {
				r.keep(p, key)
			}
			return fromMilliseconds(ms)
		}
		afterOn += sleep("pre-on", "power.supply_to_video_ms")
		staggered = afterOn > 0 && len(control.Supplies) > 1
		afterOn += sleep("post-on", "power.supply_to_video_ms")
		afterOff += sleep("pre-off", "power.supply_off_ms") + sleep("post-off", "power.supply_off_ms")
	}
	if afterOn > 0 {
		r.spec.Power.SupplyToVideo.Min = &afterOn
	}
	if afterOff > 0 {
		r.spec.Power.Off.Min = &afterOff
	}
	if staggered {
		r.report(entries.Position, diag.Note, source.RuleAssumed,
			"the driver waits between the supplies; the spec waits the sum, %s, after the last", afterOn)
	}
}

// readQualcommBrightness reads whether the panel is dimmed by a DCS command.
func (r *reader) readQualcommBrightness() {
	control := r.Get(mdss + "bl-pmic-control-type")
	if control.Text() != "bl_ctrl_dcs" {
		return
	}
	// Two bytes go out low byte first, unless the node says otherwise. Many kernels change that.
	most, limit := number(r.Node, mdss+"bl-max-level", math.MaxUint16)
	highFirst := r.Get(mdss + "bl-inverted-dbv")
	if most == 0 || (most > math.MaxUint8) != (highFirst != nil) {
		r.report(control.Position, diag.Warning, source.RuleLeftOut,
			`the panel is dimmed by DCS commands in a form that the tree does not tell, `+
				`and may stay dark without them; set dsi.max_brightness, or add a "dcs 51" to dsi.on`)
		return
	}
	r.spec.DSI.MaxBrightness = most
	r.keep(control)
	r.keepFlag(highFirst)
	r.keep(limit, "dsi.max_brightness")
}
