package display

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/offer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/review/fitting/edidfit"
	"github.com/panelgen/panelgen/internal/rules"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/spec/edit"
)

func hostRefusal(host timing.Host, m timing.Mode) string {
	p := panel.New()
	p.Host = host
	return rules.HostRefusal(p, m)
}

// DefaultMode returns 1920x1080 at 60 Hz, or else the best of the usual modes that a host takes.
func DefaultMode(host timing.Host) timing.Request {
	usual := timing.UsualModes()
	at := slices.IndexFunc(usual, func(m timing.Mode) bool { return hostRefusal(host, m) == "" })
	m := usual[max(at, 0)]
	return timing.Request{Width: m.H.Active, Height: m.V.Active, Refresh: unit.Div(m.Refresh(), unit.Hz) * unit.Hz}
}

// fitted returns the display's spec with its host, and without what that cannot take.
func (d *display) fitted() (*Spec, error) {
	const name = "display.toml"
	plain := spec.Parse(name, d.text()).Panel
	hosted := *plain
	hosted.Host = d.Host
	result, err := edidfit.Fit(&hosted)
	if err != nil {
		return nil, err
	}
	if err := d.lostFeature(result.Panel); err != nil {
		return nil, err
	}
	result.UpdateAllowances(new(rules.Validator), plain)
	offered := offer.Listed(&result.Panel.EDID, rules.OfferLimits(result.Panel))
	offered = append(offered, result.Panel.Timings()...)
	for _, asked := range d.asked {
		isAsked := func(m timing.Mode) bool {
			return m.Resolution() == asked.Resolution() && timing.Agree(m.Refresh(), asked.Refresh())
		}
		if !slices.ContainsFunc(offered, isAsked) {
			return nil, fmt.Errorf("mode %s: it has no place in the host's %d bytes; name fewer or slower modes",
				asked.wanted, hosted.HostEDIDBytes())
		}
	}
	d.size = len(result.Panel.Encode().Bytes)
	text, err := edit.Rewriter{Path: name, Forget: true}.Rewrite(edit.Text(d.text()), result.Panel)
	return &Spec{Text: []byte(text), Notes: append(d.notes(), result.Changes...)}, err
}

// lostFeature returns an error if the host has cost the display something that was asked for.
func (d *display) lostFeature(fitted *panel.Panel) error {
	const hdrBits = 10
	lost := func(flag, reason string) error {
		return fmt.Errorf("%s: %s; leave %s out", flag, reason, flag)
	}
	blocks := fitted.EDID.CTABlocks()
	bridge := fitted.Receiver()
	noRoom := fmt.Sprintf("it has no place in the host's %d bytes", fitted.HostEDIDBytes())
	const dviOnly = "the host takes DVI only"
	switch bits := bridge.MaxBitsPerColor; {
	case d.Audio && bridge.DVIOnly.Known():
		return lost("--audio", dviOnly)
	case d.Audio && len(cta.All[*cta.Audio](blocks)) == 0:
		return lost("--audio", noRoom)
	case d.HDR && bits.Known() && bits.Is < hdrBits:
		return lost("--hdr", fmt.Sprintf("it needs %d bits a colour, but the host takes at most %d", hdrBits, bits.Is))
	case d.HDR && len(cta.All[*cta.HDRStatic](blocks)) == 0:
		return lost("--hdr", noRoom)
	case d.VRR == nil:
		return nil
	case d.rangeIsVRR() && fitted.EDID.Features&edid.Continuous == 0:
		return lost("--vrr", "on DisplayPort it lets a source make up modes within the range limits, "+
			"and the host refuses some of those")
	case d.Link == HDMI && bridge.DVIOnly.Known():
		return lost("--vrr", dviOnly)
	case d.Link == HDMI && len(cta.All[*cta.FreeSync](blocks))+len(cta.All[*cta.HDMIForum](blocks)) == 0:
		return lost("--vrr", noRoom)
	}
	return nil
}
