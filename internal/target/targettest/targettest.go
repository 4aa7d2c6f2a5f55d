// Package targettest runs a target on a spec, for the targets' tests.
package targettest

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/kernelapi"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

var update = flag.Bool("update", false, "rewrite the goldens")

// Mode is a mode in which no two numbers are the same.
const Mode = `[[mode]]
clock_mhz = 33.3
h = { active = 800, front_porch = 40, sync = 48, back_porch = 88 }
v = { active = 480, front_porch = 13, sync = 3, back_porch = 29 }
`

// Spec returns a spec with Mode. The lines go on from the header of [interface].
func Spec(lines ...string) string {
	const identity = "format = 1\n[panel]\nvendor = \"acme\"\nmodel = \"AB7\"\nactive_area_mm = [152.4, 91.44]\n"
	return identity + Mode + "[interface]\n" + strings.Join(lines, "\n") + "\n"
}

// Signals returns the lines of [interface] for one of the 16 choices of polarities and sample edge.
func Signals(choice int) string {
	polarities := []string{"negative", "positive"}
	edges := []string{"falling", "rising"}
	return fmt.Sprintf("hsync_polarity = %q\nvsync_polarity = %q\nde_polarity = %q\nsample_edge = %q",
		polarities[choice&1], polarities[choice>>1&1], polarities[choice>>2&1], edges[choice>>3&1])
}

// Load validates a spec as NAME.toml, for a run of one target.
func Load(t *testing.T, chosen target.Target, name, spec string) *load.Panel {
	t.Helper()
	return testkit.Must(load.Spec(testkit.Write(t, t.TempDir(), name+".toml", spec), all.Validator(chosen)))
}

// Finding returns the message of a rule's first finding, or "".
func Finding(p *load.Panel, rule string) string {
	for _, f := range p.Findings {
		if f.Rule == rule {
			return f.Message
		}
	}
	return ""
}

// Result is what a target makes of a spec.
type Result struct {
	*load.Panel
	// Files has the text of each file, and Omitted the reason for each that is left out, by its path in the target's folder.
	Files, Omitted map[string]string

	t *testing.T
}

// Render runs a target on a valid spec called lcd.toml.
func Render(t *testing.T, chosen target.Target, spec string) *Result {
	t.Helper()
	return RenderWith(t, chosen, Settings(""), spec)
}

// RenderFor is Render for a version of Linux.
func RenderFor(t *testing.T, chosen target.Target, linuxVersion, spec string) *Result {
	t.Helper()
	settings := Settings("")
	settings.LinuxVersion = testkit.Must(kernelapi.ParseVersion(linuxVersion))
	return RenderWith(t, chosen, settings, spec)
}

// LinuxVersions returns every version that files can be written for.
func LinuxVersions() (versions []kernelapi.Version) {
	for v := kernelapi.Oldest; v != kernelapi.Newest; {
		versions = append(versions, v)
		v.Minor++
		if _, err := kernelapi.ParseVersion(v.String()); err != nil {
			v = kernelapi.Version{Major: v.Major + 1}
		}
	}
	return append(versions, kernelapi.Newest)
}

// Settings returns the usual settings, with the templates in a folder unless that is "".
func Settings(templates string) *target.Settings {
	return &target.Settings{SPDX: "MIT", GoPackage: "panels", Templates: testkit.Must(target.LoadTemplates(templates))}
}

// RenderWith is Render with other settings.
func RenderWith(t *testing.T, chosen target.Target, settings *target.Settings, spec string) *Result {
	t.Helper()
	p := Load(t, chosen, "lcd", spec)
	for _, f := range p.Findings {
		if f.Severity == diag.Error {
			t.Fatalf("%s [%s] in\n%s", f.Message, f.Rule, spec)
		}
	}
	o := &target.Output{Settings: settings, Folder: chosen.Name, Source: "lcd.toml"}
	chosen.Panel(o, p.Input())
	if chosen.Table != nil {
		chosen.Table(o, []*target.Input{p.Input()})
	}
	if o.Err != nil {
		t.Fatal(o.Err)
	}
	r := &Result{Panel: p, Files: map[string]string{}, Omitted: map[string]string{}, t: t}
	for _, f := range o.Files {
		r.Files[strings.TrimPrefix(f.Path, chosen.Name+"/")] = string(f.Data)
	}
	for _, left := range o.Omitted {
		r.Omitted[strings.TrimPrefix(left.Path, chosen.Name+"/")] = left.Reason
	}
	return r
}

