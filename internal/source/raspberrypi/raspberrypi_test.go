package raspberrypi_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source/raspberrypi"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
)

const (
	parameters = "dtparam=clock-frequency=9000000\ndtparam=hactive=480,hfp=2,hsync=41,hbp=3\n" +
		"dtparam=vactive=272,vfp=4,vsync=10,vbp=5\n"
	dpi  = "dtoverlay=vc4-kms-dpi-generic\n" + parameters
	high = "9.000 MHz 480/2/41/3+ 272/4/10/5+"
	low  = "9.000 MHz 480/2/41/3- 272/4/10/5-"
)

var overlays = []sourcetest.Case{
	{
		Name: "plain", Text: dpi, Modes: high,
		Spec: []string{
			`data_mapping = "rgb666"  # the overlay's default`, `de_polarity = "positive"`, `sample_edge = "falling"`,
		},
	},
	{
		Name: "everything",
		Text: dpi + "dtparam=hsync-invert,vsync-invert,de-invert,pixclk-invert,bgr888\n" +
			"dtparam=width-mm=95,height-mm=54,rotate=90", Modes: low,
		Spec: []string{
			`data_mapping = "bgr888"`, `de_polarity = "negative"`, `sample_edge = "rising"`,
			"active_area_mm = [95, 54]", "rotation_deg = 90",
		},
	},
	{
		Name: "defaults", Text: "dtoverlay=vc4-kms-dpi-generic,hfp=0x10,bus-format=0x1015",
		Modes:    "29.500 MHz 800/16/72/96+ 480/3/10/7+",
		Findings: []string{"not set: clock-frequency=29500000, hactive=800, hsync=72,"},
		Spec:     []string{`data_mapping = "rgb666-padded"`},
	},
	{
		Name: "colour order", Text: dpi + "dtparam=rgb-order=bgr,rgb666-padhi", Modes: high,
		Spec: []string{`data_mapping = "bgr666-padded"`},
	},
	{
		Name: "the order replaces the format's", Text: dpi + "dtparam=bgr888,rgb-order=rgb", Modes: high,
		Spec: []string{`data_mapping = "rgb888"`},
	},
	{
		Name: "an order without a mapping", Text: dpi + "dtparam=rgb888,rgb-order=grb", Modes: high,
		Findings: []string{
			"5:1: warning: no data mapping has the wires of rgb888 in the order grb", "rgb888 is not",
			"rgb-order = grb is not",
		}, Spec: []string{"type = \"dpi\"\n# data_mapping =  # needed"},
	},
	{
		Name: "an order that the driver ignores", Text: dpi + "dtparam=bgr888,rgb-order=gbr", Modes: high,
		Findings: []string{"rgb-order = gbr is not"}, Spec: []string{`data_mapping = "bgr888"`},
	},
	{
		Name: "underscore", Text: dpi + "dtparam=vsync_invert", Modes: high,
		Findings: []string{
			"5:1: warning: vsync_invert has no effect: the overlay spells it vsync-invert", "vsync_invert is not",
		},
	},
	{
		Name: "off is on", Text: dpi + "dtparam=hsync-invert=off,vsync-invert", Modes: low,
		Findings: []string{"warning: hsync-invert acts whatever its value"},
	},
	{
		Name: "other settings",
		Text: "arm_64bit=1\n" + dpi + "dtparam=backlight-gpio=19,hactiv=3,bus-format=0x2006,width-mm=95\n" +
			"dtoverlay=goodix\n", Modes: high,
		Findings: []string{
			"hactiv = 3 is not", "bus-format = 0x2006 is not", "width-mm = 95 is not",
			"settings are not in the spec: backlight-gpio, arm_64bit, dtoverlay=goodix",
		},
	},
	{
		Name: "after another overlay", Text: dpi + "dtoverlay=goodix\ndtparam=hsync-invert\n", Modes: high,
		Findings: []string{"dtoverlay=goodix", "6:1: warning: dtparam=hsync-invert follows another dtoverlay line"},
	},
	{Name: "no overlay", Text: parameters, Modes: high, Findings: []string{"1:1: warning: no dtoverlay line"}},
	{Name: "longest line", Text: dpi + "dtparam=rgb888" + strings.Repeat(",", 84), Modes: high},
	{
		Name: "too long a line", Text: dpi + "dtparam=rgb888" + strings.Repeat(",", 85), Modes: high,
		Findings: []string{"the line has 99 characters"},
	},
	{
		Name: "no number", Text: dpi + "dtparam=clock-frequency=9MHz",
		Findings: []string{`5:1: error: clock-frequency is "9MHz"`},
	},
	{
		Name: "interlaced",
		Text: "dtoverlay=vc4-kms-dpi-generic,clock-frequency=13500000,interlaced\n" +
			"dtparam=hactive=720,hfp=12,hsync=64,hbp=68,vactive=576,vfp=5,vsync=5,vbp=39",
		Modes: "13.500 MHz 720/12/64/68+ 576/2/3/19+ interlaced", Findings: []string{"581 586 625, become 580 586 625"},
	},
	{
		Name: "DSI", Text: "dtoverlay=vc4-kms-dsi-generic,four-lane,two-lane,rgb666p\n" + parameters,
		Modes:    "9.000 MHz 480/2/41/3 272/4/10/5",
		Spec:     []string{`type = "dsi"`, "lanes = 4", `pixel_format = "rgb666-packed"`, `mode = "video-sync-event"`},
		Findings: []string{"two-lane is not"},
	},
	{
		Name: "DSI's defaults", Text: "dtoverlay=vc4-kms-dsi-generic", Modes: "30.000 MHz 840/46/2/44 480/16/2/18",
		Findings: []string{"defaults"}, Spec: []string{"lanes = 1", `pixel_format = "rgb888"`},
	},
	{
		Name: "a panel's own overlay", Text: "dtoverlay=vc4-kms-dsi-7inch,invx",
		Findings: []string{"error: the overlay vc4-kms-dsi-7inch has its timing in"},
	},
	{Name: "no display", Text: "dtoverlay=vc4-kms-v3d\n#hdmi_cvt=800 480 60", Findings: []string{"found no timing in force"}},
	{
		Name: "the firmware's timing too", Text: dpi + "dpi_timings=" + timings, Modes: high,
		Findings: []string{"5:1: warning: dpi_timings = 480 0 2"},
	},
}

