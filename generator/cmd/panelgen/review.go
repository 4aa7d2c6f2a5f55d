package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/review/pullrequest"
	"github.com/panelgen/panelgen/internal/review/revision"
)

func (a *app) review() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "review BASE [SPEC|DIR...]",
		Short: "Say what changed since a git revision or another checkout, by meaning",
		Long: `Say what changed since BASE, a git revision or another checkout's folder: each value
with what follows from it, the boards that inherit it, and the cause of each changed
output. After BASE, give it the same arguments as check. It writes no file.
It exits with status 1 if an output is stale or was edited by hand, or if a spec is invalid.`,
		Example: `  panelgen review origin/main
  panelgen review HEAD^ --format markdown >> "$GITHUB_STEP_SUMMARY"
  panelgen review ../old-checkout panels -o out --format html > review.html`,
		Args: arguments(1, -1),
	}
	flags := addOutputFlags(cmd)
	format := formatFlag(cmd, formatMarkdown, formatHTML)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		w, err := a.loadWorkspace(cmd, args[1:], flags.Options)
		if err != nil {
			return err
		}
		base, err := revision.Open(a.ctx, args[0], w.Roots())
		if err != nil {
			return err
		}
		defer base.Close()
		report, err := pullrequest.Review(w, flags.dir, base, args[0])
		if err := cmp.Or(base.Err(), err); err != nil {
			return err
		}
		a.progress.clear()
		switch format.value {
		case formatMarkdown:
			fmt.Fprint(a.stdout, report.Markdown())
		case formatHTML:
			fmt.Fprint(a.stdout, report.HTML())
		default:
			fmt.Fprint(a.stdout, report.Text())
		}
		switch {
		case !report.Valid:
			a.say("there are errors; see panelgen validate")
		case !report.Passes():
			a.say("outputs are stale or were edited by hand; run %s", report.Outputs.Remedy)
		default:
			return nil
		}
		return status(exitInvalid)
	}
	return cmd
}
