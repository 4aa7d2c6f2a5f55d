package descriptor

import (
	"bytes"
	"strings"

	"github.com/panelgen/panelgen/internal/edid/layout"
)

// TimingRange is the descriptor (tag 0Fh) in which notebook panels give the
// least and the most of their syncs, back porches and blanking.
type TimingRange struct {
	HSync      [2]int `key:"h_sync" bits:"5;6" step:"2"`
	HBackPorch [2]int `key:"h_back_porch" bits:"7;8" step:"2"`
	VSync      [2]int `key:"v_sync" bits:"9;10" step:"2"`
	VBackPorch [2]int `key:"v_back_porch" bits:"11;12" step:"2"`
	HBlanking  [2]int `key:"h_blanking" bits:"13;14" step:"2"`
	VBlanking  [2]int `key:"v_blanking" bits:"15;16" step:"2"`
	Revision   int    `key:"revision" bits:"17"`
	// PerLink says how to read the horizontal ranges. No bit records it.
	PerLink bool `key:"per_link"`
	layout.Rest
}

func (*TimingRange) Kind() string { return "timing-range" }

func (d *TimingRange) Put(w *layout.Writer) {
	w.Put(tagAt, TagTimingRange)
	layout.Pack(w, 0, d)
}

func (d *TimingRange) Get(data []byte) bool {
	if !tagged(data, TagTimingRange) {
		return false
	}
	layout.Unpack(data, d)
	// Makers use this tag for other things too, which seldom look like six ranges.
	for _, r := range [...][2]int{d.HSync, d.HBackPorch, d.VSync, d.VBackPorch, d.HBlanking, d.VBlanking} {
		if r[0] > r[1] {
			return false
		}
	}
	return true
}

// PartNumbers is the use that SPWG notebook panels make of a string (tag FEh):
// two part numbers, with a byte between them that is no character.
type PartNumbers struct {
	PCMaker    string `key:"pc_maker_part,required"`
	Revision   int    `key:"revision" bits:"10.6-0"` // of the EDID's contents
	Production bool   `key:"production" bits:"10.7"` // and not a sample
	PanelMaker string `key:"panel_maker_part,required"`
	layout.Rest
}

const (
	pcPartSize     = 5
	partRevisionAt = 10
)

func (*PartNumbers) Kind() string { return "part-numbers" }

func (d *PartNumbers) Put(w *layout.Writer) {
	w.Put(tagAt, TagNote)
	w.PutText("pc_maker_part", payload, d.PCMaker, pcPartSize, pcPartSize)
	layout.Pack(w, 0, d)
	putPadded(w, "panel_maker_part", partRevisionAt+1, d.PanelMaker)
}

func (d *PartNumbers) Get(data []byte) (ok bool) {
	if !tagged(data, TagNote) || data[partRevisionAt] == '\n' {
		return false
	}
	layout.Unpack(data, d)
	d.PCMaker = layout.PrintablePrefix(data[payload:])
	d.PanelMaker, ok = getPadded(data[partRevisionAt+1:])
	return ok && len(d.PCMaker) == pcPartSize && strings.TrimSpace(d.PanelMaker) != ""
}

// Apple is the descriptor (tag 01h) of panels made for Apple's notebooks.
type Apple struct {
	Version       int `key:"version" bits:"4"`
	Links         int `key:"links,required" bits:"7.4" base:"1"`
	PixelFormat   int `key:"pixel_format" bits:"8"`   // 0 is a 6-bit interface
	PanelFeatures int `key:"panel_features" bits:"9"` // 0 is no inverter
	layout.Rest
}

// appleFixed holds the signature "APP", the link type of MSB-justified LVDS,
// and the ending.
var appleFixed = []byte{tagAt: TagApple, 5: 0x06, 6: 0x10, 16: '\n', 17: ' '}

const appleLVDS = 0x20

type appleLink struct {
	LVDS bool `bits:"7.5"`
}

func (*Apple) Kind() string { return "apple" }

func (d *Apple) Put(w *layout.Writer) {
	w.Put(0, appleFixed...)
	layout.Pack(w, 0, &appleLink{LVDS: true})
	layout.Pack(w, 0, d)
}

func (d *Apple) Get(data []byte) bool {
	if !tagged(data, TagApple) || !bytes.Equal(data[5:7], appleFixed[5:7]) || data[7]&appleLVDS == 0 {
		return false
	}
	layout.Unpack(data, d)
	return true
}
