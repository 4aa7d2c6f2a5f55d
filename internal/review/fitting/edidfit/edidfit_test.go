package edidfit_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/review/fitting/edidfit"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/edit"
)

const monitor = `format = 1
[[mode]]
vic = 16 # the screen's own

[edid]
version = "1.3"
features = ["preferred-timing", "continuous"]
# As the firmware likes them.
established_timings = ["640x480@60", "1280x1024@75"]
standard_timings = ["1920x1080@60", "1280x720@60"]

[[edid.descriptor]]
type = "range-limits"
refresh_hz = [24, 76]
line_rate_khz = [15, 81]
max_clock_mhz = 170
default_gtf = true

[[edid.extension]]
type = "cta"

[[edid.extension.block]]
type = "video"
vics = [16, 31, 5, 4] # by preference

[[edid.extension.block]]
type = "hdmi"
physical_address = "1.0.0.0"
deep_color = ["30", "36"]
max_tmds_mhz = 225

[[edid.extension.block]]
type = "ycbcr420-map"
positions = [1, 4]
`

func hostFaults(text string) (messages []string) {
	p := spec.Parse("p.toml", []byte(text)).Panel
	for _, fault := range new(rules.Validator).Check(p, p.Encode()) {
		if rules.IsAboutHost(fault.Rule.Name) {
			messages = append(messages, fault.Rule.Name+": "+fault.Message)
		}
	}
	return messages
}

func TestHosts(t *testing.T) {
	for _, c := range []struct{ host, reported, preferred, lines string }{
		{
			"clock_mhz = { max = 74.25 }", "mode-outside-host-limits: the EDID offers 1920x1080 at 50.00 Hz (VIC 31)", "1280x720 at 60.00 Hz",
			`vics = [5, 4]; positions = [2]; max_tmds_mhz = 75; max_clock_mhz = 80; features = ["preferred-timing"]; # was: deep_color`,
		},
		{"clock_mhz = { max = 200 }", "edid-beyond-host: the EDID offers deep colour from 36", "1920x1080 at 60.00 Hz", `deep_color = ["30"]`},
		{`controller = "tc358743-2lane"`, "1991 Mbit/s", "1920x1080 at 50.00 Hz", "vics = [31, 4]"},
		{"controller = \"tc358743-2lane\"\ncapture_format = \"rgb888\"", "24 bits a pixel", "1280x720 at 60.00 Hz", "vics = [4]"},
		{`controller = "tc358743-4lane"`, "interlaced", "1920x1080 at 60.00 Hz", "vics = [16, 31, 4]"},
		{`controller = "tfp401"`, "DVI only", "1920x1080 at 60.00 Hz", `# was: type = "hdmi"; max_clock_mhz = 160`},
		{`controller = "ptn3460"`, "at most 112 MHz", "1280x720 at 60.00 Hz", "# was: [[edid.extension]]"},
		{"controller = \"ptn3460\"\nlinks = 2", "holds 128", "1920x1080 at 60.00 Hz", "extension = []"},
		{"edid_bytes = 128", "has 256 bytes", "1920x1080 at 60.00 Hz", "h = { active = 1920, front_porch = 528"},
	} {
		text := monitor + "\n[host]\n" + c.host + "\n"
		if faults := strings.Join(hostFaults(text), "\n"); !strings.Contains(faults, c.reported) {
			t.Errorf("%s: want %q in\n%s", c.host, c.reported, faults)
		}
		result, err := edidfit.Fit(spec.Parse("p.toml", []byte(text)).Panel)
		if err != nil {
			t.Fatal(err)
		}
		fitted, err := edit.Rewriter{Path: "p.toml"}.Rewrite(edit.Text(text), result.Panel)
		faults := hostFaults(string(fitted))
		preferred := result.Panel.Modes[0].String()
		if err != nil || faults != nil || preferred != c.preferred {
			t.Errorf("%s: %v, %q, and %s is preferred", c.host, err, faults, preferred)
		}
		for _, line := range append(strings.Split(c.lines, "; "), "# the screen's own", "# As the firmware", "# by preference") {
			if !strings.Contains(string(fitted), line) {
				t.Errorf("%s: want %q in\n%s", c.host, line, fitted)
			}
		}
	}
}

func TestNoHostNoLimits(t *testing.T) {
	if faults := hostFaults(monitor); faults != nil {
		t.Error(faults)
	}
}

func fitOf(t *testing.T, text string) edidfit.Result {
	t.Helper()
	result, err := edidfit.Fit(spec.Parse("p.toml", []byte(text)).Panel)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestPreferredModeOutranksMakersBytes(t *testing.T) {
	result := fitOf(t, `format = 1
host = { edid_bytes = 128 }
mode = [{ vic = 16 }]
[edid]
features = []
descriptor = [
  { type = "manufacturer", tag = 1, raw = "01 02" },
  { type = "manufacturer", tag = 2 },
  { type = "name", text = "Ours" },
  { type = "serial", text = "7" },
]
extension = [{ type = "displayid", version = "1.2", block = [{ type = "timing-1", timings = [{ mode = 1, aspect = "16:9" }] }] }]
`)
	const (
		clockAt     = 54
		secondTagAt = 75
	)
	data := result.Panel.Encode().Bytes
	if len(data) != 128 || data[clockAt] == 0 || data[secondTagAt] != 1 {
		t.Errorf("want the mode first, and then the maker's bytes, in % x after %q", data, result.Changes)
	}
	if result.Panel.EDID.Features&edid.PreferredTiming == 0 {
		t.Error("the mode is not marked as preferred")
	}
}

func TestLastPlaceGoesByTheScreensShape(t *testing.T) {
	// 720x576 has the shape of the new preferred mode, but not of this wide screen.
	result := fitOf(t, `format = 1
host = { edid_bytes = 128, clock_mhz = { max = 110 } }
mode = [{ vic = 90 }]
[edid]
standard_timings = ["1280x1024@60"]
descriptor = [{ type = "name", text = "Ours" }, { type = "serial", text = "7" }]
extension = [{ type = "cta", block = [{ type = "video", vics = [17, 19] }] }]
`)
	if modes := result.Panel.Modes; len(modes) != 2 || modes[1].String() != "1280x720 at 50.00 Hz" {
		t.Errorf("the modes are %v after %q", modes, result.Changes)
	}
}
