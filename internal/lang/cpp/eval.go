package cpp

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/panelgen/panelgen/internal/linuxdefs"
)

// UnknownError says that an expression depends on a name without a known value.
type UnknownError struct{ Name string }

func (e *UnknownError) Error() string { return "the value of " + e.Name + " is not known" }

// EvalC computes a constant expression as a C compiler for a 64-bit machine would, and
// drops a fraction as an assignment to an integer does. Names are looked up with
// lookup, which may be nil, and then with Known.
func EvalC(tokens []Token, lookup func(name string) (int64, bool)) (int64, error) {
	if len(tokens) == 1 && tokens[0].Kind == Number { // as nearly all of a table's values are
		return EvalNumber(tokens[0].Text)
	}
	e := evaluator{tokens: tokens, arithmetic: inC, lookup: func(name string) (int64, bool) {
		if lookup != nil {
			if v, ok := lookup(name); ok {
				return v, true
			}
		}
		return linuxdefs.Value(name)
	}}
	v, err := e.evaluate()
	if err != nil {
		return 0, err
	}
	if v = v.to(long); v.err != nil {
		return 0, v.err
	}
	return int64(v.bits), nil
}

// EvalNumber is EvalC for the text of one Number.
func EvalNumber(text string) (int64, error) {
	v := literal(text, false).to(long)
	return int64(v.bits), v.err
}

// EvalCell computes a cell as dtc does, in 64 bits without sign. The caller checks
// that it fits the cell.
func EvalCell(tokens []Token) (uint64, error) {
	e := evaluator{tokens: tokens, arithmetic: inTree, lookup: linuxdefs.Value}
	v, err := e.evaluate()
	return v.bits, err
}

// arithmetic says which types an expression computes in.
type arithmetic int

const (
	inC         arithmetic = iota
	inCondition            // every integer has 64 bits
	inTree                 // and no sign
)

// evaluator computes as it parses. A value carries its own error, so that the dead
// side of && or ?: may have one; err is for faults of syntax.
type evaluator struct {
	tokens     []Token
	arithmetic arithmetic
	lookup     func(string) (int64, bool)
	depth      int
	err        error
}

func (e *evaluator) evaluate() (value, error) {
	v := e.choice()
	if len(e.tokens) > 0 {
		e.fail()
	}
	// A name that nobody knows, such as a type, is the likelier cause of bad syntax.
	var unknown *UnknownError
	if e.err != nil && !errors.As(v.err, &unknown) {
		return value{}, e.err
	}
	if v.err != nil {
		return value{}, v.err
	}
	return v, nil
}

// fail gives up at the next token.
func (e *evaluator) fail() value {
	switch {
	case e.err != nil:
	case e.depth > maxNesting:
		e.err = fmt.Errorf("it nests more than %d deep", maxNesting)
	case len(e.tokens) == 0:
		e.err = errors.New("it ends early")
	default:
		e.err = fmt.Errorf("%q does not belong in a constant expression", e.tokens[0].Text)
	}
	e.tokens = nil
	return value{err: e.err}
}

func (e *evaluator) accept(text string) bool {
	if len(e.tokens) == 0 || !e.tokens[0].Is(text) {
		return false
	}
	e.tokens = e.tokens[1:]
	return true
}

