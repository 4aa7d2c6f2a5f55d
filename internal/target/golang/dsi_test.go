package golang_test

import (
	"go/format"
	"testing"

	"github.com/panelgen/panelgen/internal/target/golang"
	"github.com/panelgen/panelgen/internal/target/targettest"
)

func TestDSILink(t *testing.T) {
	for spec, phrases := range map[string][]string{
		targettest.DSISpec(targettest.Sequences): {
			"ModeFlags: 0x1a85, LaneRateBPS: 299700000,", `[]string{"vio", "v-pos"}`,
			"{Asserted: true, HoldUS: 10}, {Asserted: false, HoldUS: 20500},",
			"On: []DSICommand{ {Type: 0x03, Data: []byte{}},", "{Type: 0x15, Data: []byte{0x11, 0x00}}, {DelayUS: 300},",
			"Off: []DSICommand{ {Type: 0x05, Data: []byte{0x28}},", "OnLowPower: true", "!OffLowPower", "!WithVideo", "!PanelFirst",
		},
		targettest.DSISpec(targettest.Peripheral, "max_brightness = 256"): {"{Type: 0x32, Data: []byte{}}", "MaxBrightness: 256"},
		targettest.DSISpec(targettest.SplitSequences, "host_first = false"): {
			"{DelayUS: 120000}, {Type: 0x15,", "OnWithVideo: 2, OffWithVideo: 1, PanelFirst: true,",
		},
		targettest.Spec(`type = "dsi"`): {"DSI: &DSILink{},"},
	} {
		r := targettest.Render(t, golang.Target, spec)
		r.Expect("lcd.go", phrases...)
		if formatted, err := format.Source([]byte(r.File("lcd.go"))); err != nil || string(formatted) != r.File("lcd.go") {
			t.Errorf("gofmt gives %v and\n%s", err, formatted)
		}
	}
}
