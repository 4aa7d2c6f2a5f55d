package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/spec/project"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/workspace"
)

// projectFlag adds --project and --build-dir.
func projectFlag(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.String("project", "", "the project `file`; without arguments, the nearest "+project.Name+" is the default")
	flags.String("build-dir", "", "the `folder` of a project's outputs, record and verify files, if not the project's own")
}

func targetsFlag(cmd *cobra.Command, targets *[]string) {
	names := workspace.NamesOf(all.Targets())
	cmd.Flags().StringSliceVarP(targets, "target", "t", nil, "only these `targets`, of "+strings.Join(names, ", "))
	completeWith(cmd, "target", names)
}

// outputFlags are the flags that generate, check and review share.
type outputFlags struct {
	workspace.Options
	dir string
}

func addOutputFlags(cmd *cobra.Command) *outputFlags {
	o := new(outputFlags)
	flags := cmd.Flags()
	flags.StringVarP(&o.dir, "out", "o", "out", "the output `folder`")
	targetsFlag(cmd, &o.Targets)
	flags.StringVar(&o.SPDX, "spdx", workspace.DefaultSPDX, "the licence `expression` of generated source files")
	flags.StringVar(&o.GoPackage, "go-package", workspace.DefaultGoPackage, "the `name` of the generated Go package")
	flags.StringVar(&o.Templates, "templates", "", "a `folder` of templates that replace built-in ones")
	flags.StringVar(&o.LinuxVersion, "linux-version", kernelapi.Default.String(), "the `version` of Linux that the files are for")
	projectFlag(cmd)
	return o
}

// projectChoice is the project that a command is to use. Its path is empty if there is none.
type projectChoice struct{ path, buildDir string }

func chooseProject(cmd *cobra.Command, args []string) (choice projectChoice, err error) {
	file := cmd.Flags().Lookup("project")
	buildDir := cmd.Flags().Lookup("build-dir")
	choice = projectChoice{file.Value.String(), buildDir.Value.String()}
	switch {
	case file.Changed && len(args) > 0:
		return choice, errors.New("the project file names the specs; give either --project or arguments")
	case file.Changed && choice.path == "":
		return choice, errors.New("--project is empty; name a project file, or its folder")
	case buildDir.Changed && choice.buildDir == "":
		return choice, errors.New("--build-dir is empty; name a folder")
	case !file.Changed && len(args) == 0:
		choice.path, err = project.Find()
	}
	if err == nil && choice.path == "" && buildDir.Changed {
		err = errors.New("--build-dir is for a project; name one with --project, or choose the output folder with -o")
	}
	return choice, err
}

// projectFile reads the project file that a command is to use, or returns nil.
func (a *app) projectFile(cmd *cobra.Command, args []string) (*project.File, error) {
	choice, err := chooseProject(cmd, args)
	if err != nil || choice.path == "" {
		return nil, err
	}
	file, err := project.Load(choice.path)
	if err != nil {
		return nil, err
	}
	file.BuildDir = choice.buildDir
	return file, nil
}

// loadWorkspace reads the specs that the arguments name, or else the project, or else those in panels.
func (a *app) loadWorkspace(cmd *cobra.Command, args []string, options workspace.Options) (*workspace.Workspace, error) {
	choice, err := chooseProject(cmd, args)
	if err != nil {
		return nil, err
	}
	options.Progress = a.progress.update
	if choice.path == "" {
		return a.loadNamedSpecs(args, options)
	}
	for _, flag := range []string{"out", "spdx", "go-package", "templates", "linux-version"} {
		if cmd.Flags().Changed(flag) {
			const message = "--%s does not apply to %s, whose jobs each have their own; set it there, or name the specs as arguments"
			return nil, fmt.Errorf(message, flag, choice.path)
		}
	}
	return workspace.LoadProject(choice.path, workspace.Options{
		Targets: options.Targets, Conformance: options.Conformance, Progress: options.Progress, BuildDir: choice.buildDir,
	})
}

func (a *app) loadNamedSpecs(paths []string, options workspace.Options) (*workspace.Workspace, error) {
	if len(paths) == 0 {
		paths = []string{"panels"}
	}
	w, err := workspace.Load(textfile.Disk{}, paths, options)
	if err != nil {
		return nil, err
	}
	if note := w.Jobs[0].Settings.LinuxVersion.Note(); note != "" {
		a.say("note: %s", note)
	}
	return w, nil
}
