package mapping

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/testkit"
)

func linesOf(text string) []page.Line { return page.Search(pasted.Rows(text)) }

func TestThresholds(t *testing.T) {
	testkit.Threshold(t, "most", 500, 501, func(n int) bool {
		return len(cluesIn(linesOf(strings.Repeat("TD0 R6\n", n)))) == n
	})
	testkit.Threshold(t, "mostColumns", 4, 5, func(columns int) bool {
		var table string
		for _, bit := range strings.Fields("B5 R6 R7 G6 G7 B6 B7") {
			table += strings.Repeat(bit+" ", columns) + "\n"
		}
		return cluesIn(linesOf(table)) != nil
	})
	testkit.Threshold(t, "longestStep", 3, 4, func(step int) bool {
		return cluesIn(linesOf("R6\nR7\nG6\n"+strings.Repeat("Pair\n", step-1)+"G7\nB6\nB7")) != nil
	})
	reachesCaption := func(between string) func(int) bool {
		return func(distance int) bool {
			lines := linesOf("MSL = High\n" + strings.Repeat(between, distance-1) + "TD0 R6")
			s := selector{Pin: Pin{Name: "MSL"}}
			return s.levelFor(cluesIn(lines)[0], lines) == "high"
		}
	}
	testkit.Threshold(t, "captionWithin", 6, 7, reachesCaption("Pair\n"))
	testkit.Threshold(t, "longestTable", 48, 49, reachesCaption("TA0 R0\n"))
}

// TestInputsOfNational holds the table against the order of the transmitter's pins. On those, TxIN0 to TxIN27
// carry red, green and blue in turn, each with its two highest bits out of order, and then the syncs.
func TestInputsOfNational(t *testing.T) {
	bits := strings.Fields("R0 R1 R2 R3 R4 R7 R5 G0 G1 G2 G6 G7 G3 G4 G5 B0 B6 B7 B1 B2 B3 B4 B5 - HS VS DE R6")
	for number, want := range bits {
		in := inputsIn(fmt.Sprint("TXIN", number))
		if len(in) != 1 {
			t.Fatalf("TxIN%d is %v", number, in)
		}
		got := panel.VESA24.Lanes()[in[0].pair][panel.BitsPerLVDSClock-1-in[0].slot]
		if page.HasDigit(want) && got != want {
			t.Errorf("TxIN%d carries %s, not %s", number, got, want)
		}
	}
}
