package spec

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
)

// Comments are the comments of a spec that panelgen writes.
type Comments struct {
	Header []string
	// Remarks end the lines of their keys, which are dotted paths such as
	// "mode.0.clock_mhz". Those of an inline table's keys share its line.
	Remarks map[string]string
	Footer  []string
}

// Write returns p as a spec, with the defaults left out.
func Write(p *panel.Panel, comments Comments) []byte {
	// A derived mode is the typical column.
	stated := slices.DeleteFunc(slices.Clone(p.Modes), func(m panel.Mode) bool { return m.Derived != nil })
	tree := treeOf(p, stated)
	w := writer{remarks: comments.Remarks}
	w.Grow(4 << 10)
	for _, line := range comments.Header {
		w.comment(line)
	}
	w.table("", "", tree)
	if len(comments.Footer) > 0 {
		w.WriteString("\n")
	}
	for _, line := range comments.Footer {
		w.comment(line)
	}
	return []byte(w.String())
}

// treeOf returns p's keys, with these modes.
func treeOf(p *panel.Panel, modes []panel.Mode) *record.Node {
	doc := documentOf(p)
	doc.Format = Format
	doc.Timing = p.Timing.AsPrinted(p.Interface.Links)
	doc.EDID = p.EDID
	if p.Interface.Type.Traits().Untimed && len(modes) > 0 {
		doc.Timing.HActive.Typ = &modes[0].H.Active
		doc.Timing.VActive.Typ = &modes[0].V.Active
		modes = nil
	}
	for _, m := range modes {
		doc.Modes = append(doc.Modes, entryOf(m, p.Interface))
	}
	tree := record.Encode(&doc, &document{Interface: panel.New().Interface, EDID: defaultEDID(p)})
	if p.StatesEDID && tree.Get("edid") == nil {
		tree.Set("edid", &record.Node{Kind: record.Table, Block: true})
	}
	keepEmpty(tree.Get("edid").Get("descriptor"))
	return tree
}

func documentOf(p *panel.Panel) document {
	doc := document{
		Panel: p.Identity, Interface: p.Interface, DSI: dsiTable{p.DSI, p.Control}, Timing: p.Timing,
		Supply: p.Supply, Power: p.Power, Backlight: p.Backlight, Color: p.Color, Connector: p.Connector,
		Host: p.Host, Board: p.Board, Allow: p.Allow,
	}
	if p.UsesSPI() {
		doc.SPI = &spiTable{p.SPI, p.Control}
		doc.DSI.Control = panel.Control{}
	}
	return doc
}

// Tables returns what p states under a spec's keys, for the whole panel. The
// modes and the EDID are not among them.
func Tables(p *panel.Panel) *record.Node {
	doc := documentOf(p)
	return record.Encode(&doc, nil)
}

// WriteMode returns one [[mode]] under a comment.
func WriteMode(m panel.Mode, comment string) []byte {
	entry := entryOf(m, panel.Interface{})
	var w writer
	w.comment(comment)
	w.WriteString("[[mode]]\n")
	w.table("mode", "mode.0", record.Encode(&entry, nil))
	return []byte(w.String())
}

// writer lays a tree out as a person would: sections, with inline tables in them.
type writer struct {
	strings.Builder
	remarks map[string]string
}

const lineWidth = 100

func (w *writer) comment(line string) {
	w.WriteString(strings.TrimRight("# "+diag.OneLine(line), " ") + "\n")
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
	line := key + " = " + inline(n)
	if n.Kind != record.List || len(line) <= lineWidth && !n.Lines {
		w.WriteString(line + remark + "\n")
		return
	}
	w.WriteString(key + " = [" + remark)
	used := lineWidth
	for i, item := range n.Items {
		text := " " + inline(item) + ","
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

func inline(n *record.Node) string { return string(appendInline(nil, n)) }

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
		return append(appendItems(append(text, "{ "...), n, ", "), " }"...)
	}
	return append(appendItems(append(text, '['), n, ", "), ']')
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
