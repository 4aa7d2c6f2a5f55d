package uboot

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

// spiDriverView has the fields of u-boot/spi-driver.c.
type spiDriverView struct {
	driver.Base
	driver.SPILink
	Timing []driver.Member
	// The rows of the tables. Start and StartWithVideo are the two parts of the on sequence.
	Start, StartWithVideo, Off []string
}

func writeSPIPanel(o *target.Output, in *target.Input) {
	name := in.Names.File
	if o.Omit(target.SPIDriverObstacle(in.Panel), name+".c", name+".dtsi") {
		return
	}
	comment := []string{
		in.Headline() + ", on DPI with commands on SPI.",
		"The driver cannot say " + in.WireMapping().String() + "; set that in the display controller.",
		syncEdgeNote(in.Modes[:1]),
	}
	if slices.ContainsFunc(in.Control.Off, panel.Command.MarksVideo) {
		comment = append(comment, "U-Boot has no step for stopping the video, so the off sequence is sent in one piece.")
	}
	start, startWithVideo := in.Control.OnParts()
	mode := in.Modes[0].WithoutBorders()
	view := spiDriverView{
		Base:           driver.NewBase(in, dialect, comment...),
		SPILink:        driver.NewSPILink(in.Panel),
		Timing:         typicalTiming(mode, driver.DisplayFlags(mode)),
		Start:          driver.Steps(start),
		StartWithVideo: driver.Steps(startWithVideo),
		Off:            driver.Steps(in.Control.Off),
	}
	o.Text(name+".c", target.Slashes, target.Fill(o, "u-boot/spi-driver.c", &view))

	headline := in.Headline() + ", for the driver in " + target.Comment(name) + ".c."
	panelnode.ForSPIDriver(o, in, headline).Write(o, in, name+".dtsi")
}
