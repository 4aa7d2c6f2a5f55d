package source

import (
	"io/fs"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/load/textfile"
)

// Files returns the file system in which a reader opens further files.
func (o *Options) Files() fs.FS {
	if o.FS == nil {
		return textfile.Disk{}
	}
	return o.FS
}

// Source returns the input for the preprocessor, which may open includes in Linux and in Folders.
func (in *Input) Source() cpp.Source {
	folders := append([]string{in.Linux}, in.Folders...)
	files := in.Files()
	if textfile.IsDisk(files) {
		files = rememberingDisk{cache: in.Cache}
	}
	return cpp.Source{Path: in.Path, Text: in.Text, Files: files, Folders: folders, Decode: textfile.Decode}
}

// rememberingDisk looks each name up once in a run, since all boards of a tree search the same folders.
type rememberingDisk struct {
	textfile.Disk
	cache *Cache
}

func (d rememberingDisk) Stat(name string) (fs.FileInfo, error) {
	type key string
	return Cached(d.cache, key(name), func() (fs.FileInfo, error) { return d.Disk.Stat(name) })
}

func (d rememberingDisk) Resolve(name string) (string, error) {
	type key string
	return Cached(d.cache, key(name), func() (string, error) { return d.Disk.Resolve(name) })
}
