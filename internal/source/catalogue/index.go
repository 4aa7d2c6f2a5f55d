package catalogue

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable"
)

const panelFolder = "drivers/gpu/drm/panel"

// driverFile is a panel driver, which is parsed when it is first asked for.
type driverFile struct {
	path string
	read func() ctable.Driver
}

// index has the drivers of each compatible. Its keys are in lower case, since Linux ignores the case.
type index map[string][]*driverFile

// indexKey finds the index of a tree in a run's cache.
type indexKey struct{ linux string }

func (c Catalogue) index() (index, error) {
	return source.Cached(c.options.Cache, indexKey{c.options.Linux}, c.readIndex)
}

func (c Catalogue) readIndex() (index, error) {
	files := c.options.Files()
	folder := filepath.Join(c.options.Linux, panelFolder)
	if info, err := fs.Stat(files, textfile.NameIn(files, folder)); err != nil || !info.IsDir() {
		return nil, diag.Errorf("%s has no %s: %w", c.options.Linux, panelFolder, ErrNoKernel).
			WithRemedy("give --linux the folder with the kernel's Makefile")
	}
	drivers := index{}
	err := fs.WalkDir(files, textfile.NameIn(files, folder), func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".c" || !isRegular(files, path) {
			return err
		}
		data, err := textfile.ReadFS(files, path, source.MaxText)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		drivers.add(&source.Input{Options: c.options, Path: path, Text: textfile.Decode(data)})
		return nil
	})
	return drivers, err
}

func (drivers index) add(in *source.Input) {
	file := &driverFile{path: in.Path, read: sync.OnceValue(func() ctable.Driver { return ctable.ReadDriver(in) })}
	for _, compatible := range compatiblesIn(in.Text) {
		if key := strings.ToLower(compatible); !slices.Contains(drivers[key], file) {
			drivers[key] = append(drivers[key], file)
		}
	}
}

func isRegular(files fs.FS, path string) bool {
	info, err := fs.Stat(files, path)
	return err == nil && info.Mode().IsRegular()
}

// compatiblesIn finds each .compatible = "..." without parsing.
func compatiblesIn(text string) (compatibles []string) {
	for _, rest := range strings.Split(text, ".compatible")[1:] {
		if rest, ok := strings.CutPrefix(strings.TrimLeft(rest, " \t\n="), `"`); ok {
			compatible, _, _ := strings.Cut(rest, `"`)
			compatibles = append(compatibles, compatible)
		}
	}
	return compatibles
}
