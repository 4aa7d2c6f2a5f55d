package panel

import (
	"fmt"
	"strings"
	"testing"
)

func TestCells(t *testing.T) {
	for text, want := range map[string]string{
		"&gpio1 4 0x10":        "[{&gpio1 0} { 4} { 16}]",
		"<&a>, </soc/b@1,0 1>": "[{&a 0} {/soc/b@1,0 0} { 1}]",
		"":                     "[]",
		"gpio1 4":              `"gpio1" is not a cell`,
		"&1a":                  `"&1a" is not a cell`,
		"&a 4294967296":        `"4294967296" is not a cell`,
		"&a 1 GPIO_ACTIVE_LOW": `"GPIO_ACTIVE_LOW" is not a cell`,
	} {
		var cells Cells
		err := cells.UnmarshalText([]byte(text))
		got := fmt.Sprint(cells.Split())
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func FuzzCells(f *testing.F) {
	f.Add("<&gpio1 4 0>, </soc/a 0x1>")
	f.Fuzz(func(t *testing.T, text string) {
		var first, second Cells
		if first.UnmarshalText([]byte(text)) != nil {
			return
		}
		if err := second.UnmarshalText([]byte(first)); err != nil || first != second {
			t.Errorf("%q is read back as %q, %v", first, second, err)
		}
	})
}
