package initcode_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
)

// example is a text and what importing it gives.
type example struct {
	name, text string
	options    source.Options
	// on and off have "; " between commands. An empty on stands for a refusal.
	on, off string
	// says has parts of findings. There must be no other warning or error.
	says []string
	// spec has parts of the spec.
	spec []string
}

const wake = "dcs 11; delay 120 ms; dcs 29"

func written(commands []panel.Command) string {
	var lines []string
	for _, c := range commands {
		lines = append(lines, c.String())
	}
	return strings.Join(lines, "; ")
}

func check(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			f := importer.Parse(context.Background(), "input", []byte(e.text), e.options)
			checkFindings(t, f.Findings, e.says)
			if len(f.Results) != min(len(e.on), 1) {
				t.Fatalf("there are %d panels: %v", len(f.Results), f.Findings)
			}
			if e.on == "" {
				return
			}
			control := f.Results[0].Control
			if on, off := written(control.On), written(control.Off); on != e.on || off != e.off {
				t.Errorf("the sequences are\n%q and %q, want\n%q and %q", on, off, e.on, e.off)
			}
			text, _ := f.Spec(0)
			for _, part := range e.spec {
				if !strings.Contains(string(text), part) {
					t.Errorf("%q is not in\n%s", part, text)
				}
			}
		})
	}
}

func checkFindings(t *testing.T, findings []diag.Finding, says []string) {
	t.Helper()
	for _, part := range says {
		if !strings.Contains(fmt.Sprint(findings), part) {
			t.Errorf("%q is not in %v", part, findings)
		}
	}
	for _, f := range findings {
		isExpected := slices.ContainsFunc(says, func(part string) bool { return strings.Contains(f.String(), part) })
		// Most examples are too short to show a bus. That warning has a test of its own.
		isAboutBus := strings.Contains(f.Message, "does not show its bus")
		if f.Severity != diag.Note && !isExpected && !isAboutBus {
			t.Errorf("unexpected: %v", f)
		}
	}
}

const wakeCalls = "Cmd(0x11);\nDelay(120);\nCmd(0x29);\n"

var shapes = []example{
	{
		name: "a call a byte", text: "// Gamma\nCmd(0xE0); // positive\nDat(0x01);\nDat(2); // the peak\n" + wakeCalls,
		on:   "dcs e0 01 02; " + wake,
		says: []string{"DCS is assumed", "DSI is assumed", "Delay is taken to wait in milliseconds"},
		spec: []string{`"dcs e0 01 02",  # line 2: Gamma; positive; the peak`, `"delay 120 ms",  # line 6`, "Missing, to add", "a [[mode]]"},
	},
	{
		name: "names that say nothing", text: "a(0xB1);b(0x01);b(0x02);\na(0xB2);b(0x03);\na(0x11);\nDelay(120);\na(0x29);",
		on: "dcs b1 01 02; dcs b2 03; " + wake, says: []string{"b is read as more parameters"},
	},
	{
		name: "a role as an argument",
		text: "Put(Command, 0xB1);\nPut(Parameter, 0x01);\nPut(Command, 0x11);\nDelay(120);\n" +
			"Put(Command, 0x29);",
		on: "dcs b1 01; " + wake,
	},
	{
		name: "a type first", text: "Tx(0x29, 0xB1, 7, 2);\nTx(0x05, 0x11, 0x00);\nDelay(120);\nTx(0x29, 0x29);",
		on: "generic b1 07 02; dcs 11; delay 120 ms; generic 29", says: []string{"read as the DSI data type"},
	},
	{
		name: "a selector first", text: "Send(0x11, 0xB1, 1, 2);\nSend(0x00, 0x11);\nDelay(120);\nSend(0x00, 0x29);",
		on: "generic b1 01 02; " + wake, says: []string{"warning: the first number of Send is read as a selector"},
	},
	{
		name: "a length and then bytes",
		text: "Size(03);\nOut(0xB1);Out(0x01);Out(0x02);\nSize(01);\nOut(0x11);\nDelay(120);\n" +
			"Size(01);\nOut(0x29);",
		on: "dcs b1 01 02; " + wake,
	},
	{
		name: "rows that go on", text: "RB1 01 0A\n    10 FF\nR11\ndelay 120\nR29",
		on: "dcs b1 01 0a 10 ff; " + wake, says: []string{"2:1: warning: a row is read as more parameters"},
	},
	{
		name: "mipi-dbi-cmd", text: "# if it is upside down, change this\ncommand 0x36 0xc0 # turn\n" +
			"command 0x11\ndelay 120\ncommand 0x29",
		on: "dcs 36 c0; " + wake,
	},
	{
		name: "full-width signs, and a stray end of a comment", text: "*/\nCmd（0xB1）；Dat（0x01）\n//Dat(0x02);\n" + wakeCalls,
		on: "dcs b1 01; " + wake,
	},
	{
		name: "a flag for the wire", text: "W(0,0xB1);W(1,7);W(0,0xB2);W(1,8);W(0,0x11);\nDelay 120ms\nW(0,0x29);",
		on: "dcs b1 07; dcs b2 08; " + wake, says: []string{"warning: a first number of 0 in W is read as a command"},
	},
	{name: "a length last", text: "Tx(0xB1,7,8,3);\nTx(0x11,1);\n延时120ms\nTx(0x29,1);", on: "dcs b1 07 08; " + wake},
	{
		name: "strings and tuples", text: `tx(0xB1, b"\x07"); tx(0xB2, (8, 9)); tx("11"); sleep_ms(120); tx(0x29);`,
		on: "dcs b1 07; dcs b2 08 09; " + wake,
	},
	{name: "assignments", text: "Index = 0xB1\nData = 0x07\nIndex = 0x11\nDelay = 120\nIndex = 0x29", on: "dcs b1 07; " + wake},
	{name: "GBK", text: "Cmd(0xB1); // \xb5\xe7\xd4\xb4\nDat(0x01);\n" + wakeCalls, on: "dcs b1 01; " + wake, spec: []string{"line 1: 电源"}},
	{
		name: "arrays and a handle",
		text: "void init(void) {\nuint8_t p[] = {1, 2, 3};\nlcd_write(io, 0xB1, p, 2);\nlcd_write(io, 0x11, NULL, 0);\n" +
			"usleep(1500);\nlcd_write(io, 0x29, NULL, 0);\n}",
		on: "dcs b1 01 02; dcs 11; delay 1.5 ms; dcs 29", says: []string{"did not read all of line 2"},
	},
}

