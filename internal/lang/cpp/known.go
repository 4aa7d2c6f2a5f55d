package cpp

import "math/bits"

// CallKnown computes a well-known macro with arguments, such as BIT.
func CallKnown(name string, arguments ...int64) (int64, error) {
	var values []value
	for _, n := range arguments {
		values = append(values, number(n))
	}
	return callKnown(name, values).result()
}

func isKnownCall(name string) bool {
	ones := []value{number(1), number(1), number(1)}
	for count := range ones {
		if callKnown(name, ones[:count+1]).err == nil {
			return true
		}
	}
	return false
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
		case "ffs", "__builtin_ffs", "__builtin_ffsll":
			return firstSetBit(x)
		case "UL", "ULL", "_UL", "_ULL":
			return x.to(unsignedLong)
		}
	case 2:
		switch x, y := arguments[0], arguments[1]; name {
		case "GENMASK", "GENMASK_ULL":
			return apply("-", apply("<<", apply("+", one, one), x), apply("<<", one, y))
		case "DIV_ROUND_UP":
			return apply("/", apply("-", apply("+", x, y), number(1)), y)
		case "DIV_ROUND_CLOSEST":
			return divideRounding(x, y)
		case "min":
			return pick(apply("<", x, y), x, y)
		case "max":
			return pick(apply(">", x, y), x, y)
		case "FIELD_PREP", "FIELD_PREP_CONST":
			lowestBit := apply("&", x, apply("-", number(0), x))
			return apply("&", apply("*", y, lowestBit), x)
		}
	case 3:
		if name == "clamp" {
			atLeast := callKnown("max", arguments[:2])
			return callKnown("min", []value{atLeast, arguments[2]})
		}
	}
	return value{err: &UnknownError{Name: name}}
}

// firstSetBit counts from 1, and is 0 if no bit is set.
func firstSetBit(x value) value {
	if x.err != nil || x.bits == 0 {
		return x
	}
	return number(int64(bits.TrailingZeros64(x.bits) + 1))
}

func pick(condition, yes, no value) value {
	switch {
	case condition.err != nil:
		return condition
	case condition.isTrue():
		return yes
	}
	return no
}

// divideRounding rounds a half away from zero.
func divideRounding(x, divisor value) value {
	half := apply("/", divisor, number(2))
	sameSign := apply("==", apply("<", x, number(0)), apply("<", divisor, number(0)))
	return apply("/", pick(sameSign, apply("+", x, half), apply("-", x, half)), divisor)
}
