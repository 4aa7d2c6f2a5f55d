// Package target is what the targets in its sub-packages share: their input, the
// files that they fill, the notes in their comments, and the escaping of text.
// What only some of them share is in the packages under shared.
package target

import (
	"math"
	"path"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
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

// Input is a valid panel.
type Input struct {
	*panel.Panel
	Source   string // the spec's file name, without its folder
	Names    panel.Names
	Bytes    []byte // the EDID, or nil
	NoEDID   string // why Bytes is nil
	Accepted []diag.Finding

	// Several targets ask for these, so each is worked out once.
	fields   []edid.Field
	envelope *timing.Envelope
	headline string
}

// Fields returns the EDID's bytes with what they mean, or nil without an EDID.
func (in *Input) Fields() []edid.Field {
	if in.fields == nil && in.Bytes != nil {
		if e, err := edid.Decode(in.Bytes); err == nil {
			in.fields = e.Annotate(in.Bytes)
		}
	}
	return in.fields
}

// Envelope returns the ranges around a panel's first mode, as far as 32 bits hold them.
func (in *Input) Envelope() *timing.Envelope {
	if in.envelope == nil {
		e := in.Limits().Envelope(in.Modes[0].WithoutBorders())
		e.Clock.Max = min(e.Clock.Max, math.MaxUint32)
		in.envelope = &e
	}
	return in.envelope
}

// Headline names the panel and its mode, fit for a comment.
func (in *Input) Headline() string {
	if in.headline == "" {
		in.headline = Comment(in.Title())
		if len(in.Modes) > 0 {
			in.headline += ": " + in.Modes[0].String()
		}
	}
	return in.headline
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

// File is a generated file. Its path is relative to the output folder.
type File struct {
	Path string
	Data []byte
}

// Omission is a file that cannot express its panel.
type Omission struct{ Path, Reason string }

// Output collects what a target makes of one Input, or of all.
type Output struct {
	*Settings
	Folder  string
	Source  string
	Files   []File
	Omitted []Omission
	Err     error
	// Locate, if set, gives the way from one generated file to another once a
	// project has routed them. Both paths are as in File.Path.
	Locate func(from, to string, required bool) string
}

// Marker is in the header of every generated text file that can hold a comment.
const Marker = "Code generated by panelgen from "

// Style is how a file's header is written.
type Style struct {
	Open, Close string
	Licensed    bool
}

// The styles. Linux wants its SPDX line as /* */ in headers, and as // in
// sources and device trees.
var (
	Slashes = Style{"// ", "", true}
	Stars   = Style{"/* ", " */", true}
	Hashes  = Style{"# ", "", true}
	Data    = Style{"# ", "", false}
	Markup  = Style{"<!-- ", " -->", false}
)

// Text adds a file with a header.
func (o *Output) Text(name string, s Style, body string) {
	const usualHeader = 192
	data := make([]byte, 0, usualHeader+len(body))
	if s.Licensed {
		data = appendAll(data, s.Open, "SPDX-License-Identifier: ", o.SPDX, s.Close, "\n")
	}
	data = appendAll(data, s.Open, Marker, Comment(o.Source), ". DO NOT EDIT.", s.Close, "\n")
	o.Raw(name, append(data, body...))
}

func appendAll(data []byte, pieces ...string) []byte {
	for _, piece := range pieces {
		data = append(data, piece...)
	}
	return data
}

// Raw adds a file as it is.
func (o *Output) Raw(name string, data []byte) {
	o.Files = append(o.Files, File{o.Folder + "/" + name, data})
}

// Include returns the path by which one file of this target includes another.
func (o *Output) Include(from, to string) string { return o.locate(from, to, true) }

// Link is Include for a file that is still of use without the other.
func (o *Output) Link(from, to string) string { return o.locate(from, to, false) }

func (o *Output) locate(from, to string, required bool) string {
	if o.Locate == nil {
		// Files that name each other lie in one folder.
		return path.Base(to)
	}
	return o.Locate(o.Folder+"/"+from, o.Folder+"/"+to, required)
}

// Omit records why files are left out. It reports false, and does nothing, if
// there is no reason.
func (o *Output) Omit(reason string, names ...string) bool {
	if reason == "" {
		return false
	}
	for _, name := range names {
		o.Omitted = append(o.Omitted, Omission{o.Folder + "/" + name, reason})
	}
	return true
}
