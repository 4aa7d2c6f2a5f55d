package diag_test

import (
	"errors"
	"fmt"
	"io/fs"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
)

func TestAFindingGetsTheRemedyOfItsError(t *testing.T) {
	err := fmt.Errorf("a.dts: %w", diag.Errorf("it is cut: %w", fs.ErrClosed).WithRemedy("copy %d lines", 3))
	f := diag.At(1, diag.Error, "rule", "left out: %v", err)
	if f.Remedy != "copy 3 lines" || f.Problem() != "left out: a.dts: it is cut: file already closed" {
		t.Errorf("got %+v", f)
	}
	if !errors.Is(err, fs.ErrClosed) {
		t.Error("the cause is lost")
	}
	if f := diag.At(1, diag.Error, "rule", "%v, so it is skipped", err); f.Remedy != "" {
		t.Errorf("a message that goes on has the remedy %q", f.Remedy)
	}
}
