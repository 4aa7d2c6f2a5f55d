package spec

import (
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/record"
)

// WriteBoard returns a spec that only adds a board's wiring to the spec that it extends.
func WriteBoard(board panel.Board, host timing.Host, extends string, header []string) []byte {
	doc := document{Format: Format, Extends: extends, Host: host, Board: board}
	var w writer
	for _, line := range header {
		w.comment(line)
	}
	w.table("", "", record.Encode(&doc, &document{}))
	return []byte(w.String())
}
