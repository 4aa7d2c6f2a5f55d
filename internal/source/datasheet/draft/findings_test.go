package draft

import (
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestThresholds(t *testing.T) {
	message := func(labels ...string) string {
		d := New()
		d.LeaveOut("timing", page.Place{}, "for a test", labels)
		return d.Findings()[0].Message
	}
	testkit.Threshold(t, "mostLabels", 16, 17, func(n int) bool {
		return strings.Count(message(slices.Repeat([]string{"Setup"}, n)...), "Setup") == n
	})
	testkit.Threshold(t, "longest", 40, 41, func(n int) bool {
		label := strings.Repeat("x", n)
		return strings.Contains(message(label), label)
	})
}
