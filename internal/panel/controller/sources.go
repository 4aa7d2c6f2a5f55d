package controller

import "reflect"

// Sources returns the sources of all the known facts in a row, or in a part of one.
func Sources[T Controller | ModeLimits | Parallel | DSIHost | Receiver](facts *T) []Source {
	return sourcesIn(reflect.ValueOf(facts).Elem())
}

func sourcesIn(v reflect.Value) (sources []Source) {
	if v.Kind() != reflect.Struct {
		return nil
	}
	if source, ok := v.Interface().(Source); ok && source.Known() {
		return []Source{source}
	}
	for i := range v.NumField() {
		sources = append(sources, sourcesIn(v.Field(i))...)
	}
	return sources
}
