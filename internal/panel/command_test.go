package panel_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
)

func TestDSICommands(t *testing.T) {
	// The types are those of Linux's include/video/mipi_display.h.
	for _, c := range []struct {
		text, written string
		packetType    byte
	}{
		{"dcs 11", "dcs 11", 0x05},
		{"DCS 0x36, 0x0A", "dcs 36 0a", 0x15},
		{" dcs\tb9 ff 83 ", "dcs b9 ff 83", 0x39},
		{"generic", "generic", 0x03},
		{"generic 10", "generic 10", 0x13},
		{"generic b0 04", "generic b0 04", 0x23},
		{"generic b0 04 00", "generic b0 04 00", 0x29},
		{"dcs 0x1, 0x0", "dcs 01 00", 0x15},
		{"peripheral-on", "peripheral-on", 0x32},
		{"peripheral-off", "peripheral-off", 0x22},
		{"video-on", "video-on", 0},
		{"Video-Off", "video-off", 0},
		{"delay 500 us", "delay 0.5 ms", 0},
		{"delay 120ms", "delay 120 ms", 0},
		{"delay 0.01 ms", "delay 0.01 ms", 0},
		{"delay 60000 ms", "delay 60000 ms", 0},
		{"dcs" + strings.Repeat(" 00", 65535), "dcs" + strings.Repeat(" 00", 65535), 0x39},
	} {
		var command panel.Command
		err := command.UnmarshalText([]byte(c.text))
		if err != nil || command.String() != c.written || command.PacketType() != c.packetType {
			t.Errorf("%.40q gives %.40q of type %#x, %v", c.text, command, command.PacketType(), err)
		}
	}
}

func TestCommandsThatAreRefused(t *testing.T) {
	for says, texts := range map[string][]string{
		"empty":                 {""},
		"command byte":          {"dcs"},
		"two hexadecimal":       {"dcs 1", "dcs 120", "dcs +1", "dcs 0x", "dcs 0x011"},
		"not a byte":            {"dcs 11 # wake"},
		"120 ms":                {"delay 120", "delay 1 s"},
		"decimal":               {"delay 0x78 ms", "delay 1,5 ms"},
		"minute":                {"delay -1 ms", "delay 60000.001 ms", "delay 60000001 us"},
		"no bytes":              {"peripheral-on 00"},
		"reads are not":         {"read 0a", "dcs read 0a", "generic-read 04"},
		"88 to 128 bytes":       {"pps 11 00"},
		"dcs, generic or delay": {"39 00 01 11"},
		"split":                 {"dcs" + strings.Repeat(" 00", 65536)},
	} {
		for _, text := range texts {
			err := new(panel.Command).UnmarshalText([]byte(text))
			if err == nil || !strings.Contains(err.Error(), says) {
				t.Errorf("%.40q gives %v, want %q", text, err, says)
			}
		}
	}
}

// FuzzDSICommand holds that a command means the same after it is written and read again.
func FuzzDSICommand(f *testing.F) {
	for _, seed := range []string{"dcs 11", "generic 0xb0, 04", "delay 1.5 ms", "dcs read"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var first, second panel.Command
		if first.UnmarshalText([]byte(text)) != nil {
			return
		}
		err := second.UnmarshalText([]byte(first.String()))
		sendsNothing := first.Kind == panel.Wait || first.MarksVideo()
		if err != nil || !reflect.DeepEqual(first, second) || first.IsPacket() == sendsNothing {
			t.Errorf("%q is read as %q, and that as %q, %v", text, first, second, err)
		}
	})
}
