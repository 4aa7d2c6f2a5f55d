package main

import (
	"bytes"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

// TestFreshOutputIsVerified keeps verify from calling any target's own files stale.
func TestFreshOutputIsVerified(t *testing.T) {
	panels := testkit.Must(filepath.Glob(testkit.Path("panels/*.toml")))
	examples := testkit.Must(filepath.Glob(testkit.Path("docs/examples/*.toml")))
	specs := slices.Concat(panels, examples)
	for _, target := range all.Targets() {
		if target.Name == "go" || target.Name == "sheet" { // which no reader takes
			continue
		}
		verified := 0
		for _, spec := range specs {
			dir := t.TempDir()
			var out bytes.Buffer
			if run([]string{"generate", spec, "-t", target.Name, "-o", dir}, nil, &out, &out) != exitDone {
				continue // a target that is asked for may need more than an example states
			}
			pattern := "*"
			if target.Name == "linux-module" {
				pattern = "*/driver.c" // the rest of the folder builds it and binds it
			}
			files := testkit.Must(filepath.Glob(filepath.Join(dir, target.Name, pattern)))
			for _, file := range files {
				out.Reset()
				code := run([]string{"verify", spec, file}, nil, &out, &out)
				// A table has no timing, and neither has a node whose driver holds it.
				needsKernel := strings.Contains(out.String(), "with --linux DIR") && strings.Count(out.String(), ": error: ") == 1
				if filepath.Base(file) == "panels.h" || needsKernel {
					continue
				}
				verified++
				if code != exitDone {
					t.Errorf("status %d:\n%s", code, &out)
				}
			}
		}
		if verified == 0 {
			t.Errorf("no file of %s was verified", target.Name)
		}
	}
}
