package driver

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/linuxdefs"
)

func (m *machine) evaluate(e *cpp.Expression) value {
	if !m.enter(e.At) {
		return value{}
	}
	defer m.leave()
	switch e.Kind {
	case cpp.Leaf:
		return m.leaf(&e.At)
	case cpp.Prefix:
		return m.prefix(e)
	case cpp.Postfix:
		before, _ := m.count(e)
		return before
	case cpp.Binary:
		return m.binary(e)
	case cpp.Assign:
		return m.assign(e)
	case cpp.Choice:
		return m.choose(e)
	case cpp.Call:
		return m.call(e)
	case cpp.Index, cpp.Select, cpp.Arrow, cpp.Literal:
		return m.load(m.place(e))
	case cpp.Cast:
		if e.Operands == nil {
			return value{}
		}
		return m.convert(m.evaluate(e.Operands[0]), m.file.TypeOf(e))
	case cpp.Statements:
		return m.statements(e)
	}
	m.fail(e.At, "this statement is not one that panelgen can read")
	return value{}
}

// statements follows a "({ ... })", whose value is that of its last statement.
func (m *machine) statements(e *cpp.Expression) value {
	block, parsedNow := m.file.Block(e)
	if parsedNow {
		m.spend(len(e.Inner))
	}
	m.frame.escape = m.run(block)
	return m.frame.last
}

func (m *machine) leaf(t *cpp.Token) value {
	switch t.Kind {
	case cpp.String:
		return m.load(m.stringCell(cpp.Unquote(t.Text)))
	case cpp.Char:
		return spelled(m.stringCell(cpp.Unquote(t.Text)).element(0).n, t)
	case cpp.Number:
		if n, err := cpp.EvalNumber(t.Text); err == nil && !strings.Contains(t.Text, ".") {
			return spelled(n, t)
		}
		return value{}
	}
	if c := m.variable(t.Text); c != nil {
		return m.load(c)
	}
	if f := m.file.Functions[t.Text]; f != nil {
		return value{kind: function, function: f}
	}
	if n, ok := m.file.Constant(t.Text); ok {
		return spelled(n, t)
	}
	if n, ok := linuxdefs.Value(t.Text); ok {
		return number(n)
	}
	if n, ok := linkConstant(t.Text); ok {
		return number(n)
	}
	if n, ok := statusOf(t.Text); ok {
		return number(n)
	}
	return value{}
}

// variable returns a local or a global, or nil.
func (m *machine) variable(name string) *cell {
	for _, v := range slices.Backward(m.frame.locals) {
		if v.name == name {
			return v.cell
		}
	}
	if c := m.globals[name]; c != nil {
		return c
	}
	global := m.file.Global(name)
	if global == nil {
		return nil
	}
	c := &cell{typ: global.Type}
	m.Followed[name] = true
	m.globals[name] = c
	m.fillStatic(c, global.Value)
	return c
}

// fillStatic is fill for what the compiler computes, outside any function.
func (m *machine) fillStatic(c *cell, v *cparse.Value) {
	caller := m.frame
	unsure := m.unsure
	m.frame = &frame{}
	m.unsure = 0
	m.fill(c, v)
	m.frame = caller
	m.unsure = unsure
}

// place returns the cell that an expression names.
func (m *machine) place(e *cpp.Expression) *cell {
	if !m.enter(e.At) {
		return &cell{}
	}
	defer m.leave()
	switch {
	case e.Kind == cpp.Leaf && e.At.Kind == cpp.Name:
		c := m.variable(e.At.Text)
		if c == nil {
			c = &cell{value: m.leaf(&e.At)}
			m.globals[e.At.Text] = c
		}
		return c
	case e.Kind == cpp.Select:
		return m.member(m.place(e.Operands[0]), e.At.Text)
	case e.Kind == cpp.Arrow:
		return m.member(m.evaluate(e.Operands[0]).target(), e.At.Text)
	case e.Kind == cpp.Prefix && e.At.Is("*"):
		return m.evaluate(e.Operands[0]).target()
	case e.Kind == cpp.Index:
		array := m.evaluate(e.Operands[0])
		index := m.evaluate(e.Operands[1])
		if index.kind != integer {
			return &cell{}
		}
		return array.target().neighbour(index.n)
	case e.Kind == cpp.Literal:
		return m.literal(e)
	case e.Kind == cpp.Leaf && e.At.Kind == cpp.String:
		return m.stringCell(cpp.Unquote(e.At.Text))
	}
	return &cell{value: m.evaluate(e)}
}

// literal returns the cell of a compound literal.
func (m *machine) literal(e *cpp.Expression) *cell {
	c := &cell{}
	v, parsedNow := m.file.Literal(e)
	if parsedNow {
		m.spend(len(e.Inner))
	}
	if v != nil {
		m.fill(c, v)
	}
	return c
}

