package modeline

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/modelist"
)

var (
	// Linux's DRM_MODE_FMT: the name, the rate, the clock in kHz, the counts, the type and the flags.
	kernelMode = source.Pattern(`^"([^"]*)":?\s+(\d+)\s+(\d+)((?:\s+\d+){8})\s+(0x[0-9a-f]+)\s+(0x[0-9a-f]+)`)
	// The rate and a clock in kHz tell its start from that of a modeline.
	kernelModeStart = source.Pattern(`"[^"]*":?\s+\d{1,3}\s+(?:0|\d{4,})(?:\s|$)`)
	// What the kernel puts before a mode: the function, a word, and in older versions the mode's ID.
	kernelPrefix = source.Pattern(`(?:\[drm[^]]*\]+\s*)?(?:[A-Za-z ]+:?\s*)?(?:\d+:)?$`)
	// What Xorg's log, the kernel's log and debugfs print above the modes of an output.
	outputHeading = source.Pattern(`(?:probed modes|EDID) for output (\S+)|\[CONNECTOR:\d+:([^]]+)\](?:\s*$| probed modes|: status)`)
	// The modes below these headings are those of an output that is not named.
	otherHeading = source.Pattern(`DDC gathered Modelines|\[CRTC:\d+:[^]]*\]|^\s*crtc\[\d+\]:`)
	physicalSize = source.Pattern(`physical dimensions: (\d+)x(\d+)mm`)
	// Xorg puts the rate after a mode's name, and the line rate and the type at its end.
	xorgRate = source.Pattern(`"x([\d.]+)\s*$`)
	xorgType = source.Pattern(`\([\d.]+\s+kHz\s*([A-Za-z]*)\)`)
)

// readHeading reads a line of a log that says whose modes follow, or reports that it is none.
func (r *reader) readHeading(line string, number int) bool {
	if !strings.ContainsAny(line, ":[") && !strings.Contains(line, "for output") {
		return false
	}
	if m := outputHeading().FindStringSubmatch(line); m != nil {
		r.Resume(m[1] + m[2])
		r.Current().Quote(number, m[0])
	} else if otherHeading().MatchString(line) && !strings.Contains(line, `"`) {
		r.Start("")
	} else if m := physicalSize().FindStringSubmatch(line); m != nil {
		r.Current().SetSize(m[1], m[2], number)
		r.Current().Quote(number, m[0])
	} else {
		return false
	}
	return true
}

// readKernelMode reads a mode as Linux prints it, or reports that the line has none.
func (r *reader) readKernelMode(line string, following []string, number int) bool {
	if !strings.Contains(line, `"`) {
		return false
	}
	// A mail may have wrapped it.
	if len(following) > 0 && !strings.Contains(following[0], `"`) {
		line += " " + following[0]
	}
	start := kernelModeStart().FindStringIndex(line)
	if start == nil {
		return false
	}
	m := kernelMode().FindStringSubmatch(line[start[0]:])
	switch {
	case m == nil && !hasKernelClock(line[start[0]:start[1]], line[start[1]:]):
		return false
	case m == nil:
		r.Fail(number,
			"a mode of the kernel's log has a rate, a clock, 8 counts, a type and flags, but this line ends early").
			Remedy("copy the whole line")
	case m[3] != "0": // an idle CRTC has a mode of zeros
		mode, err := modelist.ParseDRM(m[3], strings.Fields(m[4]))
		e := modelist.Entry{Mode: mode, Name: cmp.Or(m[1], unnamed), Line: number}
		kind, _ := strconv.ParseUint(m[5], 0, 32)
		flags, _ := strconv.ParseUint(m[6], 0, 32)
		e.AddDRMBits(flags, kind)
		e.Quote(kernelPrefix().FindString(line[:start[0]]) + m[0])
		r.Current().Printer = "the kernel"
		r.Add(e, err)
	}
	return true
}

// hasKernelClock tells the kernel's `"a" 60 71100 1280` from a modeline's
// `"a" 71 1280 1328`: a clock in kHz is far larger than the width that follows it.
func hasKernelClock(start, rest string) bool {
	words, following := strings.Fields(start), strings.Fields(rest)
	clock, _ := strconv.Atoi(words[len(words)-1])
	width, err := strconv.Atoi(first(following))
	return err == nil && clock > 4*width
}

// addXorgMarks applies what Xorg's log prints before and after a modeline's numbers.
func (r *reader) addXorgMarks(e *modelist.Entry, before, after string) {
	if m := xorgRate().FindStringSubmatch(before); m != nil {
		e.PrintedRefresh = modelist.ParseRefresh(m[1])
		r.Current().ClockStep = 10 * unit.KHz
		r.Current().Printer = "Xorg"
	}
	if m := xorgType().FindStringSubmatch(after); m != nil {
		e.Preferred = e.Preferred || strings.Contains(m[1], "P")
		e.Quote(m[0])
	}
}
