package output

import (
	"maps"
	"slices"
	"strings"
)

// entryList is entries, sorted by path. It takes a third of the memory of a map.
type entryList []entry

func (l entryList) sort() {
	slices.SortFunc(l, func(a, b entry) int { return strings.Compare(a.path, b.path) })
}

func (l entryList) index(name string) (i int, found bool) {
	return slices.BinarySearchFunc(l, name, func(e entry, name string) int { return strings.Compare(e.path, name) })
}

func (l entryList) has(name string) bool {
	_, found := l.index(name)
	return found
}

func (l entryList) get(name string) (e entry, found bool) {
	if i, found := l.index(name); found {
		return l[i], true
	}
	return e, false
}

// with returns the list with more entries, which replace any of the same path.
func (l entryList) with(more map[string]entry) entryList {
	if len(more) == 0 {
		return l
	}
	l = slices.DeleteFunc(l, func(e entry) bool {
		_, replaced := more[e.path]
		return replaced
	})
	l = slices.AppendSeq(slices.Grow(l, len(more)), maps.Values(more))
	l.sort()
	return l
}
