package ctable

import (
	"errors"
	"reflect"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/source"
)

// sighting is a panel, with the variants that have it.
type sighting struct {
	*draft
	first variant
	count int
}

// merge gives each distinct panel once. One that not every variant has says what was assumed.
func (e *explorer) merge() (out source.Reading) {
	panels, byLabel := e.distinctPanels()
	for _, s := range panels {
		if s.count < len(e.variants) {
			s.assume(s.first)
		}
		out.Results = append(out.Results, s.Result)
		out.Add(s.findings...)
	}
	if out.Results != nil || e.first().drafts == nil {
		out.Add(e.first().notePassedOver()...)
	}
	givenElsewhere := func(label string) bool { return len(e.variants) > 1 && byLabel[label] != nil }
	reported := map[diag.Finding]bool{}
	for _, v := range e.variants {
		for _, f := range v.failures(out.Results != nil, givenElsewhere) {
			if !reported[f] {
				reported[f] = true
				out.Add(f)
			}
		}
	}
	return out
}

func (e *explorer) distinctPanels() (panels []*sighting, byLabel map[string][]*sighting) {
	byLabel = map[string][]*sighting{}
	for _, v := range e.variants {
		for _, d := range v.drafts {
			if d.failure != nil {
				continue
			}
			same := byLabel[d.Label]
			i := slices.IndexFunc(same, func(s *sighting) bool {
				return s.first.reader != v.reader && reflect.DeepEqual(s.Panel, d.Panel)
			})
			if i >= 0 {
				same[i].count++
				same[i].addUnreadOf(d)
				continue
			}
			s := &sighting{draft: d, first: v, count: 1}
			panels = append(panels, s)
			byLabel[d.Label] = append(same, s)
		}
	}
	return panels, byLabel
}

// assume says under which conditions a panel is what it is.
func (d *draft) assume(v variant) {
	var holds []string
	for _, condition := range v.holds {
		if _, canFail := consistent(condition, holds, nil); canFail {
			holds = append(holds, condition)
		}
	}
	when := strings.Join(holds, " and ")
	label := strings.Join(holds, " ")
	if v.holds == nil {
		when = "not " + strings.Join(v.fails, ", nor ")
		label = "else"
	}
	d.warn(cpp.Token{Line: int32(d.Line)}, "the text does not settle its #ifs; this is the panel if %s", when)
	d.Label = strings.TrimSpace(d.Label + " " + strings.ReplaceAll(label, "defined", ""))
	for i, f := range d.findings {
		d.findings[i] = f.OfPanel(d.Label)
	}
}

// failures returns why drafts gave no panel. Beside a panel, some are only notes: half
// a structure in a diff, or a panel that other assumptions give.
func (r *reader) failures(anyPanel bool, givenElsewhere func(label string) bool) (findings []diag.Finding) {
	for _, d := range r.drafts {
		if d.failure == nil {
			continue
		}
		f := *d.failure
		if d.unsettled == nil && (anyPanel && r.minor[d] || givenElsewhere(d.Label)) {
			f.Severity = diag.Note
			f.Rule = source.RuleLeftOut
		}
		findings = append(findings, f)
	}
	if len(r.drafts) > maxPanels {
		findings = append(findings, pastLimit(maxPanels, "panels"))
	}
	if r.tooManyNames && r.drafts != nil {
		findings = append(findings, pastLimit(maxDefinedNames, "named numbers, or a tenth as many sets of them"))
	}
	var limit *cpp.Problem
	if errors.As(r.preprocessor.Err(), &limit) {
		findings = append(findings, problemFinding(*limit, diag.Error, source.RuleUnreadable))
	}
	for _, problem := range r.preprocessor.Problems() {
		if len(r.drafts) > 0 && len(r.config.Assume) == 0 {
			findings = append(findings, problemFinding(problem, diag.Warning, source.RuleAssumed))
		}
	}
	return findings
}

func pastLimit(limit int, what string) diag.Finding {
	f := diag.At(0, diag.Error, source.RuleUnreadable, "the file has more than %d %s, which is the limit", limit, what)
	return f.WithRemedy("split it")
}

func problemFinding(p cpp.Problem, severity diag.Severity, rule string) diag.Finding {
	f := diag.At(p.Line, severity, rule, "%v", &p)
	f.File = p.File
	return f
}
