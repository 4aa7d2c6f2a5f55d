// Package render runs the targets on valid specs, and gives each file its path.
// It touches no disk.
package render

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/load/parallel"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
)

// TableSource is what a table's header names in place of a spec.
const TableSource = "the panel specs"

// IsTable reports whether a form covers all specs, as "panels.h" does.
func IsTable(form string) bool { return !strings.Contains(form, rules.Placeholder) }

// Spec is a valid spec.
type Spec struct {
	Path  string
	Input target.Input
}

// Job is some specs, with what to make of them.
type Job struct {
	Specs    []*Spec
	Targets  []target.Target
	Settings target.Settings
	// Out is the folder of the targets' folders, within the run's.
	Out string
	// Routes, if set, are the only forms to write, each with its place.
	Routes map[string]string
}

// File is a generated file.
type File struct {
	Path string // from the run's folder, with slashes
	Name string // the path that its target gave it
	Data []byte
}

// Batch is the files of one spec, or the tables of a job.
type Batch struct {
	Job     *Job
	Spec    *Spec // nil for the tables
	Files   []File
	Omitted []target.Omission
}

// Rows gives, by target, the panels of a table that lists more than its job's.
type Rows map[string][]*target.Input

// All returns every file, sorted by path, and those that are left out. Progress may be nil.
func All(jobs []*Job, progress func(done, total int)) ([]File, []target.Omission, error) {
	var mu sync.Mutex
	var files []File
	omitted, err := Each(jobs, nil, progress, func(b Batch) error {
		mu.Lock()
		defer mu.Unlock()
		files = append(files, b.Files...)
		return nil
	})
	slices.SortFunc(files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	return files, omitted, err
}

// Each hands each batch to emit as soon as it is made, so that memory does not grow
// with the output. The calls may be concurrent. It returns the files that are left out.
func Each(jobs []*Job, rows Rows, progress func(done, total int), emit func(Batch) error) ([]target.Omission, error) {
	type task struct {
		layout *layout
		spec   *Spec
	}
	var tasks []task
	for _, job := range jobs {
		layout := job.layout()
		for _, spec := range job.subjects() {
			tasks = append(tasks, task{layout, spec})
		}
	}
	omitted := make([][]target.Omission, len(tasks))
	err := parallel.Each(len(tasks), func(i int) error {
		layout := tasks[i].layout
		spec := tasks[i].spec
		out, _, err := layout.render(spec, rows)
		if err != nil {
			return err
		}
		batch := layout.place(spec, out)
		omitted[i] = batch.Omitted
		return emit(batch)
	}, progress)
	return slices.Concat(omitted...), err
}

// subjects returns nil, which stands for the tables, and then the specs. The
// tables come first since they take longest.
func (j *Job) subjects() []*Spec { return append([]*Spec{nil}, j.Specs...) }

// One returns what a single target makes of a spec, or its tables for nil, with
// the job's settings. The job must have no routes.
func (j *Job) One(spec *Spec, t target.Target) (Batch, error) {
	narrowed := *j
	narrowed.Targets = []target.Target{t}
	layout := narrowed.layout()
	out, _, err := layout.render(spec, nil)
	if err != nil {
		return Batch{}, err
	}
	return layout.place(spec, out), nil
}

// Inputs returns the job's panels as a table takes them.
func (j *Job) Inputs() []*target.Input {
	inputs := make([]*target.Input, len(j.Specs))
	for i, spec := range j.Specs {
		inputs[i] = spec.input()
	}
	return inputs
}

// input returns a copy, so that what the targets cache in it does not outlive their work.
func (s *Spec) input() *target.Input {
	in := s.Input
	return &in
}

// render runs the targets on a spec, or on all for nil. The problems are the
// references to files that the routes leave out.
func (l *layout) render(spec *Spec, rows Rows) (*target.Output, []Problem, error) {
	out := &target.Output{Settings: &l.Settings}
	var problems []Problem
	locate := func(from, to string, required bool) string {
		way, problem := l.wayBetween(from, to, required)
		if problem != nil {
			problems = append(problems, *problem)
		}
		return way
	}
	if l.Routes != nil && !l.respells {
		out.Locate = locate
	}
	if spec == nil {
		l.renderTables(out, rows)
	} else {
		l.renderPanel(out, spec.input())
	}
	if out.Err != nil {
		return nil, nil, fmt.Errorf("%s: %w", out.Source, out.Err)
	}
	if l.respells {
		respell(out, l.generatedTest(spec, out), locate)
	}
	return out, problems, nil
}

func (j *Job) renderPanel(out *target.Output, in *target.Input) {
	out.Source = in.Source
	for _, t := range j.Targets {
		out.Folder = t.Name
		t.Panel(out, in)
	}
}

func (j *Job) renderTables(out *target.Output, rows Rows) {
	out.Source = TableSource
	for _, t := range j.Targets {
		if t.Table == nil {
			continue
		}
		listed, ok := rows[t.Name]
		if !ok {
			listed = j.Inputs()
		}
		out.Folder = t.Name
		t.Table(out, listed)
	}
}

// place gives the files their paths, and drops those that have none.
func (l *layout) place(spec *Spec, out *target.Output) Batch {
	batch := Batch{Job: l.Job, Spec: spec, Files: make([]File, 0, len(out.Files))}
	for _, f := range out.Files {
		if place := l.pathOf(f.Path); place != "" {
			batch.Files = append(batch.Files, File{Path: place, Name: f.Path, Data: f.Data})
		}
	}
	for _, left := range out.Omitted {
		if place := l.pathOf(left.Path); place != "" {
			batch.Omitted = append(batch.Omitted, target.Omission{Path: place, Reason: left.Reason})
		}
	}
	return batch
}

// pathOf returns where the file with a target's name goes, or "" if the routes leave it out.
func (l *layout) pathOf(name string) string {
	if l.Routes == nil {
		return path.Join(l.Out, name)
	}
	return l.placeOf(l.slots[name])
}
