package compare_test

import (
	"fmt"
	"testing"

	"github.com/panelgen/panelgen/internal/review/compare"
)

func TestBoardNodesAreComparedOneByOne(t *testing.T) {
	with := func(nodes string) compare.Side { return side(t, mode+"\n[board.nodes]\n"+nodes) }
	a := with(`vcc = { gpio = "&gpio 16 0", vin-supply = "&main" }`)
	for nodes, want := range map[string]string{
		`"&vcc" = { gpio = "<&gpio 0x10 0>", vin-supply = "&main" }`:     "",
		`vcc = { gpio = "&gpio 16 1", vin-supply = "&main" }`:            "node vcc gpio: <&gpio 16 1>;",
		`vcc = { gpio = "&gpio 16 0" }`:                                  "node vcc vin-supply: unstated;",
		"vcc = { gpio = '&gpio 16 0', vin-supply = '&main' }\nmain = {}": "node main: stated;",
	} {
		var got string
		for _, c := range compare.Compare(a, with(nodes)).Changes {
			got += fmt.Sprintf("%s: %s;", c.Name, c.To)
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", nodes, got, want)
		}
	}
}
