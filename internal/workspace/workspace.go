// Package workspace gathers what generate, check, validate and review act on: some
// specs, or the jobs of a project, read and validated.
package workspace

import (
	"errors"
	"io/fs"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/output"
	"github.com/panelgen/panelgen/internal/output/render"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/spec/project"
	"github.com/panelgen/panelgen/internal/target"
)

// Workspace is validated jobs.
type Workspace struct {
	Files   fs.FS         // holds the specs
	Project *project.File // nil for specs that are named directly
	Jobs    []*Job

	paths    []string // that name the specs, if there is no project
	options  Options
	findings []diag.Finding // of the project file
}

// Job is a job to render, with all of its panels. Only the valid ones are among its Specs.
type Job struct {
	render.Job
	Panels []*load.Panel

	validator *rules.Validator
}

// Load reads the specs that the paths name, as one job. A fault in a spec is a
// finding; the error is for bad options and unreadable files.
func Load(files fs.FS, paths []string, options Options) (*Workspace, error) {
	if options.BuildDir != "" {
		return nil, errors.New("a build folder is for a project; for specs that are named directly, choose the output folder, as with -o")
	}
	job, err := options.newJob()
	if err != nil {
		return nil, err
	}
	job.Settings.Templates, err = target.LoadTemplates(options.Templates)
	if err != nil {
		return nil, err
	}
	if len(paths) == 0 {
		return nil, errors.New("no spec is named")
	}
	if err := job.read(files, paths, options.step("reading")); err != nil {
		return nil, err
	}
	return &Workspace{Files: files, Jobs: []*Job{job}, paths: paths, options: options}, nil
}

func (j *Job) read(files fs.FS, paths []string, progress func(done, total int)) (err error) {
	j.Panels, err = load.SpecsFS(files, paths, j.validator, progress)
	if err != nil {
		return err
	}
	j.Specs = nil
	for _, p := range j.Panels {
		if spec := specOf(p); spec != nil {
			j.Specs = append(j.Specs, spec)
		}
	}
	return nil
}

// specOf returns nil for an invalid panel.
func specOf(p *load.Panel) *render.Spec {
	if p.Panel == nil || !p.Valid() {
		return nil
	}
	return &render.Spec{Path: p.Path, Input: *p.Input()}
}

func (j *Job) valid() bool { return len(j.Specs) == len(j.Panels) }

// loadOne reads a spec that is not the job's, under the job's rules.
func (j *Job) loadOne(files fs.FS, path string) *render.Spec {
	panels, err := load.SpecsFS(files, []string{path}, j.validator, nil)
	if err != nil {
		return nil
	}
	return specOf(panels[0])
}

// Findings returns those of the project file, and then those of the specs. It leaves
// out repeats, since boards have the findings of their panel.
func (w *Workspace) Findings() []diag.Finding {
	findings := slices.Clone(w.findings)
	seen := map[diag.Finding]bool{}
	for _, job := range w.Jobs {
		for _, p := range job.Panels {
			for _, f := range p.Findings {
				if !seen[f] {
					seen[f] = true
					findings = append(findings, f)
				}
			}
		}
	}
	return findings
}

// Valid reports whether no finding is an error.
func (w *Workspace) Valid() bool {
	hasInvalidSpec := slices.ContainsFunc(w.Jobs, func(j *Job) bool { return !j.valid() })
	return !hasInvalidSpec && !diag.Reaches(w.findings, diag.Error)
}

// RenderJobs returns the jobs with their valid specs.
func (w *Workspace) RenderJobs() (jobs []*render.Job) {
	for _, job := range w.Jobs {
		jobs = append(jobs, &job.Job)
	}
	return jobs
}

// Render returns every file, sorted by path, and those that are left out.
func (w *Workspace) Render() ([]render.File, []target.Omission, error) {
	if !w.Valid() {
		return nil, nil, output.ErrInvalid
	}
	return render.All(w.RenderJobs(), w.options.step("rendering"))
}

// Run returns the run that fills a folder. A project has its own, and ignores dir.
// The error is output.ErrInvalid.
func (w *Workspace) Run(dir string) (*output.Run, error) {
	if !w.Valid() {
		return nil, output.ErrInvalid
	}
	run := &output.Run{Dir: dir, Jobs: w.RenderJobs(), Progress: w.options.Progress}
	run.Sources = output.Sources{Files: w.Files, NameOf: w.inputNamer()}
	if w.Project == nil {
		run.Sources.Load = w.Jobs[0].loadOne
		run.Sources.Validator = w.Jobs[0].validator
		return run, nil
	}
	run.Dir = w.Project.OutputDir()
	run.Project = w.Project.Path
	run.Partial = len(w.options.Targets) > 0
	return run, nil
}