// File returns a file, which must have been written.
func (r *Result) File(name string) string {
	r.t.Helper()
	text, written := r.Files[name]
	if !written {
		r.t.Fatalf("%s is not written: %s", name, r.Omitted[name])
	}
	return text
}

// Expect checks that a file holds each phrase, or lacks it if it starts with "!".
// Line breaks, indentation and the marks that start a comment's lines do not count.
func (r *Result) Expect(name string, phrases ...string) {
	r.t.Helper()
	text := r.File(name)
	flat := strings.NewReplacer("\n * ", " ", "\n# ", " ", "\n// ", " ", "\\\n", " ").Replace(text)
	flat = strings.Join(strings.Fields(flat), " ")
	for _, phrase := range phrases {
		if bare, unwanted := strings.CutPrefix(phrase, "!"); strings.Contains(flat, bare) == unwanted {
			r.t.Errorf("%s: want %q in\n%s", name, phrase, text)
		}
	}
}

// ExpectOmitted checks that a file is left out, for a reason that holds a phrase.
func (r *Result) ExpectOmitted(name, phrase string) {
	r.t.Helper()
	if _, written := r.Files[name]; written || !strings.Contains(r.Omitted[name], phrase) {
		r.t.Errorf("%s: want it left out for %q; written: %t, reason: %q", name, phrase, written, r.Omitted[name])
	}
}

// Golden compares a file with one in testdata, or rewrites that under -update.
func (r *Result) Golden(name, golden string) {
	r.t.Helper()
	if *update {
		testkit.Write(r.t, "testdata", golden, r.File(name))
	}
	if diff := cmp.Diff(testkit.Read(r.t, "testdata", golden), r.File(name)); diff != "" {
		r.t.Errorf("%s differs (-want +got):\n%s", golden, diff)
	}
}

// ImportBack imports a file, checks that its only mode is the spec's first, and returns its panel.
func (r *Result) ImportBack(name string) *panel.Panel {
	r.t.Helper()
	reading := sourcetest.Read(name, []byte(r.File(name)))
	if len(reading.Results) != 1 || len(reading.Results[0].Modes) != 1 || diag.Reaches(reading.Findings, diag.Warning) {
		r.t.Fatalf("%s: want one panel with one mode, got %q and %v", name, sourcetest.Modes(reading), reading.Findings)
	}
	back := reading.Results[0].Panel
	if diff := cmp.Diff(r.Modes[0].Mode, back.Modes[0].Mode); diff != "" {
		r.t.Errorf("%s comes back as another mode (-spec +import):\n%s", name, diff)
	}
	return back
}

// Tree is a compiled device tree.
type Tree struct {
	t   *testing.T
	dir string
}

// Compile runs dtc on the parts of a tree's source.
func Compile(t *testing.T, parts ...string) *Tree {
	t.Helper()
	testkit.Need(t, "dtc", "fdtget")
	dir := t.TempDir()
	testkit.Quiet(t, dir, "dtc", "-o", "tree.dtb", testkit.Write(t, dir, "tree.dts", "/dts-v1/;\n"+strings.Join(parts, "\n")))
	return &Tree{t, dir}
}

// Get returns a property as fdtget prints it, or "absent".
func (tree *Tree) Get(node, property string) string {
	printed, err := testkit.Try(tree.dir, "fdtget", "tree.dtb", node, property)
	if err != nil {
		return "absent"
	}
	return strings.TrimSpace(printed)
}

// Expect checks a node's properties, each given as "name=value".
func (tree *Tree) Expect(node string, properties ...string) {
	tree.t.Helper()
	for _, p := range properties {
		name, want, _ := strings.Cut(p, "=")
		if got := tree.Get(node, name); got != want {
			tree.t.Errorf("%s of %s is %q, want %q", name, node, got, want)
		}
	}
}
