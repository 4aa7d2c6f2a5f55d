package ctable

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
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
	findings []diag.Finding
	// failure is why there is no panel.
	failure *diag.Finding
	// taken is the unsettled branch that the panel as a whole is in, and doubt one on
	// which only a part of it depends.
	taken, doubt *cpp.OpenBranch
	// partial is set if part of the text of a mode is missing.
	partial bool
	// fixedBlanking is set if names give every porch and sync as a constant.
	fixedBlanking bool
	// initialisers are those of its modes.
	initialisers []*cparse.Value
	// data is that of its row in a match table, or nil.
	data *cparse.Value
	// traced is set if the modes are as the driver's code leaves them.
	traced bool
}

func newDraft(file *cparse.File, label string, at cpp.Token) *draft {
	return &draft{file: file, taken: at.OpenBranch(), Result: source.Result{
		Panel: panel.New(), Label: label, Line: int(at.Line), Places: map[string]source.Place{}, Remarks: map[string]string{},
	}}
}

func (d *draft) finding(at cpp.Token, severity diag.Severity, rule, format string, args ...any) diag.Finding {
	f := diag.At(int(at.Line), severity, rule, format, args...)
	if f.File = at.File(); d.Label != "" {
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
	if doubt := v.OpenBranch(d.taken); doubt != nil && d.failure == nil {
		d.doubt = doubt
		d.fail(v.At, "it depends on %s, which the text does not settle (line %d); define that at the top of the file", doubt.Macro, doubt.Line)
	}
}

func (d *draft) leaveOut(name, value string, at cpp.Token) {
	d.LeftOut = append(d.LeftOut, source.Property{Name: name, Value: value, Line: int(at.Line)})
}

// leaveUnread names code that the spec has nothing of.
func (d *draft) leaveUnread(name string, at cpp.Token) {
	d.LeftOut = append(d.LeftOut, source.Property{Name: name, Line: int(at.Line), Unread: true})
}

// modeKey returns the key of a part of the mode that is being read.
func (d *draft) modeKey(part string) string { return fmt.Sprintf("mode.%d.%s", len(d.Modes), part) }

func (d *draft) setSize(width, height int64) {
	if width > 0 && height > 0 {
		d.ActiveArea = &[2]unit.Micrometres{unit.Micrometres(width) * unit.MM, unit.Micrometres(height) * unit.MM}
	}
}

// addMode checks and adds a mode, whose vertical values count the lines of a frame.
func (d *draft) addMode(m panel.Mode, at cpp.Token) {
	switch {
	case m.H.Active == 0 || m.V.Active == 0:
		d.fail(at, "the mode's active size is %s; if code fills it in, copy the numbers here", m.Resolution())
	case m.Clock == 0:
		d.fail(at, "the mode has no pixel clock; if code fills it in, copy the number here")
	case m.Clock > maxClock:
		d.fail(at, "the pixel clock is %s; check its unit", m.Clock)
	case min(m.H.FrontPorch, m.H.Sync, m.V.FrontPorch, m.V.Sync) < 0:
		d.fail(at, "the positions must rise: active size, sync start, sync end, total; add up the porches")
	}
	if frame := m.V; m.Interlaced {
		m.Mode = m.PerField()
		if frame.FrontPorch%2 != 0 || frame.Sync%2 != 0 || m.FrameLines() != frame.Total() {
			d.report(at, diag.Warning, source.RuleAssumed, "a spec counts an interlaced mode's blanking by the field, so the frame's %s (%d lines) is rounded to %s (%d lines)", frame, frame.Total(), m.V, m.FrameLines())
		}
	}
	d.Modes = append(d.Modes, m)
}

// structure takes members from an initialiser, and keeps count of them.
type structure struct {
	*draft
	value *cparse.Value
	used  map[string]bool
}

func (d *draft) open(v *cparse.Value) *structure {
	d.require(v)
	return &structure{draft: d, value: v, used: map[string]bool{}}
}

// take returns a member, or nil, and makes it the place of some keys.
func (s *structure) take(member string, keys ...string) *cparse.Value {
	v := s.value.Get(member)
	if v == nil {
		return nil
	}
	s.used[member] = true
	for _, key := range keys {
		s.Places[key] = source.Place{Name: member, File: v.At.File(), Line: v.Line()}
	}
	return v
}

// evaluate returns the value of a member from 0 to most, or the reason why it has none.
func (d *draft) evaluate(v *cparse.Value, most int64) (int64, error) {
	if v.Braced() {
		return 0, errors.New("it is not one number; check it")
	}
	n, err := d.file.Eval(v.Tokens)
	var unknown *cpp.UnknownError
	switch {
	case errors.As(err, &unknown):
		return 0, fmt.Errorf("%w; copy its #define to the top of the file, or import the folder that has the header too", err)
	case err != nil:
		return 0, fmt.Errorf("%w; correct it", err)
	case n < 0 || n > most:
		return 0, fmt.Errorf("%d is not from 0 to %d; correct it", n, most)
	}
	return n, nil
}

// number returns a member that the panel cannot do without. As in C, an absent one is zero.
func (s *structure) number(member string, most int64, keys ...string) int64 {
	v := s.take(member, keys...)
	if v == nil {
		outer, _, nested := strings.Cut(member, ".")
		if owner := s.value.Get(outer); nested && owner != nil && !owner.Whole() || (!nested || owner == nil) && !s.value.Whole() {
			s.failAbsent(member)
		}
		return 0
	}
	n, err := s.evaluate(v, most)
	if err != nil {
		s.fail(v.At, "%s cannot be read: %v", member, err)
	}
	return n
}

func (s *structure) failAbsent(member string) {
	for _, m := range s.value.Members {
		if m.Name == "" && !s.value.Partial {
			s.fail(m.At, "%s is not given, unless by %.40q, which is not understood; write the members out by name", member, describe(m.Value))
		}
	}
	s.partial = s.partial || s.failure == nil
	s.fail(s.value.At, "the text lacks %s; copy the whole structure", member)
}

func (s *structure) count(member, part string) int {
	return int(s.number(member, maxCount, s.modeKey(part)))
}

// optional returns a member that the panel can do without. One that cannot be read is left out.
func (s *structure) optional(member string, most int64, keys ...string) (int64, bool) {
	v := s.value.Get(member)
	if v == nil {
		return 0, false
	}
	n, err := s.evaluate(v, most)
	if err == nil {
		s.take(member, keys...)
	}
	return n, err == nil
}

// leaveRest names the members that nothing has taken, unless they are zero.
func (s *structure) leaveRest(ignored ...string) {
	for _, name := range ignored {
		s.used[name] = true
	}
	s.leaveMembers(s.value, "")
}

func (s *structure) leaveMembers(v *cparse.Value, prefix string) {
	for _, m := range v.Members {
		name := prefix + m.Name
		switch n, err := s.evaluate(m.Value, math.MaxInt64); {
		case m.Name == "" && (v.Partial || err == nil && n == 0):
		case m.Name == "":
			s.leaveOut(fmt.Sprintf("%s[%d]", strings.TrimSuffix(prefix, "."), m.Index), describe(m.Value), m.At)
			return
		case s.used[name], err == nil && n == 0:
		case m.Braced():
			s.leaveMembers(m.Value, name+".")
		case err == nil:
			s.leaveOut(name, fmt.Sprint(n), m.At)
		default:
			s.leaveOut(name, describe(m.Value), m.At)
		}
	}
}

func describe(v *cparse.Value) string {
	if v.Braced() {
		return "{ ... }"
	}
	return cpp.Join(v.Tokens)
}
