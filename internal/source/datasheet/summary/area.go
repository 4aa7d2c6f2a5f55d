package summary

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// The keys of the size.
const (
	AreaKey     = "panel.active_area_mm"
	pitchKey    = "panel.pixel_pitch_mm"
	diagonalKey = "panel.diagonal_in"
)

// How far an area may be from the pitch times the pixels, as a share of itself.
const (
	// exactWithin leaves no room for a misread digit.
	exactWithin = 0.0005
	// agreesWithin allows for a pitch that is rounded to three decimals.
	agreesWithin = 0.01
)

// squareWithin is the most that a pixel's sides differ by. Cheap 800 by 480 panels come to 1.08.
const squareWithin = 1.2

// diagonalWithin allows for a diagonal that is rounded to a tenth of an inch.
const diagonalWithin = 0.06

var (
	activeLabel = source.Pattern(`(?:\bv?active ?(?:viewing |v)?|active ?(?:viewing )?|effective ?)` +
		`(?:display |screen |image )?(?:a[er]{2}a|size|dimension|region)|\ba\.?a\b|` +
		`有[效効](?:显示|顯示|表示)?[区區領]|[显顯]示(?:[区區]|面[积積])|[动動]作[区區]|表示(?:領域|エリア|範囲)`)
	displayLabel = source.Pattern(`(?:display|screen|image) ?(?:area|size|surface)|[显顯]示尺寸`)
	viewingLabel = source.Pattern(`view(?:ing|able)? ?area|visible area|可[视視][区區]`)
	pitchLabel   = source.Pattern(`(?:pixel|dot) ?(?:pitch|size)|像素间距|点距|[画畫絵]素(?:ピッチ|間距)`)
	inches       = source.Pattern(`(?:^|[^\d.])(\d{1,2}(?:\.\d{1,2})?) ?-?(?:"|''|inch|吋|寸)`)
	// sharedLabel matches the label of a row that gives another area first.
	sharedLabel = source.Pattern(`(?:view(?:ing)? area|v\.?a\.?|outline|module size) ?(?:/|&|and) ?(?:active|a\.?a)`)
	// outline matches a size that has a depth.
	outline       = source.Pattern(`\d[^\d]{0,6}[x*] ?[\d.]+[^\d]{0,6}[x*] ?\d`)
	brokenDecimal = source.Pattern(`(^|\D)0\. (\d)`)
	// secondPoint matches a misprint such as "304.1.0".
	secondPoint = source.Pattern(`(\d\.\d+)\.\d+`)
)

func labelled(pattern func() *regexp.Regexp, hints []string, suits func(pair, string) bool) sizeSearch {
	label := func(l *page.Line) []int {
		if !l.Has(hints...) {
			return nil
		}
		return pattern().FindStringIndex(l.Lower)
	}
	return sizeSearch{label: label, prepare: plainSize, suits: suits}
}

// plainSize drops the count of a pixel's dots, and mends figures such as "0. 198" and "304.1.0".
func plainSize(text string) string {
	text = brokenDecimal().ReplaceAllString(text, "${1}0.$2")
	text = secondPoint().ReplaceAllString(text, "$1")
	return subpixels().ReplaceAllString(text, "")
}

// areaReader holds what an area is checked against.
type areaReader struct {
	*draft.Draft
	// pixels is the resolution, or zeros.
	pixels [2]int
	// pitch is that of whole pixels in mm, or nil.
	pitch *pair
}

// Area sets the active area, and the pixel pitch and the diagonal if they agree
// with it. pixels is the resolution, as far as it is known.
func Area(d *draft.Draft, lines []page.Line, pixels [2]int) {
	r := areaReader{Draft: d, pixels: pixels}
	if min(pixels[0], pixels[1]) > 0 {
		r.pitch = pitchOf(lines)
	}
	area := r.choose(r.areasIn(lines))
	switch {
	case area != nil && !r.isRefuted(*area, lines):
		r.store(*area)
	case area != nil:
		r.storeFromPitch()
		d.FlagKey(AreaKey, area.row.Place, "is worked out from the pixel pitch, since %g by %g mm has not the shape of the pixels",
			area.values[0], area.values[1]).Advise("compare it with the drawing")
	case r.pitch != nil:
		r.storeFromPitch()
		d.FlagKey(AreaKey, r.pitch.row.Place, "is worked out from the pixel pitch, since no line gives it").
			Advise("compare it with the drawing")
	default:
		viewing := labelled(viewingLabel, viewingHints, r.inMillimetres).first(lines)
		if viewing == nil {
			return
		}
		r.store(*viewing)
		d.FlagKey(AreaKey, viewing.row.Place, "is the viewing area, since no line gives the active one, which is often a little smaller").
			Advise("compare it with the drawing")
	}
	storeDiagonal(d, lines)
}

