package display_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/rules/conformance"
	"github.com/panelgen/panelgen/internal/spec/display"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

func request(link display.Link, modes string) display.Request {
	r := display.Request{Link: link}
	for _, m := range strings.Fields(modes) {
		r.Modes = append(r.Modes, testkit.Must(display.ParseMode(m)))
	}
	return r
}

const sizeAndRate = `: +(\d+)x(\d+) +([\d.]+) Hz`

var (
	listedMode      = regexp.MustCompile(`(?m)^ +(?:DTD|VIC)[^:\n]*` + sizeAndRate)
	firstDetailed   = regexp.MustCompile(`DTD +1` + sizeAndRate)
	markedPreferred = regexp.MustCompile(`DTD` + sizeAndRate + `.*preferred`)
)

// isMode reports whether a match of sizeAndRate is the wanted mode.
func isMode(match []string, want timing.Request) bool {
	hz, _ := strconv.ParseFloat(match[3], 64)
	sameSize := match[1] == strconv.Itoa(want.Width) && match[2] == strconv.Itoa(want.Height)
	return sameSize && math.Abs(hz/want.Refresh.Float()-1) < 0.0025
}

// sound holds a display's spec against the validator and edid-decode, and returns what the latter reads.
func sound(t *testing.T, dir string, r display.Request, text []byte) string {
	t.Helper()
	validator := all.Validator(all.Defaults()...)
	validator.Concerns = append(validator.Concerns, conformance.Concern)
	p := testkit.Must(load.Spec(testkit.Write(t, dir, "d.toml", string(text)), validator))
	statesSize := strings.Contains(string(text), fmt.Sprintf("has %d bytes", len(p.Bytes)))
	if diag.Reaches(p.Findings, diag.Warning) || !statesSize {
		t.Fatalf("%+v gives %d bytes, %v\n%s", r, len(p.Bytes), p.Findings, text)
	}
	binary := testkit.Write(t, dir, "d.bin", string(p.Bytes))
	out, err := testkit.Try("", "edid-decode", "--check", "--skip-hex-dump", binary)
	if err != nil || !strings.Contains(out, "conformity: PASS") {
		_, findings, _ := strings.Cut(out, "edid-decode SHA")
		t.Fatalf("%+v\n%s\n%s", r, text, findings)
	}
	for _, want := range r.Modes {
		listed := func(m []string) bool { return isMode(m, want) }
		if !slices.ContainsFunc(listedMode.FindAllStringSubmatch(out, -1), listed) {
			t.Fatalf("%s is not listed\n%s", want, out)
		}
	}
	// Linux starts with the largest and fastest of the modes that are marked as preferred.
	first := firstDetailed.FindStringSubmatch(out)
	if marked := markedPreferred.FindStringSubmatch(out); marked != nil {
		first = marked
	}
	if !isMode(first, r.Modes[0]) {
		t.Fatalf("%s is not preferred\n%s", r.Modes[0], out)
	}
	return out
}

func TestAnyDisplayConformsOrIsRefused(t *testing.T) {
	testkit.Need(t, "edid-decode")
	random := rand.New(rand.NewPCG(1, 2))
	dir := t.TempDir()
	between := func(least, most int) int { return least + random.IntN(most-least+1) }
	sizes := [][2]int{
		{640, 480}, {720, 576}, {800, 600}, {1280, 720}, {1366, 768}, {1080, 1920}, {1920, 1080}, {1920, 1200}, {2560, 1080},
		{2560, 1440}, {3440, 1440}, {3840, 2160}, {4096, 2160}, {5120, 1440}, {5120, 2160}, {5120, 2880}, {7680, 4320},
	}
	rates := []unit.Millihertz{
		23_976, 24_000, 25_000, 30_000, 48_000, 50_000, 59_940, 60_000, 75_000, 100_000, 120_000, 144_000, 240_000, 360_000,
	}
	pastALimit := regexp.MustCompile(
		`^mode \S+: its (clock|line rate) of .*Hz is (above|below) the .*; (raise|lower) the rate`)
	const rounds = 600
	refused := 0
	for range rounds {
		r := display.Request{Link: display.Link(between(1, 2)), Audio: between(0, 1) == 1, HDR: between(0, 1) == 1}
		for range 1 + between(0, 2)*between(0, 4) {
			size, rate := sizes[random.IntN(len(sizes))], rates[random.IntN(len(rates))]
			if between(0, 3) == 0 {
				size = [2]int{between(640, 7680), between(480, 4320)}
				rate = unit.Millihertz(between(24, 360)) * unit.Hz
			}
			r.Modes = append(r.Modes, timing.Request{Width: size[0], Height: size[1], Refresh: rate})
		}
		if between(0, 2) == 0 {
			least := between(24, 80)
			r.VRR = &display.Rates{MinHz: least, MaxHz: between(least+1, 360)}
		}
		made, err := display.New(r)
		if err == nil {
			sound(t, dir, r, made.Text)
			continue
		}
		refused++
		if !pastALimit.MatchString(err.Error()) {
			t.Fatalf("%+v: %v", r, err)
		}
	}
	t.Logf("%d of %d are refused", refused, rounds)
	if refused > rounds/3 {
		t.Error("want a third at most")
	}
}

