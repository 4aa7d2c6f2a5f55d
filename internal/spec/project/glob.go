package project

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/panelgen/panelgen/internal/load/textfile"
)

// maxBranches bounds a glob's ** and alternatives, each of which widens the search.
const maxBranches = 12

// finder matches paths and globs under one folder. It reads each folder once,
// however many jobs search it.
type finder struct {
	files  fs.FS
	root   string
	listed map[string][]fs.DirEntry
}

func newFinder(files fs.FS, root string) *finder {
	return &finder{files, root, map[string][]fs.DirEntry{}}
}

// native returns a path from the root as one from the current folder.
func (f *finder) native(name string) string { return filepath.Join(f.root, filepath.FromSlash(name)) }

func (f *finder) stat(name string) (fs.FileInfo, error) {
	return fs.Stat(f.files, textfile.NameIn(f.files, f.native(name)))
}

// list returns a folder's entries. As a shell's wildcards do, it passes over names that start with a dot.
func (f *finder) list(dir string) ([]fs.DirEntry, error) {
	if entries, ok := f.listed[dir]; ok {
		return entries, nil
	}
	entries, err := fs.ReadDir(f.files, textfile.NameIn(f.files, f.native(dir)))
	if err != nil {
		return nil, err
	}
	f.listed[dir] = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return e.Name()[0] == '.' })
	return f.listed[dir], nil
}

func isGlob(pattern string) bool { return strings.ContainsAny(pattern, "*?[{") }

// match returns the path itself if it exists, and else what it matches as a glob.
func (f *finder) match(pattern string) ([]string, error) {
	if _, err := f.stat(pattern); err == nil {
		return []string{pattern}, nil
	}
	if strings.Count(pattern, "**")+strings.Count(pattern, ",") > maxBranches {
		return nil, fmt.Errorf("it has more than %d of ** and commas; split it into several", maxBranches)
	}
	if !doublestar.ValidatePattern(pattern) {
		return nil, doublestar.ErrBadPattern
	}
	s := search{finder: f, visited: map[[2]string]bool{}, found: map[string]bool{}}
	for _, alternative := range alternatives(pattern) {
		alternative = path.Clean(alternative)
		if !fs.ValidPath(alternative) { // as "{..,a}/b" gives one
			continue
		}
		if err := s.start(alternative); err != nil {
			return nil, err
		}
	}
	return slices.Sorted(maps.Keys(s.found)), nil
}

// alternatives spells out the braces of a sound pattern: "{a,b}/c" gives "a/c" and "b/c".
func alternatives(pattern string) []string {
	open, closing := -1, -1
	for i := 0; i < len(pattern) && closing < 0; i++ {
		switch {
		case pattern[i] == '[': // in which braces are plain characters
			i += max(0, strings.IndexByte(pattern[i:], ']'))
		case pattern[i] == '{':
			open = i
		case pattern[i] == '}' && open >= 0:
			closing = i
		}
	}
	if closing < 0 {
		return []string{pattern}
	}
	var all []string
	for _, choice := range strings.Split(pattern[open+1:closing], ",") {
		all = append(all, alternatives(pattern[:open]+choice+pattern[closing+1:])...)
	}
	return all
}

// search matches one glob. It visits a path once for each rest of the pattern, so
// its time does not multiply with each **, as that of doublestar.Glob does.
type search struct {
	*finder
	visited map[[2]string]bool
	found   map[string]bool
}

// start follows links in the part before the first wildcard, and no others.
func (s *search) start(pattern string) error {
	fixed := pattern
	rest := ""
	if isGlob(pattern) {
		fixed, rest = doublestar.SplitPattern(pattern)
	}
	info, _ := s.stat(fixed) // what cannot be seen matches nothing
	if info == nil {
		return nil
	}
	return s.visit(fixed, info.IsDir(), rest)
}

// visit matches the rest of a pattern under a path that exists.
func (s *search) visit(name string, isDir bool, pattern string) error {
	if pattern == "" {
		s.found[name] = true
		return nil
	}
	if !isDir || s.visited[[2]string{name, pattern}] {
		return nil
	}
	s.visited[[2]string{name, pattern}] = true
	entries, err := s.list(name)
	if err != nil {
		return err
	}
	first, rest, _ := strings.Cut(pattern, "/")
	if first == "**" { // which may stand for no folder at all
		if err := s.visit(name, true, rest); err != nil {
			return err
		}
	}
	for _, e := range entries {
		inner := path.Join(name, e.Name())
		switch {
		case first == "**" && e.IsDir():
			err = s.visit(inner, true, pattern)
		case first == "**" && rest != "":
		case doublestar.MatchUnvalidated(first, e.Name()):
			err = s.visit(inner, e.IsDir(), rest)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
