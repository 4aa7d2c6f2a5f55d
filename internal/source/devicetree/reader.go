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

// reader takes one panel's values from its nodes, and notes which properties it has kept.
type reader struct {
	*panelNode
	doc *document
	// spec is out's panel.
	spec     *panel.Panel
	out      source.Result
	kept     map[*tree.Property]bool
	findings []diag.Finding
}

func (d *document) readPanel(p *panelNode) {
	r := &reader{panelNode: p, doc: d, spec: panel.New(), kept: map[*tree.Property]bool{}}
	r.out = source.Result{Panel: r.spec, Scope: panel.HasDevice, Origin: "a device tree", Label: p.Title(), Places: map[string]source.Place{}}
	r.reportFlaws()
	r.reportIncludes()
	found := r.read()
	if r.failed() || !found {
		// What else there is to say is about a spec that will not exist.
		r.findings = slices.DeleteFunc(r.findings, func(f diag.Finding) bool { return f.Severity != diag.Error && f.Rule != source.RuleNoPanel })
	} else {
		r.out.Line = ownLine(p.Position)
		if len(p.timings) > 0 {
			r.out.Line = ownLine(p.timings[0].Position)
		}
		d.leansOnIncludes = d.leansOnIncludes || r.leansOnIncludes()
		r.readStatus()
		r.account()
		if d.in.Verifying {
			r.out.Node = r.describeNode()
		}
		r.spec.ResetEDID()
		d.Results = append(d.Results, r.out)
	}
	d.Findings = append(d.Findings, r.findings...)
}

// read reports whether the node turned out to describe a panel.
func (r *reader) read() bool {
	switch r.form {
	case qualcommProperties:
		r.readQualcomm()
	case allwinnerKeys:
		return r.readAllwinnerKeys()
	case onlyCompatible:
		if found := r.doc.in.Linux != "" && r.lookUp(); !found && !r.doc.in.Verifying {
			return false
		}
		r.readBindings()
	case timingNodes:
		if hasCompatible(r.Node, "panel-mipi-dbi-spi") {
			r.report(r.Position, diag.Note, source.RuleNoPanel, "a panel-mipi-dbi-spi gets no video signal, and its panel-timing gives only a size and an offset; keep this node by hand")
			return false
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

func (r *reader) report(at tree.Position, severity diag.Severity, rule, format string, args ...any) {
	f := finding(at, severity, rule, format, args...)
	if r.out.Label != "" {
		f.Message = r.out.Label + ": " + f.Message
	}
	r.findings = append(r.findings, f)
}

func (r *reader) fail(at tree.Position, format string, args ...any) {
	// A misspelt value is a flaw of its node too, and one error is enough.
	if at.Order == 0 || !slices.ContainsFunc(r.findings[max(0, len(r.findings)-10):], func(f diag.Finding) bool {
		return f.Severity == diag.Error && f.File == at.File && f.Line == at.Line
	}) {
		r.report(at, diag.Error, source.RuleUnreadable, format, args...)
	}
}

func (r *reader) failed() bool { return diag.Reaches(r.findings, diag.Error) }

func placeOf(p *tree.Property) source.Place {
	name := p.Name
	if path := p.Node.Path(); path != "" {
		name = path + ": " + name
	}
	return source.Place{Name: name, File: p.File, Line: p.Line}
}

// keep notes that the spec has all that a property says, under the given keys.
func (r *reader) keep(p *tree.Property, keys ...string) {
	if p == nil {
		return
	}
	r.kept[p] = true
	for _, key := range keys {
		r.out.Places[key] = placeOf(p)
	}
}

// vital returns a property that the panel cannot do without if it is there. It fails the
// panel if the value is not known.
func (r *reader) vital(n *tree.Node, name string) *tree.Property {
	p := n.Get(name)
	switch {
	case p == nil || p.Fault == "":
		return p
	case p.Macro != "":
		r.fail(p.Position, "%s %s; %s", name, p.Fault, openIncludes)
	default:
		r.fail(p.Position, "%s %s; give the whole value as the build has it", name, p.Fault)
	}
	return nil
}

// count returns a vital property of one cell, or 0.
func (r *reader) count(n *tree.Node, name string, keys ...string) int {
	p := r.vital(n, name)
	value, ok := p.Number()
	switch {
	case p == nil:
	case !ok:
		r.fail(p.Position, "%s is %.40s, but it takes one number; correct it", name, cmp.Or(p.String(), "empty"))
	case value > math.MaxUint16:
		r.fail(p.Position, "%s is %d, but the most is %d; correct it", name, value, math.MaxUint16)
	default:
		r.keep(p, keys...)
		return int(value)
	}
	return 0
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
