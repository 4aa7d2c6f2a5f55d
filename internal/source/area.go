package source

import "github.com/panelgen/panelgen/internal/panel/unit"

// Area returns a panel's active area, for the many formats that give it in whole millimetres.
func Area(widthMM, heightMM int) *[2]unit.Micrometres {
	return &[2]unit.Micrometres{unit.Micrometres(widthMM) * unit.MM, unit.Micrometres(heightMM) * unit.MM}
}
