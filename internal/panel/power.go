package panel

import (
	"cmp"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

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

// NamedInterval is an Interval with its key in a spec, and its name in prose.
type NamedInterval struct {
	Key, Name string
	Interval
}

// Steps returns the intervals: the seven of the sequence in order, then eDP's.
func (p *Power) Steps() [9]NamedInterval {
	return [...]NamedInterval{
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
		Prepare: newDelay("prepare", "supply on to video", "supply_to_video_ms", p.SupplyRise, p.SupplyToVideo),
		Enable:  newDelay("enable", "video to backlight on", "video_to_backlight_on_ms", noRamp, p.VideoToBacklight),
		Disable: newDelay("disable", "backlight off to video off", "backlight_off_to_video_off_ms",
			noRamp, p.BacklightToVideo),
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
