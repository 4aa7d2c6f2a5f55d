package cta

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/record"
)

// PhysicalAddress is a CEC address, written as "1.0.0.0".
type PhysicalAddress int

// MarshalText writes the address.
func (a PhysicalAddress) MarshalText() ([]byte, error) {
	return fmt.Appendf(nil, "%x.%x.%x.%x", int(a>>12), int(a>>8&15), int(a>>4&15), int(a&15)), nil
}

// UnmarshalText reads an address.
func (a *PhysicalAddress) UnmarshalText(text []byte) error {
	v, err := strconv.ParseUint(strings.ReplaceAll(string(text), ".", ""), 16, 16)
	*a = PhysicalAddress(v)
	if back, _ := a.MarshalText(); err != nil || !strings.EqualFold(string(back), string(text)) {
		return fmt.Errorf(`%.20q is not four hex digits with points between; write it like "1.0.0.0"`, text)
	}
	return nil
}

// The OUIs of HDMI's two vendor-specific blocks.
const (
	OUIHDMI      = 0x000c03
	OUIHDMIForum = 0xc45dd8
)

const (
	hdmiPrefix     = "\x60\x03\x0c\x00" // the tag and OUIHDMI
	hdmiOptionalAt = 9                  // the latencies and the video formats
	latencySize    = 2
	hdmiVideoHead  = 2 // the bytes of HDMIVideo in front of its lists
	wordSize       = 2
	mostWords      = 2 // the structures, and the positions that they apply to
)

// HDMI is the vendor-specific block of HDMI 1.4 (OUI 00-0C-03).
// See HDMI 1.4b, section 8.3.2.
type HDMI struct {
	Address           PhysicalAddress `key:"physical_address,required" bits:"4,5"`
	SupportsAI        bool            `key:"supports_ai" bits:"6.7"`
	DeepColor         deepColor       `key:"deep_color" bits:"6.6-3"`
	DualDVI           bool            `key:"dual_dvi" bits:"6.0"`
	MaxTMDSMHz        int             `key:"max_tmds_mhz" bits:"7" step:"5"`
	Content           contentTypes    `key:"content_types" bits:"8.3-0"`
	Latency           *Latency        `key:"latency"`
	InterlacedLatency *Latency        `key:"interlaced_latency"`
	Video             *HDMIVideo      `key:"video"`
	Sizing
}

// hdmiPresent says which of the optional parts follow byte 8.
type hdmiPresent struct {
	Latency           bool `bits:"8.7"`
	InterlacedLatency bool `bits:"8.6"`
	Video             bool `bits:"8.5"`
}

// Latency holds HDMI's latency codes: 0 is unknown, 255 no output, and any
// other value 1 plus half the milliseconds.
type Latency struct {
	Video int `key:"video_code" bits:"0"`
	Audio int `key:"audio_code" bits:"1"`
}

// The limits of the TMDS clock: that of a single DVI link, which Linux also
// assumes without an HDMI block, and those of HDMI 1.4 and 2.0.
const (
	MaxDVIMHz    = 165
	MaxHDMI14MHz = 340
	MaxHDMI20MHz = 600
)

// HDMIVideo lists HDMI's own 4K and 3D formats.
type HDMIVideo struct {
	Stereo    bool      `key:"stereo" bits:"0.7"`
	ImageSize imageSize `key:"image_size" bits:"0.4-3"`
	VICs      []int     `key:"hdmi_vics"`
	// Structures apply to the first 16 formats, or to those in Positions.
	Structures *stereoStructures `key:"stereo_structures"`
	Positions  *stereoPositions  `key:"stereo_positions"`
	Formats    []StereoFormat    `key:"stereo_formats"`
}

// hdmiVideoCounts are the lengths of HDMIVideo's lists.
type hdmiVideoCounts struct {
	Multi       int `bits:"0.6-5"` // how many of Structures and Positions follow
	VICs        int `key:"hdmi_vics" bits:"1.7-5"`
	StereoBytes int `key:"stereo_formats" bits:"1.4-0"`
}

// StereoFormat gives one video format's 3D structure.
type StereoFormat struct {
	Position  int `key:"position,required" bits:"0.7-4" base:"1"`
	Structure int `key:"structure,required" bits:"0.3-0"`
	Detail    int `key:"detail" bits:"1.7-4"`
}

// Defined reports whether HDMI assigns the structure and, for side-by-side (half), its detail.
func (f StereoFormat) Defined() bool {
	const (
		topAndBottom   = 6
		sideBySideHalf = 8
	)
	const (
		firstQuincunx = 6 // 0 is any subsampling, 1 is horizontal, and 2 to 5 are reserved
		lastDetail    = 10
	)
	if f.Structure == sideBySideHalf {
		return f.Detail <= 1 || firstQuincunx <= f.Detail && f.Detail <= lastDetail
	}
	return f.Structure <= topAndBottom
}

// size counts the detail byte, which structures from side-by-side (half) on have.
func (f StereoFormat) size() int { return 1 + f.Structure/8 }

type (
	deepColor        int
	contentTypes     int
	imageSize        int
	stereoStructures int
	stereoPositions  int
)

