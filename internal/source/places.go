package source

import (
	"cmp"
	"slices"
	"strings"
)

// PlacesOf returns the lines that state a key, in order: those of the key and its parts, or else
// that of the nearest table around it. A signal under [interface] may be stated by the first mode.
func (r *Result) PlacesOf(key string) (places []Place) {
	for _, prefix := range []string{key, modeKeyOf(key)} {
		for path, place := range r.Places {
			if place.Line != 0 && (path == prefix || strings.HasPrefix(path, prefix+".")) {
				places = append(places, place)
			}
		}
	}
	for places == nil && strings.Contains(key, ".") {
		key = key[:strings.LastIndexByte(key, '.')]
		if place := r.Places[key]; place.Line != 0 {
			places = append(places, place)
		}
	}
	slices.SortFunc(places, func(a, b Place) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line), cmp.Compare(a.Name, b.Name))
	})
	return places
}

func modeKeyOf(key string) string {
	switch key {
	case "interface.hsync_polarity":
		return "mode.0.h.polarity"
	case "interface.vsync_polarity":
		return "mode.0.v.polarity"
	case "interface.de_polarity":
		return "mode.0.de_polarity"
	case "interface.sample_edge":
		return "mode.0.sample_edge"
	}
	return ""
}
