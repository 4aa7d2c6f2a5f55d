package rules

import (
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

var (
	rangeExcludes   = New("range-excludes-mode", diag.Warning, EDID)
	descriptorLinks = New("descriptor-links", diag.Warning, EDID)
	textFormat      = New("edid-text-format", diag.Warning, EDID)
)

// descriptors checks the descriptors that the spec lists.
func (c *Checker) descriptors() {
	for i, d := range c.EDID.Descriptors {
		path := record.Index("edid.descriptor", i)
		switch d := d.(type) {
		case *descriptor.RangeLimits:
			c.rangeLimits(path, d)
		case *descriptor.TimingRange:
			c.timingRange(path, d)
		case *descriptor.Apple:
			if c.Interface.Type != 0 && d.Links != c.Interface.Links {
				c.Report(descriptorLinks, path+".links", "the descriptor says links = %d, but the interface has %d",
					d.Links, c.Interface.Links).
					Remedy("correct one of them")
			}
		case interface{ Content() *descriptor.Text }:
			if t := d.Content(); !t.Regular() {
				c.Report(textFormat, path, "%q does not end in a line feed and spaces, as the standard asks", t.Text).
					Remedy("remove nuls, line_feed, padding and raw")
			} else if strings.HasSuffix(t.Text, " ") {
				c.Report(textFormat, path+".text",
					"%q ends in a space, so a comparison with the bare text fails", t.Text).
					Remedy("remove the space")
			}
		}
	}
}

func (c *Checker) rangeLimits(path string, d *descriptor.RangeLimits) {
	mostRate := descriptor.MostRate(c.EDID.Version.Minor >= 4)
	for i, m := range c.Modes {
		// A maximum that fills its field cannot be raised.
		noteFull := func(key, name string, most int, symbol, found string) {
			c.Note(rangeExcludes, record.Join(path, key),
				"the range limits allow a %s of at most %d %s, which is all that their field holds, but mode %d has %s",
				name, most, symbol, i+1, found).
				Remedy("sources go by the mode")
		}
		// The fields hold whole numbers, so a rate may lie half a unit outside them.
		checkRate := func(key, name, symbol, found string, thousandths int64, limits [2]int) {
			least, most := limits[0], limits[1]
			switch rate := int(unit.Div(thousandths, 1000)); {
			case rate > most && most == mostRate:
				noteFull(key, name, mostRate, symbol, found)
			case rate < least || rate > most:
				c.Report(rangeExcludes, record.Join(path, key),
					"the range limits allow a %s of %d to %d %s, but mode %d has %s",
					name, least, most, symbol, i+1, found).
					Remedy("widen them")
			}
		}
		checkRate("refresh_hz", "refresh rate", "Hz", m.Refresh().Rounded(), int64(m.Refresh()), d.RefreshHz)
		checkRate("line_rate_khz", "line rate", "kHz", m.LineRate().Rounded(), int64(m.LineRate()), d.LineRateKHz)
		switch most := unit.Hertz(d.MaxClockMHz) * unit.MHz; {
		case m.Clock > most && d.MaxClockMHz == descriptor.MostClockMHz:
			noteFull("max_clock_mhz", "clock", d.MaxClockMHz, "MHz", m.Clock.String())
		case m.Clock > most && most != 0:
			c.Report(rangeExcludes, path+".max_clock_mhz",
				"the range limits allow a clock of at most %s, but mode %d has %s", most, i+1, m.Clock).
				Remedy("raise it")
		}
	}
}

func (c *Checker) timingRange(path string, d *descriptor.TimingRange) {
	links := c.Interface.Links
	table := c.Timing.HBlanking.Bounds()
	onAllLinks := unit.Bounds[int]{Lo: links * d.HBlanking[0], Hi: links * d.HBlanking[1]}
	if links > 1 && !d.PerLink && table == onAllLinks {
		c.Report(descriptorLinks, path+".h_blanking",
			"the descriptor's blanking of %d to %d is half the table's %s, so it is likely a per-link figure",
			d.HBlanking[0], d.HBlanking[1], table).
			Remedy("mark the descriptor per_link")
	}
	scale := 1
	if d.PerLink {
		scale = links
	}
	for i, m := range c.Modes {
		// The blanking is reported as a total, by way of the offset.
		check := func(key, name string, v int, limits [2]int, times, offset int) {
			b := unit.Bounds[int]{Lo: times*limits[0] + offset, Hi: times*limits[1] + offset}
			if limits[1] != 0 && !b.Contains(v) { // an empty range says nothing
				c.Report(rangeExcludes, record.Join(path, key), "the descriptor allows a %s of %s, but mode %d has %d",
					name, b, i+1, v).
					Remedy("widen %s", key)
			}
		}
		check("h_sync", "horizontal sync", m.H.Sync, d.HSync, scale, 0)
		check("h_back_porch", "horizontal back porch", m.H.BackPorch, d.HBackPorch, scale, 0)
		check("h_blanking", "horizontal total", m.H.Total(), d.HBlanking, scale, m.H.Active)
		check("v_sync", "vertical sync", m.V.Sync, d.VSync, 1, 0)
		check("v_back_porch", "vertical back porch", m.V.BackPorch, d.VBackPorch, 1, 0)
		check("v_blanking", "vertical total", m.V.Total(), d.VBlanking, 1, m.V.Active)
	}
}