const (
	timings      = "480 0 2 41 3 272 1 4 10 5 0 0 0 59 0 9000000 0\n"
	onDPI        = "9.000 MHz 480/2/41/3+ 272/4/10/5-"
	onHDMI       = "9.000 MHz 480/2/41/3- 272/4/10/5+"
	polarityNote = "note: a sync polarity of 1"
)

var firmware = []sourcetest.Case{
	{
		Name: "DPI", Text: "enable_dpi_lcd=1\ndpi_group=2\ndpi_mode=87\ndpi_timings=" + timings, Modes: onDPI,
		Findings: []string{polarityNote}, Spec: []string{`type = "dpi"`, "refresh_hz = 59"},
	},
	{Name: "HDMI", Text: "hdmi_timings:1=" + timings, Modes: onHDMI, Findings: []string{polarityNote}},
	{
		Name: "HDMI's line for DPI", Text: "enable_dpi_lcd=1\nhdmi_timings=" + timings, Modes: onDPI,
		Findings: []string{polarityNote},
	},
	{
		Name: "a line for each", Text: "enable_dpi_lcd=1\nhdmi_timings=" + timings + "dpi_timings=" + timings,
		Modes: onHDMI + " | " + onDPI, Findings: []string{"hdmi_timings: a sync", "dpi_timings: a sync"},
	},
	{Name: "vcgencmd", Text: "root@pi:~# vcgencmd hdmi_timings " + timings, Modes: onHDMI, Findings: []string{polarityNote}},
	{
		Name: "a script", Text: `echo "hdmi_timings=` + strings.TrimSpace(timings) + `" >> /boot/config.txt`,
		Modes: onHDMI, Findings: []string{polarityNote},
	},
	{
		Name: "interlaced", Text: "vcgencmd hdmi_timings 1920 1 88 44 148 1080 1 2 5 15 0 0 0 30 1 74250000 3",
		Modes:    "74.250 MHz 1920/88/44/148+ 1080/2/5/15+ interlaced",
		Findings: []string{polarityNote, "one field, which gives 60.00 Hz", "the aspect ratio code"},
		Spec:     []string{"refresh_hz = 60"},
	},
	{
		Name: "format word", Text: "dpi_output_format=0x30226\ndpi_timings=" + timings, Modes: onHDMI,
		Findings: []string{polarityNote},
		Spec:     []string{`data_mapping = "bgr666-padded"`, `sample_edge = "rising"`, `de_polarity = "positive"`},
	},
	{
		Name: "odd format word", Text: "dpi_output_format=0x150134\ndpi_timings=" + timings, Modes: low,
		Findings: []string{
			"inverts DE", "output_enable_mode, hsync_phase, output_format 4 with rgb_order 3", "0x150134 is not wholly",
			polarityNote,
		}, Spec: []string{`sample_edge = "falling"`},
	},
	{
		Name: "another mode chosen", Text: "hdmi_group=2\nhdmi_mode=4\nhdmi_timings=" + timings, Modes: onHDMI,
		Findings: []string{"2:1: warning: hdmi_mode is 4", "not in the spec: hdmi_mode", polarityNote},
	},
	{
		Name: "sync offsets", Text: "hdmi_timings=480 0 2 41 3 272 1 4 10 5 1 2 0 59 0 9000000", Modes: onHDMI,
		Findings: []string{polarityNote, "hdmi_timings = … 1 2 … is not"},
	},
	{
		Name: "pixel repetition", Text: "hdmi_timings=480 0 2 41 3 272 1 4 10 5 0 0 1 59 0 9000000 1",
		Findings: []string{"error: hdmi_timings: a spec cannot hold pixel repetition"},
	},
	{
		Name: "one short line", Text: "hdmi_timings=480 0 2\nhdmi_timings=" + timings, Modes: onHDMI,
		Findings: []string{"1:1: warning: this display is left out", "480 0 2 is not", "a sync polarity"},
	},
	{
		Name: "CVT", Text: "hdmi_cvt 1280 800 60", Modes: "83.500 MHz 1280/72/128/200- 800/3/6/22+",
		Findings: []string{"by the CVT standard"},
	},
	{
		Name: "reduced CVT", Text: "hdmi_cvt=1280 800 60 0 0 0 1", Modes: "71.000 MHz 1280/48/32/80+ 800/3/6/14-",
		Findings: []string{"by the CVT standard"},
	},
	{Name: "CVT with margins", Text: "hdmi_cvt=1280 800 60 5 1 0 0", Findings: []string{"error: hdmi_cvt: CVT with margins"}},
	{Name: "DMT", Text: "dpi_group=2\ndpi_mode=9", Modes: "40.000 MHz 800/40/128/88+ 600/1/4/23+"},
	{Name: "CEA", Text: "hdmi_group=1\nhdmi_mode=4", Modes: "74.250 MHz 1280/110/40/220+ 720/5/5/20+"},
}

