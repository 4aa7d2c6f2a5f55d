package project

import (
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/spec"
)

// cleanPath returns a path of the project in its shortest form, with slashes.
// A project reads alike on every system, so a drive letter is absolute anywhere.
func cleanPath(given string) (string, error) {
	name := path.Clean(strings.ReplaceAll(given, `\`, "/"))
	switch {
	case strings.TrimSpace(given) == "":
		return "", errors.New("the path is empty; give one from the project file's folder")
	case path.IsAbs(name) || name[0] == '~' || len(name) > 1 && name[1] == ':':
		const remedy = "give it from the project file's folder"
		return "", fmt.Errorf("%.200q is an absolute path, which works on one machine only; %s", given, remedy)
	case name == ".." || strings.HasPrefix(name, "../"):
		const remedy = "move the project file up to a folder that holds all of its paths"
		return "", fmt.Errorf("%.200q leaves the project's folder; %s", given, remedy)
	case strings.ContainsFunc(name, unicode.IsControl) || strings.Contains(name, `"`):
		return "", fmt.Errorf(`%.200q has a quote or a control character; write paths with "/"`, given)
	case slices.Contains(strings.Split(strings.ToLower(name), "/"), ".git"):
		return "", fmt.Errorf("%.200q lies in git's own folder; choose another path", given)
	}
	return name, nil
}

// readPath is cleanPath for the value of a key. It returns "" after a finding.
func (j *Job) readPath(key, given string) string {
	name, err := cleanPath(given)
	if err != nil {
		j.fail(RulePath, key, "%v", err)
	}
	return name
}

// Built returns the files that the job's specs must be verified against, from
// the current folder. They need not exist: a glob that matches nothing stays as it is.
func (j *Job) Built() (paths []string) {
	built := newFinder(j.file.sources.files, j.file.OutputDir())
	for _, pattern := range j.verify {
		matches, _ := built.match(pattern) // opening the pattern itself then gives the error
		if len(matches) == 0 {
			matches = []string{pattern}
		}
		for _, name := range matches {
			paths = append(paths, built.native(name))
		}
	}
	return paths
}

func (j *Job) findSpecs(patterns []string) {
	if len(patterns) == 0 {
		j.fail(spec.RuleBadValue, "specs", "the list of specs is empty; name a spec, a folder of specs or a glob")
	}
	for i, given := range patterns {
		key := record.Index("specs", i)
		pattern := j.readPath(key, given)
		if pattern == "" {
			continue
		}
		found, err := j.file.specsFor(pattern)
		if err != nil {
			j.fail(RulePath, key, "%.200q cannot be searched: %v", given, err)
		} else if len(found) == 0 {
			const remedy = "give a .toml file, a folder that holds some or a glob, from the project file's folder"
			j.fail(RulePath, key, "%.200q names no spec; %s", given, remedy)
		}
		for _, name := range found {
			j.Specs = append(j.Specs, j.file.sources.native(name))
			if name != pattern {
				j.Folders = append(j.Folders, j.file.sources.native(path.Dir(name)))
			}
		}
		if fixed, _ := doublestar.SplitPattern(pattern); len(found) > 0 && isGlob(pattern) {
			j.Folders = append(j.Folders, j.file.sources.native(fixed))
		}
	}
	j.Specs = slices.Compact(slices.Sorted(slices.Values(j.Specs)))
	j.Folders = slices.Compact(slices.Sorted(slices.Values(j.Folders)))
}

// specsFor returns the specs that a pattern names, and those directly in the folders that it names.
func (f *File) specsFor(pattern string) (specs []string, err error) {
	matches, err := f.sources.match(pattern)
	if err != nil {
		return nil, err
	}
	for _, name := range matches {
		info, err := f.sources.stat(name)
		switch {
		case err != nil: // a dangling link
		case info.IsDir():
			inner, err := f.specsIn(name)
			if err != nil {
				return nil, err
			}
			specs = append(specs, inner...)
		case info.Mode().IsRegular() && (name == pattern || f.isSpec(name)):
			specs = append(specs, name)
		}
	}
	return specs, nil
}

func (f *File) specsIn(dir string) (specs []string, err error) {
	entries, err := f.sources.list(dir)
	for _, e := range entries {
		name := path.Join(dir, e.Name())
		if f.isSpec(name) && textfile.MayBeFile(f.sources.files, f.sources.native(dir), e) {
			specs = append(specs, name)
		}
	}
	return specs, err
}

func (f *File) isSpec(name string) bool {
	return spec.HasExtension(name) && path.Base(name) != Name && name != filepath.Base(f.Path)
}
