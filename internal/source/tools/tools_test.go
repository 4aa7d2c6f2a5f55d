package tools_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/testkit"
)

const (
	wide  = "71.100 MHz 1280/48/32/80+ 800/3/6/14-"
	small = "33.300 MHz 800/40/48/88- 480/13/3/29-"
	tv    = "74.250 MHz 1920/88/44/148+ 1080/2/5/15+ interlaced"
)

var modetest = []sourcetest.Case{
	{
		Name: "whole",
		Text: `Connectors:
id	encoder	status		name		size (mm)	modes	encoders
32	31	connected	LVDS-1         	261x163		2	31
  modes:
	index name refresh (Hz) hdisp hss hse htot vdisp vss vse vtot
  #0 800x480 64.99 800 840 888 976 480 493 496 525 33300 flags: nhsync, nvsync; type: driver
  #1 1280x800 59.99 1280 1328 1360 1440 800 803 809 823 71100 flags: phsync, nvsync; type: preferred, driver
  props:
	1 EDID:
		flags: immutable blob
35	0	disconnected	DP-1           	0x0		0	34
38	37	connected	HDMI-A-1       	0x0		2	37
  #0 1920x1080i 30.00 1920 2008 2052 2200 1080 1084 1094 1125 74250 flags: phsync, pvsync, interlace; type: driver
  #1 720x480i 29.97 720 739 801 858 480 488 494 525 13500 flags: nhsync, nvsync, interlace, dblclk; type: driver

CRTCs:
id	fb	pos	size
40	51	(0,0)	(1280x800)
  #0 1280x800 59.99 1280 1328 1360 1440 800 803 809 823 71100 flags: phsync, nvsync; type: preferred, driver
`,
		Modes: wide + "; " + small + " | " + tv, Findings: []string{
			"all of lines 3, 9-11,",
			"all of lines 12, 14, 18-19,",
			"14:1: warning: this mode is left out: the mode 720x480i has the flag dblclk",
		},
		Spec: []string{"active_area_mm = [261, 163]"},
	},
	{
		Name: "wrapped", Text: "> #0 800x480 64.99 800 840 888 976 480 493 496 525 33300 flags: nhsync,\n" +
			"> nvsync; type: driver\n> #1 1280x800 59.99 1280 1328 1360 1440 800 803\n" +
			"> 809 823 71100 flags: phsync, nvsync; type: preferred",
		Modes: wide + "; " + small,
	},
	{
		Name: "wrapped twice", Text: "* #0 1280x800\n  59.99 1280 1328 1360 1440 800 803 809 823 71100\n" +
			"  flags: phsync, nvsync; type: preferred, driver", Modes: wide,
	},
	{
		Name: "cut in its flags", Text: "#0 1920x1080i 30.00 1920 2008 2052 2200 1080 1084 1094 1125 74250 flags: " +
			"phsync, pvsync, inter",
		Modes: tv, Findings: []string{"note: the line ends before its flags do"},
	},
	{
		Name: "a stray CRTC", Text: `32 31 connected LVDS-1 0x0 1 31
  #0 1280x800 59.99 1280 1328 1360 1440 800 803 809 823 71100 flags: phsync, nvsync; type: driver
40	51	(0,0)	(800x480)
  #0 800x480 64.99 800 840 888 976 480 493 496 525 33300 flags: nhsync, nvsync; type: driver`,
		Modes: wide, Findings: []string{"all of lines 1, 3-4,", "4:1: warning: a CRTC runs a mode that no connector"},
	},
	{
		Name: "two CRTCs", Text: `CRTCs:
  #0 1280x800 59.99 1280 1328 1360 1440 800 803 809 823 71100 flags: phsync, nvsync; type: driver
  #0 800x480 64.99 800 840 888 976 480 493 496 525 33300 flags: nhsync, nvsync; type: driver`,
		Modes: wide + " | " + small,
	},
	{Name: "only CRTCs", Findings: []string{"all of line 2,"},
		Text: "CRTCs:\n  #0  nan 0 0 0 0 0 0 0 0 0 flags: ; type: \n" +
			"  1280x800 60 1280 1328 1360 1440 800 803 809 823 71100 flags: phsync, nvsync; type: driver", Modes: wide},
	{
		Name: "no clock", Text: "  1280x800 60 1280 1328 1360 1440 800 803 809 823 flags: phsync, nvsync; type: driver",
		Modes: "71.107 MHz 1280/48/32/80+ 800/3/6/14-", Findings: []string{"warning: this modetest prints no clock"},
	},
	{
		Name: "cut", Text: "#0 1280x800 59.99 1280 1328 1360 1440 800 803 809 823 71100 flags: phsync, nvsync; type: " +
			"driver\n#1 800x480 64.99 800 840 888",
		Modes: wide, Findings: []string{"2:1: warning: this mode is left out", "all of line 2,"},
	},
	{
		Name: "a digit lost", Text: "#0 1280x800 59.99 1280 1328 1360 1440 800 803 809 823 7110 flags: phsync, nvsync; type: driver",
		Modes:    "7.110 MHz 1280/48/32/80+ 800/3/6/14-",
		Findings: []string{"warning: the numbers of 1280x800 give 6.00 Hz, but 59.99 Hz stands"},
	},
}

