package kernelpatch

import (
	"regexp"
	"slices"
	"strings"
)

// item is an entry of a list in a file, such as a row of a table.
type item struct {
	name       string
	start, end int // in the file
}

// findItems returns each match of a pattern in text[from:to]. The first group is its name.
func findItems(pattern, text string, from, to int) (items []item) {
	for _, m := range regexp.MustCompile(pattern).FindAllStringSubmatchIndex(text[from:to], -1) {
		items = append(items, item{name: text[from+m[2] : from+m[3]], start: from + m[0], end: from + m[1]})
	}
	return items
}

// itemsOf is findItems for a whole file, as it is now.
func (t *Tree) itemsOf(file, pattern string) []item {
	return findItems(pattern, t.after[file], 0, len(t.after[file]))
}

// indexOf returns the place of the item with a name, or -1.
func indexOf(items []item, name string) int {
	return slices.IndexFunc(items, func(other item) bool { return other.name == name })
}

// position returns where a name belongs in a list that is sorted but for a few
// strays: the first place with the fewest names on the wrong side.
func position(items []item, name string) (best int) {
	wrong := 0
	fewest := 0
	for i, other := range items {
		wrong += strings.Compare(other.name, name)
		if wrong < fewest {
			best = i + 1
			fewest = wrong
		}
	}
	return best
}

// offsetFor returns where a name's item belongs in the file. There must be one item at least.
func offsetFor(items []item, name string) int {
	if i := position(items, name); i > 0 {
		return items[i-1].end
	}
	return items[0].start
}

func (t *Tree) insert(file string, at int, text string) {
	t.after[file] = t.after[file][:at] + text + t.after[file][at:]
}
