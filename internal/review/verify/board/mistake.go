package board

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/review/verify/proof"
)

// LikelyMistake is wiring that looks wrong, and may be meant. It is reported unless the board's spec states
// the node. Where two nodes ask for one thing, that is the one which is not on the way.
type LikelyMistake struct {
	Node *tree.Node
	*proof.Proof
}

// likelyMistake returns the proof that takes one in a node. A part of a tree gives no ground for any.
func (w *Walk) likelyMistake(n *tree.Node) *proof.Proof {
	mistake := LikelyMistake{n, new(proof.Proof)}
	if w.Complete && !w.IsSketch() {
		w.LikelyMistakes = append(w.LikelyMistakes, mistake)
	}
	return mistake.Proof
}

// contest returns how to report that a device on the way and another ask for one thing. It is only a
// warning if the former asks first.
func (w *Walk) contest(ours, other *tree.Node) proof.Reporter {
	if probesBefore(ours, other) {
		return w.likelyMistake(other).Warn
	}
	return w.likelyMistake(other).Fail
}

// probesBefore reports whether two devices have one driver and one parent, and the first comes first in the tree.
func probesBefore(first, second *tree.Node) bool {
	siblings := first.Parent.Children
	sameDriver := first.Get("compatible").Equal(second.Get("compatible"))
	return sameDriver && slices.Index(siblings, first) < slices.Index(siblings, second)
}
