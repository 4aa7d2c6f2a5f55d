// Package edidfit cuts a display's EDID down to what a host can take: its modes, and its size.
package edidfit

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/offer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/rules"
)

// Result is a panel that suits its host.
type Result struct {
	Panel *panel.Panel
	// Changes say what went and why, a sentence each.
	Changes []string
}

// fit is one panel on its way. Panel is a copy, with an EDID and modes of its own.
type fit struct {
	*panel.Panel
	host    offer.Host
	changes []string
	// screen is the first mode as it was. Others are ranked by its shape.
	screen timing.Mode
	// original has each extension's keys as they were.
	original map[edid.Extension]string
}

// Fit returns p without all that its host cannot take. It leaves p as it is.
func Fit(p *panel.Panel) (Result, error) {
	if encoded := p.Encode(); encoded.Bytes == nil {
		return Result{}, fmt.Errorf("there is no EDID to fit: %s", encoded.Problems[0].Message)
	}
	own := *p
	own.EDID = *p.EDID.Clone()
	own.Modes = slices.Clone(p.Modes)
	f := &fit{Panel: &own, host: rules.OfferLimits(p), original: map[edid.Extension]string{}}
	if len(p.Modes) > 0 {
		f.screen = p.Modes[0].Mode
	}
	for _, x := range f.EDID.Extensions {
		f.original[x] = record.Summary(x)
	}
	if err := f.dropModes(func(m panel.Mode) string { return f.host.Refusal(m.Mode) }); err != nil {
		return Result{}, err
	}
	f.trim()
	if err := f.shrink(); err != nil {
		return Result{}, err
	}
	if encoded := f.Encode(); encoded.Bytes == nil {
		return Result{}, fmt.Errorf("what is left does not make an EDID: %s", encoded.Problems[0].Message)
	}
	return Result{f.Panel, f.changes}, nil
}

func (f *fit) say(format string, args ...any) {
	f.changes = append(f.changes, fmt.Sprintf(format, args...))
}

// trim deals with all but the detailed timings.
func (f *fit) trim() {
	if !f.Host.LimitsModes() {
		return
	}
	natives := f.nativeVICs()
	for _, excess := range offer.Trim(&f.EDID, f.Timings(), f.host) {
		f.say("%s", excess)
	}
	if f.nativeVICs() < natives {
		f.unmarkLesserNatives()
	}
	if most := f.host.MaxBitsPerColor; most != 0 && f.StatesEDID {
		f.Bits = min(f.Bits, most)
	}
	f.tidy()
}
