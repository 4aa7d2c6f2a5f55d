package linuxdefs

import (
	"math/bits"
	"strings"
)

// The bits of a DSI device's mode_flags, from drm/drm_mipi_dsi.h.
const (
	DSIVideo = 1 << iota
	DSIBurst
	DSISyncPulse
	DSIAutoVertical
	DSIHSyncEnd
	DSINoFrontPorch
	DSINoBackPorch
	DSINoHSync
	DSIVSyncFlush
	DSINoEOTPacket
	DSINonContinuousClock
	DSILowPower
	DSIAlignedPacketEnds
)

// DSIFlagNames returns Linux's names for the bits of a word of mode_flags, lowest first.
func DSIFlagNames(modeFlags int) (names []string) {
	for position := range bits.Len(DSIAlignedPacketEnds) {
		if flag := 1 << position; modeFlags&flag != 0 {
			names = append(names, nameIn("MIPI_DSI_", int64(flag)))
		}
	}
	return names
}

// OldDSIFlagNames returns the names that U-Boot and Linux 5.10 have. They lack the "NO_", yet have the same
// values and so switch the same things off. DSIAlignedPacketEnds has no such name, and is left out.
func OldDSIFlagNames(modeFlags int) []string {
	names := DSIFlagNames(modeFlags &^ DSIAlignedPacketEnds)
	for i, name := range names {
		names[i] = strings.Replace(name, "_NO_", "_", 1)
	}
	return names
}

// DSIFormatName returns the name of a value of enum mipi_dsi_pixel_format, or "".
func DSIFormatName(code int) string { return nameIn("MIPI_DSI_FMT_", int64(code)) }

// The data types of DSI packets, from video/mipi_display.h. A number counts the parameters.
const (
	PacketGenericWrite0    = 0x03
	PacketGenericWrite1    = 0x13
	PacketGenericWrite2    = 0x23
	PacketGenericLongWrite = 0x29
	PacketDCSWrite0        = 0x05
	PacketDCSWrite1        = 0x15
	PacketDCSLongWrite     = 0x39
	PacketGenericRead0     = 0x04
	PacketGenericRead1     = 0x14
	PacketGenericRead2     = 0x24
	PacketDCSRead          = 0x06
	PacketSetReturnSize    = 0x37
	PacketPeripheralOff    = 0x22
	PacketPeripheralOn     = 0x32
	PacketCompressionMode  = 0x07
	PacketDSCParameters    = 0x0a
	PacketNull             = 0x09
)

// The DCS commands that panelgen acts on, from video/mipi_display.h.
const (
	DCSNop            = 0x00
	DCSSoftReset      = 0x01
	DCSSleepIn        = 0x10
	DCSSleepOut       = 0x11
	DCSDisplayOff     = 0x28
	DCSDisplayOn      = 0x29
	DCSSetColumns     = 0x2a
	DCSSetPages       = 0x2b
	DCSTearOff        = 0x34
	DCSTearOn         = 0x35
	DCSSetAddressMode = 0x36
	DCSSetPixelFormat = 0x3a
	DCSTearScanline   = 0x44
	DCSSetBrightness  = 0x51
)
