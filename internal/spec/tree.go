package spec

import (
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
)

// Tree returns all that p states under a spec's keys, with each mode as its numbers and without the defaults.
func Tree(p *panel.Panel) *record.Node { return treeOf(p, p.Modes) }

// WriteKeys returns the keys of a table, and then the tables within it. The header is the table's own, without brackets.
func WriteKeys(header string, table *record.Node) string {
	var w writer
	w.table(header, "", table)
	return w.String()
}
