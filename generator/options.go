package generator

import (
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/workspace"
)

// Targets returns the names of the default targets. Each fills the folder of its
// name. Those for one vendor's kernel or one system are not among them, and must
// be named in [Options].
func Targets() []string { return workspace.NamesOf(all.Defaults()) }

// The defaults of [Options].
const (
	DefaultSPDX      = workspace.DefaultSPDX      // "GPL-2.0-only OR MIT"
	DefaultGoPackage = workspace.DefaultGoPackage // "panels"
)

// Options choose what is generated. The zero value is all of [Targets], with the defaults.
type Options struct {
	// Targets are some of [Targets], or others that panelgen generate --help lists.
	Targets []string
	// SPDX is the licence expression in the header of each source file.
	SPDX string
	// GoPackage is the name of the generated Go package.
	GoPackage string
	// Templates is a folder of templates that replace built-in ones.
	Templates string
	// Conformance adds the rules of E-EDID, CTA-861, HDMI and DisplayID, as warnings.
	Conformance bool
	// Progress is called after each spec of each step, perhaps concurrently.
	Progress func(step string, done, total int)
	// LinuxVersion is the kernel that the Linux files are for, such as "6.6". The default is 6.12.
	LinuxVersion string
	// BuildDir takes a project's outputs and its record, in place of the project's folder.
	// It is only for [LoadProject].
	BuildDir string
}
