package ctable

import "github.com/panelgen/panelgen/internal/source"

// commonCode returns the parts of a whole panel-simple.c or panel-edp.c that belong to no entry. It is nil for a fragment.
func (r *reader) commonCode(o *outline, parts partSet) []source.Remainder {
	isWhole := r.file.Functions["panel_simple_probe"] != nil || r.file.Functions["panel_edp_probe"] != nil
	if !isWhole || r.specsOnly {
		return nil
	}
	scope := func(yield func(source.Part) bool) {
		var current source.Part
		for i := range parts.all() {
			current = r.ledgerPart(&o.parts[i], current.Tokens)
			if !yield(current) {
				return
			}
		}
	}
	nothingRead := source.Result{Ledger: source.NewLedger(scope)}
	return nothingRead.Unread()
}
