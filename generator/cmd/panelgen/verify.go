package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/review/verify"
)

func (a *app) verify() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "verify [SPEC FILE...]",
		Short: "Check that built files would drive their spec's panel",
		Long: `Check that what was really built carries the spec: a .dtb, a defconfig, an EDID
that was read back, or anything else importable. In a tree it also follows the
panel's driver to its supplies, lines, backlight and controller. On success it
says what it established, and what it could not. Without arguments it takes the
verify lists of the project file.`,
		Example: "  panelgen verify panels/lcd.toml build/board.dtb --linux linux\n  panelgen verify --strict --format github",
	}
	projectFlag(cmd)
	a.sourceFlags(cmd)
	strict := cmd.Flags().Bool("strict", false, "fail on warnings, and on what could not be established")
	format := formatFlag(cmd, formatJSON, formatGitHub)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		findings, err := a.runVerify(cmd, args, verify.Options{Sources: a.sourceOptions(), Strict: *strict})
		if err != nil {
			return err
		}
		if err := a.writeFindings(findings, format.value); err != nil {
			return err
		}
		if diag.Reaches(findings, diag.Error) {
			return status(exitInvalid)
		}
		return nil
	}
	return cmd
}

func (a *app) runVerify(cmd *cobra.Command, args []string, options verify.Options) ([]diag.Finding, error) {
	file, err := a.projectFile(cmd, args)
	switch {
	case err != nil:
		return nil, err
	case file != nil:
		return verify.Project(a.ctx, file, options)
	case len(args) < 2:
		return nil, errors.New("there is nothing to verify; name a spec and the built files, or list them under verify in a panelgen.toml")
	}
	return verify.Paths(a.ctx, args[:1], args[1:], a.stdin, options)
}
