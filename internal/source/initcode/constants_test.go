package initcode_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

// inFunction ends some calls with the standard start.
func inFunction(calls string) string {
	return "void lcd_init(void) {\n" + calls + "\nwrite_reg(h, 0x11, NULL, 0);\nmdelay(120);\nwrite_reg(h, 0x29, NULL, 0);\n}\n"
}

func TestBytesThatStandApartFromTheirCalls(t *testing.T) {
	const (
		pairs   = "const u8 regs[][2] = {\n{0xb1, 0x01},\n{0xb2, 0x02},\n};\n"
		counted = "const u8 regs[][8] = {\n{0xb1, 2, 0x01, 0x02},\n{0x21, 0},\n{0xb2, 1, 0x03, 0x04},\n};\n"
		all     = "for (int i = 0; i < sizeof(regs) / sizeof(regs[0]); i++)\n"
		sendOne = "write_reg(h, regs[i][0], (u8 *)&regs[i][1], 1);"
		byName  = "write_reg(h, PORCH, NULL, 0);\nwrite_reg(h, GATE, NULL, 0);\nwrite_reg(h, POWER, NULL, 0);"
	)
	for text, want := range map[string]string{
		pairs + inFunction(all+sendOne): "dcs b1 01; dcs b2 02; ",
		counted + inFunction(all+"{ write_reg(h, regs[i][0], &regs[i][2], regs[i][1]); }"): "dcs b1 01 02; dcs 21; dcs b2 03; ",
		// These loops do not send each row as it stands, and are left out.
		pairs + inFunction(strings.Replace(all, "= 0", "= 1", 1)+sendOne):       "",
		pairs + inFunction(strings.Replace(all, "); i", ") - 1; i", 1)+sendOne): "",
		pairs + inFunction(all+"if (regs[i][0]) "+sendOne):                      "",
		pairs + inFunction(all+"write_reg(h, regs[i][0], &regs[i][1], 2);"):     "",

		"enum reg {\nPORCH = 0xb2,\nGATE,\nPOWER = GATE + 2,\n};\n" + inFunction(byName):                                  "dcs b2; dcs b3; dcs b5; ",
		"#define LCD_CMDS() { \\\n{0xb1, (uint8_t []){0x01}, 1, 0}, \\\n{0x11, NULL, 0, 120}, \\\n{0x29, NULL, 0, 0} }\n": "dcs b1 01; ",
	} {
		f := parse("a.c", text, source.Options{})
		if len(f.Results) != 1 || written(f.Results[0].Control.On) != want+wake {
			t.Errorf("%s\ngives %v, want %q", text, f.Reading, want)
		}
		if isLeftOut := strings.Contains(fmt.Sprint(f.Findings), "sends is left out"); isLeftOut != (want == "") {
			t.Errorf("%s\ngives %v", text, f.Findings)
		}
	}
}

func TestAProductInACommentIsNoSize(t *testing.T) {
	for comment, hasSize := range map[string]bool{"cycles = 115*48": false, "resolution = 240*320": true, "240*320": true} {
		f := parse("a.txt", "// "+comment+"\n"+plainCalls, source.Options{Interface: panel.DBI})
		isReported := strings.Contains(fmt.Sprint(f.Findings), "the size is taken from a comment")
		if modes := f.Results[0].Modes; (modes != nil) != hasSize || isReported != hasSize {
			t.Errorf("%q gives %v, with %v", comment, modes, f.Findings)
		}
	}
}

func TestAStrayNameStaysUnread(t *testing.T) {
	const text = "cmd(0xb1);\ndata(0x01);\ndata(0x02);\ndata(0x03);\ndata2(0x04);\ncmd(0x11);\ncmd(0x29);\n"
	f := parse("a.txt", text, source.Options{})
	unread := f.Results[0].Unread()
	if len(unread) != 1 || unread[0].Lines[0].First != 5 {
		t.Errorf("it leaves %v unread", unread)
	}
	if said := fmt.Sprint(f.Findings); !strings.Contains(said, "data2 is taken to do what data does") {
		t.Errorf("it gives %s", said)
	}
}

func TestTheBytesOfARowAreNoSequence(t *testing.T) {
	const text = "u8 gamma[] = {\n0xe0,\n0x11,\n0x29,\n0x01,\n0x02,\n};\n" +
		"lcd_init_cmd_t cmds[] = { {0xb1, gamma, 5, 0}, {0x11, NULL, 0, 120}, {0x29, NULL, 0, 0} };\n"
	f := parse("a.c", text, source.Options{})
	if got := written(f.Results[0].Control.On); got != "dcs b1 e0 11 29 01 02; "+wake {
		t.Errorf("it gives %s", got)
	}
}
