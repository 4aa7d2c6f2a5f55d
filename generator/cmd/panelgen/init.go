package main

import (
	"maps"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/output/outdir"
	"github.com/panelgen/panelgen/internal/spec/display"
	"github.com/panelgen/panelgen/internal/spec/project"
	"github.com/panelgen/panelgen/internal/spec/starter"
	"github.com/panelgen/panelgen/internal/workspace"
)

func (a *app) initFolder() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "init [DIR]",
		Short: "Write a starter spec and its go:generate line",
		Example: `  panelgen init display -t go
  go generate ./...
  panelgen init --project
  panelgen init dummy --display hdmi --mode 3840x2160@60 --audio`,
		Args: arguments(0, 1),
	}
	var options starter.Options
	targetsFlag(cmd, &options.Targets)
	flags := cmd.Flags()
	flags.BoolVar(&options.Tool, "tool", false, "run panelgen through go tool, which is the default if go.mod lists it")
	flags.BoolVar(&options.Project, "project", false, "write a "+project.Name+" too, and let the go:generate line use it")
	force := flags.Bool("force", false, "overwrite existing files")
	request := displayFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		dir := "."
		if len(args) > 0 {
			dir = args[0]
		}
		if len(options.Targets) > 0 {
			targets, err := workspace.TargetsNamed(options.Targets)
			if err != nil {
				return err
			}
			options.Targets = workspace.NamesOf(targets)
		}
		whole, err := request.spec()
		if err != nil {
			return err
		}
		if whole != nil {
			options.Display = whole.Text
		}
		files, err := starter.Files(dir, options)
		if err != nil {
			return err
		}
		if err := outdir.Create(dir, files, *force); err != nil {
			return err
		}
		for _, name := range slices.Sorted(maps.Keys(files)) {
			a.say("wrote %s", filepath.Join(dir, name))
		}
		a.sayNextStep(dir, whole, options.Project)
		return nil
	}
	return cmd
}

// sayNextStep takes the spec of a whole display, or nil.
func (a *app) sayNextStep(dir string, whole *display.Spec, hasProject bool) {
	switch {
	case whole != nil:
		for _, note := range whole.Notes {
			a.say("note: %s", note)
		}
		a.say("for the EDID, run panelgen generate %s -o %s -t edid", filepath.Join(dir, "panels"), filepath.Join(dir, "out"))
	case hasProject:
		a.say("edit the spec, then run panelgen generate, or go generate ./...")
	default:
		a.say("edit the spec, then run go generate ./...")
	}
}
