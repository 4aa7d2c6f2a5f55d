package modeline_test

import (
	"slices"
	"testing"

	"github.com/panelgen/panelgen/internal/source/sourcetest"
)

const (
	numbers = "71.1 1280 1328 1360 1440 800 803 809 823"
	wide    = "71.100 MHz 1280/48/32/80+ 800/3/6/14-"
	small   = "33.300 MHz 800/40/48/88 480/13/3/29"
)

var forms = []sourcetest.Case{
	{Name: "bare", Text: numbers + " +hsync -vsync", Modes: wide},
	{Name: "bare without flags", Text: "33.3 800 840 888 976 480 493 496 525\n", Modes: small},
	{Name: "xrandr", Findings: []string{"all of line 1,"},
		Text: `xrandr --newmode "a b" ` + numbers + " +HSync -VSync && xrandr --addmode DP-1 a", Modes: wide,
		Spec: []string{`model = "a b"`}},
	{Name: "two commands", Findings: []string{"all of line 1,"},
		Text: "xrandr --newmode a " + numbers + " +hsync -vsync; xrandr --addmode DP-1 a", Modes: wide},
	{
		Name: "run together", Text: `Section "Monitor" DisplaySize 261 163 Modeline "a" ` + numbers +
			` +hsync -vsync #Modeline "old" 1 2 3 4 5 6 7 8 9 Modeline "b" 33.3 800 840 888 976 480 493 496 525 EndSection`,
		Modes: wide + "; " + small, Spec: []string{"active_area_mm = [261, 163]"},
	},
	{
		Name: "unquoted name", Text: "root@box:~# xrandr --newmode wide " + numbers + " +hsync -vsync", Modes: wide,
		Spec: []string{`model = "wide"`},
	},
	{Name: "name of figures", Text: `Modeline "1280 800 60" ` + numbers + " +hsync -vsync", Modes: wide},
	{
		Name: "keyword in the name", Text: `Modeline "my modeline 2" ` + numbers + " +hsync -vsync", Modes: wide,
		Spec: []string{`model = "my modeline 2"`},
	},
	{Name: "Xorg's log", Text: `[ 9.1] (II) modeset(0): Modeline "a"x60.0 ` + numbers + " +hsync -vsync (49.4 kHz eP)", Modes: wide},
	{Name: "kernel's log", Text: `[drm] Modeline "a": 60 71100 1280 1328 1360 1440 800 803 809 823 0x48 0x9`, Modes: wide},
	{Name: "older kernel's log", Findings: []string{"all of line 1,"},
		Text: "Modeline 0:\"\" 0 0 0 0 0 0 0 0 0 0 0x0 0x0\n" +
			"Modeline 28:\"a\" 60 71100 1280 1328 1360 1440 800 803 809 823 0x40 0x9", Modes: wide},
	{Name: "wrapped log", Text: "Modeline \"a\": 60 71100 1280 1328 1360\n1440 800 803 809 823 0x48 0x9", Modes: wide},
	{Name: "wrapped flags", Text: `Modeline "a" ` + numbers + " \\\n   +hsync -vsync\n", Modes: wide},
	{Name: "wrapped counts", Text: "> Modeline \"a\" 71.1 1280 1328 1360 1440 800\n> 803 809 823 +hsync -vsync\n", Modes: wide},
	{Name: "decimal comma", Text: `Modeline "a" 71,10 1280 1328 1360 1440 800 803 809 823 +hsync -vsync`, Modes: wide},
	{Name: "typography", Text: "Modeline “a″\u00a0" + numbers + " +hsync –vsync", Modes: wide},
	{Name: "backticks", Text: "I tried a modeline for 1280x800:\n`modeline \"a\" " + numbers + " +hsync -vsync`", Modes: wide},
	{Name: "end of a sentence", Text: "What works is " + numbers + " +hsync -vsync.", Modes: wide},
	{Name: "weston.ini", Text: "[output]\nmode=" + numbers + " +hsync -vsync\n", Modes: wide},
	{Name: "sway", Findings: []string{"all of line 1,"},
		Text: "output DP-1 modeline " + numbers + " +hsync -vsync", Modes: wide},
	{
		Name: "repeats and comments",
		Text: "#Modeline \"old\" 1 2 3 4 5 6 7 8 9\n" + numbers + " +hsync -vsync\n" + numbers +
			" +hsync -vsync # again", Modes: wide,
	},
	{Name: "a string in C", Text: `const char *m = "\"a\" ` + numbers + ` +HSync -VSync";`, Modes: wide},
	{
		Name: "Monitor Asset Manager", Text: `Modeline......... "a" ` + numbers + " +hsync -vsync", Modes: wide,
		Spec: []string{`model = "a"`},
	},
	{
		Name: "behind a prompt", Text: "# xrandr --newmode a " + numbers + " +hsync -vsync", Modes: wide,
		Findings: []string{`note: the modeline stands after a "#"`},
	},
	{Name: "a comment on modelines", Text: `# Modeline "a" 1 2 3 4 and so on`, Findings: []string{"not recognised"}},
	{
		Name: "diff", Text: "-Modeline \"a\" 60 1280 1328 1360 1440 800 803 809 823\n+Modeline \"a\" " + numbers +
			" +hsync -vsync", Modes: wide,
	},
}

