package spec

import (
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
)

// readEDID lays the [edid] table, which may be nil, over the defaults.
func readEDID(p *panel.Panel, n *record.Node) (problems record.Problems) {
	e := &p.EDID
	e.Base = p.DefaultEDID()
	if n != nil {
		problems = record.Decode(n, "edid", e)
	}
	digital, features := p.DefaultInput(&e.Base)
	if n.Get("digital").Get("bits_per_color") == nil {
		e.Digital.BitsPerColor = digital.BitsPerColor
	}
	if n.Get("digital").Get("interface") == nil {
		e.Digital.Interface = digital.Interface
	}
	if n.Get("features") == nil {
		e.Features = features
	}
	if !p.CopiesEDID() {
		e.Complete()
	}
	// A descriptor that gives nothing but its type takes its values from the spec.
	for i, d := range e.Descriptors {
		if d == nil || len(n.Get("descriptor").Items[i].Keys) > 1 {
			continue
		}
		switch d := d.(type) {
		case *descriptor.Name:
			d.Text = descriptor.NewText(p.ProductName())
		case *descriptor.RangeLimits:
			e.Descriptors[i], _ = p.RangeLimits() // rates that do not fit fail to encode
		case *descriptor.Note, *descriptor.Serial:
			path := record.Index("edid.descriptor", i)
			problems.Add(record.MissingKey, path, "%s has no text", record.Display(path)).Remedy("add it")
		}
	}
	return problems
}

// defaultEDID returns what readEDID would supply, given p's own choices.
func defaultEDID(p *panel.Panel) edid.EDID {
	b := p.DefaultEDID()
	b.Digital, b.Features = p.DefaultInput(&p.EDID.Base)
	return edid.EDID{Base: b}
}

// keepEmpty adds a key to the descriptors that are really empty, so that
// readEDID does not fill them in or refuse them.
func keepEmpty(descriptors *record.Node) {
	if descriptors == nil {
		return
	}
	for _, d := range descriptors.Items {
		if len(d.Keys) > 1 {
			continue
		}
		switch kind := d.Items[0].Value; kind {
		case new(descriptor.Name).Kind(), new(descriptor.Note).Kind(), new(descriptor.Serial).Kind():
			d.Set("text", &record.Node{Kind: record.Text})
		case new(descriptor.RangeLimits).Kind():
			d.Set("max_clock_mhz", &record.Node{Kind: record.Number, Value: "0"})
		}
	}
}
