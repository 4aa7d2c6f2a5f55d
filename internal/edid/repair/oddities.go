package repair

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// oddity is a value that displays do not have.
type oddity struct{ subject, value string }

type oddityList []oddity

func (l *oddityList) unless(plausible bool, subject, format string, args ...any) {
	if !plausible {
		*l = append(*l, oddity{subject, fmt.Sprintf(format, args...)})
	}
}

// oddities reports false if the bytes are no EDID.
func oddities(data []byte) ([]oddity, bool) {
	e, err := edid.Decode(data)
	if err != nil {
		return nil, false
	}
	var l oddityList
	l.base(&e.Base)
	for i, d := range e.Descriptors {
		l.descriptor(fmt.Sprint("descriptor ", i+1, "'s "), d)
	}
	for _, slot := range e.Slots() {
		l.mode(fmt.Sprint("timing ", slot.Number, "'s "), slot.Value, e.SizeCM)
	}
	for _, x := range e.Extensions {
		l.unless(len(x.Unnamed().Raw) == 0, "the extension's padding", "%d unnamed bytes", len(x.Unnamed().Raw))
	}
	return l, true
}

func (l *oddityList) base(b *edid.Base) {
	const lastWeek = 54                    // as EDID 1.4 counts
	const firstYear, lastYear = 1994, 2040 // from the first EDID to past the life of today's displays
	const leastGamma, mostGamma = 180, 300 // hundredths, from that of old Macs to past that of old tubes

	l.unless(b.Manufacturer.IsLetters(), "the maker's code", "%q", b.Manufacturer)
	l.unless(b.Version.Major == 1 && b.Version.Minor <= edid.Minor4, "the version", "%s", b.Version)
	l.unless(b.Week <= lastWeek, "the week", "%d", b.Week)
	l.unless(b.Year <= lastYear && (b.Year >= firstYear || b.Week == 0), "the year", "%d", b.Year)
	l.unless(b.Gamma == 0 || b.Gamma >= leastGamma && b.Gamma <= mostGamma, "the gamma", "%s", b.Gamma)
	// Wide gamuts lie this near to sRGB's points, and the narrow ones of cheap panels do too.
	const nearChroma unit.Chroma = 1500
	usual := edid.SRGBPrimaries
	for i, point := range b.Chromaticity.Points() {
		near := max(unit.Abs(point[0]-usual.Points()[i][0]), unit.Abs(point[1]-usual.Points()[i][1])) <= nearChroma
		l.unless(near || *point == [2]unit.Chroma{}, "the "+edid.ColorNames[i]+" point", "%s, %s", point[0], point[1])
	}
}

func (l *oddityList) descriptor(whose string, d descriptor.Descriptor) {
	switch d := d.(type) {
	case *descriptor.Unknown:
		l.unless(false, whose+"tag", "0x%02x", d.Tag)
	case *descriptor.RangeLimits:
		rising := d.RefreshHz[0] <= d.RefreshHz[1] && d.LineRateKHz[0] <= d.LineRateKHz[1]
		l.unless(rising, whose+"ranges", "%d Hz and %d kHz", d.RefreshHz, d.LineRateKHz)
	case interface{ Content() *descriptor.Text }:
		text := d.Content()
		printable := layout.PrintablePrefix([]byte(text.Text)) == text.Text
		l.unless(text.Regular() && printable, whose+"text", "%q", text.Text)
	}
}

// usualRates are those of film, television, monitors and panels that save power, in hertz.
var usualRates = []unit.Millihertz{24, 25, 30, 40, 48, 50, 60, 70, 72, 75, 85, 90, 100, 120, 144, 165, 240}

// isUsualSize reports whether displays have so many pixels along an axis.
func isUsualSize(pixels int) bool {
	const ( // sizes are made of characters, or are round, as 1050 is
		cell   = 8
		decade = 10
	)
	const wideXGA = 1366 // is neither
	return pixels%cell == 0 || pixels%decade == 0 || pixels == wideXGA
}

func (l *oddityList) mode(whose string, m descriptor.Detailed, screenCM [2]int) {
	const nearWithin = 5 // per mille, which covers 59.94 Hz and the rounding of a clock
	isNear := func(hz unit.Millihertz) bool { return unit.Abs(m.Refresh()-hz*unit.Hz) <= hz*nearWithin }
	l.unless(slices.ContainsFunc(usualRates, isNear), whose+"refresh rate", "%s", m.Refresh().Rounded())
	for axis, a := range m.Axes() {
		name := whose + timing.AxisNames[axis]
		l.unless(min(a.Sync, a.BackPorch) > 0 && a.Border == 0, name+" timing", "%s", a)
		l.unless(isUsualSize(a.Active), name+" size", "%d", a.Active)
	}
	if m.SizeMM == nil || min(m.SizeMM[0], m.SizeMM[1], screenCM[0], screenCM[1]) == 0 {
		return
	}
	for axis, mm := range m.SizeMM {
		const mmInCM = 10 // makers round the screen's size either way
		l.unless(unit.Abs(mm-mmInCM*screenCM[axis]) <= mmInCM, whose+timing.AxisNames[axis]+" image size",
			"%d mm on a screen of %d cm", mm, screenCM[axis])
	}
}
