package importer

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/source"
)

// closeAccount settles what was not read of a panel. If its reader kept no ledger, that is all of the text.
func closeAccount(r *source.Result, text string) {
	account, ok := r.Account()
	if !ok {
		account, _ = (&source.Result{Ledger: source.NewLedger(source.TextScope(text))}).Account()
	}
	if !ok && account.Unread == nil {
		account.Unread = []source.Remainder{{Text: "all of it", Lines: make([]source.Lines, 1)}}
	}
	r.Close(account)
}

// noteRefusals adds to a panel's account what the reader's findings about it say could not be read.
func noteRefusals(r *source.Result, own []diag.Finding) {
	account, _ := r.Account()
	for _, f := range own {
		account.LinkRefused = account.LinkRefused || f.Subject == source.SubjectLink
		account.SequenceRefused = account.SequenceRefused || f.Subject == source.SubjectSequence
	}
	r.Close(account)
}

// unread is a panel's remainders, sorted by how they are reported.
type unread struct {
	properties, wiring, passages, otherFiles []source.Remainder
}

func unreadOf(r *source.Result) (u unread) {
	for _, rest := range r.Unread() {
		switch {
		case rest.Topic == source.TopicOtherFile:
			u.otherFiles = append(u.otherFiles, rest)
		case !rest.IsProperty():
			u.passages = append(u.passages, rest)
		case rest.Topic == source.TopicWiring:
			u.wiring = append(u.wiring, rest)
		default:
			u.properties = append(u.properties, rest)
		}
	}
	return u
}

// How much of what is unread a message spells out.
const (
	mostInALine  = 6
	longestValue = 60
)

const listsAll = "panelgen show --format json lists all of it"

// unreadFindings reports the properties, then the wiring in one finding, and
// statements and lines of text in one.
func unreadFindings(r *source.Result) (findings []diag.Finding) {
	report := func(at source.Remainder, severity diag.Severity, subject, message string) {
		f := diag.At(at.Lines[0].First, severity, source.RuleLeftOut, "%s", message).About(subject)
		f.File = at.Lines[0].File
		if f.Line == 0 && r.Label != "" {
			f = f.OfPanel(r.Label)
			f.Message = r.Label + ": " + f.Message
		}
		findings = append(findings, f)
	}
	u := unreadOf(r)
	for _, group := range groupsOf(u.properties) {
		report(group[0], diag.Warning, source.SubjectUnread, propertyMessage(r, group))
	}
	if u.wiring != nil {
		names := strings.Join(topNames(u.wiring), ", ")
		report(u.wiring[0], diag.Note, source.SubjectWiring,
			"the board's wiring and settings are not in the spec: "+names)
	}
	if u.passages != nil {
		message := fmt.Sprintf("panelgen did not read all of %s, starting with %q", lineList(u.passages), brief(u.passages[0]))
		report(u.passages[0], passageSeverity(r, u.passages), source.SubjectUnread, message)
	}
	if u.otherFiles != nil {
		at := u.otherFiles[0]
		const text = "no panel was read from the patch's changes to %s"
		f := diag.At(at.Lines[0].First, diag.Note, source.RuleLeftOut, text, few(namesOf(u.otherFiles)))
		findings = append(findings, f.About(source.SubjectUnread))
	}
	return findings
}

// groupsOf returns the properties of each finding. Each has its own, unless they are many. Those of one
// node then share one.
func groupsOf(properties []source.Remainder) (groups [][]source.Remainder) {
	const mostSingle = 12
	// No spec could hold a dump's extras, so the header's word is enough.
	isExtra := func(p source.Remainder) bool { return p.Topic == source.TopicExtra }
	properties = slices.DeleteFunc(slices.Clone(properties), isExtra)
	if len(properties) <= mostSingle {
		return slices.Collect(slices.Chunk(properties, 1))
	}
	index := map[string]int{}
	for _, p := range properties {
		node := p.Name[:strings.IndexByte(p.Name, '/')+1]
		if _, seen := index[node]; !seen {
			index[node] = len(groups)
			groups = append(groups, nil)
		}
		groups[index[node]] = append(groups[index[node]], p)
	}
	return groups
}

func propertyMessage(r *source.Result, group []source.Remainder) string {
	switch first := group[0]; {
	case len(group) > 1:
		return fmt.Sprintf("%d properties are not in the spec: %s", len(group), few(namesOf(group)))
	case isSourceOfKey(r, first) && !slices.Contains(first.Tokens, source.Elided):
		return brief(first) + " is not wholly in the spec"
	default:
		return brief(first) + " is not in the spec"
	}
}

