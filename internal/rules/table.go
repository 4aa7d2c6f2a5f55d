package rules

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

var (
	rangeOrder       = New("range-order", diag.Error, Everything)
	refreshMismatch  = New("refresh-mismatch", diag.Error, Everything)
	blankingMismatch = New("blanking-mismatch", diag.Error, Everything)
)

// table checks the datasheet's tables against themselves.
func (c *Checker) table() {
	c.order()
	for axis, rows := range c.Timing.Axes() {
		c.sums(axis, rows)
	}
	c.rates()
}

// ordered checks that a range's columns rise, and returns the fault or nil. The path comes in parts, which are
// joined only for a fault.
func ordered[T unit.Integer](c *Checker, r unit.Range[T], path ...string) *Fault {
	var last *T
	for _, v := range r.Columns() {
		if v == nil {
			continue
		}
		if last != nil && *v < *last {
			key := strings.Join(path, "")
			fault := c.Report(rangeOrder, key, "%s is %s, but min ≤ typ ≤ max must hold", key, r)
			fault.Remedy("check the columns")
			return fault
		}
		last = v
	}
	return nil
}

func (c *Checker) order() {
	printed := c.Timing.AsPrinted(c.Interface.Links)
	ordered(c, printed.Refresh, "timing.refresh_hz")
	ordered(c, printed.Clock.Range, "timing.clock_mhz")
	ordered(c, printed.LineRate, "timing.line_rate_khz")
	ordered(c, c.Host.Clock, "host.clock_mhz")
	if fault := ordered(c, c.Host.LaneRate, "host.lane_rate_mbps"); fault != nil {
		fault.Severity = diag.Note // a released spec may have this, and must keep passing --strict
	}
	for axis, rows := range printed.Axes() {
		for _, count := range rows.Counts() {
			ordered(c, count.Row, "timing.", timing.AxisKeys[axis], "_", count.Key)
		}
		for i, limit := range c.Host.Parts()[axis] {
			columns := unit.Range[int]{Min: &limit.Min, Max: limit.Max}
			ordered(c, columns, "host.", timing.AxisKeys[axis], "_", timing.PartKeys[i])
		}
	}
	ordered(c, c.Supply.Voltage, "supply.voltage_v")
	ordered(c, c.Supply.Current, "supply.current_ma")
	ordered(c, c.Supply.Inrush, "supply.inrush_ma")
	ordered(c, c.Supply.Power, "supply.power_w")
	for _, step := range c.Power.Steps() {
		ordered(c, step.Interval, "power.", step.Key)
	}
	ordered(c, c.Backlight.Voltage, "backlight.voltage_v")
	ordered(c, c.Backlight.Current, "backlight.current_ma")
	ordered(c, c.Backlight.Power, "backlight.power_w")
	ordered(c, c.Backlight.Frequency, "backlight.frequency_khz")
	ordered(c, c.Backlight.Luminance, "backlight.luminance_nits")
	for i, point := range c.Color.Points() {
		ordered(c, point[0], "color.", edid.ColorNames[i], "_x")
		ordered(c, point[1], "color.", edid.ColorNames[i], "_y")
	}
}

func (c *Checker) sums(axis int, rows timing.AxisRows) {
	key := timing.AxisKeys[axis]
	remedy := "check the rows"
	if axis == 0 && c.Interface.Links > 1 {
		remedy = "check the rows and their per_link marks (these figures are for the whole panel)"
	}
	for i, column := range [...]string{"min", "typ", "max"} {
		total := rows.Total.Columns()[i]
		blanking := rows.Blanking.Columns()[i]
		active := rows.Active.Typ
		if total != nil && blanking != nil && active != nil && *total != *active+*blanking {
			c.Report(blankingMismatch, "timing."+key+"_total",
				"%s_total is %d in the %s column, but active plus blanking is %d + %d = %d",
				key, *total, column, *active, *blanking, *active+*blanking).
				Remedy("%s", remedy)
		}
	}
	front := rows.Parts[timing.Front].Typ
	sync := rows.Parts[timing.Sync].Typ
	back := rows.Parts[timing.Back].Typ
	pair := rows.SyncAndBack.Typ
	if sync != nil && back != nil {
		if pair != nil && *pair != *sync+*back {
			c.Report(blankingMismatch, "timing."+key+"_sync_and_back_porch",
				"%s_sync_and_back_porch is %d, but its parts add up to %d + %d = %d",
				key, *pair, *sync, *back, *sync+*back).
				Remedy("%s", remedy)
		}
		pair = unit.Ptr(*sync + *back)
	}
	if blanking, ok := rows.TypicalBlanking(); ok && front != nil && pair != nil && *front+*pair != blanking {
		if sync != nil && *front+*pair-*sync == blanking {
			remedy = fmt.Sprintf("the back porch seems to include the sync, so state it as %s_sync_and_back_porch", key)
		}
		c.Report(blankingMismatch, "timing."+key+"_front_porch",
			"the typical %s porches and sync add up to %d, but the blanking is %d",
			timing.AxisNames[axis], *front+*pair, blanking).
			Remedy("%s", remedy)
	}
}

func (c *Checker) rates() {
	t := &c.Timing
	axes := t.Axes()
	hTotal, hasH := axes[0].TypicalTotal()
	vTotal, hasV := axes[1].TypicalTotal()
	if t.Clock.Typ == nil || !hasH {
		return
	}
	if rate := timing.LineRate(*t.Clock.Typ, hTotal); t.LineRate.Typ != nil && !timing.Agree(rate, *t.LineRate.Typ) {
		c.Report(refreshMismatch, "timing.line_rate_khz", "%s over %d pixels gives %s, but line_rate_khz is %s",
			*t.Clock.Typ, hTotal, rate.Rounded(), *t.LineRate.Typ).
			Remedy("%s", rateRemedy(rate, *t.LineRate.Typ, c.Interface.Links))
	}
	rate := timing.Refresh(*t.Clock.Typ, hTotal, vTotal)
	if hasV && t.Refresh.Typ != nil && !timing.Agree(rate, *t.Refresh.Typ) {
		c.Report(refreshMismatch, "timing.clock_mhz", "%s over %d x %d gives %s, but refresh_hz is %s",
			*t.Clock.Typ, hTotal, vTotal, rate.Rounded(), *t.Refresh.Typ).
			Remedy("%s", rateRemedy(rate, *t.Refresh.Typ, c.Interface.Links))
	}
}

// rateRemedy explains a rate that is off by a factor which points to the mistake.
func rateRemedy[T unit.Integer](got, want T, links int) string {
	switch {
	case timing.Agree(2*got, want) && links == 1:
		return "that is half, so the clock is likely a per-link figure: set interface.links = 2, and per_link on the clock"
	case timing.Agree(2*got, want):
		return "the factor is the link count, so the clock is likely a per-link figure: mark it per_link"
	case timing.Agree(got, 2*want) && links > 1:
		return "the factor is the link count, so the horizontal values are likely per-link figures: " +
			"mark them per_link, or unmark the clock"
	case timing.Agree(got, 1000*want):
		return "the factor is 1000, so the clock is likely in kHz: write it in MHz"
	}
	return "check the clock and the totals against the datasheet"
}
