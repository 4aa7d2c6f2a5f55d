// Package unit holds physical quantities as integers and converts them to and
// from the decimal units that datasheets print.
package unit

// Scale describes how a quantity is written: the integer counts steps of
// 10^-Places of Symbol.
type Scale struct {
	Places int
	Symbol string
}

// Scaled is an integer quantity that is written as a decimal.
type Scaled interface{ Scale() Scale }

type (
	// Hertz is a pixel clock, written in MHz.
	Hertz int64
	// LineHertz is a line rate, written in kHz.
	LineHertz int64
	// Millihertz is a frame rate, written in Hz.
	Millihertz int64
	// Micrometres is a size, written in mm.
	Micrometres int64
	// Nanometres is a pixel pitch, written in mm.
	Nanometres int64
	// Microseconds is an interval, written in ms.
	Microseconds int64
	// Millivolts is a voltage, written in V.
	Millivolts int64
	// Microamps is a current, written in mA.
	Microamps int64
	// Milliwatts is a power, written in W.
	Milliwatts int64
	// BitsPerSecond is a lane's rate, written in Mbit/s.
	BitsPerSecond int64
	// Milliinches is a diagonal, written in inches.
	Milliinches int64
	// Chroma is a CIE 1931 coordinate in ten-thousandths.
	Chroma int64
	// Hundredths is a plain number with two decimals.
	Hundredths int64
)

// Multiples of the base units.
const (
	KHz  Hertz         = 1_000
	MHz  Hertz         = 1_000_000
	Hz   Millihertz    = 1_000
	MM   Micrometres   = 1_000
	Mbps BitsPerSecond = 1_000_000

	Millisecond Microseconds = 1_000
)

func (Hertz) Scale() Scale         { return Scale{6, "MHz"} }
func (LineHertz) Scale() Scale     { return Scale{3, "kHz"} }
func (Millihertz) Scale() Scale    { return Scale{3, "Hz"} }
func (Micrometres) Scale() Scale   { return Scale{3, "mm"} }
func (Nanometres) Scale() Scale    { return Scale{6, "mm"} }
func (Microseconds) Scale() Scale  { return Scale{3, "ms"} }
func (Millivolts) Scale() Scale    { return Scale{3, "V"} }
func (Microamps) Scale() Scale     { return Scale{3, "mA"} }
func (Milliwatts) Scale() Scale    { return Scale{3, "W"} }
func (BitsPerSecond) Scale() Scale { return Scale{6, "Mbit/s"} }
func (Milliinches) Scale() Scale   { return Scale{3, "in"} }
func (Chroma) Scale() Scale        { return Scale{4, ""} }
func (Hundredths) Scale() Scale    { return Scale{2, ""} }

func (v Hertz) String() string         { return v.Scale().Text(int64(v)) }
func (v LineHertz) String() string     { return v.Scale().Text(int64(v)) }
func (v Millihertz) String() string    { return v.Scale().Text(int64(v)) }
func (v Micrometres) String() string   { return v.Scale().Text(int64(v)) }
func (v Nanometres) String() string    { return v.Scale().Text(int64(v)) }
func (v Microseconds) String() string  { return v.Scale().Text(int64(v)) }
func (v Millivolts) String() string    { return v.Scale().Text(int64(v)) }
func (v Microamps) String() string     { return v.Scale().Text(int64(v)) }
func (v Milliwatts) String() string    { return v.Scale().Text(int64(v)) }
func (v BitsPerSecond) String() string { return v.Scale().Text(int64(v)) }
func (v Milliinches) String() string   { return v.Scale().Text(int64(v)) }
func (v Chroma) String() string        { return v.Scale().Text(int64(v)) }
func (v Hundredths) String() string    { return v.Scale().Text(int64(v)) }

// Integer is any of the quantities, or a plain count.
type Integer interface{ ~int | ~int64 }

// Div returns a/b rounded to the nearest integer, halves upwards, for a ≥ 0.
// It returns 0 if b is not positive, as the totals of a damaged mode can be.
func Div[T Integer](a, b T) T {
	if b <= 0 {
		return 0
	}
	return (a + b/2) / b
}

// DivUp returns a/b rounded up, for a ≥ 0 and b > 0.
func DivUp[T Integer](a, b T) T { return (a + b - 1) / b }

// Abs returns the magnitude of v.
func Abs[T Integer](v T) T { return max(v, -v) }

// Round returns the nearest multiple of step.
func (v Hertz) Round(step Hertz) Hertz { return Div(v, step) * step }

// Kilohertz returns the clock in whole kHz, rounded.
func (v Hertz) Kilohertz() int64 { return int64(Div(v, KHz)) }

// Millimetres returns the size in whole mm, rounded.
func (v Micrometres) Millimetres() int { return int(Div(v, MM)) }

// Centimetres returns the size in whole cm, rounded.
func (v Micrometres) Centimetres() int { return int(Div(v, 10*MM)) }

// Times returns the length of n pixels of this pitch.
func (v Nanometres) Times(n int) Micrometres { return Micrometres(Div(int64(v)*int64(n), 1000)) }

// Milliseconds returns the interval in whole ms, rounded up, so that a delay
// is never shorter than asked.
func (v Microseconds) Milliseconds() int { return int(DivUp(v, 1000)) }

// Float returns the rate in Hz.
func (v Millihertz) Float() float64 { return float64(v) / float64(Hz) }

// Rounded writes the rate with two decimals, as in "59.97 Hz".
func (v Millihertz) Rounded() string { return Scale{Places: 2}.Fixed(int64(Div(v, 10))) + " Hz" }

// Rounded writes the rate with two decimals, as in "63.98 kHz".
func (v LineHertz) Rounded() string { return Scale{Places: 2}.Fixed(int64(Div(v, 10))) + " kHz" }

// Float returns the length in inches.
func (v Milliinches) Float() float64 { return float64(v) / 1000 }
