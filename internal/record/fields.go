package record

import (
	"encoding"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// field is a struct field with a key tag.
type field struct {
	key                                              string
	index                                            []int
	typ                                              reflect.Type
	required, short, block, lines, hex, signed, last bool
}

var fieldCache sync.Map // reflect.Type → []field

func fieldsOf(t reflect.Type) []field {
	if cached, ok := fieldCache.Load(t); ok {
		return cached.([]field)
	}
	var fields []field
	for i := range t.NumField() {
		sf := t.Field(i)
		tag, tagged := sf.Tag.Lookup("key")
		switch {
		case tagged:
			opts := strings.Split(tag, ",")
			has := func(o string) bool { return slices.Contains(opts[1:], o) }
			fields = append(fields, field{
				key: opts[0], index: sf.Index, typ: sf.Type,
				required: has("required"), short: has("short"), block: has("block"), lines: has("lines"),
				hex: has("hex"), signed: has("signed"), last: has("last"),
			})
		case sf.Anonymous:
			for _, f := range fieldsOf(sf.Type) {
				f.index = append([]int{i}, f.index...)
				fields = append(fields, f)
			}
		}
	}
	early := slices.DeleteFunc(slices.Clone(fields), func(f field) bool { return f.last })
	late := slices.DeleteFunc(fields, func(f field) bool { return !f.last })
	fields = slices.Concat(early, late)
	fieldCache.Store(t, fields)
	return fields
}

func shortField(fields []field) (field, bool) {
	i := slices.IndexFunc(fields, func(f field) bool { return f.short })
	if i < 0 {
		return field{}, false
	}
	return fields[i], true
}

// traits are the interfaces of this package that a type implements.
type traits struct {
	text  bool
	names []string
	flags []string
	scale unit.Scale
	union Union
}

var traitCache sync.Map // reflect.Type → *traits

func traitsOf(t reflect.Type) *traits {
	if cached, ok := traitCache.Load(t); ok {
		return cached.(*traits)
	}
	tr := new(traits)
	switch v := reflect.New(t).Interface().(type) {
	case encoding.TextUnmarshaler:
		tr.text = true
	case Enum:
		tr.names = v.Names()
	case Flags:
		tr.flags = v.Flags()
	case unit.Scaled:
		tr.scale = v.Scale()
	case Union:
		tr.union = v
	}
	traitCache.Store(t, tr)
	return tr
}

// named drops the empty names of an Enum or a Flags set.
func named(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(s string) bool { return s == "" })
}

// limit is the largest magnitude that an integer of type t may be given. The
// limits keep the products of pixel counts and rates far from overflowing.
func limit(t reflect.Type) int64 {
	if t.Kind() == reflect.Int64 {
		return 200_000_000_000
	}
	return 1<<20 - 1
}
