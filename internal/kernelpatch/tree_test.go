package kernelpatch

import (
	"errors"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

// sketch returns a small tree with the layout of a kernel's.
func sketch() fstest.MapFS {
	files := fstest.MapFS{}
	for _, file := range testkit.Must(txtar.ParseFile("testdata/linux.txtar")).Files {
		files[file.Name] = &fstest.MapFile{Data: file.Data}
	}
	return files
}

var (
	lvdsSpec   = targettest.Spec(`type = "lvds"`, `data_mapping = "vesa-24"`)
	simpleSpec = targettest.Spec(`type = "dsi"`, "lanes = 2", "[dsi]", `pixel_format = "rgb888"`, `mode = "video-burst"`)
	driverSpec = simpleSpec + `on = ["dcs 11", "delay 120 ms", "dcs 29"]`
	ada        = Author{"Ada Example", "ada@example.org"}
)

func edpSpec(maker, code string, power ...string) string {
	identity := "[edid]\nmanufacturer = \"" + maker + "\"\nproduct_code = " + code
	return targettest.Spec(`type = "edp"`, identity, "[power]", "supply_to_hpd_ms = { max = 200 }", strings.Join(power, "\n"))
}

func input(t *testing.T, spec string, replacements ...string) *target.Input {
	t.Helper()
	p := targettest.Load(t, linux.Target, "lcd", strings.NewReplacer(replacements...).Replace(spec))
	if p.Panel == nil {
		t.Fatal(p.Findings)
	}
	return p.Input()
}

func patched(t *testing.T, options Options, panels ...*target.Input) *Tree {
	t.Helper()
	tree := testkit.Must(Open(sketch(), options))
	for _, in := range panels {
		if _, err := tree.Add(in); err != nil {
			t.Fatal(err)
		}
	}
	return tree
}

func expect(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if bare, unwanted := strings.CutPrefix(phrase, "!"); strings.Contains(text, bare) == unwanted {
			t.Errorf("want %q in\n%s", phrase, text)
		}
	}
}

// apply gives the series to git am, checks the files, and returns git's log.
func apply(t *testing.T, tree *Tree, format string) string {
	t.Helper()
	testkit.Need(t, "git")
	dir := t.TempDir()
	if err := os.CopyFS(dir, sketch()); err != nil {
		t.Fatal(err)
	}
	git := func(args ...string) string {
		command := []string{"git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"}
		return testkit.Run(t, dir, append(command, args...)...)
	}
	git("init")
	git("add", ".")
	git("commit", "-m", "Start")
	git("tag", "start")
	git("am", "--whitespace=error", testkit.Write(t, t.TempDir(), "series", tree.Mailbox(true)))
	for name, want := range tree.after {
		if got := testkit.Read(t, dir, name); got != want {
			t.Errorf("git am leaves %s as\n%s", name, got)
		}
	}
	return git("log", "--reverse", "--format="+format, "start..")
}

func TestSeries(t *testing.T) {
	tree := patched(t, Options{Author: ada, VendorNames: map[string]string{"": "Nova: Displays"}},
		input(t, lvdsSpec),
		input(t, driverSpec, "acme", "nova"),
		input(t, simpleSpec, "acme", "nova", "AB7", "S1"),
		input(t, edpSpec("MMM", "1", "supply_off_ms = 500")))
	const want = `dt-bindings: display: simple: Add ACME AB7 panel
drm/panel: simple: Add ACME AB7 panel
dt-bindings: vendor-prefixes: Add Nova Displays
dt-bindings: display: panel: Add NOVA AB7 panel
drm/panel: Add a driver for the NOVA AB7 panel
dt-bindings: display: simple-dsi: Add NOVA S1 panel
drm/panel: simple: Add NOVA S1 panel
drm/panel-edp: Add ACME AB7 panel
`
	if got := apply(t, tree, "%s"); got != want {
		t.Errorf("the subjects are\n%s", got)
	}
	expect(t, tree.Mailbox(true),
		"[PATCH 1/8] dt-bindings",
		"[PATCH 8/8] drm",
		"7.0-inch panel of 800x480 pixels, on LVDS",
		"\n\nSigned-off-by: Ada Example <ada@example.org>\n---\n",
		"\n00 ff ff ff ff ff ff 00 35 ad 01 00",
		"!Date:")
	expect(t, tree.Mailbox(false), "!Signed-off-by")
	expect(t, tree.after[vendors], "Acme\n  \"^nova,.*\":\n    description: 'Nova: Displays'\n  \"^zeta")
	const entry = "DRM DRIVER FOR NOVA AB7 PANEL\nM:\tAda Example <ada@example.org>\nS:\tMaintained\n"
	const files = "F:\t" + bindings + "nova,ab7.yaml\nF:\t" + drivers + "panel-nova-ab7.c\n"
	expect(t, tree.after[maintainers], "a.c\n\n"+entry+files+"\nDRM DRIVER FOR ZETA")
	expect(t, tree.after[kconfig], "Text.\n\nconfig DRM_PANEL_NOVA_AB7\n", "panel-nova-ab7.\n\nconfig DRM_PANEL_ZETA")
	expect(t, tree.after[makefile], "able.o\nobj-$(CONFIG_DRM_PANEL_NOVA_AB7) += panel-nova-ab7.o\nobj")
	expect(t, tree.after[simpleDriver],
		"lanes;\n};\n\nstatic const struct drm_display_mode nova_s1_mode",
		"dsi_of_match[] = {\n\t{\n\t\t.compatible = \"nova,s1\"",
		"platform_of_match[] = {\n\t{\n\t\t.compatible = \"acme,ab7\"")
	expect(t, tree.after[bindings+"nova,ab7.yaml"], "  - Ada Example <ada@example.org>\n", "  - power-supply\n", "!reset-gpios")
}

