package cpp

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// numberType is a C type. Of two operands, both take the greater (C17 6.3.1.8).
type numberType int

const (
	integer numberType = iota
	unsigned
	long
	unsignedLong
	double
)

// The widths of int and long.
const (
	intBits  = 32
	longBits = 64
)

func (t numberType) signed() bool { return t == integer || t == long }

// value is a number, or the reason why there is none.
type value struct {
	kind numberType
	// bits is an integer, extended to 64 bits by its sign.
	bits uint64
	real float64
	err  error
}

// result returns an integer, which is 0 after an error.
func (v value) result() (int64, error) {
	if v.err != nil {
		return 0, v.err
	}
	return int64(v.bits), nil
}

func failed(format string, args ...any) value { return value{err: fmt.Errorf(format, args...)} }

// number returns an int if that holds n, else a long.
func number(n int64) value {
	if n == int64(int32(n)) {
		return value{bits: uint64(n)}
	}
	return value{kind: long, bits: uint64(n)}
}

func boolean(b bool) value {
	if b {
		return number(1)
	}
	return number(0)
}

func (v value) isTrue() bool { return v.bits != 0 || v.real != 0 }

// to converts as C does.
func (v value) to(kind numberType) value {
	switch {
	case v.err != nil || v.kind == kind:
		return v
	case v.kind == double && !(math.Abs(v.real) < 1<<63):
		return failed("%g is too large", v.real)
	case v.kind == double:
		return number(int64(v.real)).to(kind)
	case kind == double && v.kind.signed():
		return value{kind: double, real: float64(int64(v.bits))}
	case kind == double:
		return value{kind: double, real: float64(v.bits)}
	}
	return wrap(kind, v.bits)
}

func wrap(kind numberType, bits uint64) value {
	switch kind {
	case integer:
		bits = uint64(int32(bits))
	case unsigned:
		bits = uint64(uint32(bits))
	}
	return value{kind: kind, bits: bits}
}

// literal reads a number and gives it its type (C17 6.4.4.1). With wide, none has 32 bits.
func literal(text string, wide bool) value {
	lower := strings.ToLower(text)
	digits := strings.TrimRight(lower, "ul")
	suffix := lower[len(digits):]
	if strings.Contains(digits, "_") || strings.HasPrefix(digits, "0o") { // only Go has these
		return failed("%s is not a number", text)
	}
	if !strings.HasPrefix(digits, "0x") && strings.ContainsAny(digits, ".e") {
		if f, err := strconv.ParseFloat(strings.TrimSuffix(digits, "f"), 64); err == nil {
			return value{kind: double, real: f}
		}
	}
	n, err := strconv.ParseUint(digits, 0, 64)
	if errors.Is(err, strconv.ErrRange) {
		return failed("%s is too large", text)
	} else if err != nil {
		return failed("%s is not a number", text)
	}
	noSign := strings.Contains(suffix, "u")
	narrow := !wide && !strings.Contains(suffix, "l")
	switch {
	case narrow && !noSign && n <= math.MaxInt32:
		return value{kind: integer, bits: n}
	case narrow && (noSign || digits[0] == '0') && n <= math.MaxUint32:
		return value{kind: unsigned, bits: n}
	case !noSign && n <= math.MaxInt64:
		return value{kind: long, bits: n}
	}
	return value{kind: unsignedLong, bits: n}
}

// Apply computes a binary operator on two longs.
func Apply(operator string, left, right int64) (int64, error) {
	v := apply(operator, value{kind: long, bits: uint64(left)}, value{kind: long, bits: uint64(right)})
	return int64(v.bits), v.err
}

// apply computes a binary operator.
func apply(operator string, left, right value) value {
	if operator == "&&" || operator == "||" {
		// Either side can decide, even if the other is not known.
		deciding := operator == "||"
		if left.err == nil && left.isTrue() == deciding || right.err == nil && right.isTrue() == deciding {
			return boolean(deciding)
		}
		return value{bits: boolean(!deciding).bits, err: cmp.Or(left.err, right.err)}
	}
	common := max(left.kind, right.kind)
	switch {
	case operator == "<<" || operator == ">>":
		common = left.kind
	case precedence(operator) == precedence("<") || precedence(operator) == precedence("=="):
		return compare(operator, left.to(common), right.to(common))
	}
	switch {
	case left.err != nil || right.err != nil:
		return value{kind: common, err: cmp.Or(left.err, right.err)}
	case (operator == "/" || operator == "%") && !right.isTrue():
		return value{kind: common, err: errors.New("it divides by zero")}
	case left.kind == double || right.kind == double:
		return applyReal(operator, left.to(double).real, right.to(double).real)
	case operator == "<<" || operator == ">>":
		return shift(operator, left, right.bits)
	}
	return applyInteger(operator, left.to(common), right.to(common))
}

func compare(operator string, left, right value) value {
	if err := cmp.Or(left.err, right.err); err != nil {
		return value{err: err}
	}
	order := cmp.Or(cmp.Compare(left.bits, right.bits), cmp.Compare(left.real, right.real))
	if left.kind.signed() {
		order = cmp.Compare(int64(left.bits), int64(right.bits))
	}
	switch operator {
	case "<":
		return boolean(order < 0)
	case "<=":
		return boolean(order <= 0)
	case ">":
		return boolean(order > 0)
	case ">=":
		return boolean(order >= 0)
	case "==":
		return boolean(order == 0)
	}
	return boolean(order != 0)
}

func shift(operator string, v value, count uint64) value {
	switch {
	case count >= longBits || count >= intBits && v.kind < long:
		return value{kind: v.kind, err: fmt.Errorf("it shifts by %d bits", int64(count))}
	case operator == "<<":
		return wrap(v.kind, v.bits<<count)
	case v.kind.signed():
		return wrap(v.kind, uint64(int64(v.bits)>>count))
	}
	return wrap(v.kind, v.bits>>count)
}

func applyInteger(operator string, left, right value) value {
	var bits uint64
	switch x, y := left.bits, right.bits; operator {
	case "+":
		bits = x + y
	case "-":
		bits = x - y
	case "*":
		bits = x * y
	case "/", "%":
		quotient := x / y
		if left.kind.signed() {
			quotient = uint64(int64(x) / int64(y))
		}
		bits = quotient
		if operator == "%" {
			return wrap(left.kind, x-quotient*y)
		}
	case "&":
		return wrap(left.kind, x&y)
	case "|":
		return wrap(left.kind, x|y)
	case "^":
		return wrap(left.kind, x^y)
	}
	v := wrap(left.kind, bits)
	if !v.kind.signed() {
		return v
	}
	// A result that has wrapped lies 2^32 or more from the true one.
	exact := applyReal(operator, left.to(double).real, right.to(double).real).real
	if math.Abs(exact-v.to(double).real) > 1<<(intBits-1) {
		return value{kind: v.kind, err: fmt.Errorf("%.0f overflows its type", exact)}
	}
	return v
}

func applyReal(operator string, x, y float64) value {
	switch operator {
	case "+":
		return value{kind: double, real: x + y}
	case "-":
		return value{kind: double, real: x - y}
	case "*":
		return value{kind: double, real: x * y}
	case "/":
		return value{kind: double, real: x / y}
	}
	return failed("%s needs whole numbers", operator)
}
