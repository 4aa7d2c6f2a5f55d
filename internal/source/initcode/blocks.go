package initcode

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// blocks are the parts of a listing that a spec holds. Its other steps stay unread.
type blocks struct {
	// power has the waits before anything else.
	power, reset, on, off []listing.Step
}

// split parts the reset and the start-up from each other, and from what a maker lists after them.
func (d *document) split(l *listing.Listing) (b blocks) {
	firstAct := max(slices.IndexFunc(l.Steps, func(s listing.Step) bool { return s.Kind != panel.Wait }), 0)
	firstWrite := max(slices.IndexFunc(l.Steps, listing.Step.IsPacket), firstAct)
	b.power = l.Steps[:firstAct]
	b.reset = l.Steps[firstAct:firstWrite]
	steps := l.Steps[firstWrite:]
	end := d.endOfStartUp(steps)
	b.on = steps[:end]
	if rest := steps[end:]; slices.ContainsFunc(rest, listing.Step.IsPacket) {
		b.off = shutDownIn(rest)
		const problem = "the start-up is taken to end before this line, where another block begins"
		d.Report(rest[0].Line, diag.Warning, source.RuleAssumed, problem).
			Remedy("add what belongs to it by hand")
	}
	if i := slices.IndexFunc(b.on, listing.Step.IsReset); i >= 0 {
		const problem = "a spec cannot change the reset line between commands, so this is left out"
		d.Report(b.on[i].Line, diag.Warning, source.RuleLeftOut, problem)
		b.on = slices.DeleteFunc(slices.Clone(b.on), listing.Step.IsReset)
	}
	return b
}

// endOfStartUp looks, once the panel is awake and on, for what stops or resets it, or for the heading of another block.
func (d *document) endOfStartUp(steps []listing.Step) int {
	codes := panel.BareCommands(listing.Commands(steps))
	var isAwake, isOn bool
	for i, step := range steps {
		isStop := codes[i] == linuxdefs.DCSSleepIn || codes[i] == linuxdefs.DCSDisplayOff
		// Some makers wake the panel to load its defaults, and then start over.
		isLast := isStop && !hasSettingsAfter(steps[i:], codes[i:])
		if isAwake && isOn && (isLast || step.IsReset() || d.hasHeading(steps[i-1].EndLine, step.Line)) {
			return i
		}
		isAwake = isAwake || codes[i] == linuxdefs.DCSSleepOut
		isOn = isOn || codes[i] == linuxdefs.DCSDisplayOn
	}
	return len(steps)
}

// hasSettingsAfter reports whether many registers are set before the next display-on, which no way out of sleep does.
func hasSettingsAfter(steps []listing.Step, codes []byte) bool {
	const many, farthest = 10, 1000
	next := slices.Index(codes[:min(len(codes), farthest)], linuxdefs.DCSDisplayOn)
	between := listing.Listing{Steps: steps[:max(next, 0)]}
	return between.Writes() > many
}

// headings are words for the other blocks, without spaces. The Chinese ones are window, sleep twice, and display address.
var headings = []string{
	"sleepin", "entersleep", "suspend", "standby", "poweroff", "powerdown", "displayoff", "window", "setpos",
	"窗口", "休眠", "睡眠", "显示地址",
}

// hasHeading reports whether a line between two others names a block that is no start-up.
func (d *document) hasHeading(after, before int) bool {
	const widestGap = 20 // steps that are further apart are in two functions, of which one calls the other
	if before-after > widestGap {
		return false
	}
	closed := false
	for line := after + 1; line < before; line++ {
		if closed && d.text.Code(line) == "{" {
			return true
		}
		closed = closed || d.text.Code(line) == "}"
		heading := d.text.Code(line) + " " + d.text.Comment(line)
		if loose.HasPart(heading+strings.Join(loose.Words(heading), ""), headings...) {
			return true
		}
	}
	return false
}

// shutDownIn returns the run of steps from the first display-off or sleep-in up to the next other command.
func shutDownIn(steps []listing.Step) []listing.Step {
	codes := panel.BareCommands(listing.Commands(steps))
	isStop := func(code byte) bool { return code == linuxdefs.DCSSleepIn || code == linuxdefs.DCSDisplayOff }
	start := slices.IndexFunc(codes, isStop)
	if start < 0 {
		return nil
	}
	end := start
	for end < len(steps) && (isStop(codes[end]) || steps[end].Kind == panel.Wait) {
		end++
	}
	return steps[start:end]
}

// waveform turns the changes of the reset line and their waits into a spec's steps. The panel runs at the last level.
func waveform(steps []listing.Step) (reset []panel.ResetStep, lines []int) {
	var running panel.CommandKind
	for _, step := range steps {
		if step.IsReset() {
			running = step.Kind
		}
	}
	for _, step := range steps {
		if step.IsReset() {
			reset = append(reset, panel.ResetStep{Asserted: step.Kind != running})
			lines = append(lines, step.Line)
		} else {
			reset[len(reset)-1].Hold += step.Delay
		}
	}
	return reset, lines
}
