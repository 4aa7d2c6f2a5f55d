package linuxdefs

// Connector is a DRM_MODE_CONNECTOR_ of uapi/drm/drm_mode.h. The zero value is Unknown.
type Connector int

// The connectors of panels.
const (
	ConnectorLVDS = 7
	ConnectorEDP  = 14
	ConnectorDSI  = 16
	ConnectorDPI  = 17
	ConnectorSPI  = 19
)

// String returns the constant's whole name.
func (c Connector) String() string { return nameIn("DRM_MODE_CONNECTOR_", int64(c)) }

// The flags of a drm_display_mode, from uapi/drm/drm_mode.h.
const (
	ModePositiveHSync = 1 << iota
	ModeNegativeHSync
	ModePositiveVSync
	ModeNegativeVSync
	ModeInterlace
	ModeDoubleScan
)

// ModeFlagName returns the whole name of one flag of a drm_display_mode, or "".
func ModeFlagName(flag int) string { return nameIn("DRM_MODE_FLAG_", int64(flag)) }

// The media bus formats that a spec can state, from uapi/linux/media-bus-format.h.
const (
	BusRGB565            = 0x1017
	BusRGB565Padded      = 0x1022
	BusRGB666            = 0x1009
	BusRGB666Padded      = 0x1015
	BusRGB888            = 0x100a
	BusRGB101010         = 0x1018
	BusBGR666            = 0x1023
	BusBGR666Padded      = 0x1024
	BusBGR888            = 0x1013
	BusRGB888Serial      = 0x101c
	BusRGB888SerialDelta = 0x101d
	BusY8                = 0x2001
	BusRGB666SPWG        = 0x1010
	BusRGB888SPWG        = 0x1011
	BusRGB888JEIDA       = 0x1012
)

// BusFormatName returns the whole name of a media bus format, or "".
func BusFormatName(code int) string { return nameIn("MEDIA_BUS_FMT_", int64(code)) }
