package output

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/output/render"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target"
)

// folder is a run's folder as it is before the run.
type folder struct {
	*Run
	workDir  string // the current folder
	specRoot string // the absolute folder from which the record names specs
	resolved string // Dir, from the root and with links followed

	recordFingerprint uint64 // 0 if there is no record
	recorded          entryList
	interrupted       bool             // the last run did not end
	owners            map[string]owner // by origin.spec; nil in a project

	mu   sync.Mutex
	dirs map[string]place // by path; each is looked up once
}

func (r *Run) open() (*folder, error) {
	f := &folder{Run: r}
	f.workDir, _ = os.Getwd() // without it, only relative paths fail
	dir, err := filepath.Abs(r.Dir)
	if err != nil {
		return nil, err
	}
	top, err := follow(dir)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", r.Dir, err)
	}
	f.resolved = top.resolved
	f.dirs = map[string]place{".": top}
	f.specRoot = dir
	if r.isProject() { // whose record is then the same in any build folder
		f.specRoot, err = filepath.Abs(filepath.Dir(r.Project))
		if err != nil {
			return nil, err
		}
	}
	record, err := f.readRecord(r.RecordName())
	if err != nil {
		return nil, err
	}
	f.recordFingerprint = record.fingerprint
	f.recorded = entryList{}.with(record.entries)
	isSound := record.entries != nil
	if !isSound && !r.isProject() {
		f.adopt()
	}
	if err := f.recoverInterrupted(); err != nil {
		return nil, err
	}
	if r.isProject() { // which has all of its specs in every run
		return f, nil
	}
	if isSound {
		f.adoptNeighbours()
	}
	f.owners = f.findOwners()
	return f, nil
}

// readRecord returns no entries if the file is absent or damaged.
func (f *folder) readRecord(name string) (record parsedRecord, err error) {
	at, err := f.locate(name)
	if err != nil || at.info == nil {
		return record, err
	}
	if !at.info.Mode().IsRegular() || at.info.Size() > maxRecordSize {
		const message = "%s is not panelgen's record, which is a file of at most %d MiB; move it away"
		return record, fmt.Errorf(message, f.native(name), maxRecordSize>>20)
	}
	record, err = parseRecord(closedFile(at.resolved))
	if err != nil {
		return record, err
	}
	// A damaged record is written anew, but not through a link to some other file.
	if record.entries == nil && at.link != "" {
		return record, fmt.Errorf("%s is a link to a file that is not panelgen's record; remove the link", f.native(name))
	}
	return record, nil
}

// pendingName is where the next record lies while its files move into place.
func (r *Run) pendingName() string { return ".panelgen-pending" + r.RecordName() }

// recoverInterrupted enters the files that an interrupted run had already moved into place.
func (f *folder) recoverInterrupted() error {
	pending, err := f.readRecord(f.pendingName())
	if pending.entries == nil {
		return err
	}
	f.interrupted = true
	arrived := map[string]entry{}
	for name, e := range pending.entries {
		if at, err := f.locate(name); err == nil && f.isUnchanged(e, at) {
			arrived[name] = e
		}
	}
	f.recorded = f.recorded.with(arrived)
	// Both records will be replaced before the next one is written.
	for _, e := range f.recorded {
		e.values = heldValues(e.values.text())
	}
	return nil
}

// isUnchanged reports whether a recorded file is known to be as panelgen wrote it.
func (f *folder) isUnchanged(e entry, at place) bool {
	if !at.isReadable() || at.info.Size() == 0 {
		return false
	}
	data, err := readFile(at.resolved)
	switch {
	case err != nil:
		return false
	case !e.isTable():
		return checksum(data) == e.sum
	case e.pieces != nil:
		return slices.Equal(piecesOf(data), e.pieces)
	case f.isProject():
		return f.isTableOfAJob(e.path, data)
	}
	return sourceIn(data) == render.TableSource // an output folder never prunes its tables
}

// readOwn returns the contents of a recorded file, or nil.
func (f *folder) readOwn(name string) []byte {
	if !f.recorded.has(name) {
		return nil
	}
	at, err := f.locate(name)
	if err != nil || !at.isReadable() {
		return nil
	}
	data, _ := readFile(at.resolved) // nil if it cannot be read
	return data
}

// native returns a path as the user knows it.
func (f *folder) native(name string) string { return filepath.Join(f.Dir, filepath.FromSlash(name)) }

// targetOf returns the target of the run that a path of an output folder belongs to, or nil.
func (f *folder) targetOf(name string) *target.Target {
	targets := f.Jobs[0].Targets
	for i := range targets {
		if fitsForm(&targets[i], name) {
			return &targets[i]
		}
	}
	return nil
}

// fitsForm reports whether a target could have given a path to any spec's file.
func fitsForm(t *target.Target, name string) bool {
	folder, name, _ := strings.Cut(name, "/")
	return folder == t.Name && slices.ContainsFunc(t.Files, func(form string) bool {
		matches, _ := path.Match(patternOf(form), name) // a form is a sound pattern
		return matches
	})
}

func patternOf(form string) string { return strings.Replace(form, rules.Placeholder, "*", 1) }

// list returns the files in a target's folder. Dot files and what lies in
// sub-folders are never reported or pruned as the user's.
func (f *folder) list(targetName string) (names []string, err error) {
	entries, err := os.ReadDir(f.native(targetName))
	if os.IsNotExist(err) {
		return nil, nil
	}
	for _, e := range entries {
		if !e.IsDir() && e.Name()[0] != '.' {
			names = append(names, targetName+"/"+e.Name())
		}
	}
	return names, err
}

// listForms returns the files whose names fit a target's forms, in sub-folders too.
func (f *folder) listForms(t *target.Target) (names []string) {
	files := os.DirFS(f.resolved)
	for _, form := range t.Files {
		matches, _ := fs.Glob(files, t.Name+"/"+patternOf(form)) // a form is a sound pattern
		names = append(names, matches...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
