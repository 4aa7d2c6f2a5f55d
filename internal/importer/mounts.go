package importer

import (
	"io/fs"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/source"
)

// mounts is a patched tree with the user's include folders in it, as "-I/0", "-I/1" and so on.
type mounts struct {
	tree    fs.FS
	options source.Options
}

const mountPrefix = "-I/"

// folders returns those in which a reader may open an included file.
func (m mounts) folders() []string {
	folders := []string{"."}
	for i := range m.options.Folders {
		folders = append(folders, mountPrefix+strconv.Itoa(i))
	}
	return folders
}

// outside returns the user's path for a name in an include folder.
func (m mounts) outside(name string) (path string, ok bool) {
	rest, isMounted := strings.CutPrefix(name, mountPrefix)
	number, rest, _ := strings.Cut(rest, "/")
	i, err := strconv.Atoi(number)
	if !isMounted || !fs.ValidPath(name) || err != nil || i < 0 || i >= len(m.options.Folders) {
		return "", false
	}
	return filepath.Join(m.options.Folders[i], rest), true
}

func (m mounts) Open(name string) (fs.File, error) {
	path, ok := m.outside(name)
	if !ok {
		return m.tree.Open(name)
	}
	files := m.options.Files()
	return files.Open(textfile.NameIn(files, path))
}
