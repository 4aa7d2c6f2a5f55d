package cta_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/edidtest"
	"github.com/panelgen/panelgen/internal/testkit"
)

const (
	extension = edidtest.Start + "[[edid.extension]]\n"
	block     = extension + "type = \"cta\"\n[[edid.extension.block]]\n"
	blockAt   = 128 + 4
)

func TestBlocks(t *testing.T) {
	examples := []edidtest.Example{
		{Keys: `type = "video"; vics = [16, 4, 193]; native = [16]`, Hex: "43 90 04 c1",
			Reading: "148.500000 MHz (native); VIC 193: 5120x2160"},
		{Keys: `type = "audio"; formats = [{ coding = "lpcm", channels = 8, rates_khz = ["32", "192"], bits = ["16", "24"] }]`,
			Hex: "23 0f 41 05", Reading: "Max channels: 8; (kHz): 192 32; (bits): 24 16"},
		{Keys: `type = "audio"; formats = [{ coding = "ac-3", channels = 6, rates_khz = ["48"], max_kbps = 640 }]`,
			Hex: "23 15 04 50", Reading: "AC-3; 640 kb/s"},
		{Keys: `type = "audio"; formats = [{ coding = "atrac", channels = 2, rates_khz = ["48"], max_kbps = 8 }]`,
			Hex: "23 41 04 01", Reading: "ATRAC; 8 kb/s"},
		{Keys: `type = "audio"; formats = [{ coding = "e-ac-3", channels = 2, rates_khz = ["48"], coding_options = 1 }]`,
			Hex: "23 51 04 01", Reading: "Joint Object Coding"},
		{
			Keys: `type = "audio"; formats = [{ coding = "extension", channels = 1, rates_khz = ["48"], extension_type = 12 }]`,
			Hex:  "23 78 04 60", Reading: "AC-4",
		},
		{Keys: `type = "speakers"; speakers = ["fl-fr", "fc", "tpc"]`, Hex: "83 05 02 00", Reading: "FL/FR; Front Center; Top Center"},
		{Keys: `type = "hdmi"; physical_address = "1.2.0.f"`, Hex: "65 03 0c 00 12 0f", Reading: "1.2.0.f"},
		{Keys: `type = "hdmi"; physical_address = "1.0.0.0"; deep_color = ["30"]; max_tmds_mhz = 300; ` +
			`latency = { video_code = 11, audio_code = 6 }; video = { hdmi_vics = [1, 4] }`,
			Hex: "6e 03 0c 00 10 00 10 3c a0 0b 06 00 40 01 04", Reading: "DC_30bit; clock: 300 MHz; HDMI VIC 4"},
		{Keys: `type = "hdmi"; physical_address = "1.0.0.0"; ` +
			`video = { stereo = true, stereo_structures = ["top-and-bottom"], stereo_positions = ["2"], ` +
			`stereo_formats = [{ position = 1, structure = 8, detail = 1 }] }`,
			Hex: "70 03 0c 00 10 00 00 00 20 c0 06 00 40 00 02 08 10", Reading: "Top-and-bottom; side-by-side, horizontal"},
		{Keys: `type = "hdmi-forum"; max_tmds_mhz = 600; features = ["scdc"]`, Hex: "68 d8 5d c4 01 78 80 00 00",
			Reading: "Rate: 600 MHz; SCDC Present"},
		{Keys: `type = "hdmi-forum"; max_tmds_mhz = 600; features = ["scdc"]; length = 7`, Hex: "67 d8 5d c4 01 78 80 00",
			Reading: "SCDC Present"},
		{Keys: `type = "hdmi-forum"; features = ["allm"]; max_frl = "10g-4-lanes"; vrr_min_hz = 48; vrr_max_hz = 360; ` +
			`dsc = ["1.2"]; dsc_max_frl = "6g-3-lanes"; dsc_max_slices = "4"; dsc_chunk_code = 15`,
			Hex:     "6d d8 5d c4 01 00 00 50 02 70 68 80 23 0f",
			Reading: "Auto Low-Latency; 8 and 10 Gbps on 4; VRRmin: 48; VRRmax: 360; up to 4 slices; 16384"},
		{Keys: `type = "hdmi-sink"; max_tmds_mhz = 600; deep_color_420 = ["30"]`, Hex: "e7 79 00 00 01 78 00 01",
			Reading: "Sink Capability; Rate: 600 MHz; 10-bits/component"},
		{Keys: `type = "extension-override"; count = 1`, Hex: "e2 78 01", Reading: "Block Count: 1"},
		{Keys: `type = "freesync"; revision = 1; flags = 0x01; refresh_hz = [48, 75]`, Hex: "68 1a 00 00 01 01 30 4b 00",
			Reading: "Minimum Refresh Rate: 48; Maximum Refresh Rate: 75"},
		{Keys: `type = "freesync"; revision = 1; refresh_hz = [48, 75]; length = 7`, Hex: "67 1a 00 00 01 00 30 4b"},
		{Keys: `type = "freesync"; revision = 2; refresh_hz = [48, 144]; mccs_code = 0xe6; hdr_flags = 0x04; ` +
			`max_nits = 400; min_nits = 0.16; undimmed_max_nits = 200; undimmed_min_nits = 2`,
			Hex:     "6d 1a 00 00 02 00 30 90 e6 04 60 33 40 ff",
			Reading: "(400.000 cd; (0.160 cd; dimming): 64 (200.000 cd; dimming): 255 (2.000 cd"},
		{Keys: `type = "freesync"; revision = 3; flags = 0x03; refresh_hz = [48, 360]; legacy_max_hz = 240; ` +
			`hdr_flags = 0xa0; max_nits = 465; min_nits = 0.0003; undimmed_max_nits = 277; undimmed_min_nits = 0.0004; length = 15`,
			Hex: "6f 1a 00 00 03 03 30 f0 00 a0 67 02 4f 03 68 01"},
		{Keys: `type = "freesync"; revision = 3; refresh_hz = [48, 256]`,
			Hex: "72 1a 00 00 03 00 30 ff 00 00 00 00 00 00 00 01 00 00 00"},
		{Keys: `type = "video-capability"; selectable_rgb_range = true; preferred_scan = "both"; ` +
			`it_scan = "underscan"; ce_scan = "overscan"`,
			Hex:     "e2 00 79",
			Reading: "RGB quantization: Selectable; IT scan behavior: Always Underscanned; CE scan behavior: Always Overscanned"},
		{Keys: `type = "colorimetry"; spaces = ["xvycc601", "bt2020-rgb", "srgb"]; metadata = ["md1"]`,
			Hex: "e3 05 81 22", Reading: "xvYCC601; BT2020RGB"},
		{Keys: `type = "hdr-static"; eotfs = ["sdr", "st2084"]; metadata = ["type-1"]; max_nits = 800; ` +
			`max_average_nits = 400; min_nits = 0.32`,
			Hex: "e6 06 05 01 80 60 33", Reading: "ST2084; (800.000 cd; (400.000 cd; (0.320 cd"},
		{Keys: `type = "hdr10-plus"; version = 1; full_frame_peak_index = 2; peak_index = 3`, Hex: "e5 01 8b 84 90 39",
			Reading: "HDR10+"},
		{Keys: `type = "ycbcr420-video"; vics = [97]`, Hex: "e2 0e 61", Reading: "4:2:0 Video Data Block: VIC 97"},
		{Keys: `type = "ycbcr420-map"; positions = [1, 10]`, Hex: "e3 0f 01 02"},
		{Keys: `type = "format-preference"; references = [129, 16]`, Hex: "e3 0d 81 10", Reading: "Preference Data Block: DTD 1"},
		{Keys: `type = "microsoft"; version = 3; desktop_use = true; use_case = 7; ` +
			`container_id = "00010203-0405-0607-0809-0a0b0c0d0e0f"`,
			Hex:     "75 5c 12 ca 03 47 000102030405060708090a0b0c0d0e0f",
			Reading: "Desktop Usage: 1; Virtual reality; 00010203-0405-0607-0809-0a0b0c0d0e0f"},
		{Keys: `type = "dolby-vision-0"; uhd_60_hz = true; red = [0.6799, 0.3201]; green = [0.25, 0.75]; ` +
			`blue = [0.125, 0.0625]; white = [0.3125, 0.3291]; min_pq = 62; max_pq = 3079; dm_version = "2.9"`,
			Hex:     "f9 01 46 d0 00 02 1f ae 51 00 40 c0 00 20 10 04 50 54 e7 03 c0 29 00 00 00 00",
			Reading: "2160p60; DM Version: 2.9; Min PQ: 62; Max PQ: 3079; 0.67993164, 0.32006836; 0.31250000, 0.32910156"},
		{Keys: `type = "dolby-vision-1"; dm_version = 3; global_dimming = true; max_nits = 400; min_code = 28; ` +
			`low_latency = true; red = [0.6641, 0.3086]; green = [0.2813, 0.6367]; blue = [0.1523, 0.0586]`,
			Hex: "eb 01 46 d0 00 24 0d 38 fd 91 47 53",
			Reading: "DM Version: 3.x; global dimming; Standard + Low Latency; 400 cd; 0.0486; 0.66406250, 0.30859375; " +
				"0.28125000, 0.63671875; 0.15234375, 0.05859375"},
		{Keys: `type = "dolby-vision-1-long"; dm_version = 2; max_nits = 1000; p3_d65 = true; red = [0.6797, 0.3203]; ` +
			`green = [0.25, 0.75]; blue = [0.125, 0.0625]`,
			Hex:     "ee 01 46 d0 00 20 24 01 00 ae 52 40 c0 20 10",
			Reading: "P3-D65; 1000 cd; 0.67968750, 0.32031250; 0.12500000, 0.06250000"},
		{Keys: `type = "dolby-vision-2"; dm_version = 4; backlight_control = true; backlight_min_nits = 100; ` +
			`interface = "low-latency-hdmi"; depth_444 = "12"; min_pq = 60; max_pq = 2705; red = [0.6797, 0.3203]; ` +
			`green = [0.2656, 0.6914]; blue = [0.1484, 0.0508]`,
			Hex: "eb 01 46 d0 00 4a 1b 51 89 62 76 95",
			Reading: "Backlight Control; Luma: 100 cd; Low-Latency + Low-Latency-HDMI; 444: 12 bit; PQ v2: 60; " +
				"PQ v2: 2705; 0.67968750, 0.32031250; 0.26562500, 0.69140625; 0.14843750, 0.05078125"},
		{Keys: `type = "dolby-audio"; version = 1; speaker_zones = ["center", "height"]; mat_pcm_only = true`,
			Hex: "e6 11 46 d0 00 50 01", Reading: "Height speaker; Center speaker; MAT PCM"},
		{Keys: `type = "vendor"; oui = 0x44b; raw_at = 4; raw = "01 01"`, Hex: "65 4b 04 00 01 01", Reading: "00-04-4B"},
		{Keys: `type = "extended"; tag = 0x20; length = 3`, Hex: "e3 20 00 00"},
		{Keys: `type = "unknown"; tag = 5; raw = "07"`, Hex: "a1 07"},
	}
	edidtest.Check(t, block, blockAt, examples)
	edidtest.CheckKinds(t, cta.Blocks{}, examples)
}

