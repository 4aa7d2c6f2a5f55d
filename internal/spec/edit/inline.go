package edit

import (
	"strings"

	"github.com/panelgen/panelgen/internal/spec"
)

// open rewrites the inline tables at and around a table's path as dotted keys. TOML lets
// nothing be added to an inline table, and it has no room for a comment on each key.
func (t Text) open(table string) Text {
	for _, s := range t.Statements() {
		if s.Header || !Under(table, s.Path) {
			continue
		}
		if inline, ok := spec.InlineOf(t.Lines(s)); ok {
			opened := t[:s.Start] + dotted(t.Lines(s), inline) + t[s.End:]
			return opened.open(table)
		}
	}
	return t
}

// dotted gives each key of an inline table a line, and keeps the comments among them.
func dotted(statement string, table spec.InlineTable) Text {
	var out strings.Builder
	line := ""
	// endLine is given what stands between two fields, which is only punctuation and comments.
	endLine := func(between string) {
		for _, part := range strings.Split(between, "\n") {
			if _, comment, found := strings.Cut(part, "#"); found && line == "" {
				line = "#" + comment
			} else if found {
				line += "  #" + comment
			}
			if line != "" {
				out.WriteString(line + "\n")
			}
			line = ""
		}
	}
	end := table.Open
	for _, field := range table.Fields {
		endLine(statement[end:field.Start])
		line = statement[:table.Key.End] + "." + statement[field.Start:field.End]
		end = field.End
	}
	endLine(statement[end:])
	return Text(out.String())
}