var defects = []sourcetest.Case{
	{
		Name: "an empty one beside a good one", Text: "Modeline \"a\" " + numbers + " +hsync -vsync\nModeline \"b\" \n", Modes: wide,
		Findings: []string{"2:1: warning: this mode is left out: the modeline has a name, but no clock"},
	},
	{Name: "cut in its name", Text: `Modeline "wid`, Findings: []string{"error: the modeline ends within its name"}},
	{
		Name: "bare ones, cut", Text: `"a" ` + numbers +
			" +hsync -vsync\n\"1024x7\n\"800x600\" 40 800\n\"640x480\" \"320x240\"\n", Modes: wide,
		Findings: []string{
			"2:1: warning: this mode is left out: the modeline ends within its name",
			"all of lines 2-4,",
			"3:1: warning: this mode is left out: a modeline has a clock and 8 counts",
		},
	},
	{
		Name: "short", Text: `Modeline "a" 71.1 1280 1328 1360 1440 800 803 809`,
		Findings: []string{"error: a modeline has a clock and 8 counts, but this has 8"},
	},
	{
		Name: "long", Text: `Modeline "a" 60 71 1280 1328 1360 1440 1500 1503 1509 1523`,
		Findings: []string{"error: a modeline has a clock and 8 counts, but this has more"},
	},
	{Name: "porches", Text: `Modeline "a" 71.1 1280 48 32 80 800 3 6 14`, Findings: []string{"must rise"}},
	{Name: "kHz", Text: `Modeline "a" 148500 1920 2008 2052 2200 1080 1084 1089 1125`, Findings: []string{"it is in MHz"}},
	{
		Name: "cut in its total", Text: `Modeline "a" 71.1 1280 1328 1360 1440 800 803 809 82`,
		Findings: []string{"error: a total of the mode 1280x800 is less than"},
	},
	{
		Name: "kernel's log, cut", Text: `Modeline "a": 60 71100 1280 1328 1360 1440 800 803 809 823 0x48`,
		Findings: []string{"error: a mode of the kernel's log has"},
	},
	{Name: "a table's row", Text: "levels 0 4 8 16 32 64 128 200 255", Findings: []string{"not recognised"}},
	{
		Name: "doubled lines", Text: `Modeline "a" ` + numbers + " DoubleScan",
		Findings: []string{"error: the mode 1280x800 has the flag doublescan"},
	},
	{
		Name: "composite sync", Text: `Modeline "a" ` + numbers + " +csync hskew 4 +hsync -vsync", Modes: wide,
		Findings: []string{"warning: mode 1: flags = +csync, hskew is not", "all of line 1,"},
	},
	{
		Name: "a misspelt flag", Text: `Modeline "a" ` + numbers + " +hsync -vsync interlce", Modes: wide,
		Findings: []string{"warning: \"interlce\" follows", "all of line 1,"},
	},
}

