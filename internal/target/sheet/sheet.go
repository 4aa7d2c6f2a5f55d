// Package sheet is the sheet target: a Markdown page a panel, with pictures,
// for those who review a spec or bring the panel up.
package sheet

import (
	"fmt"
	"net/url"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
)

// Target is the sheet target.
var Target = target.Target{
	Name:          "sheet",
	TakesAnyPanel: true,
	Panel:         render,
	Files:         []string{"NAME.md", "NAME-frame.svg", "NAME-power.svg", "NAME-lvds.svg"},
}

// page holds Markdown: each table as its rows, each picture as its address.
type page struct {
	Title, DSI                              string
	Facts, Mode, Notes, OtherModes          target.Lines
	Rates, Intervals, Delays, Pins          target.Lines
	Accepted                                []accepted
	FramePicture, PowerPicture, LanePicture string
}

type accepted struct {
	Rule, Reason string
	Messages     []string
}

// linkSections give the part of a page that only one interface has.
var linkSections = panel.PerBus[target.Section]([...]target.Section{
	0:          sequenceSection,
	panel.LVDS: target.NoSection,
	panel.DPI:  sequenceSection,
	panel.EDP:  target.NoSection,
	panel.DSI:  sequenceSection,
	panel.DBI:  sequenceSection,
})

func render(o *target.Output, in *target.Input) {
	v := page{Title: target.Markdown(in.Title()), DSI: linkSections[in.Interface.Type](o, in)}
	v.Facts = append(factRows(in.DeviceFacts()), factRows(in.ElectricalFacts())...)
	v.Facts = append(v.Facts, edidRow(in))
	v.Facts = append(v.Facts, factRows(in.BoardFacts())...)
	if len(in.Modes) > 0 && in.Modes[0].IsSize() {
		v.Facts = append(v.Facts, row("Resolution", in.Modes[0].Resolution()))
		v.Facts = append(v.Facts, factRows(in.Rates(in.Modes[0].Mode).Facts())...)
	} else if len(in.Modes) > 0 {
		m := in.Modes[0].WithoutBorders()
		v.Mode = modeRows(in.Panel, m)
		v.Rates = factRows(in.Rates(m).Facts())
		v.Notes = append(target.Derived(in.Modes[:1], false), signalNotes(m)...)
		for _, other := range in.Modes[1:] {
			v.OtherModes = append(v.OtherModes, row(other.String(), other.Clock.String(), other.H.String(), other.V.String()))
		}
		v.FramePicture = picture(o, in, "frame", target.Fill(o, "sheet/frame.svg", frameOf(m)))
	}
	v.power(&in.Power)
	if v.Intervals != nil || in.Supply.Voltage.Stated() {
		v.PowerPicture = picture(o, in, "power", target.Fill(o, "sheet/power.svg", sequenceOf(&in.Power)))
	}
	if in.WireMapping().Bus() == panel.LVDS {
		v.LanePicture = picture(o, in, "lvds", lanePicture(o, in.Panel))
	}
	v.pins(in.Connector.Pins)
	for _, f := range in.Accepted {
		// A collision depends on the run's other specs and their paths, and a page must not.
		if f.Rule != rules.CompatibleCollision.Name {
			v.accept(f.Rule, f.Reason, f.Message)
		}
	}
	o.Text(in.Names.File+".md", target.Markup, target.Fill(o, "sheet/page.md", &v))
}

func edidRow(in *target.Input) string {
	if in.Bytes == nil {
		return row("EDID", "none ("+target.Markdown(in.NoEDID)+")")
	}
	return row("EDID identity", fmt.Sprintf("%s 0x%04x", target.Markdown(in.EDID.Manufacturer.String()), in.EDID.ProductCode))
}

