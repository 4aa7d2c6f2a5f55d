package display

import (
	"fmt"
	"slices"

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
	// 1080p at 60 and 50 Hz, 720p, 480p and 640x480.
	vics := []int{16, 31, 4, 2, 1}
	at := slices.IndexFunc(vics, func(vic int) bool {
		m, _ := timing.VIC(vic)
		return hostRefusal(host, m) == ""
	})
	m, _ := timing.VIC(vics[max(at, 0)])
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
	result.DropSpentAllowances(new(rules.Validator), plain)
	offered := offer.Listed(&result.Panel.EDID, rules.OfferLimits(result.Panel))
	for _, m := range result.Panel.Modes {
		offered = append(offered, m.Mode)
	}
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
