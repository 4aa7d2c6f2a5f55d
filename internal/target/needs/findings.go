package needs

import (
	"io/fs"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/target"
)

// Rule is that of the notes on what a spec still needs.
const Rule = "key-needed"

// Concern reports whether a spec describes a panel that the targets are to drive. One that has
// only modes or a monitor's EDID is complete as it is.
func Concern(p *panel.Panel) bool {
	return p.Interface.Type != 0 || !p.StatesEDID && (p.Timing != timing.Table{} || len(p.Modes) == 0)
}

// Findings returns a note for each key that the spec in a file lacks. Its panel is nil if it did not load.
func Findings(files fs.FS, path string, p *panel.Panel, targets []target.Target, settings *target.Settings) (notes []diag.Finding) {
	if p != nil && !Concern(p) {
		return nil
	}
	var missing []Need
	if p != nil {
		missing = Of(p, targets, settings)
		if missing == nil {
			return nil
		}
	}
	s, err := spec.LoadFS(files, path)
	if err != nil || s.Unfinished() == nil {
		return nil // its own findings say why
	}
	if p == nil {
		missing = Of(s.Unfinished(), targets, settings)
	}
	for _, need := range missing {
		what := need.Key
		if need.LacksTypical {
			what = "a typ in " + need.Key
		}
		f := diag.At(0, diag.Note, Rule, "the targets still need %s", what).About(need.Key).WithRemedy("add it (%s)", need.Form)
		f.Position, _ = s.Locate(need.Key)
		notes = append(notes, f)
	}
	return notes
}
