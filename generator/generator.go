// Package generator turns panel specs into EDIDs, Go, C, Linux and U-Boot files.
// It is what the panelgen command runs.
//
// [Load] and [LoadFS] read and validate specs. The [Set] that they return reports
// its findings and its panels, and renders the files in memory, writes them, or
// checks a folder against them. [LoadProject] does the same for the jobs of a
// panelgen.toml, and [Import] writes specs from what other tools have.
package generator

import (
	"io/fs"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/output"
	"github.com/panelgen/panelgen/internal/workspace"
)

// Finding is one thing that is wrong with a spec, or worth knowing about it. Its
// fields are File, Line, Col, Severity, Rule and Message, and it prints as
// "file:line:col: severity: message [rule]".
type Finding = diag.Finding

// Severity says what a finding stops.
type Severity = diag.Severity

// The severities, in rising order. Only an Error stops generation.
const (
	Note    = diag.Note
	Warning = diag.Warning
	Error   = diag.Error
)

// ErrInvalid is returned in place of any output if a finding is an [Error]. It
// is wrapped by the error for a spec that collides with another of its folder.
var ErrInvalid = output.ErrInvalid

// Set is a set of validated specs.
type Set struct{ workspace *workspace.Workspace }

// Load reads the specs that the paths name: files, or folders of .toml files. A
// fault in a spec is a finding; the error is for bad options and unreadable files.
func Load(paths []string, options Options) (*Set, error) {
	return LoadFS(textfile.Disk{}, paths, options)
}

// LoadFS is [Load] for specs in a file system, such as an [embed.FS]. The specs
// that they extend are read from it too, but Options.Templates stays a folder on disk.
func LoadFS(fsys fs.FS, paths []string, options Options) (*Set, error) {
	w, err := workspace.Load(fsys, paths, workspace.Options(options))
	if err != nil {
		return nil, err
	}
	return &Set{w}, nil
}

// Findings returns what the specs do not accept under [allow], as far as it
// matters to the chosen targets.
func (s *Set) Findings() []Finding { return s.workspace.Findings() }

// Valid reports whether no finding is an [Error].
func (s *Set) Valid() bool { return s.workspace.Valid() }

// Inputs returns the paths of the files that were read: the specs, those that they
// extend, and the templates of Options.Templates.
func (s *Set) Inputs() []string { return s.workspace.Inputs() }
