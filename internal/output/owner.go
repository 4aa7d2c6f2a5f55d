package output

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/output/render"
)

// untracedPrefix stands in the record for a folder that is not known: that of
// an embedded spec, or of one that only a header names.
const untracedPrefix = "?/"

func isUntraced(specPath string) bool { return strings.HasPrefix(specPath, untracedPrefix) }

// specState is what has become of a spec that the record names.
type specState int

const (
	deleted    specState = iota // it no longer exists
	inRun                       // it is one of the run's, perhaps moved
	outsideRun                  // it exists, and the run leaves its files alone
	nameTaken                   // it exists, but another of the same name is in the run
	untraced                    // nothing tells whether it exists
)

// owner is a spec that the record names.
type owner struct {
	state specState
	spec  string // as the next record names it
	files fs.FS  // with path, where to read it
	path  string
}

// recordedPath returns the path of one of the run's specs as the record has it.
func (f *folder) recordedPath(name string) string {
	if textfile.IsDisk(f.Sources.Files) {
		if !filepath.IsAbs(name) {
			name = filepath.Join(f.workDir, name)
		}
		if relative, err := filepath.Rel(f.specRoot, name); err == nil {
			return filepath.ToSlash(relative)
		}
	}
	return untracedPrefix + filepath.Base(name)
}

// findOwners looks for each spec of an output folder's record.
func (f *folder) findOwners() map[string]owner {
	byName := map[string]*render.Spec{}
	for _, s := range f.Jobs[0].Specs {
		byName[strings.ToLower(filepath.Base(s.Path))] = s
	}
	neighbours := sync.OnceValue(f.neighbours)
	owners := map[string]owner{}
	for _, e := range f.recorded {
		if _, done := owners[e.spec]; done || e.isTable() {
			continue
		}
		name := path.Base(e.spec)
		o := f.findOwner(e.spec, byName[strings.ToLower(name)])
		if o.state == deleted || o.state == untraced {
			// The specs' folder or the output folder may have moved, or there was no record.
			if found := neighbours()[name]; found != "" {
				o = owner{outsideRun, f.recordedPath(found), f.Sources.Files, found}
			}
		}
		owners[e.spec] = o
	}
	return owners
}

// findOwner looks where the record says. sameName is the run's spec of that name, letter case aside, or nil.
func (f *folder) findOwner(recorded string, sameName *render.Spec) owner {
	o := owner{spec: recorded, files: textfile.Disk{}}
	if sameName != nil && f.recordedPath(sameName.Path) == recorded {
		o.state = inRun
		return o
	}
	o.path = filepath.Join(f.specRoot, filepath.FromSlash(recorded))
	if near, err := filepath.Rel(f.workDir, o.path); err == nil && filepath.IsLocal(near) {
		o.path = near // for messages
	}
	info, err := os.Stat(o.path)
	isFile := err == nil && info.Mode().IsRegular()
	isAnother := sameName != nil && isFile && f.isAnotherFile(sameName, info)
	switch {
	case isAnother && filepath.Base(sameName.Path) == path.Base(recorded):
		o.state = nameTaken
	case sameName != nil && !isAnother:
		o.state = inRun
		if now := f.recordedPath(sameName.Path); !isUntraced(now) {
			o.spec = now
		}
	case isFile || os.IsPermission(err): // a spec that may not be looked at has not been deleted
		o.state = outsideRun
	case isUntraced(recorded):
		o.state = untraced
	}
	return o
}

// isAnotherFile reports whether a spec is known not to be this file.
func (f *folder) isAnotherFile(s *render.Spec, file fs.FileInfo) bool {
	if !textfile.IsDisk(f.Sources.Files) {
		return false
	}
	info, err := os.Stat(s.Path)
	return err == nil && !os.SameFile(info, file)
}

// neighbours returns the paths of the files beside the run's specs, by name.
func (f *folder) neighbours() map[string]string {
	files := f.Sources.Files
	paths := map[string]string{}
	listed := map[string]bool{}
	for _, s := range f.Jobs[0].Specs {
		dir := filepath.Dir(s.Path)
		if listed[dir] {
			continue
		}
		listed[dir] = true
		entries, _ := fs.ReadDir(files, textfile.NameIn(files, dir)) // a folder that cannot be listed shows none
		for _, e := range entries {
			if paths[e.Name()] == "" && textfile.MayBeFile(files, dir, e) {
				paths[e.Name()] = filepath.Join(dir, e.Name())
			}
		}
	}
	return paths
}
