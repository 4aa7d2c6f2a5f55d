//go:build linux

package main

import (
	"fmt"
	"testing"
	"time"

	"github.com/panelgen/panelgen/internal/testkit"
)

// boards writes a project of one job a board. Every other job routes its files.
func boards(b *testing.B, dir string, count int) (project string) {
	b.Helper()
	spec := testkit.Read(b, testkit.Path("panels/auo-b154ew01-v8.toml"))
	text := "format = 1\n"
	for i := range count {
		testkit.Write(b, dir, fmt.Sprintf("boards/%d/lcd.toml", i), spec)
		text += fmt.Sprintf("[[job]]\nspecs = ['boards/%d/**/*.toml']\n", i)
		if i%2 == 0 {
			text += fmt.Sprintf("out = 'build/%d'\n", i)
		} else {
			text += fmt.Sprintf("[job.files]\n'linux/NAME.dtsi' = 'linux/%d-NAME.dtsi'\n'u-boot/NAME.h' = 'u-boot/%[1]d/NAME.h'\n", i)
		}
	}
	return testkit.Write(b, dir, "panelgen.toml", text)
}

func BenchmarkTenTimesTheJobs(b *testing.B) {
	panelgen := released(b)
	race(b, 11, "x-twenty", func(dir string) (ours, yardstick time.Duration) {
		few, many := boards(b, dir+"/few", 20), boards(b, dir+"/many", 200)
		yardstick, _ = timed(b, panelgen, "generate", "--project", few)
		ours, _ = timed(b, panelgen, "generate", "--project", many)
		return ours, yardstick
	})
}
