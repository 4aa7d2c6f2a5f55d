package importer_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/sourcetest"
)

const signed = "71.100 MHz 1280/48/32/80+ 800/3/6/14-"

// printed has one mode, as each tool prints it.
var printed = map[string]string{
	"modetest": "  #0 1280x800 59.99 1280 1328 1360 1440 800 803 809 823 71100 flags: phsync, nvsync; type: preferred, driver",
	"kmsprint": "Connector 0 (32) DPI-1 (connected)\n" +
		"    Crtc 1 (65) 1280x800@59.99 71.100 1280/48/32/80/+ 800/3/6/14/- 60 (59.99) P|D",
	"kernel log": `[    3.1] [drm:drm_mode_debug_printmodeline] Modeline "1280x800": 60 71100 1280 1328 1360 1440 800 803 809 823 0x48 0x9`,
	"Xorg log":   `[    9.1] (II) modeset(0): Modeline "1280x800"x60.0   71.10  1280 1328 1360 1440  800 803 809 823 +hsync -vsync (49.4 kHz eP)`,
	"xrandr": `  1280x800 (0x42) 71.100MHz +HSync -VSync *current +preferred
        h: width  1280 start 1328 end 1360 total 1440 skew    0 clock  49.38KHz
        v: height  800 start  803 end  809 total  823           clock  59.99Hz`,
	"edid-decode": `    DTD 1:  1280x800    59.993925 Hz   8:5     49.375 kHz     71.100000 MHz (261 mm x 163 mm)
                 Hfront   48 Hsync  32 Hback   80 Hpol P
                 Vfront    3 Vsync   6 Vback   14 Vpol N`,
	"older edid-decode": `Detailed mode: Clock 71.100 MHz, 261 mm x 163 mm
               1280 1328 1360 1440 hborder 0
                800  803  809  823 vborder 0
               +hsync -vsync`,
	"Rockchip": "    Display mode: 1280x800p60\n\tclk[71100] real_clk[71000] type[48] flag[9]\n" +
		"\tH: 1280 1328 1360 1440\n\tV: 800 803 809 823",
	"i915": `id 7:"1280x800" freq 60 clock 71100 hdisp 1280 hss 1328 hse 1360 htot 1440 vdisp 800 vss 803 vse 809 vtot 823 type 0x48 flags 0x9`,
	"NVIDIA": `(--) NVIDIA(0):     Pixel Clock      : 71.10 MHz
(--) NVIDIA(0):     HRes, HSyncStart : 1280, 1328
(--) NVIDIA(0):     HSyncEnd, HTotal : 1360, 1440
(--) NVIDIA(0):     VRes, VSyncStart :  800,  803
(--) NVIDIA(0):     VSyncEnd, VTotal :  809,  823
(--) NVIDIA(0):     H/V Polarity     : +/-`,
}

// written has the same mode as people write it.
var written = map[string]string{
	"modeline":   `Modeline "a" 71.1 1280 1328 1360 1440 800 803 809 823 +hsync -vsync`,
	"config.txt": "hdmi_group=2\nhdmi_mode=87\nhdmi_timings=1280 1 48 32 80 800 0 3 6 14 0 0 0 60 0 71100000 5",
	"tree": "panel-timing {\n\tclock-frequency = <71100000>;\n\thactive = <1280>;\n\thfront-porch = <48>;\n" +
		"\thsync-len = <32>;\n\thback-porch = <80>;\n" +
		"\tvactive = <800>;\n\tvfront-porch = <3>;\n\tvsync-len = <6>;\n\tvback-porch = <14>;\n\thsync-active = <1>;\n" +
		"\tvsync-active = <0>;\n};",
	"C": "static const struct drm_display_mode wide = {\n\t.clock = 71100,\n\t.hdisplay = 1280,\n" +
		"\t.hsync_start = 1280 + 48,\n\t.hsync_end = 1280 + 48 + 32,\n\t.htotal = 1440,\n" +
		"\t.vdisplay = 800,\n\t.vsync_start = 803,\n\t.vsync_end = 809,\n\t.vtotal = 823,\n" +
		"\t.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC,\n};",
}

func eachLine(format string) func(string) string {
	return func(text string) string {
		lines := strings.Split(text, "\n")
		for i, line := range lines {
			lines[i] = fmt.Sprintf(format, line)
		}
		return strings.Join(lines, "\n")
	}
}

func inPost(text string) string {
	return "Hello,\n\nmy 10.1\" panel (1280x800) doesn't work; here's what I have:\n\n" + text + "\n\nAny ideas? It's urgent :)\n"
}

