package merge

import (
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/edit"
	"github.com/panelgen/panelgen/internal/target/all"
)

// state is a text of the spec, with what it means.
type state struct {
	text edit.Text
	spec *spec.Spec
	// panel is nil if the text has a fault other than a missing mode.
	panel  *panel.Panel
	values *record.Node
	faults []rules.Fault
}

func stateOf(path string, text edit.Text) *state {
	s := &state{text: text, spec: spec.Parse(path, []byte(text))}
	s.panel = s.spec.Unfinished()
	if s.spec.Panel != nil && diag.Reaches(s.spec.Findings, diag.Error) {
		s.panel = nil
	}
	if s.panel != nil {
		s.values = spec.Tables(withSharedSignals(s.panel))
		s.faults = faultsOf(s.panel)
	}
	return s
}

func faultsOf(p *panel.Panel) []rules.Fault {
	return all.Validator(all.Defaults()...).Check(p, p.Encode())
}

// value returns what the spec says of a key, spelt as panelgen would, or nil.
func (s *state) value(path string) *record.Node {
	stated := s.spec.Stated(path)
	switch compatible := s.panel.DeviceCompatible(); {
	case path == "panel.compatible" && compatible != "":
		return &record.Node{Kind: record.Text, Value: compatible}
	case path == linksKey && stated == nil:
		return nil
	}
	if value := at(s.values, path); value != nil {
		return value
	}
	return stated // a value such as false, which panelgen would leave out
}

// statedModes reports whether the modes are [[mode]] tables, and not the typical column.
func (s *state) statedModes() bool { return s.spec.Stated("mode") != nil }

// newError returns an error that this state has, and neither an earlier one nor a file by itself.
func (s *state) newError(earlier *state, own []rules.Fault) *rules.Fault {
	for i, f := range s.faults {
		same := func(o rules.Fault) bool { return o.Rule == f.Rule && o.Path == f.Path && o.Against == f.Against }
		if f.Severity == diag.Error && !slices.ContainsFunc(earlier.faults, same) && !slices.ContainsFunc(own, same) {
			return &s.faults[i]
		}
	}
	return nil
}

// problemOf returns a fault's message without its remedy, which is for someone who edits the spec.
func (s *state) problemOf(f *rules.Fault) string {
	findings, _ := all.Validator(all.Targets()...).ApplyAllow([]rules.Fault{*f}, nil, s.spec.Locate)
	if findings == nil {
		return f.Message
	}
	return findings[0].Problem()
}

// warningsSince returns what validate would warn of, and did not in an earlier state.
func (s *state) warningsSince(earlier *state) []diag.Finding {
	fresh := slices.DeleteFunc(slices.Clone(s.faults), func(f rules.Fault) bool {
		known := slices.ContainsFunc(earlier.faults, func(o rules.Fault) bool { return o.Rule == f.Rule && o.Path == f.Path })
		return known || f.Severity == diag.Note || f.Rule.Name == noModeRule
	})
	findings, _ := all.Validator(all.Defaults()...).ApplyAllow(fresh, s.panel.Allow, s.spec.Locate)
	return findings
}

const noModeRule = "no-mode"

// partners are the keys that a rule holds another against, where its faults do not say.
var partners = []struct{ rule, key string }{
	{"interface-mismatch", "interface.type"},
	{"depth-mismatch", "panel.bits_per_color"},
	{"dsi-lane-rate", "dsi.max_lane_rate_mbps"},
}

// otherKey returns the key that a new one is at odds with in a fault, or "".
func otherKey(f *rules.Fault, added string) string {
	keys := []string{f.Path, f.Against}
	for _, p := range partners {
		if p.rule == f.Rule.Name {
			keys = append(keys, p.key)
		}
	}
	for _, key := range keys {
		if key != "" && !edit.Under(key, added) && !edit.Under(added, key) {
			return key
		}
	}
	return ""
}
