package textfile

import (
	"io/fs"
	"os"
	"path/filepath"
)

// Disk is the machine's files. Unlike os.DirFS, it takes any path that a user can type.
type Disk struct{}

func (Disk) Open(name string) (fs.File, error)          { return os.Open(name) }
func (Disk) Stat(name string) (fs.FileInfo, error)      { return os.Stat(name) }
func (Disk) ReadDir(name string) ([]fs.DirEntry, error) { return os.ReadDir(name) }

// NameIn returns a path in the form that a file system takes.
func NameIn(files fs.FS, path string) string {
	if _, onDisk := files.(Disk); onDisk {
		return path
	}
	return filepath.ToSlash(filepath.Clean(path))
}

// Abs returns an absolute name, with its links as they are.
func (Disk) Abs(name string) (string, error) { return filepath.Abs(name) }

// Resolve returns an absolute name without links.
func (Disk) Resolve(name string) (string, error) {
	if !filepath.IsAbs(name) {
		// Not filepath.Abs, which would cancel ".." against a link.
		here, err := os.Getwd()
		if err != nil {
			return "", err
		}
		name = here + string(filepath.Separator) + name
	}
	return filepath.EvalSymlinks(name)
}
