package modelist

import (
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Entry is a mode as a text states it.
type Entry struct {
	// Mode counts the blanking of an interlaced mode in lines of a frame, unless CountsFields is set.
	timing.Mode
	CountsFields bool
	Name         string
	Line         int
	Preferred    bool
	// PrintedRefresh is the rate beside the numbers, or 0. It shows a damaged copy.
	PrintedRefresh unit.Millihertz
	// Remark ends the line of the clock in the spec.
	Remark string

	// unsupported is a flag with which the numbers mean another signal.
	unsupported string
	// otherFlags have no place in a spec, but leave the numbers as they are.
	otherFlags []string
	quotations []quotation
}

// AddFlag applies a flag as X11, libdrm or kms++ spells it, or reports that it is none of theirs.
func (e *Entry) AddFlag(word string) bool {
	word = strings.ToLower(word)
	switch word {
	case "phsync", "pvsync":
		return e.SetFlag("+" + word[1:])
	case "nhsync", "nvsync":
		return e.SetFlag("-" + word[1:])
	case "interlaced":
		e.Interlaced = true
	case "preferred", "+preferred":
		e.Preferred = true
	case "doublescan", "dblscan", "dblclk", "2x", "clkdiv2", "vscan":
		e.unsupported = word
	case "composite", "csync", "+csync", "-csync", "pcsync", "ncsync", "hskew", "bcast", "pixmux":
		e.LeaveOut(word)
	default:
		return e.SetFlag(word)
	}
	return true
}

// LeaveOut names something that the text says of this mode, and a spec cannot.
func (e *Entry) LeaveOut(what string) { e.otherFlags = append(e.otherFlags, what) }

// drmFlags are in the order of the DRM_MODE_FLAG_ bits in Linux's include/uapi/drm/drm_mode.h.
var drmFlags = []string{
	"+hsync", "-hsync", "+vsync", "-vsync", "interlace", "doublescan", "csync", "+csync", "-csync",
	"hskew", "bcast", "pixmux", "dblclk", "clkdiv2",
}

// AddDRMBits applies the flags and the type of a struct drm_mode_modeinfo.
func (e *Entry) AddDRMBits(flags, kind uint64) {
	const preferred, stereoMask = 1 << 3, 0x1f << 14
	for bit, flag := range drmFlags {
		if flags>>bit&1 != 0 {
			e.AddFlag(flag)
		}
	}
	if flags&stereoMask != 0 {
		e.LeaveOut("stereo")
	}
	e.Preferred = e.Preferred || kind&preferred != 0
}

// ParseDRM reads a mode as DRM holds it: a clock in kHz and eight positions.
func ParseDRM(kilohertz string, positions []string) (timing.Mode, error) {
	clock, err := ParseKilohertz(kilohertz)
	if err != nil {
		return timing.Mode{}, err
	}
	m, err := timing.ParsePositions(positions)
	m.Clock = clock
	return m, err
}

// ParseKilohertz reads a clock as DRM holds it.
func ParseKilohertz(word string) (unit.Hertz, error) {
	clock, err := strconv.ParseUint(word, 10, 27)
	if err != nil {
		return 0, diag.Errorf("the clock %.20q is not a whole number of kHz below 134 million", word).
			WithRemedy("copy the mode again")
	}
	return unit.Hertz(clock) * unit.KHz, nil
}

// ParseCounts reads sizes in pixels or lines.
func ParseCounts(words ...string) ([]int, error) {
	counts := make([]int, len(words))
	for i, word := range words {
		n, err := strconv.Atoi(word)
		if err != nil || unit.Abs(n) > 0xffff {
			return nil, diag.Errorf("the count %.20q is not a whole number up to 65535", word).
				WithRemedy("copy the mode again")
		}
		counts[i] = n
	}
	return counts, nil
}

// ParseRefresh reads a printed rate in Hz, without the decimals that a spec does not hold. It returns 0 for what is none.
func ParseRefresh(word string) unit.Millihertz {
	whole, decimals, _ := strings.Cut(word, ".")
	rate, err := unit.Parse[unit.Millihertz](whole + "." + decimals[:min(len(decimals), 3)])
	if err != nil || rate > 10_000*unit.Hz {
		return 0
	}
	return rate
}
