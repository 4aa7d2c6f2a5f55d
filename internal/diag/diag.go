// Package diag defines what panelgen reports about its input.
package diag

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// Severity says what a finding stops.
type Severity int

const (
	// Note stops nothing.
	Note Severity = iota
	// Warning fails a strict validation.
	Warning
	// Error stops generation.
	Error
)

func (s Severity) String() string {
	switch s {
	case Note:
		return "note"
	case Warning:
		return "warning"
	}
	return "error"
}

// MarshalText writes the severity's name.
func (s Severity) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// Position is a place in a file. Line and Col count from 1; 0 means unknown.
type Position struct {
	File string `json:"file"`
	Line int    `json:"line"`
	Col  int    `json:"col"`
}

func (p Position) String() string {
	return fmt.Sprintf("%s:%d:%d", p.File, max(p.Line, 1), max(p.Col, 1))
}

// Finding is one thing that is wrong with an input, or worth knowing about it.
type Finding struct {
	Position
	Severity Severity `json:"severity"`
	Rule     string   `json:"rule"`
	// Message gives the value found, the value allowed and the remedy.
	Message string `json:"message"`
	// Reason is set if the spec accepts the finding under [allow].
	Reason string `json:"reason,omitempty"`
	// Panel is the label of the panel that it is about, in a file that may hold several.
	Panel string `json:"panel,omitempty"`
	// Subject is what it is about: a spec's key, a property's name, or a word such as "sequence".
	Subject string `json:"subject,omitempty"`
	// Remedy is the end of Message, which says what to do. It may be empty.
	Remedy string `json:"remedy,omitempty"`
}

// At returns a finding on a line of an imported file, whose name the caller
// fills in. If the message ends in a [Fault], the finding has its remedy.
func At(line int, severity Severity, rule, format string, args ...any) Finding {
	f := Finding{Position: Position{Line: line}, Severity: severity, Rule: rule, Message: fmt.Sprintf(format, args...)}
	f.Remedy = remedyOf(f.Message, args)
	return f
}

// OfPanel returns the finding with the label of its panel. The message stays as it is.
func (f Finding) OfPanel(label string) Finding {
	f.Panel = label
	return f
}

// About returns the finding with a subject. The message stays as it is.
func (f Finding) About(subject string) Finding {
	f.Subject = subject
	return f
}

// WithRemedy returns the finding with a remedy, which also ends its message.
func (f Finding) WithRemedy(format string, args ...any) Finding {
	problem := f.Problem()
	f.Remedy = fmt.Sprintf(format, args...)
	f.Message = problem + remedySeparator + f.Remedy
	return f
}

const remedySeparator = "; "

// Problem returns the message without its remedy.
func (f Finding) Problem() string {
	if f.Remedy == "" {
		return f.Message
	}
	return strings.TrimSuffix(f.Message, remedySeparator+f.Remedy)
}

func (f Finding) String() string {
	return fmt.Sprintf("%s: %s: %s [%s]", f.Position, f.Severity, f.Message, f.Rule)
}

// Reaches reports whether any finding has at least the given severity.
func Reaches(findings []Finding, s Severity) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return f.Severity >= s })
}

// Sort orders findings by position, keeping the order of those that share one.
func Sort(findings []Finding) {
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Col, b.Col))
	})
}
