// Package modelist gathers the modes that a text lists into panels. It is what
// the readers of modelines and of tools' output share.
package modelist

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/textledger"
)

// List is the displays of one text.
type List struct {
	Text     string
	Template source.Result
	// Reading takes the reader's findings.
	source.Reading

	displays []*Display
	current  *Display
	labelled map[string]*Display
	failures source.Reading
}

// New returns a list for a text. Each result starts as the template: its origin, and how fine its clocks are.
func New(text string, template source.Result) *List { return &List{Text: text, Template: template} }

// Display is one connector or monitor. Its first preferred mode, or else its first, is the one to drive.
type Display struct {
	source.Result
	Entries []Entry

	quotations []quotation
	properties []textledger.Property
}

// Start begins the next display.
func (l *List) Start(label string) *Display {
	d := &Display{Result: l.Template}
	d.Panel = panel.New()
	d.Label = label
	l.displays = append(l.displays, d)
	l.current = d
	return d
}

// Resume goes on with the display of that label, or begins it. A log lists a connector's modes many times.
func (l *List) Resume(label string) {
	if l.labelled == nil {
		l.labelled = map[string]*Display{}
	}
	if l.labelled[label] == nil {
		l.labelled[label] = l.Start(label)
	}
	l.current = l.labelled[label]
}

// Current returns the display that is being read.
func (l *List) Current() *Display {
	if l.current == nil {
		return l.Start("")
	}
	return l.current
}

// SetSize takes a size in whole millimetres. Tools print an unknown one as 0.
func (d *Display) SetSize(width, height string, line int) {
	w, errW := strconv.ParseUint(width, 10, 16)
	h, errH := strconv.ParseUint(height, 10, 16)
	if errW == nil && errH == nil && w > 0 && h > 0 {
		d.ActiveArea = source.Area(int(w), int(h))
		d.Keep("panel.active_area_mm", source.Place{Name: "the size", Line: line})
	}
}

// Add gives the current display a mode, or notes the error with which its reading failed.
func (l *List) Add(e Entry, err error) {
	switch {
	case err != nil:
		l.Fail(e.Line, "%v", err)
	case e.unsupported != "":
		l.Fail(e.Line, "the mode %s has the flag %s, which a spec cannot hold", e.Resolution(), e.unsupported).
			Remedy("type the timing as it is on the wire")
	case e.H.Blanking() < 0 || e.V.Blanking() < 0:
		l.Fail(e.Line,
			"a total of the mode %s is less than its active size, as if the text were cut short", e.Resolution()).
			Remedy("copy the mode again")
	default:
		d := l.Current()
		d.Entries = append(d.Entries, e)
	}
}

// Fail notes a mode that cannot be read. It is an error only if no other can.
func (l *List) Fail(line int, format string, args ...any) source.Reported {
	return l.failures.Report(line, diag.Error, source.RuleUnreadable, format, args...)
}

// Finish returns a panel for each display that has a mode, and for none twice.
func (l *List) Finish() source.Reading {
	l.joinNameless()
	var kept, repeats []*Display
	seen := map[string]bool{}
	for _, d := range l.displays {
		if len(d.Entries) == 0 {
			continue
		}
		l.complete(d)
		key := fmt.Sprintf("%s %v", d.Label, d.Places["mode.0"].Name) + modelines(d.Modes)
		if seen[key] {
			repeats = append(repeats, d)
			continue
		}
		seen[key] = true
		kept = append(kept, d)
		l.Results = append(l.Results, d.Result)
	}
	l.account(kept, repeats)
	for _, f := range l.failures.Findings {
		if l.Results != nil {
			f.Severity = diag.Warning
			f.Rule = source.RuleLeftOut
			f.Message = "this mode is left out: " + f.Message
		}
		l.Findings = append(l.Findings, f)
	}
	return l.Reading
}

// joinNameless gives modes that stand under no heading to the one display that has the first of them.
func (l *List) joinNameless() {
	owners := map[timing.Mode][]*Display{}
	for _, d := range l.displays {
		for _, e := range d.Entries {
			if known := owners[e.Mode]; !d.isNameless() && (known == nil || known[len(known)-1] != d) {
				owners[e.Mode] = append(known, d)
			}
		}
	}
	for _, d := range l.displays {
		if !d.isNameless() || d.Entries == nil {
			continue
		}
		if owner := owners[d.Entries[0].Mode]; len(owner) == 1 {
			owner[0].Entries = append(owner[0].Entries, d.Entries...)
			d.Entries = nil
		}
	}
}

