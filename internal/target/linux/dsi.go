package linux

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
	"github.com/panelgen/panelgen/internal/target/shared/panelnode"
)

// NeedsDSIHost is the obstacle of a DSI panel's overlay.
const NeedsDSIHost = "the DSI host is unstated; add board.dsi_host"

func writeDSIPanel(o *target.Output, in *target.Input) {
	name := in.Names.File
	source := "panel-" + name + ".c"
	if o.Omit(DSIDriverObstacle(in.Panel, o.Linux()), source, name+".dtsi") {
		return
	}
	o.Text(source, target.Slashes, DSIDriver(o, in, DriverOptions{}))

	f := panelnode.ForDSIDriver(o, in, in.Headline()+", for the driver in "+target.Comment(source)+".")
	f.Write(o, in, name+".dtsi")
	// A panel that needs a driver of its own does not miss the entry.
	if DSIFitsSimple(in.Panel) && !o.Omit(DSISimpleObstacle(in.Panel), name+"-panel-simple.dtsi", name+"-panel-simple.c") {
		writeDSISimple(o, in)
	}
	WriteOverlay(o, in, f, name+".dtso", NeedsDSIHost)
}

// DSIFitsSimple reports whether a DSI panel needs no more than panel-simple does: that sends
// no command, drives no reset line, has one supply, "power", and never starts the host first.
func DSIFitsSimple(p *panel.Panel) bool {
	takesCommands := len(p.Control.On) > 0 || len(p.Control.Off) > 0 || p.DSI.MaxBrightness != 0 || p.DSI.DSC.Stated()
	hasUsualSupply := slices.Equal(p.Control.SupplyNames(), []string{"power"})
	return !takesCommands && hasUsualSupply && len(driver.Waveform(p)) == 0 && !driver.AsksForHostFirst(p)
}

// DSISimpleObstacle says what a panel that fits panel-simple lacks for an entry there, if anything.
func DSISimpleObstacle(p *panel.Panel) string {
	switch {
	case p.DeviceCompatible() == "":
		return target.NeedsCompatible
	case p.ActiveArea == nil:
		return target.NeedsSize
	}
	return target.DSIObstacle(p)
}

func writeDSISimple(o *target.Output, in *target.Input) {
	panelnode.ForDSIDriver(o, in, simpleNodeHeadline(in)).Write(o, in, in.Names.File+"-panel-simple.dtsi")

	notes := []string{target.KilohertzNote(in.Modes[0].Clock), target.FirstModeNote(in.Panel)}
	notes = append(notes, target.TimingNotes(in.Panel, in.Modes[:1])...)
	notes = append(notes, target.Note(LostFlags(in.Panel, o.Linux())))
	writeEntry(o, in, "linux/dsi-panel-simple.c", DSIEntry(o, in), notes)
}

// DSIEntry returns the panel's drm_display_mode and panel_desc_dsi.
func DSIEntry(o *target.Output, in *target.Input) string {
	flags, _ := flagNames(in.Panel, o.Linux())
	view := struct {
		Name, Flags, Format        string
		Mode, Delays               []driver.Member
		Bits, Width, Height, Lanes int
	}{
		Name:   in.Names.C,
		Flags:  driver.JoinFlags(flags, "\t\t "),
		Format: driver.FormatName(in.DSI.Format),
		Mode:   modeMembers(in.Modes[0].Mode),
		Delays: delayMembers(in.Panel),
		Bits:   in.Depth(),
		Width:  in.SizeMM()[0],
		Height: in.SizeMM()[1],
		Lanes:  in.Interface.Lanes,
	}
	return target.Fill(o, "linux/dsi-panel-desc.c", &view)
}

// Kernels have come and gone without these two flags. The lack of any other is an error, for the caller to find.
var optionalFlags = []panel.DSIFlags{panel.VSyncFlush, panel.AlignedPacketEnds}

// flagNames returns the link's flags as a kernel spells them, and those that it does not have.
func flagNames(p *panel.Panel, k kernelapi.Kernel) (names, lost []string) {
	for flag := 1; flag <= linuxdefs.DSIAlignedPacketEnds; flag <<= 1 {
		if p.DSI.ModeFlags()&flag == 0 {
			continue
		}
		spellings := append(linuxdefs.DSIFlagNames(flag), linuxdefs.OldDSIFlagNames(flag)...)
		known := slices.IndexFunc(spellings, func(name string) bool { return k.Has(kernelapi.Name(name)) })
		if known < 0 && slices.Contains(optionalFlags, panel.DSIFlags(flag)) {
			lost = append(lost, spellings[0])
		} else {
			names = append(names, spellings[max(known, 0)])
		}
	}
	return names, lost
}

// LostFlags says which of a DSI panel's flags a kernel does not have, if any.
func LostFlags(p *panel.Panel, k kernelapi.Kernel) string {
	_, lost := flagNames(p, k)
	if lost == nil {
		return ""
	}
	return fmt.Sprintf("%s%s, which %s does not have", lostFlagsLead, prose.List(lost), k)
}

const lostFlagsLead = "the flags are without "

// NotedAsLost returns the flags that a generated file's comment names, in the words of LostFlags.
func NotedAsLost(text string) (lost panel.DSIFlags) {
	_, note, _ := strings.Cut(text, lostFlagsLead)
	names, _, _ := strings.Cut(note, ",")
	for _, flag := range optionalFlags {
		if strings.Contains(names, linuxdefs.DSIFlagNames(int(flag))[0]) {
			lost |= flag
		}
	}
	return lost
}

// LostHostFirst is for a panel with a reset or commands that a kernel cannot hold back until the host has started.
func LostHostFirst(p *panel.Panel, k kernelapi.Kernel) string {
	beforeVideo, _ := p.Control.OnParts()
	matters := len(beforeVideo) > 0 || driver.AsksForHostFirst(p)
	if !matters || !p.DSI.HostStartsFirst() || k.Has(kernelapi.PreviousFirst) {
		return ""
	}
	return fmt.Sprintf(`a driver for %s cannot ask that the host starts first; `+
		`if the host refuses commands in prepare, put "video-on" at the top of %s`, k, p.ControlKey("on"))
}
