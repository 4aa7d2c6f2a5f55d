package ctable_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/ctable"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
)

// unreadOf writes what each panel of a text leaves unread.
func unreadOf(text string) string {
	var panels []string
	for _, r := range sourcetest.Read("input", []byte(text)).Results {
		var rests []string
		for _, rest := range r.Unread() {
			rests = append(rests, fmt.Sprint(rest.Lines[len(rest.Lines)-1].First, " ", rest.What()))
		}
		panels = append(panels, strings.Join(rests, " / "))
	}
	return strings.Join(panels, " | ")
}

func TestWhatIsUnread(t *testing.T) {
	const table = "int panel_simple_probe(void) { return 7; }\n"
	second := strings.NewReplacer("wvga", "other", "acme", "zeta", "match", "more").Replace(drmMode + descriptor)
	sized := withFlags("0, .width_mm = 150, .height_mm = 86")
	for name, c := range map[string]struct{ text, want string }{
		"prose, comments and dead code": {
			"Hello,\nmy panel is 800 wide and stays dark:\n/* 1 */\n#if 0\nint a[] = { 2 };\n#endif\n" + drmMode + "Thanks!", "",
		},
		"a table beside a mode":   {drmMode + "u8 init[] = { 0x11, 0 };", "6 init: 0x11 / 6 init: 0 };"},
		"a maker's script":        {drmMode + "WriteComm(0xb0)\n", "6 WriteComm: WriteComm(0xb0)"},
		"a macro without a use":   {"#define LANES 4\n" + drmMode, "1 #define LANES 4"},
		"a macro's line":          {"#define SKEW 4\n" + withFlags("0, .hskew = SKEW"), "1 hskew = 4"},
		"a constant's line":       {"enum { A = 33300, B = 2 };\n" + edit(drmMode, "33300", "A"), "1 enum: B = 2 };"},
		"a size that gives way":   {sized + descriptor, "5 height_mm = 86 / 5 width_mm = 150"},
		"a size that is the same": {edit(sized, "150", "154") + descriptor, ""},
		"an entry of a table":     {table + drmMode + edit(descriptor, ".prepare", ".reset") + second, "9 delay.reset = 10 | "},
		"what an entry refers to": {
			table + "int on(void) { return 3; }\n" + drmMode + edit(descriptor, ".bpc", ".on = on, .bpc") + second,
			"9 on = on / 2 on: return 3; | ",
		},
		"text that all panels share": {"int lanes = 4;\n" + drmMode + descriptor + second, "1 lanes: int lanes = 4; | 1 lanes: int lanes = 4;"},
		"a branch that changes no panel": {
			edit(drmMode, "\t.clock = 33300,\n", "#if CONFIG_A\n.clock = 33300,\n#else\n.clock = 33300, .hskew = 2,\n#endif\n"),
			"5 hskew = 2",
		},
		"a defconfig": {"# 1\nCONFIG_DRAM_CLK=408\n" + strings.Split(sunxi, "\n")[0], "2 other options = CONFIG_DRAM_CLK=408"},
	} {
		if got := unreadOf(c.text); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestAssignedSettingsAreUnread(t *testing.T) {
	const text = `void params(struct LCM_PARAMS *p) {
	p->dsi.LANE_NUM = LCM_TWO_LANE;
	p->dsi.horizontal_active_pixel = 800; p->dsi.horizontal_frontporch = 210;
	p->dsi.horizontal_sync_active = 6; p->dsi.horizontal_backporch = 40;
	p->dsi.vertical_active_line = 480; p->dsi.vertical_frontporch = 22;
	p->dsi.vertical_sync_active = 3; p->dsi.vertical_backporch = 20;
	p->dsi.PLL_CLOCK = 220;
}`
	const want = "2 params: p->dsi.LANE_NUM = LCM_TWO_LANE; / 7 params: p->dsi.PLL_CLOCK = 220;"
	if got := unreadOf(text); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestManySetsOfDefines(t *testing.T) {
	for count, refused := range map[int]bool{130: false, 1001: true} {
		var text strings.Builder
		for i := range count {
			text.WriteString(strings.NewReplacer("ACME", fmt.Sprint("P", i), "210", fmt.Sprint(1+i)).Replace(defines))
		}
		r := ctable.Read(&source.Input{Text: text.String()})
		if failed := diag.Reaches(r.Findings, diag.Error); len(r.Results) != count || failed != refused {
			t.Errorf("%d sets give %d panels, and an error: %t", count, len(r.Results), failed)
		}
	}
}

func TestEntry(t *testing.T) {
	text := displayTiming + edit(descriptor, ".modes", ".timings", "num_modes", "num_timings")
	entry := ctable.Read(&source.Input{Text: text}).Results[0].Entry
	active := entry.Timings[0].Table.HActive
	got := fmt.Sprintf("%d %#x %d %d %d: %d<%d<%d %#x", entry.FixedModes, entry.BusFormat, entry.BusFlags, entry.Connector, entry.BPC,
		*active.Min, *active.Typ, *active.Max, entry.Timings[0].Flags)
	if want := "0 0x1012 2 7 8: 800<800<800 0x65"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFaultsOfReading(t *testing.T) {
	inHertz := "struct fb_videomode m = { .refresh = 50, " + edit(margins, "pixclock = 30030", "pixclock_f = 33300000") + " };"
	sourcetest.Run(t, []sourcetest.Case{
		{Name: "a clock in Hz", Text: inHertz, Modes: wvgaLow},
		{
			Name: "a comment in Shift JIS", Text: edit(withFlags("1\n"), ".flags", "// \x8e\x5c\n.flags"), Modes: wvga,
			Findings: one("5:1: warning: this comment ends in a backslash"),
		},
	})
}
