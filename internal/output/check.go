package output

import (
	"slices"
	"sync"

	"github.com/panelgen/panelgen/internal/output/render"
	"github.com/panelgen/panelgen/internal/target"
)

// Drift is how a folder differs from what a run generates.
type Drift struct {
	// Files is sorted by path, and empty if the folder is current.
	Files []Change
	// Foreign are the user's files in the targets' folders.
	Foreign []string
	Omitted []target.Omission
	// Counts has the number of files that each spec generates.
	Counts map[*render.Spec]int
}

// Check compares the folder with what Write and Prune would leave, and writes nothing.
// It hands each file that is up to date to current, perhaps concurrently, unless that is nil.
func (r *Run) Check(current func(Change) error) (*Drift, error) {
	var mu sync.Mutex
	drift := &Drift{Counts: map[*render.Spec]int{}}
	c, err := r.compare("checking", true, func(change Change) error {
		mu.Lock()
		drift.Counts[change.Spec]++
		if change.State != Current {
			drift.Files = append(drift.Files, change)
		}
		mu.Unlock()
		if change.State == Current && current != nil {
			return current(change)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	others, err := c.sortUngenerated()
	if err != nil {
		return nil, err
	}
	drift.Foreign = others.foreign
	drift.Omitted = c.omitted
	for _, e := range others.leftOver {
		change, err := c.removal(e.path)
		if err != nil {
			return nil, err
		}
		drift.Files = append(drift.Files, change)
	}
	// The record alone is no drift, but a patch must keep it true. It must not
	// come to name a file of the user's, which the patch leaves as it is.
	hasForeign := slices.ContainsFunc(drift.Files, func(f Change) bool { return f.Foreign })
	c.entries = append(c.entries, others.kept...)
	if len(drift.Files) > 0 && c.recordFingerprint != 0 && !hasForeign && !c.isRecordOf(c.entries) {
		have, err := readFile(c.native(r.RecordName()))
		if err != nil {
			return nil, err
		}
		drift.Files = append(drift.Files, Change{Path: r.RecordName(), State: Changed, Have: have, Want: formatRecord(c.entries)})
	}
	slices.SortFunc(drift.Files, byPath)
	return drift, nil
}

func (f *folder) removal(name string) (Change, error) {
	at, err := f.locate(name)
	if err != nil {
		return Change{}, err
	}
	have, err := readFile(at.resolved)
	return Change{Path: name, State: LeftOver, Have: have, Link: at.link}, err
}
