//go:build consumers

package consumers

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// change is one machine-made edit of a compiled tree.
type change struct {
	path, property, what string
	edit                 func(*flatNode)
}

func (c change) String() string { return fmt.Sprintf("%s: %s %s", c.path, c.property, c.what) }

// applied returns a copy of a tree with the change.
func (c change) applied(root *flatNode) *flatNode {
	root = root.clone()
	root.walk("", func(path string, n *flatNode) {
		if path == c.path {
			c.edit(n)
		}
	})
	return root
}

// changesOf disables each node below the root, deletes each property, changes each cell, and points each reference
// elsewhere. It knows nothing of panels.
func changesOf(root *flatNode, random *rand.Rand) (changes []change) {
	owners := map[uint32]string{}
	var phandles []uint32
	root.walk("", func(path string, n *flatNode) {
		for _, p := range n.properties {
			if p.name == "phandle" {
				owners[cellAt(p.value, 0)] = path
				phandles = append(phandles, cellAt(p.value, 0))
			}
		}
	})
	root.walk("", func(path string, n *flatNode) {
		if n == root {
			return
		}
		changes = append(changes, change{path, "status", "disabled", func(n *flatNode) {
			n.properties = append(n.properties, flatProperty{"status", []byte("disabled\x00")})
		}})
		for i, p := range n.properties {
			remove := func(n *flatNode) { n.properties = slices.Delete(n.properties, i, i+1) }
			changes = append(changes, change{path, p.name, "deleted", remove})
			if p.isText() || p.name == "phandle" {
				continue
			}
			for cell := range len(p.value) / 4 {
				isReference := cell == 0 && p.startsWithPhandle()
				for _, value := range otherValues(cellAt(p.value, cell), isReference, phandles, random) {
					what := fmt.Sprintf("has %d in cell %d", value, cell)
					if isReference {
						what = "leads to " + owners[value]
					}
					set := func(n *flatNode) { setCell(n.properties[i].value, cell, value) }
					changes = append(changes, change{path, p.name, what, set})
				}
			}
		}
	})
	return changes
}

// otherValues returns what to put in place of a cell: three other nodes for a reference, and for a number
// its neighbour, 0 and one flipped bit.
func otherValues(old uint32, isReference bool, phandles []uint32, random *rand.Rand) []uint32 {
	values := []uint32{old + 1, 0, old ^ 1<<random.IntN(8)}
	if isReference {
		for i := range values {
			values[i] = phandles[random.IntN(len(phandles))]
		}
	}
	slices.Sort(values)
	return slices.DeleteFunc(slices.Compact(values), func(value uint32) bool { return value == old })
}
