package ctable

import (
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
)

// flagWord takes flags from a member, by their names in one family such as DRM_MODE_FLAG_.
type flagWord struct {
	*structure
	member, prefix string
	bits           int64
	// whole is set if a flag that it lacks is known to be clear.
	whole bool
}

// flags reads a member that ORs flags. A term that is not known is left out.
func (s *structure) flags(member, prefix string) *flagWord {
	v := s.take(member)
	w := &flagWord{structure: s, member: member, prefix: prefix, whole: v != nil || s.value.Whole()}
	if v == nil {
		return w
	}
	if bits, err := s.file.Eval(v.Tokens); err == nil {
		w.bits = bits & math.MaxUint32
		return w
	}
	w.whole = false
	if v.Braced() {
		return w
	}
	for _, term := range terms(v) {
		if bits, err := s.file.Eval(term); err == nil {
			w.bits |= bits & math.MaxUint32
		} else {
			s.leaveValue(member, source.TopicOther, &cparse.Value{At: v.At, Tokens: term})
		}
	}
	return w
}

// terms splits "(a | b)" at its bars. Any other expression is one term.
func terms(v *cparse.Value) (all [][]cpp.Token) {
	words := slices.DeleteFunc(slices.Clone(v.Tokens), func(t cpp.Token) bool { return t.Is("(") || t.Is(")") })
	for i, t := range words {
		if t.Is("|") != (i%2 == 1) {
			return [][]cpp.Token{v.Tokens}
		}
		if i%2 == 0 {
			all = append(all, words[i:i+1])
		}
	}
	return all
}

// has takes a flag, and makes the member the place of some keys if it is set.
func (w *flagWord) has(name string, keys ...string) bool {
	bit := linuxdefs.Known(w.prefix + name)
	if w.bits&bit == 0 {
		return false
	}
	w.bits &^= bit
	w.take(w.member, keys...)
	return true
}

// either takes one of two opposite flags. If both are set, it takes neither.
func (w *flagWord) either(first, second, key string) (isFirst, stated bool) {
	if both := linuxdefs.Known(w.prefix+first) | linuxdefs.Known(w.prefix+second); w.bits&both == both {
		return false, false
	}
	isFirst = w.has(first, key)
	return isFirst, isFirst || w.has(second, key)
}

func (w *flagWord) polarity(high, low, key string) timing.Polarity {
	if isHigh, stated := w.either(high, low, key); stated {
		return timing.PolarityOf(isHigh)
	}
	return 0
}

// edge reads the flags PREFIX_POSEDGE and PREFIX_NEGEDGE, which say when the host drives.
func (w *flagWord) edge(prefix, key string) timing.Edge {
	if rising, stated := w.either(prefix+"_POSEDGE", prefix+"_NEGEDGE", key); stated {
		return sampleEdge(rising)
	}
	return 0
}

// sampleEdge returns the edge opposite to the one on which the host drives.
func sampleEdge(drivesOnRising bool) timing.Edge {
	if drivesOnRising {
		return timing.Falling
	}
	return timing.Rising
}

// leaveRest names the flags that nothing has taken.
func (w *flagWord) leaveRest() {
	for bit := int64(1); bit <= w.bits; bit <<= 1 {
		if w.bits&bit == 0 {
			continue
		}
		name, ok := linuxdefs.NameOf(w.prefix, bit)
		if !ok {
			name = fmt.Sprintf("%#x", bit)
		}
		w.leaveOut(w.member, name, w.value.Get(w.member).At)
	}
}

// refuse fails the panel on flags that change what its numbers mean.
func (w *flagWord) refuse(names ...string) {
	for _, name := range names {
		if w.has(name) {
			w.fail(w.value.Get(w.member).At, "%s%s repeats lines or pixels, which a spec cannot say", w.prefix, name).
				remedy("write the mode as it is on the wire")
		}
	}
}