var kms = []sourcetest.Case{
	{
		Name: "kmsprint -m", Findings: []string{"all of lines 2-3,", "all of line 5,"},
		Text: `Connector 0 (32) DPI-1 (connected)
   0 800x480@64.99     33.300 800/40/48/88/-     480/13/3/29/-      65 (64.99) D
   1 1280x800@59.99    71.100 1280/48/32/80/+    800/3/6/14/-       60 (59.99) P|D
Connector 1 (42) HDMI-A-1 (connected)
   0 1920x1080i@60.00  74.250 1920/88/44/148/+   1080/4/10/31/+     60 (60.00) D     16:9
`,
		Modes: wide + "; " + small + " | " + tv,
	},
	{Name: "kmstest", Findings: []string{"all of line 2,"},
		Text: "Connector 0/@32: DSI-1\n" +
			"  Crtc 0/@40: 1280x800@59.99 71.100 1280/48/32/80/? 800/3/6/14/? 60 (59.99) P|D \n",
		Modes: "71.100 MHz 1280/48/32/80 800/3/6/14"},
	{Name: "older", Findings: []string{"all of line 1,"},
		Text: "    Crtc 0 (35) 1280x800 71.100 1280/48/32/80 800/3/6/14 60 (59.99) 0x9 0x48", Modes: wide},
	{
		Name: "cut", Text: "Crtc 0 (35) 1280x800@59.99 71.100 1280/48/32/80/+ 800/3/6/1",
		Findings: []string{"error: a mode of kms++ has a clock"},
	},
	{
		Name: "--xmode", Text: "Connector 0 (32) DPI-1 (connected)\n" +
			"   0 1280x800      71100 1280 1328 1360 1440  800  803  809  823  60 0x9 0x48", Modes: wide,
	},
}

const (
	wideJSON = `{"clock": 71100, "hdisplay": 1280, "hsync_start": 1328, "hsync_end": 1360, "htotal": 1440, ` +
		`"vdisplay": 800, "vsync_start": 803, "vsync_end": 809, "vtotal": 823, "flags": 9, "type": 72}`
	smallJSON = `{"clock": 33300, "hdisplay": 800, "hsync_start": 840, "hsync_end": 888, "htotal": 976, ` +
		`"vdisplay": 480, "vsync_start": 493, "vsync_end": 496, "vtotal": 525, "flags": 10, "type": 64}`
)

var drmInfo = []sourcetest.Case{
	{
		Name: "JSON", Findings: []string{"all of line 2,"},
		Text: `$ drm_info -j
{"\/dev\/dri\/card0": {"connectors": [{"type": 11, "modes": []}, {"modes": [` + smallJSON + `, ` +
			wideJSON + `], "phy_height": 163, "phy_width": 261, "type": 14}], "crtcs": [{"mode": ` + smallJSON + `}]}}`,
		Modes: wide + "; " + small, Spec: []string{"active_area_mm = [261, 163]"},
	},
	{
		Name: "a part", Text: "\"modes\": [\n" + wideJSON + ",\n" + smallJSON[:90], Modes: wide,
		Findings: []string{"all of lines 1, 3,", "2:1: note: this is a part"},
	},
	{
		Name: "tree", Text: "│   ├───Modes\n│   │   └───1280x800@59.99 preferred driver phsync nvsync\n",
		Findings: []string{"import the output of drm_info -j"},
	},
}

var xrandr = []sourcetest.Case{
	{
		Name: "verbose", Findings: []string{"all of line 1,"},
		Text: `DSI-1 connected primary 1280x800+0+0 (0x42) normal (normal left inverted right x axis y axis) 261mm x 163mm
  800x480 (0x43) 33.300MHz -HSync -VSync
        h: width   800 start  840 end  888 total  976 skew    0 clock  34.12KHz
        v: height  480 start  493 end  496 total  525           clock  64.99Hz
  1280x800 (0x42) 71.100MHz +HSync -VSync *current +preferred
        h: width  1280 start 1328 end 1360 total 1440 skew    0 clock  49.38KHz
        v: height  800 start  803 end  809 total  823           clock  59.99Hz
`,
		Modes: wide + "; " + small, Spec: []string{"active_area_mm = [261, 163]"},
	},
	{
		Name: "brief", Text: "DSI-1 connected 1280x800+0+0 (normal left) 261mm x 163mm\n   1280x800  59.99*+\n",
		Findings: []string{"xrandr --verbose"},
	},
}

