package diff_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/sourcetest"
)

func TestFirmwareFileHasNoPlaceForAnOffSequence(t *testing.T) {
	const spec = `format = 1
interface = { type = "dbi" }
timing = { h_active = 240, v_active = 320 }
spi = { on = ["dcs 11"], off = ["dcs 10"] }
`
	const firmware = "MIPI DBI\x00\x00\x00\x00\x00\x00\x00\x01" + "\x11\x00"
	if _, report := compared(t, spec, firmware); !strings.Contains(report, "the off sequence") || strings.Contains(report, "→") {
		t.Errorf("the same on sequence gives %s", report)
	}
	if _, report := compared(t, spec, sourcetest.Edit(firmware, "\x11", "\x29")); !strings.Contains(report, "dcs 11 → dcs 29") {
		t.Errorf("another on sequence gives %s", report)
	}
}
