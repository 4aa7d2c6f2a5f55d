package ctable

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable/driver"
)

// readRow reads the panel that a row of a match table names, if it names one.
func (r *reader) readRow(row *cparse.Value, table string) {
	compatible, ok := row.Get("compatible").Text()
	if !ok || compatible == "" || !panel.IsCompatible(compatible) {
		return
	}
	d := newDraft(r.file, compatible, row.Get("compatible").At)
	d.require(row)
	d.data = r.dataOf(row)
	data := r.file.Target(d.data)
	var trace *driver.Trace
	if r.kind == linuxDriver || r.kind == ubootDriver && r.command != nil {
		trace = r.drivers.Follow(table, compatible, d.data)
		r.followed = r.followed || trace != nil
	}
	if r.kind == ubootDriver && trace != nil && trace.Refusal != nil {
		trace = nil // its timing is what is asked for, and the rest is named as left out
	}
	modes := r.modesFor(row, trace)
	switch {
	case trace != nil && modes != nil:
		d.readDriver(trace, data, modes)
	case data != nil && modeReader(data) == nil && r.isPanel(data) && (modesOf(r.file, data) != nil || data.Get("size") != nil):
		d.readDescriptor(data)
	case modes != nil && (r.kind != otherCode || r.isPanel(data)):
		d.readModes(modes)
	default:
		if r.kind != otherCode {
			r.modeless = append(r.modeless, row.Get("compatible"))
		}
		return
	}
	if trace == nil && r.kind != simpleDriver && r.kind != edpDriver {
		r.noteUnreadCommands(d)
	}
	if r.kind == edpDriver && d.Interface.Type == 0 {
		d.Interface.Type = panel.EDP
	}
	r.claim(data, modes)
	d.identify(compatible, row.Get("compatible").At)
	r.add(d, false)
}

// readUnlisted reads a driver whose match table is not in the text.
func (r *reader) readUnlisted() {
	if r.kind != linuxDriver || r.followed {
		return
	}
	trace := r.drivers.Follow("", "", nil)
	if modes := r.modesFor(nil, trace); trace != nil && trace.DSI && modes != nil {
		d := newDraft(r.file, "", modes[0].At)
		d.readDriver(trace, nil, modes)
		r.followed = true
		r.claim(nil, modes)
		r.add(d, false)
	}
}

// modesFor returns the modes of a row: those that the driver offers, those of its data,
// or the only one in the driver, unless that belongs to another row.
func (r *reader) modesFor(row *cparse.Value, trace *driver.Trace) []*cparse.Value {
	switch {
	case trace != nil && trace.Modes != nil && !slices.ContainsFunc(trace.Modes, func(v *cparse.Value) bool { return modeReader(v) == nil }):
		return trace.Modes
	case r.modesOfRow(row) != nil:
		return r.modesOfRow(row)
	case len(r.modes) == 1 && (r.kind == linuxDriver || r.kind == ubootDriver) && !r.rowsHaveModes:
		return r.modes
	}
	return nil
}

// dataOf returns the data of a match table's row, or nil. An SPI or I2C driver may keep it
// in its table of device names, which Linux matches with the compatible less its vendor.
func (r *reader) dataOf(row *cparse.Value) *cparse.Value {
	if data := row.Get("data"); data != nil {
		return data
	}
	compatible, _ := row.Get("compatible").Text()
	_, model, _ := strings.Cut(compatible, ",")
	return r.dataByName[model]
}

// deviceData returns the driver_data in the tables of device names.
func deviceData(roots []root) map[string]*cparse.Value {
	data := map[string]*cparse.Value{}
	for _, table := range roots {
		if table.Type.Name != "spi_device_id" && table.Type.Name != "i2c_device_id" {
			continue
		}
		for _, row := range table.Members {
			if name, _ := row.Get("name").Text(); name != "" {
				data[name] = row.Get("driver_data")
			}
		}
	}
	return data
}

// modesOfRow returns the modes that a row's data is or has.
func (r *reader) modesOfRow(row *cparse.Value) []*cparse.Value {
	data := r.file.Target(r.dataOf(row))
	if data == nil {
		return nil
	}
	if modes := modesAt(r.file, data); modes != nil {
		return modes
	}
	return modesOf(r.file, data)
}

