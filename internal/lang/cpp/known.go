package cpp

// CallKnown computes a well-known macro with arguments, such as BIT.
func CallKnown(name string, arguments ...int64) (int64, error) {
	var values []value
	for _, n := range arguments {
		values = append(values, number(n))
	}
	return callKnown(name, values).result()
}

func isKnownCall(name string) bool {
	one := number(1)
	return callKnown(name, []value{one}).err == nil || callKnown(name, []value{one, one}).err == nil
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
