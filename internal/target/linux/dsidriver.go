package linux

import (
	"slices"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

// dsiDriverView has the fields of linux/dsi-driver.c.
type dsiDriverView struct {
	driverView
	driver.DSILink
	Style     commandStyle
	HostFirst bool
	// DSC has the members of its drm_dsc_config, or is nil.
	DSC []driver.Member

	control *panel.Control
}

// commandStyle is how a driver sends its sequences.
type commandStyle string

const (
	withContext commandStyle = "context" // the _multi helpers, which collect the first error
	withMacros  commandStyle = "macros"  // the _seq macros, which return from their caller
	withTable   commandStyle = "table"   // a table and a loop, which need no helper
)

// styleFor returns the newest style in which a kernel can send a panel's commands.
func styleFor(p *panel.Panel, k kernelapi.Kernel) commandStyle {
	hasGenericMacro := k.Has(kernelapi.GenericWriteSeq) || !driver.Sends(p, panel.GenericWrite)
	switch {
	case k.Has(kernelapi.MultiContext, kernelapi.MultiSleepOut, kernelapi.MultiSleep, kernelapi.MultiShortSleep):
		return withContext
	case k.Has(kernelapi.DCSWriteSeq) && hasGenericMacro:
		return withMacros
	}
	return withTable
}

// DSIDriver returns the source of a DSI panel's driver, without its licence line.
func DSIDriver(o *target.Output, in *target.Input, options DriverOptions) string {
	k := options.kernel(o)
	flags, _ := flagNames(in.Panel, k)
	lostFlags := LostFlags(in.Panel, k)
	if options.Compat != "" {
		// That header stands in for the flags that a kernel lacks.
		flags = linuxdefs.DSIFlagNames(in.DSI.ModeFlags())
		lostFlags = ""
	}
	notes := []string{
		target.Note(k.Version.Note()),
		target.Note(lostFlags),
		target.Note(LostHostFirst(in.Panel, k)),
		lateVideoNote(in.Panel),
	}
	notes = append(notes, compressionNotes(in.Panel)...)
	view := dsiDriverView{
		driverView: newDriverView(in, k, options, "MIPI DSI", notes...),
		DSILink:    driver.NewDSILink(in.Panel, dialect, driver.JoinFlags(flags, "\t\t\t  ")),
		Style:      styleFor(in.Panel, k),
		HostFirst:  in.DSI.HostStartsFirst() && k.Has(kernelapi.PreviousFirst),
		DSC:        dscMembers(in.Panel),
		control:    &in.Control,
	}
	start, startWithVideo := in.Control.OnParts()
	stopWithVideo, stop := in.Control.OffParts()
	view.Start = view.routine("on", start, k)
	view.StartWithVideo = view.routine("on_video", startWithVideo, k)
	view.StopWithVideo = view.stopRoutine("off_video", stopWithVideo, k)
	view.Stop = view.stopRoutine("off", stop, k)
	return target.Fill(o, "linux/dsi-driver.c", &view)
}

func lateVideoNote(p *panel.Panel) string {
	if !p.Host.Controller.Facts().DSI.VideoAfterEnable.Known() {
		return ""
	}
	return "This board's host starts the video only after enable has returned. " +
		"So the backlight comes on, and every command is sent, before the video."
}

// On and Off are for a user's template that knows one function for each
// sequence. They return all of it, as statements of the default version.
func (v *dsiDriverView) On() []string  { return contextStatements(v.control.On, kernelapi.Kernel{}) }
func (v *dsiDriverView) Off() []string { return contextStatements(v.control.Off, kernelapi.Kernel{}) }

func (v *dsiDriverView) routine(name string, sequence []panel.Command, k kernelapi.Kernel) *routine {
	r := &routine{Name: name, ReturnsError: true}
	switch v.Style {
	case withContext:
		r.Lines = contextStatements(sequence, k)
	case withMacros:
		r.Lines, r.ChecksResults = macroStatements(sequence)
	case withTable:
		r.Lines = driver.ExactSteps(sequence)
	}
	if r.Lines == nil {
		return nil
	}
	r.SendsPPS = slices.ContainsFunc(sequence, func(c panel.Command) bool { return c.Kind == panel.PPS })
	r.SendsPackets = slices.ContainsFunc(sequence, panel.Command.IsPacket)
	return r
}

// stopRoutine is for a sequence whose failure changes nothing, since the power must go off anyway.
func (v *dsiDriverView) stopRoutine(name string, sequence []panel.Command, k kernelapi.Kernel) *routine {
	r := v.routine(name, sequence, k)
	if r != nil {
		r.ReturnsError = v.Style == withMacros // those return it themselves
	}
	return r
}