// picture adds an SVG and returns its address. No two specs' pictures can have
// the same name, since no kind ends in another.
func picture(o *target.Output, in *target.Input, kind, svg string) string {
	name := in.Names.File + "-" + kind + ".svg"
	o.Text(name, target.Markup, svg)
	folders := strings.Split(o.Link(in.Names.File+".md", name), "/")
	for i, folder := range folders {
		folders[i] = url.PathEscape(folder)
	}
	return strings.Join(folders, "/")
}

func row(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |" }

func capital(s string) string { return strings.ToUpper(s[:1]) + s[1:] }

func factRows(facts []panel.Fact) (rows []string) {
	for _, f := range facts {
		if f.Value != "" {
			rows = append(rows, row(capital(f.Name), target.Markdown(f.Value)))
		}
	}
	return rows
}

func rangeRow[T unit.Integer](name, symbol string, r unit.Range[T], value ...string) string {
	cells := append([]string{capital(name)}, value...)
	for _, v := range r.Columns() {
		cell := ""
		if v != nil {
			cell = unit.Number(*v)
		}
		cells = append(cells, cell)
	}
	return row(append(cells, symbol)...)
}

func modeRows(p *panel.Panel, m timing.Mode) []string {
	bold := func(s string) string { return "**" + strings.Fields(s)[0] + "**" }
	rows := []string{
		rangeRow("pixel clock", "MHz", p.Timing.Clock.Range, bold(m.Clock.String())),
		rangeRow("refresh rate", "Hz", p.Timing.Refresh, bold(m.Refresh().Rounded())),
		rangeRow("line rate", "kHz", p.Timing.LineRate, bold(m.LineRate().Rounded())),
	}
	symbols := [2]string{"pixels", "lines"}
	for axis, a := range m.Axes() {
		for _, count := range p.Timing.Axes()[axis].Counts() {
			if count.Key != "sync_and_back_porch" || count.Row.Stated() {
				name := timing.AxisNames[axis] + " " + count.Name
				rows = append(rows, rangeRow(name, symbols[axis], count.Row, bold(strconv.Itoa(count.Of(a)))))
			}
		}
	}
	return rows
}

// signalNotes gives the levels and edges that the picture of the frame does not show.
func signalNotes(m timing.Mode) (notes []string) {
	if m.V.Polarity != 0 {
		notes = append(notes, "VSYNC is "+level(m.V.Polarity)+".")
	}
	if m.SampleEdge != 0 {
		notes = append(notes, "The panel samples the data on the "+m.SampleEdge.String()+" edge of the clock.")
	}
	if m.SyncEdge != 0 {
		notes = append(notes, "The panel samples the syncs on the "+m.SyncEdge.String()+" edge of the clock.")
	}
	return notes
}

func (v *page) power(p *panel.Power) {
	for _, step := range p.Steps() {
		if step.Stated() {
			v.Intervals = append(v.Intervals, rangeRow(step.Name, "ms", step.Interval))
		}
	}
	for _, d := range p.Delays().All() {
		if d.Stated {
			v.Delays = append(v.Delays, row("`"+d.Name+"`", d.Event, strconv.Itoa(d.Total().Milliseconds())+" ms"))
		}
	}
}

// pins lists the pins in two columns.
func (v *page) pins(pins []string) {
	half := (len(pins) + 1) / 2
	for i, name := range pins[:half] {
		cells := []string{strconv.Itoa(i + 1), target.Markdown(name), "", ""}
		if j := half + i; j < len(pins) {
			cells[2] = strconv.Itoa(j + 1)
			cells[3] = target.Markdown(pins[j])
		}
		v.Pins = append(v.Pins, row(cells...))
	}
}

func (v *page) accept(rule, reason, message string) {
	for i := range v.Accepted {
		if a := &v.Accepted[i]; a.Rule == rule {
			a.Messages = append(a.Messages, target.Markdown(message))
			return
		}
	}
	v.Accepted = append(v.Accepted, accepted{rule, target.Markdown(reason), []string{target.Markdown(message)}})
}
