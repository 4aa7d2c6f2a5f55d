package sheettest

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/spec"
)

var remarks = regexp.MustCompile(`  # .*`)

// Expect checks that a spec has each part, apart from the remarks on its lines.
// "$" is the end of a line, and "!" starts a part that the spec must lack.
func Expect(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, want := range parts {
		part, unwanted := strings.CutPrefix(want, "!")
		if strings.Contains(remarks.ReplaceAllString(text, ""), strings.ReplaceAll(part, "$", "\n")) == unwanted {
			t.Errorf("want %s in\n%s", want, text)
		}
	}
}

// Written returns a draft as a spec, and its findings after that.
func Written(d *draft.Draft) string {
	d.ResetEDID()
	text := spec.Write(d.Panel, spec.Comments{Footer: d.Proposal})
	for _, f := range d.Findings() {
		text = fmt.Appendf(text, "%s: %s\n", f.Severity, f.Message)
	}
	return string(text)
}
