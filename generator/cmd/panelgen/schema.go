package main

import (
	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/project"
)

func (a *app) schema() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "schema",
		Short:   "Print the JSON Schema of a spec or of the project file, for editors",
		Example: "  panelgen schema > panels/spec.schema.json\n  panelgen schema --project > project.schema.json",
		Args:    arguments(0, 0),
	}
	ofProject := cmd.Flags().Bool("project", false, "print the schema of "+project.Name)
	cmd.RunE = func(*cobra.Command, []string) error {
		schema := spec.Schema
		if *ofProject {
			schema = project.Schema
		}
		text, err := schema()
		if err == nil {
			_, err = a.stdout.Write(text)
		}
		return err
	}
	return cmd
}
