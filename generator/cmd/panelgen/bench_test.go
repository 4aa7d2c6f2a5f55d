//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/panelgen/panelgen/internal/testkit"
)

// The benchmarks time whole processes against a yardstick. The two take turns,
// so that both meet the same load, and the figures are medians.

// installed returns the command as a plain go install leaves it. With a C compiler
// at hand, the flag parser's import of net makes it load the C library.
func installed(b *testing.B) string {
	b.Helper()
	dir := b.TempDir()
	testkit.Run(b, "", "env", "GOBIN="+dir, "go", "install", ".")
	return filepath.Join(dir, "panelgen")
}

// released returns the command as make dist builds it, copied into place.
func released(b *testing.B) string {
	b.Helper()
	dir := b.TempDir()
	testkit.Run(b, "", "env", "CGO_ENABLED=0", "go", "build", "-trimpath", "-ldflags=-s -w", "-o", dir, ".")
	return copied(b, filepath.Join(dir, "panelgen"))
}

// copied returns a fresh copy of a program. How a file was written changes how
// fast it starts from the page cache, so the yardstick is copied too.
func copied(b *testing.B, program string) string {
	b.Helper()
	path := filepath.Join(b.TempDir(), filepath.Base(program))
	testkit.Run(b, "", "cp", testkit.Must(exec.LookPath(program)), path)
	return path
}

// timed runs a command, and returns its time and its peak memory in MB.
func timed(b *testing.B, command ...string) (time.Duration, float64) {
	b.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	start := time.Now()
	// edid-decode fails for a faulty EDID, having done its work.
	if err := cmd.Run(); err != nil && filepath.Base(command[0]) != "edid-decode" {
		b.Fatal(command, err)
	}
	return time.Since(start), float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
}

// race reports the ratio of two times. Each round gets a new folder.
func race(b *testing.B, rounds int, unit string, round func(dir string) (ours, yardstick time.Duration)) {
	b.Helper()
	var times [2][]time.Duration
	// Nothing is removed in between, since that slows the next files down on ext4.
	for range rounds {
		ours, yardstick := round(b.TempDir())
		times[0] = append(times[0], ours)
		times[1] = append(times[1], yardstick)
	}
	median := func(side int) float64 { return slices.Sorted(slices.Values(times[side]))[rounds/2].Seconds() * 1000 }
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(0), "ms")
	b.ReportMetric(median(1), "ms-yardstick")
	b.ReportMetric(median(0)/median(1), unit)
}

// copies returns a folder of specs like the four shipped ones.
func copies(b *testing.B, count int) string {
	b.Helper()
	dir := b.TempDir()
	shipped := testkit.Must(filepath.Glob(testkit.Path("panels/auo-*.toml")))
	for i := range count {
		text := testkit.Read(b, shipped[i%len(shipped)])
		text = strings.Replace(text, "\nmodel = ", fmt.Sprintf("\ncompatible = \"auo,p%d\"\nmodel = ", i), 1)
		testkit.Write(b, dir, fmt.Sprint("p", i, ".toml"), text)
	}
	return dir
}

func BenchmarkOneSpec(b *testing.B) {
	testkit.Need(b, "edid-decode")
	decoder := copied(b, "edid-decode")
	for _, build := range [][2]string{{"released", released(b)}, {"installed", installed(b)}} {
		b.Run(build[0], func(b *testing.B) {
			race(b, 301, "x-edid-decode", func(dir string) (ours, yardstick time.Duration) {
				ours, _ = timed(b, build[1], "generate", testkit.Path("panels/auo-b154ew01-v8.toml"), "-o", dir)
				yardstick, _ = timed(b, decoder, "--check", dir+"/edid/auo-b154ew01-v8.bin")
				return ours, yardstick
			})
		})
	}
}

func BenchmarkThousandSpecs(b *testing.B) {
	panelgen := released(b)
	specs := copies(b, 1000)
	race(b, 7, "x-cp", func(dir string) (ours, yardstick time.Duration) {
		ours, _ = timed(b, panelgen, "generate", specs, "-o", dir+"/out")
		yardstick, _ = timed(b, "cp", "-r", dir+"/out", dir+"/copy")
		return ours, yardstick
	})
}

func BenchmarkSample(b *testing.B) {
	testkit.Need(b, "edid-decode")
	panelgen := released(b)
	decoder := copied(b, "edid-decode")
	dumps := b.TempDir()
	for i, data := range testkit.Sample(b) {
		testkit.Write(b, dumps, fmt.Sprint(i, ".bin"), string(data))
	}
	race(b, 5, "x-edid-decode", func(dir string) (ours, yardstick time.Duration) {
		imported, _ := timed(b, panelgen, "import", dumps, "-o", dir+"/panels")
		generated, _ := timed(b, panelgen, "generate", dir+"/panels", "-t", "edid", "-o", dir+"/out")
		for _, e := range testkit.Must(os.ReadDir(dumps)) {
			one, _ := timed(b, decoder, filepath.Join(dumps, e.Name()))
			yardstick += one
		}
		return imported + generated, yardstick
	})
}

func BenchmarkTenTimesTheSpecs(b *testing.B) {
	panelgen := released(b)
	few, many := copies(b, 1000), copies(b, 10_000)
	var peak, peakAgain float64
	race(b, 3, "x-thousand", func(dir string) (ours, yardstick time.Duration) {
		yardstick, _ = timed(b, panelgen, "generate", few, "-o", dir+"/few")
		ours, memory := timed(b, panelgen, "generate", many, "-o", dir+"/many")
		_, again := timed(b, panelgen, "generate", many, "-o", dir+"/many")
		peak = max(peak, memory)
		peakAgain = max(peakAgain, again)
		return ours, yardstick
	})
	b.ReportMetric(peak, "MB")
	b.ReportMetric(peakAgain, "MB-again")
}
