package drivers

import (
	"strings"
	"testing"
)

func FuzzMakefile(f *testing.F) {
	f.Add("obj-$(CONFIG_A) += a.o\na-y := b.o \\\n\tc.o # d.o\n", "c")
	f.Add("a-objs = a.o\n", "a")
	f.Fuzz(func(t *testing.T, text, object string) {
		found := lookUp(parseMakefile(text), object+".o", nil, maxNesting)
		isMadeUp := found.isListed && !strings.Contains(text, object+".o")
		if isMadeUp || !found.isListed && found != (listing{}) {
			t.Errorf("got %+v", found)
		}
	})
}
