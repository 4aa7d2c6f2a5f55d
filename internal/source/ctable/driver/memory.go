package driver

import (
	"maps"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
)

type valueKind int

const (
	// unknown is whatever only a running system could tell.
	unknown valueKind = iota
	integer
	pointer
	structure
	function
)

// value is what an expression yields.
type value struct {
	kind valueKind
	n    int64
	// from is zero for a number that no token of the text has a part in.
	from origin
	// cell is a pointer's target, or the structure.
	cell     *cell
	function *cparse.Function
}

func number(n int64) value { return value{kind: integer, n: n} }

func pointerTo(c *cell) value { return value{kind: pointer, cell: c} }

func truth(b bool) value {
	if b {
		return number(1)
	}
	return number(0)
}

func (v value) isTrue() bool { return v.kind != integer || v.n != 0 }

// equals compares two values, wherever they come from.
func (v value) equals(other value) bool {
	other.from = v.from
	return v == other
}

// cell is a variable, a member or an element. Its parts come into being as they are used.
type cell struct {
	value
	typ cparse.Type
	// zeroed is set if a part that nothing has written is zero.
	zeroed   bool
	members  map[string]*cell
	elements map[int]*cell
	parent   *cell
	index    int
	// source is its initialiser, and written the place of a later assignment.
	source  *cparse.Value
	written *cpp.Token
	// text is a string's contents, or the name of a GPIO or a supply.
	text string
	// flat is a table's bytes in a row, once a pointer has asked for them. That cell has isCopy set.
	flat   *cell
	isCopy bool
}

func newCell(t cparse.Type, zeroed bool) *cell {
	c := &cell{typ: t, zeroed: zeroed}
	if zeroed {
		c.value = number(0)
	}
	return c
}

// target returns what a value points to. That of an unknown pointer is unknown.
func (v value) target() *cell {
	if v.cell == nil {
		return &cell{}
	}
	return v.cell
}

// name returns the string that a value points to, or "".
func (v value) name() string {
	if array := v.target().parent; array != nil && v.cell.index == 0 {
		return array.text
	}
	return ""
}

func (m *machine) member(c *cell, name string) *cell {
	if known := c.members[name]; known != nil {
		return known
	}
	member := newCell(m.file.FieldType(c.typ, name), c.zeroed)
	member.parent = c
	if c.members == nil {
		c.members = map[string]*cell{}
	}
	c.members[name] = member
	return member
}

// length returns the number of an array's elements, if that is known.
func (c *cell) length() (int, bool) {
	if !c.typ.Array() || c.typ.Lengths[0] <= 0 {
		return 0, false
	}
	return c.typ.Lengths[0], true
}

func (c *cell) element(index int) *cell {
	if known := c.elements[index]; known != nil {
		return known
	}
	n, bounded := c.length()
	element := newCell(c.typ.Element(), c.zeroed && index >= 0 && (!bounded || index < n))
	element.parent = c
	element.index = index
	if c.elements == nil {
		c.elements = map[int]*cell{}
	}
	c.elements[index] = element
	return element
}

// neighbour returns the element that lies some places on from c.
func (c *cell) neighbour(offset int64) *cell {
	switch {
	case offset == 0:
		return c
	case c.parent == nil || c.parent.elements[c.index] != c || int64(int32(offset)) != offset:
		return &cell{}
	}
	return c.parent.element(c.index + int(offset))
}

func (m *machine) load(c *cell) value {
	switch {
	case c.typ.Array():
		return pointerTo(c.element(0))
	case c.members != nil || c.source.Braced() || m.file.Layout(c.typ) != nil:
		return value{kind: structure, cell: c}
	}
	return c.value
}

// store assigns. Where the assignment may not happen, the value is no longer known.
func (m *machine) store(c *cell, v value, at cpp.Token) {
	for whole := c.parent; whole != nil; whole = whole.parent {
		m.spend(1)
		if whole.isCopy || whole.flat != nil {
			m.fail(at, "the driver changes a table that it also reads as bytes")
		}
	}
	if m.unsure > 0 && !v.equals(c.value) {
		c.forget()
	} else {
		m.initialise(c, v)
	}
	c.written = &at
}

func (c *cell) forget() {
	c.value = value{}
	c.zeroed = false
	c.members = nil
	c.elements = nil
	c.source = nil
}

