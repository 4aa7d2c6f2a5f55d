package output

import (
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/output/render"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/target/cheader"
	"github.com/panelgen/panelgen/internal/target/golang"
)

// adopt works out the record of a folder that has none. A file is panelgen's if
// its header names a spec, and its name is one that this spec gives. A user's
// copy has the header under another name.
func (f *folder) adopt() {
	found := map[string]entry{}
	filesBySpec := map[string]int{}
	most := 0
	for _, t := range all.Targets() {
		if dir, err := f.locateDir(t.Name); err != nil || dir.info == nil {
			continue
		}
		for _, name := range f.listForms(&t) {
			e, ok := f.recognize(&t, name)
			if !ok {
				continue
			}
			found[name] = e
			if !e.isTable() {
				filesBySpec[e.spec]++
				most = max(most, filesBySpec[e.spec])
			}
		}
	}
	f.recorded = f.recorded.with(found)
	isKnown := sync.OnceValue(f.knownSpecs)
	copies := map[string]bool{} // by spec
	for specPath, files := range filesBySpec {
		copies[specPath] = mayBeCopies(files, most) && !isKnown()(path.Base(specPath))
	}
	f.recorded = slices.DeleteFunc(f.recorded, func(e entry) bool { return copies[e.spec] })
}

// mayBeCopies reports whether a spec has far fewer files than the one with the most.
// They may then be copies in which a user has replaced the name throughout, header included.
func mayBeCopies(files, most int) bool {
	// With the default targets, a spec that describes a device has over a third of any other's files.
	const share = 3
	return files == 1 && most > 1 || share*files <= most
}

// adoptNeighbours adds the files of specs that lie beside the run's and that the
// record has never heard of, as after a run of the first release or a careless
// merge. They would otherwise drop out of the tables.
func (f *folder) adoptNeighbours() {
	known := map[string]bool{}
	for _, e := range f.recorded {
		known[path.Base(e.spec)] = true
	}
	for _, s := range f.Jobs[0].Specs {
		known[filepath.Base(s.Path)] = true
	}
	found := map[string]entry{}
	for source := range f.neighbours() {
		if !known[source] && spec.HasExtension(source) {
			f.findFilesOf(source, found)
		}
	}
	f.recorded = f.recorded.with(found)
}

func (f *folder) findFilesOf(source string, found map[string]entry) {
	names := panel.NamesOf(spec.NameOf(source))
	for _, t := range all.Targets() {
		for _, form := range t.Files {
			name := t.Path(form, names)
			if f.recorded.has(name) || render.IsTable(form) {
				continue
			}
			if e, ok := f.recognize(&t, name); ok && e.spec == untracedPrefix+source {
				found[name] = e
			}
		}
	}
}

// knownSpecs returns a test of whether a spec lies beside the run's, or is in a table.
func (f *folder) knownSpecs() func(source string) bool {
	neighbours := f.neighbours()
	inC, inGo := f.adoptRows(&cheader.Target), f.adoptRows(&golang.Target)
	return func(source string) bool {
		name := spec.NameOf(source)
		return neighbours[source] != "" || inC(name) != nil || inGo(name) != nil
	}
}

// recognize returns the entry of a file whose name fits one of a target's forms, if panelgen wrote it.
func (f *folder) recognize(t *target.Target, name string) (e entry, ok bool) {
	source := readSource(f.native(headerFile(name)))
	if source == render.TableSource {
		return entry{path: name, origin: new(origin)}, slices.Contains(t.Files, path.Base(name))
	}
	if plain := unescape(source); generates(t, plain, name) {
		source = plain
	} else if !generates(t, source, name) {
		return e, false
	}
	if info, err := os.Stat(f.native(name)); err != nil || !info.Mode().IsRegular() || info.Size() > maxFileSize {
		return e, false
	}
	data, err := readFile(f.native(name))
	return entry{name, checksum(data), &origin{spec: untracedPrefix + source}}, err == nil
}

// unescape removes the spaces with which target.Comment splits a pair of characters.
// A pair that can overlap itself takes two passes.
func unescape(source string) string {
	for _, pair := range []string{"--", "--", "??", "??", "$(", "${", "+build"} {
		source = strings.ReplaceAll(source, pair[:1]+" "+pair[1:], pair)
	}
	return source
}

// generates reports whether a path is one of those that a target has for a spec.
func generates(t *target.Target, source, name string) bool {
	names := panel.NamesOf(spec.NameOf(source))
	return source != "" && slices.ContainsFunc(t.Files, func(form string) bool {
		return !render.IsTable(form) && t.Path(form, names) == name
	})
}

// adoptValues gives today's values to the other specs' files that are recorded without
// any, if those values give these files.
func (f *folder) adoptValues(others []*otherSpec) {
	for _, o := range others {
		if o.loaded == nil || !slices.ContainsFunc(slices.Collect(maps.Values(o.values)), values.isEmpty) {
			continue
		}
		today := heldValues(spec.Line(o.loaded.Input.Panel))
		for _, t := range f.Jobs[0].Targets {
			batch, _ := f.Jobs[0].One(o.loaded, t) // a target that fails gives no files
			for _, file := range batch.Files {
				i, recorded := f.recorded.index(file.Path)
				if recorded && f.recorded[i].values.isEmpty() && f.recorded[i].sum == checksum(file.Data) {
					f.recorded[i].origin = &origin{spec: f.recorded[i].spec, values: today}
				}
			}
		}
	}
}
