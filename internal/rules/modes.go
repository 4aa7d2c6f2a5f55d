package rules

import (
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

var (
	clockZero        = NewFirm("clock-zero", diag.Error, Everything)
	implausibleMode  = New("implausible-mode", diag.Error, Everything)
	syncOverrun      = New("sync-overruns-blanking", diag.Error, Everything)
	zeroPorch        = New("zero-porch", diag.Warning, Everything)
	oddDualLink      = New("odd-on-dual-link", diag.Error, Everything)
	interlaceRounded = New("interlace-rounded", diag.Note, Everything)
	noMode           = New("no-mode", diag.Warning, Everything)
)

// modes checks each mode against itself.
func (c *Checker) modes() {
	if len(c.Modes) == 0 {
		c.Report(noMode, "edid", "the spec has no mode, so only its EDID is generated").
			Remedy("add a [[mode]] or a [timing] table")
	}
	if c.Interface.Type.Traits().Untimed {
		c.onlySize()
		return
	}
	for i, m := range c.Modes {
		c.modeRate(i, m)
		if m.OddFrontPorch {
			c.Report(interlaceRounded, ModePath(i, "modeline"),
				"mode %d: a field has whole lines, so the vertical sync starts a line earlier in the frame: %s",
				i+1, m.Modeline()).
				Remedy("write that to keep the note away")
		}
		for axis, a := range m.Axes() {
			c.modeAxis(i, axis, a)
			c.modeSums(i, axis, m)
		}
		if c.Interface.Links > 1 {
			c.even(oddDualLink, "interface.links", i, m.H, "each of the two links carries half a line")
		}
	}
}

func (c *Checker) modeRate(i int, m panel.Mode) {
	const slowest, fastest = 10 * unit.Hz, 1000 * unit.Hz
	path := ModePath(i, "clock_mhz")
	rate := m.Refresh()
	switch {
	case m.Clock == 0:
		usual := timing.ClockFor(60*unit.Hz, m.H.Total(), m.FrameLines())
		c.Report(clockZero, path, "mode %d has a clock of 0", i+1).
			Remedy("state the real one, which for 60 Hz is %s", usual)
	case m.H.Active == 0 || m.V.Active == 0:
		c.Report(implausibleMode, ModePath(i), "mode %d has %s pixels", i+1, m.Resolution()).
			Remedy("both sizes must be at least 1")
	case m.StatedRefresh != nil && !timing.Agree(rate, *m.StatedRefresh):
		c.Report(refreshMismatch, ModePath(i, "refresh_hz"), "mode %d: %s over %d x %d gives %s, but refresh_hz is %s",
			i+1, m.Clock, m.H.Total(), m.FrameLines(), rate.Rounded(), *m.StatedRefresh).
			Remedy("%s", rateRemedy(rate, *m.StatedRefresh, c.Interface.Links))
	case rate < slowest || rate > fastest:
		c.Report(implausibleMode, path, "mode %d: %s gives %s, but displays run at %s to %s",
			i+1, m.Clock, rate.Rounded(), unit.Number(slowest), fastest).
			Remedy("check that the clock is in MHz, not in Hz, kHz or GHz")
	}
}

func (c *Checker) modeAxis(i, axis int, a timing.Axis) {
	name, key := timing.AxisNames[axis], timing.AxisKeys[axis]
	for _, part := range [...]int{timing.Front, timing.Back} {
		switch v := a.Parts()[part]; {
		case v < 0:
			c.Report(syncOverrun, ModePath(i, key, timing.PartKeys[part]),
				"mode %d: the %s sync ends %d past the blanking, so Linux 6.12 shortens it and 6.1 lowers the refresh rate",
				i+1, name, -v).
				Remedy("make the back porch at least 0")
		case v == 0:
			c.Report(zeroPorch, ModePath(i, key, timing.PartKeys[part]),
				"mode %d: the %s %s is 0, which many display controllers cannot make",
				i+1, name, timing.PartNames[part]).
				Remedy("use at least 1 if the picture stays dark")
		}
	}
}

func (c *Checker) modeSums(i, axis int, m panel.Mode) {
	a := m.Axes()[axis]
	key := timing.AxisKeys[axis]
	if stated := m.StatedTotal[axis]; stated != nil && *stated != a.Total() {
		c.Report(blankingMismatch, ModePath(i, key, "total"), "mode %d: %s.total is %d, but %s add up to %d",
			i+1, key, *stated, a, a.Total()).
			Remedy("correct one of them")
	}
	if stated := m.StatedBlanking[axis]; stated != nil && *stated != a.Blanking() {
		c.Report(blankingMismatch, ModePath(i, key, "blanking"),
			"mode %d: %s.blanking is %d, but the porches and sync add up to %d", i+1, key, *stated, a.Blanking()).
			Remedy("correct one of them")
	}
}

// even reports each odd horizontal value of mode i.
func (c *Checker) even(r *Rule, against string, i int, h timing.Axis, why string) {
	for _, count := range (timing.AxisRows{}).Counts() {
		isPart := count.Key != "total" && count.Key != "blanking" && count.Key != "sync_and_back_porch"
		if v := count.Of(h); isPart && v%2 != 0 {
			c.Breach(r, ModePath(i, "h", count.Key), against,
				"mode %d: the horizontal %s is %d, but it must be even, since %s", i+1, count.Name, v, why).
				Remedy("use %d or %d", v-1, v+1)
		}
	}
}
