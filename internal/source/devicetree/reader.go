package devicetree

import (
	"cmp"
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// reader takes one panel's values from its nodes, and marks them in the ledger.
type reader struct {
	*panelNode
	doc *document
	// spec is out's panel.
	spec     *panel.Panel
	out      source.Result
	findings []diag.Finding
	// driverAccount is set for a panel that was looked up in a kernel's drivers.
	driverAccount *source.Account
}

func (d *document) readPanel(p *panelNode) {
	r := &reader{panelNode: p, doc: d, spec: panel.New()}
	r.out = source.Result{Panel: r.spec, Scope: panel.HasDevice, Origin: origin, Kind: origin, Label: p.Title()}
	r.out.Places = map[string]source.Place{}
	r.out.Ledger = source.NewLedger(source.WithDropped(r.scope, d.dropped))
	r.reportFlaws()
	r.reportIncludes()
	if found := r.read(); found && !r.failed() {
		r.finish()
		d.leansOnIncludes = d.leansOnIncludes || r.leansOnIncludes()
		d.Results = append(d.Results, r.out)
		d.dropped = nil
	} else {
		// What else there is to say is about a spec that will not exist.
		isMoot := func(f diag.Finding) bool { return f.Severity != diag.Error && f.Rule != source.RuleNoPanel }
		r.findings = slices.DeleteFunc(r.findings, isMoot)
	}
	d.Add(r.findings...)
}

const origin = "a device tree"

func (r *reader) finish() {
	r.out.Line = ownLine(r.Position)
	if len(r.timings) > 0 {
		r.out.Line = ownLine(r.timings[0].Position)
	}
	r.readStatus()
	for _, n := range r.scopeNodes() {
		r.readAddressing(n.Node)
		r.doc.described[n.Node] = true
	}
	r.reportUnknownMacros()
	r.out.Wiring = r.wiring()
	if r.doc.in.Verifying || r.doc.in.KeepTree {
		r.out.Node = r.describeNode()
	}
	if r.driverAccount != nil {
		r.closeWithDriver()
	}
	r.spec.ResetEDID()
}

// read reports whether the node turned out to describe a panel.
func (r *reader) read() bool {
	switch r.form {
	case qualcommProperties:
		r.readQualcomm()
	case amlogicLists:
		r.readAmlogic()
	case rocknixStrings:
		r.readROCKNIX()
	case fbtftInit:
		r.readFbtft()
	case allwinnerKeys:
		return r.readAllwinnerKeys()
	case onlyCompatible:
		found := r.canLookUp() && r.lookUp()
		if !found && !r.doc.in.Verifying {
			return false
		}
		r.readBindings()
	case timingNodes:
		if hasCompatible(r.Node, dbiCompatible) {
			r.readDBI()
			break
		}
		r.readTimings()
		r.readBindings()
	}
	return true
}

// ownLine is 0 for a statement of an included file.
func ownLine(at tree.Position) int {
	if at.File != "" {
		return 0
	}
	return at.Line
}

// placeOf has no span, so it marks nothing.
func placeOf(p *tree.Property) source.Place {
	name := p.Name
	if path := p.Node.Path(); path != "" {
		name = path + ": " + name
	}
	return source.Place{Name: name, File: p.File, Line: p.Line}
}

// locate notes that keys of the spec come from a property. By itself that leaves the property
// unread, as it must be if the spec has only a part of it.
func (r *reader) locate(p *tree.Property, keys ...string) {
	if p == nil {
		return
	}
	for _, key := range keys {
		r.out.Keep(key, placeOf(p))
	}
}

// keep notes that the spec has all that a property says, under the given keys.
func (r *reader) keep(p *tree.Property, keys ...string) {
	r.locate(p, keys...)
	r.out.Ledger.Use(p.Span())
}

// blur is keep for a property of which another value could give the same spec.
func (r *reader) blur(p *tree.Property, keys ...string) {
	r.locate(p, keys...)
	r.out.Ledger.Blur(p.Span())
}

// keepFlag is keep for a property that counts by being there. A value in it stays unread.
func (r *reader) keepFlag(p *tree.Property, keys ...string) {
	r.locate(p, keys...)
	if p.String() == "" {
		r.keep(p)
	}
}

// known returns a property that the panel cannot do without if it is there. It fails the
// panel if the value is not known.
func (r *reader) known(n *tree.Node, name string) *tree.Property {
	p := n.Get(name)
	switch {
	case p == nil || p.Fault == "":
		return p
	case p.Macro != "":
		r.fail(p.Position, "%s %s", name, p.Fault).needsIncludes("")
	default:
		r.fail(p.Position, "%s %s", name, p.Fault).
			remedy("give the whole value as the build has it")
	}
	return nil
}

// count returns a property of one cell, and keeps it. It returns 0 for an absent one.
func (r *reader) count(n *tree.Node, name string, keys ...string) int {
	value, p := r.checkedCount(n, name)
	r.keep(p, keys...)
	return value
}

// checkedCount fails the panel for a property that is no count.
func (r *reader) checkedCount(n *tree.Node, name string) (int, *tree.Property) {
	p := r.known(n, name)
	value, ok := p.Number()
	switch {
	case p == nil:
	case !ok:
		r.fail(p.Position, "%s is %.40s, but it takes one number", name, cmp.Or(p.String(), "empty")).
			remedy("correct it")
	case value > math.MaxUint16:
		r.fail(p.Position, "%s is %d, but the most is %d", name, value, math.MaxUint16).
			remedy("correct it")
	default:
		return int(value), p
	}
	return 0, nil
}

// isKnownByName is for a macro that the dialects understand without its header.
func isKnownByName(p *tree.Property) bool {
	return p.Macro == rockchipJEIDA18 ||
		hasPrefix(p.Macro, "SCREEN_", "OUT_", "LVDS_", "COLOR_", "PANEL_PIXEL_FORMAT_", "TEGRA_DSI_")
}

// number returns a property of one cell that is at most limit. Any other stays left out.
func number(n *tree.Node, name string, limit int) (int, *tree.Property) {
	p := n.Get(name)
	if value, ok := p.Number(); ok && int64(value) <= int64(limit) {
		return int(value), p
	}
	return 0, nil
}

// isConstant reports whether a property has a vendor's constant, as its number or, if the header
// was not opened, as its macro.
func isConstant(p *tree.Property, macro string, value uint32) bool {
	cell, ok := p.Number()
	return ok && cell == value || p.String() == "<"+macro+">"
}