const periodNote = "note: the clock is stated as a period"

var fbset = []sourcetest.Case{
	{
		Name: "fb.modes",
		Text: `mode "a"
    # D: 71.1 MHz
    geometry 1280 800 1280 1600 32
    timings 14065 80 48 14 3 32 6
    hsync high
    rgba 8/16,8/8,8/0,0/0
endmode
mode "b" geometry 1920 1080 1920 1080 8 timings 13468 148 88 31 4 44 10 hsync high vsync high laced true csync high endmode`,
		Modes: "71.098 MHz 1280/48/32/80+ 800/3/6/14-; " + tv,
		Findings: []string{
			"note: the clock is stated as a period",
			"all of lines 3, 6, 8,",
			"8:1: warning: mode 2: flags = csync high",
		}, Spec: []string{"clock_mhz = 71.098471  # from a period of 14065 ps"},
	},
	{
		Name: "BusyBox", Text: "mode \"800x480-65\"\n\tgeometry 800 480 800 480 16\n\ttimings 30030 88 40 29 13 48 3\n" +
			"\taccel false\nendmode",
		Modes:    "33.300 MHz 800/40/48/88 480/13/3/29",
		Findings: []string{"note: the clock is stated as a period", "BusyBox", "all of line 2,"},
	},
	{
		Name: "cut", Text: "geometry 800 480 800 480 16\ntimings 30030 88 40 29 13 48 3\n",
		Modes:    "33.300 MHz 800/40/48/88 480/13/3/29",
		Findings: []string{"note: the clock is stated as a period", "ends before", "all of line 1,"},
	},
	{
		Name: "run together", Text: `mode "a" # D: 33.3 MHz, H: 34.1 kHz, V: 65.0 Hz geometry 800 480 800 480 16 timings 30030 88 40 29 13 48 3 endmode`,
		Modes: small, Findings: []string{periodNote},
	},
	{
		Name: "under DRM", Text: "mode \"a\"\n geometry 800 480 800 480 32\n timings 0 0 0 0 0 0 0\nendmode",
		Findings: []string{"error: the frame buffer's driver reports no pixel clock"},
	},
	{
		Name: "short", Text: "mode \"a\"\n geometry 800 480 800 480 32\n timings 30030 88 40\nendmode",
		Findings: []string{"but this has 5 and 3"},
	},
}

const partNote = "note: only the timings"

