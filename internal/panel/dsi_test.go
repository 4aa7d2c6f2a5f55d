package panel_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

func TestDSIModeFlags(t *testing.T) {
	// The words are sums of the bits in Linux's include/drm/drm_mipi_dsi.h.
	for _, c := range []struct {
		word, lost int
		mode       panel.DSIMode
		flags      string
	}{
		{0x0800, 0, panel.CommandMode, "low-power-commands"},
		{0x0411, 0, panel.SyncEventMode, "hsync-end-packets, non-continuous-clock"},
		{0x0203, 0, panel.BurstMode, "no-eot-packet"},
		{0x002d, 0, panel.SyncPulseMode, "auto-vertical, no-front-porch-packets"},
		{0x0147, 0, panel.BurstSyncPulseMode, "no-back-porch-packets, vsync-flush"},
		{0x0002, 0, panel.CommandBurstMode, ""},
		{0x0004, 0, panel.CommandSyncPulseMode, ""},
		{0x3086, 0x2006, panel.CommandMode, "no-hsync-packets, aligned-packet-ends"},
	} {
		var link panel.DSILink
		lost := link.SetModeFlags(c.word)
		comesBack := link.ModeFlags() == c.word&^c.lost
		if lost != c.lost || link.Mode != c.mode || link.Flags.String() != c.flags || !comesBack {
			t.Errorf("%#x gives %v and %q, loses %#x, and comes back as %#x",
				c.word, link.Mode, link.Flags, lost, link.ModeFlags())
		}
	}
}

func TestDSISpeeds(t *testing.T) {
	link := panel.DSILink{Flags: panel.NoEOTPacket}
	for _, want := range [][2]bool{{true, false}, {true, true}, {false, true}, {false, false}} {
		link.SetSpeeds(want[0], want[1])
		on, off := link.Speeds()
		if got := [2]bool{on == panel.LowPower, off == panel.LowPower}; got != want ||
			(link.OffSpeed == 0) != (want[0] == want[1]) || link.Flags&panel.NoEOTPacket == 0 {
			t.Errorf("%v comes back as %v, from %+v", want, got, link)
		}
	}
}

// Only the pixels shrink, so a mode with more blanking needs faster lanes at the same clock.
func TestCompressedModesWithOneClock(t *testing.T) {
	p := panel.New()
	p.Interface.Type = panel.DSI
	p.Interface.Lanes = 4
	p.DSI.Format = panel.PixelRGB888
	p.DSI.DSC = dsc.Config{Version: dsc.VersionOf(1, 1), BitsPerComponent: 8, BitsPerPixel: 8 * dsc.Bit}
	for _, frontPorch := range []int{100, 1100} {
		m := timing.Mode{Clock: 120 * unit.MHz, H: timing.Axis{Active: 900, FrontPorch: frontPorch}}
		p.Modes = append(p.Modes, panel.Mode{Mode: m})
	}
	// 720 Mbit/s, times 400/1000 and 1400/2000.
	for i, want := range []unit.BitsPerSecond{288 * unit.Mbps, 504 * unit.Mbps} {
		if got := p.LaneRate(p.Modes[i].Mode); got != want {
			t.Errorf("mode %d has %s, want %s", i+1, got, want)
		}
	}
}

func TestDSILaneRates(t *testing.T) {
	const megabit unit.BitsPerSecond = 1_000_000
	p := panel.New()
	p.Interface.Type, p.Interface.Lanes = panel.DSI, 3
	for format, want := range map[panel.PixelFormat]unit.BitsPerSecond{
		0: 0, panel.PixelRGB888: 480, panel.PixelRGB666: 480, panel.PixelRGB666Packed: 360, panel.PixelRGB565: 320,
	} {
		p.DSI.Format = format
		plain := p.Rates(timing.Mode{Clock: 60 * unit.MHz}).Lane
		hosts := p.LaneRate(timing.Mode{Clock: 60 * unit.MHz})
		if plain != want*megabit || hosts != plain || !p.LinkClocks().Open() {
			t.Errorf("format %d gives %s and %s, want %d Mbit/s; the clocks are %s",
				format, plain, hosts, want, p.LinkClocks())
		}
	}

	p.DSI.Format = panel.PixelRGB888
	p.DSI.Mode = panel.SyncPulseMode
	p.Host.LaneMargin = 25_00
	p.Host.LaneRate = unit.Range[unit.BitsPerSecond]{Min: unit.Ptr(80 * megabit), Max: unit.Ptr(1000 * megabit)}
	expect := func(want string) {
		t.Helper()
		if got := p.LinkClocks().String(); got != want {
			t.Errorf("the clocks are %s, want %s", got, want)
		}
	}
	if got := p.LaneRate(timing.Mode{Clock: 60 * unit.MHz}); got != 600*megabit {
		t.Errorf("with the margin, the rate is %s", got)
	}
	expect("8 to 100 MHz")
	p.DSI.MaxLaneRate = 550 * megabit
	expect("8 to 55 MHz")
	p.DSI.Mode = panel.BurstMode
	expect("at most 55 MHz")
}
