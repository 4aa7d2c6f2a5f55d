//go:build unix

package program

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

func TestRun(t *testing.T) {
	ctx := context.Background()
	out, err := Run(ctx, []byte("data"), "sh", "-c", "cat; echo note >&2")
	if err != nil || string(out.Data) != "data" || out.Messages != "note\n" {
		t.Errorf("got %q, %v", out, err)
	}
	for script, want := range map[string]string{
		"echo first >&2; echo second >&2; exit 1": `sh says "first"`,
		"exec cat /dev/zero":                      "sh writes more than 48 MiB",
	} {
		if _, err := Run(ctx, nil, "sh", "-c", script); err == nil || err.Error() != want {
			t.Errorf("%s: got %v", script, err)
		}
	}
}

func TestMissingProgram(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	var missing *MissingError
	_, err := Run(context.Background(), nil, "pdftoppm")
	if !errors.As(err, &missing) || !strings.Contains(err.Error(), "poppler-utils") {
		t.Errorf("got %v", err)
	}
}

func TestThresholds(t *testing.T) {
	testkit.Threshold(t, "messageBytes", 4096, 4097, func(n int) bool {
		out, _ := Run(context.Background(), make([]byte, n), "sh", "-c", "cat >&2")
		return len(out.Messages) == n
	})
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	testkit.Threshold(t, "most", 3, 4, func(cores int) bool {
		runtime.GOMAXPROCS(cores)
		return Workers() == cores
	})
}
