// Package load reads a panel from a file and validates it.
package load

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/load/parallel"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/target"
)

// Panel is a panel as one file gives it.
type Panel struct {
	// Panel is nil if the file does not amount to one.
	*panel.Panel
	Path     string
	Parents  []string // the paths of the specs that it extends, the nearest first
	Label    string   // tells it from the other panels of an imported file
	Scope    panel.Scope
	Source   *source.Result // nil for a spec
	Bytes    []byte         // the EDID, if it can be encoded
	NoEDID   string         // why it cannot
	Findings []diag.Finding
	Accepted []diag.Finding
}

// IsSpec reports whether the panel comes from a spec, and not from an importable file.
func (p *Panel) IsSpec() bool { return p.Scope == panel.HasAll }

// Understood reports whether all of the file was understood, whatever rules the panel breaks.
func (p *Panel) Understood() bool {
	return p.Comparable() && !slices.ContainsFunc(p.Findings, source.RefusesSequence)
}

// Comparable is Understood, but for a DSI sequence that was refused.
func (p *Panel) Comparable() bool {
	return p.Panel != nil && !slices.ContainsFunc(p.Findings, func(f diag.Finding) bool {
		unsettled := f.Rule == source.RuleUnsettled && !source.RefusesSequence(f)
		return unsettled || f.Rule == spec.RuleUnknownKey || f.Rule == source.RuleUnreadable
	})
}

// Valid reports whether the panel is no spec with errors. The defects of another file are facts about it.
func (p *Panel) Valid() bool { return !p.IsSpec() || !diag.Reaches(p.Findings, diag.Error) }

// Display returns the panel's path as messages give it.
func (p *Panel) Display() string { return importer.Display(p.Path) }

// Side returns the panel as a comparison takes it.
func (p *Panel) Side() compare.Side {
	return compare.Side{Panel: p.Panel, Scope: p.Scope, Source: p.Source}
}

// Input returns the panel as the targets take it.
func (p *Panel) Input() *target.Input {
	return &target.Input{
		Panel: p.Panel, Source: filepath.Base(p.Path), Names: panel.NamesOf(p.Name),
		Bytes: p.Bytes, NoEDID: p.NoEDID, Accepted: p.Accepted,
	}
}

// Spec reads one spec. The error is that of reading the file.
func Spec(path string, v *rules.Validator) (*Panel, error) {
	s, err := spec.Load(path)
	if err != nil {
		return nil, err
	}
	return validate(path, s, v, s.Locate), nil
}

// validate applies the rules. It places the accepted findings with locateAccepted.
func validate(path string, s *spec.Spec, v *rules.Validator, locateAccepted rules.Locator) *Panel {
	p := &Panel{Panel: s.Panel, Path: path, Parents: s.Parents(), Scope: panel.HasAll}
	if s.Panel != nil {
		encoded := p.Encode()
		p.Bytes = slices.Clone(encoded.Bytes) // without the encoder's spare room
		p.NoEDID = encoded.Obstacle()
		faults := v.Check(s.Panel, encoded)
		p.Findings, p.Accepted = v.ApplyAllow(faults, p.Allow, locateAccepted)
		if p.Findings != nil {
			p.Findings, _ = v.ApplyAllow(faults, p.Allow, s.Locate)
		}
		p.Findings = append(p.Findings, rules.CheckAllow(p.Allow, p.Accepted, s.Locate)...)
		// Specs may reach one parent by different paths.
		if abs, err := filepath.Abs(p.NamedIn); err == nil {
			p.NamedIn = abs
		}
	}
	p.Findings = append(p.Findings, s.Findings...)
	diag.Sort(p.Findings)
	return p
}

// Specs reads the specs that the paths name, and checks them against each
// other. They come sorted by name, whatever the order of the paths.
func Specs(paths []string, v *rules.Validator, progress func(done, total int)) ([]*Panel, error) {
	return SpecsFS(textfile.Disk{}, paths, v, progress)
}

// SpecsFS is Specs in any file system.
func SpecsFS(disk fs.FS, paths []string, v *rules.Validator, progress func(done, total int)) ([]*Panel, error) {
	files, err := specFiles(disk, paths)
	if err != nil {
		return nil, err
	}
	panels := make([]*Panel, len(files))
	err = parallel.Each(len(files), func(i int) error {
		s, err := spec.LoadFS(disk, files[i])
		if err == nil {
			// No output has the line of an accepted finding.
			panels[i] = validate(files[i], s, v, s.LocateFile)
		}
		return err
	}, progress)
	if err != nil {
		return nil, err
	}
	return panels, collide(disk, panels, v)
}

func collide(disk fs.FS, panels []*Panel, v *rules.Validator) error {
	panels = slices.DeleteFunc(slices.Clone(panels), func(p *Panel) bool { return p.Panel == nil })
	members := make([]rules.Member, len(panels))
	for i, p := range panels {
		members[i] = rules.Member{Path: p.Path, Panel: p.Panel}
	}
	for i, faults := range v.Collisions(members) {
		if len(faults) == 0 {
			continue
		}
		// Keeping every spec's positions for this rare case would double the memory.
		p := panels[i]
		s, err := spec.LoadFS(disk, p.Path)
		if err != nil {
			return err
		}
		findings, accepted := v.ApplyAllow(faults, p.Allow, s.Locate)
		p.Findings = append(p.Findings, findings...)
		p.Accepted = append(p.Accepted, accepted...)
		diag.Sort(p.Findings)
	}
	return nil
}

func specFiles(disk fs.FS, paths []string) (files []string, err error) {
	for _, path := range paths {
		found, err := SpecsIn(disk, path)
		if err != nil {
			return nil, err
		}
		files = append(files, found...)
	}
	if len(paths) > 1 {
		seen := map[string]bool{}
		files = slices.DeleteFunc(files, func(file string) bool {
			abs, err := filepath.Abs(file)
			repeated := err == nil && seen[abs]
			seen[abs] = true
			return repeated
		})
	}
	slices.SortStableFunc(files, func(a, b string) int { return strings.Compare(spec.NameOf(a), spec.NameOf(b)) })
	return files, nil
}

// SpecsIn returns the spec that a path names, or those in a folder. It leaves out
// sub-folders, so that they can hold specs that others extend.
func SpecsIn(disk fs.FS, path string) (files []string, err error) {
	info, err := fs.Stat(disk, textfile.NameIn(disk, path))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s: %w; name a spec or a folder of specs, or start one with panelgen init", path, fs.ErrNotExist)
	case err != nil:
		return nil, err
	case !info.IsDir():
		return []string{path}, nil
	}
	entries, err := fs.ReadDir(disk, textfile.NameIn(disk, path))
	if err != nil {
		return nil, err
	}
	for _, e := range entries {
		name := e.Name()
		if spec.HasExtension(name) && name[0] != '.' && textfile.MayBeFile(disk, path, e) {
			files = append(files, filepath.Join(path, name))
		}
	}
	if files == nil {
		return nil, fmt.Errorf("%s holds no .toml file; name another folder, or start a spec with panelgen init", path)
	}
	return files, nil
}