var posted = map[string]func(string) string{
	"prose":          func(text string) string { return text },
	"fence":          func(text string) string { return "```text\n" + text + "\n```" },
	"BBCode":         func(text string) string { return "[quote=me][code]" + text + "[/code][/quote]" },
	"quote":          eachLine("> > %s"),
	"indented quote": func(text string) string { return eachLine(" > %s")("I wrote:\n" + text) },
	"backticks":      eachLine("`%s`"),
	"blank lines":    eachLine("%s\n"),
	"HTML breaks":    eachLine("%s<br />"),
	"colours":        eachLine("[color=red][b]%s[/b][/color]"),
	"patch":          func(text string) string { return eachLine("\t%s")("@@ -1,0 +1,9 @@\n" + eachLine("+%s")(text)) },
	"bold": func(text string) string {
		return regexp.MustCompile(`(?m)^(\s*)([^*\n]+)$`).ReplaceAllString(text, "$1**$2**")
	},
	"lost indents":   func(text string) string { return regexp.MustCompile(`[ \t]+`).ReplaceAllString(text, " ") },
	"no-break space": func(text string) string { return strings.ReplaceAll(text, " ", "\u00a0") },
}

func expectSigned(t *testing.T, name, text string) {
	t.Helper()
	if r := sourcetest.Read("post.txt", []byte(text)); sourcetest.Modes(r) != signed {
		t.Errorf("%s gives %q and %v from\n%s", name, sourcetest.Modes(r), r.Findings, text)
	}
}

func TestEveryFormatInEveryPost(t *testing.T) {
	for _, texts := range []map[string]string{printed, written} {
		for name, text := range texts {
			for kind, post := range posted {
				expectSigned(t, name+", "+kind, inPost(post(text)))
			}
		}
	}
}

func TestNumberedSource(t *testing.T) {
	for _, name := range []string{"tree", "C"} {
		for _, format := range []string{"%6d\t%s\n", "%d-%s\n", "%d %s\n"} {
			var text strings.Builder
			for i, line := range strings.Split(written[name], "\n") {
				fmt.Fprintf(&text, format, 95+i, line)
			}
			expectSigned(t, name, inPost(text.String()))
		}
	}
}

// TestJoinedOutput runs the lines of two modes together, as a web page does.
func TestJoinedOutput(t *testing.T) {
	slower := strings.NewReplacer("71100", "71000", "71.1", "71.0")
	for name, text := range printed {
		if name == "older edid-decode" { // whose rows are bare numbers
			continue
		}
		joined := strings.Join(strings.Fields(text+" "+slower.Replace(text)), " ")
		r := sourcetest.Read("x", []byte(joined))
		if got := strings.ReplaceAll(sourcetest.Modes(r), " | ", "; "); got != signed+"; "+slower.Replace(signed) {
			t.Errorf("%s gives %q and %v from\n%s", name, got, r.Findings, joined)
		}
	}
}

// wrap breaks lines at spaces, as a mail program does.
func wrap(text string, width int) string {
	var lines []string
	for _, line := range strings.Split(text, "\n") {
		if at := strings.LastIndexByte(line[:min(len(line), width)], ' '); len(line) > width && at > 0 {
			lines = append(lines, line[:at])
			line = line[at+1:]
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func TestWrappedOutput(t *testing.T) {
	for name, text := range printed {
		for width := 64; width <= 100; width++ {
			expectSigned(t, name, wrap(text, width))
		}
	}
}

// TestCutOutput holds that output which ends early gives the whole mode, or says something.
func TestCutOutput(t *testing.T) {
	// X11's flags may be left out, so a modeline that ends before one looks whole.
	unsigned := []string{wide, "71.100 MHz 1280/48/32/80+ 800/3/6/14"}
	for name, text := range printed {
		for end := range len(text) {
			r := sourcetest.Read("x", []byte(text[:end]))
			got := sourcetest.Modes(r)
			if got == "" || got == signed || slices.Contains(unsigned, got) && (r.Findings != nil || name == "Xorg log") {
				continue
			}
			if !strings.Contains(fmt.Sprint(r.Findings), "warning") {
				t.Errorf("%s gives %q and %v from\n%s", name, got, r.Findings, text[:end])
			}
		}
	}
}

func TestFileIsReadAsItIs(t *testing.T) {
	for name, text := range map[string]string{
		"a hunk in a comment": "/*\n@@ -1 +1 @@\n*/\n" + sourcetest.Edit(written["C"], "1440,", "1460\n- 20\n,"),
		"a change in a comment": "/ { " + sourcetest.Edit(written["tree"], "<80>", "<70>") + " };\n" +
			"/* now:\n+\thback-porch = <80>;\n-\thback-porch = <70>; */\n&{/panel-timing} { hback-porch = <80>; };\n/* end */",
		"an operator that starts a line": sourcetest.Edit(written["C"], "1440,", "1439 + (2\n> ONE),", "static",
			"#define ONE 1\nstatic"),
	} {
		r := sourcetest.Read("x", []byte(text))
		if sourcetest.Modes(r) != signed || strings.Contains(fmt.Sprint(r.Findings), "paste") {
			t.Errorf("%s gives %q and %v", name, sourcetest.Modes(r), r.Findings)
		}
	}
}

func TestCleaningSaysWhatItRemoved(t *testing.T) {
	text := "> -" + strings.Replace(written["modeline"], "71.1", "70", 1) + "\n> +" + written["modeline"]
	r := sourcetest.Read("x", []byte(text))
	if sourcetest.Modes(r) != signed || !strings.Contains(fmt.Sprint(r.Findings), "quote marks; a diff's marks and removed lines") {
		t.Errorf("got %q and %v", sourcetest.Modes(r), r.Findings)
	}
}
