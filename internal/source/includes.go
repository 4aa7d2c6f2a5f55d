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
	return cpp.Source{Path: in.Path, Text: in.Text, Files: in.Files(), Folders: folders, Decode: textfile.Decode}
}
