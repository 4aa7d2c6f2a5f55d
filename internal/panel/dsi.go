package panel

import (
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel/dsc"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// dsi is MIPI DSI on one link. Its lanes are in Interface, and the rest in DSILink.
type dsi struct{}

// DSILink is the settings of a DSI link.
type DSILink struct {
	Format      PixelFormat        `key:"pixel_format"`
	Mode        DSIMode            `key:"mode"`
	Flags       DSIFlags           `key:"flags"`
	MaxLaneRate unit.BitsPerSecond `key:"max_lane_rate_mbps"` // 0 is unstated
	// HostFirst is nil if unstated; see HostStartsFirst.
	HostFirst *bool `key:"host_first"`
	// OffSpeed is how the off sequence is sent, if not as the flags say.
	OffSpeed Speed `key:"off_speed,last"`
	// MaxBrightness is the highest level of a panel that is dimmed by DCS command 0x51, or 0.
	MaxBrightness int `key:"max_brightness,last"`
	// DSC is the compression of the video, if any.
	DSC dsc.Config `key:"dsc,block,last"`
}

// HostStartsFirst reports whether the host brings its lanes up before the panel is powered,
// as Linux's prepare_prev_first asks. It does unless the spec says otherwise.
func (l *DSILink) HostStartsFirst() bool { return l.HostFirst == nil || *l.HostFirst }

func (l *DSILink) compression() string {
	if !l.DSC.Stated() {
		return "none"
	}
	return l.DSC.String()
}

// The reasons for refusing a link of another kind.
const (
	NoDualDSI = "dual DSI is not supported; use a mode of the panel that needs one link, or write its driver by hand"
	noCPHY    = "C-PHY is not supported; use a mode of the panel on D-PHY, or write its driver by hand"
)

// Refusal implements [record.Refuser], for the features that a spec cannot have.
func (*DSILink) Refusal(key string) string {
	for _, word := range words(key) {
		switch word {
		case "dsc", "compression", "pps", "slice":
			return "this is no key of [dsi]; the settings of compression go into the table [dsi.dsc]"
		case "phy", "cphy", "trios":
			return noCPHY
		case "dual", "links", "ganged", "split", "secondary":
			return NoDualDSI
		case "read", "reads":
			return noReads
		}
	}
	return ""
}

// DSIWiring is the part of a Board that only a DSI panel has.
type DSIWiring struct {
	Host    Label `key:"dsi_host"`
	Channel int   `key:"dsi_channel"`
}

// PixelFormat is how a DSI link packs pixels. The zero value is unstated.
type PixelFormat int

// The formats. Each is one more than its value in Linux's enum mipi_dsi_pixel_format.
const (
	PixelRGB888 PixelFormat = iota + 1
	PixelRGB666
	PixelRGB666Packed
	PixelRGB565
)

func (PixelFormat) Names() []string {
	return []string{"", "rgb888", "rgb666", "rgb666-packed", "rgb565"}
}

// WireBits returns the bits that a pixel takes on the link, or 0.
func (f PixelFormat) WireBits() int {
	switch f {
	case PixelRGB888, PixelRGB666:
		return 24
	case PixelRGB666Packed:
		return 18
	case PixelRGB565:
		return 16
	}
	return 0
}

// Depth returns the bits per colour, or 0.
func (f PixelFormat) Depth() int {
	switch f {
	case PixelRGB888:
		return 8
	case PixelRGB666, PixelRGB666Packed, PixelRGB565:
		return 6
	}
	return 0
}

func (dsi) traits() Traits {
	return Traits{Key: "dsi", Name: "DSI", Commands: CommandsOnDSI, Connector: linuxdefs.ConnectorDSI}
}

func (dsi) mappings() []mappingTraits { return nil }

func (dsi) keys(p *Panel) []ownKey {
	return []ownKey{
		{"interface.lanes", p.Interface.Lanes != 0},
		{"dsi", p.DSI != DSILink{} || p.Control.Stated() && !p.UsesSPI()},
		{"board.dsi_host", p.Board.Host != ""},
		{"board.dsi_channel", p.Board.Channel != 0},
		{"board.supplies", p.Board.Supplies != nil},
	}
}

func (dsi) facts(p *Panel) []Fact {
	var f facts
	f.when(p.Interface.Lanes != 0, "lanes", "%d", p.Interface.Lanes)
	f.add("pixel format", record.Name(p.DSI.Format))
	f.add("DSI mode", record.Name(p.DSI.Mode))
	f.add("DSI flags", p.DSI.Flags.String())
	f.add("speed of the off sequence", record.Name(p.DSI.OffSpeed))
	f.when(p.DSI.MaxLaneRate != 0, "highest lane rate", "%s", p.DSI.MaxLaneRate)
	f.when(p.DSI.MaxBrightness != 0, "highest DCS brightness", "%d", p.DSI.MaxBrightness)
	f.when(!p.DSI.HostStartsFirst(), "first to start", "the panel")
	f.add("supplies", strings.Join(p.Control.Supplies, ", "))
	return append(f, compressionFacts(p)...)
}

// signals has the sequence too, since a panel stays dark on another's.
func (dsi) signals(p *Panel) []Fact {
	var f facts
	f.when(p.Interface.Lanes != 0, "lane count", "%d", p.Interface.Lanes)
	f.add("pixel format", record.Name(p.DSI.Format))
	f.add("DSI mode", record.Name(p.DSI.Mode))
	f.when(p.DSI.Mode != 0, "set of DSI flags", "[%s]", p.DSI.Flags)
	if p.DSI.Mode != 0 || p.DSI.DSC.Stated() {
		f.add("compression", p.DSI.compression())
	}
	f.when(p.DSI.Mode != 0 || p.Control.On != nil, "on sequence", "%s", fingerprint(p.Control.On))
	return f
}
