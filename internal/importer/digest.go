package importer

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/source"
)

// Digest shortens the findings of one file of a large import. It keeps the errors and the doubtful
// readings, and has one finding for all that is unread. It counts the rest as omitted: the
// specs' headers have the notes, and validate says the others again.
func (f *File) Digest() (digest []diag.Finding, omitted int) {
	var unread []diag.Finding
	for _, finding := range f.Findings {
		switch {
		case source.RepeatsAccount(finding):
			unread = append(unread, finding)
		case staysInDigest(finding):
			digest = append(digest, finding)
		default:
			omitted++
		}
	}
	if unread == nil {
		return digest, omitted
	}
	summary := slices.MaxFunc(unread, func(a, b diag.Finding) int { return int(a.Severity - b.Severity) })
	summary.Panel, summary.Remedy = "", ""
	summary.Message = "left out: " + strings.Join(f.unreadNames(), "; ")
	return append(digest, summary), omitted
}

func staysInDigest(f diag.Finding) bool {
	if f.Severity == diag.Error || f.Rule == source.RuleLeftOut || f.Rule == source.RuleNoPanel {
		return true
	}
	return f.Severity == diag.Warning && rules.Named(f.Rule) == nil
}

// unreadNames names what is unread of all the file's panels.
func (f *File) unreadNames() []string {
	var all unread
	for i := range f.Results {
		u := unreadOf(&f.Results[i])
		all.properties = append(all.properties, u.properties...)
		all.wiring = append(all.wiring, u.wiring...)
		all.passages = append(all.passages, u.passages...)
		all.otherFiles = append(all.otherFiles, u.otherFiles...)
	}
	names := namesOf(all.properties)
	if all.passages != nil {
		names = append(names, "some or all of "+lineList(all.passages))
	}
	if all.otherFiles != nil {
		names = append(names, "the changes to "+few(namesOf(all.otherFiles)))
	}
	if all.wiring != nil {
		names = append(names, "the wiring ("+strings.Join(topNames(all.wiring), ", ")+")")
	}
	return names
}
