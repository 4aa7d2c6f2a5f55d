package load

import (
	"context"
	"io"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
)

// Any reads a spec, a file that can be imported, or the entry of a compatible in
// the kernel that the options name. It returns at least one Panel.
func Any(ctx context.Context, path string, stdin io.Reader, options source.Options, v *rules.Validator) ([]*Panel, error) {
	if spec.HasExtension(path) {
		p, err := Spec(path, v)
		return []*Panel{p}, err
	}
	if importer.IsCompatible(path, options) {
		f, err := importer.Open(ctx, path, stdin, options)
		if err != nil {
			return nil, err
		}
		return imported(f.Path, f.Reading, v), nil
	}
	data, refusal, err := importer.ReadFile(path, stdin)
	if err != nil || refusal != nil {
		return []*Panel{{Path: path, Findings: refusal}}, err
	}
	if len(data) <= spec.MaxSize && importer.IsSpec(textfile.Decode(data)) {
		s := spec.Parse(importer.Display(path), data)
		return []*Panel{validate(path, s, v, s.Locate)}, nil
	}
	return imported(path, importer.Read(ctx, path, data, options), v), nil
}

func imported(path string, r source.Reading, v *rules.Validator) []*Panel {
	if r.Results == nil {
		return []*Panel{{Path: path, Findings: r.Findings}}
	}
	panels := make([]*Panel, len(r.Results))
	for i, result := range r.Results {
		findings, edid := importer.ValidateWith(v, path, &result)
		panels[i] = &Panel{
			Panel:    result.Panel,
			Path:     path,
			Label:    result.Label,
			Scope:    result.Scope,
			Source:   &r.Results[i],
			Bytes:    edid,
			Findings: findings,
		}
	}
	panels[0].Findings = append(r.Findings, panels[0].Findings...)
	return panels
}

// InUse returns the panels that their file drives, or all if it drives none.
// The first has the findings of the whole file, as in the result of Any.
func InUse(panels []*Panel) []*Panel {
	used := slices.DeleteFunc(slices.Clone(panels), func(p *Panel) bool { return p.Unused() != "" })
	if len(used) == 0 {
		return panels
	}
	if used[0] != panels[0] {
		first := *used[0]
		isOfRules := func(f diag.Finding) bool { return rules.Named(f.Rule) != nil }
		ofReader := slices.DeleteFunc(slices.Clone(panels[0].Findings), isOfRules)
		first.Findings = append(ofReader, first.Findings...)
		used[0] = &first
	}
	return used
}

// Models returns the models of those panels that have one.
func Models(panels []*Panel) (models []*panel.Panel) {
	for _, p := range panels {
		if p.Panel != nil {
			models = append(models, p.Panel)
		}
	}
	return models
}

// Unused says why the panel's file does not drive it, or is empty if it does.
func (p *Panel) Unused() string {
	if p.Source == nil {
		return ""
	}
	return p.Source.Unused
}