var edidDecode = []sourcetest.Case{
	{
		Name: "detailed",
		Text: `    Manufacturer: BOE
    Bits per primary color channel: 6
    DMT 0x04:   640x480    59.940476 Hz   4:3     31.469 kHz     25.175000 MHz
                    Hfront    8 Hsync  96 Hback   40 Hpol N Hborder 8
                    Vfront    2 Vsync   2 Vback   25 Vpol N Vborder 8
    DTD 1:  1280x800    59.994 Hz   8:5    49.375 kHz  71.100 MHz (261 mm x 163 mm)
                 Hfront   48 Hsync  32 Hback  80 Hpol P
                 Vfront    3 Vsync   6 Vback  14 Vpol N
    DTD 2:  1920x1080i  60.000 Hz  16:9    33.750 kHz  74.250 MHz (16 mm x 9 mm)
                 Hfront   88 Hsync  44 Hback 148 Hpol P
                 Vfront    2 Vsync   5 Vback  15 Vpol P Vfront +0.5 Odd Field
    Display Product Name: 'Wide 12'`,
		Modes: wide + "; " + tv, Findings: []string{"all of lines 3-5, 9, 11,", "note: only the timings"},
		Spec: []string{`vendor = "boe"`, `model = "Wide 12"`, "active_area_mm = [261, 163]", "bits_per_color = 6"},
	},
	{
		Name: "borders", Text: "DMT 0x04: 640x480 59.940476 Hz 4:3 31.469 kHz 25.175000 MHz\n" +
			"Hfront 8 Hsync 96 Hback 40 Hpol N Hborder 8\nVfront 2 Vsync 2 Vback 25 Vpol N Vborder 8",
		Modes: "25.175 MHz 640/8/96/40- 480/2/2/25-", Findings: []string{partNote}, Spec: []string{"border = 8"},
	},
	{
		Name: "older",
		Text: `> Detailed mode: Clock 71.100 MHz, 261 mm x 163 mm
>                1280 1328 1360 1440 ( 48  32  80)
>                 800  803  809  823 (  3   6  14)
>                +hsync -vsync
> Detailed mode: Clock 74.250 MHz, 261 mm x 163 mm
>                1920 2008 2052 2200 hborder 0
>                 540  542  547  562 vborder 0
>                +hsync +vsync interlaced`,
		Modes: wide + "; " + tv, Findings: []string{"note: only the timings", "all of lines 2-3, 5,"},
	},
	{
		Name: "composite sync", Text: "DTD 1: 1280x800 59.994 Hz 8:5 49.375 kHz 71.100 MHz (analog composite)\n" +
			"Hfront 48 Hsync 32 Hback 80 Hpol N\nVfront 3 Vsync 6 Vback 14 Vpol N",
		Modes:    "71.100 MHz 1280/48/32/80 800/3/6/14",
		Findings: []string{"note: only the timings", "flags = composite sync", "all of line 1,"},
	},
	{
		Name: "brief", Text: "DTD 1:  1280x800    59.994 Hz   8:5    49.375 kHz  71.100 MHz",
		Findings: []string{"found no Hfront and Vfront lines"},
	},
	{
		Name: "the second is cut", Text: "DTD 1: 1280x800 59.994 Hz 8:5 49.375 kHz 71.100 MHz\n" +
			"Hfront 48 Hsync 32 Hback 80 Hpol P\nVfront 3 Vsync 6 Vback 14 Vpol N\n" +
			"DTD 2: 800x480 65 Hz 5:3 34 kHz 33.3 MHz",
		Modes: wide, Findings: []string{"note: only the timings", "4:1: warning: this mode is left out", "all of line 4,"},
	},
}

const (
	xorgWide = "(II) a(0): clock: 71.1 MHz   Image Size:  261 x 163 mm\n" +
		"(II) a(0): h_active: 1280  h_sync: 1328  h_sync_end 1360 h_blank_end 1440 h_border: 0\n" +
		"(II) a(0): v_active: 800  v_sync: 803  v_sync_end 809 v_blanking: 823 v_border: 0\n"
	nvidiaWide = `(II) NVIDIA(GPU-0):  Pixel Clock      : 71.10 MHz
(II) NVIDIA(GPU-0):  HRes, HSyncStart : 1280, 1328
(II) NVIDIA(GPU-0):  HSyncEnd, HTotal : 1360, 1440
(II) NVIDIA(GPU-0):  VRes, VSyncStart :  800,  803
(II) NVIDIA(GPU-0):  VSyncEnd, VTotal :  809,  823
(II) NVIDIA(GPU-0):  H/V Polarity     : +/-
`
)

