package spec

import (
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestASequenceIsWrittenACommandALine(t *testing.T) {
	p := Parse("p.toml", []byte(testkit.Replace(t, minimal, "lvds", "dsi")+`[dsi]
on = ["dcs 11", "dcs 29"]`)).Panel
	got := string(Write(p, Comments{}))
	if !strings.Contains(got, "on = [\n  \"dcs 11\",") || strings.Contains(got, `11", "dcs`) {
		t.Errorf("got\n%s", got)
	}
}

func TestAUsersKeysStayKeys(t *testing.T) {
	for _, key := range []string{"", "vdd.io", "&vcc", "two\nlines", "a\ttab", `"`, "电源"} {
		p := Parse("p.toml", []byte(minimal)).Panel
		p.Allow = map[string]string{key: "A reason."}
		p.Board.Supplies = map[string]panel.Label{key: "vcc"}
		if strings.Contains(Line(p), "\n") {
			t.Errorf("%q breaks the record's line", key)
		}
		for _, again := range []*panel.Panel{Parse("p.toml", Write(p, Comments{})).Panel, ParseLine("p.toml", Line(p))} {
			if again == nil || again.Allow[key] == "" || again.Board.Supplies[key] != "vcc" {
				t.Errorf("%q does not come back from\n%s", key, Write(p, Comments{}))
			}
		}
	}
}

func TestALongListIsWrapped(t *testing.T) {
	p := Parse("p.toml", []byte(minimal)).Panel
	p.Connector.Pins = slices.Repeat([]string{"GND"}, 40)
	_, pins, _ := strings.Cut(string(Write(p, Comments{})), "pins = [\n")
	if first, _, _ := strings.Cut(pins, "\n"); len(first) > lineWidth || len(first) < lineWidth-len(` "GND",`) {
		t.Errorf("got\n%s", pins)
	}
}

func TestRemarksEndTheLinesOfTheirKeys(t *testing.T) {
	remarks := map[string]string{
		"mode.0.clock_mhz": "page 4", "mode.0.h.active": "page 5", "mode.0.h.sync": "page 6", "mode.0.h.back_porch": "page 6",
	}
	got := string(Write(Parse("p.toml", []byte(minimal)).Panel, Comments{Remarks: remarks}))
	for _, want := range []string{"clock_mhz = 71.1  # page 4\n", "\"negative\" }  # page 5; page 6\n", "back_porch = 14 }\n"} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in\n%s", want, got)
		}
	}
}