var interlaced = []sourcetest.Case{
	{
		Name: "exact", Text: "74.25 1920 2008 2052 2200 1080 1084 1094 1125 interlace",
		Modes: "74.250 MHz 1920/88/44/148 1080/2/5/15 interlaced",
	},
	{
		Name: "even total of VIC 39", Text: "72 1920 1952 2120 2304 1080 1126 1136 1250 interlace",
		Modes: "72.000 MHz 1920/32/168/184 1080/23/5/57 interlaced",
	},
	{
		Name: "odd porch", Text: "13.5 720 739 801 858 480 489 495 525 interlace",
		Modes: "13.500 MHz 720/19/62/57 480/4/3/15 interlaced",
		Findings: []string{"note: a spec counts whole lines of a field, so the vertical sync start, " +
			"sync end and total of 720x480i, 489 495 525, become 488 494 525"},
	},
	{
		Name: "odd sync", Text: "13.5 720 732 795 864 576 580 585 625 interlace",
		Modes: "13.500 MHz 720/12/63/69 576/2/2/20 interlaced", Findings: []string{"580 585 625, become 580 584 625"},
	},
	{
		Name: "sync of one line", Text: "13.5 720 732 795 864 576 580 581 625 interlace",
		Modes: "13.500 MHz 720/12/63/69 576/2/1/21 interlaced", Findings: []string{"become 580 582 625"},
	},
	{
		Name: "blanking of a field", Text: `Modeline "1920x1080_60.00i" 74.250 1920 2008 2052 2200 1080 1082 1087 1103 Interlace`,
		Modes: "74.250 MHz 1920/88/44/148 1080/1/2/8 interlaced", Findings: []string{"a spec counts", "but 60 Hz stands beside them"},
	},
	{
		Name: "no flag", Text: `Modeline "720x576i" 13.5 720 732 795 864 576 580 586 625`,
		Modes:    "13.500 MHz 720/12/63/69 576/4/6/39",
		Findings: []string{`warning: the name "720x576i" says interlaced`},
	},
	{
		Name: "even total", Text: "13.5 720 732 795 864 576 580 586 624 interlace",
		Modes: "13.500 MHz 720/12/63/69 576/2/3/19 interlaced", Findings: []string{"warning: a spec counts"},
	},
}

var sections = []sourcetest.Case{
	{
		Name: "parse-edid",
		Text: `Section "Monitor"
	Identifier "M1"
	ModelName "Wide 12"
	VendorName "AUO"
	DisplaySize 260 160
	Horizsync 30-50
	Modeline 	"Mode 1" 33.3 800 840 888 976 480 493 496 525
	Modeline 	"Mode 0" ` + numbers + ` +hsync -vsync
	Option "PreferredMode" "Mode 0"
EndSection`,
		Modes: wide + "; " + small, Findings: []string{"6:1: warning: HorizSync = 30-50 is not in the spec"},
		Spec: []string{`vendor = "auo"`, `model = "Wide 12"`, "active_area_mm = [260, 160]"},
	},
	{
		Name: "parse-edid without its detailed timing",
		Text: "Section \"Monitor\"\n#Extension block found. Parsing...\nModeline \"Mode 0\" +hsync -vsync\n" +
			"Modeline \"Mode 1\" 33.3 800 840 888 976 480 493 496 525\nOption \"PreferredMode\" \"Mode 0\"\nEndSection",
		Modes: small, Findings: []string{
			"2:1: warning: parse-edid takes",
			"some builds of parse-edid",
			"all of line 3,",
			"5:1: warning: the preferred mode \"Mode 0\" is not among",
		},
	},
	{
		Name: "long form", Text: "Mode \"a\" # vfreq 60Hz\n DotClock 71.100000\n HTimings 1280 1328 1360 1440\n" +
			" VTimings 800 803 809 823\n Flags \"+HSync\" \"-VSync\"\nEndMode\n",
		Modes: wide,
	},
	{
		Name: "long form, cut", Text: "Mode \"a\"\n DotClock 71.1\n HTimings 1280 1328 1360 1440\n",
		Findings: []string{"1:1: error: a Mode entry needs"},
	},
	{
		Name: "two monitors",
		Text: "Section \"Monitor\"\nModeline \"a\" " + numbers +
			" +hsync -vsync\nEndSection\nSection \"Monitor\"\nModeline \"b\" 33.3 800 840 888 976 480 493 496 525\n" +
			"EndSection",
		Modes: wide + " | " + small,
	},
}

