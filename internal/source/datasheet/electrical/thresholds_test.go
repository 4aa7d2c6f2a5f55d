package electrical_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/electrical"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestThresholdsOfTheSupply(t *testing.T) {
	isSupply := func(volts string) bool {
		d := draft.New()
		electrical.Supply(d, limits.Read(pasted.Rows("Item Min Typ Max Unit\nVDD "+volts+" V")), nil)
		return d.Supply.Voltage.Stated()
	}
	testkit.Threshold(t, "least", "- 1.0 -", "- 0.9 -", isSupply)
	testkit.Threshold(t, "most", "- 26 -", "- 27 -", isSupply)
	testkit.Threshold(t, "widestFactor", "- 3.3 6.5", "- 3.3 6.7", isSupply)
	testkit.Threshold(t, "widestFactor", "1.7 3.3 -", "1.6 3.3 -", isSupply)
}

func TestThresholdsOfColors(t *testing.T) {
	coordinates := func(text string) int {
		d := draft.New()
		electrical.Color(d, page.Search(pasted.Rows(text)))
		return len(d.Cites)
	}
	testkit.Threshold(t, "tableLines", 60, 61, func(lines int) bool {
		return coordinates("Rx 0.6"+strings.Repeat("\n", lines)+"Wx 0.3") == 2
	})
	testkit.Threshold(t, "within", 2, 3, func(lines int) bool {
		return coordinates("White x 0.31\n"+strings.Repeat("Centre\n", lines-1)+"y 0.33") == 2
	})
	for symbol, region := range map[string][2]float64{
		"Rx": {0.4, 0.72}, "Ry": {0.25, 0.42}, "Gx": {0.15, 0.42}, "Gy": {0.38, 0.8},
		"Bx": {0.08, 0.26}, "By": {0.01, 0.29}, "Wx": {0.2, 0.4}, "Wy": {0.2, 0.43},
	} {
		isRead := func(value float64) bool { return coordinates(fmt.Sprintf("%s %.3f", symbol, value)) == 1 }
		testkit.Threshold(t, "the least "+symbol, region[0], region[0]-0.002, isRead)
		testkit.Threshold(t, "the most "+symbol, region[1], region[1]+0.002, isRead)
	}
}
