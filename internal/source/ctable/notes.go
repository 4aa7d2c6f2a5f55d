package ctable

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/source"
)

// notePassedOver names what looks like a panel and gave none, so that nobody takes the panels of a file for all of it.
func (r *reader) notePassedOver() (findings []diag.Finding) {
	const mostNamed = 8
	note := func(at cpp.Token, format string, args ...any) {
		findings = append(findings, diag.At(int(at.Line), diag.Note, source.RuleNoPanel, format, args...))
	}
	var compatibles []string
	for _, v := range r.modeless[:min(len(r.modeless), mostNamed)] {
		compatible, _ := v.Text()
		compatibles = append(compatibles, compatible)
	}
	if len(r.modeless) > mostNamed {
		compatibles = append(compatibles, "others")
	}
	if compatibles != nil {
		note(r.modeless[0].At,
			"panelgen found no mode for %s; it may come from the tree, the panel's EDID or the driver's code",
			strings.Join(compatibles, " or "))
	}
	for _, root := range r.roots {
		switch macro := sizeOnlyMacro(root.Value); {
		case root.Type.Name == "edp_panel_entry":
			note(root.At,
				"the panels of %s are not imported: they have delays, and take their modes from their EDIDs", root.Name)
		case macro != "" && r.isFree(root.Value) && len(findings) <= mostNamed:
			note(root.At, "%s is not imported: %s gives a size and no porches", root.Name, macro)
		}
	}
	return findings
}

// sizeOnlyMacro returns the macro with which Linux declares the mode of an SPI or USB display, if a value has one.
func sizeOnlyMacro(v *cparse.Value) string {
	switch first := v.Members; {
	case v.Type.Name != "drm_display_mode" || len(first) == 0 || first[0].Braced():
	case first[0].Tokens[0].Is("DRM_MODE_INIT"):
		return "DRM_MODE_INIT"
	case v.Get("hdisplay") != nil && modeReader(v) == nil:
		return "DRM_SIMPLE_MODE" // which is predefined
	}
	return ""
}

// warnOfAssignments reports code that changes a mode's variable, as in "modes[1].pixclock = 25000;".
func (r *reader) warnOfAssignments() {
	if len(r.variableOf) == 0 {
		return
	}
	variables := map[string]bool{}
	for _, name := range r.variableOf {
		variables[name] = true
	}
	assignments := r.file.Assignments(variables)
	for _, d := range r.drafts {
		for _, mode := range d.initialisers {
			own := assignments[r.variableOf[mode]]
			i := slices.IndexFunc(own, d.takes)
			if i >= 0 && (!d.traced() || d.trace.Modes == nil) {
				d.warn(own[i].At, "code changes %s here, and the spec has the initial values", own[i].Target).
					remedy("check which the board runs with")
				break
			}
		}
	}
}

// takes reports whether an assignment is to a member that the spec has a value from, or would have.
func (d *draft) takes(a cparse.Assignment) bool {
	member := a.Members[len(a.Members)-1]
	if member == "typ" && len(a.Members) > 1 {
		member = a.Members[len(a.Members)-2]
	}
	for _, place := range d.Places {
		if place.Name == member {
			return true
		}
	}
	m, _ := meaningOf(member)
	return member == "flags" || member == "sync" || m.role == signalsRole
}
