package output

import (
	"bytes"
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"sync"

	"github.com/panelgen/panelgen/internal/output/render"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/target"
)

// State is the way in which a file is out of date.
type State string

// The states.
const (
	Current  State = ""
	Changed  State = "changed"
	Missing  State = "missing"
	LeftOver State = "left over"
)

// Change is a file in the folder, set against what the specs generate.
type Change struct {
	Path  string
	State State
	// Have is nil for a missing or a foreign file, and Want for a left-over one.
	Have, Want []byte
	// Foreign is set if panelgen did not write the file, and Edited if it differs from the record.
	Foreign, Edited bool
	// Link is where symbolic links take Path, from the folder, or empty.
	Link string

	// Name is the path that its target gave it. Spec is nil for a table and for a left-over file.
	Name string
	Spec *render.Spec

	values  values
	takenBy string // the other spec, if the file is one's that still exists
}

// Values returns those from which the file in the folder was made, for spec.ParseLine.
// They may be empty. They are read from the record, so the folder must not have been written since.
func (c *Change) Values() string { return c.values.text() }

// comparison is a folder set against what a run generates.
type comparison struct {
	*folder
	omitted []target.Omission

	mu      sync.Mutex
	entries entryList         // of the generated files; sorted by path once all are in
	links   map[string]string // where those paths lead that go through a link
}

// compare renders the run, and hands each file to visit, perhaps concurrently.
func (r *Run) compare(step string, prune bool, visit func(Change) error) (*comparison, error) {
	f, err := r.open()
	if err != nil {
		return nil, err
	}
	rows, err := f.tableRows(prune)
	if err != nil {
		return nil, err
	}
	c := &comparison{folder: f, links: map[string]string{}, entries: make([]entry, 0, len(f.recorded))}
	c.omitted, err = render.Each(r.Jobs, rows, r.Progress.Of(step), func(b render.Batch) error {
		return c.compareBatch(b, visit)
	})
	if err != nil {
		return nil, err
	}
	c.entries.sort()
	return c, c.refuseSharedFiles()
}

func (c *comparison) compareBatch(b render.Batch, visit func(Change) error) error {
	if len(b.Files) == 0 {
		return nil
	}
	var shared *origin
	if b.Spec != nil {
		shared = c.originOf(b)
	}
	for _, file := range b.Files {
		at, err := c.locate(file.Path)
		if err != nil {
			return err
		}
		c.claim(c.entryOf(file, shared), at)
		change, err := c.examine(b, file, at)
		if err != nil {
			return err
		}
		if err := visit(change); err != nil {
			return err
		}
	}
	return nil
}

// originOf returns what the next record says of a batch's spec.
func (f *folder) originOf(b render.Batch) *origin {
	now := &origin{spec: f.recordedPath(b.Spec.Path), values: heldValues(spec.Line(b.Spec.Input.Panel))}
	old, recorded := f.recorded.get(b.Files[0].Path)
	if !recorded {
		return now
	}
	// An embedded spec has no path, so the one that the command recorded stays.
	if o := f.owners[old.spec]; isUntraced(now.spec) && o.state == inRun {
		now.spec = o.spec
	}
	if now.spec == old.spec && now.values.equal(old.values) {
		return old.origin // which saves holding the values
	}
	return now
}

// entryOf returns a file's entry in the next record. The origin is nil for a table.
func (f *folder) entryOf(file render.File, from *origin) entry {
	if old, ok := f.recorded.get(file.Path); ok {
		file.Path = old.path // which saves holding it twice
	}
	switch {
	case from != nil:
		return entry{file.Path, checksum(file.Data), from}
	case f.isProject():
		return entry{path: file.Path, origin: &origin{pieces: piecesOf(file.Data)}}
	}
	return entry{path: file.Path, origin: new(origin)}
}

// claim enters a file in the next record.
func (c *comparison) claim(e entry, at place) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.entries = append(c.entries, e)
	if at.link != "" {
		c.links[e.path] = at.link
	}
}

// refuseSharedFiles refuses two generated paths that links take to one file.
func (c *comparison) refuseSharedFiles() error {
	reachedBy := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(c.links)) {
		end := c.links[name]
		other := reachedBy[end]
		if other == "" && c.entries.has(end) {
			other = end
		}
		if other != "" {
			first, second := c.native(min(other, name)), c.native(max(other, name))
			return fmt.Errorf("%s and %s are linked to one file, which cannot hold both; remove the link", first, second)
		}
		reachedBy[end] = name
	}
	return nil
}

// examine compares a generated file with what is in its place.
func (f *folder) examine(b render.Batch, file render.File, at place) (Change, error) {
	c := Change{Path: file.Path, Want: file.Data, Link: at.link, Name: file.Name, Spec: b.Spec}
	old, recorded := f.recorded.get(file.Path)
	if recorded {
		c.values = old.values
	}
	if at.info == nil {
		c.State = Missing
		return c, nil
	}
	if !at.info.Mode().IsRegular() {
		return c, fmt.Errorf("%s is not a regular file, and a generated one has its name; move it away", f.native(file.Path))
	}
	var err error
	// Only a file of about the right size can be the same; CRLF adds a byte a line.
	if size := int64(len(file.Data)); size <= at.info.Size() && at.info.Size() <= 2*size {
		c.Have, err = readFile(at.resolved)
		if err != nil || bytes.Equal(c.Have, file.Data) {
			return c, err
		}
	}
	c.State = Changed
	if input := f.Sources.NameOf(at.info); input != "" {
		const message = "%s would overwrite %s, which this run reads; remove the link, or move that file"
		return c, conflict(message, f.native(file.Path), input)
	}
	if !f.mayReplace(b, file, at) {
		c.Foreign = true
		c.Have = nil
		return c, nil
	}
	if c.Have == nil {
		c.Have, err = readFile(at.resolved)
	}
	if recorded {
		c.Edited = old.contradicts(c.Have)
		if o := f.owners[old.spec]; o.state == outsideRun || o.state == nameTaken {
			c.takenBy = o.path
		}
	}
	return c, err
}

// contradicts reports whether the entry shows that panelgen did not write these contents.
func (e entry) contradicts(data []byte) bool {
	if e.isTable() {
		return e.pieces != nil && !slices.Equal(piecesOf(data), e.pieces)
	}
	return checksum(data) != e.sum
}

// mayReplace reports whether the file in a generated one's place is an earlier
// version of it, though perhaps edited or damaged.
func (f *folder) mayReplace(b render.Batch, file render.File, at place) bool {
	recorded := f.recorded.has(file.Path)
	source := sourceIn(file.Data)
	switch {
	case !at.isReadable():
		return false
	case at.info.Size() == 0: // as a power cut can leave it; it holds nothing to lose
		return true
	case b.Job.Routes != nil && !recorded: // whatever its header, the user put it there
		return false
	case source != "":
		old := readSource(at.resolved)
		return old == source || old != "" && recorded
	case recorded:
		return true
	}
	beside := headerFile(file.Path)
	if b.Spec == nil || path.Ext(beside) != ".hex" {
		return false
	}
	return readSource(f.native(beside)) == target.Comment(filepath.Base(b.Spec.Path))
}
