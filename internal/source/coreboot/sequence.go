package coreboot

import (
	"fmt"
	"math"

	"github.com/panelgen/panelgen/internal/corebootdefs"
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/source"
)

const useMacros = "write it with PANEL_DCS, PANEL_GENERIC or PANEL_DELAY"

// sequence reads a list up to its end mark. What follows that is never sent, and stays unread.
func (r *reader) sequence(member, key string) (commands []panel.Command) {
	list := r.data.Get(member)
	if list == nil {
		return nil
	}
	if !list.Braced() {
		r.fail(list.Line(), useMacros, ".%s is no list of commands", member)
	}
	for _, item := range list.Members {
		r.use(item.Tokens)
		if len(item.Tokens) == 1 && (item.Tokens[0].Is("PANEL_END") || item.Tokens[0].Is("INIT_END_CMD")) {
			return commands
		}
		r.Keep(record.Index(key, len(commands)), source.Place{Name: "." + member, Line: item.Line()})
		commands = append(commands, r.command(item.Value))
	}
	// Zeros fill the rest of .poweroff, and end it.
	if member == "init" {
		r.found.Report(list.Line(), diag.Note, source.RuleAssumed,
			".init has no PANEL_END, so coreboot reads on past it; the spec ends with the last command").
			Remedy("add PANEL_END there")
	}
	return commands
}

// command reads a macro's call, in today's spelling or in the earlier one.
func (r *reader) command(item *cparse.Value) panel.Command {
	arguments, isCall := argumentsOf(item.Tokens)
	if !isCall {
		r.fail(item.Line(), useMacros, "%.40q is no whole command", cpp.Join(item.Tokens))
		return panel.Command{}
	}
	var data []byte
	for i, tokens := range arguments {
		what := fmt.Sprintf("value %d of %s", i+1, item.At.Text)
		data = append(data, byte(r.evaluate(what, tokens, item.Line(), 0, math.MaxUint8)))
	}
	if len(data) > corebootdefs.MostPayload {
		r.fail(item.Line(), "split it", "the command has %d bytes, but its length is one byte", len(data))
	}
	switch name := item.At.Text; {
	case name == "PANEL_DCS", name == "INIT_DCS_CMD":
		return panel.Command{Kind: panel.DCSWrite, Data: data}
	case name == "PANEL_GENERIC", name == "INIT_GENERIC_CMD":
		return panel.Command{Kind: panel.GenericWrite, Data: data}
	case len(data) == 1 && (name == "PANEL_DELAY" || name == "INIT_DELAY_CMD"):
		return panel.Command{Kind: panel.Wait, Delay: unit.Microseconds(data[0]) * unit.Millisecond}
	}
	r.fail(item.Line(), useMacros, "%.40q is no known command", cpp.Join(item.Tokens))
	return panel.Command{}
}

// argumentsOf splits the tokens of one call with at least one argument.
func argumentsOf(tokens []cpp.Token) (arguments [][]cpp.Token, ok bool) {
	const shortest = 4 // as in "f(x)"
	if len(tokens) < shortest || !tokens[1].Is("(") || !tokens[len(tokens)-1].Is(")") {
		return nil, false
	}
	inner := tokens[2 : len(tokens)-1]
	depth, start := 0, 0
	for i, t := range inner {
		switch {
		case t.Is("("):
			depth++
		case t.Is(")") && depth == 0:
			return nil, false
		case t.Is(")"):
			depth--
		case t.Is(",") && depth == 0:
			arguments = append(arguments, inner[start:i])
			start = i + 1
		}
	}
	return append(arguments, inner[start:]), true
}
