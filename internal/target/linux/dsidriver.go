package linux

import (
	"fmt"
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

// contextStatements returns a sequence as statements on the context dsi_ctx.
func contextStatements(sequence []panel.Command, k kernelapi.Kernel) (statements []string) {
	peripheral := func(helper string) []string {
		if k.Has(kernelapi.Name(helper + "_multi")) {
			return []string{helper + "_multi(&dsi_ctx);"}
		}
		return []string{"if (!dsi_ctx.accum_err)", "\tdsi_ctx.accum_err = " + helper + "(dsi_ctx.dsi);"}
	}
	for _, c := range sequence {
		helper := driver.Standard(c).Helper
		switch {
		case helper != "":
			statements = append(statements, helper+"_multi(&dsi_ctx);")
		case c.Kind == panel.PeripheralOn:
			statements = append(statements, peripheral("mipi_dsi_turn_on_peripheral")...)
		case c.Kind == panel.PeripheralOff:
			statements = append(statements, peripheral("mipi_dsi_shutdown_peripheral")...)
		case c.Kind == panel.PPS:
			statements = append(statements, packPPS, "mipi_dsi_picture_parameter_set_multi(&dsi_ctx, &pps);")
		case c.SwitchesCompression():
			statements = append(statements, fmt.Sprintf("mipi_dsi_compression_mode_ext_multi(&dsi_ctx, %t, MIPI_DSI_COMPRESSION_DSC, %d);",
				c.Kind == panel.CompressionOn, c.Selector()))
		case c.Kind == panel.DCSWrite:
			statements = append(statements, driver.Call("mipi_dsi_dcs_write_seq_multi(", "&dsi_ctx, ", c.Data)+";")
		case c.Kind == panel.GenericWrite && len(c.Data) == 0:
			statements = append(statements, "mipi_dsi_generic_write_multi(&dsi_ctx, NULL, 0);")
		case c.Kind == panel.GenericWrite:
			statements = append(statements, driver.Call("mipi_dsi_generic_write_seq_multi(", "&dsi_ctx, ", c.Data)+";")
		case c.Delay > 0:
			function, arguments := sleepCall(c.Delay)
			statements = append(statements, "mipi_dsi_"+function+"(&dsi_ctx, "+arguments+");")
		}
	}
	return statements
}

// macroStatements returns a sequence as statements on the device dsi, and whether they use a variable ret.
func macroStatements(sequence []panel.Command) (statements []string, usesRet bool) {
	checked := func(call string) {
		statements = append(statements, "ret = "+call+";", "if (ret < 0)", "\treturn ret;")
		usesRet = true
	}
	for _, c := range sequence {
		helper := driver.Standard(c).Helper
		switch {
		case helper != "":
			checked(helper + "(dsi)")
		case c.Kind == panel.PeripheralOn:
			checked("mipi_dsi_turn_on_peripheral(dsi)")
		case c.Kind == panel.PeripheralOff:
			checked("mipi_dsi_shutdown_peripheral(dsi)")
		case c.Kind == panel.PPS:
			statements = append(statements, packPPS)
			checked("mipi_dsi_picture_parameter_set(dsi, &pps)")
		case c.SwitchesCompression():
			checked(fmt.Sprintf("mipi_dsi_compression_mode(dsi, %t)", c.Kind == panel.CompressionOn))
		case c.Kind == panel.DCSWrite:
			statements = append(statements, driver.Call("mipi_dsi_dcs_write_seq(", "dsi, ", c.Data)+";")
		case c.Kind == panel.GenericWrite && len(c.Data) == 0:
			checked("mipi_dsi_generic_write(dsi, NULL, 0)")
		case c.Kind == panel.GenericWrite:
			statements = append(statements, driver.Call("mipi_dsi_generic_write_seq(", "dsi, ", c.Data)+";")
		case c.Delay > 0:
			statements = append(statements, dialect.Wait(c.Delay))
		}
	}
	return statements, usesRet
}
