// Package record maps structs to and from trees of named values. One set of
// struct tags thereby drives reading and writing specs, their JSON Schema, and
// comparing two values field by field.
//
// A field takes part if it has a tag `key:"name,option..."`; embedded structs
// are flattened. The options are:
//
//	required  the key must be given, and is always written
//	short     a lone value may stand for a table that holds only this key
//	block     written as a section, not inline
//	lines     a list that is written an item a line
//	hex       written in hexadecimal
//	signed    may be negative
//	last      written after the other keys, those of structs that are embedded beside it too
//
// An integer type may be an [Enum], a [Flags] set or [unit.Scaled]. A type
// with MarshalText and UnmarshalText is a string. A slice of interfaces is a
// [Union]. A pointer is an optional value.
package record

import (
	"slices"
	"strconv"
	"strings"
)

// Enum is an integer type whose values have names. An empty name marks a value
// that cannot be written: one that is reserved, or that means "unstated".
type Enum interface{ Names() []string }

// Flags is an integer type whose bits have names, lowest bit first.
type Flags interface{ Flags() []string }

// Variant is an element of a [Union]: a pointer to a struct, which the key
// "type" selects by its kind.
type Variant interface{ Kind() string }

// Union is a slice type whose elements differ in kind.
type Union interface {
	// Variants returns a new value of each kind, holding its defaults.
	Variants() []Variant
}

// Refuser is a struct that knows keys which people expect and it does not have.
type Refuser interface {
	// Refusal gives the cause and the remedy for such a key, or "" for any other.
	Refusal(key string) string
}

// Kind is the type of a Node.
type Kind int

// The kinds of node.
const (
	Number Kind = iota
	Text
	Bool
	List
	Table
)

func (k Kind) String() string {
	switch k {
	case Number:
		return "a number"
	case Text:
		return "text in quotes"
	case Bool:
		return "true or false"
	case List:
		return "a list"
	}
	return "a table"
}

// Node is a value in a tree.
type Node struct {
	Kind   Kind
	Value  string   // of a Number, Text or Bool
	Keys   []string // of a Table, one for each item
	Items  []*Node
	Block  bool // write as a section
	Lines  bool // write a list an item a line
	Origin int  // which of several merged inputs the node came from
}

// Get returns the item that a table's key or a list's index names, or nil.
// It accepts a nil node, so that calls can be chained.
func (n *Node) Get(key string) *Node {
	if n == nil {
		return nil
	}
	i := slices.Index(n.Keys, key)
	if n.Kind == List {
		index, err := strconv.Atoi(key)
		if err != nil {
			return nil
		}
		i = index
	}
	if i < 0 || i >= len(n.Items) {
		return nil
	}
	return n.Items[i]
}

// Set adds or replaces a table's item.
func (n *Node) Set(key string, item *Node) {
	if i := slices.Index(n.Keys, key); i >= 0 {
		n.Items[i] = item
		return
	}
	n.Append(key, item)
}

// Append adds an item to a table that does not have its key yet.
func (n *Node) Append(key string, item *Node) {
	n.Keys = append(n.Keys, key)
	n.Items = append(n.Items, item)
}

// KeysOf returns the keys of some tables, each once and in the order of meeting them. A table may be nil.
func KeysOf(tables ...*Node) (keys []string) {
	for _, table := range tables {
		if table == nil {
			continue
		}
		for _, key := range table.Keys {
			if !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

// Join appends a key to a dotted path.
func Join(path, key string) string {
	if path == "" || key == "" {
		return path + key
	}
	return path + "." + key
}

// Index appends a list index, counted from 0, to a dotted path.
func Index(path string, i int) string { return Join(path, strconv.Itoa(i)) }

// Display writes a path for people, who count from 1: "mode.0.h" is "mode[1].h".
func Display(path string) string {
	var out string
	for _, key := range strings.Split(path, ".") {
		if i, err := strconv.Atoi(key); err == nil && out != "" {
			out += "[" + strconv.Itoa(i+1) + "]"
		} else {
			out = Join(out, key)
		}
	}
	return out
}

// String writes the node on one line, for a message or a comment.
func (n *Node) String() string {
	if n.Kind == Text {
		return strconv.Quote(n.Value)
	}
	if n.Kind < List {
		return n.Value
	}
	parts := make([]string, len(n.Items))
	for i, item := range n.Items {
		parts[i] = item.String()
		if n.Kind == Table {
			parts[i] = n.Keys[i] + " " + parts[i]
		}
	}
	if n.Kind == Table {
		return "(" + strings.Join(parts, ", ") + ")"
	}
	return "[" + strings.Join(parts, ", ") + "]"
}
