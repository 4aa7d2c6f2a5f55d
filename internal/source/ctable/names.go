package ctable

import (
	"slices"
	"strings"
	"unicode"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// role is what a number is for. Those of an axis start with "h." or "v.", as in a spec.
type role string

const (
	clockRole     role = "clock_mhz"
	refreshRole   role = "refresh_hz"
	widthMMRole   role = "width_mm"
	heightMMRole  role = "height_mm"
	interlaceRole role = "interlaced"
	// signalsRole is for polarities and edges, whose numbers mean different things in each SDK.
	signalsRole role = "signals"
	// pinRole is for DE, beside which HSYNC, VSYNC and PCLK are the numbers of pins.
	pinRole role = "pin"
)

// meaning is what a name such as LCD_H_BACK_PORCH says.
type meaning struct {
	role role
	// vague is set if the words are used for other things too.
	vague bool
	// stem is the rest of the name, and core that without words such as LCD.
	stem, core string
	// words are those that give the role.
	words string
}

// splitName cuts at underscores and before the capitals of camel case.
func splitName(name string) []string {
	isLower := func(i int) bool { return i < len(name) && unicode.IsLower(rune(name[i])) }
	var spaced strings.Builder
	for i, r := range name {
		if i > 0 && unicode.IsUpper(r) && (isLower(i-1) || isLower(i+1)) {
			spaced.WriteByte('_')
		}
		spaced.WriteRune(unicode.ToLower(r))
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return r == '_' || r == '.' })
}

// meaningOf finds the longest run of words that has a role.
func meaningOf(name string) (meaning, bool) {
	const longestName, longestRun = 80, 4
	if len(name) > longestName {
		return meaning{}, false
	}
	words := splitName(name)
	for length := min(len(words), longestRun); length > 0; length-- {
		for start := len(words) - length; start >= 0; start-- {
			m := meaning{words: strings.Join(words[start:start+length], "")}
			m.role, m.vague = roleOf(m.words)
			if m.role == "" {
				continue
			}
			rest := slices.Concat(words[:start], words[start+length:])
			m.stem = strings.Join(rest, "_")
			m.core = strings.Join(slices.DeleteFunc(rest, isFiller), "_")
			return m, true
		}
	}
	return meaning{}, false
}

func isFiller(word string) bool {
	switch word {
	case "lcd", "panel", "display", "disp", "screen", "tft", "rgb", "dpi", "mipi", "dsi", "ltdc", "lcdif",
		"timing", "timings", "video", "config", "cfg", "flags", "k", "vl",
		"app", "board", "bsp", "demo", "example":
		return true
	}
	return false
}

func roleOf(words string) (r role, vague bool) {
	switch words {
	case "xres", "xsize", "xresolution", "activewidth", "pixelwidth", "panelwidth", "pixelsperline", "ppl", "vlcol":
		return "h.active", false
	case "yres", "ysize", "yresolution", "activeheight", "pixelheight", "panelheight", "linesperpanel", "lpp", "vlrow":
		return "v.active", false
	case "width":
		return "h.active", true
	case "height":
		return "v.active", true
	case "leftmargin":
		return "h.back_porch", false
	case "rightmargin":
		return "h.front_porch", false
	case "uppermargin":
		return "v.back_porch", false
	case "lowermargin":
		return "v.front_porch", false
	case "widthmm":
		return widthMMRole, false
	case "heightmm":
		return heightMMRole, false
	case "refresh", "refreshrate", "refreshhz", "refreshratehz", "vrefresh", "fps", "framerate":
		return refreshRole, false
	case "horizontalsyncactive": // MediaTek
		return "h.sync", false
	case "verticalsyncactive":
		return "v.sync", false
	case "polflags", "polarityflags", "polarity", "vlsync":
		return signalsRole, false
	case "interlace", "interlaced":
		return interlaceRole, false
	case "de":
		return pinRole, false
	}
	if isSignal(words) {
		return signalsRole, false
	}
	for _, prefix := range []string{"horizontal", "horiz", "horz", "hor", "h", "vertical", "vert", "ver", "v"} {
		if rest, ok := strings.CutPrefix(words, prefix); ok {
			if part, vague := partOf(rest); part != "" {
				return role(prefix[:1]) + "." + part, vague
			}
		}
	}
	r, vague, _ = clockRoleOf(words)
	return r, vague
}

// isSignal knows words for a polarity or an edge, such as "hsyncpol" or "invertpclk".
func isSignal(words string) bool {
	isWire := func(wire string) bool {
		switch wire {
		case "h", "hs", "hsync", "v", "vs", "vsync", "de", "den", "vden", "dataenable",
			"pc", "clk", "pclk", "dclk", "vclk", "pixclk", "pixelclock":
			return true
		}
		return false
	}
	for _, sense := range []string{
		"pol", "polarity", "inv", "invert", "inverted", "edge", "level",
		"activelow", "activehigh", "activeneg", "idlelow", "idlehigh",
	} {
		if wire, ok := strings.CutSuffix(words, sense); ok && isWire(wire) {
			return true
		}
		if wire, ok := strings.CutPrefix(words, sense); ok && isWire(wire) {
			return true
		}
	}
	return false
}

// partOf reads what follows the name of an axis.
func partOf(words string) (part role, vague bool) {
	switch words {
	case "active", "act", "res", "resolution", "size", "display", "visible", "visiblearea", "pixels", "lines",
		"activepixel", "activepixels", "activeline", "activelines", "activelen", "activearea", "activevideo":
		return "active", false
	case "fp", "fpw", "fpd", "front", "fporch", "frontporch", "syncfp", "syncfrontporch":
		return "front_porch", false
	case "bp", "bpw", "bpd", "back", "bporch", "backporch", "syncbp", "syncbackporch":
		return "back_porch", false
	case "sw", "pw", "spw", "sa", "pulse", "pulsewidth",
		"synclen", "synclength", "syncwidth", "syncpulse", "syncpulsewidth", "syncpw":
		return "sync", false
	case "sync", "s":
		return "sync", true
	case "total", "t":
		return "total", false
	}
	return "", false
}

// clockRoleOf reads words such as "pixelclockfreqmhz". The unit is 0 if they have none.
func clockRoleOf(words string) (r role, vague bool, in unit.Hertz) {
	for _, u := range clockUnits {
		rest, ok := strings.CutSuffix(words, u.suffix)
		for _, noun := range []string{"", "frequency", "freq", "rate", "speed"} {
			base, hasNoun := strings.CutSuffix(rest, noun)
			if !ok || !hasNoun {
				continue
			}
			switch base {
			case "pixelclock", "pixelclk", "pixclk", "dotclock", "dotclk", "pclk", "dclk",
				"dpiclock", "dpiclk", "panelclk", "panelclock", "vlclk", "vlpixclock", "freqwrite":
				return clockRole, false, u.hertz
			case "clock", "clk", "freq", "frequency":
				return clockRole, true, u.hertz
			}
		}
	}
	return "", false, 0
}

var clockUnits = []struct {
	suffix string
	hertz  unit.Hertz
}{{"", 0}, {"hz", 1}, {"khz", unit.KHz}, {"mhz", unit.MHz}}
