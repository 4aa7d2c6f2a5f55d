// Package drivers describes the drivers that can take a panel's node: what each requires, what
// it follows, and what an absent value means to it.
//
// The generic ones are listed in described.go. Those of one panel are read from a kernel's source.
package drivers

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/board"
	"github.com/panelgen/panelgen/internal/source"
)

// Driver describes one driver. What it does not list, the driver does not take.
type Driver struct {
	Name string
	// Compatibles are those that name the driver, and no one panel.
	Compatibles []string
	// Source is its file in Linux's source, or empty for a driver from elsewhere.
	Source string
	// File is where its figures were read, if it has any of its own.
	File string
	// Buses are those on which it takes a node. It is nil for any.
	Buses []board.Bus

	// Timings are the subnodes in which it looks for the mode. It is nil if it needs none.
	Timings []string
	// Requires are the properties without which it refuses a node.
	Requires []string
	// Values says which of a panel's values it takes from the node or from its own entry.
	Values map[Value]Absence

	Supplies  []string
	Lines     []Line
	Backlight bool
	Rotation  bool
	// Follows are its other references to a device that must work.
	Follows []string
	// Hosts are the compatibles of controllers that find the panel without a reference.
	Hosts []string
	// IsHost is set if the node is the controller's own, and HostUnlinked if the tree need not link the two.
	IsHost, HostUnlinked bool
	// IsDisplay is set if it is a whole display device, which no controller feeds.
	IsDisplay bool

	// Partial is set if it may take more than the lists have.
	Partial bool
	// Foreign is set if it is not Linux's, so that Linux's demands on other devices do not hold.
	Foreign bool

	// Own is the panel that its source has for the node's compatible, or nil.
	Own *source.Result
	// Entry is set if that is a struct panel_desc.
	Entry *source.Entry

	// readsMapping is set if it looks for a data-mapping in the node, to replace that of its entry.
	readsMapping bool
	// takes is what the reader found in its source, or nil.
	takes *source.Takes
	// check is for what the lists cannot say. It may be nil.
	check func(*Binding)
}

// Line is a GPIO that a driver asks for.
type Line struct {
	// Name is as before "-gpios".
	Name     string
	Required bool
	// Resets is set for the line that resets the panel, whatever its name.
	Resets bool
	// Running is its level while the panel runs, before the tree's flag inverts it.
	Running Level
}

// Level is the logical level of a line. The zero value is unknown, or an input.
type Level int

// The levels.
const (
	Low Level = iota + 1
	High
)

// Inverted reports whether the driver runs the panel with reset set, or with enable clear.
func (l Line) Inverted() bool {
	if l.Resets {
		return l.Running == High
	}
	return l.Running == Low && l.Name == "enable"
}

// Line returns the line of a name, and whether the driver takes one.
func (d *Driver) Line(name string) (Line, bool) {
	return d.findLine(func(l Line) bool { return l.Name == name })
}

// ResetLine returns the line that resets the panel, and whether the driver takes one.
func (d *Driver) ResetLine() (Line, bool) {
	return d.findLine(func(l Line) bool { return l.Resets })
}

func (d *Driver) findLine(wanted func(Line) bool) (Line, bool) {
	if i := slices.IndexFunc(d.Lines, wanted); i >= 0 {
		return d.Lines[i], true
	}
	return Line{}, false
}

// Value is something that a spec states, and that bears on driving the panel.
type Value string

// The values, in words for people.
const (
	Size        Value = "the size"
	Mapping     Value = "the data mapping"
	Depth       Value = "the depth"
	Mirror      Value = "the mirrored bit order"
	Links       Value = "the number of links"
	Lanes       Value = "the lanes"
	PixelFormat Value = "the pixel format"
	LinkMode    Value = "the link's mode and flags"
	Compression Value = "the compression"
	Reset       Value = "the reset waveform"
	Commands    Value = "the commands"
	Waits       Value = "the waits"
	HotPlug     Value = "the waits for hot-plug detect"
)

// Absence is what a driver makes of a value that it is not given.
type Absence int

// The meanings. The zero value is for a value that the driver does not take, given or not.
const (
	// Unknown is for a value that may come from somewhere else.
	Unknown Absence = iota + 1
	// Zero is for a value that is then 0, or an empty list.
	Zero
)

// values returns the list for a driver that takes some values in one way.
func values(absent Absence, list ...Value) map[Value]Absence {
	all := map[Value]Absence{}
	for _, v := range list {
		all[v] = absent
	}
	return all
}

// asRead is the list for a driver of which only the reader knows what it takes.
func asRead() map[Value]Absence {
	return values(Unknown, Size, Mapping, Depth, Mirror, Links, Lanes, PixelFormat, LinkMode,
		Compression, Reset, Commands, Waits, HotPlug)
}

// TimingNode returns the subnode from which the driver takes the mode, or nil.
func (d *Driver) TimingNode(n *tree.Node) *tree.Node {
	for _, name := range d.Timings {
		if child := childCalled(n, name); child != nil {
			return child
		}
	}
	return nil
}

// childCalled follows of_get_child_by_name, which ignores a unit address.
func childCalled(n *tree.Node, name string) *tree.Node {
	for _, child := range n.Children {
		if child.BaseName() == name {
			return child
		}
	}
	return nil
}
