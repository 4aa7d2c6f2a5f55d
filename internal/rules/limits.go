package rules

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel/timing"
)

var (
	outsideLimits = New("mode-outside-limits", diag.Error, Everything)
	outsideHost   = New("mode-outside-host-limits", diag.Error, Everything)
	hostMismatch  = New("host-mismatch", diag.Error, Everything)
)

const correctOrFit = "correct it, or let panelgen fit find a mode"

// IsAboutLimits reports whether a rule finds fault with the limits themselves, and not with a mode.
func IsAboutLimits(name string) bool {
	return name == rangeOrder.Name || name == interfaceMismatch.Name
}

// limits checks each mode against the panel's limits and the host's.
func (c *Checker) limits() {
	if c.Interface.Type.Traits().Untimed {
		return
	}
	ofPanel := c.Timing.Clock.Bounds()
	ofHost := c.Host.ClockBounds()
	if !ofPanel.Empty() && !ofHost.Empty() && ofPanel.And(ofHost).Empty() {
		c.Breach(hostMismatch, "host.clock_mhz", "timing.clock_mhz",
			"the host's clock is %s, but the panel's must be %s", ofHost, ofPanel).
			Remedy("change the clock's source, or the panel")
	}
	if links := c.Host.Links; links != 0 && links < c.Interface.Links {
		c.Breach(hostMismatch, "host.links", "interface.links",
			"the host has %d link, but the panel needs %d", links, c.Interface.Links).
			Remedy("use a dual-link transmitter, or another panel")
	}
	for i, m := range c.Modes {
		for _, b := range Breaches(&c.Timing, m.Mode) {
			c.Breach(outsideLimits, ModePath(i, b.Key), b.Limit, "mode %d: %s", i+1, b.Text).
				Remedy("%s", c.limitRemedy(b, m.Mode))
		}
		c.host(i, m.WithoutBorders())
	}
}

func (c *Checker) limitRemedy(b Breach, m timing.Mode) string {
	if c.Interface.Links > 1 {
		width := c.Timing.Axes()[0].ActiveBounds()
		switch {
		case b.Key == "h.active" && width.Contains(m.H.Active/2):
			return "the factor is the link count, so the table's row is likely a per-link figure: mark it per_link"
		case b.Key == "h.active" && width.Contains(2*m.H.Active):
			return "the factor is the link count, so the mode is likely a per-link figure, or the table's row is not: " +
				"check per_link on both"
		case b.Key == "clock_mhz" && c.Timing.Clock.Typ != nil && timing.Agree(2*m.Clock, *c.Timing.Clock.Typ):
			return "the factor is the link count, so the mode's clock is likely a per-link figure: double it"
		}
	}
	if strings.HasSuffix(b.Key, ".active") {
		return "correct the mode or the table" // fit keeps the size
	}
	return correctOrFit
}

// Breach is a value of a mode that lies outside a timing table's limits.
type Breach struct {
	Key   string // within the mode
	Limit string // the path of the table's row
	Text  string
}

// Breaches lists the values of m that the table rules out.
func Breaches(t *timing.Table, m timing.Mode) (breaches []Breach) {
	add := func(key, row, name, found string, allowed fmt.Stringer) {
		text := fmt.Sprintf("the %s is %s, but the panel's must be %s", name, found, allowed)
		breaches = append(breaches, Breach{Key: key, Limit: "timing." + row, Text: text})
	}
	if b := t.Clock.Bounds(); !b.Contains(m.Clock) {
		add("clock_mhz", "clock_mhz", "clock", m.Clock.String(), b)
	}
	if !t.RefreshBounds().Contains(m.Refresh()) {
		add("refresh_hz", "refresh_hz", "refresh rate", m.Refresh().Rounded(), t.Refresh.Bounds())
	}
	if b := t.LineRate.Bounds(); !b.Contains(m.LineRate()) {
		add("clock_mhz", "line_rate_khz", "line rate", m.LineRate().String(), b)
	}
	for axis, a := range m.WithoutBorders().Axes() {
		for _, count := range t.Axes()[axis].Counts() {
			b := count.Bounds()
			if v := count.Of(a); count.Row.Stated() && !b.Contains(v) {
				key, name := timing.AxisKeys[axis], timing.AxisNames[axis]
				add(key+"."+count.Key, key+"_"+count.Key, name+" "+count.Name, strconv.Itoa(v), b)
			}
		}
	}
	return breaches
}

func (c *Checker) host(i int, m timing.Mode) {
	for _, b := range hostBreaches(c.Panel, m) {
		c.Breach(outsideHost, ModePath(i, b.Key), b.Limit, "mode %d: %s", i+1, b.Text).Remedy("%s", b.remedy)
	}
	if c.Host.EvenHorizontal && c.Interface.Links == 1 {
		c.even(outsideHost, "host.even_horizontal", i, m.H, "the host needs that")
	}
}
