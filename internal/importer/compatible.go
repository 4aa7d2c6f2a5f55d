package importer

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/catalogue"
)

// IsCompatible reports whether an argument such as "auo,b101aw03" names a panel
// to look up in the kernel. A file of that name comes first.
func IsCompatible(argument string, options source.Options) bool {
	if options.Linux == "" || !catalogue.MayBeAsked(argument) {
		return false
	}
	_, err := os.Lstat(argument)
	return errors.Is(err, fs.ErrNotExist)
}

// lookUp reads the panel that the kernel has for a compatible. The error is that
// of a wrong --linux, or of an unreadable file.
func lookUp(compatible string, options source.Options) (*File, error) {
	reading, err := catalogue.Of(options).Read(compatible)
	if pathErr := new(fs.PathError); errors.Is(err, catalogue.ErrNoKernel) || errors.As(err, &pathErr) {
		return &File{Path: compatible}, err
	}
	if err != nil {
		reading.Report(0, diag.Error, source.RuleUnreadable, "%v", err)
		return newFile(compatible, reading), nil
	}
	// The lines of the findings are those of the driver, which the places name.
	r := &reading.Results[0]
	closeAccount(r, "")
	driver := compatible
	if keys := slices.Sorted(maps.Keys(r.Places)); keys != nil {
		r.Origin = "Linux's entry for " + compatible
		driver = r.Places[keys[0]].File
	}
	return newFile(driver, reading), nil
}
