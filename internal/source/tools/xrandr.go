package tools

import (
	"cmp"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/modelist"
)

var (
	xrandrLineStart = source.Pattern(`\S+ (?:dis)?connected |\S+ \(0x[0-9a-f]+\)\s+[\d.]+MHz|h: width|v: height|Identifier:`)
	xrandrOutput    = source.Pattern(`^\s*(\S+) (connected|disconnected|unknown connection) .*\(.*?(?:(\d+)mm x (\d+)mm)?\s*$`)
	// The rotations and reflections that an output can do.
	axisLegend = source.Pattern(`\([a-z ]*\)`)
	// The end of the h: line. Another skew stays unread.
	xrandrLineRate = source.Pattern(`skew\s+0\s+clock\s+[\d.]+KHz`)
	xrandrMode     = source.Pattern(`(\S+)\s+\(0x[0-9a-f]+\)\s+([\d.]+)MHz(.*)`)
	xrandrAxis     = source.Pattern(`[hv]:\s+(?:width|height)\s+(\d+)\s+start\s+(\d+)\s+end\s+(\d+)\s+total\s+(\d+)` +
		`(?:\s+clock\s+([\d.]+)Hz)?`)
)

// Xrandr reads the modes of xrandr --verbose, which serve where an output has no EDID.
func Xrandr(text string) source.Reading {
	l := modelist.New(text, source.Result{Origin: "xrandr's output", ClockStep: unit.KHz})
	lines, numbers := modelist.Split(text, xrandrLineStart())
	connected := 0
	for i, line := range lines {
		if m := xrandrOutput().FindStringSubmatch(line); m != nil {
			l.Start(m[1]).SetSize(m[3], m[4], numbers[i])
			l.Current().Quote(numbers[i], m[1]+" "+m[2], axisLegend().FindString(line))
			if m[3] != "" {
				l.Current().Quote(numbers[i], m[3]+"mm x "+m[4]+"mm")
			}
			if m[2] == "connected" {
				connected = cmp.Or(connected, numbers[i])
			}
		} else if m := xrandrMode().FindStringSubmatch(line); m != nil {
			addXrandrMode(l, m, modelist.After(lines, i, 5), numbers[i])
		}
	}
	r := l.Finish()
	if r.Empty() && connected != 0 {
		r.Report(connected, diag.Error, source.RuleNoPanel,
			"panelgen found no mode with its clock and porches in this output of xrandr").
			Remedy("import all that xrandr --verbose prints")
	}
	return r
}

func addXrandrMode(l *modelist.List, m, following []string, line int) {
	// A mail may have wrapped each of the three lines.
	if next := slices.IndexFunc(following, xrandrMode().MatchString); next >= 0 {
		following = following[:next]
	}
	rest := strings.Join(following, " ")
	axes := xrandrAxis().FindAllStringSubmatch(rest, 2)
	if len(axes) < 2 || axes[0][0][0] != 'h' || axes[1][0][0] != 'v' {
		l.Fail(line, "panelgen found no h: and v: lines for the mode %.20s", m[1]).Remedy("copy all three")
		return
	}
	h, v := axes[0], axes[1]
	wrapped, _, _ := strings.Cut(rest, h[0])
	clock, errClock := timing.ParseClock(m[2])
	mode, errCounts := timing.ParsePositions(slices.Concat(h[1:5], v[1:5]))
	e := modelist.Entry{Mode: mode, Name: m[1], Line: line, PrintedRefresh: modelist.ParseRefresh(v[5])}
	e.Clock = clock
	e.Quote(m[0], h[0], xrandrLineRate().FindString(rest), v[0])
	if _, decimals, _ := strings.Cut(m[2], "."); len(decimals) == 1 {
		e.Remark = "rounded by xrandr"
		if d := l.Current(); d.Entries == nil {
			d.ClockStep = 100 * unit.KHz
			const text = "this xrandr rounds its clocks to 0.1 MHz; a newer one, or modetest, prints them in full"
			l.Report(line, diag.Note, source.RuleAssumed, text)
		}
	}
	// What stands before the h: may also be a log's prefix, so only its flags count.
	for _, word := range strings.Fields(wrapped) {
		if e.AddFlag(word) {
			e.Quote(word)
		}
	}
	for _, flag := range strings.Fields(m[3]) {
		if flag != "*current" && !e.AddFlag(flag) {
			e.LeaveOut(flag)
		}
	}
	l.Add(e, cmp.Or(errClock, errCounts))
}
