package importer

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/target/all"
)

// Validate applies the rules to a panel, and returns its EDID as well. A finding
// points to where the file states the value, or else to where the panel starts.
func Validate(path string, r *source.Result) (findings []diag.Finding, edid []byte) {
	return ValidateWith(all.Validator(all.Defaults()...), path, r)
}

// ValidateWith is Validate with other rules than those of the default targets.
func ValidateWith(v *rules.Validator, path string, r *source.Result) (findings []diag.Finding, edid []byte) {
	encoded := r.Encode()
	locate := func(key string) (diag.Position, int) {
		place := placeOf(r, key)
		return diag.Position{File: cmp.Or(place.File, Display(path)), Line: place.Line}, 0
	}
	findings, _ = v.ApplyAllow(v.Check(r.Panel, encoded), nil, locate)
	return findings, encoded.Bytes
}

// placeOf returns the place of a key, or of the nearest table around it that has one.
func placeOf(r *source.Result, key string) source.Place {
	for key != "" {
		if place := r.Places[key]; place.Line != 0 {
			return place
		}
		key = key[:max(strings.LastIndexByte(key, '.'), 0)]
	}
	return source.Place{Line: r.Line}
}

// Spec writes a panel as a spec. The defects of the original stay in it, named
// under [allow] where they can be, and come back as warnings. The header repeats
// read, which is what the reader found of this panel.
func Spec(path string, r *source.Result, read []diag.Finding) (text []byte, findings []diag.Finding) {
	findings, _ = Validate(path, r)
	for i, f := range findings {
		if f.Severity == diag.Note || rules.Named(f.Rule).Firm {
			continue
		}
		if f.Rule == "no-mode" && diag.Reaches(read, diag.Error) {
			continue // the original has one, which is still to be typed in
		}
		if f.Rule == "no-mode" && r.Control.On != nil {
			findings[i].Message = "the file has a sequence but no whole timing"
			findings[i] = findings[i].WithRemedy("add a [[mode]] from the datasheet before you generate")
			continue
		}
		if !restsOnUncertainValue(r, f) {
			allow(r, f.Rule, "As imported: "+f.Problem()+".")
		}
		findings[i].Severity = diag.Warning
	}
	comments := spec.Comments{Header: header(path, r, read), Remarks: r.Remarks}
	comments.Footer = slices.Concat(r.Proposal, offerBoard(path, r))
	text = withBlanks(spec.Write(withoutWiring(r), comments), r)
	return text, append(findings, reportRotation(path, r)...)
}

func header(path string, r *source.Result, read []diag.Finding) []string {
	lines := []string{fmt.Sprintf("Imported from %s, %s.", r.Origin, filepath.Base(Display(path)))}
	lines = append(lines, r.Comment...)
	lines = append(lines, unreadHeader(r)...)
	isSettled := func(f diag.Finding) bool { return f.Rule == source.RuleCut || f.Rule == source.RuleRepaired }
	open := slices.DeleteFunc(slices.Clone(read), isSettled)
	if len(open) > 0 {
		lines = append(lines, "To check against the original:")
	}
	for _, f := range open {
		place := ""
		if f.File != "" && f.File != Display(path) {
			place = filepath.Base(f.File) + ": "
		}
		if f.Line != 0 {
			place += fmt.Sprintf("line %d: ", f.Line)
		}
		lines = append(lines, "  - "+place+f.Message)
	}
	return lines
}

func allow(r *source.Result, rule, reason string) {
	if r.Allow == nil {
		r.Allow = map[string]string{}
	}
	if r.Allow[rule] == "" {
		r.Allow[rule] = reason
	}
}
