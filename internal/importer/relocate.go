package importer

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/patch"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
)

// relocate moves the positions of a patched file, which exists only in memory, to the patch or
// the file of the base that has each line.
func (s *series) relocate(member *File) {
	locate := func(file string, line int) (string, int) { return s.locate(cmp.Or(file, member.Path), line) }
	for _, findings := range append([][]diag.Finding{member.Findings}, member.own...) {
		for i := range findings {
			f := &findings[i]
			f.File, f.Line = locate(f.File, f.Line)
		}
	}
	moved := map[*tree.Tree]bool{}
	for i := range member.Results {
		r := &member.Results[i]
		relocateResult(r, locate)
		if r.Surroundings != nil {
			r.Surroundings.Locate = locate
		}
		if r.Node != nil && !moved[r.Node.Tree] {
			moved[r.Node.Tree] = true
			relocateTree(r.Node.Tree, locate)
		}
	}
}

// relocateTree is for verify, which reports any node on the way to a panel.
func relocateTree(t *tree.Tree, locate locator) {
	move := func(at *tree.Position) { at.File, at.Line = locate(at.File, at.Line) }
	for i := range t.Unopened {
		move(&t.Unopened[i].Position)
	}
	for n := range t.Top.All() {
		move(&n.Position)
		for _, p := range n.Properties {
			move(&p.Position)
		}
		for i := range n.Flaws {
			move(&n.Flaws[i].Position)
		}
	}
}

// locator turns a line of an imported file or of its includes into one that a user can open.
type locator func(file string, line int) (string, int)

func relocateResult(r *source.Result, locate locator) {
	file, line := locate("", r.Line)
	r.Line = line
	if file != "" {
		r.Line = 0
	}
	r.Places = maps.Clone(r.Places)
	for key, place := range r.Places {
		place.File, place.Line = locate(place.File, place.Line)
		r.Places[key] = place
	}
	r.Controller = slices.Clone(r.Controller)
	for i := range r.Controller {
		setting := &r.Controller[i]
		setting.File, setting.Line = locate(setting.File, setting.Line)
	}
	account, _ := r.Account()
	account.Unread = slices.Clone(account.Unread)
	for i := range account.Unread {
		account.Unread[i].Lines = relocateLines(account.Unread[i].Lines, locate)
	}
	r.Close(account)
}

func relocateLines(runs []source.Lines, locate locator) (moved []source.Lines) {
	for _, run := range runs {
		for line := run.First; line <= run.Last; line++ {
			file, line := locate(run.File, line)
			moved = source.WithLine(moved, file, line)
		}
	}
	return moved
}

// locate returns where a line of the patched tree comes from. The file is empty for the series' own path.
func (s *series) locate(name string, line int) (string, int) {
	if path, ok := (mounts{options: s.options}).outside(name); ok {
		return path, line
	}
	edits := s.tree.Edits(name)
	if edits == nil {
		return s.fileOf(patch.Origin{File: name, Base: true}), line
	}
	if _, asked := s.files[name]; !asked {
		s.files[name], _ = s.tree.File(name)
	}
	origin := edits[len(edits)-1].Origin
	if file := s.files[name]; file != nil && line > 0 && line <= len(file.Origins) {
		origin = file.Origins[line-1]
	}
	return s.fileOf(origin), origin.Line
}

func (s *series) fileOf(origin patch.Origin) string {
	switch {
	case origin.Base:
		return filepath.Join(s.options.Linux, origin.File)
	case origin.File == s.path:
		return ""
	}
	return origin.File
}
