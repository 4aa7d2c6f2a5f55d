package generated

import (
	"fmt"
	"math"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// value is a macro, a member or a row, in C or in Go. A nil value is one that the text lacks.
type value struct {
	name string
	line int
	// spans are its own tokens, without those of its members.
	spans   []span.Span
	kind    kind
	number  int64
	text    string
	members []*value
}

type kind int

const (
	unknown kind = iota
	aNumber
	aString
	aList
)

func (k kind) String() string {
	return [...]string{"", "a constant number", "a string", "a list in braces"}[k]
}

// get returns the last member of a name, or nil.
func (v *value) get(name string) (member *value) {
	if v == nil {
		return nil
	}
	for _, m := range v.members {
		if m.name == name {
			member = m
		}
	}
	return member
}

// The largest values that are read.
const (
	maxCount   = math.MaxUint16
	maxClock   = int64(100_000 * unit.MHz)
	maxRate    = int64(1e15)
	maxRefresh = math.MaxInt32
	maxWait    = int64(panel.MaxWait)
	maxWaitMS  = math.MaxInt32
	maxLanes   = 8
	maxBits    = 32
)

// reader makes one panel of values.
type reader struct {
	source.Result
	// failure is the first reason why the panel is not to be trusted.
	failure  *diag.Finding
	findings []diag.Finding
}

func newReader(origin string, top *value, ledger *source.Ledger) *reader {
	return &reader{Result: source.Result{
		Panel: panel.New(), Scope: panel.HasDevice, Origin: origin, Kind: origin, Label: top.name, Line: top.line,
		NoCompatible: true, Ledger: ledger,
	}}
}

func (r *reader) addTo(reading *source.Reading) {
	if r.failure != nil {
		r.findings = []diag.Finding{*r.failure}
	}
	// Even after a failure there is a result, or another reader would take the EDID for all of the file.
	reading.Results = append(reading.Results, r.Result)
	for _, f := range r.findings {
		reading.Add(f.OfPanel(r.Label))
	}
}

func (r *reader) fail(line int, format string, args ...any) {
	if r.failure == nil {
		f := diag.At(line, diag.Error, source.RuleUnsettled, format, args...).WithRemedy("generate the file again from its spec")
		r.failure = &f
	}
}

// take marks a value as read, and makes it the place of some keys. It reports whether there is one, of the right kind.
func (r *reader) take(v *value, want kind, keys ...string) bool {
	if v == nil {
		return false
	}
	if v.kind != want {
		r.fail(v.line, "%s is not %s", v.name, want)
		return false
	}
	r.Ledger.Use(v.spans...)
	for _, key := range keys {
		r.Keep(key, source.Place{Name: v.name, Line: v.line})
	}
	return true
}

// require returns a member that the form always has.
func (r *reader) require(owner *value, name string) *value {
	v := owner.get(name)
	if v == nil && owner != nil {
		r.fail(owner.line, "panelgen found no %s in %s", name, owner.name)
	}
	return v
}

// number returns a value from 0 to most. An absent one is 0.
func (r *reader) number(v *value, most int64, keys ...string) int64 {
	if !r.take(v, aNumber, keys...) {
		return 0
	}
	if v.number < 0 || v.number > most {
		r.fail(v.line, "%s is %d, which is not from 0 to %d", v.name, v.number, most)
		return 0
	}
	return v.number
}

func (r *reader) count(v *value, keys ...string) int { return int(r.number(v, maxCount, keys...)) }

func (r *reader) flag(v *value, keys ...string) bool { return r.number(v, 1, keys...) == 1 }

func (r *reader) text(v *value, keys ...string) string {
	if !r.take(v, aString, keys...) {
		return ""
	}
	return v.text
}

// open marks the braces of a value as read, and returns it. That is nil if it is no list.
func (r *reader) open(v *value, keys ...string) *value {
	if !r.take(v, aList, keys...) {
		return nil
	}
	return v
}

// items returns the elements of a list.
func (r *reader) items(v *value, keys ...string) []*value {
	if r.open(v, keys...) == nil {
		return nil
	}
	return v.members
}

func (r *reader) bytes(v *value) (data []byte) {
	for _, item := range r.items(v) {
		data = append(data, byte(r.number(item, math.MaxUint8)))
	}
	return data
}

// restates checks a figure that follows from others.
func restates[T unit.Integer](r *reader, v *value, want T) {
	if r.take(v, aNumber) && v.number != int64(want) {
		r.fail(v.line, "%s is %d, but the rest of the file gives %d", v.name, v.number, int64(want))
	}
}

// restatesText is restates for a name.
func (r *reader) restatesText(v *value, want string) {
	if r.take(v, aString) && v.text != want {
		r.fail(v.line, "%s is %.40q, but the rest of the file gives %q", v.name, v.text, want)
	}
}

// figure takes a number that follows from keys which the form lacks, so that only a spec can confirm it.
func (r *reader) figure(v *value, key string, of func(*panel.Panel) int64) {
	var stated int64
	if v != nil {
		stated = r.number(v, maxRate)
		r.Ledger.Blur(v.spans...)
		r.Form.Figures = append(r.Form.Figures, source.Figure{Name: v.name, Key: key, Value: stated, Of: of})
	}
}

// column returns a limit, or nil.
func column[T unit.Integer](r *reader, v *value, most int64, key string) *T {
	if v == nil {
		return nil
	}
	return unit.Ptr(T(r.number(v, most, key)))
}

func modeKey(index int, part string) string { return fmt.Sprintf("mode.%d.%s", index, part) }

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}
