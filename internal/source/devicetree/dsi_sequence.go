package devicetree

import (
	"errors"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/notation"
)

// isRecordList is for the properties that readSequence decodes.
func isRecordList(name string) bool {
	return name == "panel-init-sequence" || name == "panel-exit-sequence" ||
		slices.Contains(qualcommOn, name) || slices.Contains(qualcommOff, name)
}

// readSequence appends a property's commands to a list, or fails the panel: half a sequence is no use.
func (r *reader) readSequence(n *tree.Node, name, key string, decode notation.Decoder, list *[]panel.Command) {
	p := r.known(n, name)
	if p == nil {
		return
	}
	s, err := decode(p.Bytes)
	if err != nil {
		f := r.fail(p.Position, "%s: %v", name, err)
		if record := new(notation.RecordError); errors.As(err, &record) && record.Remedy != "" {
			f.remedy("%s", record.Remedy)
		}
		return
	}
	*list = append(*list, s.Commands...)
	r.keepFlag(p, key) // an empty list has no bytes to mark
	r.markItems(p, inBytes, s.Held, s.Blurred)
	r.reportChangedRecords(p, s)
}

func (r *reader) reportChangedRecords(p *tree.Property, s notation.Sequence) {
	if s.Dropped > 0 {
		r.report(p.Position, diag.Warning, source.RuleLeftOut,
			"%s: null packets and those that set the size of a read are left out (%s); "+
				"the spec has their waits, and all writes", p.Name, prose.Count(s.Dropped, "record"))
	}
	if s.Trimmed > 0 {
		r.report(p.Position, diag.Note, source.RuleCut,
			"%s: the driver drops the bytes that a short packet cannot carry, and so does the spec, in %s", p.Name,
			prose.Count(s.Trimmed, "record"))
	}
	if s.Retyped > 0 {
		r.report(p.Position, diag.Note, source.RuleAssumed,
			"%s: the type does not suit the length in %s; "+
				"the spec sends the same bytes in the packet that does, as Linux's helpers would", p.Name,
			prose.Count(s.Retyped, "record"))
	}
}