func (r *areaReader) areasIn(lines []page.Line) []pair {
	if areas := labelled(activeLabel, activeHints, r.inMillimetres).all(lines); areas != nil {
		return areas
	}
	isFlat := func(p pair, text string) bool { return r.inMillimetres(p, text) && !outline().MatchString(text) }
	return labelled(displayLabel, displayHints, isFlat).all(lines)
}

// choose returns the first area that the pitch confirms, or else the first in text, or else the first.
func (r *areaReader) choose(areas []pair) *pair {
	if areas == nil {
		return nil
	}
	i := slices.IndexFunc(areas, func(p pair) bool { return r.misfit(r.upright(p.values)) <= agreesWithin })
	if i < 0 {
		i = slices.IndexFunc(areas, func(p pair) bool { return !p.row.Scanned() })
	}
	return &areas[max(0, i)]
}

func (r *areaReader) inMillimetres(p pair, text string) bool {
	const least, most = 5, 2500 // from a viewfinder's panel to a 110-inch one
	terms := page.TermsOf(text)
	whole := p.values[0] == math.Trunc(p.values[0]) && p.values[1] == math.Trunc(p.values[1])
	switch {
	case p.values == [2]float64{float64(r.pixels[0]), float64(r.pixels[1])}:
	case whole && source.HasPart(text, axisNames...) && !strings.Contains(text+p.row.Text(), "mm"):
		// A timing table has a "display area" too, which counts pixels.
	case terms.Has("cm"), source.HasPart(text, otherUnits...) && !source.HasPart(text, besideInches...):
	case terms.Has(touchWords...) && !terms.Has(displayNames...):
	case sharedLabel().MatchString(text):
		// Of "viewing area / active area", the first figures are the viewing area's.
	default:
		return least <= min(p.values[0], p.values[1]) && max(p.values[0], p.values[1]) <= most
	}
	return false
}

// pitchOf returns the pitch of whole pixels in mm. A sheet may give it in µm, or for one of a pixel's dots.
func pitchOf(lines []page.Line) *pair {
	const coarsest = 2.5       // mm; more must be in µm
	const narrowestPixel = 0.5 // of its other side; a dot has a third
	positive := func(p pair, _ string) bool { return min(p.values[0], p.values[1]) > 0 }
	p := labelled(pitchLabel, pitchHints, positive).first(lines)
	if p == nil {
		return nil
	}
	if p.values[0] > coarsest {
		p.values = [2]float64{p.values[0] / float64(unit.MM), p.values[1] / float64(unit.MM)}
	}
	for i, v := range p.values {
		if v < narrowestPixel*p.values[1-i] {
			p.values[i] *= draft.DotsInAPixel
		}
	}
	return p
}

// isSquare reports whether a size makes pixels that are about as wide as high, or if they are not counted.
func (r *areaReader) isSquare(size [2]float64) bool {
	if min(r.pixels[0], r.pixels[1]) == 0 {
		return true
	}
	ratio := size[0] / size[1] * float64(r.pixels[1]) / float64(r.pixels[0])
	return max(ratio, 1/ratio) <= squareWithin
}

// upright exchanges the sides of a size if only that suits the pixels.
func (r *areaReader) upright(size [2]float64) [2]float64 {
	if turned := [2]float64{size[1], size[0]}; !r.isSquare(size) && r.isSquare(turned) {
		return turned
	}
	return size
}

func (r *areaReader) sizeByPitch() [2]float64 {
	return [2]float64{r.pitch.values[0] * float64(r.pixels[0]), r.pitch.values[1] * float64(r.pixels[1])}
}

