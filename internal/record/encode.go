package record

import (
	"cmp"
	"encoding"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// Encode returns the tree that Decode would need to turn *defaults into *v.
// With nil defaults it leaves out the zero values.
func Encode[T any](v, defaults *T) *Node {
	return encode(reflect.ValueOf(v).Elem(), reflect.ValueOf(defaults).Elem(), field{})
}

// Summary lists the fields of a struct that are not zero, on one line.
func Summary(v Variant) string {
	return unwrap(encodeTable(reflect.ValueOf(v).Elem(), reflect.Value{}, &Node{Kind: Table}))
}

// Fields is Summary for a struct that is no Variant.
func Fields[T any](v *T) string { return unwrap(Encode(v, nil)) }

func unwrap(table *Node) string {
	return strings.TrimSuffix(strings.TrimPrefix(table.String(), "("), ")")
}

// Name returns the name of an Enum's value, or "" if it has none.
func Name[T interface {
	Enum
	~int
}](v T) string {
	if names := v.Names(); v >= 0 && int(v) < len(names) {
		return names[v]
	}
	return ""
}

// Describe is Name for people, to whom a value without a name is "unstated".
func Describe[T interface {
	Enum
	~int
}](v T) string {
	return cmp.Or(Name(v), "unstated")
}

// encode takes an invalid def to mean the zero value.
func encode(v, def reflect.Value, f field) *Node {
	if v.Kind() == reflect.Pointer {
		v = v.Elem()
		if def.IsValid() {
			def = def.Elem()
		}
	}
	tr := traitsOf(v.Type())
	switch {
	case tr.text:
		text, _ := v.Interface().(encoding.TextMarshaler).MarshalText() // none of ours fails
		return &Node{Kind: Text, Value: string(text)}
	case tr.names != nil:
		return &Node{Kind: Text, Value: tr.names[v.Int()]}
	case tr.flags != nil:
		n := &Node{Kind: List}
		for bit, name := range tr.flags {
			if v.Int()>>bit&1 != 0 {
				n.Items = append(n.Items, &Node{Kind: Text, Value: name})
			}
		}
		return n
	case v.CanInt() && f.hex:
		return &Node{Kind: Number, Value: fmt.Sprintf("0x%02x", v.Int())}
	case v.CanInt():
		return &Node{Kind: Number, Value: tr.scale.Format(v.Int())}
	case v.Kind() == reflect.Bool:
		return &Node{Kind: Bool, Value: strconv.FormatBool(v.Bool())}
	case v.Kind() == reflect.String:
		return &Node{Kind: Text, Value: v.String()}
	case v.Kind() == reflect.Struct:
		n := encodeTable(v, def, &Node{Kind: Table, Block: f.block})
		if short, ok := shortField(fieldsOf(v.Type())); ok && len(n.Keys) == 1 && n.Keys[0] == short.key {
			return n.Items[0]
		}
		return n
	case v.Kind() == reflect.Map:
		n := &Node{Kind: Table, Block: f.block}
		keys := v.MapKeys()
		slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(a.String(), b.String()) })
		for _, key := range keys {
			n.Set(key.String(), encode(v.MapIndex(key), reflect.Value{}, field{}))
		}
		return n
	}
	n := &Node{Kind: List, Block: f.block && v.Len() > 0, Lines: f.lines}
	for i := range v.Len() {
		if tr.union != nil {
			n.Items = append(n.Items, encodeVariant(v.Index(i).Interface().(Variant), tr.union))
		} else {
			n.Items = append(n.Items, encode(v.Index(i), reflect.Value{}, f))
		}
	}
	return n
}

func encodeVariant(v Variant, union Union) *Node {
	variants := union.Variants()
	def := variants[slices.IndexFunc(variants, func(o Variant) bool { return o.Kind() == v.Kind() })]
	n := &Node{Kind: Table}
	n.Set(kindKey, &Node{Kind: Text, Value: v.Kind()})
	return encodeTable(reflect.ValueOf(v).Elem(), reflect.ValueOf(def).Elem(), n)
}

func encodeTable(v, def reflect.Value, n *Node) *Node {
	for _, f := range fieldsOf(v.Type()) {
		value := v.FieldByIndex(f.index)
		var usual reflect.Value
		same := value.IsZero()
		if def.IsValid() {
			usual = def.FieldByIndex(f.index)
			if !usual.IsZero() {
				same = reflect.DeepEqual(value.Interface(), usual.Interface())
			}
		}
		if f.required || !same {
			n.Append(f.key, encode(value, usual, f))
		}
	}
	return n
}
