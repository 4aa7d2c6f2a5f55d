// Package dts holds the source of device-tree nodes as values, and prints it.
package dts

import (
	"strconv"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Node is a node, or at the top level a change to one: "/" or "&label".
type Node struct {
	Label, Name string
	Properties  []Property
	Children    []*Node
	// Deleted makes it a /delete-node/ of the child with this name.
	Deleted bool

	laidOut *string
}

// LaidOut returns a node that is printed as this text, which a user's template has made.
// It may still get a label.
func LaidOut(text string) *Node { return &Node{laidOut: &text} }

// Add appends properties.
func (n *Node) Add(properties ...Property) { n.Properties = append(n.Properties, properties...) }

// Property is one statement of a node.
type Property struct {
	Name string
	// Values are without their brackets or quotes. One may have several lines.
	Values []string

	form form
}

type form int

const (
	flag form = iota
	cells
	texts
	byteString
	deletion
	remark
)

// Flag is a property without a value.
func Flag(name string) Property { return Property{Name: name} }

// Cells is a property of cells, given as source: "1 2 3" or "&gpio 4 0". Each group gets its own brackets.
func Cells(name string, groups ...string) Property { return Property{name, groups, cells} }

// Number is a property of one cell.
func Number[T unit.Integer](name string, value T) Property {
	return Cells(name, strconv.FormatInt(int64(value), 10))
}

// Bit is a property of one cell that is 1 or 0.
func Bit(name string, set bool) Property {
	if set {
		return Cells(name, "1")
	}
	return Cells(name, "0")
}

// Constant is a property of one cell, with the name of its value in a comment,
// so that the file needs no preprocessor.
func Constant(name, value, meaning string) Property { return Cells(name, value+" /* "+meaning+" */") }

// References is a property that points to labels.
func References[Label ~string](name string, labels ...Label) Property {
	groups := make([]string, len(labels))
	for i, label := range labels {
		groups[i] = "&" + string(label)
	}
	return Cells(name, groups...)
}

// Strings is a property of strings, which must need no escapes.
func Strings(name string, values ...string) Property { return Property{name, values, texts} }

// Bytes is a byte string, given as rows of hexadecimal digits.
func Bytes(name string, rows []string) Property { return Property{name, rows, byteString} }

// Delete removes a property that the node may have from elsewhere.
func Delete(name string) Property { return Property{Name: name, form: deletion} }

// Remark is a comment among the properties.
func Remark(text string) Property { return Property{Name: text, form: remark} }

// Value returns the first value, or "".
func (p Property) Value() string {
	if len(p.Values) == 0 {
		return ""
	}
	return p.Values[0]
}

// ChildrenHaveNumbers returns the properties of a node whose children have one cell in reg.
func ChildrenHaveNumbers() []Property {
	return []Property{Number("#address-cells", 1), Number("#size-cells", 0)}
}
