package script

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// This file has what the words of a name suggest. The pattern of the calls has the last word.

func suggestsCommand(name string) bool {
	return loose.HasPart(name, "cmd", "comm", "addr", "index", "reg", "instr") ||
		loose.HasWord(name, "c", "com", "idx", "ins", "wc", "wrcom")
}

func suggestsData(name string) bool {
	return loose.HasPart(name, "dat", "para", "value") || loose.HasWord(name, "d", "p", "pa", "par", "prm", "val", "arg", "wd")
}

// suggestsArray is for an argument.
func suggestsArray(text string) bool {
	return loose.HasPart(text, "buf") || strings.HasSuffix(text, "]") && suggestsData(text)
}

func suggestsLength(name string) bool {
	return loose.HasWord(name, "number", "num", "len", "length", "count", "cnt", "size")
}

func suggestsSending(name string) bool {
	isVerb := loose.HasPart(name, "writ", "send", "packet") || loose.HasWord(name, "w", "wr", "tx", "regw", "pkt")
	return isVerb || suggestsCommand(name) || suggestsData(name) || kindOfName(name) != ""
}

// isAside knows the calls that are about something other than the panel's commands.
func isAside(name string) bool {
	isPin := loose.HasPart(name, "gpio", "digital", "analog", "pwm") || loose.HasWord(name, "pin")
	isSupply := loose.HasPart(name, "i2c", "iic", "pmic", "tps65", "backlight") || loose.HasWord(name, "power", "volt", "voltage")
	return isPin || isSupply || draws(name) || logs(name) || loose.HasPart(name, "memset", "memcpy", "sizeof")
}

func logs(name string) bool {
	return loose.HasPart(name, "print") || loose.HasWord(name, "log", "logi", "logd", "loge", "dbg", "debug", "pr", "err", "info")
}

// draws knows the functions that a demonstration calls once the panel runs.
func draws(name string) bool {
	joined := strings.Join(loose.Words(name), "")
	return loose.HasPart(joined, "region", "window", "cursor", "fill", "draw", "setaddr", "addrset", "addressset", "setpos") ||
		loose.HasWord(name, "clear", "show", "direction") && !isReset(name)
}

// isBookkeeping knows the calls that do nothing to the panel, or only frame a transfer.
func isBookkeeping(name string) bool {
	return logs(name) || loose.HasWord(name, "cs", "dc", "begin", "end", "eof")
}

// isRead leaves out the calls that drive a parallel bus's RD wire.
func isRead(name string) bool {
	setsWire := loose.HasWord(name, "h", "l", "high", "low", "out")
	return loose.HasWord(name, "read", "readreg") || loose.HasWord(name, "rd") && !setsWire
}

func isReset(name string) bool {
	if loose.HasWord(name, "tp", "ctp", "touch", "sw", "soft", "software", "ssd", "bridge") {
		return false
	}
	return loose.HasPart(name, "reset") || loose.HasWord(name, "rst", "nrst", "xres", "resx", "res", "rest", "rstn")
}

// kindOfName returns the kind of write that a name states, or "".
func kindOfName(name string) panel.CommandKind {
	switch {
	case loose.HasPart(name, "generic") || loose.HasWord(name, "gen", "genw"):
		return panel.GenericWrite
	case loose.HasPart(name, "dcs"):
		return panel.DCSWrite
	}
	return ""
}

var parameterCount = source.Pattern(`(?i)(?:_|write|wr|\dA)(\d{1,2}|N|NO)_?P(?:ara|aram|arams)?$`)

// parametersOfName returns the count in a name such as Generic_Long_Write_5P.
func parametersOfName(name string) (count int, stated bool) {
	match := parameterCount().FindStringSubmatch(name)
	if match == nil {
		return 0, false
	}
	count, err := strconv.Atoi(match[1])
	// In a long write, NP is any number.
	return count, err == nil || !loose.HasPart(name, "long")
}

// levelOfWords returns the step that a name such as RST_LOW or GPIO_PIN_SET stands for, or "".
func levelOfWords(name string) panel.CommandKind {
	words := loose.Words(name)
	for i, word := range slices.Backward(words) {
		switch word {
		case "l", "lo", "low", "clr", "clear", "false":
			return listing.ResetLow
		case "h", "hi", "high", "set", "true":
			return listing.ResetHigh
		case "reset":
			if i > 0 && slices.Contains([]string{"pin", "gpio", "res", "rst"}, words[i-1]) {
				return listing.ResetLow
			}
		}
	}
	return ""
}