func TestDSIRoutes(t *testing.T) {
	expect(t, patched(t, Options{}, input(t, driverSpec)).Patch(),
		"b/"+drivers+"panel-acme-ab7.c",
		"DRI developers",
		"!MAINTAINERS",
		"!DO NOT EDIT",
		"!MODULE_AUTHOR")
	expect(t, patched(t, Options{BindingsOnly: true}, input(t, driverSpec)).Mailbox(false), "[PATCH] dt-bindings", "!drivers/")
	expect(t, patched(t, Options{BindingsOnly: true}, input(t, simpleSpec)).Patch(), simpleDSIBinding, "!drivers/")
	expect(t, patched(t, Options{}, input(t, simpleSpec+"[board]\nrotation_deg = 90")).Patch(), "panel-acme-ab7.c")
	last := patched(t, Options{}, input(t, driverSpec, "acme", "zeta", "AB7", "ZZ"))
	expect(t, last.after[kconfig], "Last.\n\nconfig DRM_PANEL_ZETA_ZZ\n", "panel-zeta-zz.\n\nendmenu\n")
}

func TestEDPRows(t *testing.T) {
	const (
		off    = "supply_off_ms = { min = 500 }"
		enable = "video_to_backlight_on_ms = { min = 50 }"
	)
	const others = `supply_fall_ms = { max = 10 }
backlight_off_to_video_off_ms = 7
supply_to_video_ms = { min = 100 }
supply_to_hpd_reliable_ms = 9`
	const reused = ", &delay_usual, \"AB7\"),\n"
	for _, c := range []struct {
		spec string
		want []string
	}{
		{edpSpec("BBB", "0x1A00", off, enable), []string{"&mode),\n\tEDP_PANEL_ENTRY('B', 'B', 'B', 0x1a00" + reused + "\tEDP", "!delay_200"}},
		{edpSpec("BBB", "0xffff", off, enable), []string{"\"B2\"),\n\tEDP_PANEL_ENTRY('B', 'B', 'B', 0xffff" + reused + "\n"}},
		{edpSpec("YYY", "1", off, enable), []string{"\n\n\tEDP_PANEL_ENTRY('Y', 'Y', 'Y', 0x0001" + reused + "\tEDP"}},
		{edpSpec("AAA", "1", off, enable), []string{"{\n\tEDP_PANEL_ENTRY('A', 'A', 'A', 0x0001" + reused + "\n\tEDP"}},
		{edpSpec("ZZZ", "1", off, enable), []string{"\"Y1\"),\n\n\tEDP_PANEL_ENTRY('Z', 'Z', 'Z', 0x0001" + reused + "\n\t{ /* sentinel"}},
		{edpSpec("ZZZ", "1", off), []string{"delay_200_500 = {\n\t.hpd_absent = 200,\n\t.unprepare = 500,\n};\n\nstatic const struct edp", "&delay_200_500,"}},
		{edpSpec("ZZZ", "1", off, enable, others), []string{
			"\t.unprepare = 510,\n\t.enable = 50,\n\t.disable = 7,\n\t.powered_on_to_enable = 150,\n\t.hpd_reliable = 9,\n",
			"&delay_200_510_e50_d7_po2e150_hr9,",
		}},
	} {
		expect(t, patched(t, Options{}, input(t, c.spec)).after[edpDriver], c.want...)
	}
}

