package panel

import (
	"cmp"
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
)

// DSIMode is how a DSI host sends the picture. The zero value is unstated.
type DSIMode int

// The modes.
const (
	CommandMode DSIMode = iota + 1
	SyncEventMode
	SyncPulseMode
	BurstMode
	// BurstSyncPulseMode is for drivers that set both flags, and leave the choice to the host.
	BurstSyncPulseMode
	// These two are for drivers that set a video mode's flag, but not the flag for
	// video. Most hosts then use command mode, but Allwinner's sends video anyway.
	CommandBurstMode
	CommandSyncPulseMode
)

func (DSIMode) Names() []string {
	return []string{
		"", "command", "video-sync-event", "video-sync-pulse", "video-burst", "video-burst-sync-pulse",
		"command-burst", "command-sync-pulse",
	}
}

// DSIFlags are a link's options, on the bits that they have in Linux's
// mode_flags (include/drm/drm_mipi_dsi.h).
type DSIFlags int

// The flags. The three lowest bits of mode_flags are a DSIMode.
const (
	AutoVertical        DSIFlags = linuxdefs.DSIAutoVertical
	HSyncEndPackets     DSIFlags = linuxdefs.DSIHSyncEnd
	NoFrontPorchPackets DSIFlags = linuxdefs.DSINoFrontPorch
	NoBackPorchPackets  DSIFlags = linuxdefs.DSINoBackPorch
	NoHSyncPackets      DSIFlags = linuxdefs.DSINoHSync
	VSyncFlush          DSIFlags = linuxdefs.DSIVSyncFlush
	NoEOTPacket         DSIFlags = linuxdefs.DSINoEOTPacket
	NonContinuousClock  DSIFlags = linuxdefs.DSINonContinuousClock
	LowPowerCommands    DSIFlags = linuxdefs.DSILowPower
	AlignedPacketEnds   DSIFlags = linuxdefs.DSIAlignedPacketEnds

	allDSIFlags = AlignedPacketEnds<<1 - AutoVertical
)

func (DSIFlags) Flags() []string {
	return []string{
		3: "auto-vertical", "hsync-end-packets", "no-front-porch-packets", "no-back-porch-packets", "no-hsync-packets",
		"vsync-flush", "no-eot-packet", "non-continuous-clock", "low-power-commands", "aligned-packet-ends",
	}
}

func (f DSIFlags) String() string {
	var names []string
	for bit, name := range f.Flags() {
		if f>>bit&1 != 0 {
			names = append(names, name)
		}
	}
	return strings.Join(names, ", ")
}

// The bits of mode_flags that make up a DSIMode.
const (
	videoBit     = linuxdefs.DSIVideo
	burstBit     = linuxdefs.DSIBurst
	syncPulseBit = linuxdefs.DSISyncPulse
)

func (m DSIMode) bits() int {
	switch m {
	case SyncEventMode:
		return videoBit
	case SyncPulseMode:
		return videoBit | syncPulseBit
	case BurstMode:
		return videoBit | burstBit
	case BurstSyncPulseMode:
		return videoBit | burstBit | syncPulseBit
	case CommandBurstMode:
		return burstBit
	case CommandSyncPulseMode:
		return syncPulseBit
	}
	return 0
}

// ModeFlags returns the link's mode and flags as Linux's mode_flags.
func (l *DSILink) ModeFlags() int { return l.Mode.bits() | int(l.Flags) }

// SetModeFlags undoes ModeFlags. It returns the bits that a spec has no name for.
func (l *DSILink) SetModeFlags(word int) (lost int) {
	l.Flags = DSIFlags(word) & allDSIFlags
	l.Mode = CommandMode
	for mode := CommandMode; int(mode) < len(mode.Names()); mode++ {
		if mode.bits() == word&(videoBit|burstBit|syncPulseBit) {
			l.Mode = mode
		}
	}
	return word &^ l.ModeFlags()
}

// Speed is how a link sends commands. The zero value is unstated.
type Speed int

// The speeds.
const (
	LowPower Speed = iota + 1
	HighSpeed
)

func (Speed) Names() []string { return []string{"", "low-power", "high-speed"} }

// Speeds returns how the on and the off sequence are sent.
func (l *DSILink) Speeds() (on, off Speed) {
	on = HighSpeed
	if l.Flags&LowPowerCommands != 0 {
		on = LowPower
	}
	return on, cmp.Or(l.OffSpeed, on)
}

// SetSpeeds undoes Speeds.
func (l *DSILink) SetSpeeds(onLowPower, offLowPower bool) {
	l.Flags &^= LowPowerCommands
	if onLowPower {
		l.Flags |= LowPowerCommands
	}
	switch {
	case onLowPower == offLowPower:
		l.OffSpeed = 0
	case offLowPower:
		l.OffSpeed = LowPower
	default:
		l.OffSpeed = HighSpeed
	}
}
