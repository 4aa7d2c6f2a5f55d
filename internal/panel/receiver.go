package panel

import (
	"cmp"

	"github.com/panelgen/panelgen/internal/panel/controller"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Receiver returns what is known of the host as a bridge.
func (p *Panel) Receiver() *controller.Receiver { return &p.Host.Controller.Facts().Receiver }

// HostEDIDBytes returns the size of the largest EDID that the host holds, or 0 for any.
func (p *Panel) HostEDIDBytes() int { return cmp.Or(p.Host.EDIDBytes, p.Receiver().EDIDBytes.Is) }

// HostClockCeiling returns the highest pixel clock of the host: the stated one, or else its controller's.
// It is 0 if there is none.
func (p *Panel) HostClockCeiling() unit.Hertz {
	if p.Host.StatesHighestClock() {
		return p.Host.ClockBounds().Hi
	}
	ceiling := p.BridgeClockCeiling().Is
	for _, limits := range p.ControllerModeLimits() {
		if most := limits.Clock.Most; most.Known() && (ceiling == 0 || most.Is < ceiling) {
			ceiling = most.Is
		}
	}
	return ceiling
}

// BridgeClockCeiling returns the highest pixel clock that both the input and the links of an LVDS bridge carry.
func (p *Panel) BridgeClockCeiling() controller.Fact[unit.Hertz] {
	known := p.Receiver()
	links := p.Interface.Links
	if p.Interface.Type != LVDS {
		// The copy of a monitor's EDID does not say how the bridge is wired.
		links = cmp.Or(p.Host.Links, links)
	}
	ceiling := known.ClockPerLink
	ceiling.Is *= unit.Hertz(links)
	if input := known.InputRate; input.Known() {
		most := known.MaxBitsPerColor.Is
		bitsPerPixel := 3 * min(cmp.Or(p.Depth(), most), most)
		if clock := unit.Hertz(input.Is) / unit.Hertz(bitsPerPixel); clock < ceiling.Is {
			ceiling = controller.Fact[unit.Hertz]{Is: clock, Source: input.Source}
		}
	}
	return ceiling
}

// CaptureLink returns the link of a capture bridge, with what the spec says of it. Any other host has no lanes.
func (p *Panel) CaptureLink() controller.CaptureLink {
	link := p.Receiver().Capture.Is
	if link.Lanes == 0 {
		return link
	}
	link.Lanes = cmp.Or(p.Host.Lanes, link.Lanes)
	if stated := p.Host.LaneRate.FixedOrBounds(); !stated.Open() {
		link.LaneRate = stated.Hi
	}
	return link
}
