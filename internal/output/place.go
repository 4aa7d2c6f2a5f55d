package output

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/output/outdir"
)

// place is where a path leads, with links followed.
type place struct {
	resolved string
	link     string      // resolved, from the folder and with slashes; empty if no link is on the way
	info     fs.FileInfo // nil if nothing is there
}

// isReadable reports whether the place holds what could be a generated file.
func (p place) isReadable() bool {
	return p.info != nil && p.info.Mode().IsRegular() && p.info.Size() <= maxFileSize
}

// errOutside marks a path that a project may not write.
var errOutside = errors.New("a project writes only within its folder, and not in .git; change the path or the link")

// locate finds where the path of a file leads.
func (f *folder) locate(name string) (place, error) {
	at, err := f.lookUp(name)
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	if err != nil {
		return at, fmt.Errorf("%s: %w", f.native(name), err)
	}
	if f.isProject() && !isWritable(at.reached(name)) {
		return at, fmt.Errorf("%s leads to %s: %w", f.native(name), at.resolved, errOutside)
	}
	return at, nil
}

// reached returns the place's path from the folder, given the one that led to it.
func (p place) reached(name string) string {
	if p.link != "" {
		return p.link
	}
	return name
}

// isWritable reports whether a project may write a path from its folder.
func isWritable(name string) bool {
	return filepath.IsLocal(name) && !slices.Contains(strings.Split(strings.ToLower(name), "/"), ".git")
}

func (f *folder) lookUp(name string) (place, error) {
	dir, err := f.locateDir(path.Dir(name))
	if err != nil {
		return place{}, err
	}
	at := place{resolved: filepath.Join(dir.resolved, path.Base(name))}
	if dir.link != "" {
		at.link = f.linkOf(name, at.resolved)
	}
	if dir.info == nil {
		return at, nil
	}
	info, err := os.Lstat(at.resolved)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return at, nil
	case err != nil:
		return at, err
	case info.Mode()&fs.ModeSymlink == 0:
		at.info = info
		return at, nil
	}
	at, err = follow(at.resolved)
	at.link = f.linkOf(name, at.resolved)
	return at, err
}

// locateDir is lookUp for a folder, which many files share.
func (f *folder) locateDir(name string) (place, error) {
	f.mu.Lock()
	at, known := f.dirs[name]
	f.mu.Unlock()
	if known {
		return at, nil
	}
	at, err := f.lookUp(name)
	if err != nil {
		return at, err
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.dirs[name] = at
	return at, nil
}

func follow(name string) (place, error) {
	resolved, err := outdir.Resolve(name)
	if err != nil {
		return place{}, err
	}
	info, err := os.Stat(resolved)
	if errors.Is(err, fs.ErrNotExist) {
		return place{resolved: resolved}, nil
	}
	return place{resolved: resolved, info: info}, err
}

// linkOf returns where links take a path, from the folder, or "" if there are none.
func (f *folder) linkOf(name, resolved string) string {
	reached, err := filepath.Rel(f.resolved, resolved)
	if err != nil {
		reached = resolved
	}
	if filepath.ToSlash(reached) == name {
		return ""
	}
	return filepath.ToSlash(reached)
}
