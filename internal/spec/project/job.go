package project

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/target/all"
)

// Job is some specs, and what to do with them.
type Job struct {
	Position diag.Position
	// Specs, Folders and Templates are paths from the current folder. Folders are
	// those in which a new spec would join the job.
	Specs, Folders []string
	Templates      string
	// Out and the values of Files are paths from the project's folder, with
	// slashes. At most one of the two is set; with neither, the job only verifies.
	Out   string
	Files map[string]string // by form, such as "linux/NAME.dtsi"
	// Targets is empty for the default ones.
	Targets                       []string
	GoPackage, SPDX, LinuxVersion string

	file   *File
	key    string   // the job's path in the file
	verify []string // from the project's folder
}

// Finding returns an error at one of the job's keys, or at the job for "".
func (j *Job) Finding(rule, key, format string, args ...any) diag.Finding {
	return j.file.toml.Errorf(rule, record.Join(j.key, key), format, args...)
}

// FindingOn returns an error at what gives a form its place.
func (j *Job) FindingOn(rule, form, format string, args ...any) diag.Finding {
	f := j.Finding(rule, "out", format, args...)
	if j.Files != nil {
		f.Position = j.file.toml.KeyPosition(record.Join(j.key, "files"), form)
	}
	return f
}

func (j *Job) fail(rule, key, format string, args ...any) {
	j.file.Findings = append(j.file.Findings, j.Finding(rule, key, format, args...))
}

func (j *Job) states(key string) bool {
	return j.file.toml.Tree.Get("job").Get(strings.TrimPrefix(j.key, "job.")).Get(key) != nil
}

func (f *File) newJob(i int, entry jobEntry) *Job {
	j := &Job{
		GoPackage:    entry.GoPackage,
		SPDX:         entry.SPDX,
		LinuxVersion: entry.LinuxVersion,
		file:         f,
		key:          record.Index("job", i),
	}
	j.Position = j.Finding("", "", "").Position
	j.findSpecs(entry.Specs)
	j.readTargets(entry.Targets)
	for k, name := range entry.Verify {
		j.verify = append(j.verify, j.readPath(record.Index("verify", k), name))
	}
	if j.states("templates") {
		j.Templates = f.sources.native(j.readPath("templates", entry.Templates))
	}
	switch {
	case j.states("files") && j.states("out"):
		const problem = "the job has both out and files, but with files it writes only those, each to its place"
		j.fail(spec.RuleBadValue, "out", "%s; remove out, or give it a job of its own", problem)
	case j.states("files"):
		j.readFiles(entry.Files)
	case j.states("out"):
		j.Out = j.readPath("out", entry.Out)
	case len(entry.Verify) == 0 || j.states("targets"):
		j.Out = "out"
	}
	return j
}

func targetNames() (names []string) {
	for _, t := range all.Targets() {
		names = append(names, t.Name)
	}
	return names
}

// forms returns the paths that the targets give their files, with NAME for the spec's.
func forms() (forms []string) {
	for _, t := range all.Targets() {
		for _, form := range t.Files {
			forms = append(forms, t.Name+"/"+form)
		}
	}
	return forms
}

func (j *Job) readTargets(given []string) {
	if j.states("targets") && len(given) == 0 {
		j.fail(spec.RuleBadValue, "targets",
			"the list of targets is empty; name some, or remove the key for the default ones")
	}
	known := targetNames()
	for i, name := range given {
		name = strings.ToLower(strings.TrimSpace(name))
		if !slices.Contains(known, name) {
			const message = "there is no target %.40q; the targets are %s"
			j.fail(spec.RuleBadValue, record.Index("targets", i), message, given[i], strings.Join(known, ", "))
		}
		j.Targets = append(j.Targets, name)
	}
}

// readFiles checks the routes, and makes their targets the job's.
func (j *Job) readFiles(routes map[string]string) {
	if len(routes) == 0 {
		const message = `the table of files is empty; add a line like "linux/NAME.dtsi" = "dts/NAME.dtsi", or use out`
		j.fail(spec.RuleBadValue, "files", message)
	}
	j.Files = map[string]string{}
	var needed []string
	for _, form := range slices.Sorted(maps.Keys(routes)) {
		j.Files[form] = j.readRoute(form, routes[form])
		needed = append(needed, targetOf(form))
	}
	j.Targets = slices.Compact(needed)
}

func targetOf(form string) string {
	name, _, _ := strings.Cut(form, "/")
	return name
}

// readRoute returns the place of a form.
func (j *Job) readRoute(form, given string) string {
	fail := func(rule, format string, args ...any) {
		j.file.Findings = append(j.file.Findings, j.FindingOn(rule, form, format, args...))
	}
	place, err := cleanPath(given)
	perSpec := strings.Contains(form, rules.Placeholder)
	hasName := strings.Contains(place, rules.Placeholder)
	switch {
	case !slices.Contains(forms(), form):
		fail(spec.RuleUnknownKey, "no target writes %.80q; %s", form, suggestForm(form))
	case err != nil:
		fail(RulePath, "%v", err)
	case place == "." || strings.HasSuffix(given, "/"):
		fail(RulePath, "%.200q is a folder; give the file's name as well, in which NAME stands for the spec's", given)
	case j.Targets != nil && !slices.Contains(j.Targets, targetOf(form)):
		const message = "%s is of the target %s, which the job's targets leave out; remove targets, since files implies them"
		fail(spec.RuleBadValue, message, form, targetOf(form))
	case !perSpec && hasName:
		fail(RulePath, "%s covers all specs, so NAME in its place stands for none; write the name out", form)
	case perSpec && len(j.Specs) > 1 && !hasName:
		const message = "the job's %d specs would all write %s; put NAME in the path, or give each spec its own job"
		fail(RuleCollision, message, len(j.Specs), place)
	}
	return place
}

func suggestForm(form string) string {
	known := forms()
	own := slices.DeleteFunc(forms(), func(other string) bool { return targetOf(other) != targetOf(form) })
	if len(own) > 0 {
		return fmt.Sprintf("the forms of %s are %s, with NAME as it stands", targetOf(form), strings.Join(own, ", "))
	}
	return fmt.Sprintf("the nearest form is %q", record.Nearest(form, known))
}
