package displayid

import (
	"math"

	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// DynamicRange is the Dynamic Video Timing Range Limits Data Block of DisplayID 2.0 (tag 25h).
type DynamicRange struct {
	MinClock     unit.Hertz `key:"min_clock_mhz,required" bits:"5,4,3" step:"1000" base:"1000"`
	MaxClock     unit.Hertz `key:"max_clock_mhz,required" bits:"8,7,6" step:"1000" base:"1000"`
	MinRefreshHz int        `key:"min_refresh_hz" bits:"9"`
	MaxRefreshHz int        `key:"max_refresh_hz"`
	Seamless     bool       `key:"seamless" bits:"11.7"`
	Header       `at:"0"`
}

// ReadMaxRefreshHz returns the maximum that a source reads: revision 0 has no high bits.
func (b *DynamicRange) ReadMaxRefreshHz() int {
	if b.Revision&revisionMask == 0 {
		return b.MaxRefreshHz & 0xff
	}
	return b.MaxRefreshHz
}

// Complete raises the revision to the one that the maximum needs.
func (b *DynamicRange) Complete() {
	if b.ReadMaxRefreshHz() != b.MaxRefreshHz {
		b.Revision |= 1
	}
}

func (*DynamicRange) Kind() string { return "dynamic-range" }

// The maximum rate has high bits from revision 1 on. Before, they are reserved.
type (
	narrowMax struct {
		Hz int `key:"max_refresh_hz" bits:"10"`
	}
	wideMax struct {
		Hz int `key:"max_refresh_hz" bits:"11.1-0,10"`
	}
)

func (b *DynamicRange) Put(w *layout.Writer) {
	put(w, b, TagDynamicRange, FixedLength(TagDynamicRange))
	if b.MaxRefreshHz <= math.MaxUint8 {
		layout.Pack(w, 0, &narrowMax{b.MaxRefreshHz})
	} else {
		layout.Pack(w, 0, &wideMax{b.MaxRefreshHz})
	}
}

func (b *DynamicRange) Get(data []byte) bool {
	if !get(data, b, TagDynamicRange) {
		return false
	}
	var wide wideMax
	layout.Unpack(data, &wide)
	b.MaxRefreshHz = wide.Hz
	b.MaxRefreshHz = b.ReadMaxRefreshHz() // any high bits of revision 0 stay raw
	return true
}

// AdaptiveSync is the Adaptive-Sync Data Block of DisplayID 2.1 (tag 2Bh).
type AdaptiveSync struct {
	Ranges []AdaptiveRange `key:"ranges,required"`
	Header `at:"0"`
}

// AdaptiveRange is one range of refresh rates. The steps are the most by which
// a frame may be longer or shorter than the one before, and 0 for no limit.
type AdaptiveRange struct {
	MinRefreshHz   int               `key:"min_refresh_hz" bits:"2"`
	MaxRefreshHz   int               `key:"max_refresh_hz,required" bits:"4.1-0,3" base:"1"`
	Native         bool              `key:"native" bits:"0.0"`
	AdaptiveTotal  bool              `key:"adaptive_v_total" bits:"0.2"` // beside a fixed average total
	NotSeamless    bool              `key:"not_seamless" bits:"0.4"`
	MaxIncrease    unit.Microseconds `key:"max_increase_ms" bits:"1" step:"250"`
	MaxDecrease    unit.Microseconds `key:"max_decrease_ms" bits:"5" step:"250"`
	SmoothIncrease bool              `key:"increase_without_jitter" bits:"0.1"`
	SmoothDecrease bool              `key:"decrease_without_jitter" bits:"0.5"`
}

const adaptiveRangeSize = 6

func (*AdaptiveSync) Kind() string { return "adaptive-sync" }

func (b *AdaptiveSync) Put(w *layout.Writer) {
	put(w, b, TagAdaptiveSync, 0)
	for i := range b.Ranges {
		layout.Nest(w, record.Index("ranges", i), len(w.Bytes), adaptiveRangeSize, &b.Ranges[i])
	}
}

func (b *AdaptiveSync) Get(data []byte) bool {
	if !get(data, b, TagAdaptiveSync) || b.Revision&longerItems != 0 {
		return false
	}
	for data = data[blockHeader:]; len(data) >= adaptiveRangeSize; data = data[adaptiveRangeSize:] {
		var r AdaptiveRange
		layout.Unpack(data, &r)
		b.Ranges = append(b.Ranges, r)
	}
	return true
}

// The highest codes that the bitmaps of DMTs and VICs hold.
const (
	lastDMT = 80
	lastVIC = 64
)

// DMTs is the block of DisplayID 1.3 (tag 07h) that lists VESA timings by their IDs.
type DMTs struct {
	IDs    []int `key:"dmts,hex"`
	Header `at:"0"`
}

func (*DMTs) Kind() string { return "dmt-timings" }

func (b *DMTs) Put(w *layout.Writer) {
	put(w, b, TagDMTs, 0)
	w.PutBitmap("dmts", blockHeader, b.IDs, lastDMT)
}

func (b *DMTs) Get(data []byte) bool {
	if !get(data, b, TagDMTs) {
		return false
	}
	b.IDs = layout.Bitmap(data[blockHeader:])
	return true
}

// VICs is the block of DisplayID 1.3 (tag 08h) that lists CTA-861 timings.
type VICs struct {
	VICs   []int `key:"vics"`
	Header `at:"0"`
}

func (*VICs) Kind() string { return "cta-timings" }

func (b *VICs) Put(w *layout.Writer) {
	put(w, b, TagVICs, 0)
	w.PutBitmap("vics", blockHeader, b.VICs, lastVIC)
}

func (b *VICs) Get(data []byte) bool {
	if !get(data, b, TagVICs) {
		return false
	}
	b.VICs = layout.Bitmap(data[blockHeader:])
	return true
}
