package descriptor

import (
	"strings"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// DMTs returns all VESA Display Monitor Timings, by rising ID.
func DMTs() (modes []timing.Mode) {
	for id := 1; ; id++ {
		m, err := timing.DMT(id)
		if err != nil {
			return modes
		}
		modes = append(modes, m)
	}
}

// dmtFor returns the DMT of that size and nominal rate. Where there is one
// with reduced blanking and one without, it takes the one that is asked for.
func dmtFor(r timing.Request, reduced bool) (found timing.Mode, ok bool) {
	for _, m := range DMTs() {
		if m.H.Active != r.Width || m.V.Active != r.Height || unit.Abs(m.Refresh()-r.Refresh) >= unit.Hz*9/10 {
			continue
		}
		if !ok || reduced == (m.Clock < found.Clock) {
			found = m
			ok = true
		}
	}
	return found, ok
}

// Mode returns the timing that a valid s stands for in EDID 1.3: a DMT, or else that of GTF.
func (s Standard) Mode() (timing.Mode, error) {
	r := s.Request()
	// The DMTs of 120 Hz have no two-byte code.
	if m, ok := dmtFor(r, false); ok && !m.Interlaced && r.Refresh < 100*unit.Hz {
		return m, nil
	}
	return timing.GTF(r)
}

// EstablishedModes returns the timings of a set of established timings, whose
// bits have the given names. Those of IBM and Apple have their totals only.
func EstablishedModes(set int64, names []string) (modes []timing.Mode) {
	for bit, name := range names {
		if set>>bit&1 != 0 {
			modes = append(modes, establishedMode(name))
		}
	}
	return modes
}

func establishedMode(name string) timing.Mode {
	legacy := func(kilohertz unit.Hertz, width, hTotal, height, vTotal int) timing.Mode {
		return timing.Mode{
			Clock: kilohertz * unit.KHz,
			H:     timing.Axis{Active: width, BackPorch: hTotal - width},
			V:     timing.Axis{Active: height, BackPorch: vTotal - height},
		}
	}
	switch name {
	case "720x400@70":
		return legacy(28_320, 720, 900, 400, 449)
	case "720x400@88":
		return legacy(35_500, 720, 900, 400, 449)
	case "640x480@67":
		return legacy(30_240, 640, 864, 480, 525)
	case "832x624@75":
		return legacy(57_284, 832, 1152, 624, 667)
	case "1152x870@75":
		return legacy(100_000, 1152, 1456, 870, 915)
	}
	name, reduced := strings.CutSuffix(strings.Replace(name, "i@", "@", 1), "rb")
	var r timing.Request
	if r.UnmarshalText([]byte(name)) != nil {
		return timing.Mode{}
	}
	m, _ := dmtFor(r, reduced)
	return m
}
