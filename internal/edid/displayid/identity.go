package displayid

import (
	"bytes"

	"github.com/panelgen/panelgen/internal/edid/layout"
)

// ProductHead is what the Product Identification Data Blocks of DisplayID 1.3
// and 2.0 share. They differ in how they name the maker.
type ProductHead struct {
	ProductCode int    `key:"product_code,hex" bits:"7,6"`
	Serial      int64  `key:"serial" bits:"11,10,9,8"`
	Week        int    `key:"week" bits:"12"` // 255 makes Year that of the model
	Year        int    `key:"year,required" bits:"13" base:"2000"`
	Name        string `key:"name"`
}

// FirstYear is the earliest that a product block can state.
const FirstYear = 2000

const (
	nameLengthAt = 14
	nameAt       = 15
)

func (p *ProductHead) putName(w *layout.Writer) {
	w.PutText("name", nameAt, p.Name, 0, capacity-nameAt)
	w.Put(nameLengthAt, byte(min(len(p.Name), capacity)))
}

func (p *ProductHead) getName(data []byte) bool {
	end := nameAt + layout.Byte(data, nameLengthAt)
	if end > len(data) {
		return false
	}
	p.Name = string(data[nameAt:end])
	return true
}

// Product is the Product Identification Data Block of DisplayID 1.3 (tag 00h).
type Product struct {
	Manufacturer string `key:"manufacturer,required"` // a PNP ID
	ProductHead  `at:"0"`
	Header       `at:"0"`
}

const pnpIDSize = 3

func (*Product) Kind() string { return "product" }

func (b *Product) Put(w *layout.Writer) {
	put(w, b, TagProduct, nameAt-blockHeader)
	w.PutText("manufacturer", blockHeader, b.Manufacturer, pnpIDSize, pnpIDSize)
	b.putName(w)
}

func (b *Product) Get(data []byte) bool {
	if !get(data, b, TagProduct) || !b.getName(data) {
		return false
	}
	b.Manufacturer = string(data[blockHeader:][:pnpIDSize])
	return true
}

// Product2 is the Product Identification Data Block of DisplayID 2.0 (tag 20h).
type Product2 struct {
	OUI         int64 `key:"oui,hex" bits:"3,4,5"`
	ProductHead `at:"0"`
	Header      `at:"0"`
}

func (*Product2) Kind() string           { return "product-2" }
func (b *Product2) Get(data []byte) bool { return get(data, b, TagProduct2) && b.getName(data) }

func (b *Product2) Put(w *layout.Writer) {
	put(w, b, TagProduct2, nameAt-blockHeader)
	b.putName(w)
}

// Text is a block that holds nothing but a string.
type Text struct {
	Text   string `key:"text,required"`
	Header `at:"0"`
}

func (b *Text) put(w *layout.Writer, tag byte) {
	put(w, b, tag, 0)
	w.PutText("text", blockHeader, b.Text, 0, capacity-blockHeader)
}

func (b *Text) get(data []byte, tag byte) bool {
	b.Text = layout.PrintablePrefix(data[blockHeader:])
	return get(data, b, tag)
}

// Serial is the Product Serial Number Data Block of DisplayID 1.3 (tag 0Ah).
type Serial struct{ Text }

func (*Serial) Kind() string           { return "serial" }
func (b *Serial) Put(w *layout.Writer) { b.put(w, TagSerial) }
func (b *Serial) Get(data []byte) bool { return b.get(data, TagSerial) }

// FreeText is the General Purpose ASCII String Data Block of DisplayID 1.3 (tag 0Bh).
type FreeText struct{ Text }

func (*FreeText) Kind() string           { return "text" }
func (b *FreeText) Put(w *layout.Writer) { b.put(w, TagFreeText) }
func (b *FreeText) Get(data []byte) bool { return b.get(data, TagFreeText) }

// ContainerID is the block of DisplayID 2.0 (tag 29h) that ties a display to
// the other devices in its housing.
type ContainerID struct {
	ID     layout.UUID `key:"container_id,required"`
	Header `at:"0"`
}

func (*ContainerID) Kind() string { return "container-id" }

func (b *ContainerID) Put(w *layout.Writer) {
	put(w, b, TagContainerID, len(b.ID))
	w.Put(blockHeader, b.ID[:]...)
}

func (b *ContainerID) Get(data []byte) bool {
	copy(b.ID[:], data[blockHeader:])
	return get(data, b, TagContainerID)
}

// Vendor is the Vendor-Specific Data Block of DisplayID 1.3 (tag 7Fh).
type Vendor struct {
	OUI    int64 `key:"oui,required,hex" bits:"3,4,5"`
	Header `at:"0"`
}

func (*Vendor) Kind() string           { return "vendor" }
func (b *Vendor) Put(w *layout.Writer) { put(w, b, TagVendor, 3) }
func (b *Vendor) Get(data []byte) bool { return get(data, b, TagVendor) }

// Vendor2 is the Vendor-Specific Data Block of DisplayID 2.0 (tag 7Eh).
type Vendor2 Vendor

func (*Vendor2) Kind() string           { return "vendor-2" }
func (b *Vendor2) Put(w *layout.Writer) { put(w, b, TagVendor2, 3) }
func (b *Vendor2) Get(data []byte) bool { return get(data, b, TagVendor2) }

// Apple is Apple's vendor-specific block, whose OUI 00-10-FA stands in reverse.
// What follows its type and version has no public description.
type Apple struct {
	Type    int `key:"data_type,required" bits:"6"`
	Version int `key:"version" bits:"7"`
	Header  `at:"0"`
}

const appleOUI = "\xfa\x10\x00"

func (*Apple) Kind() string { return "apple" }

func (b *Apple) Put(w *layout.Writer) {
	put(w, b, TagVendor, 5)
	w.Put(blockHeader, []byte(appleOUI)...)
}

func (b *Apple) Get(data []byte) bool {
	rest, isApple := bytes.CutPrefix(layout.From(data, blockHeader), []byte(appleOUI))
	return isApple && len(rest) > 0 && get(data, b, TagVendor)
}
