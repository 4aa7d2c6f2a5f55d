package descriptor_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/edidtest"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/testkit"
)

const (
	listed = edidtest.Start + "[[edid.descriptor]]\n"
	// The first descriptor is the mode.
	firstAt, secondAt = 0x36, 0x48
)

func TestDescriptors(t *testing.T) {
	examples := []edidtest.Example{
		{Keys: `type = "name"; text = "AB"`, Hex: "00 00 00 fc 00 41 42 0a 20202020202020202020", Reading: "Product Name: 'AB'"},
		{Keys: `type = "serial"; text = "0123456789012"`, Hex: "00 00 00 ff 00 30313233343536373839303132",
			Reading: "Serial Number: '0123456789012'"},
		{Keys: `type = "text"; text = "A"; nuls = 1; padding = "ff"`, Hex: "00 00 00 fe 00 41 00 0a ffffffffffffffffffff"},
		{Keys: `type = "text"; text = "A"; line_feed = false; padding = "nul"`, Hex: "00 00 00 fe 00 41 000000000000000000000000"},
		{Keys: `type = "text"; text = "A"; padding = "line-feed"`, Hex: "00 00 00 fe 00 41 0a0a0a0a0a0a0a0a0a0a0a0a"},
		{
			Keys: `type = "part-numbers"; pc_maker_part = "AB123"; revision = 2; production = true; panel_maker_part = "156X"`,
			Hex:  "00 00 00 fe 00 4142313233 82 31353658 0a 20 20",
		},
		{Keys: `type = "range-limits"; refresh_hz = [48, 256]; line_rate_khz = [256, 510]; max_clock_mhz = 2550`,
			Hex: "00 00 00 fd 0e 30 01 01 ff ff 01 0a 202020202020", Reading: "48-256 Hz V, 256-510 kHz H, max dotclock 2550 MHz"},
		{Keys: `type = "range-limits"; refresh_hz = [48, 255]; default_gtf = true; unpadded = true`,
			Hex: "00 00 00 fd 00 30 ff 00 00 00 00 00 000000000000", Reading: "(GTF): 48-255 Hz"},
		{Keys: `type = "range-limits"; secondary_gtf = { start_khz = 80, c = 40.5, m = 600, k = 128, j = 20 }`,
			Hex:     "00 00 00 fd 00 00 00 00 00 00 02 00 28 51 58 02 80 28",
			Reading: "frequency: 80 kHz; C: 40.5; M: 600; K: 128; J: 20.0"},
		{Keys: `type = "range-limits"; max_clock_mhz = 170; ` +
			`cvt = { version = 0x11, clock_trim_mhz = 0.5, max_h_active = 2048, aspects = ["16:9"], ` +
			`preferred_aspect = "16:9", reduced_blanking = true, scaling = ["h-shrink"], preferred_refresh_hz = 60 }`,
			Hex:     "00 00 00 fd 00 00 00 00 00 11 04 11 09 00 40 30 80 3c",
			Reading: "169.50 MHz; per line: 2048; ratios: 16:9; reduced blanking; Horizontal shrink; refresh: 60 Hz"},
		{Keys: `type = "standard-timings"; timings = ["1280x1024@60", "unused", "1920x1080@123"]`,
			Hex: "00 00 00 fa 00 81 80 01 01 d1 ff 010101010101 0a", Reading: "1280x1024 60.0; 1920x1080 12"},
		{Keys: `type = "established-timings"; revision = 10; timings = ["1920x1440@75", "1440x900@60rb", "640x350@85"]`,
			Hex: "00 00 00 f7 00 0a 80 00 40 00 00 10", Reading: "640x350 85; 1440x900 59.9; (RB); 1920x1440 75"},
		{
			Keys: `type = "cvt-codes"; version = 1; codes = [{ lines = 1080, aspect = "16:9", preferred_hz = "60", ` +
				`rates_hz = ["60"] }]`,
			Hex: "00 00 00 f8 00 01 1b 24 28", Reading: "CVT: 1920x1080 59.9",
		},
		{Keys: `type = "white-points"; points = [{ index = 1, white = [0.3125, 0.329], gamma = 2.2 }]`,
			Hex: "00 00 00 fb 00 01 01 50 54 78 0000000000 0a 20 20", Reading: "0.3125, 0.3291; Gamma: 2.20"},
		{Keys: `type = "color-management"; version = 3; red = [256, 2]; blue = [0, 3]`,
			Hex: "00 00 00 f9 00 03 0001 0200 0000 0000 0000 0300", Reading: "Red a3 : 2.56; Blue a2 : 0.03"},
		{Keys: `type = "timing-range"; h_sync = [2, 4]; v_blanking = [6, 510]; revision = 1`,
			Hex: "00 00 00 0f 00 01 02 0000 0000 0000 0000 03 ff 01"},
		{Keys: `type = "apple"; links = 2; pixel_format = 1`, Hex: "00 00 00 01 00 06 10 30 01 00 000000000000 0a 20"},
		{Keys: `type = "dummy"; text = "A"`, Hex: "00 00 00 10 00 41 0a 2020202020202020202020"},
		{Keys: `type = "manufacturer"; tag = 0x02; raw = "01 02"`, Hex: "00 00 00 02 00 01 02 00"},
		{Keys: `type = "unknown"; tag = 0x11`, Hex: "00 00 00 11 00 00"},
		{Keys: `type = "name"; text = "A"; ; [[edid.descriptor]]; type = "mode"; mode = 2`},
	}
	last := len(examples) - 1
	edidtest.Check(t, listed, secondAt, examples[:last])
	edidtest.Check(t, edidtest.Start+"[[mode]]\nvic = 4\n[[edid.descriptor]]\n", secondAt, examples[last:])
	edidtest.CheckKinds(t, descriptor.List{}, append(examples, edidtest.Example{Keys: `type = "mode"`}))
}

