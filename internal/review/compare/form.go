package compare

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// withinForm is for a file that holds a known part of a spec. Against a spec, it replaces the changes.
// Against another such file, it finds those that the usual comparison leaves to an EDID.
func (c *comparison) withinForm(sides [2]Side) {
	forms := [2]*source.Form{sides[0].source().Form, sides[1].source().Form}
	for file, form := range forms {
		if form != nil && sides[1-file].isSpec() {
			c.Changes = c.changesFromSpec(sides, file, form)
		}
	}
	if forms[0] != nil && forms[1] != nil && sides[0].source().Kind == sides[1].source().Kind && c.Changes == nil {
		c.Changes = changesWithin(narrowed(sides[0], forms[0]), narrowed(sides[1], forms[1]))
		if forms[0].EDID != nil && forms[1].EDID != nil {
			c.Changes = append(c.Changes, Panels(edidSide(forms[0]), edidSide(forms[1]))...)
		}
	}
}

func narrowed(s Side, form *source.Form) Side {
	if s.isSpec() || !form.Exact {
		s.Panel = form.Narrow(s.Panel)
	}
	if !s.isSpec() {
		s.Scope &^= panel.HasEDID // whose clock has coarser steps
	}
	return s
}

func edidSide(form *source.Form) Side { return Side{Panel: form.EDID, Scope: panel.HasEDID} }

// changesWithin compares two narrowed sides, between which an absence is a difference too.
func changesWithin(a, b Side) []Change {
	c := &comparison{sides: [2]Side{a, b}, alike: true}
	c.modes([2]*panel.Panel{})
	c.add(c.modelFacts(a, b), c.modelFacts(b, a))
	c.sequences()
	return c.Changes
}

func (c *comparison) changesFromSpec(sides [2]Side, file int, form *source.Form) []Change {
	spec := sides[1-file].Panel
	narrow := [2]Side{narrowed(sides[0], form), narrowed(sides[1], form)}
	if form.EDID == nil && len(spec.Modes) > len(narrow[1-file].Modes) {
		c.only(1-file, "further modes")
	}
	// The figures and the EDID follow from these, and so would only repeat a change.
	if changes := changesWithin(narrow[0], narrow[1]); changes != nil {
		return changes
	}
	changes := figureChanges(spec, file, form.Figures)
	if form.EDID != nil {
		sides[file] = edidSide(form)
		changes = append(changes, Panels(sides[0], sides[1])...)
	}
	return changes
}

func figureChanges(spec *panel.Panel, file int, figures []source.Figure) (changes []Change) {
	for _, figure := range figures {
		var values [2]string
		values[file] = fmt.Sprint(figure.Value)
		values[1-file] = fmt.Sprint(figure.Of(spec))
		if values[0] != values[1] {
			change := Change{Group: "link", Name: figure.Name, From: values[0], To: values[1], Key: figure.Key}
			changes = append(changes, change)
		}
	}
	return changes
}
