package cpp

import (
	"errors"
	"math"
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
)

// UnknownError says that an expression depends on a name without a known value.
type UnknownError struct{ Name string }

func (e *UnknownError) Error() string { return "the value of " + e.Name + " is not known" }

// Lookup returns the value of a name, if it has one.
type Lookup func(name string) (int64, bool)

// EvalC computes a constant expression as a C compiler for a 64-bit machine would, and
// drops a fraction as an assignment to an integer does. Names are looked up with
// lookup, which may be nil, and then in linuxdefs.
func EvalC(tokens []Token, lookup Lookup) (int64, error) {
	if len(tokens) == 1 && tokens[0].Kind == Number { // as nearly all of a table's values are
		return EvalNumber(tokens[0].Text)
	}
	e := evaluator{arithmetic: inC, lookup: func(name string) (int64, bool) {
		if lookup != nil {
			if v, ok := lookup(name); ok {
				return v, true
			}
		}
		return linuxdefs.Value(name)
	}}
	return e.evaluate(tokens).to(long).result()
}

// EvalNumber is EvalC for the text of one Number.
func EvalNumber(text string) (int64, error) { return literal(text, false).to(long).result() }

// EvalCell computes a cell as dtc does, in 64 bits without sign. The caller checks
// that it fits the cell.
func EvalCell(tokens []Token) (uint64, error) {
	e := evaluator{arithmetic: inTree, lookup: linuxdefs.Value}
	n, err := e.evaluate(tokens).result()
	return uint64(n), err
}

// arithmetic says which types an expression computes in.
type arithmetic int

const (
	inC         arithmetic = iota
	inCondition            // every integer has 64 bits
	inTree                 // and no sign
)

// evaluator computes constant expressions. A value carries its own error, so that the dead
// side of && or ?: may have one.
type evaluator struct {
	arithmetic arithmetic
	lookup     Lookup
}

func (e *evaluator) evaluate(tokens []Token) value {
	if len(tokens) == 1 { // as nearly all cells are
		return e.widen(e.leaf(tokens[0]))
	}
	expression, length, err := ParseOperand(tokens)
	if err == nil && length == len(tokens) {
		return e.compute(expression)
	}
	// A name that nobody knows, such as a type, is the likelier cause of bad syntax.
	for i, t := range tokens[:length] {
		called := i+1 < len(tokens) && tokens[i+1].Is("(")
		if called && t.Kind == Name && !isKnownCall(t.Text) || !called && e.isUnknown(t) {
			return unknown(t)
		}
	}
	if err == nil {
		err = misplaced(tokens[length])
	}
	return value{err: err}
}

func (e *evaluator) isUnknown(t Token) bool {
	if t.Kind != Name {
		return t.Kind == Unopened
	}
	_, known := e.lookup(t.Text)
	_, _, isType := numberTypeOf(t.Text)
	return !known && !isType && !IsBasicType(t)
}

func unknown(name Token) value { return value{err: &UnknownError{Name: name.Text}} }

func (e *evaluator) compute(x *Expression) value {
	switch {
	case x.Kind == Leaf:
		return e.widen(e.leaf(x.At))
	case x.Kind == Prefix:
		return e.prefix(x)
	case x.Kind == Binary && !x.At.Is(","):
		return e.apply(x.At.Text, e.compute(x.Operands[0]), e.compute(x.Operands[1]))
	case x.Kind == Choice:
		return e.choice(x)
	case x.Kind == Call:
		return e.widen(e.call(x))
	case x.Kind == Cast:
		return e.cast(x)
	case len(x.Operands) > 0:
		// In "mode->clock" the name says more than the arrow.
		if first := e.compute(x.Operands[0]); first.err != nil {
			return first
		}
	}
	return value{err: misplaced(x.At)}
}

// widen gives a value the type that the arithmetic has for it.
func (e *evaluator) widen(v value) value {
	switch {
	case e.arithmetic == inC || v.err != nil:
		return v
	case v.kind == double:
		return value{err: errors.New("it is not a whole number")}
	case e.arithmetic == inTree:
		return v.to(unsignedLong)
	case v.kind < long:
		return v.to(long)
	}
	return v
}

func (e *evaluator) leaf(t Token) value {
	switch {
	case t.Kind == Number:
		return literal(t.Text, e.arithmetic != inC)
	case t.Kind == Char && len(Unquote(t.Text)) == 1:
		return number(int64(Unquote(t.Text)[0]))
	case t.Kind == Name:
		if v, ok := e.lookup(t.Text); ok {
			return number(v)
		}
	case t.Kind == Punct, t.Kind == String, t.Kind == End:
		return value{err: misplaced(t)}
	}
	return unknown(t)
}

func (e *evaluator) prefix(x *Expression) value {
	switch operand := x.Operands[0]; x.At.Text {
	case "+":
		return e.compute(operand)
	case "-":
		return e.apply("-", number(0), e.compute(operand))
	case "!":
		return e.apply("==", number(0), e.compute(operand))
	case "~":
		return e.apply("^", number(-1), e.compute(operand))
	case "sizeof":
		return unknown(x.At)
	}
	return value{err: misplaced(x.At)}
}

func (e *evaluator) apply(operator string, left, right value) value {
	shifts := operator == "<<" || operator == ">>"
	if e.arithmetic == inTree && shifts && left.err == nil && right.bits >= longBits {
		return value{kind: unsignedLong}
	}
	return e.widen(apply(operator, left, right))
}

func (e *evaluator) choice(x *Expression) value {
	condition := e.compute(x.Operands[0])
	yes := condition
	if x.Operands[1] != x.Operands[0] {
		yes = e.compute(x.Operands[1])
	}
	no := e.compute(x.Operands[2])
	switch common := max(yes.kind, no.kind); {
	case condition.err != nil:
		return condition
	case condition.isTrue():
		return yes.to(common)
	default:
		return no.to(common)
	}
}

func (e *evaluator) call(x *Expression) value {
	var arguments []value
	for _, operand := range x.Operands[1:] {
		arguments = append(arguments, e.compute(operand))
	}
	return callKnown(x.At.Text, arguments)
}

func (e *evaluator) cast(x *Expression) value {
	var words []string
	for _, t := range x.Inner {
		words = append(words, t.Text)
	}
	kind, mask, ok := numberTypeOf(strings.Join(words, " "))
	if !ok || e.arithmetic != inC || len(x.Operands) == 0 {
		return unknown(x.Inner[0])
	}
	v := e.compute(x.Operands[0]).to(kind)
	v.bits &= mask
	return v
}

// numberTypeOf returns the type in which a cast's result computes, and the bits that the cast keeps.
func numberTypeOf(name string) (kind numberType, mask uint64, ok bool) {
	switch name {
	case "u8", "uint8_t", "unsigned char":
		return integer, math.MaxUint8, true
	case "u16", "uint16_t", "unsigned short":
		return integer, math.MaxUint16, true
	case "int", "s32", "int32_t":
		return integer, math.MaxUint64, true
	case "unsigned", "unsigned int", "u32", "uint32_t", "uint":
		return unsigned, math.MaxUint64, true
	case "long", "long long", "s64", "int64_t":
		return long, math.MaxUint64, true
	case "unsigned long", "unsigned long long", "u64", "uint64_t", "ulong", "size_t":
		return unsignedLong, math.MaxUint64, true
	case "float", "double":
		return double, math.MaxUint64, true
	}
	return 0, 0, false
}
