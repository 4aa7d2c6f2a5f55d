package pullrequest

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/review/changes"
)

const (
	// maxComment is what a comment may have. GitHub takes 65,536 characters; the rest is room for a bot's own lines.
	maxComment = 60_000
	// Longer lists, and the specs of a review with more, are folded.
	openItems, openSpecs = 8, 4

	unlimited = maxComment
)

// detail is how much of a report is written.
type detail struct {
	files int // in a list of outputs
	items int // in a list or a table of one spec
	// inFull is the number of specs that get a section. So many more get a line of so many characters.
	inFull, inLines, lineLength int
}

// details are tried in turn, until one fits. The specs that need attention are the last to be shortened.
var details = []detail{
	{files: unlimited, items: unlimited, inFull: unlimited},
	{files: 40, items: unlimited, inFull: unlimited},
	{files: 20, items: 40, inFull: unlimited},
	{files: 20, items: 20, inFull: 10, inLines: unlimited, lineLength: 400},
	{files: 10, items: 10, inFull: 5, inLines: unlimited, lineLength: 160},
	{files: 10, items: 10, inFull: 3, inLines: unlimited, lineLength: 60},
	{files: 10, items: 10, inFull: 3, inLines: 400, lineLength: 40},
	{files: 5, inLines: 100, lineLength: 40},
	{files: 1},
}

// Markdown returns the report as a comment on a pull request, shortened as far as that needs.
func (r *Report) Markdown() (text string) {
	for _, d := range details {
		m := markdownWriter{detail: d}
		m.report(r)
		text = m.String()
		if len(text) <= maxComment {
			break
		}
	}
	return text
}

type markdownWriter struct {
	strings.Builder
	detail
	shortened bool
}

func (m *markdownWriter) report(r *Report) {
	fmt.Fprintf(m, "### %s\n\n", escapeMarkdown(r.title()))
	if overview := r.overview(); overview != nil {
		fmt.Fprintf(m, "%s\n\n", escapeMarkdown(strings.Join(overview, " ")))
	}
	m.bullets(r.Notes, m.files)
	m.specs(r.Specs)
	for i, l := range r.outputLists() {
		isStale := i == 0 && len(r.Outputs.Stale) > 0
		m.list(l, m.files, !isStale || len(l.items) > openItems)
	}
	if m.shortened {
		m.WriteString("Shortened to fit a comment. `panelgen review` has it all as `--format text` or `--format html`.\n")
	}
}

func (m *markdownWriter) specs(specs []*Spec) {
	alarming := slices.DeleteFunc(slices.Clone(specs), func(s *Spec) bool { return !s.Alarming })
	specs = slices.Concat(alarming, without(specs, alarming))
	inFull := specs[:min(len(specs), m.inFull)]
	rest := specs[min(len(specs), m.inFull):]
	const manySpecs = 5 * openSpecs // even their headings would fill the screen
	for i, s := range inFull {
		if i == manySpecs {
			m.openFold(prose.Count(len(inFull)-i, "more spec"))
		}
		m.spec(s, len(specs) > openSpecs)
	}
	if len(inFull) > manySpecs {
		m.closeFold()
	}
	if len(rest) == 0 {
		return
	}
	m.shortened = true
	lines := list{title: prose.Count(len(rest), "more spec") + ", a line each"}
	for _, s := range rest {
		line := s.Path + ": " + s.state() + attention(s)
		if gist := s.gist(); gist != "" {
			line += ": " + prose.Abridge(gist, m.lineLength)
		}
		lines.items = append(lines.items, line)
	}
	m.list(lines, m.inLines, true)
}

func attention(s *Spec) string {
	if s.Alarming {
		return ", and needs attention"
	}
	return ""
}

func (m *markdownWriter) spec(s *Spec, folded bool) {
	heading := s.Path + ": " + s.state() + attention(s)
	if folded {
		m.openFold(heading)
		defer m.closeFold()
	} else {
		fmt.Fprintf(m, "#### %s\n\n", escapeMarkdown(heading))
	}
	if s.Title != "" {
		fmt.Fprintf(m, "%s\n\n", escapeMarkdown(s.Title))
	}
	m.table("Changed", s.Values)
	m.table("What follows", s.Effects)
	for _, l := range s.lists() {
		m.list(l, m.items, len(l.items) > openItems)
	}
}

func (m *markdownWriter) table(title string, rows []changes.Change) {
	if len(rows) == 0 {
		return
	}
	if len(rows) > 2*openItems {
		m.openFold(title + ": " + prose.Count(len(rows), "value"))
		defer m.closeFold()
	}
	fmt.Fprintf(m, "| %s | Old | New |\n|---|---|---|\n", title)
	for _, c := range rows[:min(len(rows), m.items)] {
		name := c.Group + ": " + c.Name
		fmt.Fprintf(m, "| %s | %s | %s |\n", escapeMarkdown(name), escapeMarkdown(c.From), escapeMarkdown(c.To))
	}
	if more := len(rows) - m.items; more > 0 {
		m.shortened = true
		fmt.Fprintf(m, "| and %d more | | |\n", more)
	}
	m.WriteString("\n")
}

func (m *markdownWriter) list(l list, most int, folded bool) {
	if folded {
		m.openFold(l.title)
		defer m.closeFold()
	} else {
		fmt.Fprintf(m, "**%s**\n\n", escapeMarkdown(l.title))
	}
	m.bullets(l.items, most)
}

func (m *markdownWriter) bullets(items []string, most int) {
	for _, item := range items[:min(len(items), most)] {
		fmt.Fprintf(m, "- %s\n", escapeMarkdown(item))
	}
	if more := len(items) - most; more > 0 {
		m.shortened = true
		fmt.Fprintf(m, "- and %d more\n", more)
	}
	if len(items) > 0 {
		m.WriteString("\n")
	}
}

func (m *markdownWriter) openFold(summary string) {
	escaped := html.EscapeString(boundedLine(summary))
	fmt.Fprintf(m, "<details><summary>%s</summary>\n\n", breakAutolinks(escaped))
}

func (m *markdownWriter) closeFold() { m.WriteString("</details>\n\n") }
