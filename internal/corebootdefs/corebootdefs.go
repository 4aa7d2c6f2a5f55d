// Package corebootdefs has what the reader and the target of coreboot's panel files share of src/include/mipi/panel.h.
package corebootdefs

// Type is the tag of a panel's structure.
const Type = "panel_serializable_data"

// The sizes of the structure's fields. Some of coreboot's own names fill theirs, without a final zero.
const (
	NameSize     = 14
	MakerSize    = 4
	PowerOffSize = 16
	// MostPayload and MostWaitMS are what the one byte of a command's length holds.
	MostPayload = 255
	MostWaitMS  = 255
)

// DSCField is a member of struct dsc_config, with its bits in a picture parameter set.
type DSCField struct {
	Member string
	first  int // counted from the highest bit of the first byte
	Bits   int
}

// Get returns the field's value in a parameter set.
func (f DSCField) Get(pps []byte) (value int) {
	for bit := f.first; bit < f.first+f.Bits; bit++ {
		value = value<<1 | int(pps[bit/8]>>(7-bit%8)&1)
	}
	if f.Signed() && value>>(f.Bits-1) != 0 {
		value -= 1 << f.Bits
	}
	return value
}

// Put adds the low bits of a value to a parameter set.
func (f DSCField) Put(pps []byte, value int) {
	for i := range f.Bits {
		bit := f.first + f.Bits - 1 - i
		pps[bit/8] |= byte(value>>i&1) << (7 - bit%8)
	}
}

// offsetBits is the width of the offset of a range.
const offsetBits = 6

// Signed reports whether the field is in two's complement, as the offset of a range is.
func (f DSCField) Signed() bool { return f.Bits == offsetBits && f.first >= 8*rangesAt }

// Where the lists of a parameter set start, and where it has the picture's size.
const (
	thresholdsAt = 44
	rangesAt     = 58
)

// PictureSize returns the two fields that a parameter set has and dsc_config lacks.
func PictureSize() (width, height DSCField) { return DSCField{"", 8 * 8, 16}, DSCField{"", 8 * 6, 16} }

// field returns one that ends at a bit of a byte, where bit 0 is the lowest.
func field(member string, lastByte, lowBit, bits int) DSCField {
	return DSCField{member, 8*(lastByte+1) - lowBit - bits, bits}
}

// DSCFields returns the members of struct dsc_config that are no lists.
func DSCFields() []DSCField {
	return []DSCField{
		field("dsc_version_major", 0, 4, 4), field("dsc_version_minor", 0, 0, 4),
		field("bits_per_component", 3, 4, 4), field("line_buf_depth", 3, 0, 4),
		field("block_pred_enable", 4, 5, 1), field("convert_rgb", 4, 4, 1), field("simple_422", 4, 3, 1),
		field("bits_per_pixel", 5, 0, 10),
		field("slice_height", 11, 0, 16), field("slice_width", 13, 0, 16), field("slice_chunk_size", 15, 0, 16),
		field("initial_xmit_delay", 17, 0, 10), field("initial_dec_delay", 19, 0, 16), field("initial_scale_value", 21, 0, 6),
		field("scale_increment_interval", 23, 0, 16), field("scale_decrement_interval", 25, 0, 12),
		field("first_line_bpg_offset", 27, 0, 5), field("nfl_bpg_offset", 29, 0, 16), field("slice_bpg_offset", 31, 0, 16),
		field("initial_offset", 33, 0, 16), field("final_offset", 35, 0, 16),
		field("flatness_min_qp", 36, 0, 5), field("flatness_max_qp", 37, 0, 5),
		field("rc_model_size", 39, 0, 16), field("rc_edge_factor", 40, 0, 4),
		field("rc_quant_incr_limit0", 41, 0, 5), field("rc_quant_incr_limit1", 42, 0, 5),
		field("rc_tgt_offset_high", 43, 4, 4), field("rc_tgt_offset_low", 43, 0, 4),
	}
}

// DSCRanges is the length of rc_range_params. Between the ranges lie the thresholds of rc_buf_thresh.
const DSCRanges = 15

// DSCThreshold returns an element of rc_buf_thresh.
func DSCThreshold(i int) DSCField { return field("rc_buf_thresh", thresholdsAt+i, 0, 8) }

// DSCRange returns the members of an element of rc_range_params.
func DSCRange(i int) []DSCField {
	last := rangesAt + 2*i + 1
	return []DSCField{field("range_min_qp", last, 11, 5), field("range_max_qp", last, 6, 5), field("range_bpg_offset", last, 0, offsetBits)}
}
