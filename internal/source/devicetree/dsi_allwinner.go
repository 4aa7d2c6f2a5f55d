package devicetree

import (
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// readAllwinnerDSI reads the power-up of the panel-dsi.c in Allwinner's newer kernels. It waits
// power-delay-ms after each supply, and enable-delay-ms after each enable line, and then resets.
func (r *reader) readAllwinnerDSI() {
	if !isAllwinnerPanel(r.Node) {
		return
	}
	r.refuseAllwinnerFeatures()
	numbered := func(name string) bool { return strings.HasPrefix(name, "power") }
	order := map[string]int{"avdd": 1, "avee": 2}
	slices.SortStableFunc(r.spec.Control.Supplies, func(a, b string) int {
		if numbered(a) && numbered(b) {
			return strings.Compare(a, b)
		}
		return order[a] - order[b]
	})
	r.readAllwinnerWaits()
	r.readAllwinnerReset()
}

func (r *reader) refuseAllwinnerFeatures() {
	// Allwinner's dt-bindings/display/sunxi-lcd.h has this flag for DSC and for two links.
	const (
		slaveMode    = "MIPI_DSI_SLAVE_MODE"
		slaveModeBit = 1 << 22
	)
	word, _ := number(r.Node, "dsi,flags", math.MaxInt32)
	switch dsc, flags := r.Get("dsc,status"), r.Get("dsi,flags"); {
	case dsc.Text() == "okay":
		r.fail(dsc.Position, "dsc,status is okay: %s", panel.NoDSC)
	case word&slaveModeBit != 0 || flags != nil && flags.Macro == slaveMode:
		r.fail(flags.Position, "dsi,flags has %s: %s", slaveMode, noDualDSI())
	}
}

// readAllwinnerReset reads reset-on-sequence, or else reset-num pulses, in which the line is
// at 0 and then at 1 for reset-delay-ms each.
func (r *reader) readAllwinnerReset() {
	const mostPulses = 10
	control := &r.spec.Control
	// The driver takes the pulses too, unless it finds both sequences.
	hasBoth := r.Has("reset-on-sequence") && r.Has("reset-off-sequence")
	if pulses, count := number(r.Node, "reset-num", mostPulses); pulses > 0 && !hasBoth {
		hold, delay := milliseconds(r.Node, "reset-delay-ms")
		for range pulses {
			control.Reset = append(control.Reset, panel.ResetStep{Asserted: true, Hold: hold}, panel.ResetStep{Hold: hold})
		}
		r.keep(delay, "dsi.reset")
		r.keep(count, "dsi.reset")
	}
	runsHigh := r.readResetLevels("reset-on-sequence")
	r.out.ResetsWithZero = runsHigh
	if control.Reset != nil && runsHigh {
		r.report(r.Position, diag.Note, source.RuleAssumed,
			"this driver resets the panel with the value 0, "+
				"so a reset GPIO that is active high here is active low in the generated nodes")
	}
}
