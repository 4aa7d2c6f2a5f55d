package grid

import (
	"image"
	"math"
)

// Straighten turns a page that was scanned askew by up to three degrees. It
// returns a straight page as it is.
func Straighten(picture *image.Gray) *image.Gray {
	slope := skewOf(picture)
	if slope == 0 {
		return picture
	}
	size := picture.Rect.Size()
	turned := image.NewGray(picture.Rect)
	for y := range size.Y {
		for x := range size.X {
			// For so small an angle, two shears are a rotation.
			from := image.Pt(x-int(math.Round(slope*float64(y-size.Y/2))), y+int(math.Round(slope*float64(x-size.X/2))))
			turned.Pix[y*turned.Stride+x] = white
			if from.In(picture.Rect) {
				turned.Pix[y*turned.Stride+x] = picture.Pix[from.Y*picture.Stride+from.X]
			}
		}
	}
	return turned
}

// skewOf returns the slope along which the upper edges of the ink line up best.
// It passes over the top and the foot, where a straight banner may have been added.
func skewOf(picture *image.Gray) (best float64) {
	const (
		steps = 50
		step  = 0.001 // a step is two pixels across a page, and all make three degrees
	)
	const stride = 6 // pixels; every letter is still hit a few times

	const mostPoints = 200_000 // bounds the time for a photograph
	const bannerShare = 12     // a twelfth of the page's height holds a header of three lines
	const leastGain = 10       // per cent; turning blurs, so it must pay
	size := picture.Rect.Size()
	var edges []image.Point
	for y := size.Y/bannerShare + 1; y < size.Y-size.Y/bannerShare && len(edges) < mostPoints; y++ {
		above, here := row(picture, y-1), row(picture, y)
		for x := 0; x < size.X; x += stride {
			if here[x] < dark && above[x] >= dark {
				edges = append(edges, image.Pt(x, y))
			}
		}
	}
	counts := make([]int, size.Y+2*size.X)
	sharpness := func(slope float64) (sum int) {
		clear(counts)
		for _, p := range edges {
			counts[size.X+p.Y-int(math.Round(slope*float64(p.X)))]++
		}
		for _, n := range counts {
			sum += n * n
		}
		return sum
	}
	most := sharpness(0) * (100 + leastGain) / 100
	for i := -steps; i <= steps; i++ {
		if s := sharpness(float64(i) * step); s > most {
			best = float64(i) * step
			most = s
		}
	}
	return best
}
