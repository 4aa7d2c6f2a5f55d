package panel

import (
	"cmp"
	"strings"

	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// Supply is the panel's logic supply.
type Supply struct {
	Voltage unit.Range[unit.Millivolts] `key:"voltage_v"`
	Current unit.Range[unit.Microamps]  `key:"current_ma"`
	Inrush  unit.Range[unit.Microamps]  `key:"inrush_ma"`
	Power   unit.Range[unit.Milliwatts] `key:"power_w"`
}

// Interval is the time between two events of the power sequence.
type Interval = unit.Range[unit.Microseconds]

// Power is the power sequence. Its intervals are named by their events, since
// T-numbers differ between vendors.
type Power struct {
	SupplyRise       Interval `key:"supply_rise_ms"`
	SupplyToVideo    Interval `key:"supply_to_video_ms"`
	VideoToBacklight Interval `key:"video_to_backlight_on_ms"`
	BacklightToVideo Interval `key:"backlight_off_to_video_off_ms"`
	VideoToSupply    Interval `key:"video_off_to_supply_off_ms"`
	SupplyFall       Interval `key:"supply_fall_ms"`
	Off              Interval `key:"supply_off_ms"`
	// eDP only: when hot-plug detect rises, and from when it can be trusted.
	SupplyToHPD Interval `key:"supply_to_hpd_ms"`
	HPDReliable Interval `key:"supply_to_hpd_reliable_ms"`
}

// Step is an Interval with its names.
type Step struct {
	Key, Name string
	Interval
}

// Steps returns the intervals: the seven of the sequence in order, then eDP's.
func (p *Power) Steps() [9]Step {
	return [...]Step{
		{"supply_rise_ms", "supply rise", p.SupplyRise},
		{"supply_to_video_ms", "supply to video", p.SupplyToVideo},
		{"video_to_backlight_on_ms", "video to backlight on", p.VideoToBacklight},
		{"backlight_off_to_video_off_ms", "backlight off to video off", p.BacklightToVideo},
		{"video_off_to_supply_off_ms", "video off to supply off", p.VideoToSupply},
		{"supply_fall_ms", "supply fall", p.SupplyFall},
		{"supply_off_ms", "time off", p.Off},
		{"supply_to_hpd_ms", "supply to hot-plug detect", p.SupplyToHPD},
		{"supply_to_hpd_reliable_ms", "supply to reliable hot-plug detect", p.HPDReliable},
	}
}

// Delay is how long a driver waits at one point of the sequence.
type Delay struct {
	Name   string // as in Linux's panel_desc
	Event  string
	Key    string // of the interval that gives Wait
	Stated bool
	// Ramp is the supply's slowest rise or fall, which passes before Wait starts.
	Ramp, Wait unit.Microseconds
}

// Total is the whole delay.
func (d Delay) Total() unit.Microseconds { return d.Ramp + d.Wait }

// Delays are the waits of a driver.
type Delays struct{ Prepare, Enable, Disable, Unprepare Delay }

// All returns the delays in the order in which a driver meets them.
func (d Delays) All() []Delay { return []Delay{d.Prepare, d.Enable, d.Disable, d.Unprepare} }

// Delays returns the least waits that the datasheet allows, or the typical ones where it gives no least.
func (p *Power) Delays() Delays {
	var noRamp Interval
	return Delays{
		Prepare:   newDelay("prepare", "supply on to video", "supply_to_video_ms", p.SupplyRise, p.SupplyToVideo),
		Enable:    newDelay("enable", "video to backlight on", "video_to_backlight_on_ms", noRamp, p.VideoToBacklight),
		Disable:   newDelay("disable", "backlight off to video off", "backlight_off_to_video_off_ms", noRamp, p.BacklightToVideo),
		Unprepare: newDelay("unprepare", "supply off to on again", "supply_off_ms", p.SupplyFall, p.Off),
	}
}

func newDelay(name, event, key string, ramp, wait Interval) Delay {
	return Delay{
		Name: name, Event: event, Key: key,
		Stated: ramp.Stated() || wait.Min != nil || wait.Typ != nil,
		Ramp:   unit.Or(cmp.Or(ramp.Max, ramp.Typ, ramp.Min), 0),
		Wait:   unit.Or(cmp.Or(wait.Min, wait.Typ), 0),
	}
}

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
	return [...][2]unit.Range[unit.Chroma]{{c.RedX, c.RedY}, {c.GreenX, c.GreenY}, {c.BlueX, c.BlueY}, {c.WhiteX, c.WhiteY}}
}

// Connector is the signal connector.
type Connector struct {
	Part   string   `key:"part"`
	Mating string   `key:"mating"`
	Pins   []string `key:"pins"` // from pin 1
}
