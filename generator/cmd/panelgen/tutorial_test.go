package main

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/panelgen/panelgen/internal/testkit"
)

var consoleBlock = regexp.MustCompile("(?s)```console\n.*?```")

// TestTutorial runs the commands of docs/tutorial.md, and compares what they print.
// With -update it writes that into the page.
func TestTutorial(t *testing.T) {
	testkit.Need(t, "pdftotext", "pdftoppm", "git")
	dir := t.TempDir()
	page := testkit.Read(t, testkit.Path("docs/tutorial.md"))
	for _, name := range []string{"ex101wx-01.pdf", "ex055hd-02.pdf", "ex055hd-02-init.txt"} {
		testkit.Write(t, dir, name, testkit.Read(t, testkit.Path("docs/examples/"+name)))
	}
	// That script has a sketch of a kernel tree.
	for _, file := range testkit.Must(txtar.ParseFile("testdata/patch.txtar")).Files {
		testkit.Write(t, dir, file.Name, string(file.Data))
	}
	testkit.Run(t, filepath.Join(dir, "linux"), "git", "init", "-q")
	got := consoleBlock.ReplaceAllStringFunc(page, func(block string) string {
		transcript := ""
		for _, line := range strings.Split(block, "\n") {
			if command, ok := strings.CutPrefix(line, "$ "); ok {
				transcript += line + "\n" + testkit.Run(t, dir, "sh", "-c", command)
			}
		}
		return "```console\n" + transcript + "```"
	})
	if *update {
		testkit.Write(t, testkit.Path("docs"), "tutorial.md", got)
	} else if got != page {
		t.Errorf("the commands print something else; if that is right, run this test with -update:\n%s", cmp.Diff(page, got))
	}
	if !strings.Contains(testkit.Read(t, dir, "linux/drivers/gpu/drm/panel/panel-simple.c"), `"example,ex101wx-01"`) {
		t.Error("the kernel does not have the panel")
	}
}