func TestHeader(t *testing.T) {
	edidtest.Check(t, extension, 128, []edidtest.Example{
		{Keys: `type = "cta"; underscan = true; ycbcr422 = true; native_modes = 1`, Hex: "02 03 04 91",
			Reading: "Underscans; YCbCr 4:2:2; modes: 1"},
		{Keys: `type = "cta"; basic_audio = true; ycbcr444 = true; modes = [1]`, Hex: "02 03 04 60 02 3a 80 18",
			Reading: "Basic audio; YCbCr 4:4:4; DTD 1: 1920x1080"},
		{Keys: `type = "cta"; revision = 1; modes_at = 0`, Hex: "02 01 00 00"},
	})
}

func TestLimits(t *testing.T) {
	const dolby2 = `type = "dolby-vision-2"; dm_version = 4; backlight_min_nits = 25; interface = "low-latency"; ` +
		`max_pq = 2055; green = [0, 0.5]; blue = [0.125, 0.0313]; `
	edidtest.CheckLimits(t, block, []edidtest.Limit{
		{Keys: `type = "video"; vics = ?`, Fits: edidtest.Repeat("1", 31), Fails: edidtest.Repeat("1", 32), Says: "the most is 31"},
		{Keys: `type = "video"; vics = [?]`, Fits: "193", Fails: "192", Says: "no VIC 192"},
		{Keys: `type = "video"; vics = [?]`, Fits: "128", Fails: "129", Says: "no VIC 129"},
		{Keys: `type = "video"; vics = [64, 65]; native = [?]`, Fits: "64", Fails: "65", Says: "from 1 to 64"},
		{Keys: `type = "ycbcr420-map"; positions = [?]`, Fits: "240", Fails: "241", Says: "from 1 to 240"},
		{Keys: `type = "ycbcr420-map"; positions = [?]`, Fits: "1", Fails: "0", Says: "from 1 to 240"},
		{Keys: `type = "audio"; formats = [{ coding = "lpcm", rates_khz = [], channels = ? }]`, Fits: "8", Fails: "9",
			Says: "from 1 to 8"},
		{Keys: `type = "audio"; formats = [{ coding = ?, rates_khz = [], channels = 2, max_kbps = 8 }]`, Fits: `"atrac"`,
			Fails: `"one-bit"`, Says: "does not apply"},
		{Keys: `type = "hdmi"; physical_address = "1.0.0.0"; max_tmds_mhz = ?`, Fits: "1275", Fails: "1280",
			Says: "to 1275 in steps of 5"},
		{Keys: `type = "hdmi"; physical_address = ?`, Fits: `"f.f.f.f"`, Fails: `"10.0.0"`, Says: "four hex digits"},
		{Keys: `type = "hdmi-forum"; vrr_min_hz = ?`, Fits: "63", Fails: "64", Says: "to 63"},
		{Keys: `type = "hdr-static"; max_nits = ?`, Fits: "12500", Fails: "12700", Says: "does not fit"},
		{Keys: `type = "hdr-static"; max_nits = ?`, Fits: "51", Fails: "50", Says: "does not fit"},
		{Keys: `type = "hdr-static"; max_nits = 400; min_nits = ?`, Fits: "4", Fails: "4.1", Says: "does not fit"},
		{Keys: `type = "freesync"; revision = 2; refresh_hz = [48, ?]`, Fits: "255", Fails: "256", Says: "to 255"},
		{Keys: `type = "freesync"; revision = 3; refresh_hz = [48, ?]`, Fits: "1023", Fails: "1024", Says: "to 1023"},
		{Keys: `type = "freesync"; revision = ?; refresh_hz = [48, 60]; legacy_max_hz = 50`, Fits: "3", Fails: "2",
			Says: "two maxima"},
		{Keys: `type = "freesync"; revision = ?; refresh_hz = [48, 60]`, Fits: "1", Fails: "0", Says: "add revision"},
		{Keys: `type = "freesync"; version = [1, 1]; revision = ?; refresh_hz = [48, 60]`, Fits: "0", Fails: "1",
			Says: "older spelling"},
		{Keys: dolby2 + `red = [?, 0.25]`, Fits: "0.625", Fails: "0.622", Says: "from 0.625 to 0.7461"},
		{Keys: dolby2 + `red = [?, 0.25]`, Fits: "0.748", Fails: "0.749", Says: "from 0.625 to 0.7461"},
		{Keys: `type = "colorimetry"; spaces = ["srgb"]; raw_at = 3; raw = ?`, Fits: `"10"`, Fails: `"20"`, Says: "overlaps"},
	})
	const block = `; [[edid.extension.block]]; type = "unknown"; tag = 5; length = `
	filled := `type = "cta"` + strings.Repeat(block+"30", 3) + block + "?"
	edidtest.CheckLimits(t, extension, []edidtest.Limit{{Keys: filled, Fits: "29", Fails: "30", Says: "holds 127"}})
}

