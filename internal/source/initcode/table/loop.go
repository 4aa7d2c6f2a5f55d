package table

import (
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// This file has what only the loop that sends a table says: how long its waits are.

// loopWaits returns the waits that follow a test, by what is tested: a marker's name, or "0x80" for that bit.
func loopWaits(tokens []cpp.Token) map[string]*loose.Statement {
	const nearest, longestCall = 16, 24
	waits := map[string]*loose.Statement{}
	for i := 1; i < len(tokens); i++ {
		tested := tokens[i].Text
		if waits[tested] != nil || !slices.Contains([]string{"==", "case", "&"}, tokens[i-1].Text) {
			continue
		}
		for at := i + 1; at < min(i+nearest, len(tokens)-1) && !tokens[at].Is(";"); at++ {
			if !tokens[at+1].Is("(") || !listing.IsWait(tokens[at].Text) {
				continue
			}
			call := loose.Statements(tokens[at:min(at+longestCall, len(tokens))])[0]
			if call.Kind == loose.Call && len(call.Value.Items) == 1 {
				waits[tested] = &call
			}
			break
		}
	}
	return waits
}

// unitOfMarker returns the time that 1 stands for in a marker's row.
func (t *rowTable) unitOfMarker(w *row, usual unit.Microseconds) unit.Microseconds {
	call := t.loopWaits[w.cells[command].String()]
	if call == nil {
		return usual
	}
	each, isStated := listing.UnitOfWait(call.Name)
	if !isStated {
		each = usual
	}
	if each != usual {
		t.Assume(call.Line(), diag.Note, "the table's waits are counted in steps of %d us, "+
			"as the name %s says", each, call.Name)
	}
	scales := func(t cpp.Token) bool { return t.Is("*") || t.Is("<<") }
	if time := call.Value.Items[0]; slices.ContainsFunc(time.Tokens[1:], scales) {
		t.Assume(call.Line(), diag.Warning, "the loop waits for %.60s, "+
			"but the spec has the table's numbers as they are", time)
	}
	return each
}

// fixedWait returns the wait that bit 7 of a length asks for.
func (t *rowTable) fixedWait(w *row) panel.Command {
	if call := t.loopWaits["0x80"]; call != nil {
		each, _ := listing.UnitOfWait(call.Name)
		count, isKnown := t.number(call.Value.Items[0])
		if wait, inRange := listing.Wait(count, each); isKnown && inRange {
			t.Assume(call.Line(), diag.Note, "bit 7 of a length is taken to wait as this call does")
			t.Frame = append(t.Frame, loose.Span(call.Tokens))
			return wait
		}
	}
	const usualMS = 100
	if !slices.ContainsFunc(t.Findings, func(f diag.Finding) bool { return f.Subject == "wait" }) {
		const problem = "bit 7 of a length is taken to wait %d ms, as in ESP-IDF's examples"
		f := diag.At(w.Line(), diag.Warning, source.RuleAssumed, problem, usualMS)
		t.Add(f.About("wait").WithRemedy("check the loop that sends the table"))
	}
	wait, _ := listing.Wait(usualMS, unit.Millisecond)
	return wait
}
