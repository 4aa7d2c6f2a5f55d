// Package verify checks that built files would drive the panels of their specs.
//
// It compares values itself. For a device tree, the package drivers says what each driver makes of
// the node, and the package board what Linux makes of the devices around it. All report into a proof.
package verify

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/review/verify/drivers"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/catalogue"
)

// Options are the user's choices.
type Options struct {
	Sources source.Options
	// Strict makes errors of warnings, and of what could not be established.
	Strict bool
}

// Files checks built files, each given as the panels that it holds, against
// valid specs. Each file must carry a spec, and each spec must be in a file.
func Files(specs []*load.Panel, files [][]*load.Panel, options Options) (findings []diag.Finding) {
	kernel := drivers.OpenKernel(options.Sources)
	var pairs []*pair
	var unmatched []diag.Finding
	for _, panels := range files {
		findings = append(findings, unread(panels)...)
		if panels[0].Panel == nil {
			continue
		}
		matched := match(specs, newFile(panels, kernel, catalogue.Of(options.Sources)))
		for _, p := range matched {
			findings = append(findings, p.findings()...)
		}
		pairs = append(pairs, matched...)
		unmatched = append(unmatched, otherPanels(panels, matched)...)
	}
	// A file that is at fault may well be the one that was meant to have the panel.
	if !diag.Reaches(findings, diag.Error) {
		findings = append(findings, absentSpecs(specs, pairs)...)
	}
	if !diag.Reaches(findings, diag.Error) {
		findings = append(findings, summaries(pairs, options.Strict)...)
	}
	for i := range findings {
		if options.Strict && findings[i].Severity == diag.Warning {
			findings[i].Severity = diag.Error
		}
	}
	return append(findings, unmatched...)
}

// file is a built file.
type file struct {
	panels []*load.Panel
	// board is nil unless it is a device tree.
	board *board.Board
	// kernel is nil unless the user names one, and the file may be for it.
	kernel *drivers.Kernel
	// modules has the drivers among the built files.
	modules catalogue.Catalogue
}

func newFile(panels []*load.Panel, kernel *drivers.Kernel, modules catalogue.Catalogue) *file {
	f := &file{panels: panels, kernel: kernel, modules: modules}
	if node := nodeOf(panels[0]); node != nil {
		f.board = board.New(node.Tree, node.Complete)
		f.board.ForUBoot = drivers.IsForUBoot(f.board) || strings.HasPrefix(filepath.Base(panels[0].Path), "u-boot")
		if f.board.ForUBoot {
			f.kernel = nil
		}
	}
	return f
}

// nodeOf returns a panel's place in a device tree, or nil.
func nodeOf(built *load.Panel) *source.Node {
	if built.Source == nil {
		return nil
	}
	return built.Source.Node
}

// otherPanels lists the panels in use that are in no pair.
func otherPanels(panels []*load.Panel, pairs []*pair) (notes []diag.Finding) {
	for _, built := range panels {
		if built.Unused() == "" && !slices.ContainsFunc(pairs, func(p *pair) bool { return p.built == built }) {
			note := diag.At(0, diag.Note, proof.RuleNotCompared, "%s was matched with no spec, and so not compared",
				cmp.Or(built.Label, "this panel"))
			notes = append(notes, placed(note, built))
		}
	}
	return notes
}

func absentSpecs(specs []*load.Panel, pairs []*pair) (findings []diag.Finding) {
	for _, s := range specs {
		if !slices.ContainsFunc(pairs, func(p *pair) bool { return p.spec == s }) {
			f := diag.At(1, diag.Error, proof.RuleAbsent, "none of the built files has this panel")
			f.Position = diag.Position{File: s.Path, Line: 1, Col: 1}
			findings = append(findings, f.WithRemedy("build them again, or name the file that has it"))
		}
	}
	return findings
}

// placed completes the position of a finding about a built panel.
func placed(f diag.Finding, built *load.Panel) diag.Finding {
	if f.File == "" && f.Line == 0 && built.Source != nil {
		f.Line = built.Source.Line
	}
	f.File = cmp.Or(f.File, built.Display())
	return f.OfPanel(built.Label)
}
