package cta

import "github.com/panelgen/panelgen/internal/edid/layout"

// SinkCapabilities is the Sink Capability Data Structure of HDMI 2.x, which
// either of two blocks carries.
type SinkCapabilities struct {
	Version      int           `key:"version" bits:"4"`
	MaxTMDSMHz   int           `key:"max_tmds_mhz" bits:"5" step:"5"`
	Features     ForumFeatures `key:"features" bits:"8,7.3,6"`
	MaxFRL       FRLRate       `key:"max_frl" bits:"7.7-4"`
	DeepColor420 deepColor420  `key:"deep_color_420" bits:"7.2-0"`
	VRRMinHz     int           `key:"vrr_min_hz" bits:"9.5-0"`
	VRRMaxHz     int           `key:"vrr_max_hz" bits:"9.7-6,10"`
	DSC          dscFeatures   `key:"dsc" bits:"11"`
	DSCMaxFRL    FRLRate       `key:"dsc_max_frl" bits:"12.7-4"`
	DSCSlices    dscSlices     `key:"dsc_max_slices" bits:"12.3-0"`
	DSCChunkCode int           `key:"dsc_chunk_code" bits:"13.5-0"` // KiB minus 1
	Sizing
}

// ForumFeatures is a set of HDMI 2.x features.
type ForumFeatures int

// The features that other parts of an EDID depend on.
const (
	SCDC ForumFeatures = 1 << 7 // the control channel, which scrambling and FRL need
	// UHDVIC lets a source send the 4K formats of HDMI 1.4 by their CTA-861 codes.
	UHDVIC ForumFeatures = 1 << 8
)

// The bounds that HDMI 2.1 sets for a variable refresh rate.
const (
	MostVRRMinHz  = 48
	LeastVRRMaxHz = 100
)

// FRLRate is the fastest Fixed Rate Link that a sink takes.
type FRLRate int

// Gbps returns the rate of all lanes together.
func (r FRLRate) Gbps() int {
	rates := []int{0, 9, 18, 24, 32, 40, 48}
	if r < 0 || int(r) >= len(rates) {
		return 0
	}
	return rates[r]
}

type (
	deepColor420 int
	dscFeatures  int
	dscSlices    int
)

func (ForumFeatures) Flags() []string {
	return []string{
		"3d-osd-disparity", "3d-dual-view", "3d-independent-view", "scrambling-340", "ccbpci", "cable-status",
		"scdc-read-request", "scdc",
		"uhd-vic",
		"fapa-start", "allm", "fva", "negative-mvrr", "cinema-vrr", "m-delta", "qms", "fapa-end-extended",
	}
}

func (FRLRate) Names() []string {
	return []string{"none", "3g-3-lanes", "6g-3-lanes", "6g-4-lanes", "8g-4-lanes", "10g-4-lanes", "12g-4-lanes"}
}

func (deepColor420) Flags() []string { return []string{"30", "36", "48"} }

func (dscFeatures) Flags() []string {
	return []string{"10-bpc", "12-bpc", "16-bpc", "all-bpp", "qms-tfr-min", "qms-tfr-max", "native-420", "1.2"}
}

func (dscSlices) Names() []string {
	return []string{"none", "1", "2", "4", "8", "8-at-400-mhz", "12-at-400-mhz", "16-at-400-mhz"}
}

// Sink is either of those blocks.
type Sink interface {
	Block
	Capabilities() *SinkCapabilities
}

// Capabilities implements [Sink].
func (s *SinkCapabilities) Capabilities() *SinkCapabilities { return s }

const sinkCapabilitiesLength = 7

// put writes byte 8 with any feature, unless the stated length leaves it out.
func (s *SinkCapabilities) put(w *layout.Writer, prefix ...byte) {
	put(w, s, 1+sinkCapabilitiesLength, prefix...)
	if s.Length == sinkCapabilitiesLength {
		w.Trim(1 + sinkCapabilitiesLength)
	}
}

func (s *SinkCapabilities) get(data []byte, prefix ...byte) bool {
	if !get(data, s, prefix...) {
		return false
	}
	if len(data) == 1+sinkCapabilitiesLength && s.Features != 0 {
		s.Length = sinkCapabilitiesLength
	}
	return true
}

// HDMIForum is the vendor-specific block of HDMI 2.x (OUI C4-5D-D8).
// See HDMI 2.1, section 10.3.2.
type HDMIForum struct{ SinkCapabilities }

func (*HDMIForum) Kind() string           { return "hdmi-forum" }
func (b *HDMIForum) Put(w *layout.Writer) { b.put(w, tagVendor, 0xd8, 0x5d, 0xc4) }
func (b *HDMIForum) Get(data []byte) bool { return b.get(data, tagVendor, 0xd8, 0x5d, 0xc4) }

// HDMISink is the Sink Capability Data Block of HDMI 2.1 (extended tag 79h).
type HDMISink struct{ SinkCapabilities }

func (*HDMISink) Kind() string           { return "hdmi-sink" }
func (b *HDMISink) Put(w *layout.Writer) { b.put(w, tagExtended, extendedHDMISink) }
func (b *HDMISink) Get(data []byte) bool { return b.get(data, tagExtended, extendedHDMISink) }

// ExtensionOverride is the HDMI Forum's EDID Extension Override Data Block. It
// comes first in the first extension, and the base block then counts only one.
// See HDMI 2.1, section 10.3.6.
type ExtensionOverride struct {
	Count int `key:"count,required" bits:"2"`
	Sizing
}

func (*ExtensionOverride) Kind() string           { return "extension-override" }
func (b *ExtensionOverride) Put(w *layout.Writer) { put(w, b, 3, tagExtended, extendedOverride) }
func (b *ExtensionOverride) Get(data []byte) bool { return get(data, b, tagExtended, extendedOverride) }

// Override returns the extension count that an extension's bytes declare.
func Override(data []byte) (count int, ok bool) {
	const size = 3 // the header, the extended tag and the count
	const blockEnd = headerSize + size
	if len(data) < blockEnd || data[0] != Tag || data[1] < BlocksRevision || data[offsetAt] < blockEnd {
		return 0, false
	}
	block := data[headerSize:]
	isOverride := block[0]&^lengthMask == tagExtended && block[1] == extendedOverride
	return int(block[2]), isOverride && BlockSize(block[0]) >= size
}
