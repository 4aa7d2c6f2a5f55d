package descriptor

import (
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// Rounding is how a coordinate becomes its 10-bit code.
type Rounding int

// The standard rounds to the nearest code; some makers cut the fraction off.
const (
	Nearest Rounding = iota
	Down
)

func (Rounding) Names() []string { return []string{"nearest", "down"} }

const (
	chromaSteps = 1024
	chromaOne   = 10_000
)

// Code returns the 10-bit code of a chromaticity coordinate, unchecked.
func (r Rounding) Code(c unit.Chroma) int {
	if r == Down {
		return int(c * chromaSteps / chromaOne)
	}
	return int(unit.Div(c*chromaSteps, chromaOne))
}

// Codes returns the codes of a point, which lies under key.
func (r Rounding) Codes(w *layout.Writer, key string, point [2]unit.Chroma) (codes [2]int) {
	for i, c := range point {
		codes[i] = r.Code(c)
		if codes[i] >= chromaSteps {
			w.Fail(key, "%s does not fit its EDID field", c).Remedy("use a value from 0 to 0.999")
			codes[i] = 0
		}
	}
	return codes
}

// Point returns the shortest decimals that round to the codes.
func Point(codes [2]int) (point [2]unit.Chroma) {
	for i, code := range codes {
		for step := unit.Chroma(1000); step > 0; step /= 10 {
			point[i] = unit.Div(unit.Chroma(code)*chromaOne, chromaSteps*step) * step
			if Nearest.Code(point[i]) == code {
				break
			}
		}
	}
	return point
}

// noGamma is the byte for a gamma that is not given here.
const noGamma = 0xff

// leastGamma is what a byte of 0 stands for.
const leastGamma unit.Hundredths = 100

// PutGamma writes a gamma, where 0 means that none is given.
func PutGamma(w *layout.Writer, key string, at int, gamma unit.Hundredths) {
	switch {
	case gamma == 0:
		w.Put(at, noGamma)
	case gamma < leastGamma || gamma >= leastGamma+noGamma:
		w.Fail(key, "%s does not fit its EDID field", gamma).Remedy("use a value from 1 to 3.54, or 0 for none")
	default:
		w.Put(at, byte(gamma-leastGamma))
	}
}

// GetGamma reads what PutGamma writes.
func GetGamma(b byte) unit.Hundredths {
	if b == noGamma {
		return 0
	}
	return unit.Hundredths(b) + leastGamma
}

// WhitePoints is E-EDID's Color Point Data (tag FBh): up to two more white points.
// See E-EDID 1.4, section 3.10.3.5.
type WhitePoints struct {
	Points []WhitePoint `key:"points"`
	layout.Rest
}

// WhitePoint is one of them.
type WhitePoint struct {
	Index int             `key:"index,required"`
	White [2]unit.Chroma  `key:"white,required"`
	Gamma unit.Hundredths `key:"gamma"`
}

type whiteBits struct {
	Index int    `key:"index" bits:"0"`
	White [2]int `bits:"2,1.3-2;3,1.1-0"`
}

const (
	whitePointSize  = 5
	mostWhitePoints = 2
	whitePointsEnd  = payload + mostWhitePoints*whitePointSize
)

func (*WhitePoints) Kind() string { return "white-points" }

func (d *WhitePoints) Put(w *layout.Writer) {
	w.Put(tagAt, TagWhitePoints)
	w.Put(whitePointsEnd, []byte("\n  ")...)
	if len(d.Points) > mostWhitePoints {
		w.Fail("points", "%d points do not fit", len(d.Points)).Remedy("the most is %d", mostWhitePoints)
		return
	}
	for i, p := range d.Points {
		point := w.Child(record.Index("points", i))
		layout.Pack(point, 0, &whiteBits{p.Index, Nearest.Codes(point, "white", p.White)})
		PutGamma(point, "gamma", whitePointSize-1, p.Gamma)
		w.Include(payload+whitePointSize*i, point)
	}
}

func (d *WhitePoints) Get(data []byte) bool {
	if !tagged(data, TagWhitePoints) {
		return false
	}
	for data = data[payload:whitePointsEnd]; len(data) > 0 && data[0] != 0; data = data[whitePointSize:] {
		var b whiteBits
		layout.Unpack(data, &b)
		d.Points = append(d.Points, WhitePoint{b.Index, Point(b.White), GetGamma(data[whitePointSize-1])})
	}
	return true
}

// ColorManagement is E-EDID's Color Management Data (tag F9h): the a3 and a2
// coefficients of each primary.
// See E-EDID 1.4, section 3.10.3.7.
type ColorManagement struct {
	Version int    `key:"version,required" bits:"5"`
	Red     [2]int `key:"red" bits:"7,6;9,8"`
	Green   [2]int `key:"green" bits:"11,10;13,12"`
	Blue    [2]int `key:"blue" bits:"15,14;17,16"`
	layout.Rest
}

func (*ColorManagement) Kind() string { return "color-management" }

func (d *ColorManagement) Put(w *layout.Writer) {
	w.Put(tagAt, TagColorManagement)
	layout.Pack(w, 0, d)
}

func (d *ColorManagement) Get(data []byte) bool {
	if !tagged(data, TagColorManagement) {
		return false
	}
	layout.Unpack(data, d)
	return true
}
