package render

import (
	"fmt"
	"iter"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load/parallel"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
)

// Problem is what is wrong with the routing of one form, such as "linux/NAME.dtsi".
type Problem struct {
	Form     string
	Severity diag.Severity
	Message  string
}

func problemOf(form string, severity diag.Severity, format string, args ...any) Problem {
	return Problem{form, severity, fmt.Sprintf(format, args...)}
}

// slot is a file that a job may write.
type slot struct {
	name string // the path that its target gives it
	form string
	stem string // what stands for NAME
	spec *Spec  // nil for a table
}

func (j *Job) allSlots() iter.Seq[slot] {
	return func(yield func(slot) bool) {
		for _, t := range j.Targets {
			for _, spec := range j.subjects() {
				for _, s := range slotsOf(&t, spec) {
					if !yield(s) {
						return
					}
				}
			}
		}
	}
}

// slotsOf returns a target's files for a spec, or its tables for nil.
func slotsOf(t *target.Target, spec *Spec) (slots []slot) {
	for _, form := range t.Files {
		s := slot{form: t.Name + "/" + form, spec: spec}
		switch {
		case IsTable(form) != (spec == nil):
			continue
		case spec == nil:
			s.name = s.form
		default:
			s.name = t.PathFor(form, &spec.Input)
			s.stem = path.Base(t.PathFor(rules.Placeholder, &spec.Input))
		}
		slots = append(slots, s)
	}
	return slots
}

// Paths yields each path that the job may write, with its form.
func (j *Job) Paths() iter.Seq2[string, string] {
	return func(yield func(name, form string) bool) {
		for s := range j.allSlots() {
			place := j.placeOf(s)
			if place != "" && !yield(place, s.form) {
				return
			}
		}
	}
}

// placeOf returns where a file goes, or "" if the job's routes leave it out.
func (j *Job) placeOf(s slot) string {
	if j.Routes == nil {
		return path.Join(j.Out, s.name)
	}
	return strings.ReplaceAll(j.Routes[s.form], rules.Placeholder, s.stem)
}

// layout is a job that can tell where each of its files goes.
type layout struct {
	*Job
	slots map[string]slot // by name; nil without routes
	// respells is set if there are routes and a user's templates.
	respells bool
}

// locator gives the path by which one generated file refers to another.
type locator func(from, to string, required bool) string

func (j *Job) layout() *layout {
	l := &layout{Job: j}
	if j.Routes != nil {
		l.respells = j.Settings.Templates.Replaced() != nil
		l.slots = map[string]slot{}
		for s := range j.allSlots() {
			l.slots[s.name] = s
		}
	}
	return l
}

// wayBetween returns the relative path between the places of two files. If either has
// no place, it is the one between their names.
func (l *layout) wayBetween(from, to string, required bool) (string, *Problem) {
	start, end := l.pathOf(from), l.pathOf(to)
	switch {
	case start == "":
		return relative(from, to), nil
	case end != "":
		return relative(start, end), nil
	}
	severity := diag.Note // a page without its pictures is still of use
	if required {
		severity = diag.Error
	}
	form, other := l.slots[from].form, l.slots[to].form
	problem := problemOf(form, severity, "%s refers to %s, which the job does not write; route that too", form, other)
	return relative(from, to), &problem
}

func relative(from, to string) string {
	way, _ := filepath.Rel(filepath.FromSlash(path.Dir(from)), filepath.FromSlash(to)) // both are within the run's folder
	return filepath.ToSlash(way)
}

// trial is what rendering one subject shows of a job's routes.
type trial struct {
	spec     *Spec
	forms    []string // that it gives
	omitted  []target.Omission
	problems []Problem
}

// CheckRoutes tries a job that has Routes. The error is that of a template.
func (j *Job) CheckRoutes() ([]Problem, error) {
	l := j.layout()
	subjects := j.subjects()
	trials := make([]trial, len(subjects))
	err := parallel.Each(len(subjects), func(i int) error {
		out, problems, err := l.render(subjects[i], nil)
		if err != nil {
			return err
		}
		trials[i] = trial{spec: subjects[i], omitted: out.Omitted, problems: problems}
		for _, f := range out.Files {
			trials[i].forms = append(trials[i].forms, l.slots[f.Path].form)
		}
		return nil
	}, nil)
	if err != nil {
		return nil, err
	}
	var problems []Problem
	seen := map[Problem]bool{} // the files of one form often share a problem
	for _, t := range trials {
		for _, problem := range t.problems {
			if !seen[problem] {
				seen[problem] = true
				problems = append(problems, problem)
			}
		}
	}
	return slices.Concat(problems, l.unfilledForms(trials), j.splitGoPackage()), nil
}

// unfilledForms reports the routed forms that some specs, or all, do not give.
func (l *layout) unfilledForms(trials []trial) (problems []Problem) {
	filled := map[string]bool{}
	for _, t := range trials {
		for _, form := range t.forms {
			filled[form] = true
		}
	}
	reasons := map[string]string{}
	for _, t := range trials {
		for _, left := range t.omitted {
			form := l.slots[left.Path].form
			reasons[form] = ": " + left.Reason
			if l.Routes[form] != "" && filled[form] && t.spec != nil {
				note := problemOf(form, diag.Note, "%s is left out for %s: %s", form, t.spec.Path, left.Reason)
				problems = append(problems, note)
			}
		}
	}
	for _, form := range slices.Sorted(maps.Keys(l.Routes)) {
		if !filled[form] {
			const message = "no spec of the job gives %s%s; complete the spec, or route another form"
			problems = append(problems, problemOf(form, diag.Error, message, form, reasons[form]))
		}
	}
	return problems
}

// splitGoPackage reports Go files that lie apart, since they name each other without an include.
func (j *Job) splitGoPackage() []Problem {
	const (
		table = "go/panels.go"
		each  = "go/NAME.go"
	)
	tableAt, eachAt := j.Routes[table], j.Routes[each]
	switch {
	case tableAt == "" && eachAt == "":
		return nil
	case tableAt == "":
		return []Problem{problemOf(each, diag.Warning, "%s needs the types of %s; route that to the same folder", each, table)}
	case eachAt == "" || path.Dir(tableAt) != path.Dir(eachAt):
		return []Problem{problemOf(table, diag.Error, "%s and %s are one Go package; route both, to one folder", table, each)}
	}
	return nil
}

// Narrow drops the job's targets, and their routes, that are not among the given ones.
func (j *Job) Narrow(only []target.Target) {
	isDropped := func(name string) bool {
		return !slices.ContainsFunc(only, func(t target.Target) bool { return t.Name == name })
	}
	j.Targets = slices.DeleteFunc(j.Targets, func(t target.Target) bool { return isDropped(t.Name) })
	j.Routes = maps.Clone(j.Routes)
	maps.DeleteFunc(j.Routes, func(form, _ string) bool {
		name, _, _ := strings.Cut(form, "/")
		return isDropped(name)
	})
}