// isSourceOfKey reports whether a key of the spec was taken from a property, as a polarity is from a register.
func isSourceOfKey(r *source.Result, property source.Remainder) bool {
	at := property.Lines[0]
	for _, place := range r.Places {
		isNamed := place.Name == property.Name || strings.HasSuffix(place.Name, ": "+property.Name)
		if isNamed && place.File == at.File && place.Line == at.First {
			return true
		}
	}
	return false
}

// passageSeverity warns of what may hold a link or a sequence. What is left of a driver that
// was followed is the handling of failures, and the like.
func passageSeverity(r *source.Result, passages []source.Remainder) diag.Severity {
	matters := func(p source.Remainder) bool {
		return p.Topic == source.TopicLink || p.Topic == source.TopicSequence || p.Topic == source.TopicCode && r.Steps == nil
	}
	if slices.ContainsFunc(passages, matters) {
		return diag.Warning
	}
	return diag.Note
}

// unreadHeader says in a line or two what is unread, for a spec's header.
func unreadHeader(r *source.Result) (lines []string) {
	u := unreadOf(r)
	var items []string
	for _, p := range u.properties {
		item := brief(p)
		if p.Lines[0].First != 0 {
			item += " (" + lineList([]source.Remainder{p}) + ")"
		}
		items = append(items, item)
	}
	if u.passages != nil {
		items = slices.Insert(items, 0, "some or all of "+lineList(u.passages))
	}
	if u.otherFiles != nil {
		items = append(items, "the patch's changes to "+few(namesOf(u.otherFiles)))
	}
	if len(items) > mostInALine {
		items = append(items[:mostInALine], fmt.Sprintf("and %d more (%s)", len(items)-mostInALine, listsAll))
	}
	if items != nil {
		lines = append(lines, "Not read: "+strings.Join(items, "; ")+".")
	}
	wiring := topNames(u.wiring)
	if r.HasOtherNodes {
		wiring = append(wiring, "the tree's other nodes")
	}
	if wiring != nil {
		lines = append(lines, "The board's wiring and settings are not in the spec: "+strings.Join(wiring, ", ")+".")
	}
	return lines
}

func brief(r source.Remainder) string {
	r.Text = prose.Abridge(r.Text, longestValue)
	return r.What()
}

func few(items []string) string { return prose.Few(items, mostInALine) }

// lineList writes where remainders are, as in "lines 3-5, 9, init.h:2".
func lineList(remainders []source.Remainder) string {
	if remainders[0].Page > 0 {
		return pageList(remainders)
	}
	runs := runsOf(remainders)
	if runs[0].First == 0 {
		return "the input"
	}
	var items []string
	for i, run := range runs {
		item := fmt.Sprint(run.First)
		if run.Last > run.First {
			item += fmt.Sprint("-", run.Last)
		}
		if run.File != "" && (i == 0 || runs[i-1].File != run.File) {
			item = filepath.Base(run.File) + ":" + item
		}
		items = append(items, item)
	}
	if len(runs) == 1 && runs[0].First == runs[0].Last {
		return "line " + items[0]
	}
	return "lines " + few(items)
}

// pageList writes where a PDF's remainders are.
func pageList(remainders []source.Remainder) string {
	var pages []string
	for _, r := range remainders {
		pages = append(pages, fmt.Sprint("page ", r.Page))
	}
	return "the tables on " + few(distinct(pages))
}

// runsOf returns the lines of remainders in order, with those that touch joined.
func runsOf(remainders []source.Remainder) (runs []source.Lines) {
	var all []source.Lines
	for _, r := range remainders {
		all = append(all, r.Lines...)
	}
	slices.SortFunc(all, func(a, b source.Lines) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.First, b.First))
	})
	for _, next := range all {
		if last := len(runs) - 1; last >= 0 && runs[last].File == next.File && next.First <= runs[last].Last+1 {
			runs[last].Last = max(runs[last].Last, next.Last)
		} else {
			runs = append(runs, next)
		}
	}
	return runs
}

func namesOf(remainders []source.Remainder) (names []string) {
	for _, r := range remainders {
		names = append(names, r.Name)
	}
	return distinct(names)
}

// topNames shortens "port/endpoint/remote-endpoint" to "port", and drops repeats.
func topNames(remainders []source.Remainder) (tops []string) {
	for _, name := range namesOf(remainders) {
		if top, _, _ := strings.Cut(name, "/"); strings.Trim(top, ".") != "" {
			name = top
		}
		tops = append(tops, name)
	}
	return distinct(tops)
}

// distinct drops repeats, and keeps the order.
func distinct(names []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(names, func(name string) bool {
		repeated := seen[name]
		seen[name] = true
		return repeated
	})
}
