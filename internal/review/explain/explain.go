// Package explain describes a panel, for people and as JSON.
package explain

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// Report is what a file says. Its JSON form is part of the command's interface.
type Report struct {
	Panels   []Panel        `json:"panels"`
	Findings []diag.Finding `json:"findings"`
	Accepted []diag.Finding `json:"accepted"`
	// Unread is what the descriptions of the panels have beyond what was read.
	Unread []source.Passage `json:"unread"`
	// AsWritten is what was read, and what diff also compares by its text, since a panel may not hold all of it.
	AsWritten []source.Passage `json:"as_written"`
}

// Panel is one panel. What is unstated is left out.
type Panel struct {
	Label        string         `json:"label,omitempty"`
	Vendor       string         `json:"vendor,omitempty"`
	Model        string         `json:"model,omitempty"`
	Compatible   string         `json:"compatible,omitempty"`
	WidthMM      int            `json:"width_mm,omitempty"`
	HeightMM     int            `json:"height_mm,omitempty"`
	BitsPerColor int            `json:"bits_per_color,omitempty"`
	Interface    string         `json:"interface,omitempty"`
	Links        int            `json:"links,omitempty"`
	Lanes        int            `json:"lanes,omitempty"`
	DataMapping  string         `json:"data_mapping,omitempty"`
	DelaysMS     map[string]int `json:"delays_ms,omitempty"`
	DSI          *DSI           `json:"dsi,omitempty"`
	SPI          *SPI           `json:"spi,omitempty"`
	Modes        []Mode         `json:"modes"`
	EDID         *EDID          `json:"edid,omitempty"`
	// Values has all of the panel but its EDID under a spec's keys, such as "timing.h_total.min".
	Values map[string]string `json:"values"`

	facts, delays []panel.Fact
	control       Control
}

// Mode is a timing with the rates that it gives.
type Mode struct {
	ClockHz       int64   `json:"clock_hz"`
	LineRateHz    int64   `json:"line_rate_hz"`
	RefreshHz     float64 `json:"refresh_hz"`
	LinkClockHz   int64   `json:"link_clock_hz,omitempty"`
	SerialClockHz int64   `json:"serial_clock_hz,omitempty"`
	LaneRateBPS   int64   `json:"lane_rate_bps,omitempty"`
	H             Axis    `json:"h"`
	V             Axis    `json:"v"`
	Interlaced    bool    `json:"interlaced"`
	Modeline      string  `json:"modeline"`
	// Derived names the values that are panelgen's and not the source's.
	Derived []string `json:"derived,omitempty"`

	title string
	facts []panel.Fact
}

// Axis is a line in pixels or a frame in lines.
type Axis struct {
	Active     int    `json:"active"`
	FrontPorch int    `json:"front_porch"`
	Sync       int    `json:"sync"`
	BackPorch  int    `json:"back_porch"`
	Border     int    `json:"border,omitempty"`
	Total      int    `json:"total"`
	Polarity   string `json:"polarity,omitempty"`
}

// EDID is an EDID's identity and its fields.
type EDID struct {
	Version      string  `json:"version"`
	Manufacturer string  `json:"manufacturer"`
	ProductCode  int     `json:"product_code"`
	Size         int     `json:"size"`
	Fields       []Field `json:"fields"`
}

// Field is a run of an EDID's bytes.
type Field struct {
	Offset int    `json:"offset"`
	Hex    string `json:"hex"`
	Text   string `json:"text"`
}

// Of describes the panels of one file.
func Of(panels []*load.Panel) *Report {
	r := &Report{Panels: []Panel{}, Findings: []diag.Finding{}, Accepted: []diag.Finding{}}
	r.Unread = unreadOf(panels)
	r.AsWritten = asWrittenOf(panels)
	for _, p := range panels {
		r.Findings = append(r.Findings, p.Findings...)
		r.Accepted = append(r.Accepted, p.Accepted...)
		if p.Panel != nil {
			r.Panels = append(r.Panels, panelOf(p))
		}
	}
	return r
}

// stated returns a value's name, or "" for the zero value.
func stated[T interface {
	~int
	fmt.Stringer
}](v T) string {
	if v == 0 {
		return ""
	}
	return v.String()
}

