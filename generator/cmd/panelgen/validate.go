package main

import (
	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/workspace"
)

func (a *app) validate() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "validate [SPEC|DIR...]",
		Short: "Print the findings of the specs",
		Example: `  panelgen validate --strict
  panelgen validate panels/lcd.toml --format json
  panelgen validate --strict --conformance panels/tv.toml`,
	}
	var options workspace.Options
	targetsFlag(cmd, &options.Targets)
	projectFlag(cmd)
	conformanceFlag(cmd, &options.Conformance)
	strict := cmd.Flags().Bool("strict", false, "fail on warnings too")
	format := formatFlag(cmd, formatJSON, formatGitHub)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		w, err := a.loadWorkspace(cmd, args, options)
		if err != nil {
			return err
		}
		findings := append(w.Findings(), w.Needs()...)
		if err := a.writeFindings(findings, format.value); err != nil {
			return err
		}
		if !w.Valid() || *strict && diag.Reaches(findings, diag.Warning) {
			return status(exitInvalid)
		}
		return nil
	}
	return cmd
}

func conformanceFlag(cmd *cobra.Command, wanted *bool) {
	cmd.Flags().BoolVar(wanted, "conformance", false, "also hold the EDID against E-EDID, CTA-861, HDMI and DisplayID")
}
