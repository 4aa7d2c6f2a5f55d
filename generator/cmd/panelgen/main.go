// Panelgen generates EDIDs, Go, C, Linux and U-Boot files for display panels
// from TOML specs. Run it with --help for its commands.
package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/output"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/program"
)

// The exit statuses.
const (
	exitDone    = 0
	exitInvalid = 1 // an invalid input, drift or a difference
	exitTrouble = 2 // a wrong call or an I/O failure
)

// status ends a command that has printed its reasons.
type status int

func (s status) Error() string { return fmt.Sprint("exit status ", int(s)) }

// app is what the commands share.
type app struct {
	stdin    io.Reader
	stdout   io.Writer
	stderr   io.Writer
	progress *progress
	ctx      context.Context
	sources  source.Options
}

func main() {
	go paceCollector()
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	// The buffer keeps the first write error, such as that of a full disk, for Flush.
	buffered := bufio.NewWriter(stdout)
	a := &app{stdin: stdin, stdout: buffered, stderr: stderr, progress: newProgress(stderr)}
	a.ctx = program.WithGuardian(context.Background(), endOnSignal)
	root := a.root()
	root.SetArgs(args)
	err := root.Execute()
	a.progress.clear()
	var s status
	err = cmp.Or(buffered.Flush(), err)
	switch {
	case err == nil:
		return exitDone
	case errors.As(err, &s):
		return int(s)
	case errors.Is(err, output.ErrInvalid):
		// The bare error stands for findings, which the command has printed.
		if err.Error() != output.ErrInvalid.Error() {
			a.say("%v", err)
		}
		return exitInvalid
	}
	a.say("%v", err)
	return exitTrouble
}

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "panelgen",
		Short: "Generate EDID, Go, C, Linux and U-Boot files for display panels from TOML specs",
		Long: `panelgen generates EDID, Go, C, Linux and U-Boot files for display panels from TOML specs.

Exit status: 0 done; 1 an invalid input, drift or a difference; 2 a wrong call or an I/O failure.`,
		Example:       "  panelgen init\n  panelgen generate\n  panelgen check",
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(cmd *cobra.Command, _ []string) error {
			cmd.SetOut(a.stderr)
			return cmp.Or(cmd.Help(), error(status(exitTrouble)))
		},
	}
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.AddCommand(
		a.generate(), a.check(), a.review(), a.validate(), a.verify(),
		a.importFiles(), a.show(), a.diff(), a.fit(), a.patch(),
		a.initFolder(), a.schema(), a.templates(), a.completion(),
	)
	return root
}

// version is set by make dist.
var version string

func buildVersion() string {
	v := version
	if info, ok := debug.ReadBuildInfo(); ok && v == "" {
		v = info.Main.Version
		for _, s := range info.Settings {
			if s.Key == "vcs.revision" && v == "(devel)" {
				v = s.Value
			}
		}
	}
	return fmt.Sprintf("%s, %s %s/%s", cmp.Or(v, "(devel)"), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

// say writes a message that is about no place in a file.
func (a *app) say(format string, args ...any) {
	a.progress.clear()
	for _, line := range strings.Split(strings.TrimSpace(fmt.Sprintf(format, args...)), "\n") {
		fmt.Fprintln(a.stderr, "panelgen:", line)
	}
}

// arguments accepts from least to most arguments; a negative most is no limit.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return fmt.Errorf("wrong number of arguments (%d); usage: %s", len(args), cmd.UseLine())
		}
		return nil
	}
}
