package displayid

import "github.com/panelgen/panelgen/internal/edid/layout"

// TileHead is what the Tiled Display Topology Data Blocks of DisplayID 1.3 and
// 2.0 share. They differ in how they name the maker.
type TileHead struct {
	Tiles [2]int `key:"tiles,required" bits:"6.7-6,4.7-4;6.5-4,4.3-0" base:"1"`
	// Location is this tile's column and row, from 0.
	Location        [2]int      `key:"location" bits:"6.3-2,5.7-4;6.1-0,5.3-0"`
	Pixels          [2]int      `key:"pixels,required" bits:"8,7;10,9" base:"1"`
	SingleEnclosure bool        `key:"single_enclosure" bits:"3.7"`
	Alone           aloneTile   `key:"when_alone" bits:"3.2-0"`
	Incomplete      missingTile `key:"when_incomplete" bits:"3.4-3"`
	HasBezel        bool        `key:"has_bezel" bits:"3.6"`
	// Bezel is top, bottom, right and left. Each is code × BezelMultiplier / 10 pixels wide.
	BezelMultiplier int    `key:"bezel_multiplier" bits:"11"`
	Bezel           [4]int `key:"bezel_codes" bits:"12;13;14;15"`
	ProductCode     int    `key:"product_code,hex" bits:"20,19"`
	Serial          int64  `key:"serial" bits:"24,23,22,21"`
}

type (
	aloneTile   int
	missingTile int
)

func (aloneTile) Names() []string   { return []string{"undefined", "in-place", "scaled", "cloned"} }
func (missingTile) Names() []string { return []string{"undefined", "in-place"} }

const (
	tilingLength = 22
	tileMakerAt  = 16
)

// Tiling is the Tiled Display Topology Data Block of DisplayID 1.3 (tag 12h).
// See DisplayID 1.3, section 4.14.
type Tiling struct {
	TileHead     `at:"0"`
	Manufacturer string `key:"manufacturer"` // a PNP ID
	Header       `at:"0"`
}

func (*Tiling) Kind() string { return "tiling" }

func (b *Tiling) Put(w *layout.Writer) {
	put(w, b, TagTiling, tilingLength)
	w.PutText("manufacturer", tileMakerAt, b.Manufacturer, 0, pnpIDSize)
}

func (b *Tiling) Get(data []byte) bool {
	if len(data) < blockHeader+tilingLength || !get(data, b, TagTiling) {
		return false
	}
	b.Manufacturer = layout.PrintablePrefix(data[tileMakerAt:][:pnpIDSize])
	return true
}

// Tiling2 is the Tiled Display Topology Data Block of DisplayID 2.0 (tag 28h).
type Tiling2 struct {
	TileHead `at:"0"`
	OUI      int64 `key:"oui,hex" bits:"16,17,18"`
	Header   `at:"0"`
}

func (*Tiling2) Kind() string           { return "tiling-2" }
func (b *Tiling2) Put(w *layout.Writer) { put(w, b, TagTiling2, tilingLength) }
func (b *Tiling2) Get(data []byte) bool { return get(data, b, TagTiling2) }
