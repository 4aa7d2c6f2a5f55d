//go:build consumers

package consumers

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

const (
	bindings = "Documentation/devicetree/bindings/"
	driver   = "drivers/gpu/drm/panel/panel-simple.c"
)

// copyPanelFolders returns a folder with the kernel's panel drivers and bindings.
func copyPanelFolders(t *testing.T, series string) string {
	t.Helper()
	source := linuxSource(t, series)
	dir := t.TempDir()
	for _, folder := range []string{bindings, filepath.Dir(driver)} {
		if err := os.CopyFS(filepath.Join(dir, folder), os.DirFS(filepath.Join(source, folder))); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// workTree copies the files that a patch concerns, and adds the examples' vendor.
func workTree(t *testing.T, series string) string {
	t.Helper()
	const next = `  "^exar,.*":`
	dir := copyPanelFolders(t, series)
	editFile(t, dir, bindings+"vendor-prefixes.yaml", next, "  \"^example,.*\":\n    description: Example\n"+next)
	return dir
}

func (r route) patch(tree string, specs ...string) (patch, messages string, err error) {
	var stderr strings.Builder
	cmd := exec.Command(panelgen, slices.Concat([]string{"patch", "--linux", tree}, r.flags, specs)...)
	cmd.Dir = testkit.Path("panels")
	cmd.Stderr = &stderr
	text, err := cmd.Output()
	return string(text), stderr.String(), err
}

// patched returns a tree with the specs added, and the patch, which both tools must apply alike.
func (r route) patched(t *testing.T, series string, specs ...string) (tree, patch string) {
	t.Helper()
	testkit.Need(t, "git", "patch")
	tree, other := workTree(t, series), workTree(t, series)
	patch, messages, err := r.patch(tree, specs...)
	if err != nil {
		t.Fatal(err, messages)
	}
	testkit.Quiet(t, "", "diff", "-r", tree, other)
	file := testkit.Write(t, t.TempDir(), "panels.patch", patch)
	testkit.Quiet(t, tree, "git", "apply", "--whitespace=error", file)
	testkit.Quiet(t, other, "patch", "-s", "-p1", "--fuzz=0", "-i", file)
	testkit.Quiet(t, "", "diff", "-r", tree, other)
	return tree, patch
}

// checkpatch checks the code of a plain diff. TestSeries checks whole patches.
func checkpatch(t *testing.T, series, patch string) (string, error) {
	t.Helper()
	testkit.Need(t, "perl")
	code := regexp.MustCompile(`(?s)diff --git a/drivers.*`).FindString(patch)
	script := filepath.Join(linuxSource(t, series), "scripts/checkpatch.pl")
	file := testkit.Write(t, t.TempDir(), "code.patch", code)
	const ignored = "--ignore=COMMIT_MESSAGE,FILE_PATH_CHANGES"
	return testkit.Try("", "perl", script, "--no-tree", "--strict", "--no-signoff", ignored, file)
}

func TestPatch(t *testing.T) {
	t.Parallel()
	for _, series := range []string{"6.1", "6.12"} {
		stock.patched(t, series, ".")
		tree, patch := simple.patched(t, series, ".")
		if report, err := checkpatch(t, series, patch); err != nil {
			t.Errorf("%s: %s", series, report)
		}
		if _, err := checkpatch(t, series, testkit.Replace(t, patch, "+\t.bpc = ", "+\t.bpc=")); err == nil {
			t.Errorf("%s: checkpatch accepts code without spaces", series)
		}
		for _, list := range [][2]string{
			{driver, `compatible = "(auo,[bg]\S+)"`},
			{driver, `panel_desc (auo_[bg]\w+) =`},
			{bindings + "display/panel/panel-simple.yaml", `- (auo,\S+)`},
		} {
			names := regexp.MustCompile(list[1]).FindAllStringSubmatch(testkit.Read(t, tree, list[0]), -1)
			i := slices.IndexFunc(names, func(m []string) bool { return strings.Contains(m[1], "b154ew01") })
			if i < 1 || names[i-1][1] > names[i][1] || names[i][1] > names[i+1][1] {
				t.Errorf("%s: the panel is out of order in %v", series, names)
			}
		}
		_, messages, err := simple.patch(tree, ".")
		if err == nil || !strings.Contains(messages, "in the tree already") {
			t.Errorf("%s: a second patch gives %v, %s", series, err, messages)
		}
	}
	for _, c := range []struct{ tree, spec, says string }{
		{withoutOrientation(t), "example-dsi.toml", "lacks of_drm_get_panel_orientation"},
		{linuxSource(t, "6.12"), ".", `the vendor prefix "example" is not in`},
	} {
		patch, messages, err := simple.patch(c.tree, c.spec)
		if err == nil || patch != "" || !strings.Contains(messages, c.says) {
			t.Errorf("want no patch and %q; got %v, %s", c.says, err, messages)
		}
	}
}

// treeWithHeaders is workTree with the headers of Debian's build.
func treeWithHeaders(t *testing.T, series string) string {
	t.Helper()
	dir := workTree(t, series)
	include := glob(arm64Build(t, series).root, "usr/src/linux-headers-*-common/include")[0]
	for _, folder := range []string{"drm", "video"} {
		if err := os.CopyFS(filepath.Join(dir, "include", folder), os.DirFS(filepath.Join(include, folder))); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// withoutOrientation returns a tree that has lost a function, and has nothing in its place.
func withoutOrientation(t *testing.T) string {
	t.Helper()
	const header = "include/drm/drm_panel.h"
	dir := treeWithHeaders(t, "6.12")
	text := testkit.Read(t, dir, header)
	testkit.Write(t, dir, header, strings.ReplaceAll(text, "of_drm_get_panel_orientation", "gone"))
	return dir
}

func TestAPatchedDriverSuitsTheTreesHeaders(t *testing.T) {
	t.Parallel()
	testkit.Need(t, "git")
	// Debian's 6.12 has devm_drm_panel_alloc from a later version.
	for series, form := range map[string]string{"6.1": "drm_panel_init(", "6.12": "devm_drm_panel_alloc("} {
		tree := treeWithHeaders(t, series)
		patch, messages, err := simple.patch(tree, "example-dsi.toml")
		if err != nil || !strings.Contains(patch, form) {
			t.Fatalf("%s: want %s; got %v, %s\n%s", series, form, err, messages, patch)
		}
		testkit.Quiet(t, tree, "git", "apply", testkit.Write(t, t.TempDir(), "lcd.patch", patch))
		source := testkit.Read(t, tree, filepath.Dir(driver), "panel-example-dsi-720x1280.c")
		_, log, err := arm64Build(t, series).build(t, "lcd.o", map[string]string{"lcd": source})
		if err != nil || log != "" {
			t.Errorf("%s: %v\n%s", series, err, log)
		}
	}
}
