package importer

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
)

// BoardSpec writes a panel's wiring, with that of the nodes around it, as a board's spec that extends the
// panel's. It returns nil if there is none. Extends is the panel's spec, by a path relative to the board's.
func BoardSpec(path string, r *source.Result, nodes panel.Nodes, extends string) []byte {
	if r.Wiring == nil && nodes == nil {
		return nil
	}
	const lack = "wiring for the generated trees: the panel has no node of its own, or the tree no labels"
	wiring := source.Wiring{Lacks: []string{lack}}
	if r.Wiring != nil {
		wiring = *r.Wiring
	}
	wiring.Board.Nodes = nodes
	header := []string{fmt.Sprintf("The board's wiring, imported from %s.", filepath.Base(Display(path)))}
	if wiring.Lacks != nil {
		header = append(header, "Not in this spec:")
	}
	for _, lack := range wiring.Lacks {
		header = append(header, "  - "+lack)
	}
	return spec.WriteBoard(wiring.Board, wiring.Host, filepath.ToSlash(extends), header)
}

// withoutWiring returns the panel that a spec gets. What is the board's stays out, so that a board
// keeps it when its panel is swapped.
func withoutWiring(r *source.Result) *panel.Panel {
	if r.Wiring == nil {
		return r.Panel
	}
	p := *r.Panel
	p.Board = panel.Board{}
	return &p
}

// offerBoard returns the comments that end a panel's spec with its board's.
func offerBoard(path string, r *source.Result) []string {
	text := BoardSpec(path, r, nil, r.Name+".toml")
	if text == nil {
		return nil
	}
	lines := []string{"The wiring belongs in a board's spec. import --board writes this, and more for verify:", ""}
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n") {
		lines = append(lines, "  "+line)
	}
	return lines
}

// reportRotation is for the one key of a board that changes what a panel's own outputs say.
func reportRotation(path string, r *source.Result) []diag.Finding {
	if r.Wiring == nil || r.Wiring.Board.Rotation == 0 {
		return nil
	}
	place := placeOf(r, "board.rotation_deg")
	f := diag.At(place.Line, diag.Note, source.RuleLeftOut,
		"the rotation by %d degrees is the board's, so it is not in the panel's spec", r.Wiring.Board.Rotation)
	f.File = cmp.Or(place.File, Display(path))
	return []diag.Finding{f.OfPanel(r.Label).About("board.rotation_deg").WithRemedy("--board writes the board's spec")}
}
