//go:build linux

package main

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/panelgen/panelgen/internal/testkit"
)

// BenchmarkImportLinux imports all of Linux's device trees and panel drivers,
// which make test-consumers leaves in its cache.
func BenchmarkImportLinux(b *testing.B) {
	testkit.Need(b, "grep")
	cache := cmp.Or(os.Getenv("PANELGEN_CACHE"), filepath.Join(testkit.Must(os.UserCacheDir()), "panelgen-consumers"))
	done := testkit.Must(filepath.Glob(filepath.Join(cache, "linux-source-6.12*", ".done")))
	if done == nil {
		b.Skip("needs Linux's source; run make test-consumers first")
	}
	panelgen := released(b)
	linux := filepath.Dir(slices.Max(done))
	folders := testkit.Must(filepath.Glob(filepath.Join(linux, "arch/*/boot/dts")))
	folders = append(folders, filepath.Join(linux, "drivers/gpu/drm/panel"))
	race(b, 7, "x-grep", func(dir string) (ours, yardstick time.Duration) {
		ours = timedToFile(b, dir, slices.Concat([]string{panelgen, "import", "-o", dir + "/panels"}, folders))
		if specs := testkit.Must(os.ReadDir(dir + "/panels")); len(specs) < 300 {
			b.Fatalf("only %d panels were imported", len(specs))
		}
		return ours, timedToFile(b, dir, slices.Concat([]string{"grep", "-r", "hactive"}, folders))
	})
}

// timedToFile keeps a command's output, since grep stops at a file's first match
// if that goes to /dev/null. Some drivers cannot be imported, so status 1 is no failure.
func timedToFile(b *testing.B, dir string, command []string) time.Duration {
	b.Helper()
	out := testkit.Must(os.CreateTemp(dir, "output"))
	defer out.Close()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdout = out
	cmd.Stderr = out
	start := time.Now()
	if err := cmd.Run(); err != nil && cmd.ProcessState.ExitCode() != exitInvalid {
		b.Fatal(command, err)
	}
	return time.Since(start)
}
