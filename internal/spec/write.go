package spec

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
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
	w.comment(comments.Header...)
	w.table("", "", tree)
	if len(comments.Footer) > 0 {
		w.WriteString("\n")
	}
	w.comment(comments.Footer...)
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

// WriteKeys returns the keys of a table, and then the tables within it.
// The header is the table's own, without brackets.
func WriteKeys(header string, table *record.Node) string {
	var w writer
	w.table(header, "", table)
	return w.String()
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

// WriteBoard returns a spec that only adds a board's wiring to the spec that it extends.
func WriteBoard(board panel.Board, host timing.Host, extends string, header []string) []byte {
	doc := document{Format: Format, Extends: extends, Host: host, Board: board}
	var w writer
	w.comment(header...)
	w.table("", "", record.Encode(&doc, &document{}))
	return []byte(w.String())
}
