package ctable

import (
	"cmp"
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
	name := row.Get("compatible")
	compatible, ok := name.Text()
	if !ok || compatible == "" || !panel.IsCompatible(compatible) {
		return
	}
	d := r.newDraft(compatible, name.At)
	d.require(row)
	data := r.file.Target(r.dataOf(row))
	trace := r.follow(table, compatible, r.dataOf(row))
	// In U-Boot the timing is what is asked for, so a sequence that cannot be read is no error.
	var refusal *driver.Refusal
	if r.kind == ubootDriver && trace != nil && trace.Refusal != nil {
		refusal = trace.Refusal
		trace = nil
	}
	modes := r.modesFor(row, trace)
	switch {
	case trace != nil && trace.SPI != nil && trace.SPI.Size != nil:
		modes = []*cparse.Value{trace.SPI.Size}
		d.readDBIDriver(trace)
	case trace != nil && modes == nil && trace.SPI != nil && trace.Refusal != nil:
		d.refuseDBIDriver(*trace.Refusal)
	case trace != nil && (modes != nil || trace.SPI != nil):
		d.readDriver(trace, data, modes)
	case r.isDescriptor(data):
		d.readDescriptor(data)
	case modes != nil && (r.kind != otherCode || r.isPanel(data)):
		d.readModes(modes)
	default:
		if r.kind != otherCode {
			r.modeless = append(r.modeless, name)
		}
		return
	}
	if refusal != nil {
		d.refuseSequence(diag.Warning, *refusal)
	} else if trace == nil {
		r.refuseUnfollowed(d)
	}
	if r.kind == edpDriver && d.Interface.Type == 0 {
		d.Interface.Type = panel.EDP
	}
	r.claim(data, modes)
	r.takeRow(d, row, data)
	d.identify(compatible, name.At)
	r.add(d, false)
}

// follow traces a driver for one compatible. It returns nil if the file has none that can be followed.
func (r *reader) follow(table, compatible string, data *cparse.Value) *driver.Trace {
	var trace *driver.Trace
	switch {
	case r.kind == linuxDriver, r.kind == ubootDriver && r.command != nil:
		trace = r.drivers.Follow(table, compatible, data)
	case r.kind == ubootDriver && r.sendsOnSPI:
		trace = r.drivers.FollowOnSPI(table, compatible, data)
	}
	if trace != nil {
		r.followed = true
		r.takes[compatible] = trace.Takes
	}
	return trace
}

// isDescriptor reports whether a row's data is a structure around a panel's modes or size.
func (r *reader) isDescriptor(data *cparse.Value) bool {
	if data == nil || modeReader(data) != nil || !r.isPanel(data) {
		return false
	}
	return modesOf(r.file, data) != nil || data.Get("size") != nil
}

// takeRow makes a row and its data entries of a panel. A row's data that is a number is marked only where code takes it.
func (r *reader) takeRow(d *draft, row, data *cparse.Value) {
	d.entries = append(d.entries, row)
	d.markValue(kept, row.Get("compatible"))
	if device := r.deviceRowOf(row); device != nil {
		d.entries = append(d.entries, device)
		d.markValue(kept, device.Get("name"))
	}
	if data != nil {
		d.entries = append(d.entries, data)
		d.markValue(kept, &cparse.Value{Tokens: r.dataOf(row).Tokens})
	}
}

// readUnlisted reads a driver whose match table is not in the text.
func (r *reader) readUnlisted() {
	if r.kind != linuxDriver || r.followed {
		return
	}
	trace := r.drivers.Follow("", "", nil)
	if modes := r.modesFor(nil, trace); trace != nil && trace.DSI && modes != nil {
		d := r.newDraft("", modes[0].At)
		d.readDriver(trace, nil, modes)
		r.followed = true
		r.claim(nil, modes)
		r.add(d, false)
	}
}

// modesFor returns the modes of a row: those that the driver offers, those of its data,
// or the only one in the driver, unless that belongs to another row.
func (r *reader) modesFor(row *cparse.Value, trace *driver.Trace) []*cparse.Value {
	isNoMode := func(v *cparse.Value) bool { return modeReader(v) == nil }
	switch {
	case trace != nil && trace.Modes != nil && !slices.ContainsFunc(trace.Modes, isNoMode):
		return trace.Modes
	case r.modesOfRow(row) != nil:
		return r.modesOfRow(row)
	case len(r.modes) == 1 && (r.kind == linuxDriver || r.kind == ubootDriver) && !r.rowsHaveModes:
		return r.modes
	}
	return nil
}

// dataOf returns the data of a match table's row, or nil.
func (r *reader) dataOf(row *cparse.Value) *cparse.Value {
	return cmp.Or(row.Get("data"), r.deviceRowOf(row).Get("driver_data"))
}

// deviceRowOf returns a row's counterpart in an SPI or I2C driver's table of device names, or nil.
// Linux matches those with the compatible less its vendor.
func (r *reader) deviceRowOf(row *cparse.Value) *cparse.Value {
	compatible, _ := row.Get("compatible").Text()
	_, model, _ := strings.Cut(compatible, ",")
	return r.deviceRows[model]
}

func deviceRows(roots []root) map[string]*cparse.Value {
	rows := map[string]*cparse.Value{}
	for _, table := range roots {
		if table.Type.Name != "spi_device_id" && table.Type.Name != "i2c_device_id" {
			continue
		}
		for _, row := range table.Members {
			if name, _ := row.Get("name").Text(); name != "" {
				rows[name] = row.Value
			}
		}
	}
	return rows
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
		d.Vendor = vendor
		d.Model = strings.ToUpper(model)
	}
	if d.DeviceCompatible() != compatible {
		d.Compatible = compatible
	}
	d.Places["panel.compatible"] = source.Place{Name: "compatible", File: at.File(), Line: int(at.Line)}
}
