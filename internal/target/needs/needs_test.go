package needs_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/target/needs"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

func needed(t *testing.T, text string, targets []target.Target) (keys []string) {
	t.Helper()
	s := spec.Parse("lcd.toml", []byte("format = 1\n"+text))
	if s.Unfinished() == nil {
		t.Fatal(s.Findings)
	}
	settings := &target.Settings{SPDX: "MIT", GoPackage: "panels", Templates: testkit.Must(target.LoadTemplates(""))}
	for _, need := range needs.Of(s.Unfinished(), targets, settings) {
		keys = append(keys, need.Key)
	}
	return keys
}

const (
	mode  = "[[mode]]\nmodeline = \"33 800 840 888 976 480 493 496 528\"\n"
	named = "panel = { vendor = \"acme\", model = \"x1\", active_area_mm = [154, 86] }\n"
)

func TestOf(t *testing.T) {
	const dpi = named + "interface = { type = \"dpi\", data_mapping = \"rgb888\" }\n"
	const identity = "panel.vendor panel.model panel.active_area_mm"
	for _, c := range []struct{ text, want string }{
		{dpi + mode, ""},
		{mode, identity + " interface.type"},
		{"interface.type = 'edp'\n" + mode, ""},
		{named + "interface.type = 'lvds'\n" + mode, "interface.data_mapping"},
		{"panel.bits_per_color = 6\ninterface.type = 'lvds'\n" + mode, identity},
		{named + "interface.type = 'dbi'\n", "spi.on timing.h_active timing.v_active"},
		{named + "interface.type = 'dsi'\n" + mode, "interface.lanes dsi.pixel_format dsi.mode"},
		{dpi + "[timing]\nh_active = 8\nh_total = 20\nv_active = 4\nv_total = 9\n", "timing.clock_mhz"},
		{
			dpi + "[timing]\nh_active = 800\nh_total = 976\nv_sync = 3\n",
			"timing.clock_mhz timing.v_active timing.v_front_porch timing.v_back_porch",
		},
	} {
		if got := strings.Join(needed(t, c.text, all.Defaults()), " "); got != c.want {
			t.Errorf("%s\ngot %q, want %q", c.text, got, c.want)
		}
	}
}

// TestEachKeyThatATargetAsksFor holds the list of candidates against the targets' own messages.
func TestEachKeyThatATargetAsksFor(t *testing.T) {
	key := regexp.MustCompile(`\b(?:panel|interface|dsi|spi)\.[a-z_]{2,}\b`)
	asked := 0
	for _, chosen := range slices.DeleteFunc(all.Defaults(), func(t target.Target) bool { return t.NeedsEDID }) {
		for _, bus := range panel.Buses() {
			text := "interface.type = \"" + bus.Traits().Key + "\"\n" + mode
			if bus.Traits().Untimed {
				text = strings.Replace(text, mode, "[timing]\nh_active = 240\nv_active = 280\n", 1)
			}
			keys := needed(t, text, []target.Target{chosen})
			for file, reason := range targettest.Render(t, chosen, "format = 1\n"+text).Omitted {
				for _, name := range key.FindAllString(reason, -1) {
					asked++
					// Of two keys that would each do, one is enough.
					if !slices.Contains(keys, name) && name != "panel.bits_per_color" {
						t.Errorf("%s asks for %s, but the needs are %v", file, name, keys)
					}
				}
			}
		}
	}
	if asked == 0 {
		t.Error("no target asks for anything")
	}
}
