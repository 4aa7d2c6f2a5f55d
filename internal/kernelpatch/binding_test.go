package kernelpatch

import (
	"errors"
	"fmt"
	"testing"
	"testing/fstest"

	"github.com/panelgen/panelgen/internal/testkit"
)

// withLVDSBindings returns the sketch with the bindings for panel-lvds and for dual links.
func withLVDSBindings() fstest.MapFS {
	files := sketch()
	files[dualBinding] = files[simpleBinding]
	files[lvdsBinding] = &fstest.MapFile{Data: []byte(`select:
  not:
    enum:
      - zeta,own
properties:
  compatible:
    enum:
      - zeta,l1
`)}
	return files
}

func TestEachLinkCountHasItsBinding(t *testing.T) {
	const own = bindings + "acme,ab7.yaml"
	add := func(bindingsOnly bool, spec string) *Tree {
		tree := testkit.Must(Open(withLVDSBindings(), Options{BindingsOnly: bindingsOnly}))
		testkit.Must(tree.Add(input(t, spec)))
		return tree
	}
	dual := lvdsSpec + "links = 2"
	expect(t, add(false, lvdsSpec).Patch(), simpleBinding, "!"+dualBinding)
	expect(t, add(false, dual).Patch(), dualBinding, "!"+simpleBinding, "(800x480) dual-link LVDS panel")
	expect(t, add(true, lvdsSpec).Patch(), "+      - acme,ab7\n       - zeta,l1\n", "!"+own, "!drivers/")
	expect(t, add(true, dual).Patch(), "+      - acme,ab7\n       - zeta,own\n", own, "dual-lvds-odd-pixels", "!drivers/")

	old := testkit.Must(Open(sketch(), Options{}))
	expect(t, fmt.Sprint(old.Add(input(t, dual))), "dt-validate reports its ports")
	expect(t, old.Patch(), simpleBinding)

	_, err := testkit.Must(Open(sketch(), Options{BindingsOnly: true})).Add(input(t, lvdsSpec))
	expect(t, fmt.Sprint(err), "lacks "+lvdsBinding)
}

func TestPanelDPINeedsNoBinding(t *testing.T) {
	tree := testkit.Must(Open(withLVDSBindings(), Options{BindingsOnly: true}))
	if _, err := tree.Add(input(t, lvdsSpec, "lvds", "dpi", "vesa-24", "rgb888")); !errors.Is(err, ErrNotNeeded) {
		t.Errorf("got %v", err)
	}
}

func TestPanelDPIStaysLastInTheMatchTable(t *testing.T) {
	files := sketch()
	files[simpleDriver].Data = []byte(testkit.Replace(t, string(files[simpleDriver].Data), `"zeta,z1"`, `"panel-dpi"`))
	tree := testkit.Must(Open(files, Options{}))
	testkit.Must(tree.Add(input(t, lvdsSpec, "acme", "zeta", "AB7", "ZZ")))
	expect(t, tree.after[simpleDriver],
		"&zeta_zz,\n\t}, {\n\t\t.compatible = \"panel-dpi\"",
		"zeta_z1 = {\n};\n\nstatic const struct display_timing zeta_zz_timing")
}

func TestAMessageNamesTheLink(t *testing.T) {
	expect(t, introduce(input(t, lvdsSpec)), "on LVDS with the vesa-24 mapping. It runs at 64.99 Hz")
	expect(t, introduce(input(t, simpleSpec)), "on MIPI DSI with 2 lanes")
	expect(t, introduce(input(t, simpleSpec, "lanes = 2", "lanes = 1")), "with one lane")
}

func TestADriverTakesNoNameThatTheTreeHas(t *testing.T) {
	for name, text := range map[string]string{drivers + "panel-acme-ab7.c": "int other;\n", kconfig: "config DRM_PANEL_ACME_AB7\n\tbool\n"} {
		files := sketch()
		files[name] = &fstest.MapFile{Data: []byte(text)}
		_, err := testkit.Must(Open(files, Options{})).Add(input(t, driverSpec))
		expect(t, fmt.Sprint(err), "or DRM_PANEL_ACME_AB7 already")
	}
}

func TestAStrayDoesNotDrawANameToIt(t *testing.T) {
	items := []item{{name: "a"}, {name: "c"}, {name: "e"}, {name: "b"}, {name: "g"}}
	for name, want := range map[string]int{"0": 0, "d": 2, "f": 4, "h": 5} {
		if got := position(items, name); got != want {
			t.Errorf("%s goes to place %d, want %d", name, got, want)
		}
	}
}

func TestAMatchTableMayHoldOnlyItsSentinel(t *testing.T) {
	files := sketch()
	const row = "\t\t.compatible = \"zeta,z1\",\n\t\t.data = &zeta_z1,\n\t}, {\n"
	files[simpleDriver].Data = []byte(testkit.Replace(t, string(files[simpleDriver].Data), row, ""))
	tree := testkit.Must(Open(files, Options{}))
	testkit.Must(tree.Add(input(t, lvdsSpec)))
	expect(t, tree.after[simpleDriver], "&acme_ab7,\n\t}, {\n\t\t/* sentinel */")
}
