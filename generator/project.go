package generator

import (
	"github.com/panelgen/panelgen/internal/workspace"
)

// Project is the validated jobs of a project file.
type Project struct{ workspace *workspace.Workspace }

// LoadProject reads a project file, or the panelgen.toml in a folder, and the
// specs of its jobs. A fault in any of them is a finding. Options.Targets keeps
// the jobs to those targets; SPDX, GoPackage, Templates and LinuxVersion are each job's to say.
func LoadProject(path string, options Options) (*Project, error) {
	w, err := workspace.LoadProject(path, workspace.Options(options))
	if err != nil {
		return nil, err
	}
	return &Project{w}, nil
}

// Dir returns the folder to which the paths of its files are relative: Options.BuildDir,
// or else the project's.
func (p *Project) Dir() string { return p.workspace.Project.OutputDir() }

// Findings returns those of the project file, and then those of its specs.
func (p *Project) Findings() []Finding { return p.workspace.Findings() }

// Valid reports whether no finding is an [Error].
func (p *Project) Valid() bool { return p.workspace.Valid() }

// Inputs is [Set.Inputs] for all jobs, with the project file.
func (p *Project) Inputs() []string { return p.workspace.Inputs() }

// Render is [Set.Render] for all jobs.
func (p *Project) Render() ([]File, []Omission, error) { return renderAll(p.workspace) }

// Write is [Set.Write] for all jobs at once: if one fails, none is written. It
// never removes a file that it did not write.
func (p *Project) Write(options WriteOptions) (*Report, error) {
	return write(p.workspace, p.Dir(), options)
}

// Check is [Set.Check] for all jobs. It does not report the files around theirs.
func (p *Project) Check() (*Drift, error) { return check(p.workspace, p.Dir()) }
