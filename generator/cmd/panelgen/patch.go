package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/kernelpatch"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/target/linux"
)

type patchFlags struct {
	linux, format, author string
	vendorNames           []string
	bindingsOnly, signOff bool
}

func (a *app) patch() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "patch SPEC|DIR... --linux DIR",
		Short: "Print the kernel patch that adds the panels",
		Long: `Print the patch that adds the panels to Linux, with their bindings: an LVDS or
DPI panel to panel-simple, an eDP panel to panel-edp's table, and a DSI panel as
a driver of its own if it needs one. The kernel tree is only read.`,
		Example: `  panelgen patch panels/lcd.toml --linux ../linux > lcd.patch
  panelgen patch panels/lcd.toml --linux ../linux --bindings-only | git -C ../linux apply
  panelgen patch panels/lcd.toml --linux ../linux --format mbox --author "Ada Example <ada@example.org>" --signoff > lcd.mbox`,
		Args: arguments(1, -1),
	}
	var f patchFlags
	flags := cmd.Flags()
	flags.StringVar(&f.linux, "linux", "", "the top `folder` of the kernel's source")
	flags.BoolVar(&f.bindingsOnly, "bindings-only", false, "leave the drivers alone, and let the stock panel-lvds node or a DSI node validate")
	flags.StringVar(&f.format, "format", "diff", "diff, for git apply; or mbox, a series for git am")
	flags.StringVar(&f.author, "author", "", "who sends the series and maintains its new files, as `\"Name <address>\"`")
	flags.BoolVar(&f.signOff, "signoff", false, "add the author's Signed-off-by line to each patch of the series")
	flags.StringArrayVar(&f.vendorNames, "vendor-name", nil, "the company behind a vendor prefix that the kernel lacks, as `[PREFIX=]NAME`; repeatable")
	// These fail only for an unknown flag.
	_ = cmd.MarkFlagRequired("linux")
	_ = cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions([]string{"diff", "mbox"}, cobra.ShellCompDirectiveNoFileComp))
	cmd.RunE = func(_ *cobra.Command, args []string) error { return a.printPatch(&f, args) }
	return cmd
}

func (f *patchFlags) options() (options kernelpatch.Options, err error) {
	switch {
	case f.format != "diff" && f.format != "mbox":
		return options, fmt.Errorf("--format: %q is not diff or mbox", f.format)
	case f.format == "mbox" && f.author == "":
		return options, errors.New(`--format mbox needs an author; add --author "Name <address>"`)
	case f.format == "diff" && f.signOff:
		return options, errors.New("a diff has no message to sign off; add --format mbox")
	}
	if f.author != "" {
		if options.Author, err = kernelpatch.ParseAuthor(f.author); err != nil {
			return options, fmt.Errorf("--author: %w", err)
		}
	}
	if options.VendorNames, err = kernelpatch.ParseVendorNames(f.vendorNames); err != nil {
		return options, fmt.Errorf("--vendor-name: %w", err)
	}
	options.BindingsOnly = f.bindingsOnly
	return options, nil
}

func (a *app) printPatch(f *patchFlags, paths []string) error {
	options, err := f.options()
	if err != nil {
		return err
	}
	panels, err := load.Specs(paths, all.Validator(linux.Target), nil)
	if err != nil {
		return err
	}
	tree, err := kernelpatch.Open(os.DirFS(f.linux), options)
	if err != nil {
		return fmt.Errorf("%s: %w", f.linux, err)
	}
	if !a.addPanels(tree, panels) {
		return status(exitInvalid)
	}
	var text string
	if f.format == "mbox" {
		text = tree.Mailbox(f.signOff)
	} else {
		text = tree.Patch()
	}
	if text == "" {
		return status(exitInvalid)
	}
	fmt.Fprint(a.stdout, text)
	return nil
}

// addPanels reports every panel that cannot be added, and whether there was none.
func (a *app) addPanels(tree *kernelpatch.Tree, panels []*load.Panel) (ok bool) {
	ok = true
	for _, p := range panels {
		if a.report(p.Findings); diag.Reaches(p.Findings, diag.Error) {
			ok = false
			continue
		}
		switch note, err := tree.Add(p.Input()); {
		case err != nil:
			a.say("%s: %v", p.Path, err)
			ok = ok && errors.Is(err, kernelpatch.ErrNotNeeded)
		case note != "":
			a.say("%s: %s", p.Path, note)
		}
	}
	return ok
}
