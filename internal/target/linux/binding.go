package linux

import (
	"strings"

	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

// DriverBinding returns the device-tree schema of the node that DSIDriver or SPIDriver binds.
// The title and the maintainer are YAML scalars.
func DriverBinding(o *target.Output, in *target.Input, title, maintainer string) string {
	type supply struct{ Name, Label string }
	view := struct {
		Compatible, Title, Maintainer      string
		Supplies                           []supply
		Enable, Reset, NeedsReset, Tearing bool
		SPI, DCLine                        bool
	}{
		Compatible: in.DeviceCompatible(),
		Title:      title,
		Maintainer: maintainer,
		Enable:     in.Board.EnableGPIO != nil,
		Reset:      len(driver.Waveform(in.Panel)) > 0,
		NeedsReset: driver.NeedsResetLine(in.Panel),
		SPI:        in.UsesSPI(),
		DCLine:     in.SPI.DCLine,
		Tearing:    driver.InCommandMode(in.Panel),
	}
	for _, name := range in.Control.SupplyNames() {
		view.Supplies = append(view.Supplies, supply{name, "reg_" + strings.ReplaceAll(name, "-", "_")})
	}
	return target.Fill(o, "linux/dsi-binding.yaml", &view)
}