var sections = []sourcetest.Case{
	{Name: "none", Text: dpi + "[none]\ndtparam=hfp=99\n[all]\ndtparam=hsync-invert,vsync-invert", Modes: low},
	{Name: "no difference", Text: dpi + "[cm4]\ndtparam=i2c_vc=on\n[all]", Modes: high, Findings: []string{"dtparam=i2c_vc"}},
	{Name: "only there", Text: "[pi5]\n" + dpi, Modes: high, Spec: []string{"# This holds for the section [pi5]."}},
	{
		Name: "one for each", Text: "[pi3]\n" + dpi + "[pi4]\n" + dpi + "[cm4]\ndtparam=hsync-invert,vsync-invert",
		Modes: high + " | " + high + " | " + low,
		Spec:  []string{"section [cm4]"},
	},
	{
		Name: "filters of two kinds add up", Text: "[pi4]\n" + dpi + "[gpio4=1]\ndtparam=hsync-invert,vsync-invert",
		Modes: high + " | " + low, Spec: []string{"section [pi4][gpio4=1]"},
	},
}

func TestOverlays(t *testing.T) { sourcetest.Run(t, overlays) }
func TestFirmware(t *testing.T) { sourcetest.Run(t, firmware) }
func TestSections(t *testing.T) { sourcetest.Run(t, sections) }

// TestFormats has the codes of the overlay's source, and of Linux's vc4_dpi.c for the format word.
func TestFormats(t *testing.T) {
	for setting, code := range map[string]int{
		"rgb565": 0x1017, "rgb565-padhi": 0x1022, "rgb666-padhi": 0x1015, "bgr666": 0x1023, "bgr666-padhi": 0x1024,
		"rgb888": 0x100a, "bgr888": 0x1013,
		"0x12": 0x1017, "0x13": 0x1022, "0x15": 0x1009, "0x16": 0x1015, "0x17": 0x100a, "0x25": 0x1023, "0x27": 0x1013,
		"7": 0x100a, "0x22": 0,
	} {
		text := "dpi_output_format=" + setting + "\ndpi_timings=" + timings
		if setting[0] > '9' {
			text = dpi + "dtparam=" + setting
		}
		if got := raspberrypi.Read(text).Results[0].Interface; got.Mapping.BusCode() != code || got.Type != panel.DPI {
			t.Errorf("%s gives %v, want the code %#x", setting, got.Mapping, code)
		}
	}
}

func TestPlaces(t *testing.T) {
	places := raspberrypi.Read(dpi).Results[0].Places
	if got := places["mode.0.v.sync"]; got.Name != "vsync" || got.Line != 4 {
		t.Errorf("the vertical sync is at %+v", got)
	}
}

func TestLimits(t *testing.T) {
	for count, accepted := range map[int]bool{200: true, 201: false} {
		if r := raspberrypi.Read(strings.Repeat("dpi_timings="+timings, count)); (len(r.Results) == count) != accepted {
			t.Errorf("%d timings give %d panels", count, len(r.Results))
		}
	}
}

func FuzzConfig(f *testing.F) { sourcetest.Fuzz(f, slices.Concat(overlays, firmware, sections)...) }
