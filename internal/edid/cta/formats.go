package cta

import "github.com/panelgen/panelgen/internal/edid/layout"

// VICs returns the formats of all Video blocks, in the order that positions count them.
func (l Blocks) VICs() (vics []int) {
	for _, b := range All[*Video](l) {
		vics = append(vics, b.VICs...)
	}
	return vics
}

// VICs420 returns the formats that work in YCbCr 4:2:0, as an option or as the only way.
func (l Blocks) VICs420() (vics []int) {
	for _, b := range All[*YCbCr420Video](l) {
		vics = append(vics, b.VICs...)
	}
	all := l.VICs()
	for _, b := range All[*YCbCr420Map](l) {
		if b.Positions == nil && b.Length == 0 {
			vics = append(vics, all...)
		}
		for _, position := range b.Positions {
			if position >= 1 && position <= len(all) {
				vics = append(vics, all[position-1])
			}
		}
	}
	return vics
}

// VICOfHDMI returns the CTA-861 code of one of HDMI 1.4's own four 4K formats, or 0.
func VICOfHDMI(hdmiVIC int) int {
	switch hdmiVIC {
	case 1:
		return 95
	case 2:
		return 94
	case 3:
		return 93
	case 4:
		return 98
	}
	return 0
}

// NameVideoBlocks reads the video blocks that a spec can hold only as raw bytes: those that repeat a VIC,
// and mark the repeat as native. They then encode with the mark on its first place.
func (l Blocks) NameVideoBlocks() {
	for i, b := range l {
		if _, unnamed := b.(*Unknown); !unnamed {
			continue
		}
		data := encodeBlock(layout.NewWriter(""), b)
		data[0] &^= lengthMask
		if video := new(Video); video.Get(data) {
			l[i] = video
		}
	}
}
