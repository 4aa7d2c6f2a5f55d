package cta

import (
	"cmp"

	"github.com/panelgen/panelgen/internal/edid/layout"
)

// FreeSync is AMD's vendor-specific block (OUI 00-00-1A). No public standard
// describes it, so its flags are plain numbers.
type FreeSync struct {
	Revision  int    `key:"revision"`
	Flags     int    `key:"flags,hex"`
	RefreshHz [2]int `key:"refresh_hz,required"`
	// LegacyMaxHz is the maximum for sources that do not know revision 3, which
	// moved it to a wider field. It is as near the maximum as it can be if 0.
	LegacyMaxHz int `key:"legacy_max_hz"`
	// MCCSCode is the DDC/CI control that switches FreeSync on, if it takes one.
	MCCSCode int `key:"mccs_code,hex" bits:"8"`

	// These came with revision 2. The second pair is without local dimming.
	HDRFlags    int  `key:"hdr_flags,hex" bits:"9"`
	Max         Nits `key:"max_nits"`
	Min         Nits `key:"min_nits"`
	UndimmedMax Nits `key:"undimmed_max_nits"`
	UndimmedMin Nits `key:"undimmed_min_nits"`

	// Version is the older spelling of Revision and Flags. A block that has it
	// ends after the refresh range, unless its length or raw bytes go on.
	Version *[2]int `key:"version"`
	Sizing
}

// freeSyncHead is what every revision starts with.
type freeSyncHead struct {
	Revision  int    `key:"revision" bits:"4"`
	Flags     int    `key:"flags" bits:"5"`
	RefreshHz [2]int `key:"refresh_hz" bits:"6;7"`
}

// freeSyncWideMax is the maximum rate from revision 3 on.
type freeSyncWideMax struct {
	Hz int `key:"refresh_hz" bits:"15.1-0,14"`
}

const (
	freeSyncPrefix      = "\x60\x1a\x00\x00"
	freeSyncHeadSize    = 8
	freeSyncNitsAt      = 10
	freeSyncUndimmedAt  = 12
	freeSyncWideMaxEnd  = 16
	freeSyncLegacyMaxHz = 255
)

// The revisions that made the block longer.
const (
	freeSyncWithNits    = 2
	freeSyncWithWideMax = 3
)

// wholeLength is the payload of a block that has all fields of its revision.
func (b *FreeSync) wholeLength() int {
	switch {
	case b.Revision < freeSyncWithNits:
		return 8
	case b.Revision < freeSyncWithWideMax:
		return 13
	}
	return 18
}

func (b *FreeSync) size() int { return 1 + min(cmp.Or(b.Length, b.wholeLength()), b.wholeLength()) }

func (b *FreeSync) hasWideMax() bool {
	return b.Revision >= freeSyncWithWideMax && b.size() >= freeSyncWideMaxEnd
}

// Complete makes a whole block of one in the older spelling that would end early.
func (b *FreeSync) Complete() {
	if b.Version != nil && b.Revision == 0 && b.Flags == 0 && b.Length == 0 && len(b.Raw) == 0 {
		b.Revision, b.Flags = b.Version[0], b.Version[1]
		b.Version = nil
	}
}

func (*FreeSync) Kind() string { return "freesync" }

func (b *FreeSync) Put(w *layout.Writer) {
	put(w, b, freeSyncHeadSize, []byte(freeSyncPrefix)...)
	head := freeSyncHead{b.Revision, b.Flags, b.RefreshHz}
	switch {
	case b.Version != nil && (b.Revision != 0 || b.Flags != 0):
		w.Fail("version", "it is the older spelling of revision and flags").Remedy("remove it")
	case b.Version != nil:
		head.Revision = int(w.Within("version", b.Version[0], 0, 255))
		head.Flags = int(w.Within("version", b.Version[1], 0, 255))
	case b.Revision == 0:
		w.Fail("revision", "the block has none").
			Remedy("add revision = 1, or 2 for luminances, or 3 for rates above 255 Hz")
	default:
		w.Grow(b.size())
	}
	if b.hasWideMax() {
		head.RefreshHz[1] = cmp.Or(b.LegacyMaxHz, min(b.RefreshHz[1], freeSyncLegacyMaxHz))
		head.RefreshHz[1] = int(w.Within("legacy_max_hz", head.RefreshHz[1], 0, freeSyncLegacyMaxHz))
		layout.Pack(w, 0, &freeSyncWideMax{b.RefreshHz[1]})
	} else if b.LegacyMaxHz != 0 {
		w.Fail("legacy_max_hz", "only a whole block of revision 3 has two maxima").Remedy("remove the key")
	}
	layout.Pack(w, 0, &head)
	top := brightCurve().put(w, "max_nits", freeSyncNitsAt, b.Max)
	darkCurve(top).put(w, "min_nits", freeSyncNitsAt+1, b.Min)
	top = brightCurve().put(w, "undimmed_max_nits", freeSyncUndimmedAt, b.UndimmedMax)
	darkCurve(top).put(w, "undimmed_min_nits", freeSyncUndimmedAt+1, b.UndimmedMin)
}

func (b *FreeSync) Get(data []byte) bool {
	if !get(data, b, []byte(freeSyncPrefix)...) {
		return false
	}
	var head freeSyncHead
	layout.Unpack(data, &head)
	b.Revision = head.Revision
	b.Flags = head.Flags
	b.RefreshHz = head.RefreshHz
	if len(data) < b.size() {
		b.Length = len(data) - 1
	}
	if b.hasWideMax() {
		var wide freeSyncWideMax
		layout.Unpack(data, &wide)
		b.RefreshHz[1] = wide.Hz
		if head.RefreshHz[1] != min(wide.Hz, freeSyncLegacyMaxHz) {
			b.LegacyMaxHz = head.RefreshHz[1]
		}
	}
	b.Max, b.Min = luminances(data, freeSyncNitsAt, freeSyncNitsAt+1)
	b.UndimmedMax, b.UndimmedMin = luminances(data, freeSyncUndimmedAt, freeSyncUndimmedAt+1)
	return true
}
