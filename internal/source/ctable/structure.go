package ctable

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/source"
)

// structure takes members from an initialiser, and keeps count of them.
type structure struct {
	*draft
	value *cparse.Value
	used  map[string]bool
}

func (d *draft) open(v *cparse.Value) *structure {
	d.require(v)
	d.entries = append(d.entries, v)
	return d.newStructure(v)
}

func (d *draft) newStructure(v *cparse.Value) *structure {
	s := &structure{draft: d, value: v, used: map[string]bool{}}
	d.structures = append(d.structures, s)
	return s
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
		return 0, errors.New("it is not one number")
	}
	n, err := d.file.Eval(v.Tokens)
	if err == nil && (n < 0 || n > most) {
		return 0, fmt.Errorf("%d is not from 0 to %d", n, most)
	}
	return n, err
}

// number returns a member that the panel cannot do without. As in C, an absent one is zero.
func (s *structure) number(member string, most int64, keys ...string) int64 {
	v := s.take(member, keys...)
	if v == nil {
		outer, _, nested := strings.Cut(member, ".")
		owner := s.value
		if nested && s.value.Get(outer) != nil {
			owner = s.value.Get(outer)
		}
		if !owner.Whole() {
			s.failAbsent(member)
		}
		return 0
	}
	n, err := s.evaluate(v, most)
	if err != nil {
		s.failOn(v.At, member, err)
	}
	return n
}

func (s *structure) failAbsent(member string) {
	for _, m := range s.value.Members {
		if m.Name == "" && !s.value.Partial {
			s.fail(m.At, "%s is not given, unless by %.40q, which is not understood", member, describe(m.Value)).
				remedy("write the members out by name")
		}
	}
	s.partial = s.partial || s.failure == nil
	s.fail(s.value.At, "panelgen found no %s in the text", member).
		remedy("copy the whole structure")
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

// leaveRest reports the members that nothing has taken by their names, unless they are zero. The labels are
// members that say nothing of the panel, as long as they are written in words.
func (s *structure) leaveRest(labels ...string) {
	for _, name := range labels {
		if v := s.value.Get(name); v != nil && !v.Braced() && !slices.ContainsFunc(v.Tokens, isFigure) {
			s.used[name] = true
		}
	}
	s.leaveMembers(s.value, "")
}

func (s *structure) leaveMembers(v *cparse.Value, prefix string) {
	for _, m := range v.Members {
		name := prefix + m.Name
		switch n, err := s.evaluate(m.Value, math.MaxInt64); {
		case m.Name != "" && s.used[name]:
		case err == nil && n == 0:
			s.markValue(kept, m.Value) // it is the same as if it were absent
		case m.Name == "": // it is reported as code
		case m.Braced():
			s.leaveMembers(m.Value, name+".")
		default:
			s.leaveValue(name, source.TopicOther, m.Value)
		}
	}
}

func describe(v *cparse.Value) string {
	if v.Braced() {
		return "{ ... }"
	}
	return cpp.Join(v.Tokens)
}
