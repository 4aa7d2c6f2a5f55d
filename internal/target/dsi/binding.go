package dsi

import (
	"strings"

	"github.com/panelgen/panelgen/internal/target"
)

// Binding returns the device-tree schema of the node that LinuxDriver binds.
// The title and the maintainer are YAML scalars.
func Binding(o *target.Output, in *target.Input, title, maintainer string) string {
	type supply struct{ Name, Label string }
	view := struct {
		Compatible, Title, Maintainer string
		Supplies                      []supply
		Enable, Reset, NeedsReset     bool
	}{
		Compatible: in.DeviceCompatible(), Title: title, Maintainer: maintainer,
		Enable: in.Board.EnableGPIO != nil, Reset: len(Reset(in.Panel)) > 0, NeedsReset: needsResetLine(in.Panel),
	}
	for _, name := range in.Control.SupplyNames() {
		view.Supplies = append(view.Supplies, supply{name, "reg_" + strings.ReplaceAll(name, "-", "_")})
	}
	return target.Fill(o, "linux/dsi-binding.yaml", &view)
}
