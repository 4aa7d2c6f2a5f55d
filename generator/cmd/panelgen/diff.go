package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/target/all"
)

func (a *app) diff() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "diff A B",
		Short: "Compare two specs or importable files by meaning",
		Long: `Compare every fact that two specs or importable files both state, list what could
not be compared, and say whether B runs on A's mode. It exits 1 if they differ,
or if a spec is invalid. Of files with several panels, those with the same
name, compatible or else resolution are compared.`,
		Example: "  panelgen diff panels/lcd.toml /sys/class/drm/card0-LVDS-1/edid\n  panelgen diff panels/first.toml panels/second.toml --format markdown",
		Args:    arguments(2, 2),
	}
	a.sourceFlags(cmd)
	format := formatFlag(cmd, formatMarkdown)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		var used, unused [2][]side
		for i, path := range args {
			var err error
			if used[i], unused[i], err = a.loadSides(path); err != nil {
				return err
			}
		}
		return a.compareFiles(used, unused, format.value)
	}
	return cmd
}

// compareFiles compares each pair of panels. One that its file does not drive is compared only with its like.
func (a *app) compareFiles(used, unused [2][]side, format string) error {
	live, spare := pairSides(used), pairByName(unused)
	if len(live.pairs) == 0 || len(live.pairs) > maxPairs {
		several := used[0]
		if len(several) == 1 {
			several = used[1]
		}
		return fmt.Errorf("%s holds %d panels, and neither their compatibles nor their resolutions tell which to compare; import it into a folder, and name one of the specs", several[0].Display(), len(several))
	}
	for i, sides := range used {
		for _, s := range sides {
			a.report(doubts(s.Panel, !slices.Contains(live.alone[i], s)))
		}
	}
	agree := !live.lacksPanel()
	for _, pair := range slices.Concat(live.pairs, spare.pairs) {
		agree = a.writeComparison(pair[0], pair[1], format) && agree
	}
	var unpaired []string
	for _, s := range slices.Concat(live.alone[0], live.alone[1], spare.alone[0], spare.alone[1]) {
		unpaired = append(unpaired, s.name+": "+importer.Summary(s.Panel.Panel))
	}
	if unpaired != nil {
		writeList(a.stdout, format, "Panels without a counterpart", unpaired)
	}
	if !agree {
		return status(exitInvalid)
	}
	return nil
}

// writeComparison reports whether the two are valid and agree.
func (a *app) writeComparison(from, to side, format string) bool {
	result, valid := compare.Compare(from.Side(), to.Side()), from.Valid() && to.Valid()
	switch {
	case len(result.Changes) > 0:
		lines := compare.Lines(result.Changes)
		if result.Unlisted > 0 {
			lines = append(lines, fmt.Sprintf("and %d more in the driver", result.Unlisted))
		}
		writeList(a.stdout, format, from.name+" → "+to.name, lines)
	case valid:
		writeList(a.stdout, format, fmt.Sprintf("%s and %s agree in all that both state", from.name, to.name), nil)
	}
	var skipped []string
	for i, s := range [...]side{from, to} {
		if only := result.Only[i]; only != nil {
			skipped = append(skipped, fmt.Sprintf("only in %s: %s", s.name, strings.Join(only, ", ")))
		}
	}
	if result.Unread != nil {
		skipped = append(skipped, "in both, but not read: "+strings.Join(result.Unread, ", "))
	}
	if result.Reworded != nil {
		skipped = append(skipped, "code whose text differs, of which only the steps of a run without failures were compared: "+strings.Join(result.Reworded, ", "))
	}
	if skipped != nil {
		writeList(a.stdout, format, "Not compared", skipped)
	}
	switch {
	case !valid:
		a.say("a spec is invalid, so there is no verdict; mend its errors first")
	case len(result.Changes) == 0:
		return true
	default:
		answer, reasons := compare.Runs(from.Side(), to.Side())
		writeList(a.stdout, format, fmt.Sprintf("Does %s run on the mode of %s? %s", to.name, from.name, answer), reasons)
	}
	return false
}

// loadSides reads the panels that a file drives, and its others. If it drives none, all count as used.
func (a *app) loadSides(path string) (used, unused []side, err error) {
	every, err := a.loadAny(path)
	if err != nil {
		return nil, nil, err
	}
	panels := load.InUse(every)
	for _, p := range every {
		if p.Unused() != "" && len(panels) < len(every) {
			unused = append(unused, side{p, fmt.Sprintf("%s (%s, not in use)", p.Display(), p.Label)})
		}
	}
	used = make([]side, len(panels))
	for i, p := range panels {
		if !p.Comparable() {
			a.report(p.Findings)
			return nil, nil, status(exitInvalid)
		}
		used[i] = side{p, p.Display()}
		if importer.IsCompatible(path, a.sourceOptions()) {
			used[i].name = path
		} else if len(panels) > 1 {
			used[i].name += fmt.Sprintf(" (%s)", cmp.Or(p.Label, fmt.Sprint("panel ", i+1)))
		}
	}
	return used, unused, nil
}

func (a *app) loadAny(path string) ([]*load.Panel, error) {
	return load.Any(a.ctx, path, a.stdin, a.sourceOptions(), all.Validator(all.Defaults()...))
}

// loadOne reads a file that holds one panel. The panel may well break rules.
func (a *app) loadOne(path string) (*load.Panel, error) {
	panels, err := a.loadAny(path)
	if err != nil {
		return nil, err
	}
	switch panels = load.InUse(panels); {
	case len(panels) > 1:
		return nil, fmt.Errorf("%s holds %d panels; import it into a folder, and name one of the specs", panels[0].Display(), len(panels))
	case !panels[0].Understood():
		a.report(panels[0].Findings)
		return nil, status(exitInvalid)
	}
	return panels[0], nil
}

// doubts returns the findings that bear on a comparison: a spec's errors, and
// for another file its defects and what its reader was not sure of or had to skip, as
// warnings. The defects of a panel that is not compared do not.
func doubts(p *load.Panel, compared bool) []diag.Finding {
	findings := slices.DeleteFunc(slices.Clone(p.Findings), func(f diag.Finding) bool {
		ofReader := f.Rule == source.RuleAssumed || source.RefusesSequence(f) || f.Rule == source.RuleLeftOut && !importer.NamesProperty(f)
		return f.Severity == diag.Note || !ofReader && (f.Severity < diag.Error || !compared)
	})
	if !p.IsSpec() {
		for i := range findings {
			findings[i].Severity = diag.Warning
		}
	}
	return findings
}