func TestShapes(t *testing.T) { check(t, shapes) }

func TestWhatStandsBesideTheSequence(t *testing.T) {
	const timing = "RSOX(480);\nRSOY(800);\nHBP:40 HFP:30 HSW:8\nVBP=12, VFP=16, VS=4\n"
	check(t, []example{
		{
			name: "a clock", text: timing + "PCLK: 27.5MHz\n" + wakeCalls, on: wake,
			spec: []string{"clock_mhz = 27.5", "h = { active = 480, front_porch = 30, sync = 8, back_porch = 40 }",
				"front_porch = 16, sync = 4, back_porch = 12"},
		},
		{
			name: "a PLL", text: timing + "lanes = 2\nformat = RGB888\nPLL_CLOCK = 165\n" + wakeCalls, on: wake,
			says: []string{"note: the pixel clock is the one that fills the link"}, spec: []string{"clock_mhz = 27.5 ", "lanes = 2"},
		},
		{
			name: "a lane rate", text: timing + "lane rate: 165 Mbps\n" + wakeCalls, on: wake,
			says: []string{"the lanes and the bits are assumed"}, spec: []string{"clock_mhz = 27.5 "},
		},
		{name: "half a timing", text: "HBP = 40\n" + wakeCalls, on: wake, spec: []string{"# h.back_porch = 40"}},
		{
			name: "power and reset", text: "Delay(7);\nRST_LOW;\nDelay(10);\ndigitalWrite(LCD_RST, HIGH);\n" +
				"Delay(50);\n" + wakeCalls,
			on:   wake,
			spec: []string{"{ asserted = true, hold_ms = 10 },  # line 2", "{ asserted = false, hold_ms = 50 }", "supply_to_video_ms = { min = 7 }"},
		},
		{
			name: "sleep blocks", text: wakeCalls + "Cmd(0x28);\nCmd(0x10);\nDelay(60);\n" + wakeCalls,
			on: wake, off: "dcs 28; dcs 10; delay 60 ms",
			says: []string{"4:1: warning: the start-up is taken to end", "did not read all of lines 7-9"},
		},
		{
			name: "a window", text: wakeCalls + "// set window\nCmd(0x2A);Dat(0);\n", on: wake,
			says: []string{"the start-up is taken to end", "did not read all of line 5"},
		},
		{
			name: "a page's registers",
			text: "W(0xFF,0x98,0x81,1);\nW(0x11,0);\nW(0x29,0);\nW(0x10,0);\nW(0xFF,0x98,0x81,0);\n" +
				"W(0x11,0);\nDelay(120);\nW(0x29,0);",
			on: "dcs ff 98 81 01; dcs 11 00; dcs 29 00; dcs 10 00; dcs ff 98 81 00; dcs 11 00; delay 120 ms; dcs 29 00",
		},
		{
			name: "two start-ups", text: "void a(void) {\nCmd(0x20);\n" + wakeCalls + "}\nvoid b(void) {\nCmd(0x21);\n" + wakeCalls + "}",
			options: source.Options{Sequence: "b"}, on: "dcs 21; " + wake, says: []string{"did not read all of lines 1-5"},
		},
		{
			name: "an open #if", text: "Cmd(0x36);\n#ifdef TURNED\nDat(3);\n#else\nDat(0);\n#endif\n" + wakeCalls,
			on:   "dcs 36 00; " + wake,
			says: []string{"2:1: warning: this condition"},
		},
	})
}

