package compare_test

import (
	"bytes"
	"encoding/hex"
	"testing"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/review/compare"
)

func TestExtrasOfADumpCountOnlyAgainstTheirLike(t *testing.T) {
	block := make([]byte, edid.BlockSize)
	copy(block, edid.Header+"\x06\xaf")
	copy(block[18:], "\x01\x04")
	copy(block[96:], "LCD42")
	for _, b := range block[:edid.BlockSize-1] {
		block[edid.BlockSize-1] -= b
	}
	dump := hex.Dump(append(bytes.Clone(block), "what an EEPROM has after it, too"...))
	for _, change := range [][2]string{{"|LCD42", "|LCD43"}, {"00000010", "00000011"}, {"77 68 61 74", "77 68 61 75"}} {
		edited := firstPanel(t, edit(t, dump, change[0], change[1]))
		if compare.Compare(firstPanel(t, dump), edited).Agree() {
			t.Errorf("%s agrees with %s", change[0], change[1])
		}
		if got := compare.Compare(firstPanel(t, string(block)), edited); !got.Agree() {
			t.Errorf("with %s, the dump differs from its EDID: %+v", change[1], got)
		}
	}
}
