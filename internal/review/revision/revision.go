// Package revision gives the files of another version of a checkout, a git revision or
// a folder, under the paths that they have in this one. It changes nothing.
package revision

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/panelgen/panelgen/internal/output"
	"github.com/panelgen/panelgen/internal/output/outdir"
)

// Files is another version's files. Like textfile.Disk, it takes any path that a user can type.
type Files struct {
	workDir string // the current folder, with links followed
	top     string // the folder of this checkout that the other version's top stands for

	// One of the two is set.
	folder string
	commit *commit
}

// Open finds the version with a name. roots are paths of this checkout, the first of which
// must exist; they tell which repository is meant, and how a folder corresponds to it.
func Open(ctx context.Context, name string, roots []string) (*Files, error) {
	if name == "" {
		return nil, errors.New("the base is empty; name a git revision, or another checkout's folder")
	}
	here, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	f := new(Files)
	f.workDir, err = filepath.EvalSymlinks(here)
	if err != nil {
		return nil, err
	}
	f.top = f.workTreeAround(roots[0])
	info, err := os.Stat(name)
	if err != nil || !info.IsDir() {
		f.commit, err = openCommit(ctx, f.top, name)
		return f, err
	}
	if _, err := resolve(ctx, f.top, name); err == nil && filepath.IsLocal(name) && filepath.Clean(name) == name {
		const message = "%s is both a folder and a git revision; " +
			"write ./%[1]s for the folder, or %[1]s~0 for the revision"
		return nil, fmt.Errorf(message, name)
	}
	f.folder = name
	f.top = f.counterpartOf(name, roots)
	isBase := func(path string) bool {
		own, err := os.Stat(path)
		return err == nil && os.SameFile(own, info)
	}
	if isBase(f.top) || slices.ContainsFunc(roots, isBase) {
		const remedy = "name a git revision or another checkout's folder first, and the specs after it"
		return nil, fmt.Errorf("%s is a folder of this checkout, which would be compared with itself; %s", name, remedy)
	}
	return f, nil
}

// Err returns the first failure of git. After one, what was read is not the whole version.
func (f *Files) Err() error {
	if f.commit == nil {
		return nil
	}
	f.commit.mu.Lock()
	defer f.commit.mu.Unlock()
	return f.commit.failure
}

// Close ends the programs that read a revision.
func (f *Files) Close() {
	if f.commit != nil {
		f.commit.close()
	}
}

// absolute follows the links of an absolute path, as those of the current folder have been.
func (f *Files) absolute(name string) string {
	if !filepath.IsAbs(name) {
		return filepath.Join(f.workDir, name)
	}
	if dir, err := outdir.Resolve(filepath.Dir(name)); err == nil {
		return filepath.Join(dir, filepath.Base(name))
	}
	return name
}

func pathWithin(dir, name string) (inside string, ok bool) {
	inside, err := filepath.Rel(dir, name)
	return inside, err == nil && filepath.IsLocal(inside)
}

// workTreeAround prefers the current folder's repository, since the root may lie in a submodule of it.
func (f *Files) workTreeAround(root string) string {
	root = f.absolute(root)
	if top := output.WorkTreeOf(f.workDir); top != "" {
		if _, ok := pathWithin(top, root); ok {
			return top
		}
	}
	if top := output.WorkTreeOf(root); top != "" {
		return top
	}
	return f.workDir
}

// counterpartOf returns the folder of this checkout that another folder stands for: the
// highest from which a root's path leads to something in the other too.
func (f *Files) counterpartOf(other string, roots []string) string {
	for _, root := range roots {
		root = f.absolute(root)
		highest := ""
		for dir := filepath.Dir(root); ; dir = filepath.Dir(dir) {
			inside, _ := pathWithin(dir, root)
			if _, err := os.Stat(filepath.Join(other, inside)); err == nil {
				highest = dir
			}
			if dir == filepath.Dir(dir) {
				break
			}
		}
		// The root "." has no name of its own to look for.
		if highest == "" && root == f.workDir {
			highest = root
		}
		if highest != "" {
			return highest
		}
	}
	return f.top
}

// locate returns the file system that holds a path, and its name there.
func (f *Files) locate(name string) (fs.FS, string) {
	name = f.absolute(name)
	inside, ok := pathWithin(f.top, name)
	switch {
	case f.commit == nil:
		return onDisk(filepath.Join(f.folder, inside))
	case ok:
		return f.commit, filepath.ToSlash(inside)
	}
	return onDisk(name) // which is no part of the repository, and so the same in both versions
}

func onDisk(name string) (fs.FS, string) {
	if abs, err := filepath.Abs(name); err == nil {
		name = abs
	}
	return os.DirFS(filepath.Dir(name)), filepath.Base(name)
}

// Open implements fs.FS.
func (f *Files) Open(name string) (fs.File, error) {
	files, inside := f.locate(name)
	return files.Open(inside)
}

// Stat implements fs.StatFS.
func (f *Files) Stat(name string) (fs.FileInfo, error) { return fs.Stat(f.locate(name)) }

// ReadDir implements fs.ReadDirFS.
func (f *Files) ReadDir(name string) ([]fs.DirEntry, error) { return fs.ReadDir(f.locate(name)) }
