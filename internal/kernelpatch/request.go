package kernelpatch

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/target/linux"
)

// The formats of a patch.
const (
	Diff    = "diff" // for git apply
	Mailbox = "mbox" // a series for git am
)

// Request is the user's choices as they were typed.
type Request struct {
	Format, Author        string
	VendorNames           []string
	BindingsOnly, SignOff bool
}

// Options checks the choices. An error names the flag.
func (r *Request) Options() (Options, error) {
	switch {
	case r.Format != Diff && r.Format != Mailbox:
		return Options{}, fmt.Errorf("--format: %q is not diff or mbox", r.Format)
	case r.Format == Mailbox && r.Author == "":
		return Options{}, errors.New(`--format mbox needs an author; add --author "Name <address>"`)
	case r.Format == Diff && r.SignOff:
		return Options{}, errors.New("a diff has no message to sign off; add --format mbox")
	}
	options := Options{BindingsOnly: r.BindingsOnly, AsSeries: r.Format == Mailbox, SignOff: r.SignOff}
	var err error
	if r.Author != "" {
		options.Author, err = ParseAuthor(r.Author)
		if err != nil {
			return Options{}, fmt.Errorf("--author: %w", err)
		}
	}
	options.VendorNames, err = ParseVendorNames(r.VendorNames)
	if err != nil {
		return Options{}, fmt.Errorf("--vendor-name: %w", err)
	}
	return options, nil
}

// Validator returns the validator for the specs of a patch.
func Validator() *rules.Validator { return all.Validator(linux.Target) }

// Result is a patch, and what the user should know of it.
type Result struct {
	// Text is empty if any panel cannot be added, or if none needs a patch.
	Text string
	// Messages has those of each panel, in the panels' order.
	Messages [][]string
}

// Make returns the patch that adds panels to a tree. The error is for a tree that cannot be read.
func Make(files fs.FS, panels []*load.Panel, options Options) (Result, error) {
	tree, err := Open(files, options)
	if err != nil {
		return Result{}, err
	}
	result := Result{Messages: make([][]string, len(panels))}
	complete := true
	for i, p := range panels {
		if diag.Reaches(p.Findings, diag.Error) {
			complete = false
			continue
		}
		result.Messages[i], err = tree.Add(p.Input())
		if err != nil {
			result.Messages[i] = []string{err.Error()}
			complete = complete && errors.Is(err, ErrNotNeeded)
		}
	}
	switch {
	case !complete:
	case options.AsSeries:
		result.Text = tree.Mailbox(options.SignOff)
	default:
		result.Text = tree.Patch()
	}
	return result, nil
}
