// Package layout packs struct fields into the bits of an EDID and back.
//
// A field's tag says where it lies, as the standards' tables do:
//
//	bits:"5"        byte 5
//	bits:"5.7"      bit 7 of byte 5
//	bits:"4.7-4,2"  bits 7 to 4 of byte 4, then byte 2; most significant first
//	bits:"1;2"      an array, one place for each element
//	step:"5"        the bits count steps of 5
//	base:"1"        zero bits mean 1; an array may have one for each element
//	per:"256"       the bits count 256ths, as does the base; values are rounded
//
// A struct field tagged at:"N" is a nested layout that starts N bytes in.
//
// Packing checks every value against its field. Whatever bits no field accounts
// for are kept in a [Rest], so that any bytes survive unpacking and packing.
package layout

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// span is a run of bits within one byte.
type span struct{ offset, low, width int }

// field is a value's place and coding.
type field struct {
	key        string
	index      []int
	element    int // of an array, or -1
	spans      []span
	width      int
	step, base int64
	per        int64 // 0 unless the bits count fractions
	scale      unit.Scale
	names      []string // of an enum
	flags      []string
}

func atoi(s string) int {
	n, err := strconv.Atoi(s)
	if err != nil && s != "" {
		panic("layout: bad struct tag: " + s)
	}
	return n
}

func parseSpans(tag string, at int) (spans []span, width int) {
	for _, part := range strings.Split(tag, ",") {
		offset, bits, partial := strings.Cut(part, ".")
		s := span{offset: at + atoi(offset), width: 8}
		if partial {
			high, low, isRange := strings.Cut(bits, "-")
			if !isRange {
				low = high
			}
			s.low = atoi(low)
			s.width = atoi(high) - s.low + 1
		}
		spans = append(spans, s)
		width += s.width
	}
	return spans, width
}

var cache sync.Map // reflect.Type → []field

func fieldsOf(t reflect.Type) []field {
	if cached, ok := cache.Load(t); ok {
		return cached.([]field)
	}
	fields := collect(t, 0, "", nil)
	cache.Store(t, fields)
	return fields
}

func collect(t reflect.Type, at int, path string, index []int) (fields []field) {
	for i := range t.NumField() {
		sf := t.Field(i)
		key, _, _ := strings.Cut(sf.Tag.Get("key"), ",")
		f := field{key: record.Join(path, key), index: append(slices.Clip(index), i), element: -1}
		if offset, nested := sf.Tag.Lookup("at"); nested {
			fields = append(fields, collect(sf.Type, at+atoi(offset), f.key, f.index)...)
		}
		places, ok := sf.Tag.Lookup("bits")
		if !ok {
			continue
		}
		f.step = int64(max(1, atoi(sf.Tag.Get("step"))))
		f.per = int64(atoi(sf.Tag.Get("per")))
		bases := strings.Split(sf.Tag.Get("base"), ";")
		valueType := sf.Type
		if valueType.Kind() == reflect.Array {
			valueType = valueType.Elem()
		}
		switch v := reflect.Zero(valueType).Interface().(type) {
		case record.Enum:
			f.names = v.Names()
		case record.Flags:
			f.flags = v.Flags()
		case unit.Scaled:
			f.scale = v.Scale()
		}
		for element, place := range strings.Split(places, ";") {
			if sf.Type.Kind() == reflect.Array {
				f.element = element
			}
			f.base = int64(atoi(bases[min(element, len(bases)-1)]))
			f.spans, f.width = parseSpans(place, at)
			fields = append(fields, f)
		}
	}
	return fields
}

func (f *field) in(v reflect.Value) reflect.Value {
	v = v.FieldByIndex(f.index)
	if f.element >= 0 {
		return v.Index(f.element)
	}
	return v
}

// Unpack sets the tagged fields of *v from data. Bytes past its end read as
// zero. Reserved values and bits read as zero too, which leaves them to a Rest.
func Unpack[T any](data []byte, v *T) {
	rv := reflect.ValueOf(v).Elem()
	fields := fieldsOf(rv.Type())
	for i := range fields {
		f := &fields[i]
		var code int64
		for _, s := range f.spans {
			mask := int64(1)<<s.width - 1
			code = code<<s.width | int64(Byte(data, s.offset))>>s.low&mask
		}
		if dst := f.in(rv); dst.Kind() == reflect.Bool {
			dst.SetBool(code != 0)
		} else {
			dst.SetInt(f.value(f.named(code)))
		}
	}
}

// value returns what a code stands for.
func (f *field) value(code int64) int64 {
	if f.per != 0 {
		return unit.Div((code+f.base)*f.one(), f.per)
	}
	return code*f.step + f.base
}

// code is the inverse of value. It reports false if the bits cannot hold v.
func (f *field) code(v int64) (code int64, ok bool) {
	if f.per != 0 {
		code = unit.Div(v*f.per, f.one()) - f.base
		ok = v >= 0
	} else {
		code = (v - f.base) / f.step
		ok = (v-f.base)%f.step == 0
	}
	return code, ok && code >= 0 && code < 1<<f.width
}

// one is the integer that is written as 1.
func (f *field) one() int64 { return int64(math.Pow10(f.scale.Places)) }

// named clears what has no name in an enum or a set of flags.
func (f *field) named(code int64) int64 {
	if f.names != nil && (code >= int64(len(f.names)) || f.names[code] == "") {
		return 0
	}
	for bit := 0; f.flags != nil && bit < f.width; bit++ {
		if bit >= len(f.flags) || f.flags[bit] == "" {
			code &^= 1 << bit
		}
	}
	return code
}

// Byte returns data[i], or 0 past the end.
func Byte(data []byte, i int) int {
	if i >= len(data) {
		return 0
	}
	return int(data[i])
}

// From returns data[i:], or nothing past the end.
func From(data []byte, i int) []byte { return data[min(i, len(data)):] }
