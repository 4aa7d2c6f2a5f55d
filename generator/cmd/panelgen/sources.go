package main

import (
	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/source"
)

// sourceFlags adds the flags of a command that reads importable files.
func (a *app) sourceFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVarP(&a.sources.Folders, "include", "I", nil, "a `folder` in which included files may be opened")
	flags.StringVar(&a.sources.Linux, "linux", "",
		"the top `folder` of a kernel's source, to look compatibles up in and to apply patches to")
	a.initCodeFlags(cmd)
}

func (a *app) sourceOptions() source.Options {
	if a.sources.Cache == nil {
		a.sources.Cache = new(source.Cache)
	}
	options := a.sources
	options.Progress = a.progress.update
	return options
}
