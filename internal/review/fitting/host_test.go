package fitting

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/spec"
)

const onController = `format = 1
host.controller = %q
interface = { type = "dsi", lanes = %d }
dsi = { pixel_format = "rgb888", mode = %q, max_lane_rate_mbps = %d }
[[mode]]
refresh_hz = 60
h = { active = %d, front_porch = %d, sync = %d, back_porch = %d }
v = { active = 1280, front_porch = 10, sync = 4, back_porch = 10 }`

func TestFittedModesSuitTheirController(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	modes := []string{"video-burst", "video-sync-event", "video-sync-pulse"}
	for _, id := range controller.All() {
		if controller.Sources(&id.Facts().Receiver) != nil {
			continue // a bridge that receives video drives no DSI panel
		}
		for range 20 {
			text := fmt.Sprintf(onController, id.Facts().Name, 1+random.IntN(2), modes[random.IntN(len(modes))],
				300+random.IntN(2000), 400+random.IntN(1000), 1+random.IntN(30), 1+random.IntN(4), 1+random.IntN(30))
			p := spec.Parse("p.toml", []byte(text)).Panel
			m, _, err := Fit(p, 0, 0)
			if err != nil {
				t.Fatalf("%v\n%s", err, text)
			}
			for _, f := range Check(new(rules.Validator), p, []panel.Mode{m}, nil, diag.Position{}) {
				// A fast mode on few lanes may have to become very slow.
				if f.Rule != "implausible-mode" {
					t.Errorf("%s\n%s", f.Message, text)
				}
			}
		}
	}
}

func TestFittedClocksSuitTheirBridge(t *testing.T) {
	for text, want := range map[string]string{
		"host.controller = \"ptn3460\"\n[[mode]]\nvic = 16":            "112 MHz",
		"host.controller = \"tfp401\"\n[[mode]]\ncvt = \"480x272@60\"": "25 MHz",
	} {
		m, _, err := Fit(spec.Parse("p.toml", []byte("format = 1\n"+text)).Panel, 0, 0)
		if err != nil || m.Clock.String() != want {
			t.Errorf("%s\ngives %s, %v", text, m.Clock, err)
		}
	}
}

func TestARaspberryPiGetsAClockThatItLeavesAlone(t *testing.T) {
	const pll = 3000 * unit.MHz
	p := spec.Parse("p.toml", fmt.Appendf(nil, onController, "raspberry-pi", 2, "video-burst", 1000, 720, 40, 4, 40)).Panel
	p.Host.PLLReference = pll
	m, _, err := Fit(p, 0, 0)
	// 60 Hz needs 62.9 MHz, and each of two lanes carries 12 bits of a pixel.
	if want := pll / 4 / 12; err != nil || m.Clock != want {
		t.Errorf("got %s, %v; want %s", m.Clock, err, want)
	}
}
