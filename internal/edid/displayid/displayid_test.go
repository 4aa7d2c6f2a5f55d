package displayid_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/edid/edidtest"
	"github.com/panelgen/panelgen/internal/testkit"
)

const (
	extension = edidtest.Start + "[[edid.extension]]\n"
	block     = extension + "type = \"displayid\"\n[[edid.extension.block]]\n"
	blockAt   = 128 + 5
)

func TestBlocks(t *testing.T) {
	examples := []edidtest.Example{
		{Keys: `type = "timing-1"; timings = [{ mode = 1, preferred = true, aspect = "16:9" }]`,
			Hex: "03 00 14 01 3a 00 84 7f 07 17 01 57 80 2b 00 37 04 2c 00 03 80 04 00",
			Reading: "148.500000 MHz (aspect 16:9, no 3D stereo, preferred); Hfront 88 Hsync 44 Hback 148 Hpol P; " +
				"Vfront 4 Vsync 5 Vback 36 Vpol P"},
		{Keys: `type = "timing-7"; timings = [{ mode = 1, stereo = "always", aspect = "other" }]`,
			Hex: "22 00 14 13 44 02 28 7f 07", Reading: "148.500000 MHz (aspect undefined, 3D stereo)"},
		{Keys: `type = "dmt-timings"; dmts = [0x04, 0x10]`, Hex: "07 00 02 08 80", Reading: "DMT 0x04:; DMT 0x10:"},
		{Keys: `type = "cta-timings"; vics = [1, 16]`, Hex: "08 00 02 01 80", Reading: "VIC 1:; VIC 16:"},
		{Keys: `type = "dynamic-range"; min_clock_mhz = 100; max_clock_mhz = 900; min_refresh_hz = 48; ` +
			`max_refresh_hz = 255; seamless = true`,
			Hex: "25 00 09 9f 86 01 9f bb 0d 30 ff 80", Reading: "100000 kHz; 900000 kHz; Rate: 48 Hz; Rate: 255 Hz"},
		{Keys: `type = "adaptive-sync"; ranges = [{ min_refresh_hz = 48, max_refresh_hz = 360, native = true, ` +
			`max_increase_ms = 2.25 }]`,
			Hex:     "2b 00 06 01 09 30 67 01 00",
			Reading: "Native Panel Range; Fixed Average V-Total Max; Increase: 2.25 ms; Rate: 48 Hz; Rate: 360 Hz"},
		{Keys: `type = "adaptive-sync"; ranges = [{ max_refresh_hz = 60, adaptive_v_total = true, increase_without_jitter = true }]`,
			Hex: "2b 00 06 06 00 00 3b 00 00", Reading: "and Adaptive V-Total; Increase' field value without jitter"},
		{Keys: `type = "product"; manufacturer = "ABC"; product_code = 0x102; serial = 7; week = 9; year = 2024; name = "Hi"`,
			Hex:     "00 00 0e 41 42 43 02 01 07 00 00 00 09 18 02 48 69",
			Reading: "'ABC'; Code: 258; Serial Number: 7; 2024, Week 9; Hi"},
		{Keys: `type = "product-2"; oui = 0x3a0292; year = 2000`, Hex: "20 00 0c 3a 02 92 00", Reading: "3A-02-92; 2000"},
		{Keys: `type = "serial"; text = "S1"`, Hex: "0a 00 02 53 31", Reading: "Serial Number Data Block; 'S1'"},
		{Keys: `type = "text"; text = "T"`, Hex: "0b 00 01 54", Reading: "ASCII String; 'T'"},
		{Keys: `type = "container-id"; container_id = "00010203-0405-0607-0809-0a0b0c0d0e00"`,
			Hex: "29 00 10 000102030405060708090a0b0c0d0e00", Reading: "00010203-0405-0607-0809-0a0b0c0d0e00"},
		{Keys: `type = "display-parameters"; width_mm = 344.2; height_mm = 193.6; pixels = [1920, 1080]; ` +
			`features = ["audio"]; gamma = 2.2; aspect_ratio = 1.78; overall_bits_per_color = 10; native_bits_per_color = 8`,
			Hex:     "01 00 0c 72 0d 90 07 80 07 38 04 80 78 4e 97",
			Reading: "344.2 mm x 193.6 mm; 1920x1080; Audio support; ratio: 1.78; native: 8; overall: 10"},
		{Keys: `type = "display-parameters-2"; width_mm = 344.2; height_mm = 193.6; pixels = [1920, 1080]; ` +
			`scan_orientation = "down-left"; external_speakers = true; red = [0.6799, 0.3201]; ` +
			`white = [0.3125, 0.3291]; max_nits = 455.5; min_nits = 0.0005; native_depth = "10"; technology = "oled"; gamma = 2.2`,
			Hex: "21 00 1d 72 0d 90 07 80 07 38 04 82 e1 fa 51 000000 000000 00 45 54 1e 5f 00 80 19 10 23 78",
			Reading: "344.2 mm x 193.6 mm; Top to Bottom, Right to Left; not integrated; (0.679932, 0.320068); " +
				"(0.312500, 0.329102); 455.500000 cd; 0.000500 cd; Organic LED; EOTF: 2.20"},
		{Keys: `type = "display-parameters-2"; width_mm = 7000; min_nits = 0; revision = 128`,
			Hex: "21 80 1d 58 1b 00 00", Reading: "Image size: 7000 mm"},
		{Keys: `type = "color-characteristics"; primaries = [[0.6799, 0.3201]]; white_points = [[0.3125, 0.3291]]`,
			Hex: "02 00 07 11 e1 fa 51 00 45 54", Reading: "#0: (0.6799, 0.3201); point #0: (0.3125, 0.3291)"},
		{Keys: `type = "interface"; interface = "displayport"; links = 4; version = "1.4"; rgb_depths = ["8", "10"]; ` +
			`ycbcr422_depths = ["12"]; content_protection = "hdcp"; content_protection_version = "2.2"; ` +
			`spread_spectrum = "down"; spread_percent = 0.5`,
			Hex:     "0f 00 0a a4 14 06 00 04 01 22 45 00 00",
			Reading: "Type: DisplayPort; Links: 4; RGB encoding: 8, 10; 4:2:2 encoding: 12; HDCP 2.2; Down Spread 0.5%"},
		{Keys: `type = "interface-2"; rgb_depths = ["6"]; ycbcr420_depths = ["10"]; ycbcr420_min_clock_mhz = 594; ` +
			`audio_rates_khz = ["48"]; spaces = ["srgb", "dci-p3"]`,
			Hex:     "26 00 09 01 00 00 02 08 20 11 00 00",
			Reading: "RGB encoding: 6; 4:2:0 encoding: 10; 594.000 MHz; (kHz): 48; sRGB, DCI-P3"},
		{Keys: `type = "tiling"; tiles = [2, 17]; location = [1, 16]; pixels = [2560, 2880]; single_enclosure = true; ` +
			`when_alone = "scaled"; product_code = 0x102; serial = 7; manufacturer = "ABC"`,
			Hex: "12 00 16 82 10 10 11 ff 09 3f 0b 00 00 00 00 00 41 42 43 02 01 07 00 00 00",
			Reading: "scaled to fit; single physical; horizontal tiles: 2 Num vertical tiles: 17; location: 1, 16; " +
				"2560x2880; ID: ABC; Code: 258"},
		{Keys: `type = "tiling-2"; tiles = [1, 2]; pixels = [1, 1]; has_bezel = true; bezel_multiplier = 20; ` +
			`bezel_codes = [1, 2, 3, 4]; oui = 0x3a0292`,
			Hex:     "28 00 16 40 01 00 00 00 00 00 00 14 01 02 03 04 3a 02 92",
			Reading: "size: 2.0 pixels Bottom; size: 8.0 pixels Tile; 3A-02-92"},
		{Keys: `type = "cta"; ; [[edid.extension.block.block]]; type = "colorimetry"; spaces = ["bt2020-rgb"]`,
			Hex: "81 00 04 e3 05 80 00", Reading: "BT2020RGB"},
		{Keys: `type = "apple"; data_type = 3; version = 1`, Hex: "7f 00 05 fa 10 00 03 01", Reading: "Type: 3, Version: 1"},
		{Keys: `type = "vendor"; oui = 0x414243`, Hex: "7f 00 03 41 42 43"},
		{Keys: `type = "vendor-2"; oui = 0x3a0292; raw_at = 6; raw = "81"`, Hex: "7e 00 04 3a 02 92 81", Reading: "VESA"},
		{Keys: `type = "unknown"; tag = 0x0d; revision = 1; length = 6`, Hex: "0d 01 06 00"},
	}
	edidtest.Check(t, block, blockAt, examples)
	edidtest.CheckKinds(t, displayid.Blocks{}, examples)
}

