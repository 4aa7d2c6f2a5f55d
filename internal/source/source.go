// Package source is what the readers in its sub-packages share. Each turns one
// foreign format into panels.
package source

import (
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Result is one panel of a file. A key, here, is a dotted path in a spec, with
// lists counted from 0: "interface.links", "mode.0.h.sync".
type Result struct {
	*panel.Panel
	Scope panel.Scope
	// Origin says what it was read from, as in "an EDID".
	Origin string
	// Format is the name of the format. The importer fills it in.
	Format string
	// Kind is the same for files that can state the same things in the same way, so that what one
	// has and the other lacks is a difference. The default is the name of the format.
	Kind string
	// Printer tells apart the programs that print one kind of text, each with other lines around it.
	Printer string
	// Label tells it from the file's other panels.
	Label string
	Line  int
	// Unused says why the file does not drive this panel, such as a disabled node. It is empty for one in use.
	Unused string
	// NoCompatible is set for a form that names its panel in a way of its own, from which no compatible follows.
	NoCompatible bool
	// NoOffSequence is set for a form that has no place for one.
	NoOffSequence bool
	// ClockStep is the step in which the form holds a clock, if that is above 1 Hz.
	ClockStep unit.Hertz
	// ClockInPicoseconds is set if it holds the clock's period instead.
	ClockInPicoseconds bool
	// CommonCode is all that a whole panel-simple.c or panel-edp.c has outside its entries. The file's panels
	// share it, and only a comparison of two such files looks at it.
	CommonCode []Remainder
	// UnknownMapping names a data mapping that the file states and a spec cannot, or is empty.
	UnknownMapping string
	// Form is set if the file is one of panelgen's own tables.
	Form *Form
	// Places says where the file states the value of a key, as far as the reader knows.
	Places map[string]Place
	// Ledger accounts for the panel's description. Without one, all of the input counts as unread.
	Ledger *Ledger
	closed *Account
	// Steps are what a DSI driver does to the panel, in order, if it could be followed.
	Steps []Step
	// Controller is what the file sets the panel's display controller or bridge to send.
	Controller []Setting
	// Wiring is the board's part of the file, or nil. The panel's own spec has no [board] then.
	Wiring *Wiring
	// ResetsWithZero is set if the file's driver holds the panel in reset with its GPIO at 0. A
	// generated driver does so with 1, and so needs the opposite flag in the tree.
	ResetsWithZero bool
	// Takes is set for a panel of a Linux driver that was followed, and Entry for a whole struct panel_desc.
	Takes *Takes
	Entry *Entry
	// Node is set for a panel of a device tree, if Options.Verifying or Options.KeepTree is.
	Node *Node
	// Surroundings is set for any panel of a device tree, unless Options.SpecsOnly is. The tree's panels share it.
	Surroundings *Surroundings
	// HasOtherNodes is set if that tree has more than its panels' nodes and their controllers.
	HasOtherNodes bool
	// Unrelated has the text of each part of a board's file that does not bear on the panel, by its name.
	// diff only says which of them differ.
	Unrelated map[string]string
	// Text is all of the file, if Options.Verifying is set.
	Text string
	// Boot is set for a panel of a config.txt: all of the file that may count beside it.
	Boot []BootSetting

	// Comment is for the spec's header.
	Comment []string
	// Remarks are comments for the ends of the spec's lines, by key.
	Remarks map[string]string
	// Proposal is TOML that is too uncertain to be live. It ends the spec, as comments.
	Proposal []string
	// Sheet is set for a panel of a datasheet.
	Sheet *Sheet
}

// Place is where a file states a value.
type Place struct {
	// Name is what the file calls it, such as "/panel/panel-timing: hsync-len".
	Name string
	// File is empty unless the value is in an included file.
	File string
	Line int
	// Span is what the value was read from. Keeping the place marks it in the ledger.
	Span span.Span
}

// Step is one thing that a driver does, such as "reset-gpios to 1".
type Step struct {
	// Callback is where it does that, such as "prepare".
	Callback, Text string
}

// Setting is a value that a controller is given and that the panel must share.
type Setting struct {
	Place
	// Key names the panel's value, such as "interface.data_mapping".
	Key string
	// Value is as a spec writes it, without quotes.
	Value string
	// Text is as the file writes it, such as "<18>".
	Text string
}

// Reading is what a reader makes of a file. It is empty if the file is not in
// the reader's format.
type Reading struct {
	Results  []Result
	Findings []diag.Finding
}

// Empty reports whether the reader found nothing at all.
func (r *Reading) Empty() bool { return len(r.Results) == 0 && len(r.Findings) == 0 }

// Report adds a finding.
func (r *Reading) Report(line int, severity diag.Severity, rule, format string, args ...any) Reported {
	r.Add(diag.At(line, severity, rule, format, args...))
	return r.Last()
}

// Last returns the finding that was added last, to give it a remedy.
func (r *Reading) Last() Reported { return Reported{&r.Findings[len(r.Findings)-1]} }

// Reported is the finding that was added last.
type Reported struct{ finding *diag.Finding }

// Remedy says what to do about the finding.
func (r Reported) Remedy(format string, args ...any) {
	*r.finding = r.finding.WithRemedy(format, args...)
}

// Add adds findings, such as those that have a subject or a remedy.
func (r *Reading) Add(findings ...diag.Finding) { r.Findings = append(r.Findings, findings...) }

// The rules under which readers report.
const (
	RuleUnreadable = "import-unreadable"
	RuleUnsettled  = "import-unsettled"
	RuleRepaired   = "import-repaired"
	RuleLeftOut    = "import-left-out"
	RuleCut        = "import-cut"
	RuleAssumed    = "import-assumed"
	// RuleNoPanel is for a sound file that describes no panel.
	RuleNoPanel = "import-no-panel"
)

// The subjects of findings that other code acts on.
const (
	// SubjectLink and SubjectSequence say that the file has one, and that it could not be read.
	SubjectLink     = "link"
	SubjectSequence = "sequence"
	// SubjectClock says that the file states no pixel clock, and how one was worked out.
	SubjectClock = "clock"
	// SubjectUnread and SubjectWiring are for the findings that the importer makes of an [Account].
	SubjectUnread = "unread"
	SubjectWiring = "wiring"
	// SubjectPaste is for the note that says which marks of a forum or a mail were removed.
	SubjectPaste = "paste"
)

// RefusesSequence reports whether a finding is the error for a panel of which only the timing was read.
func RefusesSequence(f diag.Finding) bool {
	return f.Rule == RuleUnsettled && (f.Subject == SubjectSequence || f.Subject == SubjectLink)
}

// RepeatsAccount reports whether a finding only says what an [Account] has as unread.
func RepeatsAccount(f diag.Finding) bool {
	return f.Rule == RuleLeftOut && (f.Subject == SubjectUnread || f.Subject == SubjectWiring)
}

// Limits on input, far above real use. The first is for PDFs and compiled trees.
const (
	MaxSize = 16 << 20
	MaxText = 2 << 20
)
