package rules_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/target/all"
)

const soundDBI = `format = 1
[interface]
type = "dbi"
[timing]
h_active = 240
v_active = 280
[spi]
max_clock_mhz = 40
dc_line = true
on = [
  "dcs 11",
  "delay 120 ms",
  "dcs 3a 55",
  "dcs 29",
]
`

const wiredDBI = `[board]
spi_host = "spi0"
dc_gpio = { controller = "gpio", line = 25 }
`

func TestDBIRules(t *testing.T) {
	const (
		format = "error spi-pixel-format"
		linux  = "warning linux-dbi-command"
	)
	before := func(step string) []string { return []string{`"dcs 29"`, `"` + step + `", "dcs 29"`} }
	checkEdits(t, all.Validator(all.Defaults()...), soundDBI, []editCase{
		{edit: []string{"", wiredDBI}},
		{edit: []string{"3a 55", "3a 05", "", `pixel_format = "rgb565"`}},
		{edit: []string{"3a 55", "3a 66"}},
		{[]string{"", `pixel_format = "rgb666"`}, format, "3a 55", "selects rgb565"},
		{[]string{"3a 55", "3a 53"}, format, "3a 53", "neither"},
		{[]string{`"dcs 3a 55",`, ""}, "warning spi-pixel-format", "on = [", "18 bits"},

		{before("dcs 00 12"), linux, "00 12", "for a wait"},
		{edit: before("dcs 00")},
		{before("dcs 0c 55"), linux, "0c 55", "for a read"},
		{edit: append(before("dcs 0c 55"), "", "write_only = true")},
		{before("dcs 2c 01"), linux, "2c 01", "pixels"},
		{edit: before("dcs b0" + strings.Repeat(" 01", 255))},
		{before("dcs b0" + strings.Repeat(" 01", 256)), linux, "b0 01", "256 parameters"},
		{[]string{"", "reset = [{ asserted = true, hold_ms = 1 }, { asserted = false }]"}, "note linux-dbi-reset", "reset", "0.02 ms"},

		{before("generic b0 01"), "error bad-value", "generic", "packet of DSI"},
		{before("video-on"), "error bad-value", "video-on", "no video"},
		{[]string{"", "mode = 4"}, "error bad-value", "mode", "0 to 3"},
		{[]string{"", "offset = [65296, 0]"}, "error bad-value", "h_active", "65536"},
		{[]string{"[spi]", "h_back_porch = 20\n[spi]"}, "error interface-mismatch", "[timing]", "spi.offset"},
		{[]string{"", "[[mode]]\nclock_mhz = 6"}, "error bad-value", "[[mode]]", "no clock"},
		{[]string{"", "[dsi]\non = []"}, "error bad-value", "[dsi]", "move them"},
		{[]string{"", "qspi = true"}, "error unknown-key", "qspi", "QSPI is not supported"},
		{[]string{"", "data_lines = 4"}, "error unknown-key", "data_lines", "QSPI is not supported"},
		{[]string{"", "[qspi]\nmode = 0"}, "error unknown-key", "[qspi]", "QSPI is not supported"},
		{[]string{`"dbi"`, `"qspi"`}, "error bad-value", "qspi", "QSPI is not supported"},
		{[]string{"", "[board]\nspi_host = \"spi0\""}, "error wiring-mismatch", "[board]", "dc_gpio"},
		{[]string{"dc_line = true", "", "", wiredDBI}, "error wiring-mismatch", "dc_gpio", "9-bit"},
	})
}

func TestRulesOfRGBWithSPI(t *testing.T) {
	const sound = "format = 1\n[panel]\nmodel = \"R1\"\n[[mode]]\n" + numbers + `[interface]
type = "dpi"
data_mapping = "rgb666"
de_only = true
de_polarity = "positive"
[spi]
on = ["dcs 3a 60", "dcs 00 01", "dcs 0c 01", "dcs 11", "delay 120 ms", "video-on", "dcs 29"]
`
	checkEdits(t, all.Validator(all.Defaults()...), sound, []editCase{
		{edit: []string{"3a 60", "3a 66"}},
		{[]string{"3a 60", "3a 77"}, "warning spi-pixel-format", "3a 77", "24 bits a pixel, but rgb666 has 18"},
		{[]string{"", "offset = [0, 20]"}, "error interface-mismatch", "offset", "belongs to DBI"},
		{[]string{`, "dcs 29"`, ""}, "warning dsi-display-on", "on =", "dcs 29"},
		{[]string{`"dpi"`, `"edp"`, `data_mapping = "rgb666"`, ""}, "error interface-mismatch", "[spi]", "belongs to DPI"},
	})
}
