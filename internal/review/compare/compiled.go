package compare

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
)

// againstCompiled makes the remainders of a tree's source fit to stand against those of a compiled tree.
// It returns any others as they are.
func (c *comparison) againstCompiled(rests [2][]source.Remainder) [2][]source.Remainder {
	a := c.sides[0].source().Surroundings
	b := c.sides[1].source().Surroundings
	if a == nil || b == nil || a.Tree.Compiled == b.Tree.Compiled {
		return rests
	}
	trees := [2]*tree.Tree{a.Tree, b.Tree}
	written := slices.IndexFunc(trees[:], func(t *tree.Tree) bool { return !t.Compiled })
	compiled := 1 - written
	c.lacksNodes = unopened(trees[written]) != nil
	c.Unresolved = unresolved(rests[written], rests[compiled], trees[written])
	isUnresolved := func(r source.Remainder) bool { return !r.IsProperty() || slices.Contains(c.Unresolved, r.Name) }
	phandles := trees[compiled].Phandles()
	// In a compiled tree, a vendor's reference cannot be told from any other number.
	asNumber := func(token string) string {
		if number, refers := phandles[token]; refers {
			return fmt.Sprint(number)
		}
		return token
	}
	for side := range rests {
		rests[side] = slices.DeleteFunc(respelled(rests[side], asNumber), isUnresolved)
	}
	return rests
}

// unresolved names the properties that differ only in what an include of the source may settle: a macro,
// the node that a label stands for, or wiring that the source need not repeat.
func unresolved(written, compiled []source.Remainder, from *tree.Tree) (names []string) {
	if from.Unopened == nil {
		return nil
	}
	lacksNodes := unopened(from) != nil
	unmatched := map[string]source.Remainder{}
	for _, r := range compiled {
		unmatched[r.Name] = r
	}
	for _, r := range written {
		other, inBoth := unmatched[r.Name]
		delete(unmatched, r.Name)
		switch {
		case !r.IsProperty():
		case inBoth && slices.ContainsFunc(r.Tokens, isMacro):
			names = append(names, r.Name)
		case !lacksNodes || !slices.ContainsFunc(r.Tokens, isReference):
		case inBoth && slices.EqualFunc(r.Tokens, other.Tokens, mayCompileTo):
			names = append(names, r.Name)
		case !inBoth && source.IsOfController(r.Name): // the missing nodes may make another one the controller
			names = append(names, r.Name)
		}
	}
	for _, r := range compiled {
		_, isAlone := unmatched[r.Name]
		if lacksNodes && isAlone && (r.Topic == source.TopicWiring || source.IsOfController(r.Name)) {
			names = append(names, r.Name)
		}
	}
	return names
}

func isReference(token string) bool { return len(token) > 1 && token[0] == '&' }

// isMacro takes a name in capitals for one. A compiled tree spells its bytes in lower case.
func isMacro(token string) bool { return strings.IndexFunc(token, unicode.IsUpper) == 0 }

func mayCompileTo(written, compiled string) bool {
	return isReference(written) || inDecimal(written) == inDecimal(compiled)
}
