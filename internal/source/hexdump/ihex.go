package hexdump

import (
	"bytes"
	"encoding/hex"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/source"
)

// A record is its length, a 16-bit address, its type, the data and a checksum.
const overhead, dataRecord = 5, 0

// isIntelHex reports whether a text starts with a record.
func isIntelHex(text string) bool {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	digits, ok := strings.CutPrefix(strings.TrimSpace(first), ":")
	return ok && len(digits) >= 2*overhead && isHex(strings.ToLower(digits))
}

// IntelHex reads the file of an EEPROM programmer.
func IntelHex(text string) (r source.Reading) {
	if !isIntelHex(text) {
		return r
	}
	var data []byte
	start := 0
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(line)
		if line == "" {
			continue
		}
		record, err := hex.DecodeString(strings.TrimPrefix(line, ":"))
		isWhole := err == nil && len(record) >= overhead && len(record) == overhead+int(record[0])
		if !isWhole || layout.WrongChecksum(record) != nil {
			r.Report(i+1, diag.Error, source.RuleUnreadable,
				"this Intel HEX record has a wrong digit, length or checksum").
				Remedy("read the EEPROM again")
			return r
		}
		if record[3] != dataRecord || len(data) > edid.MaxSize {
			continue
		}
		address := int(record[1])<<8 | int(record[2])
		if data == nil {
			start = address
		}
		if address != start+len(data) {
			const text = "this Intel HEX record is for address 0x%04x, but 0x%04x is next"
			r.Report(i+1, diag.Error, source.RuleUnreadable, text, address, start+len(data)).
				Remedy("save the EEPROM whole and in order")
			return r
		}
		data = append(data, record[4:len(record)-1]...)
	}
	Add(&r, bytes.Clone(data), 1, "")
	return r
}
