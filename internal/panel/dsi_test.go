package panel_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

func TestDSICommands(t *testing.T) {
	// The types are those of Linux's include/video/mipi_display.h.
	for _, c := range []struct {
		text, written string
		packetType    byte
	}{
		{"dcs 11", "dcs 11", 0x05},
		{"DCS 0x36, 0x0A", "dcs 36 0a", 0x15},
		{" dcs\tb9 ff 83 ", "dcs b9 ff 83", 0x39},
		{"generic", "generic", 0x03},
		{"generic 10", "generic 10", 0x13},
		{"generic b0 04", "generic b0 04", 0x23},
		{"generic b0 04 00", "generic b0 04 00", 0x29},
		{"dcs 0x1, 0x0", "dcs 01 00", 0x15},
		{"peripheral-on", "peripheral-on", 0x32},
		{"peripheral-off", "peripheral-off", 0x22},
		{"video-on", "video-on", 0},
		{"Video-Off", "video-off", 0},
		{"delay 500 us", "delay 0.5 ms", 0},
		{"delay 120ms", "delay 120 ms", 0},
		{"delay 0.01 ms", "delay 0.01 ms", 0},
		{"delay 60000 ms", "delay 60000 ms", 0},
		{"dcs" + strings.Repeat(" 00", 65535), "dcs" + strings.Repeat(" 00", 65535), 0x39},
	} {
		var command panel.Command
		if err := command.UnmarshalText([]byte(c.text)); err != nil || command.String() != c.written ||
			command.PacketType() != c.packetType {
			t.Errorf("%.40q gives %.40q of type %#x, %v", c.text, command, command.PacketType(), err)
		}
	}
	for text, says := range map[string]string{
		"": "empty", "dcs": "command byte", "dcs 1": "two hexadecimal", "dcs 120": "two hexadecimal",
		"dcs +1": "two hexadecimal", "dcs 11 # wake": "not a byte",
		"delay 120": "120 ms", "delay 0x78 ms": "decimal", "delay -1 ms": "minute", "delay 60000.001 ms": "minute",
		"delay 1,5 ms":      "decimal",
		"delay 60000001 us": "minute", "delay 1 s": "ms", "dcs 0x": "two hexadecimal", "dcs 0x011": "two hexadecimal",
		"peripheral-on 00": "no bytes",
		"read 0a":          "reads are not", "dcs read 0a": "reads are not", "generic-read 04": "reads are not",
		"pps 11 00": "88 to 128 bytes", "39 00 01 11": "dcs, generic or delay",
		"dcs" + strings.Repeat(" 00", 65536): "split",
	} {
		if err := new(panel.Command).UnmarshalText([]byte(text)); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%.40q gives %v, want %q", text, err, says)
		}
	}
}

// FuzzDSICommand holds that a command means the same after it is written and read again.
func FuzzDSICommand(f *testing.F) {
	for _, seed := range []string{"dcs 11", "generic 0xb0, 04", "delay 1.5 ms", "dcs read"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var first, second panel.Command
		if first.UnmarshalText([]byte(text)) != nil {
			return
		}
		if err := second.UnmarshalText([]byte(first.String())); err != nil || !reflect.DeepEqual(first, second) ||
			first.IsPacket() == (first.Kind == panel.Wait || first.MarksVideo()) {
			t.Errorf("%q is read as %q, and that as %q, %v", text, first, second, err)
		}
	})
}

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
		if lost := link.SetModeFlags(c.word); lost != c.lost || link.Mode != c.mode || link.Flags.String() != c.flags ||
			link.ModeFlags() != c.word&^c.lost {
			t.Errorf("%#x gives %v and %q, loses %#x, and comes back as %#x", c.word, link.Mode, link.Flags, lost, link.ModeFlags())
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
		plain, hosts := p.Rates(timing.Mode{Clock: 60 * unit.MHz}).Lane, p.LaneRate(timing.Mode{Clock: 60 * unit.MHz})
		if plain != want*megabit || hosts != plain || !p.LinkClocks().Open() {
			t.Errorf("format %d gives %s and %s, want %d Mbit/s; the clocks are %s", format, plain, hosts, want, p.LinkClocks())
		}
	}

	p.DSI.Format, p.DSI.Mode, p.Host.LaneMargin = panel.PixelRGB888, panel.SyncPulseMode, 25_00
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
