package coreboot_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	reader "github.com/panelgen/panelgen/internal/source/coreboot"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/target/coreboot"
	"github.com/panelgen/panelgen/internal/target/targettest"
)

const start = `format = 1
[panel]
vendor = "acme"
model = "AB-101"
[interface]
type = "dsi"
[[mode]]
clock_mhz = 70.27
h = { active = 800, front_porch = 40, sync = 8, back_porch = 41, polarity = "negative" }
v = { active = 1280, front_porch = 20, sync = 4, back_porch = 15, polarity = "positive" }
[dsi]
pixel_format = "rgb888"
`

const compressed = "[dsi.dsc]\nversion = \"1.1\"\nslice_width = 400\nslice_height = 20\nbits_per_component = 8\nbits_per_pixel = 8\n"

// joinedWaits adds up the waits that follow each other.
func joinedWaits(sequence []panel.Command) (joined []panel.Command) {
	for _, c := range sequence {
		if last := len(joined) - 1; last >= 0 && c.Kind == panel.Wait && joined[last].Kind == panel.Wait {
			joined[last].Delay += c.Delay
		} else {
			joined = append(joined, c)
		}
	}
	return joined
}

func randomSequence(random *rand.Rand) string {
	var lines []string
	for range 1 + random.IntN(20) {
		data := make([]byte, 1+random.IntN(255)>>random.IntN(8))
		for i := range data {
			data[i] = byte(random.IntN(256))
		}
		choices := []string{fmt.Sprintf("dcs % x", data), fmt.Sprintf("generic % x", data), fmt.Sprintf("delay %d ms", 1+random.IntN(800))}
		lines = append(lines, fmt.Sprintf("%q", choices[random.IntN(len(choices))]))
	}
	return "[" + strings.Join(lines, ", ") + "]"
}

func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 40 {
		text := start + "on = " + randomSequence(random) + "\noff = [\"dcs 28\", \"delay 300 ms\", \"dcs 10\"]\n"
		if i%4 == 0 {
			text += compressed
		}
		want := spec.Parse("p.toml", []byte(text)).Panel
		file := targettest.Render(t, coreboot.Target, text).Files["panel-ACME_AB_101.c"]
		reading := reader.Read(&source.Input{Path: "p.c", Text: file})
		if len(reading.Results) != 1 || reading.Findings != nil || reading.Results[0].Unread() != nil {
			t.Fatalf("%v\n%s", reading.Findings, file)
		}
		describe := func(p *panel.Panel) string {
			return fmt.Sprintf("%s %#v %v %v %v", p.Title(), p.Modes[0].Mode, p.DSI.DSC, joinedWaits(p.Control.On), joinedWaits(p.Control.Off))
		}
		if got := describe(reading.Results[0].Panel); got != describe(want) {
			t.Fatalf("got  %s\nwant %s", got, describe(want))
		}
	}
}

func TestLines(t *testing.T) {
	files := targettest.Render(t, coreboot.Target, start+`on = ["delay 600 ms", "delay 1500 us"]`).Files
	for name, want := range map[string]string{
		"panel-ACME_AB_101.c":           "PANEL_DELAY(255),\n\t\tPANEL_DELAY(255),\n\t\tPANEL_DELAY(90),\n\t\tPANEL_DELAY(2),\n\t\tPANEL_END,",
		"panel-ACME_AB_101.Kconfig":     "config MIPI_PANEL_ACME_AB_101\n\tbool\n",
		"panel-ACME_AB_101.Makefile.mk": "panel-params-$(CONFIG_MIPI_PANEL_ACME_AB_101) += panel-ACME_AB_101\n",
	} {
		if !strings.Contains(files[name], want) {
			t.Errorf("%s lacks %q:\n%s", name, want, files[name])
		}
	}
}

func TestRefusals(t *testing.T) {
	write := func(size int) string { return `["dcs` + strings.Repeat(" b0", size) + `"]` }
	for lines, want := range map[string]string{
		"on = " + write(255):     "",
		"on = " + write(256):     "coreboot-cannot-hold",
		"off = " + write(13):     "",
		"off = " + write(14):     "coreboot-cannot-hold",
		`on = ["peripheral-on"]`: "coreboot-cannot-hold",
	} {
		if got := rulesOf(start + lines); got != want {
			t.Errorf("%.40s: got %q, want %q", lines, got, want)
		}
	}
	if got := rulesOf("format = 1\n[[mode]]\nvic = 4\n"); got != "coreboot-left-out" {
		t.Errorf("a panel without DSI gets %q", got)
	}
}

func rulesOf(text string) string {
	p := spec.Parse("p.toml", []byte(text)).Panel
	var names []string
	for _, fault := range all.Validator(coreboot.Target).Check(p, p.Encode()) {
		names = append(names, fault.Rule.Name)
	}
	return strings.Join(slices.DeleteFunc(names, func(name string) bool { return !strings.HasPrefix(name, "coreboot") }), " ")
}
