package panel

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Nodes has properties that a board's tree must have, by node and by name.
type Nodes map[string]map[string]Cells

// Refs returns the nodes in order.
func (n Nodes) Refs() (refs []NodeRef) {
	for _, key := range slices.Sorted(maps.Keys(n)) {
		refs = append(refs, NodeRef(key))
	}
	return refs
}

// Facts lists the nodes. They are not among [Panel.BoardFacts], since no output has them.
func (n Nodes) Facts() []Fact {
	var f facts
	for _, ref := range n.Refs() {
		f.add("node "+string(ref), n.describe(ref))
	}
	return f
}

func (n Nodes) describe(ref NodeRef) string {
	var parts []string
	properties := n[string(ref)]
	for _, name := range slices.Sorted(maps.Keys(properties)) {
		parts = append(parts, fmt.Sprintf("%s = <%s>", name, properties[name]))
	}
	return cmp.Or(strings.Join(parts, ", "), "no wiring")
}

// NodeRef is a device-tree node's label, with or without its ampersand, or its path from the root.
type NodeRef string

// IsPath tells the two apart.
func (r NodeRef) IsPath() bool { return strings.HasPrefix(string(r), "/") }

// Label is for one that is no path.
func (r NodeRef) Label() Label { return Label(strings.TrimPrefix(string(r), "&")) }

// IsValid reports whether a tree could have it.
func (r NodeRef) IsValid() bool {
	if r.IsPath() {
		hasEmptyName := r != "/" && slices.Contains(strings.Split(string(r), "/")[1:], "")
		return isName(string(r), "/@,._+-") && !hasEmptyName
	}
	return new(Label).UnmarshalText([]byte(r)) == nil
}

// IsPropertyName reports whether a node could have a property of a name.
func IsPropertyName(name string) bool { return isName(name, ",._+?#-") }

// Cells is the value of a property, as in "&gpio1 4 0": numbers, labels after an ampersand, and paths.
// It is empty for a flag.
type Cells string

// Cell is a reference to a node, or else a number.
type Cell struct {
	Node   NodeRef
	Number uint32
}

// MarshalText writes the cells.
func (c Cells) MarshalText() ([]byte, error) { return []byte(c), nil }

// UnmarshalText reads cells, with or without the angle brackets of a tree's source.
func (c *Cells) UnmarshalText(text []byte) error {
	words := strings.Fields(strings.NewReplacer(">,", " ", "<", " ", ">", " ").Replace(string(text)))
	for _, word := range words {
		if _, ok := parseCell(word); !ok {
			return fmt.Errorf("%.40q is not a cell; write a number of 32 bits, a label after &, or a path", word)
		}
	}
	*c = Cells(strings.Join(words, " "))
	return nil
}

// Source writes the cells for a message, as a tree's source has them.
func (c Cells) Source() string {
	if c == "" {
		return "that flag"
	}
	return "<" + string(c) + ">"
}

// Split returns each cell.
func (c Cells) Split() (cells []Cell) {
	for _, word := range strings.Fields(string(c)) {
		cell, _ := parseCell(word) // reading has checked it
		cells = append(cells, cell)
	}
	return cells
}

func parseCell(word string) (Cell, bool) {
	if path, ok := strings.CutPrefix(word, "&{/"); ok && strings.HasSuffix(path, "}") {
		word = "/" + strings.TrimSuffix(path, "}")
	}
	if ref := NodeRef(word); ref.IsPath() || strings.HasPrefix(word, "&") {
		return Cell{Node: ref}, ref.IsValid()
	}
	number, err := strconv.ParseUint(word, 0, 32)
	// Go has more ways to write a number than a tree's source has.
	isOnlyGos := strings.ContainsAny(word, "_oO") || strings.HasPrefix(strings.ToLower(word), "0b")
	return Cell{Number: uint32(number)}, err == nil && !isOnlyGos
}