func TestDetailedTimings(t *testing.T) {
	const h = `h = { active = 1920, front_porch = 88, sync = 44, back_porch = 148`
	const v = `; v = { active = 1080, front_porch = `
	edidtest.Check(t, "format = 1\n[[mode]]\n", firstAt, []edidtest.Example{
		{Keys: `clock_mhz = 148.5; ` + h + `, polarity = "positive" }` + v + `4, sync = 5, back_porch = 36, polarity = "negative" }`,
			Hex:     "02 3a 80 18 71 38 2d 40 58 2c 45 00 00 00 00 00 00 1a",
			Reading: "Hfront 88 Hsync 44 Hback 148 Hpol P; Vfront 4 Vsync 5 Vback 36 Vpol N"},
		{Keys: `clock_mhz = 74.25; ` + h + `, polarity = "negative" }` + v +
			`2, sync = 5, back_porch = 15, polarity = "positive" }; interlaced = true; edid = { stereo = "field-left" }`,
			Hex: "01 1d 80 18 71 1c 16 20 58 2c 25 00 00 00 00 00 00 dc", Reading: "1920x1080i 60.0; field sequential R/L"},
		{Keys: `clock_mhz = 655.35; ` + h + `, border = 8 }` + v +
			`63, sync = 63, back_porch = 1, border = 1 }; ` +
			`edid = { signal = "analog-composite", serrations = true, sync_on_rgb = true }`,
			Hex: "ff ff 80 28 71 38 81 40 58 2c ff 0f 00 00 00 08 01 06", Reading: "Hborder 8; Vfront 63 Vsync 63; analog composite"},
		{Keys: `clock_mhz = 148.5; ` + h + `, polarity = "positive" }` + v +
			`4, sync = 5, back_porch = 36 }; edid = { signal = "digital-composite", serrations = true }`,
			Hex: "02 3a 80 18 71 38 2d 40 58 2c 45 00 00 00 00 00 00 16", Reading: "digital composite; Hpol P"},
	})
}

func TestHolds(t *testing.T) {
	for name, grow := range map[string]func(*timing.Mode){
		"clock":                  func(m *timing.Mode) { m.Clock += 5 * unit.KHz },
		"horizontal active size": func(m *timing.Mode) { m.H.Active++ },
		"horizontal front porch": func(m *timing.Mode) { m.H.FrontPorch, m.H.BackPorch = 1024, 1 },
		"horizontal blanking":    func(m *timing.Mode) { m.H.BackPorch++ },
		"vertical active size":   func(m *timing.Mode) { m.V.Active++ },
		"vertical sync":          func(m *timing.Mode) { m.V.Sync++ },
	} {
		m := timing.Mode{
			Clock: 655_350 * unit.KHz,
			H:     timing.Axis{Active: 4095, FrontPorch: 1023, Sync: 1023, BackPorch: 2049},
			V:     timing.Axis{Active: 4095, FrontPorch: 63, Sync: 63, BackPorch: 1},
		}
		if !descriptor.Holds(m) {
			t.Fatal(descriptor.Obstacle(m))
		}
		grow(&m)
		if !strings.Contains(descriptor.Obstacle(m), name) {
			t.Errorf("want the %s, got %q", name, descriptor.Obstacle(m))
		}
	}
}

