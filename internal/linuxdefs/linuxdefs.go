// Package linuxdefs holds the constants of Linux's and U-Boot's headers, for readers and targets alike.
// Each has its name and value in one table, and those that panelgen's own code uses are Go constants too.
package linuxdefs

import (
	"strings"
	"sync"
)

// family is a set of constants whose names start alike.
type family struct {
	prefix    string
	constants []constant
}

type constant struct {
	name  string
	value int64
}

var valuesByName = sync.OnceValue(func() map[string]int64 {
	values := map[string]int64{}
	for _, f := range families {
		for _, c := range f.constants {
			values[f.prefix+c.name] = c.value
		}
	}
	return values
})

// Value returns the value of a well-known constant of Linux, U-Boot or a vendor's tree.
func Value(name string) (int64, bool) {
	if len(name) == len("RK_PA0") && strings.HasPrefix(name, "RK_P") {
		// Rockchip counts the pins of a bank in four groups of eight.
		group, pin := name[4]-'A', name[5]-'0'
		if group < 4 && pin < 8 {
			return int64(group*8 + pin), true
		}
	}
	value, ok := valuesByName()[name]
	return value, ok
}

// Known is Value for a name that panelgen's own code spells. It panics if there is no such constant.
func Known(name string) int64 {
	value, ok := Value(name)
	if !ok {
		panic("linuxdefs: no constant " + name)
	}
	return value
}

// Names returns the whole names of the constants that start with a prefix.
// Of two with the same meaning, Linux's current one comes first.
func Names(prefix string) (names []string) {
	for _, f := range families {
		if !strings.HasPrefix(f.prefix, prefix) && !strings.HasPrefix(prefix, f.prefix) {
			continue
		}
		for _, c := range f.constants {
			if name := f.prefix + c.name; strings.HasPrefix(name, prefix) {
				names = append(names, name)
			}
		}
	}
	return names
}

// NameOf returns the first of Names(prefix) that has a value.
func NameOf(prefix string, value int64) (string, bool) {
	for _, name := range Names(prefix) {
		if valuesByName()[name] == value {
			return name, true
		}
	}
	return "", false
}

// nameIn returns the name of a value in the families with exactly this prefix, or "".
// Unlike NameOf it builds no index, which generating has no other use for.
func nameIn(prefix string, value int64) string {
	for _, f := range families {
		if f.prefix != prefix {
			continue
		}
		for _, c := range f.constants {
			if c.value == value {
				return prefix + c.name
			}
		}
	}
	return ""
}