func (d *draft) identify(compatible string, at cpp.Token) {
	d.Name = panel.Slug(compatible, '-')
	if vendor, model, ok := strings.Cut(compatible, ","); ok && panel.IsVendor(vendor) {
		d.Vendor, d.Model = vendor, strings.ToUpper(model)
	}
	if d.DeviceCompatible() != compatible {
		d.Compatible = compatible
	}
	d.Places["panel.compatible"] = source.Place{Name: "compatible", File: at.File(), Line: int(at.Line)}
}

const powerUpCode = "the driver's power-up code"

// readDriver reads a panel from what its driver does.
func (d *draft) readDriver(trace *driver.Trace, data *cparse.Value, modes []*cparse.Value) {
	d.Origin, d.traced = "a panel driver", trace.Modes != nil
	d.readModes(modes)
	settings := &structure{draft: d, value: trace.Settings, used: map[string]bool{}}
	if trace.Refusal != nil {
		settings.size("width_mm", "height_mm")
		d.refuseSequence(trace.Refusal.At, trace.Refusal.Reason)
		return
	}
	if trace.DSI {
		d.DSI = panel.DSILink{MaxBrightness: trace.MaxBrightness}
		d.Control, d.Power, d.Steps = trace.Control, trace.Power, trace.Steps
		settings.dsiLink("mode_flags")
		d.takeSequence(trace)
	} else {
		d.leaveUnread(powerUpCode, trace.Settings.At)
	}
	// Where the driver could not be followed, its descriptor may still say these.
	if data != nil && modesAt(d.file, data) == nil && trace.Modes == nil {
		d.open(data).describePanel()
	}
	settings.describePanel()
	settings.leaveRest()
}

func (d *draft) takeSequence(trace *driver.Trace) {
	for key, place := range trace.Places {
		d.Places[key] = place
	}
	d.LeftOut = append(d.LeftOut, trace.LeftOut...)
	onLowPower := d.DSI.Flags&panel.LowPowerCommands != 0
	if trace.OnSpeed != 0 {
		onLowPower = trace.OnSpeed == panel.LowPower
	}
	d.DSI.SetSpeeds(onLowPower, trace.OffSpeed == panel.LowPower || trace.OffSpeed == 0 && onLowPower)
	if steps := d.Control.Reset; len(steps) > 0 && steps[len(steps)-1].Asserted {
		for i := range steps {
			steps[i].Asserted = !steps[i].Asserted
		}
		d.report(cpp.Token{Line: int32(d.Places["dsi.reset"].Line)}, diag.Warning, source.RuleAssumed,
			"this driver runs the panel with its reset GPIO at 1, so 0 is read as asserted; a tree that was written for it needs the opposite GPIO_ACTIVE_ flag with a generated driver")
	}
}

// refuseSequence leaves a DSI panel with its timing alone, so that no driver is generated from half of it.
func (d *draft) refuseSequence(at cpp.Token, reason string) {
	if doubt := at.OpenBranch(); !d.taken.Within(doubt) {
		d.doubt = doubt
	}
	d.report(at, diag.Error, source.RuleUnsettled, "%s: %s; only the timing is taken, so write [dsi] by hand or keep this driver", source.SequenceRefusal, reason)
	d.SequenceRefused = true
	d.leaveUnread("DSI link and sequence", at)
}

// noteUnreadCommands speaks of the commands in a text that could not be followed as a Linux driver.
func (r *reader) noteUnreadCommands(d *draft) {
	switch {
	case r.command == nil && r.kind == linuxDriver:
		d.leaveUnread(powerUpCode, cpp.Token{Line: int32(d.Line)})
	case r.command == nil:
	case r.kind == ubootDriver || r.kind == otherCode && !strings.Contains(r.command.Text, "_seq") || r.followed:
		d.leaveUnread("DSI link and sequence", *r.command)
	default:
		d.refuseSequence(*r.command, "the text is not a whole driver, with probe, the panel's callbacks and a match table")
	}
}
