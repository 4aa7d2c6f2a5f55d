package descriptor

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// Signal is the kind of sync signal. The zero value is the usual one.
// See E-EDID 1.4, table 3.22.
type Signal int

// The kinds of sync signal. A detailed timing stores 3 minus the value.
const (
	DigitalSeparate Signal = iota
	DigitalComposite
	BipolarAnalogComposite
	AnalogComposite
)

func (Signal) Names() []string {
	return []string{"digital-separate", "digital-composite", "bipolar-analog-composite", "analog-composite"}
}

// Stereo is a detailed timing's stereo mode: bits 6, 5 and 0 of its last byte.
type Stereo int

func (Stereo) Names() []string {
	return []string{
		"none", "", "field-right", "interleaved-right", "field-left", "interleaved-left",
		"interleaved-4-way", "side-by-side",
	}
}

// Options are what a detailed timing says beyond the mode itself.
type Options struct {
	SizeMM     *[2]int `key:"size_mm"`
	Signal     Signal  `key:"signal"`
	Serrations bool    `key:"serrations"`
	SyncOnRGB  bool    `key:"sync_on_rgb"`
	Stereo     Stereo  `key:"stereo"`
	// DEOnly is the use that notebook panels make of bit 0 when there is no stereo.
	DEOnly bool `key:"de_only"`
}

// Detailed is a mode as an EDID holds it.
type Detailed struct {
	timing.Mode
	Options
}

// Slot is a place in an EDID that holds a mode. A spec names the mode by its
// number; package edid keeps number and value in step.
type Slot struct {
	Number int `key:"mode,required,short"`
	Value  Detailed
}

// Path is where the slot's mode stands in a spec.
func (s *Slot) Path() string { return record.Index("mode", s.Number-1) }

// Timing is E-EDID's Detailed Timing Descriptor.
// See E-EDID 1.4, section 3.10.2.
type Timing struct {
	Slot
	layout.Rest
	// Placed marks a descriptor that no spec lists.
	Placed bool
}

// timingBits is the layout of a detailed timing. Its keys are those of a mode.
type timingBits struct {
	Clock      unit.Hertz `key:"clock_mhz" bits:"1,0" step:"10000"`
	HActive    int        `key:"h.active" bits:"4.7-4,2"`
	HBlanking  int        `key:"h.blanking" bits:"4.3-0,3"`
	VActive    int        `key:"v.active" bits:"7.7-4,5"`
	VBlanking  int        `key:"v.blanking" bits:"7.3-0,6"`
	HFront     int        `key:"h.front_porch" bits:"11.7-6,8"`
	HSync      int        `key:"h.sync" bits:"11.5-4,9"`
	VFront     int        `key:"v.front_porch" bits:"11.3-2,10.7-4"`
	VSync      int        `key:"v.sync" bits:"11.1-0,10.3-0"`
	SizeMM     [2]int     `key:"edid.size_mm" bits:"14.7-4,12;14.3-0,13"`
	HBorder    int        `key:"h.border" bits:"15"`
	VBorder    int        `key:"v.border" bits:"16"`
	Interlaced bool       `bits:"17.7"`
	Stereo     int        `bits:"17.6-5,17.0"`
	Signal     int        `bits:"17.4-3"`
	Bit2       bool       `bits:"17.2"` // positive vertical sync, or serrations
	Bit1       bool       `bits:"17.1"` // positive horizontal sync, or sync on RGB
}

// Holds reports whether a detailed timing can hold the mode.
func Holds(m timing.Mode) bool { return Obstacle(m) == "" }

// Obstacle names the first value of m that a detailed timing cannot hold.
func Obstacle(m timing.Mode) string {
	if m.Clock.Round(timing.DetailedClockStep) > timing.DetailedClockMax {
		return fmt.Sprintf("its clock of %s is above %s", m.Clock, timing.DetailedClockMax)
	}
	if m.Interlaced {
		m.V.Active /= 2
	}
	for axis, a := range m.Axes() {
		w := timing.DetailedWidths[axis]
		for _, v := range [...]struct {
			name        string
			value, most int
		}{
			{"active size", a.Active, w.Active},
			{"blanking", a.Blanking(), w.Blanking},
			{timing.PartNames[timing.Front], a.FrontPorch, w.Parts[timing.Front]},
			{timing.PartNames[timing.Sync], a.Sync, w.Parts[timing.Sync]},
		} {
			if v.value > v.most {
				return fmt.Sprintf("its %s %s of %d is above %d", timing.AxisNames[axis], v.name, v.value, v.most)
			}
		}
	}
	return ""
}

func (*Timing) Kind() string { return "mode" }