func (m *machine) initialise(c *cell, v value) {
	switch {
	case v.kind == structure && c.typ.Pointer: // &(struct x){...}
		c.value = pointerTo(v.cell)
	case v.kind == structure:
		m.copyInto(c, v.cell)
	case v.kind == pointer && c.typ.Array() && v.cell.parent != nil: // char name[] = "..."
		m.copyInto(c, v.cell.parent)
	case v.kind == pointer && c.typ.Pointer && v.cell.typ.Name == "":
		// Fresh memory has the type of the first pointer to it.
		v.cell.typ.Name = c.typ.Name
		c.value = v
	default:
		c.forget()
		c.value = m.convert(v, c.typ)
	}
}

func (m *machine) copyInto(c, from *cell) {
	if c == from || !m.enter(cpp.Token{}) {
		return
	}
	defer m.leave()
	// One cell may be a part of the other.
	members := maps.Clone(from.members)
	elements := maps.Clone(from.elements)
	*c = cell{
		value: from.value, typ: from.typ, zeroed: from.zeroed, source: from.source, written: from.written, text: from.text,
		parent: c.parent, index: c.index,
	}
	for name, part := range members {
		m.copyInto(m.member(c, name), part)
	}
	for index, part := range elements {
		m.copyInto(c.element(index), part)
	}
}

func isByte(t cparse.Type) bool {
	switch t.Name {
	case "u8", "uint8_t", "char", "unsigned char", "uchar":
		return !t.Pointer && !t.Array()
	}
	return false
}

// narrow drops the bits that a small unsigned type does not hold.
func narrow(v value, t cparse.Type) value {
	switch {
	case v.kind != integer || t.Pointer:
	case isByte(t):
		v.n = int64(uint8(v.n))
	case t.Name == "u16" || t.Name == "uint16_t" || t.Name == "unsigned short":
		v.n = int64(uint16(v.n))
	case t.Name == "u32" || t.Name == "uint32_t" || t.Name == "unsigned int" || t.Name == "unsigned":
		v.n = int64(uint32(v.n))
	case t.Name == "bool":
		return computed(truth(v.n != 0).n, v)
	}
	return v
}

// fill gives a cell the contents of an initialiser.
func (m *machine) fill(c *cell, v *cparse.Value) {
	if !m.enter(v.At) {
		return
	}
	defer m.leave()
	if !v.Braced() {
		m.initialise(c, m.evaluate(m.file.Expression(v)))
		return
	}
	c.source = v
	if v.Type.Name != "" {
		c.typ = v.Type
	}
	c.zeroed = v.Whole()
	if n, ok := v.Length(); ok {
		c.typ.Lengths = append([]int{n}, c.typ.Lengths[1:]...)
		c.zeroed = true
	}
	for _, member := range v.Members {
		if member.Name != "" {
			m.fill(m.member(c, member.Name), member.Value)
		} else if c.typ.Array() && member.Index >= 0 {
			m.fill(c.element(member.Index), member.Value)
		}
	}
}

func (m *machine) stringCell(text string) *cell {
	c := &cell{typ: cparse.Type{Name: "char", Lengths: []int{len(text) + 1}}, zeroed: true, text: text}
	m.spend(len(text))
	for i := range len(text) {
		c.element(i).value = number(int64(text[i]))
	}
	return c
}

// export returns a structure as an initialiser, with what has been assigned to it since.
func (m *machine) export(c *cell, at cpp.Token) *cparse.Value {
	v := &cparse.Value{At: at, Partial: !c.zeroed}
	if c.source.Braced() {
		v = c.source.Copy()
	}
	for _, name := range slices.Sorted(maps.Keys(c.members)) {
		switch member := c.members[name]; {
		case member.members != nil && v.Get(name).Braced() && m.enter(cpp.Token{}):
			v.Set(name, m.export(member, at)) // such as the columns of a timing_entry
			m.leave()
		case member.written == nil:
		case member.kind == integer:
			v.Set(name, m.exportNumber(member.value, *member.written))
		default:
			v.Set(name, cparse.Named(name+" at run time", *member.written))
		}
	}
	return v
}

func (m *machine) exportNumber(v value, at cpp.Token) *cparse.Value {
	exported := cparse.Number(v.n, at)
	exported.From = m.tokensOf(v)
	return exported
}
