package kernelpatch

import (
	"errors"
	"fmt"

	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/linux"
)

// addParallelPanel gives a DPI panel a driver of its own if it takes commands.
func (t *Tree) addParallelPanel(in *target.Input) error {
	if !in.UsesSPI() {
		return t.addPlatformPanel(in)
	}
	if obstacle := target.SPIDriverObstacle(in.Panel); obstacle != "" {
		return errors.New(obstacle)
	}
	if !t.options.BindingsOnly {
		t.noteGuessedVersion()
	}
	own := ownDriver{
		source: linux.SPIDriver,
		needs:  []string{"depends on OF && SPI", "depends on BACKLIGHT_CLASS_DEVICE", "select DRM_KMS_HELPER"},
		link:   "It sends the commands on SPI.",
	}
	if linux.UsesDBIHelper(in.Panel) {
		own.needs = append(own.needs, "select DRM_MIPI_DBI")
	}
	return t.addWithDriver(in, own)
}

// addDBIPanel lets the panel's node for the stock panel-mipi-dbi validate.
func (t *Tree) addDBIPanel(in *target.Input) error {
	if obstacle := linux.DBIObstacle(in, t.kernel); obstacle != "" {
		return errors.New(obstacle)
	}
	if t.after[dbiBinding] == "" {
		return fmt.Errorf("this kernel lacks %s, which lists such panels; patch a kernel that has panel-mipi-dbi", dbiBinding)
	}
	vendor, err := t.admit(in)
	if err != nil {
		return err
	}
	if err := t.list(dbiBinding, "\nproperties:\n", in.DeviceCompatible(), describe(in, vendor), ""); err != nil {
		return err
	}
	t.commitBinding(in, "panel-mipi-dbi-spi", "The panel-mipi-dbi driver takes it, with its commands in a firmware file.")
	return nil
}
