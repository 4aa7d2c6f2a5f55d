package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/output"
	"github.com/panelgen/panelgen/internal/review/drift"
)

func (a *app) check() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check [SPEC|DIR...]",
		Short: "Report each changed, missing or left-over output file",
		Long: `Compare the output folder with what the specs generate, and write nothing.
It prints what changed for each panel, then a diff that git apply accepts.
Give it the same arguments as generate. For a project, the diff applies from its folder.`,
		Example: "  panelgen check\n  panelgen check --format markdown >> \"$GITHUB_STEP_SUMMARY\"",
	}
	flags := addOutputFlags(cmd)
	verbose := verboseFlag(cmd)
	format := formatFlag(cmd, formatMarkdown)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		w, err := a.loadWorkspace(cmd, args, flags.Options)
		if err != nil {
			return err
		}
		a.report(w.Findings())
		run, err := w.Run(flags.dir)
		if err != nil {
			return err
		}
		found, err := run.Check(nil)
		if err != nil {
			return err
		}
		for _, name := range found.Foreign {
			a.say("%s was not written by panelgen, and is left alone", diag.OneLine(filepath.Join(run.Dir, name)))
		}
		if *verbose {
			a.explainOmissions(run.Dir, found.Omitted)
		}
		if len(found.Files) == 0 {
			return nil
		}
		a.writeDrift(run, found, format.value)
		return status(exitInvalid)
	}
	return cmd
}

// writeDrift prints the summary, the patch and the remedy.
func (a *app) writeDrift(run *output.Run, found *output.Drift, format string) {
	a.progress.clear()
	for _, summary := range drift.Summarize(run, found) {
		writeList(a.stdout, format, summary.Name, summary.Changes)
	}
	states, patch := drift.Patch(run, found)
	writeList(a.stdout, format, "Files", states)
	if format == formatMarkdown {
		fence := "```"
		for strings.Contains(patch, fence) {
			fence += "`"
		}
		fmt.Fprintf(a.stdout, "<details><summary>Diff</summary>\n\n%sdiff\n%s%s\n\n</details>\n", fence, patch, fence)
	} else {
		fmt.Fprint(a.stdout, "\n", patch)
	}
	subject := run.Dir
	if run.Project != "" {
		subject = "the project's output"
	}
	a.say("%s is out of date; run %s", subject, drift.Remedy(found))
}
