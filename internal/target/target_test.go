package target_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/target"
)

func TestDerivedNamesOnlyWhatTheSpecLeavesOpen(t *testing.T) {
	stated := panel.Mode{Mode: timing.Mode{H: timing.Axis{Polarity: timing.Positive}, V: timing.Axis{Polarity: timing.Negative}}}
	open, split := stated, stated
	open.V.Polarity = 0
	split.Derived = []string{"the porches"}
	for _, c := range []struct {
		modes         []panel.Mode
		needsPolarity bool
		want          string
	}{
		{[]panel.Mode{stated}, true, ""},
		{[]panel.Mode{open}, false, ""},
		{[]panel.Mode{open}, true, "Derived, not stated in the spec: negative vertical sync polarity."},
		{[]panel.Mode{stated, split}, false, "Derived in mode 2, not stated in the spec: the porches."},
	} {
		if got := strings.Join(target.Derived(c.modes, c.needsPolarity), " "); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestAFileIsOmittedOnlyForAReason(t *testing.T) {
	o := &target.Output{Folder: "c"}
	if o.Omit("", "a.h") || !o.Omit("why", "b.h") || len(o.Omitted) != 1 || o.Omitted[0] != (target.Omission{Path: "c/b.h", Reason: "why"}) {
		t.Errorf("got %v", o.Omitted)
	}
}
