//go:build unix

package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// current reports whether a folder is what the specs generate under a licence.
func current(specs, dir, licence string) bool {
	return run([]string{"check", specs, "-o", dir, "--spdx", licence}, nil, io.Discard, io.Discard) == exitDone
}

func TestFailedWriteChangesNothing(t *testing.T) {
	specs := testkit.Path("panels")
	dir := t.TempDir()
	testkit.Quiet(t, "", "panelgen", "generate", specs, "-o", dir, "--spdx", "MIT")
	// A limit on file size fails a write halfway, as a full disk does.
	printed, err := testkit.Try("", "sh", "-c", `ulimit -f 4 && exec panelgen generate "$0" -o "$1"`, specs, dir)
	if fmt.Sprint(err) != "exit status 2" || !strings.Contains(printed, "write "+dir) {
		t.Errorf("got %v, %s", err, printed)
	}
	if hidden := testkit.Must(filepath.Glob(dir + "/.panelgen-s*")); !current(specs, dir, "MIT") || hidden != nil {
		t.Errorf("the folder changed; it has %v", hidden)
	}
}

func TestKilledRunIsMended(t *testing.T) {
	specs, dir := t.TempDir(), t.TempDir()
	for i := range 300 {
		testkit.Write(t, specs, fmt.Sprint("p", i, ".toml"), "format = 1\n[[mode]]\ndmt = 0x10\n")
	}
	testkit.Quiet(t, "", "panelgen", "generate", specs, "-o", dir, "--spdx", "MIT")
	cmd := exec.Command("panelgen", "generate", specs, "-o", dir, "--spdx", "ISC")
	ended := make(chan error, 1)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() { ended <- cmd.Wait() }()
	for len(ended) == 0 {
		if _, err := os.Stat(dir + "/.panelgen-staging/c"); err == nil {
			_ = cmd.Process.Kill() // it may have ended by itself
		}
	}
	for _, path := range testkit.Must(filepath.Glob(dir + "/c/*")) {
		if !strings.HasSuffix(testkit.Read(t, path), "_H */\n") {
			t.Errorf("%s is half written", path)
		}
	}
	testkit.Quiet(t, "", "panelgen", "generate", specs, "-o", dir, "--spdx", "ISC")
	if hidden := testkit.Must(filepath.Glob(dir + "/.panelgen-s*")); !current(specs, dir, "ISC") || hidden != nil {
		t.Errorf("the folder is not mended; it has %v", hidden)
	}
}
