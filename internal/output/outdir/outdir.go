// Package outdir replaces files in a folder so that none is ever half written.
// New contents go to a staging folder first, and move into place only once all
// of them are complete.
package outdir

import (
	"bufio"
	"cmp"
	"errors"
	"io/fs"
	"iter"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"sync"
)

// Staging is the staging folder. Only the holder of the lock uses it, so one that
// is found there is what an interrupted run left.
const Staging = ".panelgen-staging"

// Update is a set of files on their way into a folder. Paths are relative to
// it, with slashes.
type Update struct {
	dir    string
	unlock func() error

	mu     sync.Mutex
	staged map[string][]string // file names by folder
}

// Begin creates the folder if need be, and waits until no other run updates it.
func Begin(dir string) (*Update, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	unlock := lock(dir)
	u := &Update{dir: dir, unlock: unlock, staged: map[string][]string{}}
	if _, err := os.Lstat(u.stagedPath("")); err == nil {
		if err := os.RemoveAll(u.stagedPath("")); err != nil {
			return nil, errors.Join(err, unlock())
		}
	}
	return u, nil
}

func (u *Update) stagedPath(name string) string { return filepath.Join(u.dir, Staging, name) }

// Put stages a file. It may be called concurrently.
func (u *Update) Put(name string, data []byte) error {
	if err := u.note(path.Split(name)); err != nil {
		return u.failure("write", name, err)
	}
	return u.failure("write", name, os.WriteFile(u.stagedPath(name), data, 0o666))
}

// PutNow replaces a file at the top of the folder at once, ahead of those that are staged.
// It takes the contents in parts, and is not for concurrent use.
func (u *Update) PutNow(name string, parts iter.Seq[[]byte]) error {
	if err := u.makeFolder(""); err != nil {
		return u.failure("write", name, err)
	}
	if err := writeParts(u.stagedPath(name), parts); err != nil {
		return u.failure("write", name, err)
	}
	return u.failure("replace", name, replace(u.stagedPath(name), filepath.Join(u.dir, name)))
}

func writeParts(name string, parts iter.Seq[[]byte]) error {
	file, err := os.Create(name)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(file)
	for part := range parts {
		_, _ = buffered.Write(part) // Flush reports the first failure
	}
	return cmp.Or(buffered.Flush(), file.Close())
}

// Move puts one file of the folder in another's place.
func (u *Update) Move(from, to string) error {
	return u.failure("replace", to, replace(filepath.Join(u.dir, from), filepath.Join(u.dir, to)))
}

// failure words an error for the file's own path, and not for the staged one. It keeps nil.
func (u *Update) failure(operation, name string, err error) error {
	if err == nil {
		return nil
	}
	return &fs.PathError{Op: operation, Path: filepath.Join(u.dir, name), Err: cmp.Or(errors.Unwrap(err), err)}
}

func (u *Update) note(folder, file string) error {
	u.mu.Lock()
	defer u.mu.Unlock()
	if err := u.makeFolder(folder); err != nil {
		return err
	}
	u.staged[folder] = append(u.staged[folder], file)
	return nil
}

func (u *Update) makeFolder(folder string) error {
	if _, made := u.staged[folder]; made {
		return nil
	}
	u.staged[folder] = nil
	return os.MkdirAll(u.stagedPath(folder), 0o777)
}

// Commit moves the staged files into place, through any links. The top folder's
// files go first, and each folder's in the order in which they were put.
func (u *Update) Commit() error {
	if err := u.moveFiles(""); err != nil {
		return err
	}
	// A folder follows its sub-folders, so that it holds only its own files.
	for _, folder := range slices.Backward(slices.Sorted(maps.Keys(u.staged))) {
		if folder == "" {
			continue
		}
		if err := u.moveFolder(folder); err != nil {
			return err
		}
	}
	return nil
}

// moveFolder moves a new folder whole, which saves a rename for each file.
func (u *Update) moveFolder(folder string) error {
	to := filepath.Join(u.dir, folder)
	if _, err := os.Stat(to); !errors.Is(err, fs.ErrNotExist) {
		return u.moveFiles(folder)
	}
	if os.Rename(u.stagedPath(folder), to) == nil {
		return nil
	}
	// Its parent is new as well, or on another file system, or it is a link.
	to, err := Resolve(to)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(to, 0o777); err != nil {
		return err
	}
	return u.moveFiles(folder)
}

func (u *Update) moveFiles(folder string) error {
	for _, name := range u.staged[folder] {
		if err := replace(u.stagedPath(folder+name), filepath.Join(u.dir, folder, name)); err != nil {
			return u.failure("replace", folder+name, err)
		}
	}
	return nil
}

// Close drops what was not committed, and lets the next run in.
func (u *Update) Close() error {
	var err error
	if len(u.staged) > 0 {
		err = os.RemoveAll(u.stagedPath(""))
	}
	return errors.Join(err, u.unlock())
}
