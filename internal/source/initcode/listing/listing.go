// Package listing is a sequence as a reader of init code finds it: steps, each with its place.
package listing

import (
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// Listing is one table, function or script.
type Listing struct {
	// Name is that of the table or the function, if it has one.
	Name string
	// Origin says what it is, as in "a MediaTek table".
	Origin string
	Bus    Bus
	Steps  []Step
	// Frame covers what was understood beside the steps, such as a declaration and an end marker.
	// Blurred covers such parts that other values would come to as well.
	Frame, Blurred []span.Span
	// Certain is set for a notation that only panels use, and Named if the calls' names say that they send.
	Certain, Named bool
	Findings       []diag.Finding
	// HadQSPIHeaders is set once [Listing.DropQSPIHeaders] has dropped any.
	HadQSPIHeaders bool
	// Refused is set if the steps are not to be used. A finding says why.
	Refused bool
}

// Bus is what a file shows of the way that its commands take.
type Bus int

// The buses.
const (
	Unshown Bus = iota
	DSI
	SPI
	// LikelySPI is for a spelling of libraries for SPI, which the file's own words overrule.
	LikelySPI
)

// The kinds of step that set the reset line. No spec has them as commands.
const (
	ResetLow  panel.CommandKind = "reset-low"
	ResetHigh panel.CommandKind = "reset-high"
)

// Step is a write, a wait, or a change of the reset line.
type Step struct {
	panel.Command
	// Assumed is set for a write that the file calls neither DCS nor generic.
	Assumed       bool
	Line, EndLine int
	// Spans are what it was read from. Blurred are those parts that other values come to as well.
	Spans, Blurred []span.Span
}

// IsReset reports whether the step sets the reset line.
func (s Step) IsReset() bool { return s.Kind == ResetLow || s.Kind == ResetHigh }

// Wait returns a wait of a count of units. It reports false for one that no spec can hold.
func Wait(count int64, each unit.Microseconds) (panel.Command, bool) {
	inRange := 0 <= count && count <= int64(panel.MaxWait/each)
	return panel.Command{Kind: panel.Wait, Delay: unit.Microseconds(count) * each}, inRange
}

// KindOfType returns the kind of write that a DSI data type stands for, or "".
func KindOfType(dataType int64) panel.CommandKind {
	switch dataType {
	case linuxdefs.PacketDCSWrite0, linuxdefs.PacketDCSWrite1, linuxdefs.PacketDCSLongWrite:
		return panel.DCSWrite
	case linuxdefs.PacketGenericWrite0, linuxdefs.PacketGenericWrite1, linuxdefs.PacketGenericWrite2,
		linuxdefs.PacketGenericLongWrite:
		return panel.GenericWrite
	}
	return ""
}

// Unpadded drops the zero that fills a short packet whose type has no parameter.
func Unpadded(dataType int64, data []byte) []byte {
	if dataType == linuxdefs.PacketDCSWrite0 && len(data) == 2 && data[1] == 0 {
		return data[:1]
	}
	return data
}

// Commands returns the steps without their places.
func Commands(steps []Step) (commands []panel.Command) {
	for _, s := range steps {
		commands = append(commands, s.Command)
	}
	return commands
}

// Writes counts the steps that send something.
func (l *Listing) Writes() (count int) {
	for _, s := range l.Steps {
		if s.IsPacket() {
			count++
		}
	}
	return count
}

// Sends reports whether the listing has one of these DCS commands, which take no parameter.
func (l *Listing) Sends(codes ...byte) bool {
	return slices.ContainsFunc(panel.BareCommands(Commands(l.Steps)), func(code byte) bool { return slices.Contains(codes, code) })
}

// Wakes reports whether it has a sleep-out or a display-on.
func (l *Listing) Wakes() bool { return l.Sends(linuxdefs.DCSSleepOut, linuxdefs.DCSDisplayOn) }

// WakesFully reports whether it has both.
func (l *Listing) WakesFully() bool {
	return l.Sends(linuxdefs.DCSSleepOut) && l.Sends(linuxdefs.DCSDisplayOn)
}

// Line returns the line of the first write, or that of the first finding.
func (l *Listing) Line() int {
	if i := slices.IndexFunc(l.Steps, Step.IsPacket); i >= 0 {
		return l.Steps[i].Line
	}
	if l.Findings != nil {
		return l.Findings[0].Line
	}
	return 0
}

// mostFindings keeps a file that is wrong throughout from filling the screen.
const mostFindings = 20

// Add adds a finding, unless the listing has it, or has enough.
func (l *Listing) Add(f diag.Finding) {
	isFirstError := f.Severity == diag.Error && !diag.Reaches(l.Findings, diag.Error)
	if isFirstError || len(l.Findings) < mostFindings && !slices.Contains(l.Findings, f) {
		l.Findings = append(l.Findings, f)
	}
}

// Assume says what was taken for granted.
func (l *Listing) Assume(line int, severity diag.Severity, format string, args ...any) {
	l.Add(diag.At(line, severity, source.RuleAssumed, format, args...))
}

// DefineIt is the remedy for a name whose value is not known.
const DefineIt = "define it, or name the folder of its header with --include"

// Refuse gives the listing up, since half a sequence is no use.
func (l *Listing) Refuse(line int, remedy, format string, args ...any) {
	l.Refused = true
	f := diag.At(line, diag.Error, source.RuleUnreadable, format, args...)
	if remedy != "" {
		f = f.WithRemedy("%s", remedy)
	}
	l.Add(f.About(source.SubjectSequence))
}

// Append adds another listing's steps, and what was found in it.
func (l *Listing) Append(other *Listing) {
	l.Steps = append(l.Steps, other.Steps...)
	l.Frame = append(l.Frame, other.Frame...)
	l.Blurred = append(l.Blurred, other.Blurred...)
	l.Certain = l.Certain || other.Certain
	l.Refused = l.Refused || other.Refused
	for _, f := range other.Findings {
		l.Add(f)
	}
}
