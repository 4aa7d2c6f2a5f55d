package explain

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestReport(t *testing.T) {
	const mode = "\n[[mode]]\nvic = 16\nsync_sample_edge = \"rising\""
	for _, c := range []struct {
		spec       string
		text, json []string
	}{
		{
			`interface = { type = "lvds", links = 2, data_mapping = "vesa-24" }` + "\npower.supply_off_ms = 500" + mode,
			[]string{"Mode 1: 1920x1080 at 60.00 Hz", "clock on each link 74.25 MHz",
				"front porch 88, sync 44 (positive), back porch 148, total 2200", "sync sample edge rising",
				"unprepare 500 ms", "EDID 1.4"},
			[]string{`"links":2`, `"link_clock_hz":74250000`, `"bits_per_color":8`, `"delays_ms":{"unprepare":500}`},
		},
		{
			`interface = { type = "edp" }` + "\npower.supply_to_hpd_ms = { max = 200 }" + mode,
			[]string{"hpd_absent 200 ms"}, []string{`"delays_ms":{"hpd_absent":200}`, `"power.supply_to_hpd_ms.max":"200"`},
		},
		{
			`interface = { type = "dsi", lanes = 4 }` + "\n" +
				`dsi = { pixel_format = "rgb888", mode = "video-burst", reset = [{ asserted = false, hold_ms = 5 }], on = ["dcs 11", "delay 120 ms"] }` + mode,
			[]string{"rate on each lane 891 Mbit/s", "Reset released for 5 ms", "On sequence dcs 11 delay 120 ms"},
			[]string{`"lanes":4`, `"lane_rate_bps":891000000`, `"on":["dcs 11","delay 120 ms"]`, `"pixel_format":"rgb888"`},
		},
	} {
		path := testkit.Write(t, t.TempDir(), "p.toml", "format = 1\n"+c.spec)
		r := Of([]*load.Panel{testkit.Must(load.Spec(path, all.Validator()))})
		expect(t, strings.Join(strings.Fields(r.Text()), " "), c.text)
		expect(t, string(testkit.Must(json.Marshal(r))), c.json)
	}
}

func expect(t *testing.T, got string, wants []string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("there is no %q in %.1500s", want, got)
		}
	}
}
