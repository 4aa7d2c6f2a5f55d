package displayid

import (
	"math"

	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// Parameters is the Display Parameters Data Block of DisplayID 1.3 (tag 01h).
// See DisplayID 1.3, section 4.2.
type Parameters struct {
	Width       unit.Micrometres `key:"width_mm" bits:"4,3" step:"100"`
	Height      unit.Micrometres `key:"height_mm" bits:"6,5" step:"100"`
	Pixels      [2]int           `key:"pixels" bits:"8,7;10,9"`
	Features    features         `key:"features" bits:"11"`
	Gamma       unit.Hundredths  `key:"gamma,required" bits:"12" base:"100"`
	AspectRatio unit.Hundredths  `key:"aspect_ratio,required" bits:"13" base:"100"`
	OverallBits int              `key:"overall_bits_per_color,required" bits:"14.7-4" base:"1"`
	NativeBits  int              `key:"native_bits_per_color,required" bits:"14.3-0" base:"1"`
	Header      `at:"0"`
}

type features int

func (features) Flags() []string {
	return []string{
		"deinterlacing", "supports-ai", "fixed-pixel-format", "fixed-timing", "power-management", "audio-override",
		"separate-audio", "audio",
	}
}

func (*Parameters) Kind() string           { return "display-parameters" }
func (b *Parameters) Put(w *layout.Writer) { put(w, b, TagParameters, FixedLength(TagParameters)) }
func (b *Parameters) Get(data []byte) bool { return get(data, b, TagParameters) }

// Parameters2 is the Display Parameters Data Block of DisplayID 2.0 (tag 21h).
type Parameters2 struct {
	Width       unit.Micrometres `key:"width_mm"`
	Height      unit.Micrometres `key:"height_mm"`
	Pixels      [2]int           `key:"pixels" bits:"8,7;10,9"`
	Orientation orientation      `key:"scan_orientation" bits:"11.2-0"`
	// Guidance says that the luminances guide the source, and are no guaranteed minima.
	Guidance   bool            `key:"luminance_is_guidance" bits:"11.3"`
	CIE1976    bool            `key:"cie_1976" bits:"11.6"` // the points are u', v', and not x, y
	NoSpeakers bool            `key:"external_speakers" bits:"11.7"`
	Red        [2]unit.Chroma  `key:"red" bits:"13.3-0,12;14,13.7-4" per:"4096"`
	Green      [2]unit.Chroma  `key:"green" bits:"16.3-0,15;17,16.7-4" per:"4096"`
	Blue       [2]unit.Chroma  `key:"blue" bits:"19.3-0,18;20,19.7-4" per:"4096"`
	White      [2]unit.Chroma  `key:"white" bits:"22.3-0,21;23,22.7-4" per:"4096"`
	MaxFull    *Luminance      `key:"max_nits"`
	MaxWindow  *Luminance      `key:"max_window_nits"` // over a tenth of the screen
	Min        *Luminance      `key:"min_nits"`
	Depth      nativeDepth     `key:"native_depth" bits:"30.2-0"`
	Technology technology      `key:"technology" bits:"30.6-4"`
	DarkTheme  bool            `key:"dark_theme" bits:"30.7"`
	Gamma      unit.Hundredths `key:"gamma"` // 0 if not given
	Header     `at:"0"`
}

type (
	orientation int
	nativeDepth int
	technology  int
)

// Names give the direction of a line, and then that from line to line.
func (orientation) Names() []string {
	return []string{"right-down", "left-down", "down-left", "up-left", "left-up", "right-up", "up-right", "down-right"}
}
func (nativeDepth) Names() []string { return []string{"undefined", "6", "8", "10", "12", "16"} }
func (technology) Names() []string  { return []string{"undefined", "lcd", "oled"} }

// The image size counts tenths of a millimetre, or whole ones with wholeMillimetres in the revision.
type (
	fineSize struct {
		Width  unit.Micrometres `key:"width_mm" bits:"4,3" step:"100"`
		Height unit.Micrometres `key:"height_mm" bits:"6,5" step:"100"`
	}
	coarseSize struct {
		Width  unit.Micrometres `key:"width_mm" bits:"4,3" step:"1000"`
		Height unit.Micrometres `key:"height_mm" bits:"6,5" step:"1000"`
	}
)

const wholeMillimetres = 0x80

// The places of the fields of Parameters2 that have no tags.
const (
	maxFullAt   = 24
	maxWindowAt = 26
	minAt       = 28
	gamma2At    = 31
)

func (*Parameters2) Kind() string { return "display-parameters-2" }

func (b *Parameters2) Put(w *layout.Writer) {
	put(w, b, TagParameters2, FixedLength(TagParameters2))
	if b.Revision&wholeMillimetres != 0 {
		layout.Pack(w, 0, &coarseSize{b.Width, b.Height})
	} else {
		layout.Pack(w, 0, &fineSize{b.Width, b.Height})
	}
	putLuminance(w, "max_nits", maxFullAt, b.MaxFull)
	putLuminance(w, "max_window_nits", maxWindowAt, b.MaxWindow)
	putLuminance(w, "min_nits", minAt, b.Min)
	descriptor.PutGamma(w, "gamma", gamma2At, b.Gamma)
}

func (b *Parameters2) Get(data []byte) bool {
	if len(data) <= gamma2At || !get(data, b, TagParameters2) {
		return false
	}
	var size fineSize
	layout.Unpack(data, &size)
	b.Width, b.Height = size.Width, size.Height
	if b.Revision&wholeMillimetres != 0 {
		b.Width, b.Height = 10*b.Width, 10*b.Height
	}
	b.MaxFull = getLuminance(data[maxFullAt:])
	b.MaxWindow = getLuminance(data[maxWindowAt:])
	b.Min = getLuminance(data[minAt:])
	b.Gamma = descriptor.GetGamma(data[gamma2At])
	return true
}

// Luminance is in millionths of a cd/m². It is stored as the nearest
// half-precision number of IEEE 754.
type Luminance int64

const (
	oneNit       = 1_000_000
	maxLuminance = 65504 * oneNit
	// noLuminance is minus zero, which stands for a value that is not given.
	noLuminance   = 0x8000
	fractionBits  = 10
	leastExponent = -14
)

func (Luminance) Scale() unit.Scale { return unit.Scale{Places: 6, Symbol: "cd/m²"} }
func (l Luminance) String() string  { return l.Scale().Text(int64(l)) }

func (l Luminance) half() int {
	nits := float64(l) / oneNit
	exponent := max(math.Ilogb(nits), leastExponent)
	// The leading 1 of a normal number carries into the exponent, as the format needs.
	return (exponent-leastExponent)<<fractionBits + int(math.Round(math.Ldexp(nits, fractionBits-exponent)))
}

func putLuminance(w *layout.Writer, key string, at int, l *Luminance) {
	code := noLuminance
	if l != nil && *l > maxLuminance {
		w.Fail(key, "%s does not fit its EDID field", *l).Remedy("use at most %s", Luminance(maxLuminance))
	} else if l != nil {
		code = l.half()
	}
	w.Put(at, byte(code), byte(code>>8))
}

// getLuminance returns the shortest decimal, in whole cd/m² at most, that has the code in data.
func getLuminance(data []byte) *Luminance {
	code := int(data[0]) | int(data[1])<<8
	if code >= noLuminance {
		return nil
	}
	carried := max(code>>fractionBits-1, 0)
	nits := math.Ldexp(float64(code-carried<<fractionBits), carried+leastExponent-fractionBits)
	var l Luminance
	for step := float64(oneNit); step >= 1; step /= 10 {
		l = Luminance(math.Round(nits*oneNit/step) * step)
		if l.half() == code {
			break
		}
	}
	return &l
}

// Colors is the Color Characteristics Data Block of DisplayID 1.3 (tag 02h).
// Bit 7 of its revision makes the points u', v', and not x, y.
type Colors struct {
	Temporal  bool             `key:"temporal" bits:"3.7"` // the primaries take turns in time
	Primaries [][2]unit.Chroma `key:"primaries,required"`
	Whites    [][2]unit.Chroma `key:"white_points"`
	Header    `at:"0"`
}

type (
	colorCounts struct {
		Primaries int `key:"primaries" bits:"3.6-4"`
		Whites    int `key:"white_points" bits:"3.3-0"`
	}
	colorPoint struct {
		XY [2]unit.Chroma `bits:"1.3-0,0;2,1.7-4" per:"4096"`
	}
)

const (
	colorPointsAt  = 4
	colorPointSize = 3
)

func (*Colors) Kind() string { return "color-characteristics" }

func (b *Colors) Put(w *layout.Writer) {
	put(w, b, TagColors, 1)
	// Without primaries, the block names a standard colour space instead.
	if len(b.Primaries) == 0 {
		w.Fail("primaries", "the list is empty").Remedy("give at least one")
	}
	layout.Pack(w, 0, &colorCounts{len(b.Primaries), len(b.Whites)})
	for i, point := range b.Primaries {
		layout.Nest(w, record.Index("primaries", i), len(w.Bytes), colorPointSize, &colorPoint{point})
	}
	for i, point := range b.Whites {
		layout.Nest(w, record.Index("white_points", i), len(w.Bytes), colorPointSize, &colorPoint{point})
	}
}

func (b *Colors) Get(data []byte) bool {
	if !get(data, b, TagColors) {
		return false
	}
	var counts colorCounts
	layout.Unpack(data, &counts)
	for i := range counts.Primaries + counts.Whites {
		var point colorPoint
		layout.Unpack(layout.From(data, colorPointsAt+i*colorPointSize), &point)
		if i < counts.Primaries {
			b.Primaries = append(b.Primaries, point.XY)
		} else {
			b.Whites = append(b.Whites, point.XY)
		}
	}
	return true
}
