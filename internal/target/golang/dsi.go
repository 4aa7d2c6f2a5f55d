package golang

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

func declareDSITypes(f *jen.File) {
	declare(f, "DSILink", "is the settings of a MIPI DSI link, and how to start and stop its panel.",
		member{"PixelFormat", "string", `such as "rgb888"`},
		member{"Mode", "string", `such as "video-burst"`},
		member{"ModeFlags", "uint32", "the mode and its options, as Linux's mode_flags"},
		member{"LaneRateBPS", "int64", "for the first mode, with the host's margin"},
		member{"MaxLaneRateBPS", "int64", "the panel's limit"},
		member{"MaxBrightness", "int", "of DCS command 0x51, if that dims the panel"},
		member{"Supplies", "[]string", "in the order of switching on"},
		member{"Reset", "[]DSIResetStep", "follows the supplies and Delays.PrepareMS"},
		member{"On, Off", "[]DSICommand", "On follows Reset"},
		member{"OnLowPower, OffLowPower", "bool", "else the commands go at high speed"},
		member{"OnWithVideo", "int", "how many of On's last commands wait for the video"},
		member{"OffWithVideo", "int", "how many of Off's first commands come before it stops"},
		member{"PanelFirst", "bool", "the panel is powered before the lanes come up"},
		member{"DSC", "*DSCConfig", "nil unless the video is compressed"})
	declare(f, "DSCConfig", "is the settings of Display Stream Compression.",
		member{"Version", "string", `"1.1" or "1.2"`},
		member{"SliceWidth, SliceHeight", "int", ""},
		member{"SlicesPerPacket", "int", ""},
		member{"BitsPerComponent", "int", "before compression"},
		member{"BitsPerPixelX16", "int", "after it, in sixteenths"},
		member{"BlockPrediction", "bool", ""})
	declare(f, "DSIResetStep", "holds the reset line in one state.",
		member{"Asserted", "bool", "the panel is held in reset"},
		member{"HoldUS", "int", "at least"})
	declare(f, "DSICommand", "is a packet to send, or a wait.",
		member{"Type", "byte", "the packet's DSI data type; 0 for a wait"},
		member{"Data", "[]byte", "its payload, with a DCS command first"},
		member{"DelayUS", "int", "at least"})
}

// addDSILink adds the field DSI to those of a Panel.
func addDSILink(panelFields *fields, p *panel.Panel) {
	var f fields
	link := &p.DSI
	f.text("PixelFormat", record.Name(link.Format))
	f.text("Mode", record.Name(link.Mode))
	if link.ModeFlags() != 0 {
		f.set("ModeFlags", fmt.Sprintf("0x%04x", link.ModeFlags()))
	}
	if len(p.Modes) > 0 {
		number(&f, "LaneRateBPS", p.LaneRate(p.Modes[0].Mode))
	}
	number(&f, "MaxLaneRateBPS", link.MaxLaneRate)
	number(&f, "MaxBrightness", link.MaxBrightness)
	addPower(&f, &p.Control, "DSIResetStep")
	f.list("On", "DSICommand", commandRows(driver.TableOn(p)))
	f.list("Off", "DSICommand", commandRows(p.Control.Off))
	on, off := link.Speeds()
	f.flag("OnLowPower", on == panel.LowPower)
	f.flag("OffLowPower", off == panel.LowPower)
	addVideoMarks(&f, &p.Control)
	f.flag("PanelFirst", !link.HostStartsFirst())
	if link.DSC.Stated() {
		f.set("DSC", compression(link.DSC))
	}
	panelFields.set("DSI", "&DSILink"+f.block())
}

func compression(c dsc.Config) string {
	var f fields
	f.text("Version", c.Version.String())
	number(&f, "SliceWidth", c.SliceWidth)
	number(&f, "SliceHeight", c.SliceHeight)
	number(&f, "SlicesPerPacket", c.SlicesPerPacket)
	number(&f, "BitsPerComponent", c.BitsPerComponent)
	number(&f, "BitsPerPixelX16", c.BitsPerPixel.Sixteenths())
	f.flag("BlockPrediction", c.BlockPrediction)
	return "&DSCConfig" + f.block()
}

func addVideoMarks(f *fields, c *panel.Control) {
	_, onWithVideo := c.OnParts()
	number(f, "OnWithVideo", len(onWithVideo))
	offWithVideo, _ := c.OffParts()
	number(f, "OffWithVideo", len(offWithVideo))
}

// addPower adds the supplies, and the reset as a list of a type.
func addPower(f *fields, c *panel.Control, stepType string) {
	var supplies, reset []string
	for _, name := range c.Supplies {
		supplies = append(supplies, strconv.Quote(name))
	}
	if supplies != nil {
		f.set("Supplies", "[]string{"+strings.Join(supplies, ", ")+"}")
	}
	for _, step := range c.Reset {
		reset = append(reset, fmt.Sprintf("{Asserted: %t, HoldUS: %d},", step.Asserted, int64(step.Hold)))
	}
	f.list("Reset", stepType, reset)
}

func commandRows(sequence []panel.Command) (rows []string) {
	for _, c := range sequence {
		switch {
		case c.IsPacket():
			data := strings.TrimSuffix(target.Hex(c.Data, "0x", ","), ",")
			rows = append(rows, fmt.Sprintf("{Type: 0x%02x, Data: []byte{%s}},", c.PacketType(), data))
		case c.Kind == panel.Wait:
			rows = append(rows, fmt.Sprintf("{DelayUS: %d},", int64(c.Delay)))
		}
	}
	return rows
}
