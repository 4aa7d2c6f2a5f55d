package output

import (
	"errors"
	"os"
	"path"
	"slices"
	"strings"
	"sync"
)

// ungenerated is the files of a folder that a run does not generate. Each list is sorted.
type ungenerated struct {
	// kept are the record's entries for other specs and targets.
	kept []entry
	// leftOver are panelgen's own files that no spec generates any more.
	leftOver []entry
	// edited would be left over, had they not changed since panelgen wrote them.
	edited []string
	// unproven are those of the edited that have no checksum in the record.
	unproven []string
	// foreign are the others in the targets' folders, and include the edited ones.
	foreign []string
}

// sortUngenerated decides whose each of the other files is.
func (c *comparison) sortUngenerated() (*ungenerated, error) {
	isGenerated := c.generatedTest()
	u := new(ungenerated)
	for _, e := range c.recorded {
		if isGenerated(e.path) {
			continue
		}
		if err := c.sortRecorded(u, e); err != nil {
			return nil, err
		}
	}
	if c.isProject() {
		return u, nil
	}
	u.foreign = slices.Clone(u.edited)
	for _, t := range c.Jobs[0].Targets {
		listed, err := c.list(t.Name)
		if err != nil {
			return nil, err
		}
		for _, name := range listed {
			isOurs := isGenerated(name) || c.recorded.has(name) && fitsForm(&t, name)
			if !isOurs {
				u.foreign = append(u.foreign, name)
			}
		}
	}
	slices.Sort(u.foreign)
	return u, nil
}

// generatedTest returns a test of whether a path is one of the run's: as it is, as
// the end of a link, or in other letter case on a file system that ignores case.
func (c *comparison) generatedTest() func(name string) bool {
	linkEnds := map[string]bool{}
	for _, end := range c.links {
		linkEnds[end] = true
	}
	byLowerCase := sync.OnceValue(func() map[string]string {
		paths := make(map[string]string, len(c.entries))
		for _, e := range c.entries {
			paths[strings.ToLower(e.path)] = e.path
		}
		return paths
	})
	return func(name string) bool {
		if c.entries.has(name) {
			return true
		}
		reached := name
		if dir, err := c.locateDir(path.Dir(name)); err == nil && dir.link != "" {
			reached = path.Join(dir.link, path.Base(name))
		}
		if linkEnds[reached] || c.entries.has(reached) {
			return true
		}
		alike := byLowerCase()[strings.ToLower(name)]
		return alike != "" && c.isSameFile(name, alike)
	}
}

func (f *folder) isSameFile(a, b string) bool {
	infoA, errA := os.Lstat(f.native(a))
	infoB, errB := os.Lstat(f.native(b))
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func (c *comparison) sortRecorded(u *ungenerated, e entry) error {
	o, hasOwner := c.owners[e.spec]
	if hasOwner {
		e = e.movedTo(o.spec)
	}
	ofOtherTarget := c.Partial || !c.isProject() && c.targetOf(e.path) == nil
	if o.state == outsideRun || ofOtherTarget {
		u.kept = append(u.kept, e)
		return nil
	}
	at, err := c.locate(e.path)
	exists := err == nil && at.info != nil && !at.info.IsDir()
	switch {
	case errors.Is(err, os.ErrPermission):
		return err
	case !exists: // it is gone or outside the folder, so its entry goes
	case c.isUnchanged(e, at):
		u.leftOver = append(u.leftOver, e)
	default:
		u.edited = append(u.edited, e.path)
		if c.isProject() && e.isTable() && e.pieces == nil {
			u.unproven = append(u.unproven, e.path)
		}
	}
	return nil
}
