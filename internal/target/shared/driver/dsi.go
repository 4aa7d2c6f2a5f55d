package driver

import (
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
	"github.com/panelgen/panelgen/internal/panel"
)

// DSILink is the part of a driver's template fields that only a DSI panel has.
type DSILink struct {
	Lanes             int
	Format            string
	Flags             string
	OnSpeed, OffSpeed string // statements, if the two sequences differ in speed
	MaxBrightness     int    // 0 unless the panel is dimmed by DCS
	BrightnessBytes   string // the parameters of that command, from the variable level
	Peripheral        bool   // a sequence turns the peripheral on or off
}

// NewDSILink returns the fields for a panel, with its flags as a C expression.
func NewDSILink(p *panel.Panel, d Dialect, flags string) DSILink {
	link := DSILink{
		Lanes:           p.Interface.Lanes,
		Format:          FormatName(p.DSI.Format),
		Flags:           flags,
		MaxBrightness:   p.DSI.MaxBrightness,
		BrightnessBytes: "level",
		Peripheral:      Sends(p, panel.PeripheralOn) || Sends(p, panel.PeripheralOff),
	}
	if link.MaxBrightness > math.MaxUint8 {
		link.BrightnessBytes = "level >> 8, level & 0xff"
	}
	if on, off := p.DSI.Speeds(); on != off && len(p.Control.Off) > 0 {
		link.OnSpeed = d.setSpeed(on)
		link.OffSpeed = d.setSpeed(off)
	}
	return link
}

func (d Dialect) setSpeed(speed panel.Speed) string {
	if speed == panel.LowPower {
		return d.Link + "->mode_flags |= MIPI_DSI_MODE_LPM;"
	}
	return d.Link + "->mode_flags &= ~MIPI_DSI_MODE_LPM;"
}

// Sends reports whether either sequence has a command of a kind.
func Sends(p *panel.Panel, kind panel.CommandKind) bool {
	isOfKind := func(c panel.Command) bool { return c.Kind == kind }
	return slices.ContainsFunc(p.Control.On, isOfKind) || slices.ContainsFunc(p.Control.Off, isOfKind)
}

// InCommandMode reports whether the link's mode is stated and lacks the flag for video.
func InCommandMode(p *panel.Panel) bool {
	return p.DSI.Mode != 0 && p.DSI.ModeFlags()&linuxdefs.DSIVideo == 0
}

// AsksForHostFirst reports whether the spec itself says that the host starts first.
func AsksForHostFirst(p *panel.Panel) bool { return p.DSI.HostFirst != nil && *p.DSI.HostFirst }

// FormatCode returns a stated format's value in Linux and U-Boot.
func FormatCode(f panel.PixelFormat) int { return int(f - panel.PixelRGB888) }

// FormatName returns the name of that value.
func FormatName(f panel.PixelFormat) string { return linuxdefs.DSIFormatName(FormatCode(f)) }

// JoinFlags writes flags as an expression, one a line.
func JoinFlags(names []string, indent string) string {
	if len(names) == 0 {
		return "0"
	}
	return strings.Join(names, " |\n"+indent)
}
