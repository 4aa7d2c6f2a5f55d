package golang

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
)

func declareSPITypes(f *jen.File) {
	declare(f, "SPILink", "is the settings of an SPI bus, and how to start and stop its panel.",
		member{"MaxClockHz", "int64", ""},
		member{"Mode", "int", "0 to 3"},
		member{"DCLine", "bool", "else each byte follows a bit that is 0 for a command"},
		member{"SharedData", "bool", "the panel answers on the wire on which it listens"},
		member{"WriteOnly", "bool", ""},
		member{"PixelFormat", "string", `of a DBI panel: "rgb565" or "rgb666"`},
		member{"FirstColumn, FirstRow", "int", "of the picture, in a DBI controller's memory"},
		member{"Supplies", "[]string", "in the order of switching on"},
		member{"Reset", "[]SPIResetStep", "follows the supplies and Delays.PrepareMS"},
		member{"On, Off", "[]SPICommand", "On follows Reset"},
		member{"OnWithVideo", "int", "how many of On's last commands wait for the video"},
		member{"OffWithVideo", "int", "how many of Off's first commands come before it stops"})
	f.Comment("SPIResetStep holds the reset line in one state.")
	f.Type().Id("SPIResetStep").Op("=").Id("DSIResetStep")
	declare(f, "SPICommand", "is a command to send, or a wait.",
		member{"Data", "[]byte", "the command, and then its parameters; nil for a wait"},
		member{"DelayUS", "int", "at least"})
}

// addSPILink adds the field SPI to those of a Panel that has it.
func addSPILink(panelFields *fields, p *panel.Panel) {
	if !p.UsesSPI() {
		return
	}
	var f fields
	link := &p.SPI
	number(&f, "MaxClockHz", link.MaxClock)
	number(&f, "Mode", link.ClockMode())
	f.flag("DCLine", link.DCLine)
	f.flag("SharedData", link.SharedData)
	f.flag("WriteOnly", link.WriteOnly)
	f.text("PixelFormat", record.Name(p.DBIFormat()))
	number(&f, "FirstColumn", link.Offset[0])
	number(&f, "FirstRow", link.Offset[1])
	addPower(&f, &p.Control, "SPIResetStep")
	f.list("On", "SPICommand", spiRows(p.Control.On))
	f.list("Off", "SPICommand", spiRows(p.Control.Off))
	addVideoMarks(&f, &p.Control)
	panelFields.set("SPI", "&SPILink"+f.block())
}

func spiRows(sequence []panel.Command) (rows []string) {
	for _, c := range sequence {
		switch {
		case c.IsPacket():
			rows = append(rows, "{Data: []byte{"+strings.TrimSuffix(target.Hex(c.Data, "0x", ","), ",")+"}},")
		case c.Kind == panel.Wait:
			rows = append(rows, fmt.Sprintf("{DelayUS: %d},", int64(c.Delay)))
		}
	}
	return rows
}
