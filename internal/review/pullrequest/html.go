package pullrequest

import (
	_ "embed"
	"fmt"
	"html"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/review/changes"
)

//go:embed page.css
var style string

// HTML returns the whole report as one page, which has no script and loads nothing.
func (r *Report) HTML() string {
	var h htmlWriter
	h.WriteString(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
`)
	h.markup("<title>%s</title>\n", r.title())
	h.WriteString("<style>\n" + style + "</style>\n</head>\n<body>\n")
	h.markup("<h1>%s</h1>\n", r.title())
	verdict := "passes"
	if !r.Passes() {
		verdict = "fails"
	}
	h.markup(`<div class="overview %s">`+"\n", verdict)
	for _, sentence := range append(r.overview(), r.Notes...) {
		h.markup("<p>%s</p>\n", sentence)
	}
	h.WriteString("</div>\n")
	const openSections = 12
	for _, s := range r.Specs {
		h.spec(s, len(r.Specs) <= openSections || s.Alarming)
	}
	for i, l := range r.outputLists() {
		isStale := i == 0 && len(r.Outputs.Stale) > 0
		h.openSection(isStale)
		h.markup("<h2>%s</h2></summary>\n", l.title)
		h.bullets(l.items)
		h.WriteString("</details>\n")
	}
	h.WriteString("</body>\n</html>\n")
	return h.String()
}

// htmlWriter does without html/template, which does work at start-up for every command.
type htmlWriter struct{ strings.Builder }

// markup writes a format with a %s for each text. All texts pass through here, and are escaped.
func (h *htmlWriter) markup(format string, texts ...string) {
	escaped := make([]any, len(texts))
	for i, text := range texts {
		escaped[i] = html.EscapeString(diag.OneLine(text))
	}
	fmt.Fprintf(h, format, escaped...)
}

func (h *htmlWriter) openSection(open bool) {
	if open {
		h.WriteString("<details open><summary>")
	} else {
		h.WriteString("<details><summary>")
	}
}

func (h *htmlWriter) spec(s *Spec, open bool) {
	h.openSection(open)
	h.markup(`<h2>%s</h2> <span class="badge %s">%s</span>`, s.Path, string(s.Status), s.state())
	if s.Alarming {
		h.WriteString(` <span class="badge alarm">needs attention</span>`)
	}
	h.markup(` <span class="title">%s</span></summary>`+"\n", s.Title)
	h.table("Changed", s.Values)
	h.table("What follows", s.Effects)
	for _, l := range s.lists() {
		h.markup("<h3>%s</h3>\n", l.title)
		h.bullets(l.items)
	}
	if s.Modes != nil {
		h.frames(s.Modes[0], s.Modes[1])
	}
	h.WriteString("</details>\n")
}

func (h *htmlWriter) table(title string, rows []changes.Change) {
	if len(rows) == 0 {
		return
	}
	h.markup("<table>\n<tr><th>%s</th><th>Old</th><th>New</th></tr>\n", title)
	for _, c := range rows {
		h.markup(`<tr><td>%s: %s</td><td class="old">%s</td><td class="new">%s</td></tr>`+"\n", c.Group, c.Name, c.From, c.To)
	}
	h.WriteString("</table>\n")
}

func (h *htmlWriter) bullets(items []string) {
	h.WriteString("<ul>\n")
	for _, item := range items {
		h.markup("<li>%s</li>\n", item)
	}
	h.WriteString("</ul>\n")
}
