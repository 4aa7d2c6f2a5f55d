package edid

import (
	"fmt"
	"strings"

	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Base is the fields of E-EDID's base block in front of its descriptors (bytes 8 to 53).
type Base struct {
	Version      layout.Version  `key:"version"`
	Manufacturer Manufacturer    `key:"manufacturer" bits:"8.6-0,9"`
	ProductCode  int             `key:"product_code,hex" bits:"11,10"`
	Serial       int64           `key:"serial" bits:"15,14,13,12"`
	Week         int             `key:"week"`
	ModelYear    bool            `key:"model_year"` // Year is that of the model, and there is no week
	Year         int             `key:"year" bits:"17" base:"1990"`
	Digital      Digital         `key:"digital"`
	Analog       *Analog         `key:"analog"`
	SizeCM       [2]int          `key:"size_cm" bits:"21;22"`
	Gamma        unit.Hundredths `key:"gamma"` // 0 if not given
	Features     Features        `key:"features" bits:"24.7-5,24.2-0"`
	// ColorType shares its bits with Digital.Encodings.
	ColorType   ColorType   `key:"color_type"`
	Established Established `key:"established_timings" bits:"35,36,37.7"`
	// MakerTimings are seven flags whose meaning is up to the manufacturer.
	MakerTimings int                   `key:"manufacturer_timings,hex" bits:"37.6-0"`
	Standard     []descriptor.Standard `key:"standard_timings"`
	Chromaticity Chromaticity          `key:"chromaticity,block"`
}

// The minor numbers of the versions that changed what an EDID must have, or what its bytes mean.
const (
	Minor2 = 2 // brought the DFP flag
	Minor3 = 3 // brought the demand for a name, range limits and a preferred timing; HDMI stays with it
	Minor4 = 4 // brought the depth and the interface, CVT, and rates above 255
)

// Manufacturer is a three-letter PNP ID, five bits a letter.
type Manufacturer int

func (m Manufacturer) String() string {
	return string([]byte{'@' + byte(m>>10&31), '@' + byte(m>>5&31), '@' + byte(m&31)})
}

// IsLetters reports whether each of the three codes is one from A to Z.
func (m Manufacturer) IsLetters() bool {
	return !strings.ContainsFunc(m.String(), func(r rune) bool { return r < 'A' || r > 'Z' })
}

// MarshalText writes the letters. Codes outside A to Z become their ASCII neighbours.
func (m Manufacturer) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads three letters.
func (m *Manufacturer) UnmarshalText(text []byte) error {
	id := strings.ToUpper(string(text))
	if len(id) != len("AUO") || strings.ContainsFunc(id, func(r rune) bool { return r < '@' || r > '_' }) {
		return fmt.Errorf(`%.20q is not a PNP ID; write three letters, like "AUO"`, text)
	}
	*m = Manufacturer(id[0]&31)<<10 | Manufacturer(id[1]&31)<<5 | Manufacturer(id[2]&31)
	return nil
}

// Features is the set of flags in E-EDID's Feature Support, byte 24.
// See E-EDID 1.4, section 3.6.4.
type Features int

// The features that consumers act on.
const (
	Continuous      Features = 1 << iota // default GTF before 1.4
	PreferredTiming                      // native resolution and rate in 1.4
	SRGB
)

func (Features) Flags() []string {
	return []string{"continuous", "preferred-timing", "srgb", "active-off", "suspend", "standby"}
}

// ColorType is the kind of display, for an analog input or before EDID 1.4.
// See E-EDID 1.4, section 3.6.4.
type ColorType int

// RGB is the usual ColorType.
const RGB ColorType = 1

func (ColorType) Names() []string { return []string{"monochrome", "rgb", "non-rgb", "undefined"} }

// Established is the set of E-EDID's Established Timings I and II.
// See E-EDID 1.4, section 3.8.
type Established int

// VGA is the set that holds 640x480 at 60 Hz alone.
const VGA Established = 1 << 14

func (Established) Flags() []string {
	return []string{
		"1152x870@75",
		"1280x1024@75", "1024x768@75", "1024x768@70", "1024x768@60", "1024x768i@87",
		"832x624@75", "800x600@75", "800x600@72",
		"800x600@60", "800x600@56", "640x480@75", "640x480@72", "640x480@67",
		"640x480@60", "720x400@88", "720x400@70",
	}
}

// Chromaticity is E-EDID's Color Characteristics: x and y of the primaries and of white.
// See E-EDID 1.4, section 3.7.
type Chromaticity struct {
	Red      [2]unit.Chroma      `key:"red"`
	Green    [2]unit.Chroma      `key:"green"`
	Blue     [2]unit.Chroma      `key:"blue"`
	White    [2]unit.Chroma      `key:"white"`
	Rounding descriptor.Rounding `key:"rounding"`
}

// ColorNames names the points of a Chromaticity, in order.
var ColorNames = [4]string{"red", "green", "blue", "white"}

// SRGBPrimaries are those of IEC 61966-2-1.
var SRGBPrimaries = Chromaticity{
	Red: [2]unit.Chroma{6400, 3300}, Green: [2]unit.Chroma{3000, 6000}, Blue: [2]unit.Chroma{1500, 600},
	White: [2]unit.Chroma{3127, 3290},
}

// Points returns red, green, blue and white.
func (c *Chromaticity) Points() [4]*[2]unit.Chroma {
	return [...]*[2]unit.Chroma{&c.Red, &c.Green, &c.Blue, &c.White}
}

type chromaBits struct {
	Red   [2]int `bits:"27,25.7-6;28,25.5-4"`
	Green [2]int `bits:"29,25.3-2;30,25.1-0"`
	Blue  [2]int `bits:"31,26.7-6;32,26.5-4"`
	White [2]int `bits:"33,26.3-2;34,26.1-0"`
}

func (b *chromaBits) points() [4]*[2]int { return [...]*[2]int{&b.Red, &b.Green, &b.Blue, &b.White} }

const (
	weekAt        = 16
	versionAt     = 18
	gammaAt       = 23
	standardAt    = 38
	modelYearWeek = 0xff
)

func (b *Base) put(w *layout.Writer) {
	layout.Pack(w, 0, b)
	w.Put(versionAt, byte(b.Version.Major), byte(b.Version.Minor))
	if b.ModelYear {
		w.Put(weekAt, modelYearWeek)
	} else {
		w.Put(weekAt, w.Within("week", b.Week, 0, modelYearWeek-1))
	}
	if b.ModelYear && b.Week != 0 {
		w.Fail("week", "a model year has no week").Remedy("remove one of them")
	}
	b.putInput(w)
	descriptor.PutGamma(w, "gamma", gammaAt, b.Gamma)
	var chroma chromaBits
	for i, point := range b.Chromaticity.Points() {
		*chroma.points()[i] = b.Chromaticity.Rounding.Codes(w, "chromaticity."+ColorNames[i], *point)
	}
	layout.Pack(w, 0, &chroma)
	descriptor.PutStandard(w, "standard_timings", standardAt, StandardSlots, b.Standard)
}

func (b *Base) get(data []byte) {
	layout.Unpack(data, b)
	b.Version = layout.Version{Major: int(data[versionAt]), Minor: int(data[versionAt+1])}
	b.ModelYear = data[weekAt] == modelYearWeek
	if !b.ModelYear {
		b.Week = int(data[weekAt])
	}
	b.getInput(data)
	b.Gamma = descriptor.GetGamma(data[gammaAt])
	var chroma chromaBits
	layout.Unpack(data, &chroma)
	for i, codes := range chroma.points() {
		*b.Chromaticity.Points()[i] = descriptor.Point(*codes)
	}
	b.Standard = descriptor.GetStandard(data[standardAt:descriptorsAt])
}
