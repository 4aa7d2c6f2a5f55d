package output

import (
	"errors"
	"fmt"
	"os"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/output/outdir"
	"github.com/panelgen/panelgen/internal/output/render"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/all"
)

// WriteOptions widen what Write may touch.
type WriteOptions struct {
	// Force overwrites the files of the user and of other specs. With Prune it
	// also removes the user's from the targets' folders, but never in a project.
	Force bool
	// Prune removes left-over files.
	Prune bool
}

// Report says what Write did. Each list is sorted.
type Report struct {
	Written, Removed, LeftOver, Edited []string
	Omitted                            []target.Omission
	// Unproven are those of Edited that may be unedited: an earlier release recorded no checksum for them.
	Unproven []string
}

// Write brings the folder up to date, or changes nothing.
func (r *Run) Write(options WriteOptions) (_ *Report, err error) {
	update, err := outdir.Begin(r.Dir)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, update.Close()) }()
	c, written, err := r.stage(update, options)
	if err != nil {
		return nil, err
	}
	others, err := c.sortUngenerated()
	if err != nil {
		return nil, err
	}
	report := &Report{Written: written, Edited: others.edited, Unproven: others.unproven, Omitted: c.omitted}
	c.entries = append(c.entries, others.kept...)
	if options.Prune {
		report.Removed = pathsOf(others.leftOver)
	} else {
		report.LeftOver = pathsOf(others.leftOver)
		c.entries = append(c.entries, others.leftOver...)
	}
	if options.Prune && options.Force && !r.isProject() {
		report.Edited = nil
		report.Removed = append(report.Removed, slices.DeleteFunc(others.foreign, c.isInput)...)
		slices.Sort(report.Removed)
	}
	if err := c.commit(update, report.Removed); err != nil {
		return nil, err
	}
	return report, nil
}

// stage puts each file that differs into the update, and returns their paths.
func (r *Run) stage(update *outdir.Update, options WriteOptions) (c *comparison, staged []string, err error) {
	var mu sync.Mutex
	var refused []Change
	c, err = r.compare("writing", options.Prune, func(change Change) error {
		if change.State == Current {
			return nil
		}
		mu.Lock()
		if !options.Force && (change.Foreign || change.takenBy != "") {
			refused = append(refused, change)
		}
		staged = append(staged, change.Path)
		mu.Unlock()
		return update.Put(change.Path, change.Want)
	})
	if err != nil {
		return nil, nil, err
	}
	if len(refused) > 0 {
		return nil, nil, c.refusal(refused)
	}
	slices.Sort(staged)
	return c, staged, nil
}

// commit changes the folder. The next record lies beside the last one while the files
// move, so that after an interrupt each file is in one of the two, with its checksum.
func (c *comparison) commit(update *outdir.Update, removed []string) error {
	if c.interrupted { // the pending record is about to be replaced, so what it knew must be saved
		if err := update.PutNow(c.RecordName(), recordLines(slices.Clone(c.recorded))); err != nil {
			return err
		}
	}
	recordChanges := c.interrupted || !c.isRecordOf(c.entries)
	if recordChanges {
		if err := update.PutNow(c.pendingName(), recordLines(c.entries)); err != nil {
			return err
		}
	}
	if err := c.remove(removed); err != nil {
		return err
	}
	if err := update.Commit(); err != nil || !recordChanges {
		return err
	}
	return update.Move(c.pendingName(), c.RecordName())
}

func pathsOf(entries []entry) (paths []string) {
	for _, e := range entries {
		paths = append(paths, e.path)
	}
	return paths
}

func (f *folder) isInput(name string) bool {
	info, err := os.Stat(f.native(name))
	return err == nil && f.Sources.NameOf(info) != ""
}

// refusal explains why files stand in a run's way.
func (f *folder) refusal(refused []Change) error {
	slices.SortFunc(refused, byPath)
	var foreign []string
	for _, c := range refused {
		if c.Foreign {
			foreign = append(foreign, f.native(c.Path))
		}
	}
	if len(foreign) > 0 {
		const message = "%s: %w, so nothing was changed; move it away, or overwrite it with --force"
		return fmt.Errorf(message, strings.Join(foreign, ", "), ErrForeign)
	}
	first := refused[0]
	source := render.TableSource
	if first.Spec != nil {
		source = first.Spec.Path
	}
	const remedy = "rename one spec, give each its own folder with -o, or replace the files with --force"
	return conflict("%s would overwrite %s, which comes from %s; %s", source, f.native(first.Path), first.takenBy, remedy)
}

func byPath(a, b Change) int { return strings.Compare(a.Path, b.Path) }

// remove takes the files without a header first. After an interrupt, the rest
// can then be recognized even without a record.
func (f *folder) remove(names []string) error {
	var bare, withHeader []string
	for _, name := range names {
		if headerFile(name) == name {
			withHeader = append(withHeader, name)
		} else {
			bare = append(bare, name)
		}
	}
	for _, name := range append(bare, withHeader...) {
		if err := os.Remove(f.native(name)); err != nil {
			return err
		}
		f.removeSpecFolder(path.Dir(name))
	}
	return nil
}

// removeSpecFolder removes a folder that a target made for one spec, once it is empty.
func (f *folder) removeSpecFolder(dir string) {
	parent := path.Base(path.Dir(dir))
	if !slices.ContainsFunc(all.Targets(), func(t target.Target) bool { return t.Name == parent }) {
		return
	}
	if info, err := os.Lstat(f.native(dir)); err == nil && info.IsDir() {
		_ = os.Remove(f.native(dir)) // fails while it holds anything
	}
}
