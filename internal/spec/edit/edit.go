// Package edit changes the text of a spec a statement at a time. It keeps every
// other line, with its comments, where it is. An inline table that must change becomes dotted keys.
package edit

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/spec"
)

// Text is a spec that is valid TOML, with a line feed after each line.
type Text string

// tableOrder is that of a spec which panelgen writes. A table that is not listed comes last.
var tableOrder = []string{
	"panel", "interface", "timing", "mode", "supply", "power", "backlight", "color", "connector",
	"dsi", "spi", "host", "board", "edid", "allow",
}

func rank(path string) int {
	top, _, _ := strings.Cut(path, ".")
	if i := slices.Index(tableOrder, top); i >= 0 {
		return i
	}
	return len(tableOrder)
}

// Under reports whether a dotted path is a table's or a key's own, or lies within it.
func Under(path, parent string) bool { return path == parent || strings.HasPrefix(path, parent+".") }

// Statements lists the text's statements.
func (t Text) Statements() []spec.Statement { return spec.Statements(string(t)) }

// Lines returns the lines of a statement.
func (t Text) Lines(s spec.Statement) string { return string(t[s.Start:s.End]) }

func (t Text) insert(at int, lines string) Text { return t[:at] + Text(lines) + t[at:] }

// endOf returns where a table's last statement ends. If the table has no header and is made of
// dotted keys, prefix is what those start with.
func (t Text) endOf(table string) (end int, prefix string, found bool) {
	for _, s := range slices.Backward(t.Statements()) {
		if s.Table == table {
			return s.End, "", true
		}
		if !s.Header && !Under(s.Table, table) && Under(s.Path, table) {
			return s.End, prefixOf(table, s), true
		}
	}
	return 0, "", false
}

// prefixOf returns what a key of a table starts with where it stands beside a statement.
func prefixOf(table string, s spec.Statement) string {
	return strings.TrimPrefix(table+".", s.Table+".")
}

// Add puts the lines of a key, which start with its name or with "# ", at the end of its table.
// It starts the table if need be.
func (t Text) Add(table, lines string) Text {
	t = t.open(table)
	end, prefix, found := t.endOf(table)
	if !found {
		return t.AddTables(table, "["+table+"]\n"+lines)
	}
	return t.insert(end, withPrefix(lines, prefix))
}

func withPrefix(lines, prefix string) string {
	if key, commented := strings.CutPrefix(lines, "# "); commented {
		return "# " + prefix + key
	}
	return prefix + lines
}

// AddLast is Add, but after any commented keys that end the table.
func (t Text) AddLast(table, line string) Text {
	t = t.open(table)
	end, prefix, found := t.endOf(table)
	if !found {
		return t.Add(table, line)
	}
	for {
		next, _, _ := strings.Cut(string(t[end:]), "\n")
		if !strings.HasPrefix(next, "# "+prefix) || !strings.Contains(next, " =") {
			return t.insert(end, withPrefix(line, prefix))
		}
		end += len(next) + 1
	}
}

// AddTables puts whole tables, with their headers, after the last statement that belongs before them.
func (t Text) AddTables(table, lines string) Text {
	statements := t.Statements()
	at := len(t)
	for i, s := range statements {
		endsTable := i+1 == len(statements) || statements[i+1].Header
		if endsTable && (s.Table == "" || rank(s.Table) <= rank(table)) {
			at = t.endOfParagraph(s.End)
		}
	}
	if at < len(t) && t[at] != '\n' {
		lines += "\n"
	}
	return t.insert(at, "\n"+lines)
}

// endOfParagraph passes the comment lines at an offset, unless they lead up to a header.
func (t Text) endOfParagraph(at int) int {
	end := at
	for strings.HasPrefix(string(t[end:]), "#") {
		end += strings.IndexByte(string(t[end:]), '\n') + 1
	}
	if end < len(t) && t[end] != '\n' {
		return at
	}
	return end
}

// AddHeading puts comment lines after those with which the text starts.
func (t Text) AddHeading(lines string) Text {
	if statements := t.Statements(); statements != nil {
		return t.insert(statements[0].Start, lines)
	}
	return t + Text(lines)
}

// Retire turns the statements at and under a path into comments, so that their values and remarks are not lost.
func (t Text) Retire(path string) Text {
	opened := t
	if table, _, isKey := strings.Cut(path, "."); isKey {
		opened = t.open(table)
	}
	without := opened
	for _, s := range slices.Backward(opened.Statements()) {
		if Under(s.Path, path) {
			without = without[:s.Start] + retired(opened.Lines(s)) + without[s.End:]
		}
	}
	if without == opened {
		return t
	}
	return without
}

// Replace retires a key, and puts new lines after it. A key that has no statement of its own is added to its table.
func (t Text) Replace(table, path, lines string) Text {
	t = t.open(table)
	for _, s := range t.Statements() {
		if s.Path == path && !s.Header {
			return t[:s.Start] + retired(t.Lines(s)) + Text(withPrefix(lines, prefixOf(table, s))) + t[s.End:]
		}
	}
	return t.Retire(path).Add(table, lines)
}

func retired(lines string) Text {
	var out strings.Builder
	for _, line := range strings.Split(strings.TrimSuffix(lines, "\n"), "\n") {
		out.WriteString("# was: " + line + "\n")
	}
	return Text(out.String())
}
