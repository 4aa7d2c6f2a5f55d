package drivers

import (
	"strings"
	"testing"
)

func FuzzMakefile(f *testing.F) {
	f.Add("obj-$(CONFIG_A) += a.o\na-y := b.o \\\n\tc.o # d.o\n", "c")
	f.Add("a-objs = a.o\n", "a")
	f.Fuzz(func(t *testing.T, text, object string) {
		options, listed := optionsFor(parseMakefile(text), object, maxNesting)
		if listed && !strings.Contains(text, object+".o") || !listed && options != nil || len(options) > maxNesting {
			t.Errorf("got %q, %v", options, listed)
		}
	})
}
