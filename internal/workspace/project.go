package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load/parallel"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/output/render"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/project"
	"github.com/panelgen/panelgen/internal/target"
)

var errJobSettings = errors.New(
	"a project's jobs have their own spdx, go_package, templates and linux_version; set them in the project file")

// LoadProject reads a project file, or the one in a folder, and the specs of its
// jobs. A fault in any of them is a finding.
func LoadProject(path string, options Options) (*Workspace, error) {
	w, err := readProject(textfile.Disk{}, path, options)
	if err != nil {
		return nil, err
	}
	if err := w.checkRoutes(); err != nil {
		return nil, err
	}
	w.claimPaths()
	diag.Sort(w.findings)
	return w, nil
}

// readProject does not look at where the outputs go. If the project file has an error, there are no jobs.
func readProject(files fs.FS, path string, options Options) (*Workspace, error) {
	if options.SPDX != "" || options.GoPackage != "" || options.Templates != "" || options.LinuxVersion != "" {
		return nil, errJobSettings
	}
	only, err := TargetsNamed(options.Targets)
	if err != nil {
		return nil, err
	}
	file, err := project.LoadFS(files, path)
	if err != nil {
		return nil, err
	}
	file.BuildDir = options.BuildDir
	w := &Workspace{Files: files, Project: file, options: options, findings: file.Findings}
	templates := map[string]*target.Templates{} // by folder, so that each is parsed once
	for _, entry := range file.Jobs {
		w.Jobs = append(w.Jobs, w.jobOf(entry, templates))
	}
	if diag.Reaches(w.findings, diag.Error) {
		w.Jobs = nil
		return w, nil
	}
	if len(options.Targets) > 0 {
		if err := w.narrow(only); err != nil {
			return nil, err
		}
	}
	return w, parallel.Each(len(w.Jobs), func(i int) error {
		return w.Jobs[i].read(files, file.Jobs[i].Specs, nil)
	}, options.step("reading"))
}

// jobOf returns a job without its panels, or nil after a finding.
func (w *Workspace) jobOf(entry *project.Job, templates map[string]*target.Templates) *Job {
	check := func(key string, err error) {
		if err != nil {
			w.findings = append(w.findings, entry.Finding(spec.RuleBadValue, key, "%v", err))
		}
	}
	if templates[entry.Templates] == nil {
		loaded, err := target.LoadTemplates(entry.Templates)
		check("templates", err)
		templates[entry.Templates] = loaded
	}
	check("spdx", checkSPDX(entry.SPDX))
	check("go_package", checkGoPackage(entry.GoPackage))
	version, err := parseLinuxVersion(entry.LinuxVersion)
	check("linux_version", err)
	if err == nil && version.Note() != "" {
		note := entry.Finding(spec.RuleBadValue, "linux_version", "%s", version.Note())
		note.Severity = diag.Note
		w.findings = append(w.findings, note)
	}
	options := Options{
		Targets: entry.Targets, SPDX: entry.SPDX, GoPackage: entry.GoPackage, LinuxVersion: entry.LinuxVersion,
		Conformance: w.options.Conformance,
	}
	job, err := options.newJob()
	if err != nil { // which is a finding by now
		return nil
	}
	job.Settings.Templates = templates[entry.Templates]
	job.Out = entry.Out
	job.Routes = entry.Files
	if entry.Out == "" && entry.Files == nil {
		job.Targets = nil // it only verifies
	}
	return job
}

// narrow keeps the jobs to some targets. It refuses to leave none, since a check would
// then pass, having compared nothing.
func (w *Workspace) narrow(only []target.Target) error {
	for _, job := range w.Jobs {
		job.Narrow(only)
	}
	if !slices.ContainsFunc(w.Jobs, func(j *Job) bool { return len(j.Targets) > 0 }) {
		const message = "no job of %s writes %s; add that to a job's targets or files"
		return fmt.Errorf(message, w.Project.Path, strings.Join(w.options.Targets, " or "))
	}
	return nil
}

func (w *Workspace) checkRoutes() error {
	problems := make([][]render.Problem, len(w.Jobs))
	err := parallel.Each(len(w.Jobs), func(i int) (err error) {
		if job := w.Jobs[i]; job.Routes != nil && job.valid() {
			problems[i], err = job.CheckRoutes()
		}
		return err
	}, nil)
	for i := range w.Jobs {
		for _, problem := range problems[i] {
			f := w.Project.Jobs[i].FindingOn(project.RuleRouting, problem.Form, "%s", problem.Message)
			f.Severity = problem.Severity
			w.findings = append(w.findings, f)
		}
	}
	return err
}

// claimPaths reports each job's first path that is taken.
func (w *Workspace) claimPaths() {
	claims := w.Project.NewClaims(w.Inputs(), w.inputNamer())
	for i, job := range w.Jobs {
		if !job.valid() {
			continue
		}
		for name, form := range job.Paths() {
			if f := claims.Claim(w.Project.Jobs[i], form, name); f != nil {
				w.findings = append(w.findings, *f)
				break
			}
		}
	}
}
