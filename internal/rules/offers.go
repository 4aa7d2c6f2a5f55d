package rules

import (
	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid/offer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
)

var beyondHost = New("edid-beyond-host", diag.Warning, EDID)

// IsAboutHost reports whether a rule finds that the host cannot take the panel.
func IsAboutHost(name string) bool {
	return name == outsideHost.Name || name == hostMismatch.Name || name == beyondHost.Name
}

// OfferLimits returns what the panel's host lets an EDID offer.
func OfferLimits(p *panel.Panel) offer.Host {
	return offer.Host{
		Refusal:         func(m timing.Mode) string { return HostRefusal(p, m) },
		MaxClock:        p.HostClockCeiling(),
		MaxBitsPerColor: p.Receiver().MaxBitsPerColor.Is,
		DVIOnly:         p.Receiver().DVIOnly.Known(),
	}
}

// offers holds all that the EDID lets a source choose against the host. It reports what fit --edid would change.
func (c *Checker) offers() {
	if !c.Host.LimitsModes() && c.Host.EDIDBytes == 0 || c.Encoded.Bytes == nil {
		return
	}
	if most, size := c.HostEDIDBytes(), len(c.Encoded.Bytes); most != 0 && size > most && c.EDIDRequired {
		c.Breach(hostMismatch, "edid", "host.edid_bytes", "the EDID has %d bytes, but the host holds %d", size, most).
			Remedy("let panelgen fit --edid shorten it")
	}
	if !c.Host.LimitsModes() || !c.StatesEDID {
		return
	}
	host := OfferLimits(c.Panel)
	var taken []timing.Mode
	for _, m := range c.Modes {
		if host.Refusal(m.Mode) == "" {
			taken = append(taken, m.Mode)
		}
	}
	for _, x := range offer.Trim(c.EDID.Clone(), taken, host) {
		remedy := removeOrTrim
		if x.LoweredTo != "" {
			remedy = "lower it to " + x.LoweredTo + ", or let panelgen fit --edid do so"
		}
		rule := beyondHost
		if x.IsMode {
			rule = outsideHost
		}
		c.Breach(rule, x.Path, "host", "the EDID offers %s: %s", x.Offer, x.Reason).Remedy("%s", remedy)
	}
}
