package layout

import (
	"reflect"

	"github.com/panelgen/panelgen/internal/record"
)

// Writer builds the bytes of one structure. It grows as far as the last byte
// that is not zero, since many structures leave out their unused end.
type Writer struct {
	Bytes    []byte
	owned    []byte // bits of the fields that are not zero
	path     string
	problems *record.Problems
}

// NewWriter returns a writer whose problems lie under path.
func NewWriter(path string) *Writer { return &Writer{path: path, problems: new(record.Problems)} }

// Child returns an empty writer for the structure under key. It shares w's problems.
func (w *Writer) Child(key string) *Writer { return w.Elsewhere(record.Join(w.path, key)) }

// Elsewhere is Child for a structure whose keys lie under another path.
func (w *Writer) Elsewhere(path string) *Writer { return &Writer{path: path, problems: w.problems} }

// Problems lists the values that could not be packed.
func (w *Writer) Problems() []record.Problem { return *w.problems }

// Fail records that the value under key cannot be packed. Give the remedy to the result.
func (w *Writer) Fail(key, format string, args ...any) *record.Problem {
	return w.problems.BadValue(record.Join(w.path, key), format, args...)
}

// Grow pads the structure with zeros to at least n bytes.
func (w *Writer) Grow(n int) {
	if more := n - len(w.Bytes); more > 0 {
		w.Bytes = append(w.Bytes, make([]byte, more)...)
		w.owned = append(w.owned, make([]byte, more)...)
	}
}

// Trim drops the zeros at the end, down to n bytes.
func (w *Writer) Trim(n int) {
	for last := len(w.Bytes) - 1; last >= n && w.Bytes[last] == 0; last-- {
		w.Bytes, w.owned = w.Bytes[:last], w.owned[:last]
	}
}

// Put places finished bytes at an offset.
func (w *Writer) Put(at int, data ...byte) {
	w.Grow(at + len(data))
	for i, b := range data {
		w.Bytes[at+i] |= b
		if b != 0 {
			w.owned[at+i] = 0xff
		}
	}
}

// Include places what another writer built at an offset. Unlike Put, it leaves
// the bits that no field took free for a Rest.
func (w *Writer) Include(at int, part *Writer) {
	w.Grow(at + len(part.Bytes))
	for i, b := range part.Bytes {
		w.Bytes[at+i] |= b
		w.owned[at+i] |= part.owned[i]
	}
}

// Append places finished bytes at the end.
func (w *Writer) Append(data ...byte) { w.Put(len(w.Bytes), data...) }

// Within returns v as a byte if it lies from lo to hi, and fails otherwise.
func (w *Writer) Within(key string, v, lo, hi int) byte {
	if v < lo || v > hi {
		w.Fail(key, "%d does not fit its EDID field", v).Remedy("use a value from %d to %d", lo, hi)
		return 0
	}
	return byte(v)
}

// Pack places the tagged fields of *v, with offsets counted from at.
func Pack[T any](w *Writer, at int, v *T) {
	rv := reflect.ValueOf(v).Elem()
	fields := fieldsOf(rv.Type())
	for i := range fields {
		f := &fields[i]
		switch src := f.in(rv); {
		case src.Kind() != reflect.Bool:
			w.field(at, f, src.Int())
		case src.Bool():
			w.field(at, f, 1)
		}
	}
}

// Nest is Pack for a structure of size bytes whose keys lie under key.
func Nest[T any](w *Writer, key string, at, size int, v *T) {
	child := w.Child(key)
	child.Grow(size)
	Pack(child, 0, v)
	w.Include(at, child)
}

func (w *Writer) field(at int, f *field, v int64) {
	code, ok := f.code(v)
	if !ok {
		steps := ""
		if f.step > 1 {
			steps = " in steps of " + f.scale.Format(f.step)
		}
		least, most := f.value(0), f.value(1<<f.width-1)
		w.Fail(f.key, "%s does not fit its EDID field", f.scale.Text(v)).
			Remedy("use a value from %s to %s%s", f.scale.Format(least), f.scale.Text(most), steps)
		return
	}
	if code == 0 {
		return
	}
	left := f.width
	for _, s := range f.spans {
		left -= s.width
		mask := int64(1)<<s.width - 1
		w.Grow(at + s.offset + 1)
		bits := byte(code >> left & mask << s.low)
		w.Bytes[at+s.offset] |= bits
		if f.flags == nil {
			w.owned[at+s.offset] |= byte(mask << s.low)
		} else {
			w.owned[at+s.offset] |= bits
		}
	}
}
