package notation

import (
	"errors"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// ResetLevels decodes pairs of a level and a time in ms, as Qualcomm's and Allwinner's drivers
// take them. The panel runs at the level on which they end, and runsHigh says whether that is 1.
func ResetLevels(cells []uint32) (steps []panel.ResetStep, runsHigh bool, err error) {
	if len(cells) == 0 || len(cells)%2 != 0 || int64(slices.Max(cells)) > int64(panel.MaxWait.Milliseconds()) {
		return nil, false, errors.New("it takes pairs of a level and a time of up to a minute")
	}
	runsHigh = cells[len(cells)-2] != 0
	for pair := range slices.Chunk(cells, 2) {
		isHigh := pair[0] != 0
		steps = append(steps, panel.ResetStep{Asserted: isHigh != runsHigh, Hold: unit.Microseconds(pair[1]) * unit.Millisecond})
	}
	return steps, runsHigh, nil
}