func TestOlderFreeSyncSpelling(t *testing.T) {
	const copied = "[edid]\ndescriptor = []\nchromaticity.white = [0.3125, 0.329]\n"
	const start = "[[edid.extension]]\ntype = \"cta\"\n[[edid.extension.block]]\ntype = \"freesync\"\n"
	for _, c := range []struct{ base, keys, want string }{
		{"", "version = [1, 1]\nrefresh_hz = [48, 75]", "68 1a 00 00 01 01 30 4b 00"},
		{"", "version = [3, 0]\nrefresh_hz = [48, 144]", "72 1a 00 00 03 00 30 90 00 00 00 00 00 00 90 00 00 00 00"},
		{"", "version = [3, 3]\nrefresh_hz = [48, 240]\nraw_at = 9\nraw = \"a0 67 02 4f 03 68 01\"",
			"6f 1a 00 00 03 03 30 f0 00 a0 67 02 4f 03 68 01"},
		{"", "version = [2, 1]\nrefresh_hz = [48, 75]\nlength = 8", "68 1a 00 00 02 01 30 4b 00"},
		{copied, "version = [1, 1]\nrefresh_hz = [48, 75]", "67 1a 00 00 01 01 30 4b"},
	} {
		data, err := edidtest.Encode(edidtest.Start + c.base + start + c.keys)
		if err != nil || !bytes.HasPrefix(data[blockAt:], testkit.Unhex(c.want)) {
			t.Errorf("%s\ngives %v, % x", c.keys, err, data)
		}
	}
}
