package importer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer/blanks"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec/edit"
)

// FindingsOf returns what the reader found of panel i, and what it did not read.
func (f *File) FindingsOf(i int) []diag.Finding {
	findings := slices.Concat(f.own[i], unreadFindings(&f.Results[i]))
	for j := range findings {
		findings[j].File = cmp.Or(findings[j].File, Display(f.Path))
	}
	return findings
}

// restsOnUncertainValue reports whether a rule's finding may come from a value of a datasheet that is misread.
// That is no defect of the original, so a spec must not accept it.
func restsOnUncertainValue(r *source.Result, f diag.Finding) bool {
	if r.Sheet == nil {
		return false
	}
	// The mode is the typical column: "mode.0.h.sync" is "timing.h_sync".
	key := f.Subject
	if row, ok := strings.CutPrefix(key, "mode.0."); ok {
		key = "timing." + strings.ReplaceAll(row, ".", "_")
	}
	if f.Rule == "size-mismatch" {
		key = "panel.active_area_mm"
	}
	return slices.Contains(r.Sheet.Uncertain, key)
}

// withBlanks gives a spec a commented line for each key that the targets still need.
func withBlanks(text []byte, r *source.Result) []byte {
	if r.Sheet == nil {
		return []byte(blanks.Write(edit.Text(text), r.Panel))
	}
	return []byte(blanks.Write(edit.Text(text), r.Panel, r.Sheet))
}
