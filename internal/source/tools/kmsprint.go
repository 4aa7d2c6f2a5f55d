package tools

import (
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/modelist"
)

// kmsCounts matches the counts of a line or a frame, and their polarity.
const kmsCounts = `\s+(\d+/\d+/\d+/\d+)(?:/([-+?]))?`

var (
	kmsLineStart = source.Pattern(`Connector \d|Plane \d|\d+x\d+\S*\s+\d+\.\d{3}\s`)
	// kmsprint writes "Connector 0 (32) HDMI-A-1", and kmstest "Connector 0/@32: HDMI-A-1".
	kmsConnector = source.Pattern(`Connector \d+(?: \(\d+\)|/@\d+:) (\S+)(?: \(connected\))?`)
	// The name, the clock in MHz, each axis as active/front/sync/back/polarity, the rates, and the type and flags.
	kmsMode      = source.Pattern(`(\d+x\d+(i?)\S*)\s+([\d.]+)` + kmsCounts + kmsCounts + `\s+\d+\s+\(([\d.]+)\)(.*)`)
	kmsModeStart = source.Pattern(`\d+x\d+\S*\s+\d+\.\d{3}(?:\s+\d+/|\s*$)`)
	// The end of a mode that a mail wrapped onto the next line.
	kmsRest = source.Pattern(`^\s*(?:\d+/\d+/\d|(?:\d+ )?\([\d.]+\)|[PUD](?:\||\s*$))`)
	// With --xmode: the name, the clock in kHz, the counts, the rate, the flags and the type.
	kmsXMode = source.Pattern(`^\s*\d+ (\d+x\d+\S*)\s+(\d+)((?:\s+\d+){8})\s+\d+ (0x[0-9a-f]+) (0x[0-9a-f]+)`)
)

// KMSPrint reads the output of kmsprint and kmstest, from kms++.
func KMSPrint(text string) source.Reading {
	l := modelist.New(text, source.Result{Origin: "the output of kms++", ClockStep: unit.KHz})
	// With --list, the CRTCs follow all of the connectors and encoders, and belong to none.
	flat := strings.Contains(text, "\nEncoder ") && !strings.Contains(text, " Crtc ")
	lines, numbers := modelist.Split(text, kmsLineStart())
	for i, line := range lines {
		starts := kmsModeStart().MatchString(line)
		if next := modelist.After(lines, i, 1); starts && next != nil && kmsRest().MatchString(next[0]) {
			line += " " + strings.TrimSpace(next[0])
		}
		if m := kmsConnector().FindStringSubmatch(line); m != nil {
			l.Start(m[1]).Quote(numbers[i], m[0])
		} else if m := kmsMode().FindStringSubmatch(line); m != nil {
			if flat && strings.HasPrefix(line, "Crtc") {
				l.Start("")
			}
			l.Add(kmsEntry(m, numbers[i]))
		} else if m := kmsXMode().FindStringSubmatch(line); m != nil {
			mode, err := modelist.ParseDRM(m[2], strings.Fields(m[3]))
			e := modelist.Entry{Mode: mode, Name: m[1], Line: numbers[i]}
			e.Quote(m[0])
			e.AddDRMBits(hexNumber(m[4]), hexNumber(m[5]))
			l.Add(e, err)
		} else if starts && strings.Contains(line, "/") {
			l.Fail(numbers[i],
				"a mode of kms++ has a clock, two groups of counts and two rates, but this line ends early").
				Remedy("copy the whole line")
		}
	}
	return l.Finish()
}

func kmsEntry(m []string, line int) (e modelist.Entry, err error) {
	e = modelist.Entry{Name: m[1], Line: line, PrintedRefresh: modelist.ParseRefresh(m[8])}
	e.Quote(m[0])
	e.Interlaced = m[2] == "i"
	e.Clock, err = timing.ParseClock(m[3])
	if err != nil {
		return e, err
	}
	e.H, err = kmsAxis(m[4], m[5])
	if err != nil {
		return e, err
	}
	e.V, err = kmsAxis(m[6], m[7])
	if err != nil {
		return e, err
	}
	words := strings.FieldsFunc(m[9], func(r rune) bool { return r == '|' || r <= ' ' })
	// Older versions end in the flags and the type as numbers.
	if len(words) == 2 && strings.HasPrefix(words[0], "0x") && strings.HasPrefix(words[1], "0x") {
		e.AddDRMBits(hexNumber(words[0]), hexNumber(words[1]))
		return e, nil
	}
	for _, word := range words {
		switch {
		case word == "P":
			e.Preferred = true
		case word == "D", isIndex(word), word == "U", strings.Contains(word, ":"): // who made the mode, and its aspect ratio
		case !e.AddFlag(word):
			e.LeaveOut(word)
		}
	}
	return e, nil
}

func kmsAxis(counts, polarity string) (timing.Axis, error) {
	n, err := modelist.ParseCounts(strings.Split(counts, "/")...)
	if err != nil {
		return timing.Axis{}, err
	}
	a := timing.Axis{Active: n[0], FrontPorch: n[1], Sync: n[2], BackPorch: n[3]}
	if polarity == "+" || polarity == "-" {
		a.Polarity = timing.PolarityOf(polarity == "+")
	}
	return a, nil
}

// isIndex reports whether a word is the number of the next mode, where lines are run together.
func isIndex(word string) bool { return strings.Trim(word, "0123456789") == "" }

func hexNumber(word string) uint64 {
	n, _ := strconv.ParseUint(word, 0, 32)
	return n
}
