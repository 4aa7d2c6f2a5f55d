// Package golang is the go target: one package of static data, without imports.
package golang

import (
	"fmt"
	"go/doc/comment"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
)

// Target is the go target.
var Target = target.Target{
	Name:          "go",
	TakesAnyPanel: true,
	Panel:         render,
	Table:         table,
	Files:         []string{"NAME.go", "panels.go"},
	Identifiers:   []string{"NAME"},
	Stem:          func(n panel.Names) string { return n.Node },
	Concerns:      []rules.Concern{rules.EDID, rules.Identifiers},
}

// linkAdder adds the fields of a Panel that only one interface has.
type linkAdder func(*fields, *panel.Panel)

func addNothing(*fields, *panel.Panel) {}

var linkAdders = panel.PerBus[linkAdder]([...]linkAdder{
	0:          addSPILink,
	panel.LVDS: addNothing,
	panel.DPI:  addSPILink,
	panel.EDP:  addNothing,
	panel.DSI:  addDSILink,
	panel.DBI:  addSPILink,
})

func render(o *target.Output, in *target.Input) {
	var p fields
	p.text("Name", in.Name)
	p.text("Vendor", in.Vendor)
	p.text("Model", in.Model)
	p.text("Compatible", in.DeviceCompatible())
	p.text("Interface", record.Name(in.Interface.Type))
	p.text("DataMapping", record.Name(in.WireMapping()))
	p.flag("DataMirror", in.Interface.Mirror)
	number(&p, "Links", in.Interface.Links)
	number(&p, "Lanes", in.Interface.Lanes)
	number(&p, "BitsPerColor", in.Depth())
	number(&p, "WidthMM", in.SizeMM()[0])
	number(&p, "HeightMM", in.SizeMM()[1])
	number(&p, "RotationDeg", in.Board.Rotation)
	if in.Bytes != nil {
		p.text("Manufacturer", in.EDID.Manufacturer.String())
		p.set("ProductCode", fmt.Sprintf("0x%04x", in.EDID.ProductCode))
	}
	if len(in.Modes) > 0 {
		p.set("Modes", modes(in.Modes))
	}
	p.nest("Limits", limits(&in.Timing))
	p.nest("Delays", delays(&in.Power))
	linkAdders[in.Interface.Type](&p, in.Panel)
	if in.Bytes != nil {
		p.set("EDID", byteSlice(in.Bytes))
	}
	declaration := doc(in) + "var " + in.Names.Go + " = Panel" + p.block()
	// Without an underscore, the go command cannot take the file for a test or for one platform's.
	o.Text(in.Names.Node+".go", target.Slashes, "\npackage "+o.GoPackage+"\n\n"+declaration+"\n")
}

// doc returns the panel's doc comment, as gofmt would leave it.
func doc(in *target.Input) string {
	sentences := append([]string{in.Names.Go + " is the " + in.Headline() + "."}, target.Derived(in.Modes, false)...)
	sentences = append(sentences, target.SerialNote(in.Panel), target.Note(in.NoEDID), target.ParameterSetNote(in.Panel))
	parsed := new(comment.Parser).Parse(target.Paragraphs("", strings.Join(sentences, " ")))
	text := new(comment.Printer).Comment(parsed)
	return "// " + strings.ReplaceAll(strings.TrimSuffix(string(text), "\n"), "\n", "\n// ") + "\n"
}

func byteSlice(data []byte) string {
	var rows []string
	for row := range slices.Chunk(data, 16) {
		rows = append(rows, target.Hex(row, "0x", ","))
	}
	return "[]byte" + braces(strings.Join(rows, "\n"))
}

func modes(list []panel.Mode) string {
	var literals []string
	for _, mode := range list {
		m := mode.WithoutBorders()
		var f fields
		number(&f, "ClockHz", m.Clock)
		number(&f, "RefreshMillihertz", m.Refresh())
		f.set("H", axis(m.H))
		f.set("V", axis(m.V))
		f.flag("Interlaced", m.Interlaced)
		f.polarity("DE", m.DE)
		f.text("SampleEdge", record.Name(m.SampleEdge))
		f.text("SyncEdge", record.Name(m.SyncEdge))
		literals = append(literals, f.block())
	}
	return "[]Mode{" + strings.Join(literals, ", ") + "}"
}

func axis(a timing.Axis) string {
	var f fields
	number(&f, "Active", a.Active)
	number(&f, "FrontPorch", a.FrontPorch)
	number(&f, "Sync", a.Sync)
	number(&f, "BackPorch", a.BackPorch)
	f.polarity("Polarity", a.Polarity)
	return "Axis" + f.inline()
}

func (f *fields) polarity(name string, p timing.Polarity) {
	switch p {
	case timing.Negative:
		f.set(name, "Negative")
	case timing.Positive:
		f.set(name, "Positive")
	}
}

func limit[T unit.Integer](f *fields, name string, r unit.Range[T]) {
	var columns fields
	number(&columns, "Min", unit.Or(r.Min, 0))
	number(&columns, "Typ", unit.Or(r.Typ, 0))
	number(&columns, "Max", unit.Or(r.Max, 0))
	if columns != nil {
		f.set(name, "Range"+columns.inline())
	}
}

// limitNames are those of timing.AxisRows.Counts, but for the active size.
var limitNames = [...]string{"Total", "Blanking", "FrontPorch", "Sync", "BackPorch", "SyncAndBackPorch"}

func limits(t *timing.Table) (f fields) {
	limit(&f, "ClockHz", t.Clock.Range)
	limit(&f, "RefreshMillihertz", t.Refresh)
	limit(&f, "LineRateHz", t.LineRate)
	for axis, rows := range t.Axes() {
		counts := rows.Counts()
		for i, name := range limitNames {
			limit(&f, strings.ToUpper(timing.AxisKeys[axis])+name, counts[1+i].Row)
		}
	}
	return f
}

func delayField(d panel.Delay) string { return strings.ToUpper(d.Name[:1]) + d.Name[1:] + "MS" }

func delays(p *panel.Power) (f fields) {
	for _, d := range p.Delays().All() {
		number(&f, delayField(d), d.Total().Milliseconds())
	}
	return f
}