var labelled = []sourcetest.Case{
	{
		Name: "Rockchip",
		Text: `Video Port0: ACTIVE
    Connector:HDMI-A-1	Encoder: TMDS-179
	bus_format[0]: Unknown
	dclk[74250 kHz] real_dclk[74250 kHz] aclk[500000 kHz] type[40] flag[15]
	H: 1920 2008 2052 2200
	V: 1080 1084 1094 1125
	Fixed H: 1920 2008 2052 2200
	Fixed V: 540 542 547 562
Video Port1: ACTIVE
    Connector: DSI-1
	bus_format[100a]: RGB888_1X24
	clk[71100] real_clk[70000] type[48] flag[9]
	H: 1280 1328 1360 1440
	V: 800 803 809 823`,
		Modes: tv + " | " + wide, Findings: []string{
			"all of lines 1-4, 7-9,",
			"12:1: warning: bus_format = RGB888_1X24 is not",
			"all of line 12,",
		},
	},
	{
		Name: "Rockchip, cut", Text: "clk[71100] real_clk[70000] type[48] flag[9]\nH: 1280 1328 1360 1440",
		Findings: []string{"error: panelgen did not find all of the mode's numbers"},
	},
	{
		Name: "i915", Findings: []string{"all of lines 1, 3-5,"},
		Text: `connector 71: type eDP-1, status: connected
	physical dimensions: 260x160mm
	id 0:"" freq 0 clock 0 hdisp 0 hss 0 hse 0 htot 0 vdisp 0 vss 0 vse 0 vtot 0 type 0x0 flags 0x0
	id 8:"800x480" freq 65 clock 33300 hdisp 800 hss 840 hse 888 htot 976 vdisp 480 vss 493 vse 496 vtot 525 type 0x40 flags 0xa
	id 7:"1280x800" freq 60 clock 71100 hdisp 1280 hss 1328 hse 1360 htot 1440 vdisp 800 vss 803 vse 809 vtot 823 type 0x48 flags 0x9`,
		Modes: wide + "; " + small, Spec: []string{"active_area_mm = [260, 160]"},
	},
	{
		Name: "DRM's fields",
		Text: "clock:71100,hdisplay:1280,hsync_start:1328,hsync_end:1360,htotal:1440,hskew:0," +
			"vdisplay:800,vsync_start:803,vsync_end:809,vtotal:823,flags:PHSYNC|NVSYNC",
		Modes: wide, Findings: []string{"read in kHz", "all of line 1,"},
	},
	{
		Name: "NVIDIA", Text: "(II) NVIDIA(0): --- Building ModePool for A (DFP-0) ---\n" + nvidiaWide + nvidiaWide +
			"(II) NVIDIA(0): Extra : DoubleScan\n" + nvidiaWide + "Extra : Interlace",
		Modes: wide, Findings: []string{
			"8:1: warning: this mode is left out: the mode 1280x800 has the flag doublescan",
			"all of lines 8-21,",
			"15:1: warning: this mode is left out: this tool does not say",
		},
	},
	{
		Name: "Xorg", Text: xorgWide +
			"clock: 74.2 MHz Image Size: 16 x 9 mm\nh_active: 1920 h_sync: 2008 h_sync_end 2052 h_blank_end 2200\n" +
			"v_active: 540 v_sync: 542 v_sync_end 547 v_blanking: 562",
		Modes:    "71.100 MHz 1280/48/32/80 800/3/6/14",
		Findings: []string{"note: these lines round the clock", "1920x540 may be one field", "all of lines 4-6,"},
		Spec:     []string{"active_area_mm = [261, 163]"},
	},
	{Name: "Xorg with its modeline", Findings: []string{"all of lines 1-3,"},
		Text:  xorgWide + `Modeline "a"x60.0 71.11 1280 1328 1360 1440 800 803 809 823 +hsync -vsync`,
		Modes: "71.110 MHz 1280/48/32/80+ 800/3/6/14-"},
	{
		Name: "SwitchResX",
		Text: `Pixel Clock............. 71.10 MHz		Non-Interlaced
Active.................. 1280 pixels		 800 lines
Front Porch.............   48 pixels		   3 lines
Sync Width..............   32 pixels		   6 lines
Back Porch..............   80 pixels		  14 lines
Image Size..............  261 mm		 163 mm
Border..................    0 pixels		   0 lines
	* Negative vertical polarity
	* Positive horizontal polarity`,
		Modes: wide, Spec: []string{"active_area_mm = [261, 163]"},
	},
}

func TestLabelled(t *testing.T)   { sourcetest.Run(t, labelled) }
func TestModetest(t *testing.T)   { sourcetest.Run(t, modetest) }
func TestKMSPrint(t *testing.T)   { sourcetest.Run(t, kms) }
func TestDRMInfo(t *testing.T)    { sourcetest.Run(t, drmInfo) }
func TestXrandr(t *testing.T)     { sourcetest.Run(t, xrandr) }
func TestFbset(t *testing.T)      { sourcetest.Run(t, fbset) }
func TestEDIDDecode(t *testing.T) { sourcetest.Run(t, edidDecode) }

// TestRealEDIDDecode reads each EDID's first mode from each notation that edid-decode has for it.
func TestRealEDIDDecode(t *testing.T) {
	testkit.Need(t, "edid-decode")
	for name, want := range testkit.Datasheet {
		for _, notation := range []string{"--long-timings", "--xmodeline", "--fbmode"} {
			out := testkit.Run(t, "", "edid-decode", "--skip-hex-dump", notation, testkit.Path(filepath.Join("out/edid", name+".bin")))
			got := sourcetest.Modes(sourcetest.Read("x", []byte(out)))
			want := want
			if notation == "--fbmode" { // which rounds the clock
				_, got, _ = strings.Cut(got, "MHz")
				_, want, _ = strings.Cut(want, "MHz")
			}
			if first, _, _ := strings.Cut(got, ";"); first != want {
				t.Errorf("%s %s gives %q, want %q", name, notation, got, want)
			}
		}
	}
}

func FuzzTools(f *testing.F) {
	sourcetest.Fuzz(f, slices.Concat(modetest, kms, drmInfo, xrandr, fbset, edidDecode, labelled)...)
}
