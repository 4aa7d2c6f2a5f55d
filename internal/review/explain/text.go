package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
)

// Text writes the report for people. It names a file only where a finding has a
// line in it, so that git can compare the texts of two temporary copies of a .bin.
func (r *Report) Text() string {
	var sections []string
	add := func(title string, facts []panel.Fact) {
		facts = slices.DeleteFunc(facts, func(f panel.Fact) bool { return f.Value == "" })
		if len(facts) > 0 {
			sections = append(sections, section(title, facts))
		}
	}
	for _, p := range r.Panels {
		add("Panel", p.facts)
		for i, m := range p.Modes {
			derived := panel.Fact{Name: "derived", Value: strings.Join(m.Derived, ", ")}
			add(fmt.Sprintf("Mode %d: %s", i+1, m.title), append(m.facts, derived))
		}
		add("Delays", p.delays)
		add("Reset", listed(p.control.Reset))
		add("On sequence", listed(p.control.On))
		add("Off sequence", listed(p.control.Off))
		if e := p.EDID; e != nil {
			var fields []panel.Fact
			for _, f := range e.Fields {
				fields = append(fields, panel.Fact{Name: fmt.Sprintf("%02x", f.Offset), Value: f.Text})
			}
			add(fmt.Sprintf("EDID %s: %s product 0x%04x, %d bytes", e.Version, e.Manufacturer, e.ProductCode, e.Size), fields)
		}
	}
	add("Findings", findings(r.Findings))
	add("Accepted findings", findings(r.Accepted))
	return strings.Join(sections, "\n")
}

func findings(list []diag.Finding) (facts []panel.Fact) {
	for _, f := range list {
		text := f.String()
		if f.Line == 0 {
			text = strings.TrimPrefix(text, f.Position.String()+": ")
		}
		facts = append(facts, panel.Fact{Value: text})
		if f.Reason != "" {
			facts = append(facts, panel.Fact{Value: "  because: " + f.Reason})
		}
	}
	return facts
}

func section(title string, facts []panel.Fact) string {
	width := 0
	for _, f := range facts {
		if f.Name != "" {
			width = max(width, len(f.Name)+2)
		}
	}
	var out strings.Builder
	out.WriteString(title + "\n")
	for _, f := range facts {
		out.WriteString("  " + target.Pad(f.Name, width) + diag.OneLine(f.Value) + "\n")
	}
	return out.String()
}
