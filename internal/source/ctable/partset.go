package ctable

import (
	"iter"
	"math/bits"
)

// partSet holds indexes of an outline's parts, a bit for each.
type partSet []uint64

const wordBits = 64

func (o *outline) newSet() partSet { return make(partSet, len(o.parts)/wordBits+1) }

func (s partSet) add(index int) { s[index/wordBits] |= 1 << (index % wordBits) }

func (s partSet) has(index int) bool { return s[index/wordBits]&(1<<(index%wordBits)) != 0 }

func (s partSet) addAll(other partSet) {
	for i, word := range other {
		s[i] |= word
	}
}

// all yields the indexes in order.
func (s partSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for word != 0 {
				lowest := bits.TrailingZeros64(word)
				if !yield(i*wordBits + lowest) {
					return
				}
				word &^= 1 << lowest
			}
		}
	}
}
