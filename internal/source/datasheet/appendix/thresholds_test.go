package appendix_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/datasheet/appendix"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
)

// TestThresholds has a sample on each side of a threshold.
// A row has an address, a name, and the value in hex and in decimal.
func TestThresholds(t *testing.T) {
	data := edidOf(t, "panels/auo-b154ew01-v8.toml")
	spoilHeader := func(count int) func([]string) []string {
		return func(rows []string) []string {
			for address := 2; address < 2+count; address++ {
				rows[address] = fmt.Sprintf("%02X\tField\t?\t?", address)
			}
			return rows
		}
	}
	// tie gives rows a second reading. Each is higher by one, so only one choice suits the checksum.
	tie := func(count int) func([]string) []string {
		return func(rows []string) []string {
			for address := 0x26; address < 0x26+count; address++ {
				rows[address] = fmt.Sprintf("%02X\tField\t%02X\t%d", address, data[address], data[address]+1)
			}
			return rows
		}
	}
	for _, c := range []struct {
		name   string
		change func([]string) []string
		want   string
	}{
		{"leastBytes: a table that is cut short", func(rows []string) []string { return rows[:40] }, "open"},
		{"leastBytes: a short numbered table", func(rows []string) []string { return rows[:24] }, "none"},
		{"leastRun: two spoilt bytes of the header", spoilHeader(2), "read"},
		{"leastRun: three", spoilHeader(3), "none"},
		{"mostChoices: four ties", tie(4), "read"},
		{"mostChoices: five", tie(5), "open"},
	} {
		var rows []string
		for address, value := range data {
			rows = append(rows, fmt.Sprintf("%02X\tField\t%02X\t%[2]d", address, value))
		}
		got := "wrong"
		switch a := appendix.Read(pasted.Rows(strings.Join(c.change(rows), "\n"))); {
		case a == nil:
			got = "none"
		case a.Data == nil:
			got = "open"
		case bytes.Equal(a.Data, data):
			got = "read"
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}
