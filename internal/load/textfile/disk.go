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
	if IsDisk(files) {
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

// IsDisk reports whether a file system is the machine's.
func IsDisk(files fs.FS) bool {
	_, onDisk := files.(Disk)
	return onDisk
}

// MayBeFile reports whether an entry of a folder is a regular file, or a link that leads
// to one or to nothing. Opening anything else, such as a FIFO, might never return.
func MayBeFile(files fs.FS, dir string, entry fs.DirEntry) bool {
	if entry.Type()&fs.ModeSymlink == 0 {
		return entry.Type().IsRegular()
	}
	info, err := fs.Stat(files, NameIn(files, filepath.Join(dir, entry.Name())))
	return err != nil || info.Mode().IsRegular()
}
