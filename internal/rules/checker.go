package rules

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
)

// Fault is a finding that is not yet tied to a file.
type Fault struct {
	Rule     *Rule
	Severity diag.Severity
	Path     string // the dotted path of the key at fault
	// Against is the path of the limit that the value breaks, if there is one.
	Against string
	// Message gives the problem, and then the remedy if there is one.
	Message string
	remedy  string
	// NewInChild is set if the spec's parent does not have the fault by itself.
	NewInChild bool
}

// Remedy says what to do about the fault. It also ends the message.
func (f *Fault) Remedy(format string, args ...any) {
	advised := diag.Finding{Message: f.Message, Remedy: f.remedy}.WithRemedy(format, args...)
	f.Message = advised.Message
	f.remedy = advised.Remedy
}

// At returns the fault as a finding at a place. Its subject is the key at fault.
func (f *Fault) At(at diag.Position) diag.Finding {
	return diag.Finding{
		Position: at, Severity: f.Severity, Rule: f.Rule.Name,
		Message: f.Message, Subject: record.Display(f.Path), Remedy: f.remedy,
	}
}

// Checker collects the faults of one panel.
type Checker struct {
	*panel.Panel
	// Encoded is the panel's EDID. Its Bytes are nil if the panel does not fit one.
	Encoded panel.Encoded
	// EDIDRequired is set if the spec or the run asks for an EDID.
	EDIDRequired bool

	faults []Fault
}

// Report adds a fault of the key at a dotted path. The text states the problem. Give the
// remedy to the result, which is valid until the next fault is added.
func (c *Checker) Report(r *Rule, path, format string, args ...any) *Fault {
	c.faults = append(c.faults, Fault{Rule: r, Severity: r.Severity, Path: path, Message: fmt.Sprintf(format, args...)})
	return &c.faults[len(c.faults)-1]
}

// Note is Report for a case that must stop nothing, whatever the rule's severity.
func (c *Checker) Note(r *Rule, path, format string, args ...any) *Fault {
	fault := c.Report(r, path, format, args...)
	fault.Severity = diag.Note
	return fault
}

// Warn is Report for a case that may be meant, of a rule whose other cases are errors.
func (c *Checker) Warn(r *Rule, path, format string, args ...any) *Fault {
	fault := c.Report(r, path, format, args...)
	fault.Severity = diag.Warning
	return fault
}

// Breach is Report for a value that breaks the limit at another path.
func (c *Checker) Breach(r *Rule, path, against, format string, args ...any) *Fault {
	fault := c.Report(r, path, format, args...)
	fault.Against = against
	return fault
}

// ReportFinding is Report for a text that has its remedy already.
func (c *Checker) ReportFinding(r *Rule, path string, f diag.Finding) {
	c.Report(r, path, "%s", f.Message).remedy = f.Remedy
}

// ModePath returns the path of a key of mode i.
func ModePath(i int, keys ...string) string {
	return record.Join(record.Index("mode", i), strings.Join(keys, "."))
}
