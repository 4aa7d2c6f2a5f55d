package rules_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/linux"
	"github.com/panelgen/panelgen/internal/target/targettest"
)

func TestBoardValues(t *testing.T) {
	const lvds = "type = \"lvds\"\ndata_mapping = \"vesa-24\""
	for _, c := range []struct{ link, board, rule, says string }{
		{lvds, "rotation_deg = 270", "board-value", ""},
		{lvds, "rotation_deg = 360", "board-value", "0, 90, 180 or 270"},
		{lvds, "rotation_deg = 45", "board-value", "0, 90, 180 or 270"},
		{lvds, "rotation_deg = 90\npinctrl = [\"pins\"]\nldb = \"ldb\"", "wiring-incomplete", ""},
		{lvds, `enable_gpio = { controller = "a", line = 0 }`, "board-value", ""},
		{lvds, `enable_gpio = { controller = "a" }`, "board-value", "board.enable_gpio.line is missing"},
		{lvds, `reset_gpio = { controller = "a", cells = [] }`, "board-value", "board.reset_gpio.line is missing"},
		{lvds, `enable_gpio = { controller = "a", line = 0, cells = [1] }`, "board-value", "remove line"},
		{lvds, `enable_gpio = { controller = "a", active_low = true, cells = [1] }`, "board-value", "remove line"},
		{lvds, `enable_gpio = { controller = "a", cells = [0xffffffff] }`, "board-value", ""},
		{lvds, `enable_gpio = { controller = "a", cells = [0x100000000] }`, "board-value", "32 bits"},
		{lvds, "timing_include = { clock_range = true }", "board-value", "timing.clock_mhz"},
		{lvds + "\n[timing]\nclock_mhz = { max = 40 }", "timing_include = { clock_range = true }", "board-value", ""},
		{lvds, `timing_include = { mode_name = "a b" }`, "bad-value", "node's name"},
		{lvds, `pinctrl = ["1a"]`, "bad-value", "label"},
		{lvds, `ldb = { controller = "ldb", channel = 1 }`, "wiring-mismatch", ""},
		{lvds, `ldb = { controller = "ldb", channel = 2 }`, "board-value", "0 or 1"},
		{lvds + "\nlinks = 2", `ldb = { controller = "ldb", channel = 1 }`, "wiring-mismatch", "channel 0"},
		{lvds + "\ndata_mirror = true", `ldb = "ldb"`, "wiring-mismatch", "mirror"},
		{`type = "lvds"`, `ldb = "ldb"`, "wiring-mismatch", "data_mapping"},
		{`type = "dpi"`, `ldb = "ldb"`, "wiring-mismatch", "DPI"},
	} {
		p := targettest.Load(t, linux.Target, "lcd", targettest.Spec(c.link, "[board]", c.board))
		if got := targettest.Finding(p, c.rule); !strings.Contains(got, c.says) || (got == "") != (c.says == "") ||
			p.Panel == nil && c.says == "" {
			t.Errorf("%s: want %s to say %q, got %v", c.board, c.rule, c.says, p.Findings)
		}
	}
}
