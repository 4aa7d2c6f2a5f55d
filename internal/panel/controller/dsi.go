package controller

import (
	"slices"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// DSIHost is what is known of a host's DSI output.
type DSIHost struct {
	MaxLanes Fact[int]
	MaxRate  Ceiling[unit.BitsPerSecond]
	// MinRate holds unless the video goes in bursts.
	MinRate Fact[unit.BitsPerSecond]
	Rate    Fact[RateRule]
	// The tree can fix a rate above what the pixels need, in any mode.
	RunsFaster Source
	// ExactClock is the PLL that must make the very pixel clock, unless the video goes in bursts.
	ExactClock Fact[PLL]
	// LowPowerGap is how long the lanes take to low power and back. Unless the video goes in bursts, that
	// must fit into one horizontal porch, and each sync packet into the part of the line that it starts.
	LowPowerGap Fact[[]Transition]

	// PacketTypes are the data types that it sends, if not all.
	PacketTypes Fact[[]byte]
	MaxPayload  Fact[int]
	// In video mode, a packet may be no longer than a line of pixels.
	PacketWithinLine Source

	RefusesCommandMode Source
	// It sends video whatever the panel's mode says.
	AlwaysVideo Source
	// In command mode, it looks for the tearing signal in the panel's node.
	WantsTEGPIO Source
	// It brings the lanes up before the panel is powered, whatever the panel asks for.
	AlwaysFirst Source
	// It starts the video only when the panel's enable has returned.
	VideoAfterEnable Source
	// It raises the clock to the next that its divider makes, and widens the front porch to match.
	RaisesClock Source
	// It adds to the front porch what remains of dividing that by the lanes.
	PadsFrontPorch Source
}

// Link is a DSI link as a panel's driver describes it.
type Link struct {
	Lanes        int
	BitsPerPixel int
	ModeFlags    int
}

// Bursts reports whether the link has the flag for burst mode.
func (l Link) Bursts() bool { return l.ModeFlags&linuxdefs.DSIBurst != 0 }

// Video reports whether the link has the flag for video mode.
func (l Link) Video() bool { return l.ModeFlags&linuxdefs.DSIVideo != 0 }

// RateRule is how a driver gets from a pixel clock to a lane rate.
type RateRule struct {
	// Margin multiplies the rate. The zero value adds nothing.
	Margin Fraction
	// MarginInBurstsOnly is set if other modes get no margin.
	MarginInBurstsOnly bool
	// MarginYields is set if the driver gives up its margin to stay at its highest rate.
	MarginYields bool
	// WholeMegahertz is set if the clock is rounded up to a MHz first, and the rate down to a Mbit/s last.
	WholeMegahertz bool
	// WholeBits is set if the bits that a lane carries of each pixel are rounded down.
	WholeBits bool
}

// Fraction is a factor.
type Fraction struct{ Numerator, Denominator int64 }

// Apply returns the rate that the driver works out, before any limit.
func (r RateRule) Apply(link Link, clock unit.Hertz) unit.BitsPerSecond {
	// A DRM mode has its clock in kHz.
	hertz := clock.Round(unit.KHz)
	if r.WholeMegahertz {
		hertz = unit.DivUp(hertz, unit.MHz) * unit.MHz
	}
	rate := int64(hertz) * int64(link.BitsPerPixel) / int64(link.Lanes)
	if r.WholeBits {
		rate = int64(hertz) * int64(link.BitsPerPixel/link.Lanes)
	}
	if r.Margin != (Fraction{}) && (link.Bursts() || !r.MarginInBurstsOnly) {
		rate = rate * r.Margin.Numerator / r.Margin.Denominator
	}
	if r.WholeMegahertz {
		return unit.BitsPerSecond(rate) / unit.Mbps * unit.Mbps
	}
	return unit.BitsPerSecond(rate)
}

// PLL makes a lane rate of reference / input divider * multiplier / output divider.
type PLL struct {
	// UsualReference is what the chip maker's own boards have.
	UsualReference Fact[unit.Hertz]
	InputDividers  unit.Bounds[int64]
	Multipliers    unit.Bounds[int64]
	OutputDividers []int64
	// Before the output divider, the frequency is above Oscillator.Lo and at most Oscillator.Hi.
	Oscillator unit.Bounds[unit.Hertz]
	// Tolerance is how far from a mode's clock the PLL's pixel clock may be.
	Tolerance unit.Hertz
}

// PixelClocks returns the clocks in whole kHz that the PLL makes for a link, in rising order.
func (p *PLL) PixelClocks(link Link, reference unit.Hertz) (clocks []unit.Hertz) {
	for input := p.InputDividers.Lo; input <= p.InputDividers.Hi; input++ {
		for multiplier := p.Multipliers.Lo; multiplier <= p.Multipliers.Hi; multiplier++ {
			product := reference / unit.KHz * unit.KHz * unit.Hertz(multiplier)
			if product <= p.Oscillator.Lo*unit.Hertz(input) || product > p.Oscillator.Hi*unit.Hertz(input) {
				continue
			}
			for _, output := range p.OutputDividers {
				rate := unit.Div(product, unit.Hertz(input*output)*unit.KHz) * unit.KHz
				made := unit.Div(rate*unit.Hertz(link.Lanes), unit.Hertz(link.BitsPerPixel))
				if clock := made.Round(unit.KHz); unit.Abs(made-clock) <= p.Tolerance {
					clocks = append(clocks, clock)
				}
			}
		}
	}
	slices.Sort(clocks)
	return slices.Compact(clocks)
}

// Transition is the time that the lanes take from one state to another: a fixed part, and one in bit times.
type Transition struct{ Nanoseconds, Bits int64 }

// LineNeeds is what a host needs of a line's blanking, in pixels. The zero value needs nothing.
type LineNeeds struct {
	MinSync, MinBackPorch int
	// For the low-power gap, the front porch must be at least Gap, or the back porch at least BackPorchForGap.
	Gap int
	// packet is the length of a sync packet.
	packet    int
	syncPulse bool
}

// BackPorchForGap returns the least back porch that holds the gap after a sync of this width.
func (n LineNeeds) BackPorchForGap(sync int) int {
	if n.syncPulse {
		return n.Gap + n.packet
	}
	// A sync event has no end, so the gap may start within the sync.
	return n.Gap + n.packet - sync
}

// HoldsGap reports whether one of the porches is long enough for the gap.
func (n LineNeeds) HoldsGap(frontPorch, sync, backPorch int) bool {
	return n.Gap == 0 || frontPorch >= n.Gap || backPorch >= n.BackPorchForGap(sync)
}

// LineNeeds returns what LowPowerGap asks of a mode with this clock.
func (h *DSIHost) LineNeeds(link Link, clock unit.Hertz) LineNeeds {
	const (
		bitsPerByte      = 8
		shortPacketBytes = 4
	)
	const nanosecondsPerMicrosecond = 1000
	if !h.LowPowerGap.Known() || link.Bursts() {
		return LineNeeds{}
	}
	bitsPerMicrosecond := int64(RateRule{}.Apply(link, clock) / unit.Mbps)
	var bytesPerLane int64
	for _, t := range h.LowPowerGap.Is {
		thousandthsOfBits := t.Nanoseconds*bitsPerMicrosecond + t.Bits*nanosecondsPerMicrosecond
		bytesPerLane += unit.DivUp(thousandthsOfBits, bitsPerByte*nanosecondsPerMicrosecond)
	}
	needs := LineNeeds{
		Gap:       unit.DivUp(int(bytesPerLane)*link.Lanes*bitsPerByte, link.BitsPerPixel),
		packet:    unit.DivUp(shortPacketBytes*bitsPerByte, link.BitsPerPixel),
		syncPulse: link.ModeFlags&linuxdefs.DSISyncPulse != 0,
	}
	needs.MinSync = needs.packet
	if needs.syncPulse {
		needs.MinBackPorch = needs.packet
	}
	return needs
}