const (
	xorgWide    = `(II) a(0): Modeline "a"x60.0 ` + numbers + " +hsync -vsync (49.4 kHz eP)\n"
	xorgSmall   = `(II) a(0): Modeline "b"x65.0 33.30 800 840 888 976 480 493 496 525 (34.1 kHz e)` + "\n"
	kernelWide  = `"a": 60 71100 1280 1328 1360 1440 800 803 809 823 0x48 0x9` + "\n"
	kernelSmall = `"b": 65 33300 800 840 888 976 480 493 496 525 0x40 0x0` + "\n"
)

var logs = []sourcetest.Case{
	{Name: "Xorg's preferred mode", Text: xorgSmall + xorgWide, Modes: wide + "; " + small},
	{
		Name: "Xorg's outputs",
		Text: "Printing probed modes for output eDP-1\n" + xorgWide + "Printing probed modes for output VGA-1\n" + xorgSmall +
			"Printing DDC gathered Modelines:\n" + xorgWide + "Printing probed modes for output eDP-1\n" + xorgWide,
		Modes: wide + " | " + small,
	},
	{
		Name: "the kernel's connectors", Findings: []string{"all of line 5,"},
		Text: "[CONNECTOR:9:DSI-1] probed modes :\nModeline " + kernelWide +
			"[CONNECTOR:11:DP-1] probed modes :\nModeline " + kernelSmall + "[CRTC:4:pipe A][modeset]\nModeline " +
			kernelWide,
		Modes: wide + " | " + small,
	},
	{Name: "atomic state", Findings: []string{"all of lines 1, 3,"},
		Text: "crtc[4]: a\n\tmode: " + kernelWide + "crtc[5]: b\n\tmode: " + kernelSmall, Modes: wide + " | " + small},
	{
		Name: "i915_display_info", Findings: []string{"all of line 1,"},
		Text:  "[CONNECTOR:9:eDP-1]: status: connected\n\tphysical dimensions: 260x160mm\n\tmodes:\n" + kernelWide,
		Modes: wide, Spec: []string{"active_area_mm = [260, 160]"},
	},
	{
		Name: "a lost interlace flag", Text: `Modeline "a"x60.0 74.25 1920 2008 2052 2200 1080 1084 1094 1125`,
		Modes: "74.250 MHz 1920/88/44/148 1080/4/10/31", Findings: []string{"warning: the numbers of 1920x1080 give 30.00 Hz"},
	},
}

func TestLogs(t *testing.T)       { sourcetest.Run(t, logs) }
func TestForms(t *testing.T)      { sourcetest.Run(t, forms) }
func TestDefects(t *testing.T)    { sourcetest.Run(t, defects) }
func TestInterlaced(t *testing.T) { sourcetest.Run(t, interlaced) }
func TestSections(t *testing.T)   { sourcetest.Run(t, sections) }

func FuzzModeline(f *testing.F) {
	sourcetest.Fuzz(f, slices.Concat(forms, defects, interlaced, sections, logs)...)
}
