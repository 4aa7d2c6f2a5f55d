package sheet_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/target/sheet"
	"github.com/panelgen/panelgen/internal/target/targettest"
)

func TestSequences(t *testing.T) {
	targettest.Render(t, sheet.Target, targettest.DSISpec(targettest.Sequences)).Expect("lcd.md",
		"| Asserted | 0.01 ms | | Released | 20.5 ms |", "| 4 | `dcs 11 00` | |", "| 7 | `dcs 11` | sleep out |",
		"go in high-speed mode. | Step | Command | Meaning | |--:|---|---| | 1 | `dcs 28`")
	targettest.Render(t, sheet.Target, targettest.DSISpec(targettest.SplitSequences)).
		Expect("lcd.md", "| 3 | `video-on` | the video starts |", "| 2 | `video-off` | the video stops |")
}
