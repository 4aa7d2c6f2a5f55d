package pullrequest

import (
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/review/changes"
)

// Text returns the whole report, for a terminal.
func (r *Report) Text() string {
	var t textWriter
	t.list(0, list{r.title(), append(r.overview(), r.Notes...)})
	for _, s := range r.Specs {
		heading := s.Path + ": " + s.state()
		if s.Title != "" {
			heading += " (" + s.Title + ")"
		}
		t.WriteString("\n")
		t.list(0, list{heading, changes.Lines(s.Values)})
		if s.Effects != nil {
			t.list(1, list{"What follows", changes.Lines(s.Effects)})
		}
		for _, l := range s.lists() {
			t.list(1, l)
		}
	}
	for _, l := range r.outputLists() {
		t.WriteString("\n")
		t.list(0, l)
	}
	return t.String()
}

type textWriter struct{ strings.Builder }

func (t *textWriter) list(depth int, l list) {
	indent := strings.Repeat("  ", depth)
	t.WriteString(indent + diag.OneLine(l.title) + "\n")
	for _, item := range l.items {
		t.WriteString(indent + "  " + diag.OneLine(item) + "\n")
	}
}