func (m *machine) prefix(e *cpp.Expression) value {
	switch operand := e.Operands[0]; e.At.Text {
	case "&":
		c := m.place(operand)
		if c.typ.Array() || c.kind == function && operand.Kind == cpp.Leaf {
			return m.load(c)
		}
		return pointerTo(c)
	case "*":
		v := m.evaluate(operand)
		if v.kind == function {
			return v
		}
		return m.load(v.target())
	case "sizeof":
		if operand.Kind == cpp.Cast {
			return m.sizeOf(m.file.TypeOf(operand))
		}
		return m.sizeOfVariable(m.place(operand).typ)
	case "++", "--":
		_, after := m.count(e)
		return after
	case "!":
		return arithmetic("==", m.evaluate(operand), number(0))
	case "~":
		return arithmetic("^", m.evaluate(operand), number(-1))
	default:
		return arithmetic(e.At.Text, number(0), m.evaluate(operand))
	}
}

// sizeOfVariable is sizeOf that also knows the 16-bit words in which drivers keep those of SPI.
func (m *machine) sizeOfVariable(t cparse.Type) value {
	if t.Name != "u16" || t.Pointer {
		return m.sizeOf(t)
	}
	size := number(2)
	for _, length := range t.Lengths {
		if length <= 0 {
			return value{}
		}
		size = arithmetic("*", size, number(int64(length)))
	}
	return size
}

// sizeOf knows the types that are made of bytes alone, and so have no padding.
func (m *machine) sizeOf(t cparse.Type) value {
	if !m.enter(cpp.Token{}) {
		return value{}
	}
	defer m.leave()
	switch layout := m.file.Layout(t); {
	case isByte(t):
		return number(1)
	case t.Array() && t.Lengths[0] > 0:
		return arithmetic("*", number(int64(t.Lengths[0])), m.sizeOf(t.Element()))
	case layout != nil:
		size := number(0)
		for _, field := range layout {
			size = arithmetic("+", size, m.sizeOf(field.Type))
		}
		return size
	}
	return value{}
}

// count applies ++ or --.
func (m *machine) count(e *cpp.Expression) (before, after value) {
	c := m.place(e.Operands[0])
	before = m.load(c)
	after = arithmetic(e.At.Text[:1], before, number(1))
	m.store(c, after, e.At)
	return before, after
}

func (m *machine) assign(e *cpp.Expression) value {
	v := m.evaluate(e.Operands[1])
	c := m.place(e.Operands[0])
	if operator := strings.TrimSuffix(e.At.Text, "="); operator != "" {
		v = arithmetic(operator, m.load(c), v)
	}
	m.store(c, v, e.At)
	return m.load(c)
}

func (m *machine) binary(e *cpp.Expression) value {
	left := m.evaluate(e.Operands[0])
	if e.At.Is(",") {
		return m.evaluate(e.Operands[1])
	}
	if !e.At.Is("&&") && !e.At.Is("||") {
		return arithmetic(e.At.Text, left, m.evaluate(e.Operands[1]))
	}
	deciding := e.At.Is("||")
	var right value
	switch {
	case left.kind == unknown:
		m.perhaps(func() { right = m.evaluate(e.Operands[1]) })
	case left.isTrue() == deciding:
		return truth(deciding)
	default:
		right = m.evaluate(e.Operands[1])
	}
	if right.kind == unknown || left.kind == unknown && right.isTrue() != deciding {
		return value{}
	}
	return truth(right.isTrue())
}

func (m *machine) choose(e *cpp.Expression) value {
	condition := m.evaluate(e.Operands[0])
	yes, no := e.Operands[1], e.Operands[2]
	switch {
	case condition.kind == unknown:
		m.perhaps(func() {
			m.evaluate(yes)
			m.evaluate(no)
		})
		return value{}
	case !condition.isTrue():
		return m.evaluate(no)
	case yes == e.Operands[0]: // a ?: b
		return condition
	}
	return m.evaluate(yes)
}

func arithmetic(operator string, left, right value) value {
	switch {
	case left.kind == unknown || right.kind == unknown:
	case left.kind == integer && right.kind == integer:
		if n, err := cpp.Apply(operator, left.n, right.n); err == nil {
			return computed(n, left, right)
		}
	case operator == "==" || operator == "!=":
		return truth(left.equals(right) == (operator == "=="))
	case left.kind == pointer && right.kind == integer && (operator == "+" || operator == "-"):
		offset := arithmetic(operator, number(0), right)
		moved := pointerTo(left.cell.neighbour(offset.n))
		moved.from = offset.from
		return moved
	case left.kind == pointer && right.kind == pointer && left.cell.parent != nil && left.cell.parent == right.cell.parent:
		return arithmetic(operator, number(int64(left.cell.index)), number(int64(right.cell.index)))
	}
	return value{}
}
