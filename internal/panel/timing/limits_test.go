package timing_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// wvga has totals of 1000 and 500, so each MHz of its clock gives 2 Hz.
var wvga = timing.Mode{
	Clock: 30 * unit.MHz,
	H:     timing.Axis{Active: 800, FrontPorch: 100, Sync: 40, BackPorch: 60},
	V:     timing.Axis{Active: 480, FrontPorch: 10, Sync: 4, BackPorch: 6},
}

// wvgaLimits leave only the horizontal total free.
func wvgaLimits() timing.Limits {
	table := &timing.Table{HTotal: timing.Row[int]{Range: between(900, 1200)}, VTotal: between(500, 500)}
	return timing.Limits{Table: table, Host: new(timing.Host), Links: 1}
}

func TestFitMovesTheClockBeforeTheTotals(t *testing.T) {
	for _, c := range []struct {
		what    string
		limit   func(timing.Limits)
		refresh unit.Millihertz
		clock   unit.Hertz
		hTotal  int
	}{
		{"a free clock", func(timing.Limits) {}, 50 * unit.Hz, 25 * unit.MHz, 1000},
		{"a clock in an EDID's steps", func(timing.Limits) {}, 50_003, 25 * unit.MHz, 1000},
		{"the panel's least clock", func(l timing.Limits) { l.Table.Clock.Min = unit.Ptr(27 * unit.MHz) }, 50 * unit.Hz,
			27 * unit.MHz, 1080},
		{"the host's greatest clock", func(l timing.Limits) { l.Host.Clock.Max = unit.Ptr(24 * unit.MHz) }, 50 * unit.Hz,
			24 * unit.MHz, 960},
		{"the host's only clock", func(l timing.Limits) { l.Host.Clock = typical(27_025 * unit.KHz) }, 50 * unit.Hz,
			27_025 * unit.KHz, 1081},
		{"the host's usual clock", func(l timing.Limits) {
			l.Host.Clock = unit.Range[unit.Hertz]{Typ: unit.Ptr(27 * unit.MHz), Max: unit.Ptr(40 * unit.MHz)}
		}, 50 * unit.Hz, 25 * unit.MHz, 1000},
		{"a host with just enough links", func(l timing.Limits) { l.Host.Links = 1 }, 60 * unit.Hz, 30 * unit.MHz, 1000},
	} {
		l := wvgaLimits()
		c.limit(l)
		m, err := l.Fit(wvga, 0, c.refresh)
		want := wvga
		want.Clock, want.H.FrontPorch = c.clock, c.hTotal-900
		if err != nil || m != want {
			t.Errorf("%s: got %s %s %s and %v, want %s %s", c.what, m.Clock, m.H, m.V, err, want.Clock, want.H)
		}
	}
}

func TestAChosenClockKeepsToThePanelsRates(t *testing.T) {
	l := wvgaLimits()
	l.Table.Refresh = between(55*unit.Hz, 65*unit.Hz)
	if m, err := l.Fit(wvga, 0, 50*unit.Hz); err != nil || m.Refresh() < 55*unit.Hz || m.Refresh() > 55_100 {
		t.Errorf("got %s and %v, want just above the least refresh rate", m, err)
	}
	l = wvgaLimits()
	l.Table.LineRate = between[unit.LineHertz](26_000, 35_000)
	if m, err := l.Fit(wvga, 0, 50*unit.Hz); err != nil || !l.Table.LineRate.Bounds().Contains(m.LineRate()) {
		t.Errorf("got a line rate of %s and %v", m.LineRate(), err)
	}
}

func TestFitNamesWhatIsInTheWay(t *testing.T) {
	for says, change := range map[string]func(*timing.Limits, *timing.Mode){
		"is interlaced":             func(_ *timing.Limits, m *timing.Mode) { m.Interlaced = true },
		"needs 2 links":             func(l *timing.Limits, _ *timing.Mode) { l.Links, l.Host.Links = 2, 1 },
		"width 801 is odd":          func(l *timing.Limits, m *timing.Mode) { l.Links, m.H.Active = 2, 801 },
		"outside the host's limit":  func(l *timing.Limits, _ *timing.Mode) { l.Host.Clock.Max = unit.Ptr(29 * unit.MHz) },
		"outside the panel's limit": func(l *timing.Limits, _ *timing.Mode) { l.Table.Clock.Max = unit.Ptr(29 * unit.MHz) },
		"but the panel's must be": func(l *timing.Limits, _ *timing.Mode) {
			l.Host.Clock.Max, l.Table.Clock.Min = unit.Ptr(29*unit.MHz), unit.Ptr(31*unit.MHz)
		},
	} {
		l := wvgaLimits()
		m := wvga
		change(&l, &m)
		if _, err := l.Fit(m, m.Clock, 60*unit.Hz); !strings.Contains(fmt.Sprint(err), says) {
			t.Errorf("want %q, got %v", says, err)
		}
	}
}

func TestAFitForAnEDIDKeepsToItsFields(t *testing.T) {
	l := wvgaLimits()
	l.Table.VTotal = between(600, 600)
	for inEDID, front := range map[bool]int{false: 110, true: 63} {
		l.InEDID = inEDID
		if m, err := l.Fit(wvga, 0, 60*unit.Hz); err != nil || m.V.FrontPorch != front || m.V.Total() != 600 {
			t.Errorf("in an EDID: %t: got %s and %v, want a front porch of %d", inEDID, m.V, err, front)
		}
	}
}

func TestSplitKeepsTheGivenParts(t *testing.T) {
	l := wvgaLimits()
	given := [3]*int{timing.Front: unit.Ptr(100), timing.Back: unit.Ptr(60)}
	for _, sync := range []int{1, 40} {
		if got, err := l.Split(0, 800, 160+sync, given); err != nil || got != (timing.Parts{100, sync, 60}) {
			t.Errorf("got %v and %v, want a sync of %d", got, err, sync)
		}
	}
	if got, err := l.Split(0, 800, 160, given); err == nil {
		t.Errorf("a blanking with no room for a sync gives %v", got)
	}
}

func TestAFitKeepsATotalThatIsAsCloseAsAny(t *testing.T) {
	l := wvgaLimits()
	l.Table.HTotal.Range = between(29_000, 31_000) // so that a pixel is worth 0.002 Hz
	for total, want := range map[int]int{29_999: 29_999, 30_001: 30_001, 29_900: 29_998, 30_100: 30_002} {
		long := wvga
		long.H.FrontPorch = total - 900
		if m, err := l.Fit(long, 900*unit.MHz, 60*unit.Hz); err != nil || m.H.Total() != want {
			t.Errorf("a total of %d becomes %d (%v), want %d", total, m.H.Total(), err, want)
		}
	}
}

func TestEitherKindOfLimitGivesAPorchRoom(t *testing.T) {
	l := wvgaLimits()
	l.Table.VTotal = unit.Range[int]{}
	l.Table.VFrontPorch = between(5, 30)
	e := l.Envelope(wvga)
	if got := e.Parts[1][timing.Front]; got != (timing.Triple[int]{5, 10, 30}) {
		t.Errorf("its own row gives %v", got)
	}
	var least, most int
	for _, part := range e.Parts[0] {
		least, most = least+part.Min, most+part.Max
	}
	if least != 100 || most != 400 {
		t.Errorf("totals of 900 to 1200 give a blanking of %d to %d", least, most)
	}
}
