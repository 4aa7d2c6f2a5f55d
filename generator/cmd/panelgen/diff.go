package main

import (
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/review/diff"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/target/all"
)

func (a *app) diff() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "diff A B",
		Short: "Compare two specs or importable files by meaning",
		Long: `Compare every fact that two specs or importable files both state, list what could
not be compared, and say whether B runs on A's mode. It exits 1 if they differ,
if a spec is invalid, or if one states a link or a sequence and the other's
could not be read. Two device trees also differ in what the panel depends on,
such as its backlight. Of files with several panels, those with the same name,
compatible or else resolution are compared.`,
		Example: `  panelgen diff panels/lcd.toml /sys/class/drm/card0-LVDS-1/edid
  panelgen diff panels/first.toml panels/second.toml --format markdown`,
		Args: arguments(2, 2),
	}
	a.sourceFlags(cmd)
	format := formatFlag(cmd, formatMarkdown)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		files, err := a.loadToCompare([2]string(args))
		if err != nil {
			return err
		}
		report, err := diff.Files(files[0], files[1])
		if err != nil {
			return err
		}
		return a.writeComparison(report, format.value)
	}
	return cmd
}

func (a *app) writeComparison(report *diff.Report, format string) error {
	a.report(report.Findings)
	for _, section := range report.Sections {
		writeList(a.stdout, format, section.Heading, section.Items)
	}
	if report.Invalid {
		a.say("a spec is invalid, so there is no verdict; mend its errors first")
	}
	if !report.Agree {
		return status(exitInvalid)
	}
	return nil
}

// loadToCompare reads a spec or a driver first, since its mode says on which timing to read a phone's tree.
func (a *app) loadToCompare(paths [2]string) (files [2]*diff.File, err error) {
	choosesTiming := func(path string) bool { return spec.HasExtension(path) || filepath.Ext(path) == ".c" }
	order := []int{0, 1}
	if choosesTiming(paths[1]) && !choosesTiming(paths[0]) {
		order = []int{1, 0}
	}
	for _, i := range order {
		panels, err := a.loadAny(paths[i])
		if err != nil {
			return files, err
		}
		files[i], err = a.fileToCompare(paths[i], panels)
		if err != nil {
			return files, err
		}
		if choosesTiming(paths[i]) || panels[0].IsSpec() {
			a.sources.Counterparts = load.Models(panels)
		}
	}
	return files, nil
}

func (a *app) fileToCompare(path string, panels []*load.Panel) (*diff.File, error) {
	name := ""
	if importer.IsCompatible(path, a.sourceOptions()) {
		name = path
	}
	file, refusal := diff.NewFile(panels, name)
	if file == nil {
		a.report(refusal)
		return nil, status(exitInvalid)
	}
	return file, nil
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
	panels = load.InUse(panels)
	switch {
	case len(panels) > 1:
		return nil, fmt.Errorf("%s holds %d panels; import it into a folder, and name one of the specs",
			panels[0].Display(), len(panels))
	case !panels[0].Understood():
		a.report(panels[0].Findings)
		return nil, status(exitInvalid)
	}
	return panels[0], nil
}
