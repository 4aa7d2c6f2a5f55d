package ctable

import (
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
	// inTable is set if the rest of the file is about other things.
	inTable bool
	// structures and sets know which of their members and names it took.
	structures []*structure
	sets       []*namedSet
	marks      marks
	// describedBy are the parts of the text that it answers for.
	describedBy []part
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

func (d *draft) report(at cpp.Token, severity diag.Severity, rule, format string, args ...any) {
	d.findings = append(d.findings, d.finding(at, severity, rule, format, args...))
}

func (d *draft) fail(at cpp.Token, format string, args ...any) {
	if d.failure == nil {
		f := d.finding(at, diag.Error, source.RuleUnreadable, format, args...)
		d.failure = &f
	}
}

// require fails the panel if part of a value is in an unsettled branch.
func (d *draft) require(v *cparse.Value) {
	if branch := v.OpenBranch(d.taken); branch != nil && d.failure == nil {
		d.unsettled = branch
		d.fail(v.At, "it depends on %s, which the text does not settle (line %d); define that at the top of the file",
			branch.Macro, branch.Line)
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
		d.fail(at, "the mode's active size is %s; if code fills it in, copy the numbers here", m.Resolution())
	case m.Clock == 0:
		d.fail(at, "panelgen could read no pixel clock in the mode; if code fills it in, copy the number here")
	case m.Clock > maxClock:
		d.fail(at, "the pixel clock is %s; check its unit", m.Clock)
	case min(m.H.FrontPorch, m.H.Sync, m.V.FrontPorch, m.V.Sync) < 0:
		d.fail(at, "the positions must rise: active size, sync start, sync end, total; add up the porches")
	}
	if frame := m.V; m.Interlaced {
		m.Mode = m.PerField()
		if frame.FrontPorch%2 != 0 || frame.Sync%2 != 0 || m.FrameLines() != frame.Total() {
			d.report(at, diag.Warning, source.RuleAssumed,
				"a spec counts an interlaced mode's blanking by the field, so the frame's %s (%d lines) is rounded to %s (%d lines)",
				frame, frame.Total(), m.V, m.FrameLines())
			d.marks.rounded = true
		}
	}
	d.Modes = append(d.Modes, m)
}
