package cpp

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

var knownValues = sync.OnceValue(func() map[string]int64 {
	values := map[string]int64{}
	for _, f := range families {
		for _, c := range f.constants {
			values[f.prefix+c.name] = c.value
		}
	}
	return values
})

// Known returns the value of a well-known constant of Linux, U-Boot or a vendor's tree.
func Known(name string) (int64, bool) {
	if len(name) == len("RK_PA0") && strings.HasPrefix(name, "RK_P") {
		// Rockchip counts the pins of a bank in four groups of eight.
		group, pin := name[4]-'A', name[5]-'0'
		if group < 4 && pin < 8 {
			return int64(group*8 + pin), true
		}
	}
	value, ok := knownValues()[name]
	return value, ok
}

// KnownNames returns the whole names of the well-known constants that start with a prefix.
// Of two with the same meaning, Linux's current one comes first.
func KnownNames(prefix string) (names []string) {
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

// NameOf returns the first of KnownNames(prefix) that has a value.
func NameOf(prefix string, value int64) (string, bool) {
	for _, name := range KnownNames(prefix) {
		if knownValues()[name] == value {
			return name, true
		}
	}
	return "", false
}

// CallKnown computes a well-known macro with arguments, such as BIT.
func CallKnown(name string, arguments ...int64) (int64, error) {
	var values []value
	for _, n := range arguments {
		values = append(values, number(n))
	}
	v := callKnown(name, values)
	return int64(v.bits), v.err
}

func callKnown(name string, arguments []value) value {
	const picosecondsPerMillisecond = 1_000_000_000
	one := value{kind: unsignedLong, bits: 1}
	switch len(arguments) {
	case 1:
		switch x := arguments[0]; name {
		case "BIT", "BIT_ULL":
			return apply("<<", one, x)
		case "KHZ2PICOS", "PICOS2KHZ":
			return apply("/", number(picosecondsPerMillisecond).to(unsignedLong), x)
		case "DT_FREQ_K": // Zephyr's
			return apply("*", x, number(1e3))
		case "DT_FREQ_M":
			return apply("*", x, number(1e6))
		case "UL", "ULL", "_UL", "_ULL":
			return x.to(unsignedLong)
		}
	case 2:
		switch x, y := arguments[0], arguments[1]; name {
		case "GENMASK", "GENMASK_ULL":
			return apply("-", apply("<<", apply("+", one, one), x), apply("<<", one, y))
		case "DIV_ROUND_UP":
			return apply("/", apply("-", apply("+", x, y), number(1)), y)
		case "FIELD_PREP", "FIELD_PREP_CONST":
			lowestBit := apply("&", x, apply("-", number(0), x))
			return apply("&", apply("*", y, lowestBit), x)
		}
	}
	return value{err: &UnknownError{Name: name}}
}
