package main

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/target"
)

// The values of --format.
const (
	formatText     = "text"
	formatJSON     = "json"
	formatGitHub   = "github"
	formatMarkdown = "markdown"
	formatHTML     = "html"
	formatHex      = "hex"
)

// choice is a flag that takes one of a few words.
type choice struct {
	value   string
	options []string
}

func formatFlag(cmd *cobra.Command, others ...string) *choice {
	c := &choice{formatText, append([]string{formatText}, others...)}
	cmd.Flags().Var(c, "format", "the form of the output")
	completeWith(cmd, "format", c.options)
	return c
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return strings.Join(c.options, "|") }

func (c *choice) Set(value string) error {
	c.value = strings.ToLower(value)
	if !slices.Contains(c.options, c.value) {
		return fmt.Errorf("use one of %s", strings.Join(c.options, ", "))
	}
	return nil
}

func writeJSON[T any](w io.Writer, v T) error {
	e := json.NewEncoder(w)
	e.SetEscapeHTML(false)
	e.SetIndent("", "  ")
	return e.Encode(v)
}

// writeList writes a heading with its items.
func writeList(w io.Writer, format, heading string, items []string) {
	if format == formatMarkdown {
		fmt.Fprintf(w, "**%s**\n\n", target.Markdown(heading))
	} else {
		fmt.Fprintln(w, diag.OneLine(heading))
	}
	for _, item := range items {
		if format == formatMarkdown {
			fmt.Fprintln(w, "-", target.Markdown(item))
		} else {
			fmt.Fprintln(w, " ", diag.OneLine(item))
		}
	}
	if format == formatMarkdown && len(items) > 0 {
		fmt.Fprintln(w)
	}
}
