package pullrequest

import (
	"cmp"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/review/changes"
	"github.com/panelgen/panelgen/internal/review/compare"
)

// reviewSpecs returns the specs of which there is something to say. What a board
// inherits stands once, with the parent that changed.
func reviewSpecs(pairs []*pair) (specs []*Spec) {
	whole, own := map[*pair]*Spec{}, map[*pair]*Spec{}
	for _, p := range pairs {
		whole[p] = p.review()
	}
	for _, p := range pairs {
		s := *whole[p]
		for _, parent := range p.parents {
			s.leaveOut(whole[parent])
		}
		own[p] = &s
	}
	for _, p := range pairs {
		for _, parent := range p.parents {
			linkHeir(own[parent], own[p], whole[p].Values)
		}
	}
	for _, p := range pairs {
		s := own[p]
		s.Values = changes.JoinTypical(s.Values)
		if s.Status == Changed && s.Values == nil && p.old.panel != nil && p.now.panel != nil {
			s.Status = Reworded
		}
		if s.Status != Affected || s.saysAnything() {
			specs = append(specs, s)
		}
	}
	return specs
}

func (s *Spec) saysAnything() bool {
	return len(s.Values)+len(s.Effects)+len(s.Limits)+len(s.Findings) > 0 || s.Runs == compare.No
}

// leaveOut drops what a parent's review says too.
func (s *Spec) leaveOut(parent *Spec) {
	s.Values = without(s.Values, parent.Values)
	s.Effects = without(s.Effects, parent.Effects)
	s.Limits = without(s.Limits, parent.Limits)
	s.Findings = without(s.Findings, parent.Findings)
	if s.Values == nil && s.Runs == parent.Runs {
		s.Runs = ""
		s.Reasons = nil
	}
	if s.Modes != nil && parent.Modes != nil && *s.Modes == *parent.Modes {
		s.Modes = nil
	}
}

func without[T comparable](list, others []T) (rest []T) {
	for _, item := range list {
		if !slices.Contains(others, item) {
			rest = append(rest, item)
		}
	}
	return rest
}

// linkHeir notes how much a board takes of a parent's own changes, given all that changed for the board.
func linkHeir(parent, board *Spec, values []changes.Change) {
	overridden := without(parent.Values, values)
	switch len(overridden) {
	case len(parent.Values):
		if len(overridden) > 0 {
			parent.Overriders = append(parent.Overriders, board.Path)
		}
		return
	case 0:
		parent.Heirs = append(parent.Heirs, board.Path)
	default:
		parent.Heirs = append(parent.Heirs, board.Path+" (in part)")
	}
	board.InheritsFrom = append(board.InheritsFrom, parent.Path)
}

// review says all that changed for a spec, inherited or not.
func (p *pair) review() *Spec {
	s := &Spec{Path: p.path(), Title: titleOf(cmp.Or(p.now, p.old).panel)}
	switch {
	case p.now == nil:
		s.Status = Removed
		return s
	case p.old == nil:
		s.Status = Added
		s.compareFindings(nil, p.now.findings)
		if p.now.panel != nil {
			s.Limits = changes.Limits(panel.New(), p.now.panel)
		}
		return s
	case p.old.path != p.now.path:
		s.Status = Renamed
		s.OldPath = p.old.path
	case p.isEdited():
		s.Status = Changed
	default:
		s.Status = Affected
	}
	if p.old.inRun && p.now.inRun {
		s.compareFindings(p.comparableFindings(), p.now.findings)
	}
	if !p.isTouched() {
		return s
	}
	if p.old.panel != nil && p.now.panel != nil {
		s.Values = p.changedParent()
		s.comparePanels(p.old.panel, p.now.panel)
	} else if p.isEdited() || p.now.panel != nil {
		s.Findings = append(s.Findings, "its values were not compared, since one version cannot be read as a panel")
	}
	return s
}

// comparableFindings returns the old findings, unless the spec has become unreadable:
// the rules then have not run, so none of their findings is known to be gone.
func (p *pair) comparableFindings() []diag.Finding {
	if p.old.panel != nil && p.now.panel == nil {
		return nil
	}
	return p.old.findings
}

func titleOf(p *panel.Panel) string {
	switch {
	case p == nil:
		return ""
	case len(p.Modes) == 0 && p.Model == "":
		return ""
	case len(p.Modes) == 0:
		return p.Title()
	case p.Model == "":
		return p.Modes[0].String()
	}
	return p.Title() + ", " + p.Modes[0].String()
}

// changedParent returns the change of extends, if there is one. A parent that was only renamed is none.
func (p *pair) changedParent() []changes.Change {
	nearest := func(v *version) string {
		if len(v.parents) == 0 {
			return "unstated"
		}
		return v.parents[0]
	}
	from, to := nearest(p.old), nearest(p.now)
	if from == to || len(p.parents) > 0 && p.parents[0].old.path == from && p.parents[0].now.path == to {
		return nil
	}
	return []changes.Change{{Group: "spec", Name: "extends", From: from, To: to, Key: "extends"}}
}

func (s *Spec) compareFindings(old, now []diag.Finding) {
	s.Findings = changes.Findings(old, now)
	s.Alarming = slices.ContainsFunc(now, func(f diag.Finding) bool {
		isSameAndOpen := func(o diag.Finding) bool { return o.Message == f.Message && o.Reason == "" }
		wasThere := slices.ContainsFunc(old, isSameAndOpen)
		return f.Severity >= diag.Warning && f.Reason == "" && !wasThere
	})
}

func (s *Spec) comparePanels(old, now *panel.Panel) {
	values, effects := changes.Between(old, now)
	if values == nil {
		return
	}
	s.Values = append(s.Values, values...)
	s.Effects = effects
	s.Limits = changes.Limits(old, now)
	if len(old.Modes) == 0 || len(now.Modes) == 0 {
		return
	}
	oldSide := compare.Side{Panel: old, Scope: panel.HasAll}
	newSide := compare.Side{Panel: now, Scope: panel.HasAll}
	s.Runs, s.Reasons = compare.Runs(oldSide, newSide)
	s.Alarming = s.Alarming || s.Runs == compare.No
	a, b := old.Modes[0].WithoutBorders(), now.Modes[0].WithoutBorders()
	sameBlanking := a.H.Parts() == b.H.Parts() && a.V.Parts() == b.V.Parts()
	differ := a.Clock != b.Clock || a.Resolution() != b.Resolution() || !sameBlanking
	if differ && a.Clock != 0 && b.Clock != 0 { // a panel without video timing has no frame to draw
		s.Modes = &[2]timing.Mode{a, b}
	}
}
