package pullrequest

import (
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/workspace"
)

// settingsNotes reports the inputs that changed and are no specs.
func settingsNotes(before, now *workspace.Workspace) (notes []string) {
	changed := func(path string) bool {
		old, _ := textfile.ReadFS(before.Files, path, maxOutputSize) // one that is absent counts as empty
		current, _ := textfile.ReadFS(now.Files, path, maxOutputSize)
		withLF := strings.NewReplacer("\r\n", "\n")
		return withLF.Replace(string(old)) != withLF.Replace(string(current))
	}
	if now.Project != nil && before.Project != nil && changed(now.Project.Path) {
		notes = append(notes, fmt.Sprintf("The project file %s changed.", displayPath(now.Project.Path)))
	}
	templates := map[string]bool{}
	for _, job := range now.Jobs {
		for _, path := range job.Settings.Templates.Replaced() {
			templates[path] = true
		}
	}
	for _, path := range slices.Sorted(maps.Keys(templates)) {
		if changed(path) {
			notes = append(notes, fmt.Sprintf("The template %s changed.", displayPath(path)))
		}
	}
	return notes
}

// transfer is a spec that a job has taken up or given up, while its file stayed.
type transfer struct {
	spec, destination string
	taken             bool
}

func (t transfer) String() string {
	if t.taken {
		return fmt.Sprintf("The job for %s now takes %s.", t.destination, t.spec)
	}
	return fmt.Sprintf("The job for %s no longer takes %s.", t.destination, t.spec)
}

// transfersBetween compares the jobs that write to the same place in both versions of a project.
func transfersBetween(before, now *workspace.Workspace) (transfers []transfer) {
	if before.Project == nil || now.Project == nil {
		return nil
	}
	old, current := specsByDestination(before), specsByDestination(now)
	for _, destination := range slices.Sorted(maps.Keys(current)) {
		if old[destination] == nil {
			continue
		}
		for _, spec := range keptOutOf(current[destination], old[destination], now.Files) {
			transfers = append(transfers, transfer{spec, destination, false})
		}
		for _, spec := range keptOutOf(old[destination], current[destination], before.Files) {
			transfers = append(transfers, transfer{spec, destination, true})
		}
	}
	return transfers
}

// keptOutOf returns those of the other version's specs that a job lacks, though its version has their files.
func keptOutOf(job, other map[string]bool, files fs.FS) (specs []string) {
	for _, spec := range slices.Sorted(maps.Keys(other)) {
		if job[spec] {
			continue
		}
		if _, err := fs.Stat(files, spec); err == nil {
			specs = append(specs, spec)
		}
	}
	return specs
}

func specsByDestination(w *workspace.Workspace) map[string]map[string]bool {
	specs := map[string]map[string]bool{}
	for _, job := range w.Jobs {
		destination := job.Out
		if job.Routes != nil {
			destination = strings.Join(slices.Sorted(maps.Values(job.Routes)), " and ")
		}
		if destination == "" { // it only verifies
			continue
		}
		if specs[destination] == nil {
			specs[destination] = map[string]bool{}
		}
		for _, p := range job.Panels {
			specs[destination][displayPath(p.Path)] = true
		}
	}
	return specs
}
