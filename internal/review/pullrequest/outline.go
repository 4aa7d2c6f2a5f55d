package pullrequest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/prose"
)

// This file has the words that all formats share. Nothing in it is escaped.

// list is some items under a title.
type list struct {
	title string
	items []string
}

func (r *Report) title() string { return "Panels since " + r.Base }

// overview returns a sentence on the specs, and one on the outputs if they were compared.
func (r *Report) overview() (sentences []string) {
	if counts := r.specCounts(); counts != "" {
		sentences = append(sentences, "Specs: "+counts+".")
	} else if r.Valid {
		sentences = append(sentences, "No spec changed.")
	}
	if r.Valid {
		sentences = append(sentences, r.Outputs.overview())
	}
	return sentences
}

// specCounts says how many specs have each status, as in "2 changed, 1 added".
func (r *Report) specCounts() string {
	var parts []string
	for _, status := range []Status{Changed, Added, Removed, Renamed, Reworded, Affected} {
		n := 0
		for _, s := range r.Specs {
			if s.Status == status {
				n++
			}
		}
		if n > 0 {
			parts = append(parts, fmt.Sprint(n, " ", status))
		}
	}
	return strings.Join(parts, ", ")
}

func (o *Outputs) overview() string {
	var parts []string
	count := func(files []File, state string) {
		if len(files) > 0 {
			parts = append(parts, fmt.Sprint(len(files), " ", state))
		}
	}
	count(o.FromSpecs, "changed with the specs")
	count(o.WithoutSpec, "changed with no spec")
	count(o.Stale, "stale or edited")
	switch {
	case parts == nil:
		return "No output changed, and all are up to date."
	case len(o.Stale) > 0:
		return "Outputs: " + strings.Join(parts, ", ") + "; run " + o.Remedy + "."
	}
	return "Outputs: " + strings.Join(parts, ", ") + ". All are up to date."
}

// outputLists returns the lists that have files, the most pressing first.
func (r *Report) outputLists() (lists []list) {
	add := func(title string, files []File) {
		l := list{title: fmt.Sprintf("%s (%d)", title, len(files))}
		for _, f := range files {
			l.items = append(l.items, f.Path+": "+f.State)
		}
		lists = append(lists, l)
	}
	add("Outputs that are stale or were edited by hand", r.Outputs.Stale)
	add("Outputs that changed with no spec, as after an upgrade of panelgen", r.Outputs.WithoutSpec)
	add("Outputs that follow from the specs", r.Outputs.FromSpecs)
	return slices.DeleteFunc(lists, list.isEmpty)
}

func (l list) isEmpty() bool { return len(l.items) == 0 }

// state says what has become of the spec.
func (s *Spec) state() string {
	switch {
	case s.Status == Renamed && s.Values != nil:
		return "renamed from " + s.OldPath + ", and changed"
	case s.Status == Renamed:
		return "renamed from " + s.OldPath
	case s.Status == Reworded && s.InheritsFrom != nil:
		return "reworded, and affected through extends"
	case s.Status == Reworded:
		return "reworded, with the same values"
	case s.Status == Affected && s.InheritsFrom != nil:
		return "affected through extends"
	}
	return string(s.Status)
}

// lists returns what there is to say beside the values and their effects.
func (s *Spec) lists() []list {
	lists := []list{{"Limits", s.Limits}, {"Findings", s.Findings}}
	if s.Runs != "" {
		lists = append(lists, list{"Does the new panel run on the old mode? " + string(s.Runs), s.Reasons})
	}
	lists = append(lists,
		list{"Inherits the changes of", s.InheritsFrom},
		list{"Inherited through extends by " + prose.Count(len(s.Heirs), "board"), s.Heirs},
		list{"Overridden by " + prose.Count(len(s.Overriders), "board"), s.Overriders},
	)
	return slices.DeleteFunc(lists, list.isEmpty)
}

// gist is the spec's review in one line, which may be long.
func (s *Spec) gist() string {
	var parts []string
	for _, c := range s.Values {
		parts = append(parts, c.Group+" "+c.String())
	}
	for _, c := range s.Effects {
		parts = append(parts, c.String())
	}
	parts = slices.Concat(parts, s.Findings, s.Limits)
	if s.Runs != "" {
		parts = append(parts, "runs on the old mode: "+string(s.Runs))
	}
	if len(s.Heirs) > 0 {
		parts = append(parts, "inherited by "+strings.Join(s.Heirs, ", "))
	}
	return strings.Join(parts, "; ")
}
