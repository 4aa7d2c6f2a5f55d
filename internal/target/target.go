// Package target is what the targets in its sub-packages share: their input, the
// files that they fill, the notes in their comments, and the escaping of text.
// What only some of them share is in the packages under shared.
package target

import (
	"strings"

	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/rules"
)

// Target turns panels into the files of one output folder.
type Target struct {
	Name string
	// OnRequest is set for a target that must be asked for by name.
	OnRequest bool
	// NeedsEDID is set if it writes nothing for a panel without an EDID.
	NeedsEDID bool
	// TakesAnyPanel is set if it never omits a file, so that no key is needed for its sake.
	TakesAnyPanel bool
	// Files are the names of all that it may write, and Identifiers those that
	// it declares, with NAME in place of the spec's.
	Files, Identifiers []string
	// Stem, if set, gives the NAME of its files in place of Names.File.
	Stem func(panel.Names) string
	// PanelStem is Stem for files that are named after the panel, and not after its spec.
	PanelStem func(*Input) string
	// Concerns selects the rules that matter to it, and Rules are those of its consumer.
	Concerns []rules.Concern
	Rules    []rules.Family

	// Panel writes one panel's files. What depends on the interface stands in a panel.PerBus.
	Panel Writer
	// Table, if set, writes the files that cover all panels.
	Table func(*Output, []*Input)
}

// Writer adds some of a panel's files to an Output.
type Writer = func(*Output, *Input)

// Section returns a part of one of a panel's files.
type Section = func(*Output, *Input) string

// NoSection is the Section of an interface that adds nothing to a file.
func NoSection(*Output, *Input) string { return "" }

// Path returns where one of the target's Files lies in the output folder.
func (t *Target) Path(form string, names panel.Names) string {
	stem := names.File
	if t.Stem != nil {
		stem = t.Stem(names)
	}
	return t.Name + "/" + strings.Replace(form, rules.Placeholder, stem, 1)
}

// PathFor is Path for a panel that is at hand, which a target with a PanelStem needs.
func (t *Target) PathFor(form string, in *Input) string {
	if t.PanelStem == nil {
		return t.Path(form, in.Names)
	}
	return t.Name + "/" + strings.Replace(form, rules.Placeholder, t.PanelStem(in), 1)
}

// Settings are the user's choices for all targets.
type Settings struct {
	SPDX      string
	GoPackage string
	Templates *Templates
	// LinuxVersion is the version that Linux's files are written for.
	LinuxVersion kernelapi.Version
	// LinuxTree, if set, takes its place: a kernel whose own headers were read.
	LinuxTree *kernelapi.Kernel
	// SkipTemplates is for a caller that only asks which files there would be. Their contents are then incomplete.
	SkipTemplates bool
}

// Linux returns the kernel that Linux's files are written for.
func (s *Settings) Linux() kernelapi.Kernel {
	if s.LinuxTree != nil {
		return *s.LinuxTree
	}
	return kernelapi.Kernel{Version: s.LinuxVersion}
}
