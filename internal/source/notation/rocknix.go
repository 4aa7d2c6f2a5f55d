package notation

import (
	"encoding/hex"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// ROCKNIX decodes the settings of one I line in a panel_description. It has seq, or dcs and data,
// in hexadecimal without separators, and may have a wait in ms. The driver reads that as hexadecimal too.
func ROCKNIX(settings map[string]string) (commands []panel.Command, err error) {
	if _, reads := settings["read"]; reads {
		return nil, errors.New("reads from the panel, which a sequence cannot do")
	}
	digits, isWhole := settings["seq"]
	if !isWhole && settings["dcs"] != "" {
		code, err := strconv.ParseUint(settings["dcs"], 16, 8)
		if err != nil {
			return nil, fmt.Errorf("has the command %.20q, which is not a byte", settings["dcs"])
		}
		digits = fmt.Sprintf("%02x%s", code, settings["data"])
	}
	data, err := hex.DecodeString(digits)
	if err != nil || len(data) == 0 || len(data) > panel.MaxPayload {
		return nil, errors.New("has no whole bytes in hexadecimal")
	}
	commands = []panel.Command{{Kind: panel.DCSWrite, Data: data}}
	if text, waits := settings["wait"]; waits {
		ms, err := strconv.ParseUint(strings.TrimPrefix(text, "0x"), 16, 16)
		delay := unit.Microseconds(ms) * unit.Millisecond
		if err != nil || delay > panel.MaxWait {
			return nil, fmt.Errorf("waits %.20q, which is not a time of up to a minute", text)
		}
		commands = append(commands, panel.Command{Kind: panel.Wait, Delay: delay})
	}
	return commands, nil
}
