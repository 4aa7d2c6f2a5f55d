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
	// counted marks a number that comes from a loop's counter.
	counted bool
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
	if c.members[name] == nil {
		if c.members == nil {
			c.members = map[string]*cell{}
		}
		c.members[name] = newCell(m.file.FieldType(c.typ, name), c.zeroed)
		c.members[name].parent = c
	}
	return c.members[name]
}

// length returns the number of an array's elements, if that is known.
func (c *cell) length() (int, bool) {
	if !c.typ.Array() || c.typ.Lengths[0] <= 0 {
		return 0, false
	}
	return c.typ.Lengths[0], true
}

func (c *cell) element(index int) *cell {
	if n, ok := c.length(); c.elements[index] == nil {
		if c.elements == nil {
			c.elements = map[int]*cell{}
		}
		e := newCell(c.typ.Element(), c.zeroed && index >= 0 && (!ok || index < n))
		e.parent, e.index, c.elements[index] = c, index, e
	}
	return c.elements[index]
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
	if m.unsure > 0 && v != c.value {
		c.forget()
	} else {
		m.initialise(c, v)
	}
	c.written = &at
}

func (c *cell) forget() {
	c.value, c.zeroed, c.members, c.elements, c.source = value{}, false, nil, nil, nil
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
		v.cell.typ.Name, c.value = c.typ.Name, v
	default:
		c.forget()
		c.value = narrow(v, c.typ)
	}
}

func (m *machine) copyInto(c, from *cell) {
	if c == from || !m.enter(cpp.Token{}) {
		return
	}
	defer m.leave()
	members, elements := maps.Clone(from.members), maps.Clone(from.elements)
	c.value, c.typ, c.zeroed, c.source, c.written, c.text = from.value, from.typ, from.zeroed, from.source, from.written, from.text
	c.members, c.elements = nil, nil
	for name, part := range members {
		m.copyInto(m.member(c, name), part)
	}
	for index, part := range elements {
		m.copyInto(c.element(index), part)
	}
}

func isByte(t cparse.Type) bool {
	return !t.Pointer && !t.Array() && slices.Contains([]string{"u8", "uint8_t", "char", "unsigned char", "uchar"}, t.Name)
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
		v.n = truth(v.n != 0).n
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
	if c.source = v; v.Type.Name != "" {
		c.typ = v.Type
	}
	c.zeroed = v.Whole()
	if n, ok := v.Length(); ok {
		c.typ.Lengths, c.zeroed = append([]int{n}, c.typ.Lengths[1:]...), true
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
func (c *cell) export(at cpp.Token) *cparse.Value {
	v := &cparse.Value{At: at, Partial: !c.zeroed}
	if c.source.Braced() {
		v = c.source.Copy()
	}
	for _, name := range slices.Sorted(maps.Keys(c.members)) {
		switch member := c.members[name]; {
		case member.written == nil:
		case member.kind == integer:
			v.Set(name, cparse.Number(member.n, *member.written))
		default:
			unsettled := *member.written
			unsettled.Kind, unsettled.Text = cpp.Name, name+" at run time"
			v.Set(name, &cparse.Value{At: unsettled, Tokens: []cpp.Token{unsettled}})
		}
	}
	return v
}
