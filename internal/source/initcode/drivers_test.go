package initcode_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
)

const (
	unread    = "did not read all of"
	registers = "Cmd(0xB1);Dat(0x01);\nCmd(0xB2);Dat(0x02);\nCmd(0xB3);Dat(0x03);\n"
	areSet    = "dcs b1 01; dcs b2 02; dcs b3 03; "
)

// drivers have code around the sequence that has a say in it.
var drivers = []example{
	{
		name: "an array is no device", text: "Cmd(0x36);\nData(&data[turn], 1);\n" + wakeCalls,
		says: []string{"error: the value of &data[turn] is not known"},
	},
	{
		name: "nor is one with a plain name", text: "Cmd(0x36);\nData(turned, 1);\n" + wakeCalls,
		says: []string{"error: the value of turned is not known"},
	},
	{name: "a device", text: "Cmd(lcd, 0x36);\nData(lcd, 1);\nCmd(lcd, 0x11);\nDelay(120);\nCmd(lcd, 0x29);", on: "dcs 36 01; " + wake},
	{
		name: "a channel before an array", text: "u8 p[] = {0xB1, 7};\ndcs_write_buffer(host, 0, p, 2);\n" + wakeCalls,
		on: "dcs b1 07; " + wake, says: []string{"2:1: warning: the 0 before the bytes"},
	},
	{
		name: "a function with arguments", text: "void turn(int m) {\nCmd(0x36);\nDat(m);\n}\nvoid init(void) {\nturn(2);\n" + wakeCalls + "}",
		on: wake, says: []string{"6:1: warning: turn sends commands that depend on its arguments", unread},
	},
	{
		name: "a caller that computes", text: "void set(void) {\n" + registers + wakeCalls + "}\nvoid init(int m) {\nCmd(0x36);\nDat(m);\nset();\n}",
		on: areSet + wake, says: []string{"warning: set is read without the rest of init", unread},
	},
	{
		name: "a caller that has most of the commands", says: []string{"error: the value of m is not known"},
		text: "void wake(void) {\n" + wakeCalls + "}\nvoid init(int m) {\nCmd(0x36);\nDat(m);\n" + registers + "wake();\n}",
	},
	{
		name: "computed bytes in a loop", text: "Cmd(0x2D);\nfor (i = 0; i < 64; i++) WriteData(i * 4);\n" + wakeCalls,
		on: "dcs 2d; " + wake, says: []string{"2:1: warning: what this for sends is left out", unread},
	},
	{
		name: "computed bytes in a branch", text: "Cmd(0x36);\nif (turn) WriteData(turn);\n" + wakeCalls,
		on: "dcs 36; " + wake, says: []string{"2:1: warning: what this if sends is computed", unread},
	},
	{
		name: "a register's code for the lanes", text: "#define PAD_2_LANE 3\n" + wakeCalls,
		on: wake, says: []string{unread}, spec: []string{"interface.lanes"},
	},
	{
		name: "calls around each write", on: "dcs b1; " + wake,
		text: "Start();Cmd(0xB1);Stop();\nStart();Cmd(0x11);Stop();\nDelay(120);\nStart();Cmd(0x29);Stop();",
	},
	{name: "rows that never wake", text: "RB1 01\nRB2 02\nRB3 03\nRB4 04\nRB5 0A", on: areSet + "dcs b4 04; dcs b5 0a"},
	{
		name: "a wait before each write", text: "Wait(0); Tx(0xB1, 7);\nWait(120); Tx(0x11);\nWait(0); Tx(0x29);",
		on:   "dcs b1 07; delay 120 ms; dcs 11; delay 0 ms; dcs 29",
		says: []string{"warning: each line has a wait before its bytes"},
	},
	{
		name: "Jieli", on: "generic b1 07; " + wake, says: []string{"warning: the list's reads are left out", unread + " line 3"},
		text: "u8 x[] = {\n_W, DELAY(0), PACKET_GENERIC, SIZE(2), 0xB1, 7,\n_R, DELAY(0), PACKET_DCS, SIZE(2), 0x0A, 1,\n" +
			"_W, DELAY(120), PACKET_DCS, SIZE(1), 0x11,\n_W, DELAY(0), PACKET_DCS, SIZE(1), 0x29,\n};",
	},
	{
		name: "Spreadtrum", on: "dcs b1 07 08; dcs b2 09; " + wake, says: []string{"warning: the first two numbers of each long packet"},
		text: "t x[] = {\n{LCM_SEND(5), {3, 0, 0xB1, 7, 8}},\n{LCM_SEND(2), {0xB2, 9}},\n{LCM_SEND(1), {0x11}},\n" +
			"{LCM_SLEEP(120)},\n{LCM_SEND(1), {0x29}},\n};",
	},
	{
		name: "a loop that waits in steps", on: "dcs b1 07; dcs b2 08 09; " + wake, says: []string{"in steps of 2000 us", unread},
		text: "t x[] = {{0xB1, 1, 7}, {0xB2, 2, {8, 9}}, {0x11, 0, {}}, {FLAG_DELAY, 60}, {0x29, 0, {}}};\n" +
			"void send(t *row) {\nif (row->cmd == FLAG_DELAY) delay_2ms(row->count);\n}",
	},
	{
		name: "a loop that says what bit 7 waits", on: "dcs b1 07 08; " + wake, says: []string{unread},
		text: "t x[] = {{0xB1, {7, 8}, 2}, {0x11, {0}, 0x80}, {0x29, {0}, 0}};\nvoid send(t *row) {\nif (row->len & 0x80) delay(120);\n}",
	},
	{
		name: "Python", on: "dcs b1 07; dcs 21; " + wake, says: []string{"warning: sleep is taken to wait in seconds", unread},
		options: source.Options{Interface: panel.DBI},
		text: `class Lcd(Base):
    POWER = const(0xB1)
    def write_cmd(self, cmd):
        self.dc(0)
        self.spi.write(bytearray([cmd]))
    def init(self,
             port) -> None:
        self.write_cmd(self.POWER)
        self.write_data(0x07)
        if 0:
            self.write_cmd(0x20)
        elif 1:
            self.write_cmd(0x21)
        else:
            self.write_cmd(0x22)
        self.write_cmd(0x11)
        sleep(.12)
        self.write_cmd(0x29)
    def dim(self):
        self.write_cmd(0x51)
        self.write_data(0x00)
`,
	},
}

func TestDrivers(t *testing.T) { check(t, drivers) }
