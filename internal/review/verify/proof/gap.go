package proof

import "fmt"

// ByHand is the remedy for what no file can show.
const ByHand = "check it on the board"

// Gap is something that the files do not show.
type Gap struct {
	// What is a noun phrase.
	What string
	// Node is the label or path of the node that it is about. It is empty for the panel itself.
	Node string
	// Remedy says how to settle it.
	Remedy string
}

// NewGap is a gap that was just added to a proof.
type NewGap struct {
	proof *Proof
	index int
}

// LeaveOpen adds a gap.
func (p *Proof) LeaveOpen(format string, args ...any) NewGap {
	p.Open = append(p.Open, Gap{What: fmt.Sprintf(format, args...), Remedy: ByHand})
	return NewGap{p, len(p.Open) - 1}
}

// At names the node that the gap is about.
func (g NewGap) At(node string) NewGap {
	g.proof.Open[g.index].Node = node
	return g
}

// Settle says how the user can settle the gap, if there is a better way than [ByHand].
func (g NewGap) Settle(format string, args ...any) {
	g.proof.Open[g.index].Remedy = fmt.Sprintf(format, args...)
}
