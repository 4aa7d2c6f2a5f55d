// Package coreboot is the coreboot target: a MIPI panel's file for src/drivers/mipi, and its lines
// for that folder's Kconfig and Makefile.mk.
package coreboot

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/panelgen/panelgen/internal/corebootdefs"
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
)

// Target is the coreboot target.
var Target = target.Target{
	Name:      "coreboot",
	OnRequest: true,
	Panel:     render,
	Files:     []string{"panel-NAME.c", "panel-NAME.Kconfig", "panel-NAME.Makefile.mk"},
	PanelStem: stem,
	Concerns:  []rules.Concern{concern},
	Rules:     []rules.Family{{Check: check, OnRequest: concern}},
}

const concern rules.Concern = "coreboot's panels"

var (
	leftOut = rules.New("coreboot-left-out", diag.Note, concern)
	tooMuch = rules.New("coreboot-cannot-hold", diag.Error, concern)
)

// stem is VENDOR_MODEL. A spec that may share those with another goes by its own name.
func stem(in *target.Input) string {
	if in.Vendor == "" || in.Model == "" || in.Extends || in.Compatible != "" {
		return in.Names.Macro
	}
	return panel.NamesOf(in.Vendor + "_" + in.Model).Macro
}

// obstacle says why coreboot has no such file for a kind of panel.
func obstacle(p *panel.Panel) string {
	if p.Interface.Type != panel.DSI {
		return "coreboot has such files for DSI panels only; for others it reads an EDID"
	}
	return target.FirstModeObstacle(p)
}

func check(c *rules.Checker) {
	if reason := obstacle(c.Panel); reason != "" {
		c.Report(leftOut, "interface", "there is no file for coreboot: %s", reason)
		return
	}
	if _, refused := contentsOf(c.Panel); refused != nil {
		c.Report(tooMuch, refused.path, "there is no file for coreboot, since %s", refused.problem).Remedy("%s", refused.remedy)
	}
}

// view is what the template shows.
type view struct {
	contents
	Comment, Variable  string
	Name, Maker        string
	ColorBits          int
	PixelBits          int
	Kilohertz, Refresh int64
	H, V               timing.Axis
	HSign, VSign       string
	Size               [2]int
}

func render(o *target.Output, in *target.Input) {
	variable := stem(in)
	base := "panel-" + variable
	names := []string{base + ".c", base + ".Kconfig", base + ".Makefile.mk"}
	if o.Omit(obstacle(in.Panel), names...) {
		return
	}
	held, refused := contentsOf(in.Panel)
	if refused != nil {
		o.Omit(refused.problem+"; "+refused.remedy, names...)
		return
	}
	m := in.Modes[0].WithoutBorders()
	v := view{
		contents:  held,
		Comment:   target.Block(notes(in, held)...),
		Variable:  variable,
		Name:      target.Quote(nameOf(in.Panel)),
		Maker:     target.Quote(makerOf(in.Panel)),
		ColorBits: colorBits(in.Panel),
		PixelBits: pixelBits(in.Panel),
		Kilohertz: m.Clock.Kilohertz(),
		Refresh:   int64(unit.Div(unit.Or(in.Modes[0].StatedRefresh, m.Refresh()), unit.Hz)),
		H:         m.H,
		V:         m.V,
		HSign:     sign(m.H),
		VSign:     sign(m.V),
		Size:      in.SizeMM(),
	}
	o.Text(names[0], target.Stars, target.Fill(o, "coreboot/panel.c", &v))
	o.Text(names[1], target.Data, fmt.Sprintf("# Add this to src/drivers/mipi/Kconfig, and select it in the mainboard's.\n\n"+
		"config MIPI_PANEL_%s\n\tbool\n", variable))
	o.Text(names[2], target.Data, fmt.Sprintf("# Add this to src/drivers/mipi/Makefile.mk, in front of its foreach.\n\n"+
		"panel-params-$(CONFIG_MIPI_PANEL_%s) += %s\n", variable, base))
}

func sign(a timing.Axis) string {
	if a.Polarity == timing.Positive {
		return "+"
	}
	return "-"
}

// usualBits is the depth of a panel that states none.
const usualBits = 8

func colorBits(p *panel.Panel) int { return cmp.Or(p.Depth(), usualBits) }

func pixelBits(p *panel.Panel) int {
	switch p.DSI.Format {
	case 0:
		return 3 * colorBits(p)
	case panel.PixelRGB565:
		return 16
	}
	return 3 * p.DSI.Format.Depth()
}

// nameOf returns the model as the field holds it. One that must be cut keeps its final zero.
func nameOf(p *panel.Panel) string {
	isOdd := func(r rune) bool { return r < ' ' || r >= math.MaxInt8 }
	if p.Model != "" && len(p.Model) <= corebootdefs.NameSize && !strings.ContainsFunc(p.Model, isOdd) {
		return p.Model
	}
	return p.ProductName()
}

// makerOf returns the vendor in capitals. A long one gives its PNP ID, or its first three letters.
func makerOf(p *panel.Panel) string {
	if len(p.Vendor) <= corebootdefs.MakerSize {
		return strings.ToUpper(p.Vendor)
	}
	if ids := panel.IDsOf(p.Vendor); ids != nil {
		return ids[0]
	}
	return strings.ToUpper(p.Vendor[:corebootdefs.MakerSize-1])
}

func notes(in *target.Input, held contents) []string {
	notes := []string{
		in.Headline() + ".",
		"The lanes, the link's mode and flags, the supplies, the reset and the backlight are the mainboard's to set.",
		target.DelaysNote(in.Panel, "The mainboard must also wait for the power sequence."),
		target.FirstModeNote(in.Panel),
		target.KilohertzNote(in.Modes[0].Clock),
	}
	notes = append(notes, target.Derived(in.Modes[:1], true)...)
	if in.Model != "" && nameOf(in.Panel) != in.Model {
		notes = append(notes, "The name is shortened to fit its field.")
	}
	if in.Depth() == 0 {
		notes = append(notes, fmt.Sprintf("The depth is unstated, so it is %d bits a colour here.", usualBits))
	}
	if in.ActiveArea == nil {
		notes = append(notes, "The size is unstated, so it is 0 here.")
	}
	return append(notes, held.notes...)
}
