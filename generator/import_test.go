package generator_test

import (
	"context"
	"errors"
	"testing"

	"github.com/panelgen/panelgen/generator"
)

func TestImportEndsWithItsContext(t *testing.T) {
	modeline := []byte(`Modeline "a" 71.1 1280 1328 1360 1440 800 803 809 823`)
	ctx, cancel := context.WithCancel(context.Background())
	if specs, _, err := generator.ImportContext(ctx, "a", modeline); err != nil || len(specs) != 1 {
		t.Fatalf("got %v and %v", specs, err)
	}
	cancel()
	if specs, _, err := generator.ImportContext(ctx, "a", modeline); !errors.Is(err, context.Canceled) || specs != nil {
		t.Errorf("got %v and %v", specs, err)
	}
}
