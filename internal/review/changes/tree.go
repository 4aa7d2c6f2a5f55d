package changes

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sergi/go-diff/diffmatchpatch"

	"github.com/panelgen/panelgen/internal/record"
)

const (
	// A list of up to so many plain values, such as a size or some flags, changes as a whole.
	shortList = 4
	// An added or removed table is one change while it fits in so many bytes. A mode does.
	shortTable = 240
	// A value is shown with up to so many characters, from just before its first difference.
	longestValue = 400
)

// differ compares two trees of values. A nil node is an unstated one.
type differ struct{ changes []Change }

func (d *differ) nodes(path string, a, b *record.Node) {
	switch {
	case a != nil && b != nil && a.String() == b.String():
	case bothAre(record.Table, a, b):
		d.tables(path, a, b)
	case bothAre(record.List, a, b) && (isItemized(a) || isItemized(b)):
		d.lists(path, a, b)
	default:
		d.add(path, textOf(a, unstated), textOf(b, unstated))
	}
}

// bothAre reports whether the nodes that are stated have a kind.
func bothAre(kind record.Kind, a, b *record.Node) bool {
	return (a == nil || a.Kind == kind) && (b == nil || b.Kind == kind)
}

func isItemized(list *record.Node) bool {
	if list == nil || len(list.Items) == 0 {
		return false
	}
	return list.Lines || len(list.Items) > shortList || list.Items[0].Kind == record.Table
}

func textOf(n *record.Node, absent string) string {
	if n == nil {
		return absent
	}
	return n.String()
}

func (d *differ) tables(path string, a, b *record.Node) {
	keys := record.KeysOf(b, a)
	if keys == nil { // as with an empty [edid], which asks for an EDID
		d.add(path, textOf(a, unstated), textOf(b, unstated))
	}
	for _, key := range keys {
		d.nodes(record.Join(path, key), a.Get(key), b.Get(key))
	}
}

func itemsOf(n *record.Node) []*record.Node {
	if n == nil {
		return nil
	}
	return n.Items
}

// lists aligns two lists, so that one added command is one change. Between the
// items that stay, it pairs the removed ones with the added ones in order.
func (d *differ) lists(path string, a, b *record.Node) {
	oldItems, newItems := itemsOf(a), itemsOf(b)
	var removed, added []int // indexes that wait for the next item that stays
	flush := func() {
		for k := range max(len(removed), len(added)) {
			switch {
			case k >= len(added):
				d.items(record.Index(path, removed[k]), oldItems[removed[k]], nil)
			case k >= len(removed):
				d.items(record.Index(path, added[k]), nil, newItems[added[k]])
			default:
				d.items(record.Index(path, added[k]), oldItems[removed[k]], newItems[added[k]])
			}
		}
		removed, added = nil, nil
	}
	i, j := 0, 0
	for _, step := range align(oldItems, newItems) {
		switch step {
		case diffmatchpatch.DiffDelete:
			removed = append(removed, i)
			i++
		case diffmatchpatch.DiffInsert:
			added = append(added, j)
			j++
		default:
			flush()
			i++
			j++
		}
	}
	flush()
}

// align returns the steps that turn one list into the other, one for each item.
func align(a, b []*record.Node) (steps []diffmatchpatch.Operation) {
	lines := func(items []*record.Node) string {
		var text strings.Builder
		for _, item := range items {
			text.WriteString(item.String() + "\n")
		}
		return text.String()
	}
	matcher := diffmatchpatch.New()
	x, y, _ := matcher.DiffLinesToRunes(lines(a), lines(b))
	for _, run := range matcher.DiffMainRunes(x, y, false) {
		for range utf8.RuneCountInString(run.Text) {
			steps = append(steps, run.Type)
		}
	}
	return steps
}

// items compares two items of a list, of which one may be nil.
func (d *differ) items(path string, a, b *record.Node) {
	from, to := textOf(a, none), textOf(b, none)
	isPair := a != nil && b != nil
	if isPair || bothAre(record.Table, a, b) && len(from)+len(to) > shortTable {
		d.nodes(path, a, b)
		return
	}
	d.add(path, from, to)
}

func (d *differ) add(path, from, to string) {
	c := Change{Key: path}
	c.From, c.To = focus(from, to)
	table, rest, _ := strings.Cut(path, ".")
	switch table {
	case "mode":
		c.nameInMode(rest)
	case "edid":
		c.Group = "EDID"
		c.Name = record.Display(rest)
	default:
		c.Group = table
		c.Name = record.Display(rest)
	}
	if c.Name == "" {
		c.Name = "as a whole"
	}
	d.changes = append(d.changes, c)
}

// nameInMode takes a path from the list of modes, such as "0.h.sync". A mode's numbers
// get the names that a datasheet has for them.
func (c *Change) nameInMode(path string) {
	index, key, _ := strings.Cut(path, ".")
	i, _ := strconv.Atoi(index) // 0 for the list itself
	c.Group = fmt.Sprint("mode ", i+1)
	c.Name = key
	switch axis, part, _ := strings.Cut(key, "."); axis {
	case "clock_mhz":
		c.Name = "pixel clock"
		c.From += " MHz"
		c.To += " MHz"
	case "h":
		c.Name = "horizontal " + strings.ReplaceAll(part, "_", " ")
	case "v":
		c.Name = "vertical " + strings.ReplaceAll(part, "_", " ")
	}
}

// focus cuts long values down, and keeps the place where they part.
func focus(from, to string) (string, string) {
	const lead = 20
	a, b := []rune(from), []rune(to)
	if max(len(a), len(b)) <= longestValue {
		return from, to
	}
	common := 0
	for common < min(len(a), len(b)) && a[common] == b[common] {
		common++
	}
	start := max(0, common-lead)
	window := func(value []rune) string {
		end := min(len(value), start+longestValue)
		text := string(value[start:end])
		if start > 0 {
			text = "…" + text
		}
		if end < len(value) {
			text += "…"
		}
		return text
	}
	return window(a), window(b)
}
