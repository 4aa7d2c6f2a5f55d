package dsi

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
)

// GoTypes declares the types of a GoLink.
func GoTypes(f *jen.File) {
	field := func(name, typ, comment string) jen.Code { return jen.Id(name).Id(typ).Comment(comment) }
	f.Comment("DSILink is the settings of a MIPI DSI link, and how to start and stop its panel.")
	f.Type().Id("DSILink").Struct(
		field("PixelFormat", "string", `such as "rgb888"`),
		field("Mode", "string", `such as "video-burst"`),
		field("ModeFlags", "uint32", "the mode and its options, as Linux's mode_flags"),
		field("LaneRateBPS", "int64", "for the first mode, with the host's margin"),
		field("MaxLaneRateBPS", "int64", "the panel's limit"),
		field("MaxBrightness", "int", "of DCS command 0x51, if that dims the panel"),
		field("Supplies", "[]string", "in the order of switching on"),
		field("Reset", "[]DSIResetStep", "follows the supplies and Delays.PrepareMS"),
		field("On, Off", "[]DSICommand", "On follows Reset"),
		field("OnLowPower, OffLowPower", "bool", "else the commands go at high speed"),
	)
	f.Comment("DSIResetStep holds the reset line in one state.")
	f.Type().Id("DSIResetStep").Struct(field("Asserted", "bool", "the panel is held in reset"), field("HoldUS", "int", "at least"))
	f.Comment("DSICommand is a packet to send, or a wait.")
	f.Type().Id("DSICommand").Struct(
		field("Type", "byte", "the packet's DSI data type; 0 for a wait"),
		field("Data", "[]byte", "its payload, with a DCS command first"),
		field("DelayUS", "int", "at least"),
	)
}

// GoLink returns a pointer to the panel's DSILink, or nil for a panel of another interface.
func GoLink(p *panel.Panel) jen.Code {
	if p.Interface.Type != panel.DSI {
		return nil
	}
	var fields []jen.Code
	set := func(stated bool, name string, value jen.Code) {
		if stated {
			fields = append(fields, jen.Id(name).Op(":").Add(value))
		}
	}
	link := &p.DSI
	set(link.Format != 0, "PixelFormat", jen.Lit(record.Name(link.Format)))
	set(link.Mode != 0, "Mode", jen.Lit(record.Name(link.Mode)))
	set(link.ModeFlags() != 0, "ModeFlags", raw("0x%04x", link.ModeFlags()))
	if len(p.Modes) > 0 {
		rate := p.LaneRate(p.Modes[0].Clock)
		set(rate != 0, "LaneRateBPS", raw("%d", int64(rate)))
	}
	set(link.MaxLaneRate != 0, "MaxLaneRateBPS", raw("%d", int64(link.MaxLaneRate)))
	set(link.MaxBrightness != 0, "MaxBrightness", raw("%d", link.MaxBrightness))
	var supplies, reset []jen.Code
	for _, name := range p.Control.Supplies {
		supplies = append(supplies, jen.Lit(name))
	}
	set(supplies != nil, "Supplies", jen.Index().String().Values(supplies...))
	for _, step := range p.Control.Reset {
		reset = append(reset, raw("{Asserted: %t, HoldUS: %d}", step.Asserted, int64(step.Hold)))
	}
	set(reset != nil, "Reset", jen.Index().Id("DSIResetStep").Add(goLines(reset)))
	set(len(p.Control.On) > 0, "On", goCommands(p.Control.On))
	set(len(p.Control.Off) > 0, "Off", goCommands(p.Control.Off))
	on, off := link.Speeds()
	set(on == panel.LowPower, "OnLowPower", jen.True())
	set(off == panel.LowPower, "OffLowPower", jen.True())
	return jen.Op("&").Id("DSILink").Add(goLines(fields))
}

func goCommands(sequence []panel.Command) jen.Code {
	rows := make([]jen.Code, len(sequence))
	for i, c := range sequence {
		if !c.IsPacket() {
			rows[i] = raw("{DelayUS: %d}", int64(c.Delay))
		} else {
			rows[i] = raw("{Type: 0x%02x, Data: []byte{%s}}", c.PacketType(), strings.TrimSuffix(target.Hex(c.Data, "0x", ","), ","))
		}
	}
	return jen.Index().Id("DSICommand").Add(goLines(rows))
}

// raw is for numbers, which jen.Lit would write in decimal and with their type.
func raw(format string, args ...any) jen.Code { return jen.Id(fmt.Sprintf(format, args...)) }

func goLines(elements []jen.Code) jen.Code {
	return jen.Custom(jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}, elements...)
}
