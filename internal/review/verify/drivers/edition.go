package drivers

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// fitToEdition adds to a description of panel-simple or panel-edp what only some kernels' copies take.
func (k *Kernel) fitToEdition(d *Driver) {
	text, _ := k.read(d.Source)
	// Vendors give it a reset line. Up to Linux 5.15 it also drives eDP panels.
	for _, line := range []Line{resetLine(), {Name: "hpd"}} {
		if _, taken := d.Line(line.Name); !taken && strings.Contains(text, `(dev, "`+line.Name+`"`) {
			d.Lines = append(d.Lines, line)
		}
	}
	if slices.Equal(d.Buses, []board.Bus{board.PlatformBus}) && strings.Contains(text, "dp_aux_dp_driver_register") {
		d.Buses = append(d.Buses, board.AuxBus)
	}
	// Linux 6.6 does not.
	d.readsMapping = strings.Contains(text, "drm_of_lvds_get_data_mapping")
}

// rockchipPWMFile is the driver of Rockchip's PWMs, in mainline and in the vendor's kernel.
const rockchipPWMFile = "drivers/pwm/pwm-rockchip.c"

// CheckPinStates is for Rockchip's PWMs, whose trees carry over badly between the two kernels. The vendor's
// driver requires the state "active", which mainline never selects.
func (k *Kernel) CheckPinStates(p *proof.Proof, devices []*tree.Node) {
	for _, n := range devices {
		if !board.IsRockchipPWM(n) {
			continue
		}
		text, ok := k.read(rockchipPWMFile)
		requiresActive := strings.Contains(text, `"`+board.ActiveState+`"`)
		hasActive := slices.Contains(n.Get("pinctrl-names").Strings(), board.ActiveState)
		switch {
		case !ok:
		case requiresActive && !hasActive:
			p.Blame(board.At(n), proof.RuleDriver,
				`has no state "active" in pinctrl-names, which this kernel's driver requires`).
				Remedy("give its pin group that name")
		case !requiresActive && hasActive && board.DefaultPins(n) == nil:
			p.Warn(board.At(n), proof.RuleWiring,
				`%s has its pin in the state "active", which this kernel's driver never selects`, n.Path()).
				Remedy(`call it "default"`)
		}
	}
}
