package descriptor

import (
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// DMTs returns all VESA Display Monitor Timings, by rising ID.
func DMTs() []timing.Mode { return slices.Clone(dmts()) }

var dmts = sync.OnceValue(func() (modes []timing.Mode) {
	for id := 1; ; id++ {
		m, err := timing.DMT(id)
		if err != nil {
			return modes
		}
		modes = append(modes, m)
	}
})

// dmtFor returns the DMT of that size and nominal rate. Where there is one
// with reduced blanking and one without, it takes the one that is asked for.
func dmtFor(r timing.Request, reduced bool) (found timing.Mode, ok bool) {
	const nominalWithin = unit.Hz * 9 / 10 // 640x480 at "72 Hz" has 72.8, but the next whole rate is another mode
	for _, m := range dmts() {
		if m.H.Active != r.Width || m.V.Active != r.Height || unit.Abs(m.Refresh()-r.Refresh) >= nominalWithin {
			continue
		}
		if !ok || reduced == (m.Clock < found.Clock) {
			found = m
			ok = true
		}
	}
	return found, ok
}

// uncodedRate lies between the DMTs of 85 Hz and those of 120 Hz, which have no two-byte code.
const uncodedRate = 100 * unit.Hz

// Mode returns the timing that a valid s stands for in EDID 1.3: a DMT, or else that of GTF.
func (s Standard) Mode() (timing.Mode, error) {
	r := s.Request()
	if m, ok := dmtFor(r, false); ok && !m.Interlaced && r.Refresh < uncodedRate {
		return m, nil
	}
	return timing.GTF(r)
}

// StandardFor returns the standard timing that every source reads as m, if there is one.
func StandardFor(m timing.Mode) (s Standard, ok bool) {
	r := timing.Request{Width: m.H.Active, Height: m.V.Active, Refresh: unit.Div(m.Refresh(), unit.Hz) * unit.Hz}
	if s.UnmarshalText([]byte(r.String())) != nil || !s.Valid() {
		return s, false
	}
	dmt, ok := dmtFor(r, false)
	same := dmt.H.Total() == m.H.Total() && dmt.V.Total() == m.V.Total() && dmt.Interlaced == m.Interlaced
	return s, ok && same && r.Refresh < uncodedRate
}

// EstablishedModes returns the timings of a set of established timings, whose
// bits have the given names. Those of IBM and Apple have no polarities.
func EstablishedModes(set int64, names []string) (modes []timing.Mode) {
	for bit, name := range names {
		if set>>bit&1 != 0 {
			modes = append(modes, establishedMode(name))
		}
	}
	return modes
}

func establishedMode(name string) timing.Mode {
	legacy := func(kilohertz unit.Hertz, width int, h timing.Parts, height int, v timing.Parts) timing.Mode {
		return timing.Mode{
			Clock: kilohertz * unit.KHz,
			H:     timing.Axis{Active: width}.WithParts(h),
			V:     timing.Axis{Active: height}.WithParts(v),
		}
	}
	switch name {
	case "720x400@70":
		return legacy(28_320, 720, timing.Parts{18, 108, 54}, 400, timing.Parts{21, 2, 26})
	case "720x400@88":
		return legacy(35_500, 720, timing.Parts{18, 108, 54}, 400, timing.Parts{12, 2, 35})
	case "640x480@67":
		return legacy(30_240, 640, timing.Parts{64, 64, 96}, 480, timing.Parts{3, 3, 39})
	case "832x624@75":
		return legacy(57_284, 832, timing.Parts{32, 64, 224}, 624, timing.Parts{1, 3, 39})
	case "1152x870@75":
		return legacy(100_000, 1152, timing.Parts{48, 128, 128}, 870, timing.Parts{3, 3, 39})
	}
	name, reduced := strings.CutSuffix(strings.Replace(name, "i@", "@", 1), "rb")
	var r timing.Request
	if r.UnmarshalText([]byte(name)) != nil {
		return timing.Mode{}
	}
	m, _ := dmtFor(r, reduced)
	return m
}
