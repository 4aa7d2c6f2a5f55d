// Package all lists the targets, and puts their rules together with the general ones.
package all

import (
	"slices"

	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/rules/conformance"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/cheader"
	"github.com/panelgen/panelgen/internal/target/coreboot"
	"github.com/panelgen/panelgen/internal/target/edidfile"
	"github.com/panelgen/panelgen/internal/target/espidf"
	"github.com/panelgen/panelgen/internal/target/golang"
	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/linuxmodule"
	"github.com/panelgen/panelgen/internal/target/raspberrypi"
	"github.com/panelgen/panelgen/internal/target/rockchip"
	"github.com/panelgen/panelgen/internal/target/sheet"
	"github.com/panelgen/panelgen/internal/target/uboot"
	"github.com/panelgen/panelgen/internal/target/zephyr"
)

// Targets returns every target.
func Targets() []target.Target {
	return []target.Target{
		edidfile.Target, golang.Target, cheader.Target, linux.Target, uboot.Target, sheet.Target,
		linuxmodule.Target, rockchip.Target, zephyr.Target, raspberrypi.Target, coreboot.Target, espidf.Target,
	}
}

// Defaults returns the targets that need not be asked for by name.
func Defaults() []target.Target {
	return slices.DeleteFunc(Targets(), func(t target.Target) bool { return t.OnRequest })
}

// Validator returns the validator for a run that writes the chosen targets.
func Validator(chosen ...target.Target) *rules.Validator {
	v := &rules.Validator{EDIDRequired: len(chosen) > 0}
	for _, t := range chosen {
		v.Concerns = append(v.Concerns, t.Concerns...)
		v.EDIDRequired = v.EDIDRequired && t.NeedsEDID
	}
	// A spec's [allow] must hold whichever targets are chosen, so all of them check it.
	for _, t := range Targets() {
		v.Families = append(v.Families, t.Rules...)
		v.Identifiers = append(v.Identifiers, t.Identifiers...)
		for _, form := range t.Files {
			v.Files = append(v.Files, t.Name+"/"+form)
		}
	}
	v.Families = append(v.Families, conformance.Family())
	return v
}
