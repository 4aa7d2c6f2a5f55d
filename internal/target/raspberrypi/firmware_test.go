package raspberrypi_test

import (
	"strings"
	"testing"
)

func TestFirmwareTimings(t *testing.T) {
	const signals = "hsync_polarity = \"negative\"\nvsync_polarity = \"positive\"\nsample_edge = \"rising\""
	for link, want := range map[string][]string{
		dpi("bgr666"):   {"\ndpi_output_format=0x225\ndpi_group=2\ndpi_mode=87\ndpi_timings=800 1 40 48 88 480 0 ", "\n#hdmi_timings=800 0 "},
		`type = "lvds"`: {"\nhdmi_group=2\nhdmi_mode=87\nhdmi_timings=800 0 40 48 88 480 1 ", " 6\n"},
	} {
		text := render(t, signals, link).Files["lcd-timings.txt"]
		for _, lines := range want {
			if !strings.Contains(text, lines) {
				t.Errorf("%s lacks %q:\n%s", link, lines, text)
			}
		}
	}
}
