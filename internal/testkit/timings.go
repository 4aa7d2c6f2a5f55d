package testkit

import (
	"fmt"
	"regexp"

	"github.com/panelgen/panelgen/internal/panel/timing"
)

// Datasheet is the mode of each AUO panel, typed apart from its spec, so that a
// mistake in the spec cannot pass for the expected value.
var Datasheet = map[string]string{
	"auo-b154ew01-v8": "68.900 MHz 1280/21/32/75- 800/4/4/8-",
	"auo-b154sw01-v1": "119.000 MHz 1680/48/32/80- 1050/3/6/21-",
	"auo-b154pw04-v6": "96.300 MHz 1440/64/32/224- 900/3/3/6-",
	"auo-b150pg01-v0": "108.000 MHz 1400/48/112/128- 1050/1/3/12-",
}

// Brief writes a mode as Datasheet and Decoded do.
func Brief(m timing.Mode) string {
	signs := [...]string{timing.Negative: "-", timing.Positive: "+"}
	khz := m.Clock.Kilohertz()
	text := fmt.Sprintf("%d.%03d MHz", khz/1000, khz%1000)
	for _, a := range m.Axes() {
		text += fmt.Sprintf(" %d/%d/%d/%d%s", a.Active, a.FrontPorch, a.Sync, a.BackPorch, signs[a.Polarity])
	}
	if m.Interlaced {
		text += " interlaced"
	}
	return text
}

var decodedTiming = regexp.MustCompile(
	`(?m)^ *(DTD|DMT|VIC|CVT|GTF)[^:\n]*: *(\d+)x(\d+)(i?) .* (\d+\.\d{3})\d* MHz.*\n` +
		` +Hfront +(-?\d+) Hsync +(\d+) Hback +(-?\d+)(?: Hpol ([NP]))?.*\n` +
		` +Vfront +(-?\d+) Vsync +(\d+) Vback +(-?\d+)(?: Vpol ([NP]))?`)

// Decoded returns the timings of one kind, such as "DTD", that edid-decode printed in full.
func Decoded(output, kind string) (briefs []string) {
	signs := map[string]string{"N": "-", "P": "+", "i": " interlaced"}
	for _, m := range decodedTiming.FindAllStringSubmatch(output, -1) {
		if m[1] == kind {
			h := fmt.Sprintf("%s/%s/%s/%s%s", m[2], m[6], m[7], m[8], signs[m[9]])
			v := fmt.Sprintf("%s/%s/%s/%s%s", m[3], m[10], m[11], m[12], signs[m[13]])
			briefs = append(briefs, fmt.Sprintf("%s MHz %s %s%s", m[5], h, v, signs[m[4]]))
		}
	}
	return briefs
}