func TestNoGuessIsSilent(t *testing.T) {
	opaque := strings.Repeat("Put(0xB1);\nPut(0x01);\n", 8) + "Put(0x11);\nPut(0x29);"
	check(t, []example{
		{
			name: "a wrong length", text: "Num(2);Cmd(0xB1);Dat(1);\nNum(3);Cmd(0xB2);Dat(1);\nNum(1);Cmd(0x11);\nNum(1);Cmd(0x29);",
			says: []string{"2:1: error: the stated length is 3, but the bytes that it counts are 2"},
		},
		{
			name: "a wrong count in a name",
			text: "Gen_Write_2P(0xB1, 1);\nDCS_Write_NP(0x11);",
			says: []string{"1:1: error: Gen_Write_2P takes a command and 2 more"},
		},
		{
			name: "one call for everything",
			text: opaque, says: []string{"1:1: error: nothing tells the commands of Put from their parameters; name the calls' roles with --call"},
		},
		{
			name: "an unknown value", text: "Cmd(0xBA);\nDat(lanes);\nDat(1);\n" + wakeCalls,
			says: []string{"error: the value of lanes is not known"},
		},
		{name: "wide registers", text: "Cmd(0xF000);Dat(0x55);\n" + wakeCalls, says: []string{"error: 0xF000 is not a byte"}},
		{
			name: "an unknown call", text: "Cmd(0xB1);\nFrob(0x12);\n" + wakeCalls,
			on: "dcs b1; " + wake, says: []string{"Frob has bytes", "did not read all of line 2"},
		},
		{
			name: "a role by hand", text: "Cmd(0xB1);\nFrob(0x12);\n" + wakeCalls, on: "dcs b1 12; " + wake,
			options: source.Options{Calls: map[string]source.CallRole{"Frob": source.CallData}},
		},
		{
			name: "words before a call",
			text: "Cmd(0xB1);\nR22 Dat(1);\n" + wakeCalls,
			on:   "dcs b1 01; " + wake,
			says: []string{"did not read all of line 2"},
		},
		{
			name: "data of 16 bits", text: "Cmd(0xB1);\nDat16(0x12);\n" + wakeCalls,
			on:   "dcs b1 12; " + wake,
			says: []string{"2:1: warning: Dat16 may send 16 bits"},
		},
		{
			name: "an array that is changed", text: "u8 p[] = {1, 2};\np[1] |= lanes;\nWr(0xBA, p, 2);\nWr(0x11);\nWr(0x29);",
			says: []string{"3:1: error: the value of p is not known"},
		},
		{
			name: "a wait among the bytes", text: "Tx(0xB1, 0, 7);\nTx(0xB2, 0, 8);\nTx(0xB3, 0, 9);\nTx(0x11, 120);\nTx(0x29, 0);",
			on: "dcs b1 07; dcs b2 08; dcs b3 09; " + wake, says: []string{"warning: a number of Tx that is mostly 0 is read as a wait"},
		},
		{
			name: "drawing after the start-up", text: wakeCalls + "Cmd(0x2A);\nDat(x);\nDat(0);", on: wake,
			says: []string{"4:1: warning: the panel is on by now", "did not read all of lines 4-6"},
		},
		{
			name: "a lost bracket", text: "Cmd(0xB1);\nDat(0x12;\n" + wakeCalls,
			on: "dcs b1; " + wake, says: []string{"warning: panelgen did not read all of line 2"},
		},
		{
			name: "a bridge", text: strings.Repeat("Cmd(0xBC);Dat(1);Dat(0);\nCmd(0xBF);Dat(0x11);\n", 3),
			says: []string{"error: these writes set the registers of an SSD2828"},
		},
	})
}

