//go:build unix

package program

import (
	"context"
	"errors"
	"strings"
	"testing"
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
