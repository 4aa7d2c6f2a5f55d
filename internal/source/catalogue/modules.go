package catalogue

import (
	"strings"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/source"
)

// modulesKey finds the index of some modules in a run's cache.
type modulesKey struct{ paths string }

// Modules returns those of Options.Modules that are whole drivers for a compatible.
func (c Catalogue) Modules(compatible string) (drivers []Driver) {
	key := modulesKey{strings.Join(c.options.Modules, "\x00")}
	all, _ := source.Cached(c.options.Cache, key, func() (index, error) { return c.readModules(), nil })
	for _, file := range all[strings.ToLower(compatible)] {
		if d := file.driverOf(compatible); d.Takes != nil {
			drivers = append(drivers, d)
		}
	}
	return drivers
}

// readModules passes over a file that it cannot read, since each is an input of the run too, and reported as that.
func (c Catalogue) readModules() index {
	modules := index{}
	files := c.options.Files()
	for _, path := range c.options.Modules {
		if data, err := textfile.ReadFS(files, textfile.NameIn(files, path), source.MaxText); err == nil {
			modules.add(&source.Input{Options: c.options, Path: path, Text: textfile.Decode(data)})
		}
	}
	return modules
}
