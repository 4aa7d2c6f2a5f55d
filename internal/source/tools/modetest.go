package tools

import (
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/modelist"
)

var (
	modetestLineStart = source.Pattern(`#\d+\s+\d+x\d+|\d+x\d+i?\s+\d+\s+\d{3,}\s+\d{3,}|\d+\s+\d+\s+(?:dis)?connected|CRTCs:|props:`)
	// The ID, the encoder, the status, the name and the size in mm.
	modetestConnector = source.Pattern(`^\s*\d+\s+\d+\s+(?:connected|disconnected|unknown)\s+(\S+)\s+(\d+)x(\d+)`)
	// The heading of the CRTCs, or the row of one: its ID, frame buffer, position and size.
	modetestCRTC = source.Pattern(`^\s*(?:CRTCs:|\d+\s+\d+\s+\(\d+,\d+\)\s+\(\d+x\d+\))`)
	// The name, the rate, the counts, the clock in kHz, the flags and the type. Old versions have no clock.
	modetestMode = source.Pattern(`(?:^|\s)(#?\d+x\d+\S*|#\d+\s+\S*[^\d\s.]\S*|#\d+)\s+([\d.]+)((?:\s+\d+){8})` +
		`(?:\s+(\d+))?\s*(?:flags:([^;]*)(.*))?$`)
	// The end of a mode that a mail wrapped onto the next line.
	modetestRest = source.Pattern(`^\s*(?:[\d.\s]+$|[\d.\s]*flags:\s*(?:$|;|[np][hv]sync)|` +
		`[\w, ]*(?:sync|interlace|dbl\w+)[,;]|;? ?type:|(?:preferred|userdef|driver)\b[a-z, ]*$)`)
	// A mode starts with its index and size, or in older versions with its size, its rate and its width.
	modetestStart = source.Pattern(`#\d+\s+\d+x\d+|^\s*\d+x\d+i?\s+\d+\s+\d{3,}\s+\d{3,}`)
)

// modetestLine is a mode as modetestMode has matched it.
type modetestLine struct {
	match  []string
	number int
}

// key is the same for a connector's mode and for the CRTC that runs it.
func (m modetestLine) key() string { return strings.Join(strings.Fields(m.match[3]), " ") }

// Modetest reads the connectors that libdrm's modetest lists.
func Modetest(text string) source.Reading {
	l := modelist.New(text, source.Result{Origin: "modetest's output", ClockStep: unit.KHz})
	var running []modetestLine
	offered := map[string]bool{}
	inCRTCs := false
	lines, numbers := modelist.Split(text, modetestLineStart())
	for i, line := range lines {
		line = unwrapModetest(line, modelist.After(lines, i, 3))
		connector := modetestConnector().FindStringSubmatch(line)
		mode := modetestLine{modetestMode().FindStringSubmatch(line), numbers[i]}
		switch {
		case connector != nil:
			l.Start(connector[1]).SetSize(connector[2], connector[3], numbers[i])
			l.Current().Quote(numbers[i], connector[1]+" "+connector[2]+"x"+connector[3])
			inCRTCs = false
		case mode.match != nil && (inCRTCs || modetestCRTC().MatchString(line)):
			running = append(running, mode)
		case modetestCRTC().MatchString(line):
			inCRTCs = true
		case mode.match != nil:
			if addModetestMode(l, mode.match, mode.number) {
				offered[mode.key()] = true
			}
		case modetestStart().MatchString(line):
			l.Fail(numbers[i],
				"a mode of modetest has a rate, 8 counts and a clock, but panelgen did not find them in this line").
				Remedy("copy the whole line")
		}
	}
	addRunningModes(l, running, offered)
	return l.Finish()
}

// addRunningModes is for the modes of CRTCs, which do not say which connector they drive. They
// are panels only in a text without any other mode.
func addRunningModes(l *modelist.List, running []modetestLine, offered map[string]bool) {
	for _, mode := range running {
		idle := strings.HasPrefix(mode.key(), "0 ")
		switch {
		case len(offered) == 0:
			l.Start("")
			addModetestMode(l, mode.match, mode.number)
		case !idle && !offered[mode.key()]:
			const text = "a CRTC runs a mode that no connector of the text lists, so it is left out"
			l.Report(mode.number, diag.Warning, source.RuleLeftOut, text).Remedy("to get it, import this line alone")
		}
	}
}

// unwrapModetest joins a mode with the rest that a mail or a terminal put on the following lines.
func unwrapModetest(line string, following []string) string {
	if !strings.ContainsAny(line, "x#") {
		return line
	}
	for _, next := range following {
		onlyNumbers := strings.Trim(next, "0123456789. \t") == ""
		if !modetestRest().MatchString(next) || onlyNumbers && strings.Contains(line, "flags:") {
			break
		}
		line += " " + next
	}
	return strings.TrimRight(line, " \t*")
}

// addModetestMode reports false for the empty mode of an idle CRTC.
func addModetestMode(l *modelist.List, m []string, line int) bool {
	name := m[1]
	refresh := modelist.ParseRefresh(m[2])
	counts := strings.Fields(m[3])
	clock := m[4]
	flags := m[5]
	kind := m[6]
	if counts[0] == "0" {
		return false
	}
	e := modelist.Entry{Name: name, Line: line, PrintedRefresh: refresh, Preferred: strings.Contains(kind, "preferred")}
	e.Quote(m[0])
	hasFlags := strings.Contains(m[0], "flags:")
	var err error
	switch {
	case clock != "":
		e.Mode, err = modelist.ParseDRM(clock, counts)
	case hasFlags && refresh != 0 && !strings.Contains(flags, "interlace") && !strings.HasSuffix(name, "i"):
		e.Mode, err = timing.ParsePositions(counts)
		e.Clock = timing.ClockFor(refresh, e.H.Total(), e.V.Total()).Round(unit.KHz)
		const text = "this modetest prints no clock, so %s is worked out from the rounded rate of %s"
		l.Report(line, diag.Warning, source.RuleAssumed, text, e.Clock, refresh).Remedy("check it")
	default:
		l.Fail(line, "panelgen found no clock in the mode %s", name).Remedy("copy the whole line")
		return false
	}
	if kind == "" {
		const text = "the line ends before its flags do, so a polarity that it does not name is unstated"
		l.Report(line, diag.Note, source.RuleAssumed, text)
		e.Interlaced = strings.HasSuffix(name, "i")
	}
	for _, flag := range strings.FieldsFunc(flags, func(r rune) bool { return r == ',' || r <= ' ' }) {
		// The last flag of a line that ends early may be half a word.
		if !e.AddFlag(flag) && kind != "" {
			e.LeaveOut(flag)
		}
	}
	l.Add(e, err)
	return true
}
