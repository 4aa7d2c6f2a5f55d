package board

import (
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/lang/tree"
)

// Identity is how far a tree shows that a node has a label.
type Identity int

// The answers. A compiled tree has labels only if dtc was given -@.
const (
	Unknown Identity = iota
	Same
	Other
	// OtherByName means that the tree has no labels, and that another node is called as the label is.
	OtherByName
)

// Identify says whether a node has a label. For [OtherByName] it also returns that other node.
func (b *Board) Identify(n *tree.Node, label string) (Identity, *tree.Node) {
	labelled := b.Tree.Symbol(label)
	switch {
	case labelled == n || n.Label() == label:
		return Same, nil
	case labelled != nil || n.Label() != "":
		return Other, nil
	case isNamedAfter(n, label) || nameKey(n.BaseName()) == nameKey(label):
		return Unknown, nil
	}
	for other := range b.Tree.Top.All() {
		if isNamedAfter(other, label) && sameKind(other, n) && Enabled(other) {
			return OtherByName, other
		}
	}
	return Unknown, nil
}

// isNamedAfter reports whether a node's name or regulator-name is a label, but for punctuation and
// the word for a regulator. A name with an address is generic, as "gpio@2000" is.
func isNamedAfter(n *tree.Node, label string) bool {
	key := nameKey(label)
	isOwnName := n.Name == n.BaseName() && nameKey(n.Name) == key
	return key != "" && (isOwnName || nameKey(n.Get("regulator-name").Text()) == key)
}

func nameKey(name string) string {
	isPunctuation := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	words := strings.FieldsFunc(strings.ToLower(name), isPunctuation)
	words = slices.DeleteFunc(words, func(word string) bool { return word == "reg" || word == "regulator" })
	return strings.Join(words, "")
}

// sameKind reports whether both nodes are regulators, backlights or GPIO controllers.
func sameKind(a, b *tree.Node) bool {
	return isRegulator(a) && isRegulator(b) ||
		backlightKindOf(a) != nil && backlightKindOf(b) != nil ||
		a.Has("#gpio-cells") && b.Has("#gpio-cells")
}

// Ref writes a node as a spec refers to it: by its label, or else by its path.
func Ref(n *tree.Node) string {
	if label := n.Label(); label != "" {
		return "&" + label
	}
	return n.Path()
}

// HasLabels is false for a tree that was compiled without them.
func (b *Board) HasLabels() bool {
	for n := range b.Tree.Top.All() {
		if n.Label() != "" {
			return true
		}
	}
	return false
}

// AtPath returns the node that has a path from the root, or nil.
func (b *Board) AtPath(path string) *tree.Node {
	n := b.Root()
	for _, name := range strings.FieldsFunc(path, func(r rune) bool { return r == '/' }) {
		n = n.Child(name)
	}
	return n
}
