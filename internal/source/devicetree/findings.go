package devicetree

import (
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
)

// openIncludes is the remedy for all that an unopened file leaves unknown.
const openIncludes = "name the folder of its includes with -I, or import the compiled tree (.dtb)"

// subjectIncludes is the subject of a finding that opening the includes could settle.
const subjectIncludes = "includes"

// reported is the finding that was added last, for the rest of its fields.
type reported struct{ *diag.Finding }

func (f reported) remedy(format string, args ...any) { *f.Finding = f.WithRemedy(format, args...) }

func (f reported) about(subject string) reported {
	f.Subject = subject
	return f
}

// needsIncludes gives the remedy of opening the includes, after words such as "if it matters, ".
func (f reported) needsIncludes(condition string) {
	f.about(subjectIncludes).remedy("%s%s", condition, openIncludes)
}

func finding(at tree.Position, severity diag.Severity, rule, format string, args ...any) diag.Finding {
	f := diag.At(at.Line, severity, rule, format, args...)
	f.File = at.File
	return f
}

func (d *document) report(at tree.Position, severity diag.Severity, rule, format string, args ...any) reported {
	d.Add(finding(at, severity, rule, format, args...))
	return reported{&d.Findings[len(d.Findings)-1]}
}

func (r *reader) report(at tree.Position, severity diag.Severity, rule, format string, args ...any) reported {
	f := finding(at, severity, rule, format, args...).OfPanel(r.out.Label)
	if r.out.Label != "" {
		f.Message = r.out.Label + ": " + f.Message
	}
	r.findings = append(r.findings, f)
	return reported{&r.findings[len(r.findings)-1]}
}

// fail refuses the panel. A misspelt value is a flaw of its node too, and one error a line is enough.
func (r *reader) fail(at tree.Position, format string, args ...any) reported {
	const lookBack = 10 // keeps the time linear
	recent := r.findings[max(0, len(r.findings)-lookBack):]
	isSameLine := func(f diag.Finding) bool { return f.Severity == diag.Error && f.File == at.File && f.Line == at.Line }
	if at.Order != 0 && slices.ContainsFunc(recent, isSameLine) {
		return reported{new(diag.Finding)}
	}
	return r.report(at, diag.Error, source.RuleUnreadable, format, args...)
}

func (r *reader) failed() bool { return diag.Reaches(r.findings, diag.Error) }