func TestDisplaysSayWhatTheyNeed(t *testing.T) {
	testkit.Need(t, "edid-decode")
	for _, c := range []struct {
		link        display.Link
		modes       string
		audio, hdr  bool
		vrr         *display.Rates
		has, hasNot string // patterns in the output of edid-decode
	}{
		{link: display.HDMI, modes: "1920x1080",
			has: `Revision: 1\.3.*DTD 1: +1920x1080 +60\.0.*blocks: 1.*VIC +4:.*VIC +1:.*TMDS clock: 165`, hasNot: "Forum|Audio|HDR"},
		{link: display.HDMI, modes: "1920x1080@30", has: `VIC +34:.*VIC +4:`, hasNot: `VIC +16:`},
		{link: display.HDMI, modes: "1920x1080@59.94", has: `DTD 1: +1920x1080 +59\.9.*VIC +16:`, hasNot: "DisplayID"},
		{link: display.HDMI, modes: "3840x2160@30", audio: true,
			has: `Basic audio.*Linear PCM.*FL/FR.*TMDS clock: 300.*HDMI VIC 1:`, hasNot: "Forum"},
		{link: display.HDMI, modes: "3840x2160@30", hdr: true, has: `DC_30bit.*Character Rate: 600.*BT2020RGB.*ST2084`,
			hasNot: "Fixed Rate"},
		{link: display.HDMI, modes: "3840x2160@60", hdr: true,
			has: `blocks: 1.*YCbCr 4:2:2.*Character Rate: ` +
				`600.*SCDC Present.*10-bits/component Deep Color 4:2:0.*Map Data Block:\s+VIC +97`,
			hasNot: "Fixed Rate"},
		{link: display.HDMI, modes: "3840x2160@120",
			has: `DTD 1: +3840x2160 +60\.0.*VIC 118.*6, ` +
				`8 and 10 Gbps on 4.*4:2:0 Capability Map Data Block:\s+VIC 118.*Preference Data Block:\s+VIC ` +
				`118.*3840x2160 +120\.[^\n]*preferred`,
			hasNot: "DSC"},
		{link: display.HDMI, modes: "3840x2160@60 3840x2160@120", has: `DTD 1: +3840x2160 +60\.0.*blocks: 1.*VIC 118`,
			hasNot: "Preference"},
		{link: display.HDMI, modes: "3840x2160@50", has: `3840x2160 +50\.000[^\n]*594\.0[^\n]*preferred`, hasNot: "4:2:0"},
		{link: display.HDMI, modes: "1280x720@24", has: `60 cm x 34 cm.*1280x720 +24\.000[^\n]*59\.4[^\n]*preferred`, hasNot: "Forum"},
		{link: display.HDMI, modes: "1280x800@90", vrr: &display.Rates{MinHz: 45, MaxHz: 90},
			has: `DTD 1: +1280x800 +(90\.00|89\.99).*VRRmin: 45`, hasNot: "VRRmax: [1-9]"},
		{link: display.HDMI, modes: "1280x800@60 2560x1440@60", has: `DTD 1: [^\n]* 71\.000000 MHz.*DTD 2: [^\n]* 241\.5`,
			hasNot: "Forum"},
		{link: display.HDMI, modes: "3840x2160@100", hdr: true, has: `6, 8, 10 and 12 Gbps on 4`, hasNot: "DSC"},
		{link: display.HDMI, modes: "7680x4320@60", has: `VIC 199.*DSC 1\.2.*7680x4320 +60\.[^\n]*preferred`, hasNot: "Audio"},
		{link: display.HDMI, modes: "2560x1440@165", has: `Block Map.*Fixed Rate.*2560x1440 +16[45]\.[^\n]*preferred`,
			hasNot: "4:2:0 Cap"},
		{link: display.HDMI, modes: "2560x1440@144",
			has: `DTD 1: +2560x1440 +144\.0[^\n]*586\.59.*Vfront +63 Vsync +8 Vback +32.*blocks: 1`, hasNot: "DisplayID"},
		{link: display.HDMI, modes: "3840x2160@120 2560x1440@165", has: `DisplayID.*3840x2160 +120\.[^\n]*preferred`,
			hasNot: `2560x1440[^\n]*preferred`},
		{link: display.HDMI, modes: "2560x1440@144", vrr: &display.Rates{MinHz: 48, MaxHz: 144},
			has: `VRRmin: 48.*VRRmax: 144.*Minimum Refresh Rate: 48.*Maximum Refresh Rate: 144`, hasNot: "Fixed Rate"},
		{link: display.HDMI, modes: "1920x1080@75", vrr: &display.Rates{MinHz: 49, MaxHz: 75},
			has: `Minimum Refresh Rate: 49`, hasNot: "Forum"},
		{link: display.DisplayPort, modes: "2560x1440@144", vrr: &display.Rates{MinHz: 48, MaxHz: 144},
			has: `DisplayPort interface.*continuous frequency.*Bare Limits\): 48-144 Hz`, hasNot: "HDMI|DisplayID"},
		{link: display.DisplayPort, modes: "3840x2160@120", hdr: true,
			has:    `channel: 10.*DTD 1: +3840x2160 +60\.0.*DisplayID.*RGB encoding: 8, 10.*3840x2160 +120\.[^\n]*preferred`,
			hasNot: "Block Map"},
		{link: display.DisplayPort, modes: "1920x1080 5120x2880", has: `DisplayID.*1920x1080 +60\.[^\n]*preferred`,
			hasNot: `5120x2880[^\n]*preferred`},
	} {
		r := request(c.link, c.modes)
		r.Audio, r.HDR, r.VRR = c.audio, c.hdr, c.vrr
		out := sound(t, t.TempDir(), r, testkit.Must(display.New(r)).Text)
		if !regexp.MustCompile("(?s)"+c.has).MatchString(out) || regexp.MustCompile(c.hasNot).MatchString(out) {
			t.Errorf("%s %s: want %q without %q in\n%s", c.link, c.modes, c.has, c.hasNot, out)
		}
	}
}

