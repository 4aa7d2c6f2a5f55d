//go:build unix

package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/testkit"
)

// recipe returns the first block of a language in docs/builds.md.
func recipe(t *testing.T, language string) string {
	block := regexp.MustCompile("(?s)```" + language + "\n(.*?)```")
	return block.FindStringSubmatch(testkit.Read(t, testkit.Path("docs/builds.md")))[1]
}

// timesIn returns the modification times of the files in a folder whose names end in a suffix.
func timesIn(t *testing.T, dir, suffix string) map[string]time.Time {
	times := map[string]time.Time{}
	err := filepath.WalkDir(dir, func(path string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() && strings.HasSuffix(path, suffix) {
			times[path] = testkit.Must(e.Info()).ModTime()
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return times
}

const firmware = `#include <stdio.h>
#include "panels.h"
int main(void) { printf("%ld %d\n", (long)LCD_CLOCK_HZ, (int)(sizeof(panelgen_panels) / sizeof(*panelgen_panels))); }
`

// TestRecipes builds with the manual's recipes. A stand-in for panelgen counts its runs.
func TestRecipes(t *testing.T) {
	for _, system := range []struct {
		name, language, file string
		tools                []string
		configure, build     string
	}{
		{"Make", "make", "Makefile", []string{"make"}, "ln -s ../build .", "make"},
		{"CMake with Make", "cmake", "CMakeLists.txt", []string{"cmake", "make"}, "cmake -B ../build", "cmake --build ../build"},
		{"CMake with Ninja", "cmake", "CMakeLists.txt", []string{"cmake", "ninja"}, "cmake -G Ninja -B ../build", "ninja -C ../build"},
		{"Meson", "meson", "meson.build", []string{"meson", "ninja"}, "meson setup ../build", "ninja -C ../build"},
	} {
		t.Run(system.name, func(t *testing.T) {
			testkit.Need(t, append(system.tools, "gcc")...)
			top := t.TempDir()
			sources := filepath.Join(top, "my sources")
			parent := testkit.Read(t, testkit.Path("panels/example-dpi.toml"))
			const board = "format = 1\nextends = \"../panels/dpi.toml\"\n"
			for name, text := range map[string]string{
				system.file: recipe(t, system.language), "panelgen.toml": recipe(t, "toml"), "main.c": firmware,
				"panels/dpi.toml": parent, "boards/lcd.toml": board, "../build/.keep": "", "../runs": "",
			} {
				testkit.Write(t, sources, name, text)
			}
			counter := testkit.Write(t, top, "bin/panelgen", "#!/bin/sh\necho >>'"+top+"/runs'\nPATH=${PATH#*:} exec panelgen \"$@\"\n")
			if err := os.Chmod(counter, 0o755); err != nil {
				t.Fatal(err)
			}
			t.Setenv("PATH", filepath.Dir(counter)+":"+os.Getenv("PATH"))
			testkit.Run(t, sources, "sh", "-c", system.configure)

			build := func(step, prints string, runs int) {
				t.Helper()
				before := timesIn(t, sources, "")
				testkit.Run(t, sources, "sh", "-c", system.build)
				built := timesIn(t, top+"/build", "firmware")
				printed := testkit.Run(t, sources, "sh", "-c", system.build)
				ran := len(testkit.Read(t, top, "runs"))
				if ran != runs || !cmp.Equal(built, timesIn(t, top+"/build", "firmware")) {
					t.Errorf("%s: panelgen ran %d times in all, and a second build says:\n%s", step, ran, printed)
				}
				if got := testkit.Run(t, top, top+"/build/firmware"); got != prints+"\n" {
					t.Errorf("%s: the firmware prints %s", step, got)
				}
				if diff := cmp.Diff(before, timesIn(t, sources, "")); diff != "" {
					t.Errorf("%s: the sources changed: %s", step, diff)
				}
			}
			build("at first", "51200000 1", 1)
			testkit.Write(t, sources, "panels/dpi.toml", testkit.Replace(t, parent, "51.2", "51.25"))
			build("after an edit of the parent", "51250000 1", 2)
			second := testkit.Write(t, sources, "boards/second.toml", board)
			build("with a new spec", "51250000 2", 3)
			if err := os.Remove(second); err != nil {
				t.Fatal(err)
			}
			if system.name == "CMake with Make" {
				// As the manual says, that generator remembers a deleted input.
				testkit.Run(t, sources, "sh", "-c", system.configure+" --fresh")
			}
			build("without it", "51250000 1", 4)
		})
	}
}
