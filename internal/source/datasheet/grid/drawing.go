package grid

import "image"

// EraseLines paints white each connected shape that is too large for a letter. That frees
// the labels of a drawing from the boxes and waveforms around them.
func EraseLines(picture *image.Gray, dpi int) {
	const tallestLetter = 4 // a quarter of an inch is type of some 24 points
	const widestWord = 2    // half an inch, since the letters of a word may touch
	seen := make([]bool, len(picture.Pix))
	var shape []image.Point
	visit := func(p image.Point) {
		if !p.In(picture.Rect) {
			return
		}
		if at := picture.PixOffset(p.X, p.Y); !seen[at] && picture.Pix[at] < dark {
			seen[at] = true
			shape = append(shape, p)
		}
	}
	for y := range picture.Rect.Dy() {
		for x, grey := range row(picture, y) {
			if grey >= dark {
				continue
			}
			shape = shape[:0]
			visit(image.Pt(x, y))
			var bounds image.Rectangle
			for i := 0; i < len(shape); i++ { //nolint:intrange // the shape grows in the loop
				bounds = bounds.Union(image.Rectangle{shape[i], shape[i].Add(image.Pt(1, 1))})
				for _, step := range neighbours {
					visit(shape[i].Add(step))
				}
			}
			if bounds.Dy() > dpi/tallestLetter || bounds.Dx() > dpi/widestWord {
				erase(picture, shape)
			}
		}
	}
}

var neighbours = [...]image.Point{{-1, -1}, {0, -1}, {1, -1}, {-1, 0}, {1, 0}, {-1, 1}, {0, 1}, {1, 1}}

// erase takes a shape's grey fringe too.
func erase(picture *image.Gray, shape []image.Point) {
	for _, p := range shape {
		for _, step := range neighbours {
			if next := p.Add(step); next.In(picture.Rect) {
				picture.Pix[picture.PixOffset(next.X, next.Y)] = white
			}
		}
	}
}

const (
	white = 255
	// dark is the grey below which there is ink. Thin lines are drawn in grey, and a watermark is paler.
	dark = 160
)