func (deepColor) Flags() []string    { return []string{"ycbcr444", "30", "36", "48"} }
func (contentTypes) Flags() []string { return []string{"graphics", "photo", "cinema", "game"} }
func (imageSize) Names() []string    { return []string{"unstated", "aspect-only", "cm", "5-cm"} }

func (stereoStructures) Flags() []string {
	return []string{
		"frame-packing", "field-alternative", "line-alternative", "side-by-side-full", "l-depth", "l-depth-graphics",
		"top-and-bottom", "",
		"side-by-side-half", 15: "side-by-side-quincunx",
	}
}

func (stereoPositions) Flags() []string {
	return strings.Fields("1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16")
}

// word is a 16-bit set, high byte first.
type word[T ~int] struct {
	Set T `bits:"0,1"`
}

func getWord[T ~int](data []byte) *T {
	var w word[T]
	layout.Unpack(data, &w)
	return &w.Set
}

func (*HDMI) Kind() string { return "hdmi" }

func (b *HDMI) Put(w *layout.Writer) {
	put(w, b, 6, []byte(hdmiPrefix)...)
	layout.Pack(w, 0, &hdmiPresent{b.Latency != nil, b.InterlacedLatency != nil, b.Video != nil})
	if b.Latency != nil {
		layout.Nest(w, "latency", len(w.Bytes), latencySize, b.Latency)
	}
	if b.InterlacedLatency != nil {
		layout.Nest(w, "interlaced_latency", len(w.Bytes), latencySize, b.InterlacedLatency)
	}
	if b.Video != nil {
		video := w.Child("video")
		b.Video.put(video)
		w.Include(len(w.Bytes), video)
	}
}

func (v *HDMIVideo) put(w *layout.Writer) {
	w.Grow(hdmiVideoHead)
	layout.Pack(w, 0, v)
	for i, vic := range v.VICs {
		w.Append(w.Within(record.Index("hdmi_vics", i), vic, 0, 255))
	}
	counts := hdmiVideoCounts{VICs: len(v.VICs)}
	start := len(w.Bytes)
	if v.Structures != nil {
		layout.Nest(w, "", len(w.Bytes), wordSize, &word[stereoStructures]{*v.Structures})
		counts.Multi++
	}
	if v.Positions != nil {
		if v.Structures == nil {
			w.Fail("stereo_positions", "it needs stereo_structures").Remedy("add them")
		}
		layout.Nest(w, "", len(w.Bytes), wordSize, &word[stereoPositions]{*v.Positions})
		counts.Multi++
	}
	for i, f := range v.Formats {
		key := record.Index("stereo_formats", i)
		if f.Detail != 0 && f.size() == 1 {
			w.Fail(key, "structure %d has no detail", f.Structure).Remedy("remove it")
		}
		layout.Nest(w, key, len(w.Bytes), min(f.size(), 2), &f)
	}
	counts.StereoBytes = len(w.Bytes) - start
	layout.Pack(w, 0, &counts)
}

func (b *HDMI) Get(data []byte) bool {
	if !get(data, b, []byte(hdmiPrefix)...) {
		return false
	}
	var present hdmiPresent
	layout.Unpack(data, &present)
	data = layout.From(data, hdmiOptionalAt)
	latency := func(present bool) *Latency {
		if !present || len(data) < latencySize {
			return nil
		}
		l := &Latency{int(data[0]), int(data[1])}
		data = data[latencySize:]
		return l
	}
	b.Latency = latency(present.Latency)
	b.InterlacedLatency = latency(present.InterlacedLatency)
	if present.Video {
		b.Video = getHDMIVideo(data)
	}
	return true
}

// HasRawVideo reports whether the block has lists of 4K or 3D formats that are too damaged to be named.
func (b *HDMI) HasRawVideo() bool {
	data := encodeBlock(layout.NewWriter(""), b)
	var present hdmiPresent
	layout.Unpack(data, &present)
	return b.Video == nil && present.Video && len(data) > hdmiOptionalAt
}

// getHDMIVideo returns nil if the lengths contradict each other, which leaves
// the bytes to the Rest.
func getHDMIVideo(data []byte) *HDMIVideo {
	var counts hdmiVideoCounts
	layout.Unpack(data, &counts)
	stereoAt := hdmiVideoHead + counts.VICs
	wordsFit := counts.Multi <= mostWords && wordSize*counts.Multi <= counts.StereoBytes
	if len(data) < stereoAt+counts.StereoBytes || !wordsFit {
		return nil
	}
	v := new(HDMIVideo)
	layout.Unpack(data, v)
	for _, vic := range data[hdmiVideoHead:stereoAt] {
		v.VICs = append(v.VICs, int(vic))
	}
	data = data[stereoAt:][:counts.StereoBytes]
	if counts.Multi >= 1 {
		v.Structures = getWord[stereoStructures](data)
	}
	if counts.Multi == mostWords {
		v.Positions = getWord[stereoPositions](data[wordSize:])
	}
	for data = data[wordSize*counts.Multi:]; len(data) > 0; {
		size := StereoFormat{Structure: int(data[0] & 15)}.size()
		if size > len(data) {
			return nil
		}
		var f StereoFormat
		layout.Unpack(data[:size], &f)
		v.Formats = append(v.Formats, f)
		data = data[size:]
	}
	return v
}
