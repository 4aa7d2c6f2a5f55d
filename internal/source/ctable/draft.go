package ctable

import (
	"errors"
	"fmt"
	"math"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable/driver"
)

// The largest values that are read.
const (
	maxCount = math.MaxUint16
	maxClock = 100_000 * unit.MHz
)

// draft is a panel that is being read.
type draft struct {
	source.Result
	file     *cparse.File
	text     *text
	findings []diag.Finding
	// failure is why there is no panel.
	failure *diag.Finding
	// taken is the unsettled branch that the panel as a whole is in, and unsettled one on
	// which only a part of it depends.
	taken, unsettled *cpp.OpenBranch
	// partial is set if part of the text of a mode is missing.
	partial bool
	// fixedBlanking is set if names give every porch and sync as a constant.
	fixedBlanking bool
	// initialisers are those of its modes.
	initialisers []*cparse.Value
	severalModes bool
	// trace is what its driver does, or nil.
	trace *driver.Trace
	// sizeFrom gives back the members that its size was read from.
	sizeFrom []func()

	// entries are the values in braces that it was read from: its row, its descriptor and its modes.
	entries []*cparse.Value
	// structures and sets know which of their members and names it took.
	structures []*structure
	sets       []*namedSet
	marks      marks
	// describedBy are the parts of the text that it answers for.
	describedBy []*part
}

func (r *reader) newDraft(label string, at cpp.Token) *draft {
	return &draft{
		Result: source.Result{
			Panel: panel.New(), Label: label, Line: int(at.Line),
			Places: map[string]source.Place{}, Remarks: map[string]string{},
		},
		file: r.file, text: r.text, taken: at.OpenBranch(), marks: marks{tokens: map[int32]mark{}},
	}
}

func (d *draft) finding(at cpp.Token, severity diag.Severity, rule, format string, args ...any) diag.Finding {
	f := diag.At(int(at.Line), severity, rule, format, args...)
	f.File = at.File()
	if d.Label != "" {
		f = f.OfPanel(d.Label)
		f.Message = d.Label + ": " + f.Message
	}
	return f
}

// reported is the finding that was made last, or none.
type reported struct{ finding *diag.Finding }

func (r reported) about(subject string) reported {
	if r.finding != nil {
		r.finding.Subject = subject
	}
	return r
}

// remedy says what to do about the finding.
func (r reported) remedy(format string, args ...any) {
	if r.finding != nil {
		*r.finding = r.finding.WithRemedy(format, args...)
	}
}

func (d *draft) report(at cpp.Token, severity diag.Severity, rule, format string, args ...any) reported {
	d.findings = append(d.findings, d.finding(at, severity, rule, format, args...))
	return reported{&d.findings[len(d.findings)-1]}
}

// warn reports a reading that the user should check.
func (d *draft) warn(at cpp.Token, format string, args ...any) reported {
	return d.report(at, diag.Warning, source.RuleAssumed, format, args...)
}

// note reports a reading that is probably right.
func (d *draft) note(at cpp.Token, format string, args ...any) reported {
	return d.report(at, diag.Note, source.RuleAssumed, format, args...)
}

// fail says why there is no panel. Only the first reason counts.
func (d *draft) fail(at cpp.Token, format string, args ...any) reported {
	if d.failure != nil {
		return reported{}
	}
	f := d.finding(at, diag.Error, source.RuleUnreadable, format, args...)
	d.failure = &f
	return reported{d.failure}
}

// failOn is fail for a value that evaluate refuses.
func (d *draft) failOn(at cpp.Token, name string, err error) {
	remedy := "correct it"
	if unknown := new(cpp.UnknownError); errors.As(err, &unknown) {
		remedy = "copy its #define to the top of the file, or import the folder that has the header too"
	}
	d.fail(at, "%s cannot be read: %v", name, err).remedy("%s", remedy)
}

// require fails the panel if part of a value is in an unsettled branch.
func (d *draft) require(v *cparse.Value) {
	if branch := v.OpenBranch(d.taken); branch != nil && d.failure == nil {
		d.unsettled = branch
		d.fail(v.At, "it depends on %s, which the text does not settle (line %d)", branch.Macro, branch.Line).
			remedy("define that at the top of the file")
	}
}

// modeKey returns the key of a part of the mode that is being read.
func (d *draft) modeKey(part string) string { return fmt.Sprintf("mode.%d.%s", len(d.Modes), part) }

// setSize takes a size in millimetres. giveBack is called if that is not whole, or if another replaces it.
func (d *draft) setSize(width, height int64, giveBack func()) {
	if width <= 0 || height <= 0 {
		giveBack()
		return
	}
	size := [2]unit.Micrometres{unit.Micrometres(width) * unit.MM, unit.Micrometres(height) * unit.MM}
	if d.ActiveArea != nil && *d.ActiveArea != size {
		for _, giveBack := range d.sizeFrom {
			giveBack()
		}
		d.sizeFrom = nil
	}
	d.ActiveArea = &size
	d.sizeFrom = append(d.sizeFrom, giveBack)
}

// addMode checks and adds a mode, whose vertical values count the lines of a frame.
func (d *draft) addMode(m panel.Mode, at cpp.Token) {
	switch {
	case m.H.Active == 0 || m.V.Active == 0:
		d.fail(at, "the mode's active size is %s", m.Resolution()).
			remedy("if code fills it in, copy the numbers here")
	case m.Clock == 0:
		d.fail(at, "panelgen could read no pixel clock in the mode").
			remedy("if code fills it in, copy the number here")
	case m.Clock > maxClock:
		d.fail(at, "the pixel clock is %s", m.Clock).
			remedy("check its unit")
	case min(m.H.FrontPorch, m.H.Sync, m.V.FrontPorch, m.V.Sync) < 0:
		d.fail(at, "the positions must rise: active size, sync start, sync end, total").
			remedy("add up the porches")
	}
	if frame := m.V; m.Interlaced {
		m.Mode = m.PerField()
		if frame.FrontPorch%2 != 0 || frame.Sync%2 != 0 || m.FrameLines() != frame.Total() {
			d.warn(at, "a spec counts an interlaced mode's blanking by the field, so the frame's %s (%d lines) is rounded to %s (%d lines)",
				frame, frame.Total(), m.V, m.FrameLines())
			d.marks.rounded = true
		}
	}
	d.Modes = append(d.Modes, m)
}
