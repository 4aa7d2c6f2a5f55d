package outdir

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Resolve returns the path that writing to name would reach. Unlike
// filepath.EvalSymlinks, it also follows links to what does not exist yet.
func Resolve(name string) (string, error) {
	linksLeft := 40
	return resolve(name, &linksLeft)
}

func resolve(name string, linksLeft *int) (string, error) {
	for ; *linksLeft > 0; *linksLeft-- {
		resolved, err := filepath.EvalSymlinks(name)
		if !errors.Is(err, fs.ErrNotExist) || filepath.Dir(name) == name {
			return resolved, err
		}
		dir, err := resolve(filepath.Dir(name), linksLeft)
		if err != nil {
			return "", err
		}
		name = filepath.Join(dir, filepath.Base(name))
		link, err := os.Readlink(name)
		if err != nil {
			return name, nil //nolint:nilerr // it is no link, so the search ends here
		}
		name = link
		if !filepath.IsAbs(link) {
			name = filepath.Join(dir, link)
		}
	}
	return "", &fs.PathError{Op: "follow", Path: name, Err: errors.New("too many links")}
}

// replace moves a staged file to its place, or to where a link there leads. It
// takes on the permissions of the file that it replaces.
func replace(staged, name string) error {
	old, err := os.Lstat(name)
	if err == nil && old.Mode()&fs.ModeSymlink != 0 {
		name, err = Resolve(name)
		if err != nil {
			return err
		}
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return err
		}
		old, _ = os.Lstat(name) // nil if the link leads nowhere yet
	}
	keepPermissions(staged, old)
	if os.Rename(staged, name) == nil {
		return nil
	}
	// A link or a mount may lead to another file system, which no rename reaches.
	data, err := os.ReadFile(staged)
	if err != nil {
		return err
	}
	beside := filepath.Join(filepath.Dir(name), Staging+".tmp")
	err = os.WriteFile(beside, data, 0o666)
	if err == nil {
		keepPermissions(beside, old)
		err = os.Rename(beside, name)
	}
	if err != nil {
		_ = os.Remove(beside) // it may not have been made
		return err
	}
	return os.Remove(staged)
}

func keepPermissions(name string, old fs.FileInfo) {
	if old != nil && old.Mode().IsRegular() {
		_ = os.Chmod(name, old.Mode().Perm()) // some file systems have none
	}
}
