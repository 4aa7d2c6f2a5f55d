package dsc

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// The sizes of a PPS. Vendors leave out the reserved bytes at its end, which are zero.
const (
	PPSSize      = 128
	ShortestPPS  = 88
	blockPredict = 1 << 5 // in byte 4
	convertsRGB  = 1 << 4 // likewise
)

// Picture is what a PPS says beside its rate control.
type Picture struct {
	Config
	Width, Height int
}

// ReadPPS returns the settings in a PPS.
func ReadPPS(pps []byte) (Picture, error) {
	if len(pps) < ShortestPPS || len(pps) > PPSSize {
		return Picture{}, fmt.Errorf("a picture parameter set has %d to %d bytes, and not %d",
			ShortestPPS, PPSSize, len(pps))
	}
	word := func(at int) int { return int(binary.BigEndian.Uint16(pps[at:])) }
	config := Config{
		Version:          VersionOf(int(pps[0]>>4), int(pps[0]&0xf)),
		BitsPerComponent: int(pps[3] >> 4),
		BlockPrediction:  pps[4]&blockPredict != 0,
		BitsPerPixel:     Bits(word(4)&0x3ff) * Sixteenth,
		SliceHeight:      word(10),
		SliceWidth:       word(12),
	}
	if config.Version == 0 {
		return Picture{}, fmt.Errorf("a picture parameter set starts with its version, 11 or 12, and not %02x", pps[0])
	}
	return Picture{Config: config, Height: word(6), Width: word(8)}, nil
}

// The rate control that DSC 1.1 recommends for 8 bits a pixel. Linux's DSI hosts use it for 1.2 as well.
const (
	modelSize       = 8192
	initialOffset   = 6144
	transmitDelay   = 512
	firstLineOffset = 12
	edgeFactor      = 6
	targetOffsets   = 3<<4 | 3
	muxWordBits     = 48
	pixelsPerGroup  = 3
	fractionBits    = 11 // of the offsets for each group
)

var bufferThresholds = [...]int{896, 1792, 2688, 3584, 4480, 5376, 6272, 6720, 7168, 7616, 7744, 7872, 8000, 8064}

// ranges are for 8 bits a component. Each bit more adds 2 to the quantisers of all but the first.
var ranges = [...]struct{ leastQP, mostQP, offset int }{
	{0, 4, 2}, {0, 4, 0}, {1, 5, 0}, {1, 6, -2}, {3, 7, -4}, {3, 7, -6}, {3, 7, -8}, {3, 8, -8},
	{3, 9, -8}, {3, 10, -10}, {5, 11, -10}, {5, 12, -12}, {5, 13, -12}, {7, 13, -12}, {13, 15, -12},
}

// rateControl has the fields of a PPS that follow from the size of a slice.
type rateControl struct {
	decodeDelay, finalOffset           int
	initialScale, scaleUp, scaleDown   int
	laterLinesOffset, wholeSliceOffset int
}

func (c Config) rateControl() (r rateControl) {
	const (
		bitsPerPixel    = 8
		unity           = 8
		longestInterval = 4095
	)
	groupsPerLine := unit.DivUp(c.SliceWidth, pixelsPerGroup)
	sliceBits := 8 * c.ChunkBytes() * c.SliceHeight
	extraBits := 3 * (muxWordBits + 4*c.BitsPerComponent + 2)
	for extraBits > 0 && (sliceBits-extraBits)%muxWordBits != 0 {
		extraBits--
	}

	r.initialScale = min(unity*modelSize/(modelSize-initialOffset), groupsPerLine+unity)
	r.scaleDown = longestInterval
	if r.initialScale > unity {
		r.scaleDown = groupsPerLine / (r.initialScale - unity)
	}
	if c.SliceHeight > 1 {
		r.laterLinesOffset = unit.DivUp(firstLineOffset<<fractionBits, c.SliceHeight-1)
	}
	r.wholeSliceOffset = unit.DivUp((modelSize-initialOffset+extraBits)<<fractionBits, groupsPerLine*c.SliceHeight)
	r.finalOffset = modelSize - transmitDelay*bitsPerPixel + extraBits
	finalScale := unity * modelSize / (modelSize - r.finalOffset)
	r.scaleUp = r.finalOffset << fractionBits / ((r.laterLinesOffset + r.wholeSliceOffset) * (finalScale - unity - 1))

	bufferBits := modelSize - initialOffset + transmitDelay*bitsPerPixel + groupsPerLine*firstLineOffset
	r.decodeDelay = unit.DivUp(bufferBits, bitsPerPixel) - transmitDelay
	return r
}

// PPS returns the parameter set with the usual rate control, as Linux's DSI hosts work it out.
func (p Picture) PPS() ([]byte, error) {
	if p.BitsPerPixel != 8*Bit || p.BitsPerComponent != 8 && p.BitsPerComponent != 10 {
		return nil, errors.New("the usual rate control is known only for 8 or 10 bits a component into 8 a pixel")
	}
	if min(p.SliceWidth, p.SliceHeight) < 1 {
		return nil, errors.New("a slice has no pixels")
	}
	r := p.rateControl()
	flags := convertsRGB
	if p.BlockPrediction {
		flags |= blockPredict
	}
	lineBufferBits := p.BitsPerComponent + 1
	deeper := 2 * (p.BitsPerComponent - 8)

	w := ppsWriter{bytes: []byte{Major<<4 | byte(p.Version), 0, 0, byte(p.BitsPerComponent<<4 | lineBufferBits)}}
	w.words(flags<<8|p.BitsPerPixel.Sixteenths(), p.Height, p.Width, p.SliceHeight, p.SliceWidth, p.ChunkBytes())
	w.words(transmitDelay, r.decodeDelay, r.initialScale, r.scaleUp, r.scaleDown, firstLineOffset)
	w.words(r.laterLinesOffset, r.wholeSliceOffset, initialOffset, r.finalOffset)
	w.octets(3+deeper, 12+deeper) // the quantisers between which flatness is signalled
	w.words(modelSize)
	w.octets(edgeFactor, 11+deeper, 11+deeper, targetOffsets)
	for _, threshold := range bufferThresholds {
		w.octets(threshold >> 6)
	}
	for i, row := range ranges {
		if i > 0 {
			row.leastQP += deeper
			row.mostQP += deeper
		}
		w.words(row.leastQP<<11 | row.mostQP<<6 | row.offset&0x3f)
	}
	if w.overflowed {
		return nil, fmt.Errorf("slices of %dx%d give a rate control that a parameter set cannot hold",
			p.SliceWidth, p.SliceHeight)
	}
	return Padded(w.bytes), nil
}

// Padded returns a PPS with all its bytes.
func Padded(pps []byte) []byte {
	whole := make([]byte, PPSSize)
	copy(whole, pps)
	return whole
}

type ppsWriter struct {
	bytes      []byte
	overflowed bool
}

func (w *ppsWriter) words(values ...int) {
	for _, v := range values {
		w.overflowed = w.overflowed || v > math.MaxUint16
		w.bytes = binary.BigEndian.AppendUint16(w.bytes, uint16(v))
	}
}

// octets is for constants.
func (w *ppsWriter) octets(values ...int) {
	for _, v := range values {
		w.bytes = append(w.bytes, byte(v))
	}
}
