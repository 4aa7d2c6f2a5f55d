package main

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/importer/leads"
	"github.com/panelgen/panelgen/internal/importer/merge"
	"github.com/panelgen/panelgen/internal/importer/report"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
)

// openForReport is importer.Open, and returns the file's contents too if a report is to quote them.
func (a *app) openForReport(path string, wanted bool) (*importer.File, []byte, error) {
	var piped bytes.Buffer
	file, err := importer.Open(a.ctx, path, io.TeeReader(a.stdin, &piped), a.sourceOptions())
	if err != nil || !wanted || len(file.Results) == 0 || path == importer.Stdin {
		return file, piped.Bytes(), err
	}
	data, err := textfile.ReadFile(file.Path, source.MaxSize)
	return file, data, err
}

// findLeads prints the kernel's leads for a datasheet without a mode, and adds them to its spec's header.
func (a *app) findLeads(file *importer.File, r *source.Result) ([]diag.Finding, error) {
	notes, err := leads.Find(a.ctx, importer.Display(file.Path), r, a.sourceOptions())
	for _, note := range notes {
		r.Comment = append(r.Comment, "In Linux, "+note.Problem()+".")
	}
	return notes, err
}

// importInto adds what files state to one spec. If one of them cannot be read, the spec stays as it is.
func (a *app) importInto(paths []string, specPath, reportPath string, force bool) error {
	if !spec.HasExtension(specPath) {
		return fmt.Errorf("--into %s names no spec; give a file that ends in .toml", specPath)
	}
	if i := slices.IndexFunc(paths, importer.IsFolder); i >= 0 {
		return fmt.Errorf("%s is a folder; name the files that describe this panel", paths[i])
	}
	var files []merge.File
	var reported []report.File
	for _, path := range paths {
		file, data, err := a.openForInto(path, specPath, reportPath != "")
		if err != nil {
			return err
		}
		files = append(files, file)
		reported = append(reported, report.File{Path: file.Path, Data: data, Result: file.Result})
	}
	merged, err := merge.Update(specPath, files, force)
	if err != nil {
		return err
	}
	if merged.Panel == nil {
		a.report(merged.Findings)
		a.say("%s is left as it is; correct it, and import again", specPath)
		return status(exitInvalid)
	}
	var all []diag.Finding
	for i, f := range files {
		reported[i].Findings = findingsAfterMerge(f, merged)
		all = append(all, reported[i].Findings...)
	}
	all = append(all, merged.Findings...)
	a.report(all)
	a.sayTaken(specPath, files, merged)
	if reportPath != "" {
		if err := a.writeReport(reportPath, merged.Panel, reported); err != nil {
			return err
		}
	}
	if diag.Reaches(all, diag.Error) || len(merged.Panel.Modes) == 0 && !merged.Panel.StatesEDID {
		return status(exitInvalid)
	}
	return nil
}

func (a *app) openForInto(path, specPath string, forReport bool) (merge.File, []byte, error) {
	file, data, err := a.openForReport(path, forReport)
	if err != nil || len(file.Results) == 0 {
		a.report(file.Findings)
		if err == nil {
			err = status(exitInvalid)
		}
		return merge.File{}, nil, err
	}
	i, err := merge.Choose(specPath, file.Results)
	if err != nil {
		return merge.File{}, nil, fmt.Errorf("%s %w", importer.Display(file.Path), err)
	}
	r := &file.Results[i]
	notes, err := a.findLeads(file, r)
	_, defects := file.Spec(i)
	// The other findings of the rules are given for the spec as a whole.
	defects = slices.DeleteFunc(defects, func(f diag.Finding) bool { return r.Allow[f.Rule] == "" || f.Rule == "no-mode" })
	findings := slices.Concat(file.FindingsOf(i), notes, defects)
	return merge.File{Path: importer.Display(file.Path), Result: r, Findings: findings}, data, err
}

// findingsAfterMerge adds a file's conflicts to its findings, and drops those about what the spec has from elsewhere.
func findingsAfterMerge(f merge.File, merged merge.Outcome) []diag.Finding {
	findings := slices.DeleteFunc(slices.Clone(f.Findings), func(found diag.Finding) bool {
		return found.Subject == source.SubjectMode && len(f.Modes) == 0 && len(merged.Panel.Modes) > 0
	})
	return append(findings, merged.Conflicts[f.Result]...)
}

func (a *app) sayTaken(specPath string, files []merge.File, merged merge.Outcome) {
	for i, keys := range merged.Taken {
		if keys == nil {
			a.say("%s adds nothing to %s", files[i].Path, specPath)
		} else {
			a.say("%s adds to %s: %s", files[i].Path, specPath, strings.Join(slices.Compact(keys), ", "))
		}
	}
	if merged.Needed != nil {
		a.say("%s still needs %s", specPath, strings.Join(merged.Needed, ", "))
	}
}
