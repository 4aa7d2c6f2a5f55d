package draft

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// Finding is a finding with its place in the sheet.
type Finding struct {
	diag.Finding
	At page.Place
}

// Advise gives the finding a remedy.
func (f *Finding) Advise(format string, args ...any) { f.Finding = f.WithRemedy(format, args...) }

// Add adds a finding. A PDF has no lines, so there the message starts with the page.
func (d *Draft) Add(at page.Place, f diag.Finding) *Finding {
	f.Position = diag.Position{Line: at.Line}
	if at.Page > 0 {
		f.Message = at.String() + ": " + f.Message
	}
	added := &Finding{f, at}
	d.findings = append(d.findings, added)
	return added
}

// Fail reports what keeps the spec from being complete. The subject is a key or a table.
func (d *Draft) Fail(subject string, at page.Place, format string, args ...any) *Finding {
	return d.Add(at, diag.At(0, diag.Error, source.RuleUnsettled, format, args...).About(subject))
}

// Warn reports an assumption that may well be wrong.
func (d *Draft) Warn(subject string, at page.Place, format string, args ...any) *Finding {
	return d.Add(at, diag.At(0, diag.Warning, source.RuleAssumed, format, args...).About(subject))
}

// Note reports an assumption that the sheet bears out.
func (d *Draft) Note(subject string, at page.Place, format string, args ...any) *Finding {
	return d.Add(at, diag.At(0, diag.Note, source.RuleAssumed, format, args...).About(subject))
}

// Omit reports something of the sheet that the spec should have, and does not.
func (d *Draft) Omit(subject string, at page.Place, format string, args ...any) *Finding {
	return d.Add(at, diag.At(0, diag.Warning, source.RuleLeftOut, format, args...).About(subject))
}

// Mention reports something of the sheet that the spec can do without.
func (d *Draft) Mention(subject string, at page.Place, format string, args ...any) *Finding {
	return d.Add(at, diag.At(0, diag.Note, source.RuleLeftOut, format, args...).About(subject))
}

// FlagKey marks a key's line, and warns in a message that starts with the key.
func (d *Draft) FlagKey(key string, at page.Place, format string, args ...any) *Finding {
	d.Mark(key)
	return d.Warn(key, at, "%s %s", key, fmt.Sprintf(format, args...))
}

// Mark points out a key's line, about which there is a warning.
func (d *Draft) Mark(key string) {
	const mark = "; to check"
	if d.Cited(key) && !strings.Contains(d.Remarks[key], mark) {
		d.Remarks[key] += mark
	}
	d.distrust(key)
}

func (d *Draft) distrust(key string) {
	if !slices.Contains(d.Sheet.Uncertain, key) {
		d.Sheet.Uncertain = append(d.Sheet.Uncertain, key)
	}
}

// Unconfirmed marks a key, or some of its columns, as read by OCR and no more.
func (d *Draft) Unconfirmed(key string, at page.Place, columns []string) {
	what := key
	if columns != nil {
		what = "the " + strings.Join(columns, " and ") + " of " + key
	}
	d.Remarks[key] += "; " + strings.TrimSpace("OCR, unconfirmed "+strings.Join(columns, " and "))
	d.distrust(key)
	d.Warn(key, at, "OCR read %s, and neither the votes nor a sum confirm it", what).Advise("compare it with the page")
}

// LeaveOut says why some rows of a table are not in the spec.
func (d *Draft) LeaveOut(table string, at page.Place, why string, labels []string) {
	const ( // so that the message stays a few lines long
		mostLabels = 16
		longest    = 40
	)
	var names []string
	for _, label := range labels[:min(len(labels), mostLabels)] {
		names = append(names, fmt.Sprintf("%.*q", longest, label))
	}
	if len(labels) > mostLabels {
		names = append(names, fmt.Sprint(len(labels)-mostLabels, " more"))
	}
	if names != nil {
		d.Mention(table, at, "left out, %s: %s", why, strings.Join(names, ", "))
	}
}

// Reports reports whether there is a finding about a subject.
func (d *Draft) Reports(subject string) bool {
	return slices.ContainsFunc(d.findings, func(f *Finding) bool { return f.Subject == subject })
}

// Findings returns each finding once.
func (d *Draft) Findings() (findings []diag.Finding) {
	seen := map[diag.Finding]bool{}
	for _, f := range d.findings {
		if !seen[f.Finding] {
			findings = append(findings, f.Finding)
		}
		seen[f.Finding] = true
	}
	return findings
}

// Sightings returns the places of the warnings and errors.
func (d *Draft) Sightings() (sightings []source.Sighting) {
	for _, f := range d.findings {
		if f.Severity >= diag.Warning && f.At != (page.Place{}) {
			sightings = append(sightings, source.Sighting{Subject: f.Subject, Region: Region(f.At)})
		}
	}
	return sightings
}

// DemoteErrors turns the errors so far into warnings.
func (d *Draft) DemoteErrors() {
	for _, f := range d.findings {
		f.Severity = min(f.Severity, diag.Warning)
	}
}
