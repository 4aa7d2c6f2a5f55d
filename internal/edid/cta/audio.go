package cta

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/record"
)

// Audio is the Audio Data Block of CTA-861.
// See CTA-861-H, section 7.5.2.
type Audio struct {
	Formats []AudioFormat `key:"formats"`
	Sizing
}

// AudioFormat is a Short Audio Descriptor. Its third byte depends on the coding.
// See CTA-861-H, section 7.5.2, and tables 37 and 39 for the codings.
type AudioFormat struct {
	Coding   coding      `key:"coding,required" bits:"0.6-3"`
	Channels int         `key:"channels,required" bits:"0.2-0" base:"1"`
	Rates    sampleRates `key:"rates_khz,required" bits:"1.6-0"`

	Depths    sampleDepths `key:"bits"`           // LPCM
	MaxKbps   int          `key:"max_kbps"`       // AC-3 to ATRAC
	Options   int          `key:"coding_options"` // the later codings
	Extension int          `key:"extension_type"` // with coding "extension"
}

type (
	coding       int
	sampleRates  int
	sampleDepths int
)

const lpcm, atrac, extensionCoding coding = 1, 8, 15

func (coding) Names() []string {
	return []string{
		"reserved", "lpcm", "ac-3", "mpeg-1", "mp3", "mpeg-2", "aac-lc", "dts", "atrac", "one-bit", "e-ac-3", "dts-hd",
		"mat", "dst", "wma-pro", "extension",
	}
}
func (sampleRates) Flags() []string {
	return []string{"32", "44.1", "48", "88.2", "96", "176.4", "192"}
}
func (sampleDepths) Flags() []string { return []string{"16", "20", "24"} }

// ReservedCoding reports whether CTA-861 gives the format's coding no meaning.
func (f AudioFormat) ReservedCoding() bool {
	return f.Coding == 0 || f.Coding == extensionCoding && !slices.Contains(extensionTypes, f.Extension)
}

// extensionTypes are those that CTA-861 assigns. 1 to 3 are obsolete.
var extensionTypes = []int{4, 5, 6, 7, 8, 10, 11, 12, 13}

// HasReservedBits reports whether the bytes that f was read from set a reserved bit.
func (f AudioFormat) HasReservedBits(data []byte) bool {
	const (
		highBit      = 0x80
		lpcmReserved = 0xf8
		lpcm3D       = 13
	)
	if f.Coding == extensionCoding && f.Extension == lpcm3D {
		return false // the high bits extend its channel count
	}
	return (data[0]|data[1])&highBit != 0 || f.Coding == lpcm && data[2]&lpcmReserved != 0
}

// The layouts of the third byte.
type (
	lpcmDetail struct {
		Depths sampleDepths `bits:"2.2-0"`
	}
	bitRateDetail struct {
		MaxKbps int `key:"max_kbps" bits:"2" step:"8"`
	}
	optionsDetail struct {
		Options int `key:"coding_options" bits:"2"`
	}
	extensionDetail struct {
		Extension int `key:"extension_type" bits:"2.7-3"`
		Options   int `key:"coding_options" bits:"2.2-0"`
	}
)

const audioFormatSize = 3

// put takes a copy of f and clears what it packs, so that what remains does
// not apply to the coding.
func (f AudioFormat) put(w *layout.Writer) {
	w.Grow(audioFormatSize)
	layout.Pack(w, 0, &f)
	switch {
	case f.Coding == lpcm:
		layout.Pack(w, 0, &lpcmDetail{f.Depths})
		f.Depths = 0
	case f.Coding > lpcm && f.Coding <= atrac:
		layout.Pack(w, 0, &bitRateDetail{f.MaxKbps})
		f.MaxKbps = 0
	case f.Coding == extensionCoding:
		layout.Pack(w, 0, &extensionDetail{f.Extension, f.Options})
		f.Extension = 0
		f.Options = 0
	default:
		layout.Pack(w, 0, &optionsDetail{f.Options})
		f.Options = 0
	}
	if f.Depths != 0 || f.MaxKbps != 0 || f.Options != 0 || f.Extension != 0 {
		w.Fail("", "a key does not apply to %s", record.Name(f.Coding)).
			Remedy("bits is for lpcm, max_kbps for ac-3 to atrac, coding_options for the rest")
	}
}

func (f *AudioFormat) get(data []byte) {
	layout.Unpack(data, f)
	switch {
	case f.Coding == lpcm:
		f.Depths = unpacked[lpcmDetail](data).Depths
	case f.Coding > lpcm && f.Coding <= atrac:
		f.MaxKbps = unpacked[bitRateDetail](data).MaxKbps
	case f.Coding == extensionCoding:
		detail := unpacked[extensionDetail](data)
		f.Extension = detail.Extension
		f.Options = detail.Options
	default:
		f.Options = unpacked[optionsDetail](data).Options
	}
}

func (*Audio) Kind() string { return "audio" }

func (b *Audio) Put(w *layout.Writer) {
	w.Put(0, tagAudio)
	for i, f := range b.Formats {
		format := w.Child(record.Index("formats", i))
		f.put(format)
		w.Include(len(w.Bytes), format)
	}
}

func (b *Audio) Get(data []byte) bool {
	if data[0] != tagAudio {
		return false
	}
	for data = data[1:]; len(data) >= audioFormatSize; data = data[audioFormatSize:] {
		var f AudioFormat
		f.get(data)
		b.Formats = append(b.Formats, f)
	}
	return true
}

// Speakers is the Speaker Allocation Data Block of CTA-861.
// See CTA-861-H, section 7.5.3.
type Speakers struct {
	Speakers SpeakerSet `key:"speakers" bits:"3,2,1"`
	Sizing
}

// SpeakerSet is a set of speakers and pairs of them.
type SpeakerSet int

// DeprecatedSpeakers are those that later editions of CTA-861 take out of this
// block: rlc-rrc, and all from ls-rs on.
const DeprecatedSpeakers SpeakerSet = 1<<6 | 0x1ff<<11

func (SpeakerSet) Flags() []string {
	return []string{
		"fl-fr", "lfe1", "fc", "bl-br", "bc", "flc-frc", "rlc-rrc", "flw-frw",
		"tpfl-tpfr", "tpc", "tpfc", "ls-rs", "lfe2", "tpbc", "sil-sir", "tpsil-tpsir",
		"tpbl-tpbr", "btfc", "btfl-btfr", "tpls-tprs",
	}
}

func (*Speakers) Kind() string           { return "speakers" }
func (b *Speakers) Put(w *layout.Writer) { put(w, b, 4, tagSpeakers) }
func (b *Speakers) Get(data []byte) bool { return get(data, b, tagSpeakers) }
