package cpp

import (
	"errors"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
)

// Source is a text to preprocess, and the place of its includes.
type Source struct {
	// Path is the text's name in Files.
	Path string
	Text string
	// Files has the includes. If it is nil, none is opened.
	Files fs.FS
	// Folders are the only ones in which an include is opened. Empty names are passed over.
	Folders []string
	// Decode, if not nil, turns the bytes of an include into text.
	Decode func([]byte) string
}

// LinkedFS is a file system that takes the machine's own paths, and may have symbolic links.
type LinkedFS interface {
	fs.FS
	// Abs returns an absolute name, with its links as they are.
	Abs(name string) (string, error)
	// Resolve returns an absolute name without links.
	Resolve(name string) (string, error)
}

// usualFolders are where Linux, U-Boot, Zephyr and SDKs keep headers, below the top of a tree.
var usualFolders = []string{"scripts/dtc/include-prefixes", "include", "dts/upstream/include", "dts", "Inc"}

// finder locates includes inside the folders of a Source.
type finder struct {
	Source
	// roots are those folders, with links resolved. They are nil until the first search.
	roots []string
	// searchPath stands in for a compiler's -I options. It is nil until it is needed.
	searchPath []string
}

// find returns the name of an include. With beside, the folder of the including file comes first.
func (f *finder) find(from, name string, beside bool) (string, bool) {
	if f.roots == nil {
		f.roots = f.resolveFolders()
	}
	if len(f.roots) == 0 {
		return "", false
	}
	if filepath.IsAbs(name) {
		return name, f.allows(name)
	}
	if near := filepath.Join(filepath.Dir(from), name); beside && f.isFile(near) {
		// If this one is out of bounds, another of its name is not what the compiler reads.
		return near, f.allows(near)
	}
	if f.searchPath == nil {
		f.searchPath = f.includeFolders()
	}
	for _, folder := range f.searchPath {
		if candidate := filepath.Join(folder, name); f.isFile(candidate) && f.allows(candidate) {
			return candidate, true
		}
	}
	return "", false
}

func (f *finder) resolveFolders() []string {
	roots := []string{}
	for _, folder := range f.Folders {
		if folder == "" || f.Files == nil {
			continue
		}
		if root, err := f.resolve(folder); err == nil {
			roots = append(roots, root)
		}
	}
	return roots
}

// includeFolders lists the folders to search, nearest first.
func (f *finder) includeFolders() (folders []string) {
	for _, top := range slices.Concat(f.foldersAbove(), f.roots) {
		for _, usual := range usualFolders {
			folder := filepath.Join(top, usual)
			if !slices.Contains(folders, folder) && f.isFolder(folder) {
				folders = append(folders, folder)
			}
		}
	}
	return append(folders, f.roots...)
}

// foldersAbove returns the folders around the input, without the file system's top.
func (f *finder) foldersAbove() (folders []string) {
	input := f.Path
	if linked, ok := f.Files.(LinkedFS); ok {
		absolute, err := linked.Abs(input)
		if err != nil {
			return nil
		}
		input = absolute
	}
	for folder := filepath.Dir(input); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		folders = append(folders, folder)
	}
	return folders
}

func (f *finder) allows(name string) bool {
	resolved, err := f.resolve(name)
	if err != nil || !f.isFile(resolved) {
		return false
	}
	return slices.ContainsFunc(f.roots, func(root string) bool {
		relative, err := filepath.Rel(root, resolved)
		return err == nil && filepath.IsLocal(relative)
	})
}

func (f *finder) resolve(name string) (string, error) {
	if linked, ok := f.Files.(LinkedFS); ok {
		return linked.Resolve(name)
	}
	return filepath.Clean(name), nil
}

// isFile is false for a pipe or a device, which could block.
func (f *finder) isFile(name string) bool {
	info, err := fs.Stat(f.Files, filepath.ToSlash(name))
	return err == nil && info.Mode().IsRegular()
}

func (f *finder) isFolder(name string) bool {
	info, err := fs.Stat(f.Files, filepath.ToSlash(name))
	return err == nil && info.IsDir()
}

// read returns the text of an include.
func (f *finder) read(name string) (string, error) {
	file, err := f.Files.Open(filepath.ToSlash(name))
	if err != nil {
		return "", err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return "", err
	}
	if info.Size() > maxIncludeSize {
		return "", errors.New("the file is too large")
	}
	data := make([]byte, info.Size())
	if _, err := io.ReadFull(file, data); err != nil {
		return "", err
	}
	if f.Decode == nil {
		return string(data), nil
	}
	return f.Decode(data), nil
}
