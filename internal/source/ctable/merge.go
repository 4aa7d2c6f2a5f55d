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

// merge gives each distinct panel once. One that not every variant has says what was assumed.
func (e *explorer) merge() (out source.Reading) {
	type sighting struct {
		*draft
		first variant
		count int
	}
	var panels []*sighting
	byLabel := map[string][]*sighting{}
	for _, v := range e.variants {
		for _, d := range v.drafts {
			if d.failure != nil {
				continue
			}
			i := slices.IndexFunc(byLabel[d.Label], func(s *sighting) bool { return s.first.reader != v.reader && reflect.DeepEqual(s.Panel, d.Panel) })
			if i >= 0 {
				byLabel[d.Label][i].count++
				continue
			}
			panels = append(panels, &sighting{d, v, 1})
			byLabel[d.Label] = append(byLabel[d.Label], panels[len(panels)-1])
		}
	}
	for _, s := range panels {
		if s.count < len(e.variants) {
			s.assume(s.first)
		}
		out.Results, out.Findings = append(out.Results, s.Result), append(out.Findings, s.findings...)
	}
	if first := e.variants[0]; out.Results != nil || first.drafts == nil {
		out.Findings = append(out.Findings, first.unread()...)
	}
	reported := map[diag.Finding]bool{}
	for _, v := range e.variants {
		for _, f := range v.failures(out.Results != nil, func(label string) bool { return len(e.variants) > 1 && byLabel[label] != nil }) {
			if !reported[f] {
				reported[f], out.Findings = true, append(out.Findings, f)
			}
		}
	}
	return out
}

// assume says under which conditions a panel is what it is.
func (d *draft) assume(v variant) {
	var holds []string
	for _, condition := range v.holds {
		if _, canFail := consistent(condition, holds, nil); canFail {
			holds = append(holds, condition)
		}
	}
	when, label := strings.Join(holds, " and "), strings.Join(holds, " ")
	if v.holds == nil {
		when, label = "not "+strings.Join(v.fails, ", nor "), "else"
	}
	d.report(cpp.Token{Line: int32(d.Line)}, diag.Warning, source.RuleAssumed, "the text does not settle its #ifs; this is the panel if %s", when)
	d.Label = strings.TrimSpace(d.Label + " " + strings.ReplaceAll(label, "defined", ""))
}

// failures returns why drafts gave no panel. Beside a panel, some are only notes: half
// a structure in a diff, or a panel that other assumptions give.
func (r *reader) failures(anyPanel bool, givenElsewhere func(label string) bool) (findings []diag.Finding) {
	for _, d := range r.drafts {
		if d.failure == nil {
			continue
		}
		f := *d.failure
		if d.doubt == nil && (anyPanel && r.minor[d] || givenElsewhere(d.Label)) {
			f.Severity, f.Rule = diag.Note, source.RuleLeftOut
		}
		findings = append(findings, f)
	}
	if len(r.drafts) > maxPanels {
		findings = append(findings, diag.At(0, diag.Error, source.RuleUnreadable, "the file has more than %d panels, which is the limit; split it", maxPanels))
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

func problemFinding(p cpp.Problem, severity diag.Severity, rule string) diag.Finding {
	f := diag.At(p.Line, severity, rule, "%s", p.Message)
	f.File = p.File
	return f
}
