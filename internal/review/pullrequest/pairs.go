package pullrequest

import (
	"cmp"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/changes"
	"github.com/panelgen/panelgen/internal/spec"
)

// pair is the two versions of a spec. One is nil if it was added or removed.
type pair struct {
	old, now *version
	// parents are the pairs that both versions extend.
	parents []*pair
}

func (p *pair) path() string { return cmp.Or(p.now, p.old).path }

// isEdited reports whether the spec's own file differs in any way.
func (p *pair) isEdited() bool {
	return p.old == nil || p.now == nil || p.old.path != p.now.path || p.old.text != p.now.text
}

// isTouched reports whether anything differs from which the spec's outputs are made.
func (p *pair) isTouched() bool {
	return p.isEdited() || p.old.inRun != p.now.inRun ||
		len(p.parents) != len(p.now.parents) || slices.ContainsFunc(p.parents, (*pair).isEdited)
}

// pairUp matches the specs of two sides, and returns them sorted by path.
func pairUp(old, now map[string]*version, oldFiles, nowFiles fs.FS) (pairs []*pair) {
	for path, v := range now {
		if old[path] != nil {
			pairs = append(pairs, &pair{old: old[path], now: v})
		}
	}
	pairs = append(pairs, pairRenamed(onlyIn(old, now, nowFiles), onlyIn(now, old, oldFiles))...)
	slices.SortFunc(pairs, func(a, b *pair) int { return strings.Compare(a.path(), b.path()) })
	byPath := map[string]*pair{}
	for _, p := range pairs {
		if p.old != nil && p.now != nil {
			byPath[p.now.path] = p
		}
	}
	for _, p := range byPath {
		for _, path := range p.now.parents {
			if parent := byPath[path]; parent != nil && slices.Contains(p.old.parents, parent.old.path) {
				p.parents = append(p.parents, parent)
			}
		}
	}
	return pairs
}

// onlyIn returns the specs that the other side lacks. A parent that the other side
// has but does not extend has neither come nor gone.
func onlyIn(side, other map[string]*version, otherFiles fs.FS) (only []*version) {
	for _, path := range slices.Sorted(maps.Keys(side)) {
		if other[path] != nil {
			continue
		}
		if _, err := fs.Stat(otherFiles, path); err != nil || side[path].inRun {
			only = append(only, side[path])
		}
	}
	return only
}

// pairRenamed pairs each removed spec with the added one that is most like it, if that is the same panel.
func pairRenamed(removed, added []*version) (pairs []*pair) {
	taken := map[*version]bool{}
	take := func(old, now *version) {
		if !taken[old] && !taken[now] {
			taken[old] = true
			taken[now] = true
			pairs = append(pairs, &pair{old: old, now: now})
		}
	}
	// Specs that only moved come first, and need no comparison of each with each.
	nameAndValues := func(v *version) string {
		if v.panel == nil {
			return spec.NameOf(v.path) + "\n" + v.text
		}
		return spec.NameOf(v.path) + "\n" + spec.Line(v.panel)
	}
	text := func(v *version) string { return v.text }
	for _, keyOf := range []func(*version) string{nameAndValues, text} {
		byKey := map[string][]*version{}
		for _, now := range added {
			key := keyOf(now)
			byKey[key] = append(byKey[key], now)
		}
		for _, old := range removed {
			for _, now := range byKey[keyOf(old)] {
				take(old, now)
			}
		}
	}
	isTaken := func(v *version) bool { return taken[v] }
	removed = slices.DeleteFunc(removed, isTaken)
	added = slices.DeleteFunc(added, isTaken)
	for _, c := range candidates(removed, added) {
		take(c.old, c.now)
	}
	for _, old := range slices.DeleteFunc(removed, isTaken) {
		pairs = append(pairs, &pair{old: old})
	}
	for _, now := range slices.DeleteFunc(added, isTaken) {
		pairs = append(pairs, &pair{now: now})
	}
	return pairs
}

type candidate struct {
	old, now *version
	changed  int // values
	renamed  int // 0 if only the folder differs, else 1
}

// candidates returns the pairs that may be one spec, the likeliest first.
func candidates(removed, added []*version) (list []candidate) {
	// Specs that name no device are the same only if little else differs: a clock, a porch or two.
	const mostForUnnamed = 3
	for _, old := range removed {
		for _, now := range added {
			if old.panel == nil || now.panel == nil || !sameDevice(old.panel, now.panel) {
				continue
			}
			values, _ := changes.Between(old.panel, now.panel)
			c := candidate{old: old, now: now, changed: len(values)}
			if spec.NameOf(old.path) != spec.NameOf(now.path) {
				c.renamed = 1
			}
			isNamed := old.panel.Model != "" || old.panel.Compatible != ""
			// Boards share their panel's name, so they must be wired alike too.
			rewired := slices.ContainsFunc(values, func(c changes.Change) bool { return c.Group == "board" })
			if c.changed <= mostForUnnamed || isNamed && !rewired && old.panel.Extends == now.panel.Extends {
				list = append(list, c)
			}
		}
	}
	slices.SortStableFunc(list, func(a, b candidate) int { return cmp.Or(a.changed-b.changed, a.renamed-b.renamed) })
	return list
}

func sameDevice(a, b *panel.Panel) bool {
	if a.Compatible != "" && b.Compatible != "" {
		return a.Compatible == b.Compatible
	}
	return a.Vendor == b.Vendor && a.Model == b.Model
}
