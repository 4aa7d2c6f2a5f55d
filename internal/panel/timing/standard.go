package timing

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// standardMode is a row of the DMT and VIC tables.
type standardMode struct {
	id         int
	kilohertz  unit.Hertz
	h, v       Axis
	interlaced bool
}

// Short names keep each row of the tables on one line.
const neg, pos = Negative, Positive

func (s standardMode) mode() Mode {
	return Mode{Clock: s.kilohertz * unit.KHz, H: s.h, V: s.v, Interlaced: s.interlaced}
}

func lookup(table []standardMode, id int) (Mode, bool) {
	for _, row := range table {
		if row.id == id {
			return row.mode(), true
		}
	}
	return Mode{}, false
}

// DMT returns the VESA Display Monitor Timing with the given ID.
func DMT(id int) (Mode, error) {
	if m, ok := lookup(dmts[:], id); ok {
		return m, nil
	}
	return Mode{}, fmt.Errorf("there is no DMT 0x%02x; the IDs run from 0x01 to 0x%02x", id, dmts[len(dmts)-1].id)
}

// LastVIC is the highest Video Identification Code that is assigned.
const LastVIC = 219

// VIC returns the CTA-861 timing with the given Video Identification Code.
func VIC(code int) (Mode, error) {
	if m, ok := lookup(vics[:], code); ok {
		return m, nil
	}
	return Mode{}, fmt.Errorf("there is no VIC %d; the codes run from 1 to 127 and from 193 to %d", code, LastVIC)
}

// UsualModes returns the modes that nearly every source makes, the best first:
// 1080p at 60 and 50 Hz, 720p, 480p and 640x480.
func UsualModes() (modes []Mode) {
	for _, vic := range []int{16, 31, 4, 2, 1} {
		m, _ := lookup(vics[:], vic)
		modes = append(modes, m)
	}
	return modes
}

// NearVIC returns the first CTA-861 timing that differs from m in nothing but
// its clock, and in that by at most tolerance.
func NearVIC(m Mode, tolerance unit.Hertz) (vic int, clock unit.Hertz, ok bool) {
	for i := range vics {
		row := &vics[i]
		if row.h != m.H || row.v != m.V || row.interlaced != m.Interlaced {
			continue
		}
		for _, clock := range twinClocks(row.mode()) {
			if unit.Abs(clock-m.Clock) <= tolerance {
				return row.id, clock, true
			}
		}
	}
	return 0, 0, false
}

// twinClocks returns a CTA-861 timing's clocks. Rates that are a multiple of
// 6 Hz come in pairs, 1000/1001 apart.
func twinClocks(m Mode) []unit.Hertz {
	nominal := unit.Div(m.Refresh(), unit.Hz)
	switch {
	case nominal%6 != 0:
		return []unit.Hertz{m.Clock}
	case m.V.Active == 240 || m.V.Active == 480: // listed at the lower rate
		return []unit.Hertz{m.Clock, unit.Div(m.Clock*1001, 1000).Round(unit.KHz)}
	}
	return []unit.Hertz{m.Clock, unit.Div(m.Clock*1000, 1001).Round(unit.KHz)}
}
