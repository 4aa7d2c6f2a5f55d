package script

import (
	"math"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// This file reads the calls that send nothing: waits, and changes of the reset line.

// other reads a call that sends nothing.
func (f *framer) other(c *call, role source.CallRole) *listing.Listing {
	l := &listing.Listing{}
	step := listing.Step{Line: c.line, EndLine: c.endLine, Spans: c.spans}
	switch role {
	case source.CallDelay, source.CallDelayMicroseconds:
		var ok bool
		step.Command, ok = f.waitOf(c, role)
		if !ok {
			l.Refuse(c.line, "write it as a number", "the time of %s is not known, or is more than a minute", c.name)
		}
		l.Steps = append(l.Steps, step)
	case source.CallReset:
		step.Kind = levelOf(c)
		if step.Kind != "" {
			l.Steps = append(l.Steps, step)
		}
	case source.CallIgnore:
		if _, isGiven := f.Calls[c.name]; isGiven || !c.hasNumbers() {
			l.Frame = c.spans
		}
	}
	return l
}

// timeWithUnit matches "120ms" and "0.5".
var timeWithUnit = source.Pattern(`(?i)^(\d+|\d*\.\d+) ?(ms|us|s)?$`)

func (f *framer) waitOf(c *call, role source.CallRole) (panel.Command, bool) {
	each, isStated := listing.UnitOfWait(c.name)
	if role == source.CallDelayMicroseconds {
		each = 1
	}
	if len(c.args) == 0 {
		return panel.Command{}, false
	}
	// A handle may come first. The second number of usleep_range is a limit.
	time := c.args[0]
	if len(c.args) > 1 && !time.known && time.text == strings.ToLower(time.text) {
		time = c.args[1]
	}
	times := count(c.args, func(a argument) bool { return a.value != 0 })
	isZero := time.known && time.value == 0
	if times > 1 && !strings.HasSuffix(c.name, "range") || isZero && times > 0 {
		f.out.Assume(c.line, diag.Warning, "%s has several numbers, and %.20s is read as its time", c.name, time.text)
	}
	match := timeWithUnit().FindStringSubmatch(time.text)
	if match != nil && match[2] != "" {
		each, isStated = listing.UnitOfWait(match[2])
	}
	first := f.byName[c.name][0]
	switch _, isGiven := f.Calls[c.name]; {
	case isStated, isGiven:
	case c.name == "sleep" && len(first.args) == 1 && (len(first.args[0].text) == 1 || strings.Contains(first.args[0].text, ".")):
		each = 1000 * unit.Millisecond
		f.out.Assume(first.line, diag.Warning, "sleep is taken to wait in seconds, as in Python and POSIX")
	default:
		f.out.Assume(first.line, diag.Note, "%s is taken to wait in milliseconds", c.name)
	}
	if match == nil {
		wait, ok := listing.Wait(time.value, each)
		return wait, ok && time.known
	}
	number, _ := strconv.ParseFloat(match[1], 64)
	microseconds := math.Round(number * float64(each))
	return panel.Command{Kind: panel.Wait, Delay: unit.Microseconds(microseconds)}, microseconds <= float64(panel.MaxWait)
}

// levelOf returns the level to which a call sets the reset line, or "".
func levelOf(c *call) panel.CommandKind {
	if !isReset(c.name) && !namesReset(c) && isAside(c.name) {
		return ""
	}
	if len(c.args) == 0 {
		return levelOfWords(c.name)
	}
	switch level := c.args[len(c.args)-1]; {
	case isResetPin(level) && levelOfWords(level.text) == "":
		return levelOfWords(c.name) // as in GPIO_SetBits(RST_PORT, RST_PIN)
	case !level.known:
		return levelOfWords(level.text)
	case level.value == 0:
		return listing.ResetLow
	case level.value == 1:
		return listing.ResetHigh
	}
	return ""
}
