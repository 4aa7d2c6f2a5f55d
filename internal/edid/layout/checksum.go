package layout

// Trailer is what every 128-byte block has besides its named fields.
type Trailer struct {
	Rest
	// Checksum, if set, is written in place of the right one.
	Checksum *int `key:"checksum,hex"`
}

// End returns t, so that a struct that embeds a Trailer exposes it.
func (t *Trailer) End() *Trailer { return t }

// Checksum returns the byte that makes data add up to zero.
func Checksum(data []byte) (sum byte) {
	for _, b := range data {
		sum -= b
	}
	return sum
}

// WrongChecksum returns the last byte of data if it is not the checksum of the others.
func WrongChecksum(data []byte) *int {
	if Checksum(data) == 0 {
		return nil
	}
	stated := int(data[len(data)-1])
	return &stated
}

// Seal writes the checksum of the bytes from start up to at, or the stated one.
func (w *Writer) Seal(key string, start, at int, stated *int) {
	w.Grow(at + 1)
	if w.Bytes[at] != 0 {
		w.Fail("raw", "the byte at offset %d is a checksum", at).Remedy("state it as %s", key)
	}
	w.Bytes[at] = Checksum(w.Bytes[start:at])
	if stated != nil {
		w.Bytes[at] = w.Within(key, *stated, 0, 255)
	}
}