// isNameless reports whether the text says nothing of a display but its modes.
func (d *Display) isNameless() bool {
	return d.Label == "" && d.Model == "" && d.Vendor == "" && d.ActiveArea == nil && d.properties == nil
}

func modelines(modes []panel.Mode) string {
	var text strings.Builder
	for _, m := range modes {
		text.WriteString("\n" + m.Modeline())
	}
	return text.String()
}

func (l *List) complete(d *Display) {
	if i := slices.IndexFunc(d.Entries, func(e Entry) bool { return e.Preferred }); i > 0 {
		d.Entries = slices.Concat(d.Entries[i:i+1], d.Entries[:i], d.Entries[i+1:])
	}
	d.Line = d.Entries[0].Line
	d.Remarks = map[string]string{}
	seen := map[timing.Mode]bool{}
	for _, e := range d.Entries {
		m := e.Mode
		if !e.CountsFields {
			m = m.PerField()
		}
		if seen[m] {
			continue
		}
		seen[m] = true
		l.compare(e, m)
		key := record.Index("mode", len(d.Modes))
		d.Keep(key, source.Place{Name: cmp.Or(e.Name, m.Resolution()), Line: e.Line})
		if e.Remark != "" {
			d.Remarks[key+".clock_mhz"] = e.Remark
		}
		if e.otherFlags != nil {
			name := fmt.Sprintf("mode %d: flags", len(d.Modes)+1)
			d.LeaveOut(textledger.Property{Name: name, Value: strings.Join(e.otherFlags, ", "), Line: e.Line})
		}
		d.Modes = append(d.Modes, panel.Mode{Mode: m})
	}
}

// compare reports where the mode of the spec departs from what the text says.
func (l *List) compare(e Entry, m timing.Mode) {
	if !e.CountsFields {
		ReportRounding(&l.Reading, e.Line, e.Mode)
	}
	if !m.Interlaced && strings.HasSuffix(e.Name, fmt.Sprintf("x%di", m.V.Active)) {
		const text = "the name %.40q says interlaced, but the mode has no such flag, and is read as progressive"
		l.Report(e.Line, diag.Warning, source.RuleAssumed, text, e.Name).
			Remedy("check the copy against the original")
	}
	if printed := e.PrintedRefresh; printed != 0 && !hasRate(m, printed) {
		const text = "the numbers of %s give %s, but %s stands beside them"
		l.Report(e.Line, diag.Warning, source.RuleAssumed, text, m.Resolution(), m.Refresh().Rounded(), printed).
			Remedy("check the copy against the original")
	}
}

// hasRate reports whether a printed rate fits a mode. A whole number may be cut or
// rounded, and some tools print the rate of an interlaced mode's frames.
func hasRate(m timing.Mode, printed unit.Millihertz) bool {
	fits := func(rate unit.Millihertz) bool {
		return timing.Agree(printed, rate) || unit.Abs(printed-rate) < unit.Hz
	}
	return fits(m.Refresh()) || m.Interlaced && fits(m.Refresh()/2)
}

// ReportRounding says how a mode changes when its lines are counted per field.
// Half a line more or less of a porch is a note; another frame length is a warning.
func ReportRounding(r *source.Reading, line int, frame timing.Mode) {
	m := frame.PerField()
	if !m.Interlaced {
		return
	}
	v := frame.V
	before := [3]int{v.Active + v.FrontPorch, v.Active + v.FrontPorch + v.Sync, v.Total()}
	after := [3]int{v.Active + 2*m.V.FrontPorch, v.Active + 2*(m.V.FrontPorch+m.V.Sync), m.FrameLines()}
	if before == after {
		return
	}
	severity := diag.Note
	if before[2] != after[2] {
		severity = diag.Warning
	}
	const text = "a spec counts whole lines of a field, so the vertical sync start, sync end and total of %s, " +
		"%d %d %d, become %d %d %d"
	r.Report(line, severity, source.RuleAssumed, text,
		m.Resolution(), before[0], before[1], before[2], after[0], after[1], after[2])
}
