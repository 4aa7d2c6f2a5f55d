package offer

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/timing"
)

// positions maps the place of each VIC that stays to its new one. Both count from 1, over all video blocks.
type positions map[int]int

// videoFormats trims the VICs, and then the blocks that refer to them by their places.
func (t *trimmer) videoFormats() {
	for _, x := range t.Extensions {
		if x, ok := x.(*cta.Extension); ok {
			x.Blocks.NameVideoBlocks()
		}
	}
	moved := positions{}
	var listed []int
	for _, b := range t.dataBlocks() {
		switch block := b.part.(type) {
		case *cta.Video:
			all := slices.Clone(block.VICs)
			t.vics(b, &block.Formats, &block.Sizing)
			for _, vic := range all {
				listed = append(listed, vic)
				if slices.Contains(block.VICs, vic) {
					moved[len(listed)] = len(moved) + 1
				}
			}
		case *cta.YCbCr420Video:
			t.vics(b, &block.Formats, &block.Sizing)
		}
	}
	for _, b := range t.dataBlocks() {
		switch block := b.part.(type) {
		case *cta.HDMI:
			t.hdmiFormats(b.path, block, listed, moved)
		case *cta.FormatPreference:
			t.preferences(block)
		case *cta.YCbCr420Map:
			if len(moved) < len(listed) {
				t.capabilityMap(block, moved)
			}
		}
	}
}

func (t *trimmer) vics(b located[cta.Block], f *cta.Formats, sizing *cta.Sizing) {
	count := len(f.VICs)
	f.VICs = slices.DeleteFunc(f.VICs, func(vic int) bool { return !t.keepsVIC(b.path+".vics", vic) })
	if len(f.VICs) == count {
		return
	}
	f.Native = slices.DeleteFunc(f.Native, func(vic int) bool { return !slices.Contains(f.VICs, vic) })
	*sizing = cta.Sizing{}
	t.spent[b.part] = len(f.VICs) == 0
}

// preferences drops the VICs that the host refuses. Each is reported where it is listed.
func (t *trimmer) preferences(block *cta.FormatPreference) {
	count := len(block.References)
	block.References = slices.DeleteFunc(block.References, func(reference int) bool {
		m, err := timing.VIC(reference)
		return err == nil && t.host.Refusal(m) != ""
	})
	if len(block.References) < count {
		block.Sizing = cta.Sizing{}
		t.spent[block] = len(block.References) == 0
	}
}

func (t *trimmer) capabilityMap(block *cta.YCbCr420Map, moved positions) {
	marksAll := block.Positions == nil && block.Length == 0
	if marksAll {
		t.spent[block] = len(moved) == 0
		return
	}
	var kept []int
	for _, position := range block.Positions {
		if to, stays := moved[position]; stays {
			kept = append(kept, to)
		}
	}
	*block = cta.YCbCr420Map{Positions: kept}
	t.spent[block] = kept == nil
}

func (t *trimmer) hdmiFormats(path string, block *cta.HDMI, listed []int, moved positions) {
	video := block.Video
	if video == nil {
		return
	}
	size := len(cta.Blocks{block}.Encode(layout.NewWriter("")))
	video.VICs = slices.DeleteFunc(video.VICs, func(code int) bool {
		return !t.keeps(path+".video", fmt.Sprint("HDMI VIC ", code), known(timing.VIC(cta.VICOfHDMI(code)))...)
	})
	if len(moved) < len(listed) {
		moveStereo(video, moved)
	}
	t.stereo(path+".video", video)
	if len(cta.Blocks{block}.Encode(layout.NewWriter(""))) != size {
		block.Sizing = cta.Sizing{}
	}
}

// stereoPlaces is how many of the first VICs the 3D entries can name.
const stereoPlaces = 16

func moveStereo(video *cta.HDMIVideo, moved positions) {
	if video.Positions != nil {
		marked := *video.Positions
		*video.Positions = 0
		for from, to := range moved {
			if from <= stereoPlaces && marked>>(from-1)&1 != 0 {
				*video.Positions |= 1 << (to - 1)
			}
		}
	}
	var kept []cta.StereoFormat
	for _, f := range video.Formats {
		if to, stays := moved[f.Position]; stays {
			f.Position = to
			kept = append(kept, f)
		}
	}
	video.Formats = kept
	// Structures without positions hold for the first 16 VICs, which later ones would now join.
	for from, to := range moved {
		if video.Positions == nil && from > stereoPlaces && to <= stereoPlaces {
			video.Structures = nil
		}
	}
	if video.Positions != nil && *video.Positions == 0 {
		video.Structures = nil
		video.Positions = nil
	}
}

// stereo removes 3D if a format that sends both pictures in full, at twice the clock, is too fast.
func (t *trimmer) stereo(path string, video *cta.HDMIVideo) {
	for _, vic := range doubledFormats(video, t.CTABlocks().VICs()) {
		m, err := timing.VIC(vic)
		clock := 2 * m.Clock
		if err == nil && t.host.MaxClock != 0 && clock > t.host.MaxClock {
			t.remove(path, "3D", t.tooFast(m.String()+" in 3D", clock))
			*video = cta.HDMIVideo{ImageSize: video.ImageSize, VICs: video.VICs}
			return
		}
	}
}

func doubledFormats(video *cta.HDMIVideo, listed []int) (vics []int) {
	// The structures below top-and-bottom do not halve the pictures.
	const topAndBottom = 6
	if video.Stereo {
		const film = 32 // 1080p24, which every 3D display takes with frame packing
		vics = append(vics, film)
	}
	if video.Structures != nil && *video.Structures&(1<<topAndBottom-1) != 0 {
		for i, vic := range listed[:min(len(listed), stereoPlaces)] {
			if video.Positions == nil || *video.Positions>>i&1 != 0 {
				vics = append(vics, vic)
			}
		}
	}
	for _, f := range video.Formats {
		if f.Structure < topAndBottom && f.Position <= len(listed) {
			vics = append(vics, listed[f.Position-1])
		}
	}
	return vics
}
