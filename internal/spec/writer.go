package spec

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/record"
)

// writer lays a tree out as a person would: sections, with inline tables in them.
type writer struct {
	strings.Builder
	remarks map[string]string
}

const lineWidth = 100

func (w *writer) comment(lines ...string) {
	for _, line := range lines {
		w.WriteString(strings.TrimRight("# "+diag.OneLine(line), " ") + "\n")
	}
}

// table writes a table. Its header has no list indexes, and its path has them.
func (w *writer) table(header, path string, n *record.Node) {
	for i, key := range n.Keys {
		if item := n.Items[i]; !item.Block {
			w.pair(key, record.Join(path, key), item)
		}
	}
	for i, key := range n.Keys {
		item := n.Items[i]
		header, path := record.Join(header, key), record.Join(path, key)
		switch {
		case !item.Block:
		case item.Kind == record.Table:
			w.WriteString("\n[" + header + "]" + w.remark(path, nil) + "\n")
			w.table(header, path, item)
		default:
			for j, element := range item.Items {
				w.WriteString("\n[[" + header + "]]" + w.remark(record.Index(path, j), nil) + "\n")
				w.table(header, record.Index(path, j), element)
			}
		}
	}
}

// remark returns the comment for a line that holds a path and these keys under it.
func (w *writer) remark(path string, keys []string) string {
	if len(w.remarks) == 0 {
		return ""
	}
	var parts []string
	for _, key := range append([]string{""}, keys...) {
		if text := w.remarks[record.Join(path, key)]; text != "" && !slices.Contains(parts, text) {
			parts = append(parts, text)
		}
	}
	if parts == nil {
		return ""
	}
	return "  # " + diag.OneLine(strings.Join(parts, "; "))
}

func (w *writer) pair(key, path string, n *record.Node) {
	remark := w.remark(path, n.Keys)
	key = quoteKey(key)
	line := key + " = " + Inline(n)
	if n.Kind != record.List || len(line) <= lineWidth && !n.Lines {
		w.WriteString(line + remark + "\n")
		return
	}
	w.WriteString(key + " = [" + remark)
	used := lineWidth
	for i, item := range n.Items {
		text := " " + Inline(item) + ","
		if n.Lines {
			text += w.remark(record.Index(path, i), nil)
		}
		used += len(text)
		if used > lineWidth || n.Lines || item.Kind == record.Table {
			w.WriteString("\n ")
			used = 1 + len(text)
		}
		w.WriteString(text)
	}
	w.WriteString("\n]\n")
}

// Inline writes a value as it stands after the equals sign of a key.
func Inline(n *record.Node) string { return string(appendInline(nil, n)) }

func appendInline(text []byte, n *record.Node) []byte {
	switch n.Kind {
	case record.Text:
		return append(text, quote(n.Value)...)
	case record.Number, record.Bool:
		return append(text, n.Value...)
	case record.Table:
		if len(n.Items) == 0 {
			return append(text, "{}"...)
		}
		text = append(text, "{ "...)
		text = appendItems(text, n, ", ")
		return append(text, " }"...)
	}
	text = append(text, '[')
	text = appendItems(text, n, ", ")
	return append(text, ']')
}

// appendItems writes the items of a list, or those of a table with their keys.
func appendItems(text []byte, n *record.Node, separator string) []byte {
	for i, item := range n.Items {
		if i > 0 {
			text = append(text, separator...)
		}
		if n.Kind == record.Table {
			text = append(text, quoteKey(n.Keys[i])...)
			text = append(text, " = "...)
		}
		text = appendInline(text, item)
	}
	return text
}

// quoteKey quotes a key that TOML does not take bare, such as a node's path.
func quoteKey(key string) string {
	isBare := func(r rune) bool {
		return r == '_' || r == '-' || r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r))
	}
	if key != "" && strings.TrimFunc(key, isBare) == "" {
		return key
	}
	return quote(key)
}

// quote writes a TOML basic string, whose escapes are not quite Go's.
func quote(s string) string {
	out := append(make([]byte, 0, len(s)+2), '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			out = append(out, '\\', byte(r))
		case unicode.IsPrint(r):
			out = append(out, string(r)...)
		default:
			out = fmt.Appendf(out, `\U%08X`, r)
		}
	}
	return string(append(out, '"'))
}