func TestHeader(t *testing.T) {
	edidtest.Check(t, extension, 128, []edidtest.Example{
		{Keys: `type = "displayid"; version = "2.0"; length = 0; product_type = 2; extensions = 1`,
			Hex: "70 20 00 02 01 dd", Reading: "Version: 2.0; Count: 1; generic display"},
		{Keys: `type = "displayid"; length = 0; section_checksum = 0x01`, Hex: "70 13 00 00 00 01", Reading: "should be 0xed"},
	})
}

func TestLimits(t *testing.T) {
	const timing = `{ mode = 1, aspect = "16:9" }`
	edidtest.CheckLimits(t, block, []edidtest.Limit{
		{Keys: `type = "timing-1"; timings = ?`, Fits: edidtest.Repeat(timing, 5), Fails: edidtest.Repeat(timing, 6), Says: "to 118"},
		{Keys: `type = "dmt-timings"; dmts = [?]`, Fits: "80", Fails: "81", Says: "from 1 to 80"},
		{Keys: `type = "cta-timings"; vics = [?]`, Fits: "64", Fails: "65", Says: "from 1 to 64"},
		{Keys: `type = "dynamic-range"; min_clock_mhz = 1; max_clock_mhz = 2; max_refresh_hz = ?`, Fits: "1023",
			Fails: "1024", Says: "to 1023"},
		{Keys: `type = "product-2"; year = ?`, Fits: "2000", Fails: "1999", Says: "from 2000"},
		{Keys: `type = "product"; year = 2000; manufacturer = ?`, Fits: `"ABC"`, Fails: `"AB"`, Says: "needs 3"},
		{Keys: `type = "product"; year = 2000; manufacturer = ?`, Fits: `"ABC"`, Fails: `"ABCD"`, Says: "holds 3"},
		{Keys: `type = "text"; text = ?`, Fits: `"~"`, Fails: `"é"`, Says: "printable ASCII"},
		{Keys: `type = "container-id"; container_id = "000102030405060708090a0b0c0d0e?"`, Fits: "0f", Fails: "0f10",
			Says: "not a UUID"},
		{Keys: `type = "display-parameters-2"; width_mm = ?`, Fits: "6553.5", Fails: "6553.6", Says: "to 6553.5 mm"},
		{Keys: `type = "display-parameters-2"; max_nits = ?`, Fits: "65504", Fails: "65505", Says: "at most 65504"},
		{Keys: `type = "color-characteristics"; primaries = [[?, 0]]`, Fits: "0.9998", Fails: "0.9999", Says: "to 0.9998"},
		{Keys: `type = "color-characteristics"; primaries = ?`, Fits: edidtest.Repeat("[0, 0]", 7),
			Fails: edidtest.Repeat("[0, 0]", 8), Says: "to 7"},
		{Keys: `type = "tiling"; pixels = [1, 1]; tiles = [?, 1]`, Fits: "64", Fails: "65", Says: "from 1 to 64"},
	})
}

