package initcode_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// plainCalls show no bus.
const plainCalls = "Cmd(0xB1);Dat(0x01);\nCmd(0x11);\nDelayms(120);\nCmd(0x29);\n"

func parse(name, text string, options source.Options) *importer.File {
	return importer.Parse(context.Background(), name, []byte(text), options)
}

func table(name string) string {
	return "static const lcd_init_cmd_t " + name + `[] = {
		{0xB1, (uint8_t []){0x01}, 1, 0}, {0x11, NULL, 0, 120}, {0x29, NULL, 0, 0},
	};
	`
}

func TestQSPIIsRefusedUnlessAnotherBusIsNamed(t *testing.T) {
	const header = "void put(int c) {\nout(0x02);\nout(0x00);\nout(c);\nout(0x00);\n}\n"
	const framed = "Send(0x02, 0x00, 0xB1, 0x00, 0x01);\nSend(0x02, 0x00, 0x11, 0x00);\nDelayms(120);\n" +
		"Send(0x02, 0x00, 0x29, 0x00);\n"
	for _, c := range []struct{ name, text, says string }{
		{"a.txt", "// 1.8 inch, Quad SPI\n" + plainCalls, "a.txt:1:1: error: this line speaks of QSPI"},
		{"a_QSPI_v2.txt", plainCalls, "the file's name says QSPI"},
		{"a.c", table("lcd_spi_cmds") + table("lcd_qspi_cmds"), ""},
		{"a.c", table("lcd_qspi_cmds") + table("lcd_spi_cmds"), "the sequence's name says QSPI"},
		{"a.c", table("cmds") + "config_t io = { .quad_mode = true };", "speaks of QSPI"},
		{"a.c", table("cmds") + "int flags = SPI_TRANS_MODE_QIO;", "speaks of QSPI"},
		{"a.c", table("cmds") + "#define PIXELS 0x32002C00\n", "frames a transfer"},
		{"a.c", table("cmds") + header, "frames a transfer"},
		{"a.txt", framed, "framed as on QSPI"},
		{"a.txt", "// SH8601 1.4 inch\n" + plainCalls, "most modules with the SH8601"},
		{"a.c", table("spd2010_cmds"), "most modules with the SPD2010"},
		{"a.c", table("cmds") + "config_t io = { .kind = QAD_SPI };", "speaks of QSPI"},
		{"a.h", "#define LCD_BUS_TYPE (BUS_QSPI)\n" + table("cmds"), "a.h:1:1: error: this line chooses QSPI"},

		{"a.h", "// BUS_SPI or BUS_QSPI\n#define LCD_BUS_TYPE (BUS_SPI)\n" + table("cmds"), ""},
		{"a.c", table("cmds") + "void f(void) {\nLOGI(TAG, \"starting QSPI\");\n}", ""},
		{"a.txt", "// SH8601, 4-wire SPI\n" + plainCalls, ""},
		{"co5300_mipi.txt", "// The chip has QSPI too.\n" + plainCalls, ""},
		{"a.txt", "// The pictures are in QSPI flash.\n" + plainCalls, ""},
		{"a.c", table("cmds") + "config_t io = {\n.quad_mode = false,\n.quadwp_io_num = -1 };", ""},
		{"a.c", table("cmds") + "#define DMA_DONE 0x02000000\n", ""},
	} {
		f := parse(c.name, c.text, source.Options{})
		said := fmt.Sprint(f.Findings)
		if c.says == "" {
			if len(f.Results) != 1 || strings.Contains(said, "QSPI") {
				t.Errorf("%s\n%s\ngives %s", c.name, c.text, said)
			}
			continue
		}
		if f.Results != nil || !strings.Contains(said, c.says) || !strings.Contains(said, "QSPI is not supported; if") {
			t.Errorf("%s\n%s\ngives %s, want %q", c.name, c.text, said, c.says)
		}
		f = parse(c.name, c.text, source.Options{Interface: panel.DBI})
		if len(f.Results) != 1 || written(f.Results[0].Control.On) != "dcs b1 01; "+wake {
			t.Fatalf("with an interface, %s\ngives %v", c.text, f.Reading)
		}
		if spec, _ := f.Spec(0); !strings.Contains(string(spec), "does not work on QSPI") {
			t.Errorf("the spec does not speak of QSPI:\n%s", spec)
		}
	}
}

func TestTheSerialModeOfAnAMOLEDIsASignOfQSPI(t *testing.T) {
	for _, word := range []string{"SPI", "\x1b[01;31mSPI\x1b[0m"} {
		f := parse("a.txt", "RFE 00\nRC4 80 // "+word+" on\nR11\ndelay 60\nR29\n", source.Options{})
		if said := fmt.Sprint(f.Findings); f.Results != nil || !strings.Contains(said, "a.txt:2:1: error: c4 80") {
			t.Errorf("with %q, it gives %s", word, said)
		}
	}
}