func panelOf(p *load.Panel) Panel {
	out := Panel{
		Label: p.Label, Vendor: p.Vendor, Model: p.Model, Compatible: p.DeviceCompatible(),
		WidthMM: p.SizeMM()[0], HeightMM: p.SizeMM()[1], BitsPerColor: p.Depth(),
		Interface: stated(p.Interface.Type), DataMapping: stated(p.WireMapping()), Modes: []Mode{},
		Lanes: p.Interface.Lanes, DSI: dsiOf(p.Panel), SPI: spiOf(p.Panel), DelaysMS: map[string]int{},
		Values: valuesOf(p.Panel), control: controlOf(p.Panel),
	}
	if p.Interface.Type != 0 {
		out.Links = p.Interface.Links
	}
	identity := []panel.Fact{
		{Name: "source", Value: p.Label}, {Name: "vendor", Value: p.Vendor}, {Name: "model", Value: p.Model},
	}
	out.facts = slices.Concat(identity, p.DeviceFacts(), p.ElectricalFacts(), p.BoardFacts(), p.Board.Nodes.Facts())
	out.addDelays(&p.Power)
	for _, m := range p.Modes {
		out.Modes = append(out.Modes, modeOf(p.Panel, m))
	}
	if p.Scope&panel.HasEDID != 0 && p.Bytes != nil {
		out.EDID = &EDID{
			Version: p.EDID.Version.String(), Manufacturer: p.EDID.Manufacturer.String(),
			ProductCode: p.EDID.ProductCode, Size: len(p.Bytes),
		}
		for _, f := range p.Input().Fields() {
			out.EDID.Fields = append(out.EDID.Fields, Field{f.Offset, fmt.Sprintf("%x", f.Bytes), f.Text})
		}
	}
	return out
}

func (p *Panel) addDelays(power *panel.Power) {
	add := func(name, event string, delay unit.Microseconds) {
		ms := delay.Milliseconds()
		p.DelaysMS[name] = ms
		p.delays = append(p.delays, panel.Fact{Name: name, Value: fmt.Sprintf("%d ms (%s)", ms, event)})
	}
	for _, d := range power.Delays().All() {
		if d.Stated {
			add(d.Name, d.Event, d.Total())
		}
	}
	if wait := cmp.Or(power.SupplyToHPD.Max, power.SupplyToHPD.Typ); wait != nil {
		add("hpd_absent", "supply on to hot-plug detect", *wait)
	}
	if wait := cmp.Or(power.HPDReliable.Max, power.HPDReliable.Typ, power.HPDReliable.Min); wait != nil {
		add("hpd_reliable", "supply on to reliable hot-plug detect", *wait)
	}
}

func modeOf(p *panel.Panel, m panel.Mode) Mode {
	axis := func(a timing.Axis, total int) Axis {
		return Axis{a.Active, a.FrontPorch, a.Sync, a.BackPorch, a.Border, total, stated(a.Polarity)}
	}
	rates := p.Rates(m.Mode)
	out := Mode{
		ClockHz: int64(rates.Pixel), LineRateHz: int64(rates.Line), RefreshHz: rates.Frame.Float(),
		LinkClockHz: int64(rates.Link), SerialClockHz: int64(rates.Serial), LaneRateBPS: int64(rates.Lane),
		H: axis(m.H, m.H.Total()), V: axis(m.V, m.FrameLines()),
		Interlaced: m.Interlaced, Modeline: m.Modeline(), Derived: m.Derived, title: m.String(),
	}
	if p.Interface.Type.Traits().Untimed {
		out.Modeline = ""
		out.facts = append(rates.Facts(), panel.Fact{Name: "size", Value: m.Resolution()})
		return out
	}
	out.facts = append(rates.Facts(),
		panel.Fact{Name: "horizontal", Value: out.H.String()}, panel.Fact{Name: "vertical", Value: out.V.String()},
		panel.Fact{Name: "DE polarity", Value: stated(m.DE)}, panel.Fact{Name: "sample edge", Value: stated(m.SampleEdge)},
		panel.Fact{Name: "sync sample edge", Value: stated(m.SyncEdge)}, panel.Fact{Name: "modeline", Value: out.Modeline})
	return out
}

func (a Axis) String() string {
	border := ""
	if a.Border != 0 {
		border = fmt.Sprint(", borders ", a.Border)
	}
	return fmt.Sprintf("active %d, front porch %d, sync %d (%s), back porch %d%s, total %d",
		a.Active, a.FrontPorch, a.Sync, cmp.Or(a.Polarity, "polarity unstated"), a.BackPorch, border, a.Total)
}
