package panel

import (
	"strings"

	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// Backlight describes the light source. No output drives it; it is there for
// review and comparison.
type Backlight struct {
	Type      Lamp                        `key:"type"`
	Voltage   unit.Range[unit.Millivolts] `key:"voltage_v"`
	Current   unit.Range[unit.Microamps]  `key:"current_ma"`
	Power     unit.Range[unit.Milliwatts] `key:"power_w"`
	Frequency unit.Range[unit.LineHertz]  `key:"frequency_khz"`
	Luminance unit.Range[int]             `key:"luminance_nits"`
	Connector string                      `key:"connector"`
}

// Lamp is a kind of backlight. The zero value is unstated.
type Lamp int

// The lamps. Unlit is that of a panel without a backlight.
const (
	LED Lamp = iota + 1
	CCFL
	Unlit
)

func (Lamp) Names() []string { return []string{"", "led", "ccfl", "none"} }

func (l Lamp) String() string {
	if record.Name(l) == "" || l == Unlit {
		return record.Describe(l)
	}
	return strings.ToUpper(record.Name(l))
}

// Color is the optical table's chromaticities.
type Color struct {
	RedX   unit.Range[unit.Chroma] `key:"red_x"`
	RedY   unit.Range[unit.Chroma] `key:"red_y"`
	GreenX unit.Range[unit.Chroma] `key:"green_x"`
	GreenY unit.Range[unit.Chroma] `key:"green_y"`
	BlueX  unit.Range[unit.Chroma] `key:"blue_x"`
	BlueY  unit.Range[unit.Chroma] `key:"blue_y"`
	WhiteX unit.Range[unit.Chroma] `key:"white_x"`
	WhiteY unit.Range[unit.Chroma] `key:"white_y"`
}

// Points returns x and y of red, green, blue and white.
func (c *Color) Points() [4][2]unit.Range[unit.Chroma] {
	return [...][2]unit.Range[unit.Chroma]{
		{c.RedX, c.RedY},
		{c.GreenX, c.GreenY},
		{c.BlueX, c.BlueY},
		{c.WhiteX, c.WhiteY},
	}
}
