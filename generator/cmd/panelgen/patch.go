package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/kernelpatch"
	"github.com/panelgen/panelgen/internal/load"
)

func (a *app) patch() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "patch SPEC|DIR... --linux DIR",
		Short: "Print the kernel patch that adds the panels",
		Long: `Print the patch that adds the panels to Linux, with their bindings: an LVDS or
DPI panel to panel-simple, an eDP panel to panel-edp's table, and a DSI panel as
a driver of its own if it needs one. The code has the forms that the tree's own
headers offer. The kernel tree is only read.`,
		Example: `  panelgen patch panels/lcd.toml --linux ../linux > lcd.patch
  panelgen patch panels/lcd.toml --linux ../linux --bindings-only | git -C ../linux apply
  panelgen patch panels/lcd.toml --linux ../linux --format mbox --author "Ada Example <ada@example.org>" --signoff > lcd.mbox`,
		Args: arguments(1, -1),
	}
	var tree string
	var request kernelpatch.Request
	flags := cmd.Flags()
	flags.StringVar(&tree, "linux", "", "the top `folder` of the kernel's source")
	flags.BoolVar(&request.BindingsOnly, "bindings-only", false,
		"leave the drivers alone, and let the stock panel-lvds node or a DSI node validate")
	flags.StringVar(&request.Format, "format", kernelpatch.Diff, "diff, for git apply; or mbox, a series for git am")
	flags.StringVar(&request.Author, "author", "",
		"who sends the series and maintains its new files, as `\"Name <address>\"`")
	flags.BoolVar(&request.SignOff, "signoff", false, "add the author's Signed-off-by line to each patch of the series")
	flags.StringArrayVar(&request.VendorNames, "vendor-name", nil,
		"the company behind a vendor prefix that the kernel lacks, as `[PREFIX=]NAME`; repeatable")
	_ = cmd.MarkFlagRequired("linux") // fails only for an unknown flag
	completeWith(cmd, "format", []string{kernelpatch.Diff, kernelpatch.Mailbox})
	cmd.RunE = func(_ *cobra.Command, args []string) error { return a.printPatch(&request, tree, args) }
	return cmd
}

func (a *app) printPatch(request *kernelpatch.Request, tree string, specs []string) error {
	options, err := request.Options()
	if err != nil {
		return err
	}
	panels, err := load.Specs(specs, kernelpatch.Validator(), nil)
	if err != nil {
		return err
	}
	result, err := kernelpatch.Make(os.DirFS(tree), panels, options)
	if err != nil {
		return fmt.Errorf("%s: %w", tree, err)
	}
	for i, p := range panels {
		a.report(p.Findings)
		for _, message := range result.Messages[i] {
			a.say("%s: %s", p.Path, message)
		}
	}
	if result.Text == "" {
		return status(exitInvalid)
	}
	fmt.Fprint(a.stdout, result.Text)
	return nil
}
