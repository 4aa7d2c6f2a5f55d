// Package coreboot reads coreboot's MIPI panels: each a struct panel_serializable_data, with a decoded
// EDID and its commands. A text may have source.MaxText bytes.
package coreboot

import (
	"context"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/corebootdefs"
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/source"
)

// Formats returns the one format that this package reads.
func Formats() []source.Format {
	read := func(_ context.Context, in *source.Input) source.Reading { return Read(in) }
	return []source.Format{{Name: "coreboot", Detect: detect, Read: read}}
}

func detect(in *source.Input) source.Evidence {
	if strings.Contains(in.Text, corebootdefs.Type) && strings.Contains(in.Text, ".edid") {
		return source.Certain
	}
	return source.None
}

// maxPanels is far above the one that a file has.
const maxPanels = 100

// Read returns the panels of a text.
func Read(in *source.Input) (reading source.Reading) {
	preprocessor := cpp.New(in.Source(), cpp.Config{QuotedOnly: true})
	file := cparse.Parse(preprocessor.All(), nil)
	if err := preprocessor.Err(); err != nil {
		reading.Report(0, diag.Error, source.RuleUnreadable, "%v", err)
		return reading
	}
	variables := slices.DeleteFunc(slices.Clone(file.Variables), func(v *cparse.Variable) bool {
		return v.Type.Name != corebootdefs.Type || v.Type.Pointer || !v.Braced() || v.Assigned
	})
	if len(variables) > maxPanels {
		reading.Report(0, diag.Error, source.RuleUnreadable,
			"the file has more than %d panels", maxPanels).Remedy("split it")
		return reading
	}
	parts := file.Parts()
	for _, v := range variables {
		others := func(p cparse.Part) bool {
			declares := func(o *cparse.Variable) bool { return o.Name == p.Declaration }
			return !declares(v) && slices.ContainsFunc(variables, declares)
		}
		r := newReader(file, v, slices.DeleteFunc(slices.Clone(parts), others))
		r.read()
		if r.failure != nil {
			r.found.Findings = []diag.Finding{*r.failure}
		} else {
			reading.Results = append(reading.Results, r.Result)
		}
		for _, f := range r.found.Findings {
			if len(variables) > 1 {
				f = f.OfPanel(v.Name)
			}
			reading.Add(f)
		}
	}
	return reading
}

// scope returns the parts as a ledger takes them. A member goes by its name, and each command by the list's.
func scope(parts []cparse.Part) (all []source.Part) {
	member := ""
	for _, p := range parts {
		if len(p.Tokens) > 1 && p.Tokens[0].Is(".") {
			member = p.Tokens[1].Text
		}
		part := source.Part{Name: member}
		if member == "init" || member == "poweroff" {
			part.Topic = source.TopicSequence
		}
		for i, t := range p.Tokens {
			isLabel := i < p.Head || i > 0 && p.Tokens[i-1].Is(".") || i > 0 && p.Tokens[i-1].Is("[")
			part.Tokens = append(part.Tokens, source.Token{
				Span: t.Span(), Text: t.Text, File: t.File(), Line: int(t.Line),
				Syntax: t.Kind == cpp.Punct || isLabel, Attached: !t.Space,
			})
		}
		all = append(all, part)
	}
	return all
}
