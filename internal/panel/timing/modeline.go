package timing

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// positions is how many counts follow a modeline's clock.
const positions = 8

// ParseModeline reads an X11 modeline. The word Modeline and the name are optional.
func ParseModeline(line string) (name string, m Mode, err error) {
	name, m, flags, err := SplitModeline(line)
	if err != nil {
		return "", m, err
	}
	for _, flag := range flags {
		if strings.HasPrefix(flag, "(") { // Xorg's log appends the line rate
			break
		}
		flag = strings.Trim(flag, `"`)
		if !m.SetFlag(flag) {
			return "", m, fmt.Errorf("the modeline's flag %.20q is not supported; "+
				"the flags are +hsync, -hsync, +vsync, -vsync and interlace", flag)
		}
	}
	frame := m.V
	m = m.PerField()
	if m.Interlaced && (frame.Sync%2 != 0 || m.FrameLines() != frame.Total()) {
		return "", m, fmt.Errorf("a spec's interlaced mode needs an even sync and an odd total, "+
			"but this has %d and %d lines; panelgen import rounds such a modeline", frame.Sync, frame.Total())
	}
	return name, m, nil
}

// SplitModeline reads a modeline up to its last count, and returns the words
// after that in lower case. The vertical counts are those of a whole frame.
func SplitModeline(line string) (name string, m Mode, flags []string, err error) {
	line, _, _ = strings.Cut(line, "#")
	line = strings.NewReplacer("“", `"`, "”", `"`, "–", "-", "−", "-").Replace(line)
	if before, rest, quoted := strings.Cut(line, `"`); quoted && !strings.ContainsAny(before, "0123456789") {
		name, line, _ = strings.Cut(rest, `"`)
	}
	words := strings.Fields(strings.ToLower(line))
	if len(words) > 0 && words[0] == "modeline" {
		words = words[1:]
	}
	// An unquoted name, or the "x60.0" that Xorg's log puts after a quoted one.
	if len(words) > 0 && strings.Trim(words[0], "0123456789.,") != "" {
		if name == "" {
			name = words[0]
		}
		words = words[1:]
	}
	if len(words) < 1+positions {
		return "", m, nil, diag.Errorf("a modeline has a clock and 8 counts, but this has %d values", len(words)).
			WithRemedy("copy the whole line")
	}
	clock, err := ParseClock(words[0])
	if err != nil {
		return "", m, nil, err
	}
	m, err = ParsePositions(words[1 : 1+positions])
	m.Clock = clock
	return name, m, words[1+positions:], err
}

// ParseClock reads a modeline's clock, which is in MHz.
func ParseClock(word string) (unit.Hertz, error) {
	clock, err := unit.Parse[unit.Hertz](word)
	if err != nil {
		return 0, fmt.Errorf("the modeline's clock is in MHz, with a point for decimals: %w", err)
	}
	if clock > 100_000*unit.MHz {
		return 0, diag.Errorf("the modeline's clock is %s", word).WithRemedy("it is in MHz, so convert a figure in Hz or kHz")
	}
	return clock, nil
}

// ParsePositions reads the eight counts of X11 and DRM: for each axis the active
// size, the start and the end of the sync, and the total.
func ParsePositions(words []string) (m Mode, err error) {
	var n [positions]int
	if len(words) != len(n) {
		return m, diag.Errorf("a mode has 8 counts, but this has %d", len(words)).
			WithRemedy("copy the whole mode")
	}
	for i, word := range words {
		v, err := strconv.ParseUint(word, 10, 16)
		if err != nil {
			return m, fmt.Errorf("the modeline's count %.20q is not a whole number from 0 to 65535", word)
		}
		n[i] = int(v)
	}
	m.H = Axis{Active: n[0], FrontPorch: n[1] - n[0], Sync: n[2] - n[1], BackPorch: n[3] - n[2]}
	m.V = Axis{Active: n[4], FrontPorch: n[5] - n[4], Sync: n[6] - n[5], BackPorch: n[7] - n[6]}
	if min(m.H.FrontPorch, m.H.Sync, m.V.FrontPorch, m.V.Sync) < 0 {
		return m, errors.New("a modeline's counts are positions and must rise: active, sync start, sync end, total; " +
			"add up the porches")
	}
	return m, nil
}

// SetFlag applies a modeline's flag, in lower case, or reports that a Mode has no place for it.
func (m *Mode) SetFlag(flag string) bool {
	switch flag {
	case "+hsync", "-hsync":
		m.H.Polarity = PolarityOf(flag[0] == '+')
	case "+vsync", "-vsync":
		m.V.Polarity = PolarityOf(flag[0] == '+')
	case "interlace":
		m.Interlaced = true
	default:
		return false
	}
	return true
}

// PerField converts the blanking of an interlaced mode from lines of a frame, as
// X11 and DRM count it, to whole lines of a field. It rounds each edge down, as
// Linux's drm_mode_set_crtcinfo does, but keeps a sync of one line.
func (m Mode) PerField() Mode {
	if !m.Interlaced {
		return m
	}
	front := m.V.FrontPorch / 2
	sync := max((m.V.FrontPorch+m.V.Sync)/2-front, min(m.V.Sync, 1))
	m.V = m.V.WithParts(Parts{front, sync, m.V.Blanking()/2 - front - sync})
	return m
}

// Modeline writes the mode's numbers and flags as X11 does.
func (m Mode) Modeline() string {
	lines := m.FrameLines()
	m = m.WithoutBorders()
	h, v := m.H, m.V
	fields := 1
	if m.Interlaced {
		fields = 2
	}
	s := fmt.Sprintf("%s %d %d %d %d %d %d %d %d",
		unit.Number(m.Clock), h.Active, h.Active+h.FrontPorch, h.Active+h.FrontPorch+h.Sync, h.Total(), v.Active,
		v.Active+fields*v.FrontPorch, v.Active+fields*(v.FrontPorch+v.Sync), lines)
	s += syncFlag(h.Polarity, "hsync") + syncFlag(v.Polarity, "vsync")
	if m.Interlaced {
		s += " interlace"
	}
	return s
}

func syncFlag(p Polarity, signal string) string {
	switch p {
	case Negative:
		return " -" + signal
	case Positive:
		return " +" + signal
	}
	return ""
}
