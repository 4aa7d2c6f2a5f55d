package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/output"
	"github.com/panelgen/panelgen/internal/output/depfile"
	"github.com/panelgen/panelgen/internal/target"
)

func verboseFlag(cmd *cobra.Command) *bool {
	return cmd.Flags().BoolP("verbose", "v", false, "say what is written, and what is left out and why")
}

func (a *app) generate() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate [SPEC|DIR...]",
		Short: "Validate the specs, then write the output",
		Long: `Validate the specs, then write the output. Without arguments it runs the jobs of the
nearest panelgen.toml, or else takes the specs in panels.
Nothing is written unless every spec is valid, and unchanged files are not touched.
The files of the folder's other specs stay, and so do their rows in the tables.`,
		Example: `  panelgen generate
  panelgen generate panels/lcd.toml -o build -t edid,linux
  panelgen generate --project bsp/panelgen.toml --prune
  panelgen generate --build-dir build --depfile build/panels.d`,
	}
	flags := addOutputFlags(cmd)
	verbose := verboseFlag(cmd)
	var options output.WriteOptions
	cmd.Flags().BoolVar(&options.Force, "force", false,
		"overwrite the files of others; with --prune, also remove them from the targets' folders, unless in a project")
	cmd.Flags().BoolVar(&options.Prune, "prune", false, "remove panelgen's own files that no spec generates any more")
	rulePath := cmd.Flags().String("depfile", "", "write a rule for Make or Ninja to this `file`, with all that was read")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if cmd.Flags().Changed("depfile") && *rulePath == "" {
			return errors.New("--depfile is empty; name a file")
		}
		w, err := a.loadWorkspace(cmd, args, flags.Options)
		if err != nil {
			return err
		}
		a.report(w.Findings())
		run, err := w.Run(flags.dir)
		if err != nil {
			return err
		}
		if *rulePath == "" {
			return a.writeOutput(run, options, *verbose)
		}
		rule, err := depfile.New(*rulePath, w.Inputs(), w.Folders(), run.Dir)
		if err != nil {
			return err
		}
		if err := a.writeOutput(run, options, *verbose); err != nil {
			return err
		}
		return rule.Write()
	}
	return cmd
}

func (a *app) writeOutput(run *output.Run, options output.WriteOptions, verbose bool) error {
	report, err := run.Write(options)
	if err != nil {
		return err
	}
	if verbose {
		for _, name := range report.Written {
			a.say("wrote %s", filepath.Join(run.Dir, name))
		}
		for _, name := range report.Removed {
			a.say("removed %s", filepath.Join(run.Dir, name))
		}
		a.explainOmissions(run.Dir, report.Omitted)
	}
	for _, name := range report.Edited {
		reason := "it was edited"
		if slices.Contains(report.Unproven, name) {
			reason = "an earlier release's record cannot tell whether it was edited"
		}
		a.say("%s is no longer generated, but %s, so it is yours to keep or delete", filepath.Join(run.Dir, name), reason)
	}
	if len(report.LeftOver) > 0 {
		which := filepath.Join(run.Dir, report.LeftOver[0]) + " is"
		if more := len(report.LeftOver) - 1; more > 0 {
			which = fmt.Sprintf("%s and %d more are", filepath.Join(run.Dir, report.LeftOver[0]), more)
		}
		a.say("%s left over, and no longer generated; remove such files with --prune", which)
	}
	return nil
}

func (a *app) explainOmissions(dir string, omitted []target.Omission) {
	for _, o := range omitted {
		a.say("left out %s: %s", filepath.Join(dir, o.Path), o.Reason)
	}
}
