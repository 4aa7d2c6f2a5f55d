package ocr

import (
	"encoding/binary"
	"image"
	"image/draw"
)

const (
	white = 255
	// midGrey parts ink from paper once a cell is black on white.
	midGrey = 128
)

// The radii of the two blurs, in pixels. A stroke is 3 or 4 wide, so more would wipe it out.
const slightBlur, softBlur = 1, 2

// White returns an empty picture.
func White(bounds image.Rectangle) *image.Gray {
	picture := image.NewGray(bounds)
	Erase(picture, bounds)
	return picture
}

// Erase paints an area white.
func Erase(picture *image.Gray, area image.Rectangle) {
	area = area.Intersect(picture.Rect)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		line := picture.Pix[picture.PixOffset(area.Min.X, y):][:area.Dx()]
		for x := range line {
			line[x] = white
		}
	}
}

// CopyCell copies the inside of a cell as black on white, however it is shaded.
// It reports false, and copies nothing, if the cell is empty.
func CopyCell(to, from *image.Gray, area image.Rectangle) bool {
	const leastContrast = 60 // greys; a watermark or a shading has less
	const leastInk = 12      // pixels; a decimal point has more, and a speck fewer
	const fringe = 2         // pixels of the rules
	const paperPercent = 60  // of a cell's pixels are paper, however full it is
	area = area.Inset(fringe).Intersect(from.Rect)
	var counts [white + 1]int
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for _, v := range from.Pix[from.PixOffset(area.Min.X, y):][:area.Dx()] {
			counts[v]++
		}
	}
	// level returns the grey that n pixels are darker than.
	level := func(n int) (grey int) {
		for ; grey < white && n >= counts[grey]; grey++ {
			n -= counts[grey]
		}
		return grey
	}
	pixels := area.Dx() * area.Dy()
	ink, paper := level(leastInk), level(pixels*paperPercent/100)
	if lightest := level(pixels - leastInk); lightest-paper > paper-ink && paper < midGrey {
		ink = lightest // white on a dark ground
	}
	if max(paper-ink, ink-paper) < leastContrast {
		return false
	}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		line := to.Pix[to.PixOffset(area.Min.X, y):]
		for x, v := range from.Pix[from.PixOffset(area.Min.X, y):][:area.Dx()] {
			line[x] = uint8(min(white, max(0, white*(int(v)-ink)/(paper-ink))))
		}
	}
	return true
}

// mark is what a cell holds.
type mark int

const (
	blank mark = iota
	dash
	writing
)

// cropCell returns the ink of an area with a white border. Tesseract reads a lone
// dash badly, so that is told by its shape.
func cropCell(picture *image.Gray, area image.Rectangle) (*image.Gray, mark) {
	const fringe = 4          // pixels of grey around a stroke
	const border = 16         // tesseract misses what touches a picture's edge
	const flattest = DPI / 30 // a third of the height of small digits
	area = area.Intersect(picture.Rect)
	var inked image.Rectangle
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x, v := range picture.Pix[picture.PixOffset(area.Min.X, y):][:area.Dx()] {
			if v < midGrey {
				inked = inked.Union(image.Rect(area.Min.X+x, y, area.Min.X+x+1, y+1))
			}
		}
	}
	switch {
	case inked.Empty():
		return nil, blank
	case inked.Dy() <= flattest:
		return nil, dash
	}
	inked = inked.Inset(-fringe).Intersect(area)
	crop := White(image.Rect(0, 0, inked.Dx()+2*border, inked.Dy()+2*border))
	draw.Draw(crop, crop.Rect.Inset(border), picture, inked.Min, draw.Src)
	return crop, writing
}

// variants returns a crop blurred a little, blurred more, and with its pale
// greys gone. Blurring mends the steps of an enlarged picture, and the last
// removes most of a watermark.
func variants(crop *image.Gray) []*image.Gray {
	const watermarkGrey = 170 // a watermark is paler, and the middle of a blurred stroke darker
	soft := blur(crop, softBlur)
	return []*image.Gray{blur(crop, slightBlur), soft, bleach(soft, watermarkGrey)}
}

// harshVariants keep only the thickest strokes, and part those that have run together.
func harshVariants(crop *image.Gray) []*image.Gray {
	const ( // the greys from which on all is white
		thinnest = 90
		thin     = 120
		full     = 200
	)
	soft := blur(crop, softBlur)
	return []*image.Gray{bleach(blur(crop, slightBlur), thinnest), bleach(soft, thin), widen(bleach(soft, full))}
}

// bleach makes white of all from a grey on.
func bleach(picture *image.Gray, palest int) *image.Gray {
	bleached := image.NewGray(picture.Rect)
	for i, v := range picture.Pix {
		bleached.Pix[i] = uint8(min(white, white*int(v)/palest))
	}
	return bleached
}

// widen stretches a picture, which parts narrow digits that touch.
func widen(picture *image.Gray) *image.Gray {
	const from, to = 3, 4 // by a third; wider digits look like letters
	wide := image.NewGray(image.Rect(0, 0, picture.Rect.Dx()*to/from, picture.Rect.Dy()))
	for y := range wide.Rect.Dy() {
		for x := range wide.Rect.Dx() {
			wide.Pix[wide.PixOffset(x, y)] = picture.Pix[picture.PixOffset(x*from/to, y)]
		}
	}
	return wide
}

// blur averages each pixel with those around it. The border stays white.
func blur(picture *image.Gray, radius int) *image.Gray {
	inner := picture.Rect.Inset(radius)
	side := 2*radius + 1
	for _, step := range []int{1, picture.Stride} {
		blurred := White(picture.Rect)
		for y := inner.Min.Y; y < inner.Max.Y; y++ {
			for at := picture.PixOffset(inner.Min.X, y); at < picture.PixOffset(inner.Max.X, y); at++ {
				sum := 0
				for i := -radius; i <= radius; i++ {
					sum += int(picture.Pix[at+i*step])
				}
				blurred.Pix[at] = uint8(sum / side)
			}
		}
		picture = blurred
	}
	return picture
}

// encodeTIFF writes pictures as the pages of one uncompressed TIFF 6.0 file, so that
// one run of tesseract reads them all. Go's libraries write one page only.
func encodeTIFF(pictures []*image.Gray) []byte {
	const (
		long         = 4
		blackIsZero  = 1
		uncompressed = 1
	)
	order := binary.LittleEndian
	file := []byte("II*\x00")
	for _, p := range pictures {
		width := p.Rect.Dx()
		height := p.Rect.Dy()
		start := len(file) + 4
		padding := width * height % 2 // a directory starts on a word boundary
		file = order.AppendUint32(file, uint32(start+width*height+padding))
		for y := p.Rect.Min.Y; y < p.Rect.Max.Y; y++ {
			file = append(file, p.Pix[p.PixOffset(p.Rect.Min.X, y):][:width]...)
		}
		file = append(file, make([]byte, padding)...)
		fields := []struct{ tag, value int }{
			{256, width},          // ImageWidth
			{257, height},         // ImageLength
			{258, 8},              // BitsPerSample
			{259, uncompressed},   // Compression
			{262, blackIsZero},    // PhotometricInterpretation
			{273, start},          // StripOffsets
			{278, height},         // RowsPerStrip
			{279, width * height}, // StripByteCounts
		}
		file = order.AppendUint16(file, uint16(len(fields)))
		for _, f := range fields {
			file = order.AppendUint16(order.AppendUint16(file, uint16(f.tag)), long)
			file = order.AppendUint32(order.AppendUint32(file, 1), uint32(f.value))
		}
	}
	return order.AppendUint32(file, 0) // there is no next directory
}
