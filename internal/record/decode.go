package record

import (
	"encoding"
	"reflect"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Decode sets the fields of *v that n names and leaves the others as they are,
// so that v can hold the defaults. It reports every problem, under path.
func Decode[T any](n *Node, path string, v *T) []Problem {
	var d decoder
	if path != "" {
		d.path = strings.Split(path, ".")
	}
	d.value(n, reflect.ValueOf(v).Elem(), field{})
	return d.problems
}

type decoder struct {
	path     []string
	problems Problems
}

func (d *decoder) here() string { return strings.Join(d.path, ".") }

func (d *decoder) bad(format string, args ...any) *Problem {
	return d.problems.BadValue(d.here(), format, args...)
}

// at runs f with the path one key longer.
func (d *decoder) at(key string, f func()) {
	d.path = append(d.path, key)
	f()
	d.path = d.path[:len(d.path)-1]
}

// expect reports whether n is of the wanted kind, and else adds a problem.
func (d *decoder) expect(n *Node, want Kind) bool {
	switch {
	case n.Kind == want:
		return true
	case want == Number && n.Kind == Text:
		d.bad("%.40s is text", n).Remedy("write the number bare: no quotes, no unit, and a point for decimals")
	case want == Text && n.Kind == Number:
		d.bad("%s is a number", n).Remedy("put it in quotes")
	default:
		d.bad("found %.40s, but this key takes %s", n, want)
	}
	return false
}

func (d *decoder) value(n *Node, v reflect.Value, f field) {
	if v.Kind() == reflect.Pointer {
		if v.IsNil() {
			v.Set(reflect.New(v.Type().Elem()))
		}
		v = v.Elem()
	}
	tr := traitsOf(v.Type())
	switch {
	case tr.text:
		if !d.expect(n, Text) {
			return
		}
		if err := v.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText([]byte(n.Value)); err != nil {
			d.bad("%v", err)
		}
	case tr.names != nil:
		d.enum(n, v, tr.names)
	case tr.flags != nil:
		d.flags(n, v, tr.flags)
	case v.CanInt():
		d.number(n, v, tr.scale, f)
	case v.Kind() == reflect.Bool:
		v.SetBool(d.expect(n, Bool) && n.Value == "true")
	case v.Kind() == reflect.String:
		if d.expect(n, Text) {
			v.SetString(n.Value)
		}
	case v.Kind() == reflect.Struct:
		d.table(n, v, "")
	case v.Kind() == reflect.Map:
		d.dictionary(n, v)
	default:
		d.list(n, v, tr.union, f)
	}
}

// enum lets a Refuser say why a name is not among its own.
func (d *decoder) enum(n *Node, v reflect.Value, names []string) {
	if r, ok := v.Addr().Interface().(Refuser); ok && r.Refusal(n.Value) != "" {
		d.bad("%s", r.Refusal(n.Value))
		return
	}
	v.SetInt(int64(max(0, d.name(n, names))))
}

// name returns the index of n among names, in any letter case, or -1.
func (d *decoder) name(n *Node, names []string) int {
	if !d.expect(n, Text) {
		return -1
	}
	given := strings.TrimSpace(n.Value)
	i := slices.IndexFunc(names, func(s string) bool { return s != "" && strings.EqualFold(s, given) })
	if i < 0 {
		d.bad("%.40s is not one of %s", n, strings.Join(named(names), ", "))
	}
	return i
}

func (d *decoder) flags(n *Node, v reflect.Value, names []string) {
	if !d.expect(n, List) {
		return
	}
	var set int64
	for _, item := range n.Items {
		if bit := d.name(item, names); bit >= 0 {
			set |= 1 << bit
		}
	}
	v.SetInt(set)
}

func (d *decoder) number(n *Node, v reflect.Value, scale unit.Scale, f field) {
	if !d.expect(n, Number) {
		return
	}
	x, err := scale.Parse(n.Value)
	switch most := limit(v.Type()); {
	case err != nil:
		d.bad("%v", err)
	case x < 0 && !f.signed:
		d.bad("%s is negative", n).Remedy("the least allowed is 0")
	case (x > most || x < -most) && scale.Symbol != "":
		d.bad("%s is above %s", n, scale.Format(most)).
			Remedy("this key is in %s, so convert a figure that is in a smaller unit", scale.Symbol)
	case x > most || x < -most:
		d.bad("%s is too large", n).Remedy("the most allowed is %s", scale.Format(most))
	default:
		v.SetInt(x)
	}
}

// table fills a struct. The key named by skip was consumed by the caller.
func (d *decoder) table(n *Node, v reflect.Value, skip string) {
	fields := fieldsOf(v.Type())
	if short, ok := shortField(fields); ok && n.Kind < List {
		d.value(n, v.FieldByIndex(short.index), short)
		return
	}
	if !d.expect(n, Table) {
		return
	}
	var misspelt []string
	for i, key := range n.Keys {
		at := slices.IndexFunc(fields, func(f field) bool { return f.key == key })
		switch {
		case at >= 0:
			d.at(key, func() { d.value(n.Items[i], v.FieldByIndex(fields[at].index), fields[at]) })
		case key != skip || skip == "":
			misspelt = append(misspelt, d.unknown(key, fields, v))
		}
	}
	for _, f := range fields {
		if f.required && n.Get(f.key) == nil && !slices.Contains(misspelt, f.key) {
			d.missing(f.key).Remedy("add it")
		}
	}
}

func (d *decoder) missing(key string) *Problem {
	return d.problems.Add(MissingKey, d.here(), "%s is missing", Display(Join(d.here(), key)))
}

// unknown reports a key that is not among fields and returns the nearest one.
func (d *decoder) unknown(key string, fields []field, table reflect.Value) string {
	path := Join(d.here(), key)
	if r, ok := table.Addr().Interface().(Refuser); ok && r.Refusal(key) != "" {
		d.problems.Add(UnknownKey, path, "%.80s: %s", Display(path), r.Refusal(key))
		return ""
	}
	keys := make([]string, len(fields))
	for i, f := range fields {
		keys[i] = f.key
	}
	nearest := Nearest(key, keys)
	d.problems.Add(UnknownKey, path, "unknown key %.80q", Display(path)).Remedy("the nearest known key is %q", nearest)
	return nearest
}

func (d *decoder) dictionary(n *Node, v reflect.Value) {
	if !d.expect(n, Table) {
		return
	}
	v.Set(reflect.MakeMap(v.Type()))
	for i, key := range n.Keys {
		item := reflect.New(v.Type().Elem()).Elem()
		d.at(key, func() { d.value(n.Items[i], item, field{}) })
		v.SetMapIndex(reflect.ValueOf(strings.Clone(key)), item)
	}
}

func (d *decoder) list(n *Node, v reflect.Value, union Union, f field) {
	if f.block && n.Kind == Table {
		d.bad("this is a list of tables").Remedy("write its header with double brackets")
		return
	}
	if !d.expect(n, List) {
		return
	}
	if v.Kind() == reflect.Slice {
		v.Set(reflect.MakeSlice(v.Type(), len(n.Items), len(n.Items)))
	} else if len(n.Items) != v.Len() {
		d.bad("found %d values, but this key takes %d", len(n.Items), v.Len()).
			Remedy("a decimal comma splits a number in two, so write a point")
		return
	}
	for i, item := range n.Items {
		d.at(Index("", i), func() {
			if union != nil {
				d.variant(item, v.Index(i), union.Variants())
			} else {
				d.value(item, v.Index(i), f)
			}
		})
	}
}

func (d *decoder) variant(n *Node, v reflect.Value, variants []Variant) {
	if !d.expect(n, Table) {
		return
	}
	kinds := make([]string, len(variants))
	for i, variant := range variants {
		kinds[i] = variant.Kind()
	}
	if n.Get(kindKey) == nil {
		d.missing(kindKey).Remedy("add it as one of %s", strings.Join(kinds, ", "))
		return
	}
	chosen := -1
	d.at(kindKey, func() { chosen = d.name(n.Get(kindKey), kinds) })
	if chosen >= 0 {
		v.Set(reflect.ValueOf(variants[chosen]))
		d.table(n, v.Elem().Elem(), kindKey)
	}
}

// kindKey selects the variant in a Union.
const kindKey = "type"
