package tools

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/modelist"
)

// fbMode is a mode of fb.modes(5).
type fbMode struct {
	name     string
	line     int
	geometry []string // the size, the virtual size and the depth
	timings  []string // the period in ps; the left, right, upper and lower margins; the syncs
	options  [][2]string
	// lines has the line of each keyword.
	lines  map[string]int
	closed bool
	// alone is set for the only mode of a text, which a tool may have printed.
	alone bool
}

// Fbset reads what fbset prints, and fb.modes, as the modes of one panel.
func Fbset(text string) source.Reading {
	l := modelist.New(text, source.Result{Origin: "a frame buffer's mode", ClockInPicoseconds: true})
	untimed := 0
	modes := fbModes(text)
	for _, m := range modes {
		m.alone = len(modes) == 1
		if len(m.timings) > 0 && m.timings[0] == "0" {
			untimed = cmp.Or(untimed, m.line)
			continue
		}
		e, err := m.entry()
		if err == nil {
			m.explain(l, e)
		}
		l.Add(e, err)
	}
	r := l.Finish()
	noClock := diag.Errorf("the frame buffer's driver reports no pixel clock, as is usual under DRM").
		WithRemedy("import the output of modetest")
	switch {
	case untimed != 0 && r.Empty():
		r.Report(untimed, diag.Error, source.RuleNoPanel, "%v", noClock)
	case untimed != 0:
		r.Report(untimed, diag.Warning, source.RuleLeftOut, "this mode is left out: %v", noClock)
	}
	return r
}

func fbModes(text string) []*fbMode {
	var modes []*fbMode
	var m *fbMode
	for i, line := range strings.Split(text, "\n") {
		line = withoutFbComment(line)
		line = strings.Replace(line, `mode"`, `mode "`, 1)
		for words := strings.Fields(line); len(words) > 0; {
			keyword, values := words[0], words[1:]
			if next := slices.IndexFunc(values, isFbKeyword); next >= 0 {
				values = values[:next]
			}
			words = words[1+len(values):]
			startsMode := keyword == "mode" && len(values) > 0 && strings.HasPrefix(values[0], `"`)
			hasNumbers := len(values) > 0 && strings.Trim(values[0], "0123456789") == ""
			if startsMode || keyword == "geometry" && hasNumbers && (m == nil || m.closed || m.geometry != nil) {
				m = &fbMode{line: i + 1, lines: map[string]int{}}
				modes = append(modes, m)
			}
			if m == nil || m.closed {
				continue
			}
			m.lines[keyword] = i + 1
			switch {
			case startsMode:
				m.name = strings.Trim(strings.Join(values, " "), `"`)
			case keyword == "geometry" && hasNumbers:
				m.geometry = values
			case keyword == "timings" && hasNumbers:
				m.timings = values
			case keyword == "endmode":
				m.closed = true
			case isFbKeyword(keyword) && len(values) == 1:
				m.options = append(m.options, [2]string{keyword, values[0]})
			}
		}
	}
	// An X11 Mode entry starts alike, and a sentence may have the word "geometry".
	return slices.DeleteFunc(modes, func(m *fbMode) bool { return m.timings == nil && (m.geometry == nil || m.name == "") })
}

// withoutFbComment cuts a line at its "#". Where lines are run together, fbset's
// own comment on the rates ends at the geometry.
func withoutFbComment(line string) string {
	var kept strings.Builder
	for {
		before, comment, _ := strings.Cut(line, "#")
		kept.WriteString(before)
		_, rest, joined := strings.Cut(comment, " Hz geometry ")
		if !joined {
			return kept.String()
		}
		kept.WriteString(" geometry ")
		line = rest
	}
}

func isFbKeyword(word string) bool {
	return slices.Contains(fbKeywords, word)
}

var fbKeywords = []string{
	"mode", "geometry", "timings", "endmode", "hsync", "vsync", "csync", "gsync", "extsync", "bcast",
	"laced", "double", "sync", "accel", "rgba", "nonstd", "grayscale",
}

func (m *fbMode) entry() (e modelist.Entry, err error) {
	e = modelist.Entry{Name: m.name, Line: m.line}
	if len(m.geometry) != 5 || len(m.timings) != 7 {
		const text = "a frame buffer's mode has 5 numbers of geometry and 7 of timings, but this has %d and %d"
		return e, diag.Errorf(text, len(m.geometry), len(m.timings)).WithRemedy("copy the whole mode")
	}
	period, err := strconv.ParseUint(m.timings[0], 10, 32)
	if err != nil || period == 0 {
		return e, diag.Errorf("the clock's period %.20q is not a whole number of picoseconds", m.timings[0]).
			WithRemedy("copy the mode again")
	}
	n, err := modelist.ParseCounts(slices.Concat(m.geometry[:2], m.timings[1:])...)
	if err != nil {
		return e, err
	}
	e.Clock = unit.OfPicoseconds(int64(period))
	e.Remark = fmt.Sprintf("from a period of %d ps", period)
	// The virtual size and the depth are those of the memory, and stay unread.
	e.Quote("mode " + m.name)
	e.QuoteAt(m.lines["geometry"], "geometry "+strings.Join(m.geometry[:2], " "))
	e.QuoteAt(m.lines["timings"], "timings "+strings.Join(m.timings, " "))
	e.H = timing.Axis{Active: n[0], BackPorch: n[2], FrontPorch: n[3], Sync: n[6]}
	e.V = timing.Axis{Active: n[1], BackPorch: n[4], FrontPorch: n[5], Sync: n[7]}
	if !m.mayHidePolarities() {
		e.H.Polarity, e.V.Polarity = timing.Negative, timing.Negative
	}
	for _, option := range m.options {
		name, value := option[0], option[1]
		switch {
		case name == "hsync" && (value == "high" || value == "low"):
			e.H.Polarity = timing.PolarityOf(value == "high")
		case name == "vsync" && (value == "high" || value == "low"):
			e.V.Polarity = timing.PolarityOf(value == "high")
		case name == "accel", name == "rgba", name == "nonstd", name == "grayscale":
			continue // the format of the memory, and not of the signal
		case value == "false", value == "low": // a default
		case name == "laced":
			e.Interlaced = true
		case name == "double":
			e.AddFlag("doublescan")
		default:
			e.LeaveOut(name + " " + value)
		}
		e.QuoteAt(m.lines[name], name+" "+value)
	}
	return e, nil
}

// mayHidePolarities reports whether a missing hsync or vsync line says nothing.
// It means "low", unless the mode ends early or comes from BusyBox, which
// names a mode WxH-RATE, always prints accel, and never prints a polarity.
func (m *fbMode) mayHidePolarities() bool {
	has := func(name string) bool {
		return slices.ContainsFunc(m.options, func(option [2]string) bool { return option[0] == name })
	}
	return !m.closed || m.alone && has("accel") && strings.Contains(m.name, "-") && !has("hsync") && !has("vsync")
}

func (m *fbMode) explain(l *modelist.List, e modelist.Entry) {
	if l.Current().Entries == nil {
		const text = "the clock is stated as a period in whole picoseconds, so %s may be a little off the true one"
		l.Report(m.line, diag.Note, source.RuleAssumed, text, e.Clock)
	}
	switch {
	case !m.closed:
		const text = "the mode ends before its endmode, so a polarity that it does not name is unstated"
		l.Report(m.line, diag.Note, source.RuleAssumed, text)
	case m.mayHidePolarities():
		const text = "this may be BusyBox's fbset, which prints no polarities, so they are unstated"
		l.Report(m.line, diag.Note, source.RuleAssumed, text)
	}
}
