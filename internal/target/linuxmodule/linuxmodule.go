// Package linuxmodule is the linux-module target: a folder that builds a panel's
// driver outside the kernel's tree, for make and for DKMS, with its overlay.
package linuxmodule

import (
	"cmp"
	"strings"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

// The files of a panel's folder.
const (
	sourceFile  = "driver.c"
	compatFile  = "compat.h"
	kbuildFile  = "Kbuild"
	makeFile    = "Makefile"
	dkmsFile    = "dkms.conf"
	overlayFile = "overlay.dtso"
	nodeFile    = "node.dtsi"
)

// Target is the linux-module target.
var Target = target.Target{
	Name:      "linux-module",
	OnRequest: true,
	Panel:     render,
	Files:     inFolder(rules.Placeholder, sourceFile, compatFile, kbuildFile, makeFile, dkmsFile, overlayFile, nodeFile),
	// Kbuild cannot take a folder with a space or a comma in its name.
	Stem:        func(n panel.Names) string { return n.Node },
	Identifiers: []string{"NAME", "NAME_in", "NAME_in0", "NAME_in1"},
	Concerns:    []rules.Concern{rules.Identifiers, rules.Wiring},
}

func inFolder(folder string, files ...string) (paths []string) {
	for _, file := range files {
		paths = append(paths, folder+"/"+file)
	}
	return paths
}

// bus is what depends on a panel's interface. Only obstacle is set for one that gets no module.
type bus struct {
	obstacle func(*panel.Panel) string
	source   func(*target.Output, *target.Input, linux.DriverOptions) string
	node     func(o *target.Output, in *target.Input, headline string) *panelnode.File
}

var platform = bus{platformObstacle, linux.PlatformDriver, platformNode}

var buses = panel.PerBus[bus]([...]bus{
	0:          refused(target.NeedsType),
	panel.LVDS: platform,
	panel.DPI:  platform,
	panel.EDP:  refused("an eDP panel needs no module, since edp-panel reads its EDID; use the overlay of the linux target"),
	panel.DSI:  {target.DSIObstacle, linux.DSIDriver, panelnode.ForDSIDriver},
	panel.DBI: refused("a DBI panel needs no module, since panel-mipi-dbi takes it; " +
		"use the firmware file and the overlay of the linux target"),
})

func busOf(p *panel.Panel) bus {
	if p.Interface.Type == panel.DPI && p.UsesSPI() {
		return bus{target.SPIDriverObstacle, linux.SPIDriver, panelnode.ForSPIDriver}
	}
	return buses[p.Interface.Type]
}

func refused(obstacle string) bus {
	return bus{obstacle: func(*panel.Panel) string { return obstacle }}
}

func platformObstacle(p *panel.Panel) string {
	if p.WireMapping().Bus() != p.Interface.Type {
		return target.NeedsMapping
	}
	return target.FirstModeObstacle(p)
}

func platformNode(o *target.Output, in *target.Input, headline string) *panelnode.File {
	compatible, standIn := driver.Compatible(in)
	n := panelnode.New(in, compatible)
	f := n.UnderRoot(o)
	f.Comment = []string{headline, n.WiringNote(&in.Board), standIn}
	return f
}

// view has the fields of the templates in linux-module.
type view struct {
	Comment                  string
	Module, Version, Package string
	Overlay                  string // the name of the compiled overlay, or ""
	DSI, DSC                 bool
	Selector                 bool // compression is switched with a selector
	Oldest, Newest           kernelapi.Version
	Probes                   []probe
}

func render(o *target.Output, in *target.Input) {
	b := busOf(in.Panel)
	folder := in.Names.Node + "/"
	if o.Omit(b.obstacle(in.Panel), inFolder(in.Names.Node, sourceFile, compatFile, kbuildFile, makeFile, dkmsFile, nodeFile)...) {
		return
	}
	options := linux.DriverOptions{Compat: o.Include(folder+sourceFile, folder+compatFile)}
	o.Text(folder+sourceFile, target.Slashes, b.source(o, in, options))

	// DKMS wants a version. The Makefile replaces an earlier copy, so one will do.
	const version = "1.0"
	v := view{
		Module:   moduleName(in),
		Version:  version,
		DSI:      in.Interface.Type == panel.DSI,
		DSC:      in.DSI.DSC.Stated(),
		Selector: linux.NeedsSelector(in.Panel),
		Oldest:   kernelapi.Oldest,
		Newest:   kernelapi.Newest,
	}
	v.Package = v.Module + "/" + version
	v.Probes = probes(&v)
	if v.DSC {
		v.Oldest = kernelapi.DSCConfig.Since()
	}

	node := b.node(o, in, in.Headline()+", for the module "+v.Module+".")
	node.Write(o, in, folder+nodeFile)
	noOverlay := overlayObstacle(in, node)
	if !o.Omit(noOverlay, folder+overlayFile) {
		overlayOf(in, node).Write(o, in, folder+overlayFile)
		v.Overlay = in.Names.Node + ".dtbo"
	}
	v.Comment = target.Paragraphs("# ",
		in.Headline()+". make builds the module for the running kernel, and make dkms installs it for all later ones too.",
		cmp.Or(target.Note(noOverlay), "make install-overlay copies the overlay to OVERLAY_DIR."))

	o.Text(folder+compatFile, target.Stars, target.Fill(o, "linux-module/compat.h", &v))
	for _, file := range []string{kbuildFile, makeFile, dkmsFile} {
		o.Text(folder+file, target.Hashes, target.Fill(o, "linux-module/"+file, &v))
	}
}

func moduleName(in *target.Input) string {
	const longest = 55 // MODULE_NAME_LEN on 64 bits, without the terminator
	compatible, _ := driver.Compatible(in)
	name := linux.ModuleName(compatible)
	return strings.TrimRight(name[:min(len(name), longest)], "-")
}

// probe is a name that Kbuild looks for in a header, and the macro that says that it is not there.
type probe struct{ Name, Header, Macro string }

func probes(v *view) (list []probe) {
	names := []kernelapi.Name{
		kernelapi.PanelAlloc, kernelapi.ManagedAdd, kernelapi.GetOrientation, kernelapi.NewOrientation, kernelapi.FixedMode,
	}
	if v.Selector {
		names = append(names, kernelapi.CompressionSelector)
	}
	if v.DSI {
		names = append(names,
			kernelapi.PreviousFirst, kernelapi.ManagedAttach, kernelapi.MultiPeripheralOn, kernelapi.MultiPeripheralOff,
			kernelapi.NoEOTPacket, kernelapi.AlignedPacketEnds, kernelapi.VSyncFlush)
	}
	for _, name := range names {
		list = append(list, probe{string(name), name.File(), "LACKS_" + strings.ToUpper(string(name))})
	}
	return list
}
