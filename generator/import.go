package generator

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/source"
)

// Spec is the text of a spec that [Import] wrote.
type Spec struct {
	Name string // a name for its file, without .toml
	Text []byte
}

// ErrUnreadable is wrapped by the error for an input in which [Import] finds no panel.
var ErrUnreadable = errors.New("no panel can be read")

// Import writes a spec for each panel in the contents of a file, whose format it
// detects as panelgen import does. The name serves the specs and the findings.
// A finding that is an [Error] means that a panel is missing, or that its spec
// needs an edit before it generates.
func Import(name string, data []byte) ([]Spec, []Finding, error) {
	return ImportContext(context.Background(), name, data)
}

// ImportContext is [Import] with a context. Once that is done, the programs that read a
// PDF are ended, and the error is the context's.
func ImportContext(ctx context.Context, name string, data []byte) ([]Spec, []Finding, error) {
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	if len(data) > source.MaxSize {
		return nil, nil, fmt.Errorf("%s: %w: the input is larger than %d MiB; cut it down to the part that matters",
			name, ErrUnreadable, source.MaxSize>>20)
	}
	file := importer.Parse(ctx, name, data, source.Options{})
	if err := ctx.Err(); err != nil {
		return nil, nil, err
	}
	findings := slices.Clone(file.Findings)
	if len(file.Results) == 0 {
		err := fmt.Errorf("%s: %w", name, ErrUnreadable)
		if i := slices.IndexFunc(findings, func(f diag.Finding) bool { return f.Severity == Error }); i >= 0 {
			err = fmt.Errorf("%w: %s", err, findings[i].Message)
		}
		return nil, findings, err
	}
	specs := make([]Spec, len(file.Results))
	for i := range file.Results {
		text, found := file.Spec(i)
		specs[i] = Spec{file.Results[i].Name, text}
		findings = append(findings, found...)
	}
	return specs, findings, nil
}