func TestRefusals(t *testing.T) {
	const off = "supply_off_ms = 500"
	for _, c := range []struct {
		panels    []*target.Input
		file      string // loses the text in cut
		cut, says string
		harmless  bool
	}{
		{panels: []*target.Input{input(t, edpSpec("BBB", "0x20AB", off))}, says: `0x20AB, &delay_usual, "B2") already`, harmless: true},
		{panels: []*target.Input{input(t, edpSpec("BBB", "1"))}, says: "power.supply_off_ms", harmless: true},
		{panels: []*target.Input{input(t, edpSpec("BBB", "1", off)), input(t, edpSpec("BBB", "1", off))}, says: "in this patch already"},
		{panels: []*target.Input{input(t, edpSpec(`B\\B`, "1", off))}, says: "not three letters"},
		{
			panels: []*target.Input{input(t, edpSpec("BBB", "1", off, "supply_to_video_ms = 1"))},
			file:   edpDriver, cut: "powered_on", says: "lacks powered_on_to_enable",
		},
		{panels: []*target.Input{input(t, lvdsSpec, "acme", "nova"), input(t, lvdsSpec, "acme", "vega")}, says: `--vendor-name "vega=`},
		{panels: []*target.Input{input(t, lvdsSpec, "acme", "zeta", "AB7", "Z1")}, says: "in the tree already"},
		{panels: []*target.Input{input(t, lvdsSpec, "vendor =", "compatible =")}, says: "no vendor prefix"},
		{panels: []*target.Input{input(t, driverSpec, `vendor = "acme"`, "")}, says: "no compatible"},
		{panels: []*target.Input{input(t, driverSpec, "lanes = 2", "")}, says: "interface.lanes"},
		{panels: []*target.Input{input(t, driverSpec), input(t, driverSpec, `vendor = "acme"`, `compatible = "acme,ab7."`)}, says: "panel-acme-ab7.c or"},
	} {
		files := sketch()
		if c.file != "" {
			files[c.file].Data = []byte(testkit.Replace(t, string(files[c.file].Data), c.cut, ""))
		}
		tree := testkit.Must(Open(files, Options{VendorNames: map[string]string{"": "Nova"}}))
		var err error
		for _, in := range c.panels {
			_, err = tree.Add(in)
		}
		if err == nil || !strings.Contains(err.Error(), c.says) || errors.Is(err, ErrNotNeeded) != c.harmless {
			t.Errorf("want %q, got %v", c.says, err)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	for _, name := range []string{"Zoë Ünal-Åström von und zu Übermäßig Längenfeld", "Example, Ada (work)", "A. N. O'Other"} {
		author := testkit.Must(ParseAuthor(name + " <a@example.org>"))
		model := `"Ж $(shell,x) \"q\"\n---\nSigned-off-by: x ` + strings.Repeat("diff -u ", 20) + `", compatible = "acme,x"`
		tree := patched(t, Options{Author: author}, input(t, driverSpec, `"AB7"`, strings.Replace(model, `", c`, "\"\nc", 1)))
		log := apply(t, tree, "%an|%s|%(trailers)")
		if strings.Count(log, name+"|") != 2 || strings.Count(log, "ACME Ж (shell,x) q") != 2 || strings.Count(log, "Signed-off-by:") != 2 {
			t.Errorf("git reads\n%s", log)
		}
		expect(t, tree.after[kconfig], "!$(", `!"q"`)
	}
	for _, text := range []string{"", "Ada", "<a@b.org>", "Ada <a>", "Ada <a@b.org> x", "Ada\nCc: x <a@b.org>", `A"da <a@b.org>`, "\xff <a@b.org>"} {
		if author, err := ParseAuthor(text); err == nil {
			t.Errorf("%q gives %q", text, author)
		}
	}
	for text, want := range map[string]string{"Acme, Inc.": "Acme, Inc.", "3M": "'3M'", "No": "'No'", "A #1's": "'A #1''s'", "*a": "'*a'"} {
		if got := yamlScalar(text); got != want {
			t.Errorf("%q is written as %s", text, got)
		}
	}
}

// FuzzTree holds that a patch only ever adds lines, whatever one of the tree's files looks like.
func FuzzTree(f *testing.F) {
	names := []string{simpleDriver, simpleBinding, edpDriver, kconfig, makefile, maintainers, vendors}
	for i, name := range names {
		f.Add(uint8(i), sketch()[name].Data)
	}
	f.Fuzz(func(t *testing.T, which uint8, data []byte) {
		files := sketch()
		files[names[int(which)%len(names)]].Data = data
		tree, err := Open(files, Options{Author: ada, VendorNames: map[string]string{"": "Nova"}})
		if err != nil {
			return
		}
		for _, in := range []*target.Input{input(t, lvdsSpec), input(t, driverSpec, "acme", "nova"), input(t, edpSpec("MMM", "1", "supply_off_ms = 500"))} {
			if _, err := tree.Add(in); err != nil {
				return
			}
		}
		if patch := tree.Patch(); strings.Count(patch, "\n-") != strings.Count(patch, "\n+++ b/") {
			t.Errorf("want additions alone, got\n%s", patch)
		}
	})
}