func TestALinkIsRefusedByNameWithoutASequence(t *testing.T) {
	for _, c := range []struct{ name, text, says string }{
		{"a.h", "#define LCD_BUS_TYPE BUS_QSPI\n", "QSPI is not supported, and no sequence was found"},
		{"a.txt", "A round AMOLED with the CO5300.\n", "most modules with the CO5300"},
		{"a.c", "void lcm_get(void) {\nparams->lcm_if = LCM_INTERFACE_DSI_DUAL;\n}\n", "dual DSI is not supported"},
		{"a.c", "void lcm_get(void) {\nparams->dsi.IsCphy = 1;\n}\n", "C-PHY, which is not supported"},
		{"a.c", "int qspi_erase(int sector);\n", "the format is not recognised"},
	} {
		f := parse(c.name, c.text, source.Options{})
		if said := fmt.Sprint(f.Findings); f.Results != nil || !strings.Contains(said, c.says) {
			t.Errorf("%s\ngives %s, want %q", c.text, said, c.says)
		}
	}
}

func TestAControllerWithRegistersOfItsOwnIsNotDBI(t *testing.T) {
	const text = "void init(void) {\nwrite_reg(0xfd, 0x12);\nwrite_reg(0xb3, 0xf1);\nwrite_reg(0xca, 0x7f);\n" +
		"write_reg(0xa2, 0x00);\nwrite_reg(0xaf);\n}\nvoid set_window(int x);\n"
	f := parse("a.c", text, source.Options{})
	if f.Results[0].Interface.Type != 0 || !strings.Contains(fmt.Sprint(f.Findings), "registers of its own") {
		t.Errorf("it gives %s, with %v", f.Results[0].Interface.Type, f.Findings)
	}
}

func TestTheBusIsShownOrItsGuessIsAWarning(t *testing.T) {
	for _, c := range []struct {
		name, text string
		bus        panel.Bus
		isGuess    bool
	}{
		{"a.txt", plainCalls, panel.DSI, true},
		{"ST7701S.txt", plainCalls, panel.DSI, true},
		{"a.txt", "// SPI or MIPI\n" + plainCalls, panel.DSI, true},
		{"a.txt", "// MIPI\n" + plainCalls, panel.DSI, false},
		{"a.c", "// The touch screen is on SPI.\n" + table("dsi_cmds"), panel.DSI, false},
		{"1.3in-ST7789V.txt", plainCalls, panel.DBI, false},
		{"a.txt", "// MIPI DBI, type C, GC9A01\n" + plainCalls, panel.DBI, false},
		{"a.c", table("cmds") + "void LCD_SetWindows(int x);", panel.DBI, false},
		{"a.c", "int init(struct fbtft_par *par) {\n" + plainCalls + "Cmd(MIPI_DCS_SET_TEAR_OFF);\n}", panel.DBI, false},
		{"st7789_rgb.c", table("cmds"), panel.DPI, false},
	} {
		f := parse(c.name, c.text, source.Options{})
		spec, _ := f.Spec(0)
		warns := strings.Contains(fmt.Sprint(f.Findings), "warning: the file does not show its bus")
		remarks := strings.Contains(string(spec), `type = "dsi"  # assumed`)
		if got := f.Results[0].Interface.Type; got != c.bus || warns != c.isGuess || remarks != c.isGuess {
			t.Errorf("%s\n%s\ngives %s, with %v", c.name, c.text, got, f.Findings)
		}
	}
}

func TestLinksThatNoOutputSupports(t *testing.T) {
	const timing = `params->dsi.horizontal_active_pixel = 480;
		params->dsi.horizontal_frontporch = 30;
		params->dsi.horizontal_sync_active = 8;
		params->dsi.horizontal_backporch = 40;
		params->dsi.vertical_active_line = 800;
		params->dsi.vertical_frontporch = 16;
		params->dsi.vertical_sync_active = 4;
		params->dsi.vertical_backporch = 12;
		`
	const config = `struct panel_config c = { "a", "b", "c", 10, 0, "DISPLAY_1", 0, 0, 60, 0, 0, 0, 0, 0, 0, 0, 0, %d, 0 };`
	for setting, want := range map[string]string{
		"params->lcm_if = LCM_INTERFACE_DSI_DUAL;":                "dual DSI is not supported",
		"params->dsi.LANE_NUM = 8;":                               "dual DSI is not supported",
		fmt.Sprintf(config, 11):                                   "dual DSI is not supported",
		"params->dsi.IsCphy = 1;":                                 "C-PHY, which is not supported",
		"link.phy = MIPI_CPHY;":                                   "C-PHY, which is not supported",
		fmt.Sprintf(config, 2):                                    "",
		"params->dsi.IsCphy = 0;":                                 "",
		"#if 0\nparams->lcm_if = LCM_INTERFACE_DSI_DUAL;\n#endif": "",
	} {
		for _, beside := range []string{"", timing} {
			f := parse("a.c", table("dsi_cmds")+"void get(void) {\n"+beside+setting+"\n}\n", source.Options{})
			hasSequence := len(f.Results) == 1 && f.Results[0].Control.On != nil
			isRefused := diag.Reaches(f.Findings, diag.Error) && !hasSequence
			if isRefused != (want != "") || !strings.Contains(fmt.Sprint(f.Findings), want) {
				t.Errorf("%s gives %v, want %q", setting, f.Findings, want)
			}
		}
	}
}

func TestCompressionInInitCodeIsReported(t *testing.T) {
	f := parse("a.txt", "params->dsi.dsc_enable = 1;\n"+plainCalls, source.Options{})
	if !strings.Contains(fmt.Sprint(f.Findings), "a.txt:1:1: warning: this line switches compression on") {
		t.Errorf("it gives %v", f.Findings)
	}
}
