package record

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/diag"
)

// Problem is a fault in the value at a dotted path.
type Problem struct {
	Path string
	// Message gives the fault, and then the remedy if there is one.
	Message string
	Cause   Cause
	remedy  string
}

// Cause classifies a Problem.
type Cause int

// The causes of a problem.
const (
	BadValue Cause = iota
	UnknownKey
	MissingKey
)

// Remedy says what to do about the problem. It also ends the message.
func (p *Problem) Remedy(format string, args ...any) {
	advised := p.Finding().WithRemedy(format, args...)
	p.Message, p.remedy = advised.Message, advised.Remedy
}

// Finding returns the problem as an error about its key. The caller adds the place and the rule.
func (p *Problem) Finding() diag.Finding {
	return diag.Finding{Severity: diag.Error, Message: p.Message, Subject: Display(p.Path), Remedy: p.remedy}
}

// Problems collects problems.
type Problems []Problem

// Add appends a problem. The result is for its remedy, and is valid until the next one is added.
func (list *Problems) Add(cause Cause, path, format string, args ...any) *Problem {
	*list = append(*list, Problem{Path: path, Message: fmt.Sprintf(format, args...), Cause: cause})
	return &(*list)[len(*list)-1]
}

// BadValue is Add for a value that its key does not take. The message starts with the key.
func (list *Problems) BadValue(path, format string, args ...any) *Problem {
	return list.Add(BadValue, path, "%s: %s", Display(path), fmt.Sprintf(format, args...))
}
