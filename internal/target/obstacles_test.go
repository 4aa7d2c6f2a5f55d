package target_test

import (
	"math"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/target"
)

func TestModeObstacle(t *testing.T) {
	for _, c := range []struct {
		mode timing.Mode
		want string
	}{
		{timing.Mode{Clock: math.MaxUint32}, ""},
		{timing.Mode{Clock: math.MaxUint32 + 1}, "32 bits"},
		{timing.Mode{V: timing.Axis{BackPorch: -1}}, "negative"},
		{timing.Mode{V: timing.Axis{BackPorch: -1, Border: 1}}, ""},
		{timing.Mode{Interlaced: true}, "interlaced"},
	} {
		if got := target.ModeObstacle(c.mode); !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%+v: got %q, want %q", c.mode, got, c.want)
		}
	}
}
