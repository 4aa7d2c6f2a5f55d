// Package diff works out the answer of panelgen diff: which panels of two files to
// compare, what to say of each pair, and whether the files agree.
package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/source"
)

// Report is the comparison of two files.
type Report struct {
	// Findings are those that bear on the comparison.
	Findings []diag.Finding
	Sections []Section
	// Invalid is set if a spec has errors, so that there is no verdict.
	Invalid bool
	Agree   bool

	// unsettled is set if either file is. There is then no word on whether one panel runs on the other's mode.
	unsettled bool
	// around has the comparison of each two trees, which all pairs of their panels share.
	around map[[2]*source.Surroundings]compare.Around
}

// Section is a heading, and the list under it.
type Section struct {
	Heading string
	Items   []string
}

// Files compares each pair of panels. One that its file does not drive is compared only with its like.
func Files(a, b *File) (*Report, error) {
	// Two files of one kind are read in the same way, whichever is right, so their differences still show.
	unsettled := a.unsettled || b.unsettled
	if unsettled && !compare.Alike(a.used[0].Side(), b.used[0].Side()) {
		return refusal(a, b), nil
	}
	used := [2][]namedPanel{a.used, b.used}
	unused := [2][]namedPanel{a.unused, b.unused}
	live := compare.Pair(sidesOf(used))
	spare := compare.PairByName(sidesOf(unused))
	if len(live.Pairs) == 0 || len(live.Pairs) > compare.MaxPairs {
		several := a.used
		if len(several) == 1 {
			several = b.used
		}
		const problem = "%s holds %d panels, and neither their compatibles nor their resolutions tell which to compare"
		return nil, diag.Errorf(problem, several[0].Display(), len(several)).
			WithRemedy("import it into a folder, and name one of the specs")
	}
	r := &Report{Agree: !live.LacksPanel(), around: map[[2]*source.Surroundings]compare.Around{}}
	r.unsettled = unsettled
	if points := [2][]string{a.openPoints(), b.openPoints()}; unsettled && !slices.Equal(points[0], points[1]) {
		r.Agree = false
		r.add("The files do not leave the same points to settle", slices.Concat(points[0], points[1]))
	}
	for file, panels := range used {
		for i, p := range panels {
			r.Findings = append(r.Findings, findingsToShow(p.Panel, !slices.Contains(live.Alone[file], i))...)
		}
	}
	r.addPairs(live, used)
	r.addPairs(spare, unused)
	if code := compare.CommonCode(a.used[0].Side(), b.used[0].Side()); !code.Agree() {
		r.Agree = false
		r.add("The files differ outside their panels' entries", changeLines(code))
	}
	if alone := slices.Concat(summaries(live, used), summaries(spare, unused)); len(alone) > 0 {
		r.add("Panels without a counterpart", alone)
	}
	return r, nil
}

// refusal has all findings of the panels that could not be compared.
func refusal(a, b *File) *Report {
	r := new(Report)
	for _, p := range slices.Concat(a.used, b.used) {
		if !p.Comparable() {
			r.Findings = append(r.Findings, p.Findings...)
		}
	}
	return r
}

func sidesOf(files [2][]namedPanel) (sides [2][]compare.Side) {
	for file, panels := range files {
		for _, p := range panels {
			sides[file] = append(sides[file], p.Side())
		}
	}
	return sides
}

// summaries describes the panels that are in no pair.
func summaries(pairing compare.Pairing, files [2][]namedPanel) (lines []string) {
	for file, alone := range pairing.Alone {
		for _, i := range alone {
			p := files[file][i]
			lines = append(lines, p.name+": "+importer.Summary(p.Panel.Panel))
		}
	}
	return lines
}

func (r *Report) add(heading string, items []string) {
	r.Sections = append(r.Sections, Section{heading, items})
}

func (r *Report) addPairs(pairing compare.Pairing, files [2][]namedPanel) {
	for _, pair := range pairing.Pairs {
		r.addPair(files[0][pair[0]], files[1][pair[1]])
	}
}

func (r *Report) addPair(from, to namedPanel) {
	result := compare.Compare(from.Side(), to.Side())
	valid := from.Valid() && to.Valid()
	around, isNew := r.compareAround(from.Side(), to.Side())
	r.Agree = r.Agree && valid && result.Agree() && around.Changes == nil
	r.Invalid = r.Invalid || !valid
	names := [2]string{from.name, to.name}
	if len(result.Changes) > 0 {
		r.add(from.name+" → "+to.name, changeLines(result))
	}
	if lines := unreadableLines(result, names); lines != nil {
		r.add(fmt.Sprintf("%s and %s cannot be said to agree", from.name, to.name), lines)
	}
	if valid && result.Agree() {
		r.add(fmt.Sprintf("%s and %s %s", from.name, to.name, agreement(around)), nil)
	}
	if isNew {
		r.addAround(around)
	}
	if lines := skippedLines(result, names); lines != nil {
		r.add("Not compared", lines)
	}
	if valid && !r.unsettled && len(result.Changes) > 0 {
		answer, reasons := compare.Runs(from.Side(), to.Side())
		r.add(fmt.Sprintf("Does %s run on the mode of %s? %s", to.name, from.name, answer), reasons)
	}
}

func changeLines(result compare.Result) []string {
	lines := compare.Lines(result.Changes)
	if result.Unlisted > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", result.Unlisted))
	}
	return lines
}

func unreadableLines(result compare.Result, names [2]string) (lines []string) {
	for side, topics := range result.Unreadable {
		for _, topic := range topics {
			const format = "%s states a %s, and that of %s could not be read"
			lines = append(lines, fmt.Sprintf(format, names[1-side], topic, names[side]))
		}
	}
	return lines
}

func skippedLines(result compare.Result, names [2]string) (lines []string) {
	for side, only := range result.Only {
		if only != nil {
			lines = append(lines, fmt.Sprintf("only in %s: %s", names[side], strings.Join(only, ", ")))
		}
	}
	if result.Unread != nil {
		lines = append(lines, "in both, and compared only as text: "+prose.Few(result.Unread, mostNames))
	}
	if result.Unresolved != nil {
		const heading = "without the source's includes, whose folder -I names: "
		lines = append(lines, heading+prose.Few(result.Unresolved, mostNames))
	}
	if result.Reworded != nil {
		const heading = "code whose text differs, of which the steps were compared: "
		lines = append(lines, heading+strings.Join(result.Reworded, ", "))
	}
	return lines
}
