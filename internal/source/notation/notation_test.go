package notation_test

import (
	"encoding/hex"
	"fmt"
	"slices"
	"testing"

	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/source/notation"
	"github.com/panelgen/panelgen/internal/testkit"
)

var decoders = map[string]notation.Decoder{
	"Rockchip":       notation.Rockchip,
	"Rockchip's SPI": notation.RockchipSPI,
	"panel-mipi-dbi": notation.DBIFirmware,
	"older Qualcomm": notation.Qualcomm{}.Decode,
	"newer Qualcomm": notation.Qualcomm{Newer: true}.Decode,
}

var samples = map[string]string{
	"Rockchip":       "390003b9f112" + "230002b004" + "0578021100",
	"Rockchip's SPI": "000001e0" + "0105020102" + "00780111",
	"panel-mipi-dbi": "4d495049204442490000000000000001" + "1100" + "000178" + "3a0155",
	"older Qualcomm": "29010000000003ff0102" + "050000017800021100" + "09010000050000" + "320100000000020000",
	"newer Qualcomm": "13010000000002b004" + "150100000a00023600",
}

// leftOf returns the bytes that the commands do not hold exactly, with their offsets.
func leftOf(data []byte, s notation.Sequence) (left []string) {
	for i, b := range data {
		if !slices.ContainsFunc(s.Held, func(held span.Span) bool { return held.Start <= i && i < held.End }) {
			left = append(left, fmt.Sprint(i, b))
		}
	}
	return left
}

func TestEveryByteChangesTheCommandsOrIsLeft(t *testing.T) {
	for name, decode := range decoders {
		data := testkit.Must(hex.DecodeString(samples[name]))
		original := testkit.Must(decode(data))
		for i := range data {
			for step := byte(1); step != 0; step++ {
				edited := slices.Clone(data)
				edited[i] += step
				s, err := decode(edited)
				sameCommands := fmt.Sprint(s.Commands) == fmt.Sprint(original.Commands)
				if err == nil && sameCommands && slices.Equal(leftOf(edited, s), leftOf(data, original)) {
					t.Errorf("%s: byte %d as %#02x goes unseen", name, i, edited[i])
				}
			}
		}
	}
}

func FuzzDecoders(f *testing.F) {
	for _, sample := range samples {
		f.Add(testkit.Must(hex.DecodeString(sample)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for name, decode := range decoders {
			s, _ := decode(data) // an error leaves no spans
			for _, covered := range slices.Concat(s.Held, s.Blurred) {
				if covered.Start < 0 || covered.End > len(data) {
					t.Errorf("%s: %v is outside the records", name, covered)
				}
			}
		}
	})
}