func TestRatesAbove255NeedRevision1(t *testing.T) {
	const keys = "type = \"dynamic-range\"\nmin_clock_mhz = 1\nmax_clock_mhz = 2\nmax_refresh_hz = "
	for rate, revision := range map[string]byte{"255": 0, "256": 1} {
		data := testkit.Must(edidtest.Encode(block + keys + rate))
		if data[blockAt+1] != revision || !strings.Contains(edidtest.Import(data), "max_refresh_hz = "+rate) {
			t.Errorf("%s Hz gives % x", rate, data[blockAt:][:12])
		}
	}
	// The copy of a real EDID keeps revision 0, and an import reads it as a source does.
	data := testkit.Must(edidtest.Encode(block + keys + "360\n[edid]\ndescriptor = []\nchromaticity.white = [0.3125, 0.329]"))
	if data[blockAt+1] != 0 || !strings.Contains(edidtest.Import(data), "max_refresh_hz = 104") {
		t.Errorf("a copy gives % x", data[blockAt:][:12])
	}
}

func TestTimingsRefuseOtherBlocks(t *testing.T) {
	const timing = "13 44 02 28 7f 07 17 01 57 80 2b 00 37 04 2c 00 03 80 04 00"
	// The second has a byte more for each timing.
	for _, hex := range []string{"03 00 14 " + timing, "22 12 15 " + timing + " 00"} {
		if new(displayid.Type7).Get(testkit.Unhex(hex)) {
			t.Errorf("type VII takes %s", hex)
		}
	}
	if new(displayid.Type1).Get(testkit.Unhex("22 00 14 " + timing)) {
		t.Error("type I takes type VII")
	}
}

func TestDepthsReachDownToEight(t *testing.T) {
	for bits, want := range map[int]displayid.Depths{6: 0b1, 8: 0b10, 10: 0b110, 16: 0b111110} {
		if got := displayid.DepthsOf(bits); got != want {
			t.Errorf("%d bits: got %b, want %b", bits, got, want)
		}
	}
}

func TestEmptyBlockMayEndTheSection(t *testing.T) {
	data := make([]byte, 128)
	section := displayid.New()
	copy(data, testkit.Unhex("70 13 03 00 00 55 00 00"))
	if !section.Get(data) || len(section.Blocks) != 1 {
		t.Errorf("got %+v", section)
	}
}

func TestDarkestLuminanceComesBack(t *testing.T) {
	whole := testkit.Must(edidtest.Encode(block +
		"type = \"display-parameters-2\"\nwidth_mm = 1\nheight_mm = 1\npixels = [1, 1]\nmin_nits = 0.000001"))
	if imported := edidtest.Import(whole); !strings.Contains(imported, "min_nits = 0.000001\n") {
		t.Errorf("got\n%s", imported)
	}
}

func TestEachTimingHasItsRows(t *testing.T) {
	data := testkit.Must(edidtest.Encode(block + "type = \"timing-1\"\ntimings = [1]"))[128:]
	section := displayid.New()
	section.Get(data[:127])
	if rows := section.Rows(data); rows[1].Size != 3 || rows[1].Text != "timing-1" {
		t.Errorf("want the block's header in a row of its own, got %v", rows)
	}
}