func TestLimits(t *testing.T) {
	const (
		point = "{ index = 1, white = [0.3, 0.3] }"
		code  = `{ lines = 2, aspect = "4:3", preferred_hz = "50" }`
	)
	edidtest.CheckLimits(t, listed, []edidtest.Limit{
		{Keys: `type = "name"; text = "012345678901?"`, Fits: "2", Fails: "23", Says: "holds 13"},
		{Keys: `type = "name"; text = "?"`, Fits: "~", Fails: `\u007f`, Says: "printable"},
		{Keys: `type = "part-numbers"; pc_maker_part = "12345"; panel_maker_part = "123456?"`, Fits: "7", Fails: "78",
			Says: "holds 7"},
		{Keys: `type = "range-limits"; refresh_hz = [1, ?]`, Fits: "510", Fails: "511", Says: "to 510"},
		{Keys: `type = "range-limits"; line_rate_khz = [?, 255]`, Fits: "255", Fails: "256", Says: "swap"},
		{Keys: `type = "range-limits"; max_clock_mhz = ?`, Fits: "2550", Fails: "2560", Says: "to 2550"},
		{Keys: `type = "range-limits"; cvt = {}; default_gtf = ?`, Fits: "false", Fails: "true", Says: "exclude each other"},
		{Keys: `type = "standard-timings"; timings = ?`, Fits: edidtest.Repeat(`"unused"`, 6),
			Fails: edidtest.Repeat(`"unused"`, 7), Says: "the most is 6"},
		{Keys: `type = "standard-timings"; timings = ["?"]`, Fits: "2288x1430@60", Fails: "2296x1435@60", Says: "up to 2288"},
		{Keys: `type = "standard-timings"; timings = ["800x600@?"]`, Fits: "60", Fails: "59", Says: "60 to 123"},
		{Keys: `type = "standard-timings"; timings = ["800x?@60"]`, Fits: "640", Fails: "641", Says: "one of [500 600 640 450]"},
		{Keys: `type = "white-points"; points = [{ index = 1, white = [0.3, 0.3], gamma = ? }]`, Fits: "3.54",
			Fails: "3.55", Says: "from 1 to 3.54"},
		{Keys: `type = "white-points"; points = [{ index = 1, white = [0.3, 0.3], gamma = ? }]`, Fits: "1", Fails: "0.99",
			Says: "from 1 to 3.54"},
		{Keys: `type = "white-points"; points = ?`, Fits: edidtest.Repeat(point, 2), Fails: edidtest.Repeat(point, 3),
			Says: "the most is 2"},
		{Keys: `type = "cvt-codes"; version = 1; codes = ?`, Fits: edidtest.Repeat(code, 4),
			Fails: edidtest.Repeat(code, 5), Says: "the most is 4"},
		{Keys: `type = "manufacturer"; tag = ?`, Fits: "15", Fails: "16", Says: "to 15"},
		{Keys: `type = "dummy"; raw_at = ?; raw = "01"`, Fits: "17", Fails: "18", Says: "overrun"},
	})
}

func TestLimitsFor(t *testing.T) {
	got, ok := descriptor.LimitsFor([]timing.Mode{testkit.Must(timing.VIC(1)), testkit.Must(timing.VIC(16))})
	if !ok || got.RefreshHz != [2]int{59, 60} || got.LineRateKHz != [2]int{31, 68} || got.MaxClockMHz != 150 {
		t.Errorf("got %+v, %t", got, ok)
	}
	for vic, want := range map[int]bool{199: true, 200: false} {
		if _, ok := descriptor.LimitsFor([]timing.Mode{testkit.Must(timing.VIC(vic))}); ok != want {
			t.Errorf("VIC %d: got %t", vic, ok)
		}
	}
	// A line has 1,000 pixels, so each megahertz is a kilohertz of line rate.
	for clock, want := range map[unit.Hertz]bool{510 * unit.MHz: true, 511 * unit.MHz: false} {
		m := timing.Mode{Clock: clock, H: timing.Axis{Active: 1000}, V: timing.Axis{Active: 2000}}
		if _, ok := descriptor.LimitsFor([]timing.Mode{m}); ok != want {
			t.Errorf("%s: got %t", clock, ok)
		}
	}
}

