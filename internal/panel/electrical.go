package panel

import (
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Supply is the panel's logic supply.
type Supply struct {
	Voltage unit.Range[unit.Millivolts] `key:"voltage_v"`
	Current unit.Range[unit.Microamps]  `key:"current_ma"`
	Inrush  unit.Range[unit.Microamps]  `key:"inrush_ma"`
	Power   unit.Range[unit.Milliwatts] `key:"power_w"`
}

// Connector is the signal connector.
type Connector struct {
	Part   string   `key:"part"`
	Mating string   `key:"mating"`
	Pins   []string `key:"pins"` // from pin 1
}
