//go:build consumers

package consumers

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// validate returns what dt-validate says of the nodes. It exits 0 either way.
func validate(t *testing.T, tree, nodes string) string {
	t.Helper()
	testkit.Need(t, "dtc", "dt-mk-schema", "dt-validate")
	dir := t.TempDir()
	display := filepath.Join(tree, bindings, "display")
	schemas := slices.Concat(
		glob(display, "lvds*.yaml", "dp-aux-bus.yaml"),
		glob(display+"/panel", "panel-*.yaml", "display-timings.yaml", "auo,*.yaml", "example,*.yaml"))
	for _, path := range schemas {
		testkit.Write(t, dir, "schemas/display"+strings.TrimPrefix(path, display), testkit.Read(t, path))
	}
	for _, path := range glob(filepath.Join(tree, bindings), "*/*peripheral-props.yaml") {
		testkit.Write(t, dir, "schemas"+strings.TrimPrefix(path, filepath.Join(tree, bindings)), testkit.Read(t, path))
	}
	testkit.Quiet(t, dir, "dt-mk-schema", "-j", "-o", "schema.json", "schemas")
	const root = `/dts-v1/; / { compatible = "test,board"; model = "test"; #address-cells = <1>; #size-cells = <1>; };`
	testkit.Quiet(t, dir, "dtc", "-o", "tree.dtb", testkit.Write(t, dir, "tree.dts", root+nodes))
	// -m also reports a compatible that no binding lists, as is so for the test's own.
	printed := testkit.Run(t, dir, "dt-validate", "-m", "-s", "schema.json", "tree.dtb")
	const ownCompatibles = `(?m)^.*failed to match any schema with compatible: \['(test,\w+|regulator-fixed)'\]\n`
	return regexp.MustCompile(ownCompatibles).ReplaceAllString(printed, "")
}

func TestBindings(t *testing.T) {
	t.Parallel()
	testkit.Need(t, "dt-doc-validate")
	for _, r := range []route{stock, simple} {
		tree, patch := r.patched(t, "6.12", ".")
		if got := validate(t, tree, r.nodes(t)); got != "" {
			t.Errorf("%s:\n%s", r.name, got)
		}
		for _, m := range regexp.MustCompile(`(?m)^\+\+\+ b/(.*\.yaml)`).FindAllStringSubmatch(patch, -1) {
			testkit.Quiet(t, tree, "dt-doc-validate", "-u", bindings, m[1])
		}
		unmarked := testkit.Replace(t, r.nodes(t), "dual-lvds-even-pixels;", "")
		if got := validate(t, tree, unmarked); !strings.Contains(got, "dual-lvds-even-pixels") {
			t.Errorf("%s: a port without its pixels gives %q", r.name, got)
		}
		if got := validate(t, linuxSource(t, "6.12"), r.nodes(t)); !strings.Contains(got, "auo,b154ew01-v8") {
			t.Errorf("%s: without the patch, the nodes give %q", r.name, got)
		}
	}
}
