package timing

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Request names a mode by size and rate, written as "1280x720@60".
type Request struct {
	Width, Height int
	Refresh       unit.Millihertz
}

func (r Request) String() string {
	return fmt.Sprintf("%dx%d@%s", r.Width, r.Height, unit.Number(r.Refresh))
}

// MarshalText writes the request.
func (r Request) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText reads a request.
func (r *Request) UnmarshalText(text []byte) error {
	size, rate, _ := strings.Cut(strings.ToLower(string(text)), "@")
	width, height, _ := strings.Cut(size, "x")
	w, errW := strconv.ParseUint(width, 10, 16)
	h, errH := strconv.ParseUint(height, 10, 16)
	refresh, errR := unit.Parse[unit.Millihertz](rate)
	inRange := w >= cell && h > 0 && refresh >= unit.Hz && refresh <= 1000*unit.Hz
	if errors.Join(errW, errH, errR) != nil || !inRange {
		return fmt.Errorf(`%.40q is not a size and a rate of 1 to 1000 Hz; write it like "1280x720@60"`, text)
	}
	*r = Request{int(w), int(h), refresh}
	return nil
}

// Constants that VESA's CVT and GTF share.
const (
	cell           = 8   // pixels
	syncShare      = 8   // percent of a line
	syncAndBackUS  = 550 // least vertical sync plus back porch
	dutyOffset     = 30  // C', percent
	dutyGradient   = 300 // M', percent per kHz
	reducedBlankUS = 460 // least vertical blanking with reduced blanking
)

// The vertical porches of CVT, but for version 2 of reduced blanking, in lines.
const (
	cvtFrontPorch     = 3
	cvtLeastBackPorch = 7
)

// CVT computes a VESA Coordinated Video Timing. reduced is 0 for standard
// blanking, or the version of reduced blanking, 1 or 2.
func CVT(r Request, reduced int) (Mode, error) {
	switch reduced {
	case 0:
		return usable(r, cvtStandard(r))
	case 1, 2:
		return usable(r, cvtReduced(r, reduced))
	}
	return Mode{}, fmt.Errorf("reduced blanking %d is not supported; use 1 or 2", reduced)
}

// cvtStandard follows VESA CVT 1.2, section 5.3, without margins or interlace.
func cvtStandard(r Request) Mode {
	const (
		front     = cvtFrontPorch
		leastBack = cvtLeastBackPorch
	)
	const leastDuty = 20 // percent
	width := r.Width / cell * cell
	sync := cvtSync(r)
	lineUS := (1e6/r.Refresh.Float() - syncAndBackUS) / float64(r.Height+front)
	syncAndBack := max(int(syncAndBackUS/lineUS)+1, sync+leastBack)
	duty := max(dutyOffset-dutyGradient*lineUS/1000, leastDuty)
	blank := int(float64(width)*duty/(100-duty)/(2*cell)) * 2 * cell
	hSync := (width + blank) * syncShare / 100 / cell * cell
	return Mode{
		Clock: unit.Hertz(float64(width+blank)/lineUS*4) * unit.MHz / 4,
		H:     centredLine(r.Width, blank, hSync),
		V:     Axis{Active: r.Height, FrontPorch: front, Sync: sync, BackPorch: syncAndBack - sync, Polarity: Positive},
	}
}

// centredLine is the line of GTF and of standard CVT, whose sync ends in the middle of the blanking.
func centredLine(active, blanking, sync int) Axis {
	return Axis{Active: active, FrontPorch: blanking/2 - sync, Sync: sync, BackPorch: blanking / 2, Polarity: Negative}
}

// cvtReduced follows VESA CVT 1.2, section 5.4.
func cvtReduced(r Request, version int) Mode {
	lineUS := (1e6/r.Refresh.Float() - reducedBlankUS) / float64(r.Height)
	blank := int(reducedBlankUS/lineUS) + 1
	const ( // of version 2
		sync = 8
		back = 6
	)
	m := Mode{
		H: Axis{Active: r.Width, FrontPorch: 8, Sync: 32, BackPorch: 40, Polarity: Positive},
		V: Axis{Active: r.Height, FrontPorch: max(blank-sync-back, 1), Sync: sync, BackPorch: back, Polarity: Negative},
	}
	width := r.Width
	step := unit.KHz
	if version == 1 {
		sync := cvtSync(r)
		m.H = m.H.WithParts(Parts{48, 32, 80})
		m.V = m.V.WithParts(Parts{cvtFrontPorch, sync, max(blank-cvtFrontPorch-sync, cvtLeastBackPorch)})
		width = r.Width / cell * cell
		step = unit.MHz / 4
	}
	m.Clock = ClockFor(r.Refresh, width+m.H.Blanking(), m.V.Total()) / step * step
	return m
}

// cvtSync is the vertical sync width, by which CVT signals the aspect ratio.
func cvtSync(r Request) int {
	for _, a := range [...]struct{ w, h, sync int }{{4, 3, 4}, {16, 9, 5}, {16, 10, 6}, {5, 4, 7}, {15, 9, 7}} {
		if r.Height*a.w/a.h == r.Width {
			return a.sync
		}
	}
	return 10
}

// GTF computes a timing by VESA's Generalized Timing Formula, from the
// vertical rate and with the default blanking curve.
func GTF(r Request) (Mode, error) {
	if r.Width%cell != 0 {
		return Mode{}, fmt.Errorf("GTF needs a width that is a multiple of %d, and %d is not; use %d, or CVT",
			cell, r.Width, unit.Div(r.Width, cell)*cell)
	}
	const (
		front = 1
		sync  = 3
	)
	round := func(x float64) int { return int(math.Round(x)) }
	estimateUS := (1e6/r.Refresh.Float() - syncAndBackUS) / float64(r.Height+front)
	back := round(syncAndBackUS/estimateUS) - sync
	v := Axis{Active: r.Height, FrontPorch: front, Sync: sync, BackPorch: back, Polarity: Positive}
	lineUS := 1e6 / r.Refresh.Float() / float64(v.Total())
	duty := dutyOffset - dutyGradient*lineUS/1000
	blank := round(float64(r.Width)*duty/(100-duty)/(2*cell)) * 2 * cell
	hSync := round(float64(r.Width+blank)*syncShare/100/cell) * cell
	h := centredLine(r.Width, blank, hSync)
	return usable(r, Mode{Clock: ClockFor(r.Refresh, h.Total(), v.Total()).Round(unit.KHz), H: h, V: v})
}

// usable rejects what the formulas give outside the sizes they were made for.
func usable(r Request, m Mode) (Mode, error) {
	if m.Clock <= 0 || min(m.H.FrontPorch, m.H.BackPorch, m.V.BackPorch) < 0 {
		return Mode{}, fmt.Errorf("the formula gives no usable timing for %s (horizontal %s, vertical %s); "+
			"state the mode's numbers instead", r, m.H, m.V)
	}
	return m, nil
}