// misfit returns how far a size is from what the pitch makes. Without a pitch that is infinite.
func (r *areaReader) misfit(size [2]float64) float64 {
	if r.pitch == nil {
		return math.Inf(1)
	}
	byPitch := r.sizeByPitch()
	return max(math.Abs(byPitch[0]/size[0]-1), math.Abs(byPitch[1]/size[1]-1))
}

// isRefuted reports whether one side of an area is misprinted: the pitch confirms the other side, and
// gives the pixels a shape that they can have. A diagonal that suits the area clears it.
func (r *areaReader) isRefuted(area pair, lines []page.Line) bool {
	const mmPerInch = 25.4
	_, stated := diagonalNear(math.Hypot(area.values[0], area.values[1])/mmPerInch, lines)
	if r.pitch == nil || stated != nil || r.isSquare(r.upright(area.values)) {
		return false
	}
	byPitch := r.sizeByPitch()
	confirms := func(i int) bool { return math.Abs(byPitch[i]/area.values[i]-1) <= agreesWithin }
	return r.isSquare(byPitch) && (confirms(0) || confirms(1))
}

func (r *areaReader) resize(mm [2]float64) {
	r.Resize([2]unit.Micrometres{micrometres(mm[0]), micrometres(mm[1])})
}

func micrometres(mm float64) unit.Micrometres {
	return unit.Micrometres(math.Round(mm * float64(unit.MM)))
}

func nanometres(mm float64) unit.Nanometres {
	const perMillimetre = 1e6
	return unit.Nanometres(math.Round(mm * perMillimetre))
}

func (r *areaReader) storeFromPitch() {
	r.resize(r.sizeByPitch())
	r.Cite(AreaKey, r.pitch.row.Place)
}

func (r *areaReader) store(area pair) {
	at := area.row.Place
	size := r.upright(area.values)
	if size != area.values {
		r.Note(AreaKey, at, "the two sizes of %s are exchanged, to suit %d by %d pixels",
			AreaKey, r.pixels[0], r.pixels[1])
	}
	r.resize(size)
	r.Cite(AreaKey, at)
	misfit := r.misfit(size)
	switch {
	case misfit <= agreesWithin:
		r.PixelPitch = &[2]unit.Nanometres{nanometres(r.pitch.values[0]), nanometres(r.pitch.values[1])}
		r.Cite(pitchKey, r.pitch.row.Place)
		if r.pitch.row.Unsure() && misfit > exactWithin {
			r.Unconfirmed(pitchKey, r.pitch.row.Place, nil)
		}
	case r.pitch != nil:
		r.FlagKey(AreaKey, r.pitch.row.Place, "is not %d by %d times the pitch of %g by %g mm, which is left out",
			r.pixels[0], r.pixels[1], float32(r.pitch.values[0]), float32(r.pitch.values[1])).Advise("check both")
	case !r.isSquare(size):
		r.FlagKey(AreaKey, at, "has not the shape of %d by %d pixels", r.pixels[0], r.pixels[1]).Advise("check both")
	case secondPoint().MatchString(area.row.Text()):
		r.FlagKey(AreaKey, at, "is printed with two decimal points").Advise("compare it with the drawing")
	}
	if area.row.Unsure() && misfit > exactWithin {
		r.Unconfirmed(AreaKey, at, nil)
	}
}

func storeDiagonal(d *draft.Draft, lines []page.Line) {
	const perInch = 1000
	if stated, line := diagonalNear(d.DiagonalInches(), lines); line != nil {
		d.Diagonal = unit.Milliinches(math.Round(perInch * stated))
		d.Cite(diagonalKey, line.Place)
	}
}

// diagonalNear returns the first size in inches that is a diagonal, rounded, and its line.
func diagonalNear(diagonal float64, lines []page.Line) (float64, *page.Line) {
	const coverLengths = 4 // the summary follows the cover, the revisions and the contents
	for i := range min(len(lines), coverLengths*len(coverLines(lines))) {
		line := &lines[i]
		if !line.Has(inchHints...) || line.Unsure() {
			continue
		}
		for _, m := range inches().FindAllStringSubmatch(line.Lower, -1) {
			stated, _ := strconv.ParseFloat(m[1], 64) // the pattern admits only numbers
			if math.Abs(stated-diagonal) <= diagonalWithin {
				return stated, line
			}
		}
	}
	return 0, nil
}
