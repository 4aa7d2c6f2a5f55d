package panel

import (
	"bytes"
	"strings"
	"testing"
)

func writes(t *testing.T, sequence string) (commands []Command) {
	t.Helper()
	for _, line := range strings.Split(sequence, ";") {
		var c Command
		if err := c.UnmarshalText([]byte("dcs " + line)); err != nil {
			t.Fatal(err)
		}
		commands = append(commands, c)
	}
	return commands
}

func TestPixelFormatCommand(t *testing.T) {
	for sequence, want := range map[string]int{
		"3a 55; 3a 66; 29":           1,
		"ff 02; 3a 55; ff 00; 29":    -1,
		"3a 66; ff 02; 3a 55; ff 00": 0,
	} {
		control := Control{On: writes(t, sequence)}
		if got, _ := control.PixelFormatCommand(); got != want {
			t.Errorf("%s gives %d, want %d", sequence, got, want)
		}
	}
}

func TestBareCommands(t *testing.T) {
	for sequence, want := range map[string][]byte{
		"11; 29 00; 36 01":                           {0x11, 0x29, 0},
		"ff 98 81 01; 11 00; 29; ff 98 81 00; 11 00": {0, 0, 0x29, 0, 0x11},
		"e0 01; 29 00; e0 00; 29 00":                 {0, 0, 0, 0x29},
		"e0 01; 29 00":                               {0, 0x29}, // e0 is no page here
		"ff 98 81 01; e0 00; 11 00":                  {0, 0, 0}, // nor here
	} {
		if got := BareCommands(writes(t, sequence)); !bytes.Equal(got, want) {
			t.Errorf("%s gives % x, want % x", sequence, got, want)
		}
	}
}
