package kernelpatch

import (
	"maps"
	"testing"
)

func TestParseVendorNames(t *testing.T) {
	want := map[string]string{"nova": "Nova Ltd.", "": "E = mc2 Displays"}
	if got, err := ParseVendorNames([]string{"nova=Nova  Ltd.", "E = mc2 Displays"}); err != nil || !maps.Equal(got, want) {
		t.Errorf("got %q and %v", got, err)
	}
	if got, err := ParseVendorNames([]string{"nova"}); err != nil || got[""] != "nova" {
		t.Errorf("a name that could be a prefix gives %q and %v", got, err)
	}
	for _, arguments := range [][]string{{"nova="}, {"nova=A", "nova=B"}, {"A", "B"}} {
		if got, err := ParseVendorNames(arguments); err == nil {
			t.Errorf("%q gives %q", arguments, got)
		}
	}
}
