package source

import (
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
)

// Original is what a spec blurs of a file, and what still tells two such files apart.
// Only a comparison uses it.
type Original struct {
	// Written are values that the spec holds in a way that other values may come to as well.
	Written []Written
	// Steps are what a DSI driver does to the panel, in order, if it could be followed.
	Steps []Step
	// Code returns the parts of a driver that bear on the panel. It is nil for any other file.
	Code func() []Code
	// SequenceRefused is set for a DSI panel of which only the timing was read.
	SequenceRefused bool
}

// Written is a value in the file's own terms.
type Written struct {
	Name, Value string
	// Keys are those of the spec that the value went into.
	Keys []string
}

// Step is one thing that a driver does, such as "reset-gpios to 1".
type Step struct {
	// Callback is where it does that, such as "prepare".
	Callback, Text string
}

// Code is a function, a variable or a type.
type Code struct {
	Name string
	// Statements are preprocessed, and spaced in one way.
	Statements []string
}

// SequenceRefusal starts the message of the error that goes with [Original.SequenceRefused].
const SequenceRefusal = "the DSI sequence cannot be imported"

// RefusesSequence reports whether a finding is that error.
func RefusesSequence(f diag.Finding) bool {
	return f.Rule == RuleUnsettled && (f.Subject == SubjectSequence || f.Subject == SubjectLink || strings.Contains(f.Message, SequenceRefusal))
}
