package raspberrypi_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target/raspberrypi"
	"github.com/panelgen/panelgen/internal/target/targettest"
)

const config = "lcd-config.txt"

func render(t *testing.T, lines ...string) *targettest.Result {
	t.Helper()
	return targettest.Render(t, raspberrypi.Target, targettest.Spec(lines...))
}

func dpi(mapping string) string { return "type = \"dpi\"\ndata_mapping = \"" + mapping + "\"" }

func dsi(lanes, format string) string {
	return "type = \"dsi\"\nlanes = " + lanes + "\n[dsi]\npixel_format = \"" + format + "\""
}

func TestGoldens(t *testing.T) {
	render(t, dpi("rgb666-padded"), `hsync_polarity = "negative"`, `vsync_polarity = "positive"`, `de_polarity = "positive"`, `sample_edge = "rising"`,
		"[board]", "rotation_deg = 270").Golden(config, "dpi-config.txt")
	render(t, dsi("2", "rgb888"), `mode = "video-burst"`).Golden(config, "dsi-config.txt")
}

func TestFormats(t *testing.T) {
	for lines, want := range map[string]string{
		dpi("rgb565"): "rgb565", dpi("rgb565-padded"): "rgb565-padhi", dpi("rgb666"): "bus-format=0x1009", dpi("rgb666-padded"): "rgb666-padhi",
		dpi("bgr666"): "bgr666", dpi("bgr666-padded"): "bgr666-padhi", dpi("rgb888"): "rgb888", dpi("bgr888"): "bgr888",

		dsi("1", "rgb565"):        "one-lane,rgb565",
		dsi("2", "rgb666"):        "two-lane,rgb666",
		dsi("3", "rgb666-packed"): "three-lane,rgb666p",
		dsi("4", "rgb888"):        "four-lane,rgb888",
	} {
		if text := render(t, lines).File(config); !strings.Contains(text, "\ndtparam="+want+"\n") {
			t.Errorf("want dtparam=%s for\n%s\nin\n%s", want, lines, text)
		}
	}
}

func TestPolarities(t *testing.T) {
	const high = "hsync_polarity = \"positive\"\nvsync_polarity = \"positive\"\nde_polarity = \"positive\"\n"
	render(t, dpi("rgb888"), high, `sample_edge = "falling"`).Expect(config, "!-invert", "!Derived", "HSYNC is active high")
	render(t, dpi("rgb888"), strings.ReplaceAll(high, "positive", "negative"), `sample_edge = "rising"`).
		Expect(config, "dtparam=hsync-invert,vsync-invert,de-invert,pixclk-invert", "!defaults")
	render(t, dpi("rgb888")).Expect(config, "dtparam=hsync-invert,vsync-invert", "!de-invert", "!pixclk-invert",
		"not stated in the spec: negative horizontal sync polarity, negative vertical sync polarity, positive DE polarity, sampling on the falling edge.")
}

func TestAnUnstatedSizeIsNotTheOverlays(t *testing.T) {
	r := targettest.Render(t, raspberrypi.Target, "format = 1\n"+targettest.Mode+"[interface]\n"+dpi("rgb888"))
	r.Expect(config, "dtparam=width-mm=0,height-mm=0", "size is unstated")
}

func TestWhatTheOverlaysCannotDrive(t *testing.T) {
	for lines, want := range map[string]string{
		"": "interface.type", `type = "dpi"`: "data_mapping", `type = "lvds"`: "bridge", dpi("rgb888-serial"): "cannot send", dpi("rgb101010"): "cannot send",
		dsi("2", "rgb888") + "\non = [\"dcs 11\", \"delay 120 ms\", \"dcs 29\"]": "needs a driver",
		dsi("2", "rgb888") + "\nmode = \"command\"":                              "command mode",
		dsi("2", "rgb888") + "\nmode = \"command-burst\"":                        "command mode",
	} {
		r := render(t, lines)
		r.ExpectOmitted(config, want)
		if got := targettest.Finding(r.Panel, "raspberry-pi-left-out"); !strings.Contains(got, want) {
			t.Errorf("want a note on %q, got %q", want, got)
		}
	}
}

func TestImportBack(t *testing.T) {
	links := []string{dsi("1", "rgb565"), dsi("2", "rgb666"), dsi("3", "rgb666-packed"), dsi("4", "rgb888")}
	for i, mapping := range []string{"rgb565", "rgb565-padded", "rgb666", "rgb666-padded", "bgr666", "bgr666-padded", "rgb888", "bgr888"} {
		links = append(links, dpi(mapping)+"\n"+targettest.Signals(2*i+i%2)+"\n[board]\nrotation_deg = 90")
	}
	for _, link := range links {
		r := render(t, link)
		back := r.ImportBack(config)
		describe := func(p *panel.Panel) string {
			return fmt.Sprint(p.Interface.Type, p.WireMapping(), p.Interface.Lanes, p.DSI.Format, p.SizeMM(), p.Board.Rotation)
		}
		if got, want := describe(back), describe(r.Panel.Panel); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWhatAnOverlayDropsIsNamed(t *testing.T) {
	plain := dsi("2", "rgb888")
	parallel := dpi("rgb888")
	for _, c := range []struct{ without, with, note string }{
		{plain + "\nmode = \"video-sync-event\"", plain + "\nmode = \"video-sync-pulse\"", "no parameter for video-sync-pulse"},
		{plain, plain + "\nflags = [\"no-eot-packet\"]", "no parameters for the flags"},
		{plain, plain + "\noff = [\"dcs 28\"]", "turn the panel off are not sent"},
		{plain, "vsync_polarity = \"negative\"\n" + plain, "no parameters for polarities"},
		{plain, plain + "\n[board]\nrotation_deg = 90", "no parameter for the rotation"},
		{plain, plain + "\nsupplies = [\"vio\", \"vdd\"]", "must stay on: vio and vdd"},
		{plain, plain + "\nmax_brightness = 255", "does not dim"},
		{plain, plain + "\nhost_first = true", "dsi.host_first"},
		{dpi("rgb666"), parallel, "GPIO 0 to 27"},
		{parallel, parallel + "\n[board]\nbacklight = \"light\"", "are not here"},
		{parallel, parallel + "\n[board]\npinctrl = [\"pins\"]", "are not here"},
	} {
		render(t, c.with).Expect(config, c.note)
		render(t, c.without).Expect(config, "!"+c.note)
	}
	render(t, plain, "[board]", "dsi_channel = 1").ExpectOmitted(config, "only channel 0")
}
