// Package project reads panelgen.toml, which lists the jobs of a repository.
package project

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/spec"
)

// Name is the name under which a project file is found.
const Name = "panelgen.toml"

// Format is the version of the project file's format.
const Format = 1

// The rules of a project file, beside those that it shares with specs.
const (
	RulePath      = "project-path"
	RuleCollision = "project-collision"
	RuleRouting   = "project-routing"
)

// document is a project file as it is written.
type document struct {
	Format int        `key:"format,required"`
	Jobs   []jobEntry `key:"job,required,block"`
}

type jobEntry struct {
	Specs        []string          `key:"specs,required"`
	Out          string            `key:"out"`
	Targets      []string          `key:"targets"`
	GoPackage    string            `key:"go_package"`
	SPDX         string            `key:"spdx"`
	Templates    string            `key:"templates"`
	LinuxVersion string            `key:"linux_version"`
	Verify       []string          `key:"verify"`
	Files        map[string]string `key:"files,block"`
}

// Schema describes the project file as a JSON Schema.
func Schema() ([]byte, error) {
	s := record.SchemaOf[document]()
	job := s.Properties["job"].Items
	s.Properties["job"].MinItems = 1
	job.Properties["specs"].MinItems = 1
	job.Properties["targets"].Items.Enum = targetNames()
	files := record.ClosedTable()
	for _, form := range forms() {
		files.Properties[form] = &record.Schema{Type: "string"}
	}
	job.Properties["files"] = files
	return s.Document("panelgen project")
}

// File is a project file that has been read.
type File struct {
	Path string
	// Dir is the project's folder, in which all of its paths lie.
	Dir string
	// BuildDir, if set, stands in for Dir with the outputs and the files to verify.
	BuildDir string
	Jobs     []*Job
	// Findings are the faults of the file itself. With any, Jobs is empty.
	Findings []diag.Finding

	toml    *spec.TOML
	sources *finder // in Dir
}

// OutputDir returns the folder from which the outputs and the files to verify are named.
func (f *File) OutputDir() string { return cmp.Or(f.BuildDir, f.Dir) }

// Valid reports whether the file is without fault.
func (f *File) Valid() bool { return !diag.Reaches(f.Findings, diag.Error) }

// Find returns the project file in the current folder or the nearest above it, or "".
func Find() (string, error) {
	workDir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	for dir := workDir; ; dir = filepath.Dir(dir) {
		name := filepath.Join(dir, Name)
		if info, err := os.Stat(name); err == nil && info.Mode().IsRegular() {
			// A relative path reads better, but ".." leads elsewhere from a linked folder.
			near, _ := filepath.Rel(workDir, name)
			if same, err := os.Stat(near); err == nil && os.SameFile(info, same) {
				return near, nil
			}
			return name, nil
		}
		if dir == filepath.Dir(dir) {
			return "", nil
		}
	}
}

// Load reads a project file, or the one in a folder, and finds its specs. The
// error is that of reading the file; all else is a finding.
func Load(path string) (*File, error) { return LoadFS(textfile.Disk{}, path) }

// LoadFS is Load in any file system.
func LoadFS(files fs.FS, path string) (*File, error) {
	if info, err := fs.Stat(files, textfile.NameIn(files, path)); err == nil && info.IsDir() {
		path = filepath.Join(path, Name)
	}
	data, err := textfile.ReadFS(files, path, spec.MaxSize)
	if errors.Is(err, textfile.ErrTooLarge) {
		finding := diag.At(0, diag.Error, spec.RuleSyntax, "%v", err)
		finding.File = path
		return &File{Path: path, Dir: filepath.Dir(path), Findings: []diag.Finding{finding}}, nil
	}
	if err != nil {
		return nil, err
	}
	return parse(files, path, data), nil
}

func parse(files fs.FS, path string, data []byte) *File {
	f := &File{Path: path, Dir: filepath.Dir(path)}
	f.sources = newFinder(files, f.Dir)
	for i, entry := range f.decode(data) {
		f.Jobs = append(f.Jobs, f.newJob(i, entry))
	}
	diag.Sort(f.Findings)
	if !f.Valid() {
		f.Jobs = nil
	}
	return f
}

func (f *File) decode(data []byte) []jobEntry {
	toml, refusal := spec.ParseTOML(f.Path, data)
	if refusal != nil {
		f.Findings = append(f.Findings, *refusal)
		return nil
	}
	f.toml = toml
	// A later format may have other keys, so this is all that can be said of it.
	format := toml.Tree.Get("format")
	if format != nil && format.Kind == record.Number && format.Value != strconv.Itoa(Format) {
		const message = "format %s is not known; this panelgen reads format %d, so use a newer one"
		f.fail(spec.RuleBadValue, "format", message, format, Format)
		return nil
	}
	var doc document
	f.Findings = toml.Findings(record.Decode(toml.Tree, "", &doc))
	if len(f.Findings) > 0 {
		return nil
	}
	if len(doc.Jobs) == 0 {
		f.fail(spec.RuleMissingKey, "job", "the project has no job; add a [[job]] with its specs")
	}
	return doc.Jobs
}

func (f *File) fail(rule, path, format string, args ...any) {
	f.Findings = append(f.Findings, f.toml.Errorf(rule, path, format, args...))
}
