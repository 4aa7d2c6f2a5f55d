package cparse

import (
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// Assignment is a statement that changes a member of a variable.
type Assignment struct {
	At cpp.Token
	// Target is the left side, as in "modes[1].size.width".
	Target string
	// Members are the names after its dots.
	Members []string
}

// Assignments returns the first hundred to each of some variables, by its name.
func (f *File) Assignments(variables map[string]bool) map[string][]Assignment {
	const mostOfOne = 100
	all := map[string][]Assignment{}
	for c := (cursor{tokens: f.Tokens}); !c.done(); {
		start := c.pos
		c.pos++
		if t := &f.Tokens[start]; t.Kind != cpp.Name || !variables[t.Text] || c.peek(-2).IsAny(".", "->") {
			continue
		}
		a := Assignment{At: f.Tokens[start]}
		for c.at(".") || c.at("[") {
			if c.accept(".") {
				a.Members = append(a.Members, c.next().Text)
			} else {
				c.skipBrackets()
			}
		}
		if a.Members != nil && cpp.IsAssignment(c.peek(0)) && len(all[a.At.Text]) < mostOfOne {
			a.Target = strings.TrimSpace(cpp.Join(f.Tokens[start:c.pos]))
			all[a.At.Text] = append(all[a.At.Text], a)
		}
	}
	return all
}
