package linux

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

func writeSPIPanel(o *target.Output, in *target.Input) {
	name := in.Names.File
	source := "panel-" + name + ".c"
	if o.Omit(target.SPIDriverObstacle(in.Panel), source, name+".dtsi") {
		return
	}
	o.Text(source, target.Slashes, SPIDriver(o, in, DriverOptions{}))

	f := panelnode.ForSPIDriver(o, in, in.Headline()+", for the driver in "+target.Comment(source)+".")
	f.Write(o, in, name+".dtsi")
	WriteOverlay(o, in, f, name+".dtso", target.NeedsSPIHost)
}

// spiDriverView has the fields of linux/spi-driver.c.
type spiDriverView struct {
	driverView
	driver.SPILink
	// UsesHelper is set if the commands go through drm_mipi_dbi.c.
	UsesHelper bool
	DeviceName string // by which the SPI core loads the module
}

// UsesDBIHelper reports whether a driver within the kernel's tree can leave the wire to drm_mipi_dbi.c.
func UsesDBIHelper(p *panel.Panel) bool {
	isMisread := func(c panel.Command) bool { return linuxdefs.IsPixelWrite(c.Data) }
	return !slices.ContainsFunc(p.Control.On, isMisread) && !slices.ContainsFunc(p.Control.Off, isMisread)
}

// SPIDriver returns the source of the driver of a DPI panel with commands on SPI, without its licence line.
func SPIDriver(o *target.Output, in *target.Input, options DriverOptions) string {
	k := options.kernel(o)
	// The helper has no prompt in Kconfig, so a module cannot count on it.
	usesHelper := options.Compat == "" && UsesDBIHelper(in.Panel)
	notes := []string{target.Note(k.Version.Note()), target.Note(openPolarities(in.Panel).String())}
	if usesHelper {
		notes = append(notes, "Its entry in Kconfig must select DRM_MIPI_DBI.")
	}
	view := spiDriverView{
		driverView: newDriverView(in, k, options, "DPI with commands on SPI", notes...),
		SPILink:    driver.NewSPILink(in.Panel),
		UsesHelper: usesHelper,
	}
	view.setParallelBus(in)
	view.DeviceName = spiDeviceName(view.Compatible)

	start, startWithVideo := in.Control.OnParts()
	stopWithVideo, stop := in.Control.OffParts()
	view.Start = tableRoutine("on", start, true)
	view.StartWithVideo = tableRoutine("on_video", startWithVideo, true)
	view.StopWithVideo = tableRoutine("off_video", stopWithVideo, false)
	view.Stop = tableRoutine("off", stop, false)
	return target.Fill(o, "linux/spi-driver.c", &view)
}

func tableRoutine(name string, sequence []panel.Command, returnsError bool) *routine {
	rows := driver.ExactSteps(sequence)
	if rows == nil {
		return nil
	}
	return &routine{Name: name, Lines: rows, ReturnsError: returnsError}
}

// spiDeviceName returns a compatible without its vendor, as far as SPI_NAME_SIZE holds it.
func spiDeviceName(compatible string) string {
	const longest = 31
	name := compatible[strings.IndexByte(compatible, ',')+1:]
	return name[:min(len(name), longest)]
}