const mediaTek = `#define REGFLAG_DELAY 0xFE
static struct LCM_setting_table rows[] = {
	{0xB1, 2, {0x01, 0x02}},
	{0x11, 0, {0x00}},
	{REGFLAG_DELAY, 120, {}},
	{0x29, 0, {}},
	{REGFLAG_END_OF_TABLE, 0, {}},
};
static void lcm_init(void) { push_table(rows, ARRAY_SIZE(rows), 1); }
`

var tables = []example{
	{name: "MediaTek", text: mediaTek, on: "generic b1 01 02; " + wake},
	{
		name: "MediaTek, with a wrong count", text: sourcetest.Edit(mediaTek, "0xB1, 2", "0xB1, 1"), on: "generic b1 01; " + wake,
		says: []string{"3:1: error: the stated length is 1, but the row has 2 bytes"},
	},
	{
		name: "MediaTek, with a page that is a marker", text: sourcetest.Edit(mediaTek, "0xB1, 2", "0xFE, 2"), on: wake,
		says: []string{"warning: 0xFE is also the value of one of the file's markers", "its bytes are left out"},
	},
	{name: "Allwinner", text: sourcetest.Edit(mediaTek, "push_table(", "dsi_dcs_wr(sel, "), on: "dcs b1 01 02; " + wake},
	{
		name: "MediaTek V3",
		text: "LCM_setting_table_V3 t[] = {{0x29, 0xB1, 1, {7}}, {0x05, 0x11, 0, {}}, {REGFLAG_ESCAPE_ID, REGFLAG_DELAY_MS_V3, 120, {}}, " +
			"{0x05, 0x29, 0, {}}};",
		on: "generic b1 07; " + wake,
	},
	{
		name: "MediaTek's queue",
		text: "a[0] = 0x00053902; a[1] = 0x030201b1; a[2] = 0x04; dsi_set_cmdq(a, 3, 1);\n" +
			"a[0] = 0x00110500; dsi_set_cmdq(a, 1, 1);\n" +
			"MDELAY(120);\na[0] = 0x00290500; dsi_set_cmdq(a, 1, 1);",
		on: "dcs b1 01 02 03 04; " + wake,
	},
	{
		name: "Qualcomm LK",
		text: "char a[] = {3, 0, 0x29, 0xC0, 0xB1, 1, 2, 0xFF};\nchar b[] = {0x11, 0, 5, 0x80};\nchar c[] = {0x29, 0, 5, 0x80};\n" +
			"struct mipi_dsi_cmd on[] = {{8, a, 0}, {4, b, 0x78}, {4, c, 0}};",
		on: "generic b1 01 02; " + wake,
	},
	{name: "Qualcomm UEFI", text: "<DSIInitSequence>\n29 B1 01\n05 11 00\nFF 78\n05 29\n</DSIInitSequence>", on: "generic b1 01; " + wake},
	{
		name: "Sophgo",
		text: "u8 a[] = {0x11};\nu8 b[] = {0x29};\nstruct dsc_instr t[] = {{.delay = 120, .data_type = 5, .size = 1, .data = a}, " +
			"{.delay = 0, .data_type = 5, .size = 1, .data = b}};",
		on: wake,
	},
	{
		name: "ESP-IDF", text: "t x[] = {{0xB1, (uint8_t[]){1, 2}, 2, 0}, {0x11, (uint8_t[]){0}, 0, 120}, {0x29, NULL, 0, 0}};",
		on: "dcs b1 01 02; " + wake,
	},
	{
		name: "older ESP-IDF", text: "t x[] = {{0xB1, {1, 2}, 2}, {0x11, {0}, 0x80}, {0x29, {0}, 0}, {0, {0}, 0xff}};",
		on: "dcs b1 01 02; dcs 11; delay 100 ms; dcs 29", says: []string{"warning: bit 7 of a length is taken to wait 100 ms"},
	},
	{
		name: "Renesas", text: "t x[] = {{2, {0x11, 0}, ID_DCS_SHORT_WRITE_0_PARAM, LP}, {120, {0}, REGFLAG_DELAY, 0}, " +
			"{1, {0x29}, ID_DCS_SHORT_WRITE_0_PARAM, LP}};",
		on: wake,
	},
	{
		name: "coreboot", text: "struct d p = {\n.init = {\nPANEL_GENERIC(0xB1, 1),\nPANEL_DCS(0x11),\n" +
			"PANEL_DELAY(120),\nPANEL_DCS(0x29),\n},\n};",
		on: "generic b1 01; " + wake,
	},
	{
		name: "Arduino_GFX",
		text: "u8 x[] = {BEGIN_WRITE, WRITE_C8_D8, 0xB1, 1, WRITE_BYTES, 2, 2, 3, " +
			"WRITE_COMMAND_8, 0x11, END_WRITE, DELAY, 120, WRITE_COMMAND_8, 0x29};",
		on: "dcs b1 01 02 03; " + wake,
	},
	{name: "Adafruit", text: "u8 x[] = {2, ST77XX_SLPOUT, ST_CMD_DELAY, 255, 0x36, 1, 8};", on: "dcs 11; delay 500 ms; dcs 36 08"},
	{
		name: "Adafruit, with a wrong count",
		text: "u8 x[] = {3, ST77XX_SLPOUT, ST_CMD_DELAY, 255, 0x36, 1, 8};",
		says: []string{"error: record 2 is the last, but the list states 3"},
	},
	{
		name: "Adafruit's ILI9341",
		text: "u8 x[] = {0x36, 1, 8, 0x11, 0x80, 0x29, 0, 0x00};",
		on:   "dcs 36 08; dcs 11; delay 150 ms; dcs 29",
		says: []string{"warning: bit 7 of a count is taken to wait 150 ms"},
	},
	{name: "LovyanGFX", text: "u8 x[] = {CMD_SLPOUT, 0+CMD_INIT_DELAY, 120, CMD_DISPON, 0, 0xFF, 0xFF};", on: wake},
	{
		name: "CircuitPython", text: "_INIT_SEQUENCE = (\n b\"\\x11\\x80\\x78\"  # wake\n b\"\\x29\\x00\"\n" +
			")", on: wake, spec: []string{"line 2: wake"},
	},
	{
		name: "CircuitPython, in both quotes",
		text: "init_sequence = bytes(b'\\xb1\\x02\"#' b\"\\x11\\x80x)\\x00\")",
		on:   "dcs b1 22 23; " + wake,
	},
	{
		name: "a flat list, a command a line", on: "dcs b1 01 02; dcs b2 03; " + wake,
		text: "u8 x[] = {\n0xB1, 2, 1, 2,\n0xB2, 1, 3,\n0x11, 0,\nFLAG_DELAY, FLAG_DELAY, 120,\n0x29, 0,\nFLAG_END, FLAG_END,\n};",
	},
	{name: "fbtft", text: "s16 x[] = {-1, 0x36, 8, -1, 0x11, -2, 120, -1, 0x29, -3};", on: "dcs 36 08; " + wake},
}

