package ctable

import (
	"cmp"
	"maps"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable/driver"
)

// readDriver reads a panel from what its driver does.
func (d *draft) readDriver(trace *driver.Trace, data *cparse.Value, modes []*cparse.Value) {
	d.Origin = "a panel driver"
	d.trace = trace
	d.Takes = trace.Takes
	d.readModes(modes)
	settings := d.newStructure(trace.Settings)
	if trace.Refusal != nil {
		settings.size("width_mm", "height_mm")
		d.refuseSequence(diag.Error, *trace.Refusal)
		return
	}
	d.marks.followed = trace.Followed
	d.markTokens(skipped, trace.Skipped...)
	for _, defect := range trace.Defects {
		f := d.finding(defect.At, diag.Warning, source.RuleAssumed, "%s", defect.Text)
		d.findings = append(d.findings, f.About(source.SubjectDefect).WithRemedy("mend the driver, or generate it again"))
	}
	switch {
	case trace.DSI:
		d.takeLink(trace, settings)
		d.takeSequence(trace)
	case trace.SPI != nil:
		d.takeSPI(trace)
	case trace.WaitsOnly:
		d.Power = trace.Power
		d.markSequence(trace)
	case trace.Stopped != nil:
		d.noteUnsettled(*trace.Stopped)
	case trace.Unfollowed != nil:
		d.refuseSPI(*trace.Unfollowed)
	}
	// Where the driver could not be followed, its descriptor may still say these.
	if data != nil && modesAt(d.file, data) == nil && trace.Modes == nil {
		d.open(data).describePanel()
	}
	settings.describePanel()
	settings.leaveRest()
	if trace.SPI != nil {
		d.Interface.Type = cmp.Or(d.Interface.Type, panel.DPI)
	}
}

// traced reports whether the panel's driver was followed, if only for its modes.
func (d *draft) traced() bool { return d.trace != nil }

func (d *draft) takeLink(trace *driver.Trace, settings *structure) {
	d.DSI.MaxBrightness = trace.MaxBrightness
	if trace.PanelFirst {
		d.DSI.HostFirst = new(bool)
	}
	settings.dsiLink("mode_flags")
	d.setSpeeds(trace)
	if trace.Compression != nil {
		d.newStructure(trace.Compression).compression()
	}
}

func (d *draft) takeSequence(trace *driver.Trace) {
	d.Control = trace.Control
	d.Power = trace.Power
	d.Steps = trace.Steps
	maps.Copy(d.Places, trace.Places)
	d.markSequence(trace)
	for _, lost := range trace.Lost {
		d.leaveOut(lost.Text, "", lost.At)
	}
	d.ResetsWithZero = trace.InvertedReset
	// All DBI drivers do so, and so does the one that takes the generated node.
	if trace.InvertedReset && d.Interface.Type != panel.DBI {
		d.warn(cpp.Token{Line: int32(d.Places[d.ControlKey("reset")].Line)},
			"this driver runs the panel with its reset GPIO at 1, so 0 is read as asserted").
			remedy("a tree that was written for it needs the opposite GPIO_ACTIVE_ flag with a generated driver")
	}
	d.warnOfAbsent(trace.Absent)
}

// markSequence marks the numbers that went into a sequence.
func (d *draft) markSequence(trace *driver.Trace) {
	d.marks.framing = trace.Framing
	d.markTokens(blurred, trace.Computed...)
	for _, t := range trace.Kept {
		d.markTokens(kept, *t)
	}
}

func (d *draft) setSpeeds(trace *driver.Trace) {
	onLowPower := d.DSI.Flags&panel.LowPowerCommands != 0
	if trace.OnSpeed != 0 {
		onLowPower = trace.OnSpeed == panel.LowPower
	}
	offLowPower := onLowPower
	if trace.OffSpeed != 0 {
		offLowPower = trace.OffSpeed == panel.LowPower
	}
	d.DSI.SetSpeeds(onLowPower, offLowPower)
}

func (d *draft) warnOfAbsent(properties []driver.Remark) {
	if properties == nil {
		return
	}
	var names []string
	for _, property := range properties {
		names = append(names, property.Text)
	}
	lacking := strings.Join(names, " or ")
	d.warn(properties[0].At,
		"what the driver sends depends on the tree, and this is the panel for a node without %s", lacking).
		remedy("if yours has one, change the spec as the driver would")
}

// noteUnsettled remembers an open #if around a refusal, so that the text is read again for each branch.
func (d *draft) noteUnsettled(refusal driver.Refusal) {
	if branch := refusal.At.OpenBranch(); !d.taken.Within(branch) {
		d.unsettled = branch
	}
}

// refuseSequence leaves a DSI panel with its timing alone, so that no driver is generated from half of it.
func (d *draft) refuseSequence(severity diag.Severity, refusal driver.Refusal) {
	rule := source.RuleLeftOut
	if severity == diag.Error {
		rule = source.RuleUnsettled
		d.noteUnsettled(refusal)
	}
	f := d.finding(refusal.At, severity, rule, "the DSI sequence cannot be imported: %s", refusal.Reason)
	f = f.About(source.SubjectSequence).WithRemedy("only the timing is taken, so write [dsi] by hand or keep this driver")
	d.findings = append(d.findings, f)
}

// refuseUnfollowed is for the DSI commands of a text that could not be followed as a driver. That is an
// error only in a driver of Linux. Elsewhere the timing is what is asked for.
func (r *reader) refuseUnfollowed(d *draft) {
	if r.command == nil || r.isTable() {
		return
	}
	reason := "the text is not a whole driver, with probe, the panel's callbacks and a match table"
	if r.followed {
		reason = "panelgen could not tell for which compatible the driver has this mode"
	}
	severity := diag.Error
	if r.followed || r.kind == ubootDriver || r.kind == otherCode && !strings.Contains(r.command.Text, "_seq") {
		severity = diag.Warning
	}
	d.refuseSequence(severity, driver.Refusal{At: *r.command, Reason: reason})
}
