package script

import (
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// This file follows conditions and loops.

// holds settles a condition that is constant, or that compares a variable with the one word that the file ever gives it.
func (w *walker) holds(condition []cpp.Token) (isMet, ok bool) {
	if value, ok := w.text.Eval(condition); ok {
		return value != 0, true
	}
	const tokens = 5 // as in (a == b)
	if len(condition) != tokens || !condition[2].Is("==") || condition[3].Kind != cpp.Name {
		return false, false
	}
	words := w.words[condition[1].Text]
	return len(words) == 1 && words[0] == condition[3].Text, len(words) == 1 && loose.HasWord(words[0], "mode")
}

// branch follows a condition that is constant. Of any other, it takes the first branch that sends, and says so.
func (w *walker) branch(s *loose.Statement) {
	if isMet, ok := w.holds(s.Value.Tokens); ok {
		w.ready(&listing.Listing{Blurred: w.text.Spans(s.Tokens)})
		if isMet {
			w.block(s.Body)
		} else {
			w.block(s.Else)
		}
		return
	}
	const problem = "panelgen cannot tell whether %.60s holds, and takes it as %t"
	before := len(w.calls)
	assigned := len(w.assigned)
	computes := false
	for _, isMet := range []bool{true, false} {
		if isMet {
			w.block(s.Body)
		} else {
			w.block(s.Else)
		}
		if slices.ContainsFunc(w.calls[before:], (*call).maySend) {
			w.warn(s.Line(), problem, s.Value, isMet)
			return
		}
		computes = computes || slices.ContainsFunc(w.calls[before:], (*call).sendsComputed)
		w.calls = w.calls[:before]
	}
	if computes {
		w.warn(s.Line(), "what this if sends is computed, and is left out")
	}
	for _, name := range w.assigned[assigned:] {
		delete(w.buffers, name)
	}
}

// loop leaves a loop out, unless it sends a table.
func (w *walker) loop(s *loose.Statement) {
	if w.unroll(s) {
		return
	}
	before := len(w.calls)
	w.block(s.Body)
	sends := slices.ContainsFunc(w.calls[before:], func(c *call) bool { return c.maySend() || c.sendsComputed() })
	table := slices.IndexFunc(w.calls[before:], func(c *call) bool { return c.ready != nil && c.ready.Name != "" })
	if table >= 0 {
		w.calls = append(w.calls[:before], w.calls[before+table])
		return
	}
	w.calls = w.calls[:before]
	if sends {
		w.warn(s.Line(), "what this %s sends is left out", s.Name)
	}
}

func (w *walker) warn(line int, format string, args ...any) {
	l := &listing.Listing{}
	l.Assume(line, diag.Warning, format, args...)
	w.ready(l)
}