func TestTables(t *testing.T) { check(t, tables) }

func TestTimingInCAndTableGiveOneSpec(t *testing.T) {
	const params = `void get(LCM_PARAMS *p) {
	p->dsi.LANE_NUM = LCM_TWO_LANE;
	p->dsi.data_format.format = LCM_DSI_FORMAT_RGB888;
	p->dsi.PLL_CLOCK = 165;
	p->dsi.horizontal_active_pixel = 480;
	p->dsi.horizontal_frontporch = 30;
	p->dsi.horizontal_sync_active = 8;
	p->dsi.horizontal_backporch = 40;
	p->dsi.vertical_active_line = 800;
	p->dsi.vertical_frontporch = 16;
	p->dsi.vertical_sync_active = 4;
	p->dsi.vertical_backporch = 12;
}`
	check(t, []example{{
		name: "MediaTek", text: mediaTek + params, on: "generic b1 01 02; " + wake,
		spec: []string{"clock_mhz = 27.5 ", "active = 480", "lanes = 2", `pixel_format = "rgb888"`},
	}})
}

func FuzzInitCode(f *testing.F) {
	var seeds []sourcetest.Case
	for _, e := range slices.Concat(shapes, tables, drivers) {
		seeds = append(seeds, sourcetest.Case{Text: e.text})
	}
	sourcetest.Fuzz(f, seeds...)
}
