package main

import (
	"io/fs"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/output/outdir"
	"github.com/panelgen/panelgen/templates"
)

func (a *app) templates() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "templates DIR",
		Short:   "Copy the built-in templates into a folder, to edit for --templates",
		Example: "  panelgen templates my-templates\n  panelgen generate --templates my-templates",
		Args:    arguments(1, 1),
	}
	force := cmd.Flags().Bool("force", false, "overwrite existing files")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		files := map[string][]byte{}
		err := fs.WalkDir(templates.FS, ".", func(name string, e fs.DirEntry, err error) error {
			if err == nil && !e.IsDir() {
				files[name], err = templates.FS.ReadFile(name)
			}
			return err
		})
		if err != nil {
			return err
		}
		return outdir.Create(args[0], files, *force)
	}
	return cmd
}
