package cta

import (
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Dolby's blocks (OUI 00-D0-46) are Vendor-Specific Video and Audio Data Blocks
// of CTA-861. Dolby Vision has a layout for each version, and two for version 1.
const (
	dolbyVideoPrefix = "\xe0\x01\x46\xd0\x00"
	dolbyAudioPrefix = "\xe0\x11\x46\xd0\x00"
)

type dolbyVersion struct {
	Version int `bits:"5.7-5"`
}

func putDolby[T any](w *layout.Writer, b *T, version, size int) {
	put(w, b, size, []byte(dolbyVideoPrefix)...)
	layout.Pack(w, 0, &dolbyVersion{version})
}

func getDolby[T any](data []byte, b *T, version int) bool {
	return unpacked[dolbyVersion](data).Version == version && get(data, b, []byte(dolbyVideoPrefix)...)
}

// DolbyVision0 is version 0 of the Dolby Vision block. Its luminances are
// 12-bit codes on the curve of SMPTE ST 2084.
type DolbyVision0 struct {
	YUV422        bool           `key:"yuv422_12_bit" bits:"5.0"`
	UHD60         bool           `key:"uhd_60_hz" bits:"5.1"`
	GlobalDimming bool           `key:"global_dimming" bits:"5.2"`
	Red           [2]unit.Chroma `key:"red" bits:"7,6.7-4;8,6.3-0" per:"4096"`
	Green         [2]unit.Chroma `key:"green" bits:"10,9.7-4;11,9.3-0" per:"4096"`
	Blue          [2]unit.Chroma `key:"blue" bits:"13,12.7-4;14,12.3-0" per:"4096"`
	White         [2]unit.Chroma `key:"white" bits:"16,15.7-4;17,15.3-0" per:"4096"`
	MinPQ         int            `key:"min_pq" bits:"19,18.7-4"`
	MaxPQ         int            `key:"max_pq" bits:"20,18.3-0"`
	Management    layout.Version `key:"dm_version" at:"21"`
	Sizing
}

func (*DolbyVision0) Kind() string           { return "dolby-vision-0" }
func (b *DolbyVision0) Put(w *layout.Writer) { putDolby(w, b, 0, 26) }
func (b *DolbyVision0) Get(data []byte) bool { return getDolby(data, b, 0) }

// DolbyVision1Head is what the two forms of version 1 share.
type DolbyVision1Head struct {
	Management    int  `key:"dm_version,required" bits:"5.4-2" base:"2"`
	YUV422        bool `key:"yuv422_12_bit" bits:"5.0"`
	UHD60         bool `key:"uhd_60_hz" bits:"5.1"`
	GlobalDimming bool `key:"global_dimming" bits:"6.0"`
	MaxNits       int  `key:"max_nits,required" bits:"6.7-1" step:"50" base:"100"`
	// MinCode gives a luminance of (code/127)² cd/m².
	MinCode    int  `key:"min_code" bits:"7.7-1"`
	P3         bool `key:"p3_d65" bits:"7.0"` // in place of BT.709
	LowLatency bool `key:"low_latency" bits:"8.0"`
}

// DolbyVision1 is the 12-byte form of version 1.
type DolbyVision1 struct {
	DolbyVision1Head `at:"0"`
	Red              [2]unit.Chroma `key:"red,required" bits:"11.7-3;11.2-0,10.0,9.0" per:"256" base:"160;64"`
	Green            [2]unit.Chroma `key:"green,required" bits:"9.7-1;10.7-1" per:"256" base:"0;128"`
	Blue             [2]unit.Chroma `key:"blue,required" bits:"8.7-5;8.4-2" per:"256" base:"32;8"`
	Sizing
}

const dolbyVision1LongSize = 15

func (*DolbyVision1) Kind() string           { return "dolby-vision-1" }
func (b *DolbyVision1) Put(w *layout.Writer) { putDolby(w, b, 1, 12) }

func (b *DolbyVision1) Get(data []byte) bool {
	return len(data) < dolbyVision1LongSize && getDolby(data, b, 1)
}

// DolbyVision1Long is the 15-byte form of version 1.
type DolbyVision1Long struct {
	DolbyVision1Head `at:"0"`
	Red              [2]unit.Chroma `key:"red" bits:"9;10" per:"256"`
	Green            [2]unit.Chroma `key:"green" bits:"11;12" per:"256"`
	Blue             [2]unit.Chroma `key:"blue" bits:"13;14" per:"256"`
	Sizing
}

func (*DolbyVision1Long) Kind() string           { return "dolby-vision-1-long" }
func (b *DolbyVision1Long) Put(w *layout.Writer) { putDolby(w, b, 1, dolbyVision1LongSize) }
func (b *DolbyVision1Long) Get(data []byte) bool { return getDolby(data, b, 1) }

// DolbyVision2 is version 2 of the Dolby Vision block.
type DolbyVision2 struct {
	Management       int            `key:"dm_version,required" bits:"5.4-2" base:"2"`
	YUV422           bool           `key:"yuv422_12_bit" bits:"5.0"`
	BacklightControl bool           `key:"backlight_control" bits:"5.1"`
	GlobalDimming    bool           `key:"global_dimming" bits:"6.2"`
	BacklightMinNits int            `key:"backlight_min_nits,required" bits:"6.1-0" step:"25" base:"25"`
	Interface        dolbyInterface `key:"interface,required" bits:"7.1-0"`
	Depth444         dolbyDepth     `key:"depth_444" bits:"8.0,9.0"`
	MinPQ            int            `key:"min_pq" bits:"6.7-3" step:"20"`
	MaxPQ            int            `key:"max_pq,required" bits:"7.7-3" step:"65" base:"2055"`
	Red              [2]unit.Chroma `key:"red,required" bits:"10.7-3;11.7-3" per:"256" base:"160;64"`
	Green            [2]unit.Chroma `key:"green,required" bits:"8.7-1;9.7-1" per:"256" base:"0;128"`
	Blue             [2]unit.Chroma `key:"blue,required" bits:"10.2-0;11.2-0" per:"256" base:"32;8"`
	Sizing
}

type (
	dolbyInterface int
	dolbyDepth     int
)

func (dolbyInterface) Names() []string {
	return []string{"low-latency", "low-latency-hdmi", "standard-and-low-latency", "standard-and-low-latency-hdmi"}
}
func (dolbyDepth) Names() []string { return []string{"none", "10", "12"} }

func (*DolbyVision2) Kind() string           { return "dolby-vision-2" }
func (b *DolbyVision2) Put(w *layout.Writer) { putDolby(w, b, 2, 12) }
func (b *DolbyVision2) Get(data []byte) bool { return getDolby(data, b, 2) }

// DolbyAudio says which speakers a sink renders Dolby's formats to.
type DolbyAudio struct {
	Version       int        `key:"version,required" bits:"5.2-0" base:"1"`
	Zones         dolbyZones `key:"speaker_zones" bits:"5.6-4"`
	HeadphoneOnly bool       `key:"headphone_only" bits:"5.7"`
	MATPCMOnly    bool       `key:"mat_pcm_only" bits:"6.0"` // at 48 kHz, without TrueHD
	Sizing
}

type dolbyZones int

func (dolbyZones) Flags() []string { return []string{"center", "surround", "height"} }

func (*DolbyAudio) Kind() string           { return "dolby-audio" }
func (b *DolbyAudio) Put(w *layout.Writer) { put(w, b, 7, []byte(dolbyAudioPrefix)...) }
func (b *DolbyAudio) Get(data []byte) bool { return get(data, b, []byte(dolbyAudioPrefix)...) }
