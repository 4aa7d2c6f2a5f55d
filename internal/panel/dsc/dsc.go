// Package dsc describes VESA's Display Stream Compression: a panel's settings,
// and the picture parameter set (PPS) that tells them to its decoder.
package dsc

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// Config is what a panel states of its compression. The zero value is none.
type Config struct {
	Version          Version `key:"version,required"`
	SliceWidth       int     `key:"slice_width,required"`
	SliceHeight      int     `key:"slice_height,required"`
	BitsPerComponent int     `key:"bits_per_component,required"`
	BitsPerPixel     Bits    `key:"bits_per_pixel,required"` // after compression
	BlockPrediction  bool    `key:"block_prediction"`
	SlicesPerPacket  int     `key:"slices_per_packet"` // 0 is unstated
}

// Version is a version of the standard. Its value is the minor number, and the major one is Major.
type Version int

// Major is the major number of all versions.
const Major = 1

// VersionOf returns the version with these numbers, or 0 if there is none.
func VersionOf(major, minor int) Version {
	if major != Major || minor < 1 || minor > 2 {
		return 0
	}
	return Version(minor)
}

// Names implements [record.Enum].
func (Version) Names() []string  { return []string{"", "1.1", "1.2"} }
func (v Version) String() string { return record.Describe(v) }

// Bits counts ten-thousandths of a bit, which hold the standard's sixteenths exactly.
type Bits int64

// The units of Bits.
const (
	Bit       Bits = 10_000
	Sixteenth      = Bit / 16
)

// Scale implements [unit.Scaled].
func (Bits) Scale() unit.Scale { return unit.Scale{Places: 4} }
func (b Bits) String() string  { return b.Scale().Format(int64(b)) }

// Sixteenths returns the value as a PPS has it.
func (b Bits) Sixteenths() int { return int(b / Sixteenth) }

// Stated reports whether the video is compressed.
func (c Config) Stated() bool { return c != Config{} }

// Slices returns how many slices lie side by side in a line.
func (c Config) Slices(width int) int { return unit.DivUp(width, max(1, c.SliceWidth)) }

// ChunkBytes returns the compressed size of one line of one slice.
func (c Config) ChunkBytes() int { return unit.DivUp(c.SliceWidth*c.BitsPerPixel.Sixteenths(), 8*16) }

// String describes the settings that a PPS has.
func (c Config) String() string {
	prediction := "without"
	if c.BlockPrediction {
		prediction = "with"
	}
	return fmt.Sprintf("DSC %s, slices of %dx%d, %d bits a component into %s a pixel, %s block prediction",
		c.Version, c.SliceWidth, c.SliceHeight, c.BitsPerComponent, c.BitsPerPixel, prediction)
}
