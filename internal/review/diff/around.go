package diff

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/source"
)

// compareAround compares the rest of two panels' files, if both are a board's. It also reports whether
// the report is still to say what came of that.
func (r *Report) compareAround(from, to compare.Side) (around compare.Around, isNew bool) {
	if from.Source == nil || to.Source == nil {
		return around, false
	}
	if from.Source.Unrelated != nil && to.Source.Unrelated != nil {
		return compare.UnrelatedParts(from.Source.Unrelated, to.Source.Unrelated), true
	}
	trees := [2]*source.Surroundings{from.Source.Surroundings, to.Source.Surroundings}
	around, known := r.around[trees]
	if known || trees[0] == nil || trees[1] == nil {
		return around, false
	}
	r.around[trees] = compare.Surroundings(trees[0], trees[1])
	return r.around[trees], true
}

// agreement says what it covers that two panels agree.
func agreement(around compare.Around) string {
	switch {
	case around.Changes != nil:
		return "have the same panel, but differ around it"
	case around.Unknown != nil:
		return "agree in the panel's node and its controller"
	case around.Unrelated != nil:
		return "agree in the panel and in what it depends on"
	}
	return "agree in all that both state"
}

func (r *Report) addAround(around compare.Around) {
	const most = 30 // two different boards have hundreds
	lines := compare.Lines(around.Changes)
	if len(lines) > most {
		lines = append(lines[:most], fmt.Sprintf("and %d more", len(lines)-most))
	}
	if lines != nil {
		r.add("Around the panel", lines)
	}
	if around.Unknown != nil {
		r.add("Not compared, since the source's includes were not opened; name their folder with -I", few(around.Unknown))
	}
	if around.Unrelated != nil {
		r.add("These differ, but the files do not tie them to a panel", few(around.Unrelated))
	}
}

// mostNames is how many a line spells out.
const mostNames = 8

func few(names []string) []string { return []string{prose.Few(names, mostNames)} }