func (t *Timing) Put(out *layout.Writer) {
	d := &t.Value
	w := out.Elsewhere(t.Path())
	b := timingBits{
		Clock:   d.Clock.Round(timing.DetailedClockStep),
		HActive: d.H.Active, HBlanking: d.H.Blanking(), HFront: d.H.FrontPorch, HSync: d.H.Sync, HBorder: d.H.Border,
		VActive: d.V.Active, VBlanking: d.V.Blanking(), VFront: d.V.FrontPorch, VSync: d.V.Sync, VBorder: d.V.Border,
		Interlaced: d.Interlaced, Stereo: int(d.Stereo), Signal: int(AnalogComposite - d.Signal),
		Bit2: d.V.Polarity == timing.Positive, Bit1: d.H.Polarity == timing.Positive,
	}
	if d.SizeMM != nil {
		b.SizeMM = *d.SizeMM
	}
	if d.Interlaced {
		b.VActive /= 2
	}
	if d.DEOnly {
		b.Stereo = 1
	}
	if d.Signal != DigitalSeparate {
		b.Bit2 = d.Serrations
	}
	if d.Signal > DigitalComposite {
		b.Bit1 = d.SyncOnRGB
	}
	switch {
	case b.Clock == 0:
		w.Fail("clock_mhz", "%s does not fit its EDID field", d.Clock).
			Remedy("use at least %s", timing.DetailedClockStep)
	case d.Interlaced && d.V.Active%2 != 0:
		w.Fail("v.active", "%d lines do not divide into two fields", d.V.Active).Remedy("use an even number")
	case d.DEOnly && d.Stereo != 0:
		w.Fail("edid.de_only", "it shares its bit with stereo").Remedy("remove one of them")
	case d.Serrations && d.Signal == DigitalSeparate, d.SyncOnRGB && d.Signal <= DigitalComposite:
		w.Fail("edid.signal", "%s has no room for serrations or sync_on_rgb", record.Name(d.Signal)).
			Remedy("remove them, or name a composite signal")
	}
	layout.Pack(w, 0, &b)
	out.Put(0, w.Bytes...)
}

func (t *Timing) Get(data []byte) bool {
	if !IsTiming(data) {
		return false
	}
	var b timingBits
	layout.Unpack(data, &b)
	axis := func(active, blanking, front, sync, border int) timing.Axis {
		back := blanking - front - sync - 2*border
		return timing.Axis{Active: active, FrontPorch: front, Sync: sync, BackPorch: back, Border: border}
	}
	d := &t.Value
	d.Clock = b.Clock
	d.Interlaced = b.Interlaced
	d.H = axis(b.HActive, b.HBlanking, b.HFront, b.HSync, b.HBorder)
	d.V = axis(b.VActive, b.VBlanking, b.VFront, b.VSync, b.VBorder)
	if d.Interlaced {
		d.V.Active *= 2
	}
	d.Options = Options{SizeMM: &b.SizeMM, Signal: AnalogComposite - Signal(b.Signal), DEOnly: b.Stereo == 1}
	if !d.DEOnly {
		d.Stereo = Stereo(b.Stereo)
	}
	switch d.Signal {
	case DigitalSeparate:
		d.H.Polarity, d.V.Polarity = timing.PolarityOf(b.Bit1), timing.PolarityOf(b.Bit2)
	case DigitalComposite:
		d.H.Polarity = timing.PolarityOf(b.Bit1)
		d.Serrations = b.Bit2
	default:
		d.SyncOnRGB = b.Bit1
		d.Serrations = b.Bit2
	}
	return true
}

func (t *Timing) rows() []layout.Row {
	d := t.Value
	flags := d.Options
	flags.SizeMM = nil
	porches := fmt.Sprintf("h front porch %d, sync %d; v %d, %d", d.H.FrontPorch, d.H.Sync, d.V.FrontPorch, d.V.Sync)
	sync := fmt.Sprintf("hsync %s, vsync %s, %s", d.H.Polarity, d.V.Polarity, record.Fields(&flags))
	return []layout.Row{
		{Size: 2, Text: fmt.Sprintf("mode %d, %s: clock %s", t.Number, d.Mode, d.Clock)},
		{Size: 3, Text: fmt.Sprintf("h active %d, blanking %d", d.H.Active, d.H.Blanking())},
		{Size: 3, Text: fmt.Sprintf("v active %d, blanking %d", d.V.Active, d.V.Blanking())},
		{Size: 4, Text: porches},
		{Size: 3, Text: fmt.Sprintf("image size %d x %d mm", d.SizeMM[0], d.SizeMM[1])},
		{Size: 2, Text: fmt.Sprintf("borders %d, %d", d.H.Border, d.V.Border)},
		{Size: 1, Text: strings.TrimSuffix(sync, ", ")},
	}
}

// Pointers returns a pointer to each of the slots.
func Pointers(slots []Slot) (pointers []*Slot) {
	for i := range slots {
		pointers = append(pointers, &slots[i])
	}
	return pointers
}

// Slots returns the slots of the list's detailed timings.
func (l List) Slots() (slots []*Slot) {
	for _, d := range l {
		if t, ok := d.(*Timing); ok {
			slots = append(slots, &t.Slot)
		}
	}
	return slots
}
