package ctable

import (
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable/driver"
)

// takeSPI takes the bus and the sequence of a driver whose commands on SPI were followed.
func (d *draft) takeSPI(trace *driver.Trace) {
	d.SPI = trace.SPI.SPILink
	if at := trace.SPI.OptionalDC; at != nil {
		// Nearly all boards wire that line for pixels, and save it for commands alone.
		d.SPI.DCLine = d.Interface.Type == panel.DBI
		d.warn(*at, "the driver uses a D/C line if the node has dc-gpios; spi.dc_line is taken as %t", d.SPI.DCLine).
			remedy("check it against the board")
	}
	d.takeSequence(trace)
}

// refuseSPI leaves an RGB panel with its timing alone.
func (d *draft) refuseSPI(refusal driver.Refusal) {
	d.noteUnsettled(refusal)
	f := d.finding(refusal.At, diag.Warning, source.RuleLeftOut, "the commands on SPI cannot be imported: %s", refusal.Reason)
	f = f.About(source.SubjectSequence).WithRemedy("only the timing is taken, so write [spi] by hand or keep this driver")
	d.findings = append(d.findings, f)
}

// refuseDBIDriver gives no panel, since nothing of use is left without the sequence.
func (d *draft) refuseDBIDriver(refusal driver.Refusal) {
	d.fail(refusal.At, "its commands cannot be imported: %s", refusal.Reason).remedy("keep this driver")
}

// readDBIDriver reads a panel from a driver of drm/tiny.
func (d *draft) readDBIDriver(trace *driver.Trace) {
	d.Origin = "a DBI driver"
	d.trace = trace
	d.Takes = trace.Takes
	if trace.Refusal != nil {
		d.refuseDBIDriver(*trace.Refusal)
		return
	}
	d.Interface.Type = panel.DBI
	size := d.open(trace.SPI.Size)
	mode := panel.SizeMode(size.count("hdisplay", "h.active"), size.count("vdisplay", "v.active"))
	size.size("width_mm", "height_mm")
	size.leaveRest("name", "type")
	d.Modes = []panel.Mode{mode}
	d.marks.followed = trace.Followed
	d.markTokens(skipped, trace.Skipped...)
	d.takeSPI(trace)
	if at := trace.SPI.OwnFraming; at != nil {
		d.keepOnlyCommands(size, *at, "frames each command itself, such as in words of 16 bits")
		return
	}
	if at := trace.SPI.OwnPixels; at != nil {
		d.keepOnlyCommands(size, *at, "packs or sends its pixels in a way of its own")
		return
	}
	d.SPI.Format = panel.SPIRGB565 // mipi_dbi_dev_init sends no other
}

// keepOnlyCommands takes the interface and the resolution out, so that no output claims to drive the panel.
func (d *draft) keepOnlyCommands(size *structure, at cpp.Token, oddity string) {
	const problem = "the driver %s, which panel-mipi-dbi cannot, so the spec has its commands but no interface"
	d.report(at, diag.Warning, source.RuleLeftOut, problem, oddity).about(source.SubjectLink).remedy("keep this driver")
	d.Comment = append(d.Comment, "It has no interface, since its driver "+oddity+".")
	d.Interface.Type = 0
	d.Modes = nil
	size.used["hdisplay"] = false
	size.used["vdisplay"] = false
}
