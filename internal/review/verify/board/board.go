// Package board says what Linux makes of a device tree: which nodes become devices, and
// whether a device gets the supplies, lines, pins and links that it refers to.
package board

import (
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
)

// WholeTree is the remedy for what a part of a tree leaves open.
const WholeTree = "verify the board's whole tree"

// Board is a tree, with indexes of who refers to what.
type Board struct {
	Tree *tree.Tree
	// Complete is set for a board's whole tree. Any other file may leave things to the rest of it.
	Complete bool
	// ForUBoot is set for a tree that U-Boot reads.
	ForUBoot bool

	// linksTo has, for a device, the endpoints that lead to it.
	linksTo map[*tree.Node][]*tree.Node
	// namedBy has, for a panel, the devices that name it in a property, as before there were endpoints.
	namedBy map[*tree.Node][]*tree.Node
	// outputUsers, pinUsers and padUsers have the properties of enabled nodes that take a GPIO or a PWM,
	// a pin group, and a pad.
	outputUsers map[outputID][]*tree.Property
	pinUsers    map[*tree.Node][]*tree.Property
	padUsers    map[pad][]*tree.Property
}

// New indexes a tree.
func New(t *tree.Tree, complete bool) *Board {
	b := &Board{
		Tree:        t,
		Complete:    complete,
		linksTo:     map[*tree.Node][]*tree.Node{},
		namedBy:     map[*tree.Node][]*tree.Node{},
		outputUsers: map[outputID][]*tree.Property{},
		padUsers:    map[pad][]*tree.Property{},
		pinUsers:    map[*tree.Node][]*tree.Property{},
	}
	for n := range t.Top.All() {
		b.indexLinks(n)
		// A node that is no device, nor a part of one, takes nothing.
		if Enabled(n) && (!complete || deviceOf(n).Has("compatible")) {
			b.indexLines(n)
			b.indexPWMs(n)
			b.indexPins(n)
		}
	}
	return b
}

// Root returns the node "/", or nil.
func (b *Board) Root() *tree.Node { return b.Tree.Top.Child("/") }

// IsSketch reports whether the root has no properties. No kernel boots on such a tree, so it
// only illustrates one.
func (b *Board) IsSketch() bool { return b.Root() == nil || len(b.Root().Properties) == 0 }

// isStandIn reports whether a node of a sketch does no more than say what kind of device it stands for.
func (b *Board) isStandIn(n *tree.Node) bool {
	isDetail := func(p *tree.Property) bool {
		return !strings.HasPrefix(p.Name, "#") &&
			!slices.Contains([]string{"compatible", "status", "gpio-controller"}, p.Name)
	}
	return b.IsSketch() && !slices.ContainsFunc(n.Properties, isDetail)
}

// At returns where a node is.
func At(n *tree.Node) source.Place { return source.Place{Name: n.Path(), File: n.File, Line: n.Line} }

// AtProperty returns where a property is.
func AtProperty(p *tree.Property) source.Place {
	return source.Place{Name: Name(p), File: p.File, Line: p.Line}
}

// Name writes a property as in "/panel: backlight".
func Name(p *tree.Property) string {
	if p.Node.Path() == "" {
		return p.Name
	}
	return p.Node.Path() + ": " + p.Name
}

// HasCompatible reports whether a node has one of some compatibles. Linux ignores their case.
func HasCompatible(n *tree.Node, wanted ...string) bool {
	return slices.ContainsFunc(n.Get("compatible").Strings(), func(compatible string) bool {
		return slices.Contains(wanted, strings.ToLower(compatible))
	})
}

// isCalled reports whether a node's name or compatible has one of some words.
func isCalled(n *tree.Node, wanted ...string) bool {
	return hasWord(n.BaseName()+" "+strings.Join(n.Get("compatible").Strings(), " "), wanted...)
}

// hasWord reports whether a name has one of some words. Digits end a word.
func hasWord(name string, wanted ...string) bool {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
}

// isEnabled follows of_device_is_available.
func isEnabled(n *tree.Node) bool {
	status := n.Get("status")
	return status == nil || status.Text() == "okay" || status.Text() == "ok"
}

// disabledAt returns the first node from n upwards that is not enabled, or nil.
func disabledAt(n *tree.Node) *tree.Node {
	for n != nil && isEnabled(n) {
		n = n.Parent
	}
	return n
}

// Enabled reports whether a node and all above it are enabled.
func Enabled(n *tree.Node) bool { return disabledAt(n) == nil }