func TestEachFormulaCounts(t *testing.T) {
	for i, limits := range []descriptor.RangeLimits{
		{}, {DefaultGTF: true}, {SecondaryGTF: new(descriptor.SecondaryGTF)}, {CVT: new(descriptor.CVTSupport)},
	} {
		if got := limits.Formula(); got != (i > 0) {
			t.Errorf("%+v: got %t", limits, got)
		}
	}
}

// TestCodesNameTheTimingsOfEDIDDecode covers every established timing, and standard ones of each sort.
func TestCodesNameTheTimingsOfEDIDDecode(t *testing.T) {
	testkit.Need(t, "edid-decode")
	quoted := func(names []string) string { return `["` + strings.Join(names, `", "`) + `"]` }
	third, first := descriptor.EstablishedTimings{}.Timings.Flags(), edid.Established(0).Flags()
	standard := []string{"640x480@72", "1280x800@60", "1600x900@60", "1280x1024@76", "800x600@120", "1920x1200@60"}
	const keys = "[edid]\nversion = \"1.3\"\nestablished_timings = %s\nstandard_timings = %s\n" +
		"[[edid.descriptor]]\ntype = \"established-timings\"\nrevision = 10\ntimings = %s"
	text := edidtest.Start + fmt.Sprintf(keys, quoted(first), quoted(standard), quoted(third))
	data := testkit.Must(edidtest.Encode(text))
	file := testkit.Write(t, t.TempDir(), "edid.bin", string(data))
	out := testkit.Run(t, "", "edid-decode", "--skip-hex-dump", "--long-timings", file)
	modes := slices.Concat(descriptor.EstablishedModes(-1, first), descriptor.EstablishedModes(-1, third))
	for _, s := range testkit.Must(edid.Decode(data)).Standard {
		modes = append(modes, testkit.Must(s.Mode()))
	}
	for _, m := range modes {
		line := fmt.Sprintf(`%s .* %s kHz +%s0* MHz`, m.Resolution(), m.LineRate().Scale().Fixed(int64(m.LineRate())),
			m.Clock.Scale().Fixed(int64(m.Clock)))
		for _, a := range m.Axes() {
			line += fmt.Sprintf(`.*\n +.front +%d .sync +%d .back +%d `, a.FrontPorch, a.Sync, a.BackPorch)
		}
		if !regexp.MustCompile(line).MatchString(out) {
			t.Errorf("edid-decode has no %q", line)
		}
	}
}

func TestDescriptorsRefuseTheBytesOfOthers(t *testing.T) {
	const text = "\x00\x00\x00\xfe\x00"
	for _, c := range []struct {
		descriptor descriptor.Descriptor
		data       string
	}{
		{new(descriptor.Name), text + "AB123\n       "},
		{new(descriptor.Timing), text + "AB123\x80156X\n  "},
		{new(descriptor.PartNumbers), text + "AB1\x002\x80156X\n  "},
		{new(descriptor.PartNumbers), text + "AB123\x80       "},
		{new(descriptor.PartNumbers), text + "AB123\n       "},
	} {
		if c.descriptor.Get([]byte(c.data)) {
			t.Errorf("%s takes %q", c.descriptor.Kind(), c.data)
		}
	}
}

func TestThresholds(t *testing.T) {
	// isDMT reports whether a standard timing is read as a DMT, and not by GTF.
	isDMT := func(name string) bool {
		var s descriptor.Standard
		if err := s.UnmarshalText([]byte(name)); err != nil {
			t.Fatal(err)
		}
		return slices.Contains(descriptor.DMTs(), testkit.Must(s.Mode()))
	}
	testkit.Threshold(t, "nominalWithin", "640x480@72", "640x480@74", isDMT)
	testkit.Threshold(t, "uncodedRate", "800x600@85", "800x600@120", isDMT)
}
