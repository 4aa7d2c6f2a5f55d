package edid

import "reflect"

// Clone returns a copy of e that shares nothing with it which can be changed.
func (e *EDID) Clone() *EDID {
	clone := *e
	unshare(reflect.ValueOf(&clone).Elem())
	return &clone
}

// unshare replaces all that v points to with copies. It goes by reflection, so that no field can be forgotten.
func unshare(v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			if v.Field(i).CanSet() {
				unshare(v.Field(i))
			}
		}
	case reflect.Slice:
		if !v.IsNil() {
			v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		}
		for i := range v.Len() {
			unshare(v.Index(i))
		}
	case reflect.Pointer, reflect.Interface: // each interface of an EDID holds a pointer
		if v.IsNil() {
			return
		}
		original := reflect.Indirect(v.Elem())
		own := reflect.New(original.Type())
		own.Elem().Set(original)
		unshare(own.Elem())
		v.Set(own)
	}
}
