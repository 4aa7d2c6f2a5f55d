package output

import (
	"bytes"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load/parallel"
	"github.com/panelgen/panelgen/internal/output/render"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/target"
)

// otherSpec is a spec that is not in the run, but that has files in the folder.
type otherSpec struct {
	owner
	// values has a key for each target of the run with a table and a file of the
	// spec. It gives the recorded values from which that file was made.
	values map[string]values
	loaded *render.Spec // nil unless the spec is valid
}

// tableRows adds the folder's other specs to the run's, so that the tables stay
// whole. An untraced spec is among them unless its files are to be pruned.
func (f *folder) tableRows(prune bool) (render.Rows, error) {
	others := f.otherSpecs(prune)
	if len(others) == 0 {
		return nil, nil
	}
	_ = parallel.Each(len(others), func(i int) error { // no item fails
		if o := others[i]; o.state == outsideRun {
			o.loaded = f.Sources.Load(o.files, o.path)
		}
		return nil
	}, nil)
	if err := f.refuseCollisions(others); err != nil {
		return nil, err
	}
	f.adoptValues(others)
	// A spec that cannot be read gives way to one with its identifiers, as after a rename.
	taken := map[string]bool{}
	for _, s := range f.Jobs[0].Specs {
		taken[s.Input.Names.C] = true
	}
	others = slices.DeleteFunc(others, func(o *otherSpec) bool { return taken[panel.NamesOf(spec.NameOf(o.spec)).C] })
	rows := render.Rows{}
	for _, t := range f.Jobs[0].Targets {
		if t.Table == nil {
			continue
		}
		listed, err := f.rowsOf(t, others)
		if err != nil {
			return nil, err
		}
		rows[t.Name] = listed
	}
	return rows, nil
}

// rowsOf returns all panels of one table. Another spec's row must agree with its
// files, which this run leaves as they are.
func (f *folder) rowsOf(t target.Target, others []*otherSpec) ([]*target.Input, error) {
	rows := f.Jobs[0].Inputs()
	adopted := sync.OnceValue(func() func(string) *target.Input { return f.adoptRows(&t) })
	for _, o := range others {
		values, listed := o.values[t.Name]
		if !listed {
			continue
		}
		if o.loaded != nil && f.isCurrent(o.loaded, t) {
			rows = append(rows, &o.loaded.Input)
			continue
		}
		old := recordedRow(o.spec, values.text())
		if old == nil {
			old = adopted()(spec.NameOf(o.spec))
		}
		switch {
		case old != nil:
			rows = append(rows, old)
		case o.loaded != nil:
			rows = append(rows, &o.loaded.Input)
		case o.state == outsideRun:
			const message = "the table in %s must also list %s, which is invalid; correct that spec, or delete it"
			return nil, conflict(message, f.native(t.Name), o.path)
		}
	}
	slices.SortStableFunc(rows, func(a, b *target.Input) int { return strings.Compare(a.Name, b.Name) })
	return rows, nil
}

// recordedRow returns a panel as it was when its files were written, or nil.
func recordedRow(specPath, values string) *target.Input {
	p := spec.ParseLine(specPath, values)
	if p == nil {
		return nil
	}
	return &target.Input{Panel: p, Source: path.Base(specPath), Names: panel.NamesOf(p.Name), Bytes: p.Encode().Bytes}
}

func (f *folder) otherSpecs(prune bool) (others []*otherSpec) {
	bySpec := map[string]*otherSpec{}
	for _, e := range f.recorded {
		o := f.owners[e.spec]
		stays := o.state == outsideRun || o.state == untraced && !prune
		if !stays {
			continue
		}
		t := f.targetOf(e.path)
		if t == nil || t.Table == nil {
			continue
		}
		if _, err := os.Stat(f.native(e.path)); err != nil {
			continue
		}
		if bySpec[o.spec] == nil {
			bySpec[o.spec] = &otherSpec{owner: o, values: map[string]values{}}
		}
		bySpec[o.spec].values[t.Name] = e.values
	}
	for _, name := range slices.Sorted(maps.Keys(bySpec)) {
		others = append(others, bySpec[name])
	}
	return others
}

// refuseCollisions refuses specs that a run on all of them would refuse.
func (f *folder) refuseCollisions(others []*otherSpec) error {
	var members []rules.Member
	for _, s := range f.Jobs[0].Specs {
		members = append(members, rules.Member{Path: s.Path, Panel: s.Input.Panel})
	}
	for _, o := range others {
		if o.loaded != nil {
			members = append(members, rules.Member{Path: o.path, Panel: o.loaded.Input.Panel})
		}
	}
	slices.SortStableFunc(members, func(a, b rules.Member) int { return strings.Compare(a.Panel.Name, b.Panel.Name) })
	for i, faults := range f.Sources.Validator.Collisions(members) {
		for _, fault := range faults {
			if _, allowed := members[i].Panel.Allow[fault.Rule.Name]; !allowed && fault.Severity == diag.Error {
				return conflict("the specs of %s collide: %s: %s [%s]", f.Dir, members[i].Path, fault.Message, fault.Rule.Name)
			}
		}
	}
	return nil
}

// isCurrent reports whether the folder has what a target makes of a spec.
func (f *folder) isCurrent(s *render.Spec, t target.Target) bool {
	batch, err := f.Jobs[0].One(s, t)
	return err == nil && !slices.ContainsFunc(batch.Files, func(file render.File) bool {
		return !bytes.Equal(f.readOwn(file.Path), file.Data)
	})
}
