package driver_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/generator"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

const dsiSpec = `format = 1
panel = { vendor = "acme", model = "AB12", active_area_mm = [62, 110] }
interface = { type = "dsi", lanes = 2 }
mode = [{ modeline = "64.8 720 768 776 816 1280 1304 1308 1324" }]
[power]
supply_to_video_ms = { min = 10 }
supply_off_ms = { min = 100 }
[dsi]
pixel_format = "rgb888"
mode = "video-burst"
flags = ["low-power-commands", "no-eot-packet"]
supplies = ["vddio", "avdd"]
reset = [{ asserted = true, hold_ms = 2 }, { asserted = false, hold_ms = 20 }]
on = ["generic b0 04 01", "dcs 11", "delay 120 ms", "video-on", "dcs 29"]
off = ["dcs 28", "delay 20 ms", "video-off", "dcs 10"]
`

// generate returns the spec's panel, and what import makes of one of its files.
func generate(t *testing.T, text, file string, options generator.Options) (want *panel.Panel, got source.Result) {
	t.Helper()
	set := testkit.Must(generator.Load([]string{testkit.Write(t, t.TempDir(), "ab12.toml", text)}, options))
	files, _, err := set.Render()
	i := slices.IndexFunc(files, func(f generator.File) bool { return f.Path == file })
	if i < 0 {
		t.Fatalf("%s is not generated: %v, %v", file, err, set.Findings())
	}
	r := ctable.Read(&source.Input{Text: string(files[i].Data)})
	if r.Findings != nil || losses(r.Results[0]) != nil {
		t.Errorf("%s gives %v, and loses %q", file, r.Findings, losses(r.Results[0]))
	}
	return spec.Parse("ab12.toml", []byte(text)).Panel, r.Results[0]
}

func start(p *panel.Panel) string {
	return fmt.Sprintln(p.DeviceCompatible(), p.Modes[0].Modeline(), p.Interface.Lanes, p.DSI.Format, p.DSI.ModeFlags(),
		p.Control.Supplies, p.Control.Reset, p.Control.On, p.Power.Delays())
}

func TestGeneratedLinuxDriversImportBack(t *testing.T) {
	for _, version := range []string{"5.10", "5.15", "6.1", "6.6", "6.12", "6.18", "7.1", "7.3"} {
		for _, keys := range []string{"", "host_first = false\nmax_brightness = 1023\n"} {
			want, got := generate(t, dsiSpec+keys, "linux/panel-ab12.c", generator.Options{LinuxVersion: version})
			// Before Linux 6.3 a driver cannot ask that the host starts first.
			canAsk := !strings.HasPrefix(version, "5.") && version != "6.1"
			wanted := fmt.Sprintln(start(want), want.Control.Off, want.DSI.MaxBrightness, want.DSI.HostStartsFirst() && canAsk)
			imported := fmt.Sprintln(start(got.Panel), got.Control.Off, got.DSI.MaxBrightness, got.DSI.HostStartsFirst())
			if imported != wanted {
				t.Errorf("Linux %s gives\n%swant\n%s", version, imported, wanted)
			}
		}
	}
}

func TestAGeneratedUBootDriverImportsBack(t *testing.T) {
	want, got := generate(t, dsiSpec, "u-boot/ab12.c", generator.Options{})
	// U-Boot stops a panel in one step.
	wanted := fmt.Sprintln(start(want), slices.DeleteFunc(want.Control.Off, panel.Command.MarksVideo))
	if imported := fmt.Sprintln(start(got.Panel), got.Control.Off); imported != wanted {
		t.Errorf("got\n%swant\n%s", imported, wanted)
	}
}