func (e *evaluator) expect(text string) {
	if !e.accept(text) {
		e.fail()
	}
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

func (e *evaluator) choice() value {
	condition := e.binary(1)
	if !e.accept("?") {
		return condition
	}
	e.depth++
	yes := e.choice()
	e.expect(":")
	no := e.choice()
	e.depth--
	switch common := max(yes.kind, no.kind); {
	case condition.err != nil:
		return condition
	case condition.isTrue():
		return yes.to(common)
	default:
		return no.to(common)
	}
}

// Precedence says how tightly a binary operator binds. It is 0 for anything else.
func Precedence(operator string) int {
	switch operator {
	case "*", "/", "%":
		return 10
	case "+", "-":
		return 9
	case "<<", ">>":
		return 8
	case "<", "<=", ">", ">=":
		return 7
	case "==", "!=":
		return 6
	case "&":
		return 5
	case "^":
		return 4
	case "|":
		return 3
	case "&&":
		return 2
	case "||":
		return 1
	}
	return 0
}

func (e *evaluator) binary(lowest int) value {
	left := e.unary()
	for len(e.tokens) > 0 && Precedence(e.tokens[0].Text) >= lowest {
		operator := e.tokens[0].Text
		e.tokens = e.tokens[1:]
		left = e.apply(operator, left, e.binary(Precedence(operator)+1))
	}
	return left
}

func (e *evaluator) apply(operator string, left, right value) value {
	if e.arithmetic == inTree && (operator == "<<" || operator == ">>") && left.err == nil && right.bits >= 64 {
		return value{kind: unsignedLong}
	}
	return e.widen(apply(operator, left, right))
}

func (e *evaluator) unary() value {
	e.depth++
	defer func() { e.depth-- }()
	if len(e.tokens) == 0 || e.depth > maxNesting {
		return e.fail()
	}
	switch {
	case e.accept("+"):
		return e.unary()
	case e.accept("-"):
		return e.apply("-", value{}, e.unary())
	case e.accept("!"):
		return e.apply("==", value{}, e.unary())
	case e.accept("~"):
		return e.apply("^", number(-1), e.unary())
	case e.accept("("):
		if convert, ok := e.cast(); ok {
			return convert(e.unary())
		}
		v := e.choice()
		e.expect(")")
		return v
	}
	return e.widen(e.operand())
}

func (e *evaluator) operand() value {
	t := e.tokens[0]
	if t.Kind == Punct || t.Kind == String {
		return e.fail()
	}
	e.tokens = e.tokens[1:]
	switch {
	case t.Kind == Number:
		return literal(t.Text, e.arithmetic != inC)
	case t.Kind == Char && len(Unquote(t.Text)) == 1:
		return number(int64(Unquote(t.Text)[0]))
	case t.Kind == Name && e.accept("("):
		return e.call(t.Text)
	case t.Kind == Name:
		if v, ok := e.lookup(t.Text); ok {
			return number(v)
		}
	}
	return value{err: &UnknownError{Name: t.Text}}
}

func (e *evaluator) call(name string) value {
	var arguments []value
	for len(e.tokens) > 0 && !e.tokens[0].Is(")") {
		if arguments = append(arguments, e.choice()); !e.accept(",") {
			break
		}
	}
	e.expect(")")
	return callKnown(name, arguments)
}

// cast reads the rest of a cast to a number type, if the open parenthesis starts one.
func (e *evaluator) cast() (convert func(value) value, ok bool) {
	var words []string
	for e.arithmetic == inC && len(words) < len(e.tokens) && e.tokens[len(words)].Kind == Name {
		words = append(words, e.tokens[len(words)].Text)
	}
	kind, largest := long, uint64(math.MaxUint64)
	switch strings.Join(words, " ") {
	case "u8", "uint8_t", "unsigned char":
		kind, largest = integer, math.MaxUint8
	case "u16", "uint16_t", "unsigned short":
		kind, largest = integer, math.MaxUint16
	case "int", "s32", "int32_t":
		kind = integer
	case "unsigned", "unsigned int", "u32", "uint32_t", "uint":
		kind = unsigned
	case "long", "long long", "s64", "int64_t":
	case "unsigned long", "unsigned long long", "u64", "uint64_t", "ulong", "size_t":
		kind = unsignedLong
	case "float", "double":
		kind = double
	default:
		return nil, false
	}
	e.tokens = e.tokens[len(words):]
	e.expect(")")
	return func(v value) value {
		v = v.to(kind)
		v.bits &= largest
		return v
	}, true
}