func TestNotes(t *testing.T) {
	for _, c := range []struct {
		link  display.Link
		modes string
		vrr   *display.Rates
		want  string // a pattern for the notes, one a line
	}{
		{display.HDMI, "3840x2160@60", &display.Rates{MinHz: 48, MaxHz: 60}, ``},
		{display.HDMI, "1920x1080@60", &display.Rates{MinHz: 48, MaxHz: 61}, `.*more than 60 Hz; to reach 61 Hz.*`},
		{display.HDMI, "2560x1440@144", nil, `2560x1440@144 .* 26 lines earlier.*`},
		{display.HDMI, "3840x2160@60 3840x2160@120", nil, `3840x2160@120 has 1188 MHz.*`},
		{display.HDMI, "3840x2160@120", nil, `.*HDMI 2\.1.*\n.*512 bytes.*another mode in front of 3840x2160@120.*`},
		{display.DisplayPort, "1920x1080 3840x2160@120", nil, `.*384 bytes.*; 3840x2160@120 takes an extension .* above 655.35 MHz`},
		{display.DisplayPort, "800x600 900x600 1000x600 1100x600 1200x600 1300x600 1400x600 1500x600 1600x600", nil,
			`.*384 bytes.*fewer modes`},
	} {
		r := request(c.link, c.modes)
		r.VRR = c.vrr
		got := strings.Join(testkit.Must(display.New(r)).Notes, "\n")
		if !regexp.MustCompile("^" + c.want + "$").MatchString(got) {
			t.Errorf("%s %s: want %q, got %q", c.link, c.modes, c.want, got)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		link           display.Link
		taken, refused string
		says           string
	}{
		{display.HDMI, "640x480@60", "640x480@50", "below the 25 MHz"},
		{display.DisplayPort, "640x480@30", "640x480@24", "below the 10 MHz"},
		{display.HDMI, "7680x4320@60", "7680x4320@75", "above the 2550 MHz"},
		{display.HDMI, "3840x2160@210", "3840x2160@215", "above the 510 kHz"},
		{display.DisplayPort, "7680x4320@240", "7680x4320@280", "above the 9600 MHz"},
		{display.DisplayPort, "480x640", "639x480", "smaller panel"},
		{display.DisplayPort, "16384x480", "16385x480", "16384 pixels"},
		{display.HDMI, strings.Repeat("1920x1080 ", 24), strings.Repeat("1920x1080 ", 25), "from 1 to 24"},
	} {
		if _, err := display.New(request(c.link, c.taken)); err != nil {
			t.Errorf("%s: %v", c.taken, err)
		}
		if _, err := display.New(request(c.link, c.refused)); err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s: want %q, got %v", c.refused, c.says, err)
		}
	}
}

func TestParse(t *testing.T) {
	if got, err := display.ParseRates("255-510Hz"); err != nil || got != (display.Rates{MinHz: 255, MaxHz: 510}) {
		t.Errorf("got %v, %v", got, err)
	}
	for _, text := range []string{"", "48", "0-60", "60-60", "256-300", "48-511", "47.5-60"} {
		if _, err := display.ParseRates(text); err == nil {
			t.Errorf("the range %q is accepted", text)
		}
	}
	for text, want := range map[string]string{
		"1920X1080@59.94Hz": "1920x1080@59.94", "1920x1080p50": "1920x1080@50", "1920x1080p": "1920x1080@60",
		"1280 x 800 @ 90 Hz": "1280x800@90",
	} {
		if got, err := display.ParseMode(text); err != nil || got.String() != want {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"": "not a size", "4k": `"4k" is not a size`, "wide": "not a size", "1920x1080@0": "not a size",
		"1920x1080i@60": "interlaced", "1920x1080i50": "interlaced",
	} {
		if _, err := display.ParseMode(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: want %q, got %v", text, want, err)
		}
	}
}
