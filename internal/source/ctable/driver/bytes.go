package driver

import (
	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/panel"
)

// computedBytes is the reason for refusing a call, whose name it takes.
const computedBytes = "the bytes of this %s are computed, or defined in another file"

// bytesAt returns the bytes that a pointer leads to. Any that is not known is unknown.
func (m *machine) bytesAt(start, size value) (bytes []value) {
	if size.kind != integer || size.n < 0 || size.n > panel.MaxPayload {
		return []value{{}}
	}
	for i := int64(0); int64(len(bytes)) < size.n && m.err == nil; i++ {
		bytes = m.flatten(bytes, start.target().neighbour(i))
	}
	return bytes[:min(len(bytes), int(size.n))]
}

// flatten appends the bytes of a cell. It recurses as deep as sizeOf, which is bounded.
func (m *machine) flatten(bytes []value, c *cell) []value {
	m.spend(1)
	if isByte(c.typ) {
		return append(bytes, c.value)
	}
	if size := m.sizeOf(c.typ); size.kind != integer || size.n == 0 || size.n > panel.MaxPayload {
		return append(bytes, value{})
	}
	n, _ := c.length()
	for i := range n {
		bytes = m.flatten(bytes, c.element(i))
	}
	for _, field := range m.file.Layout(c.typ) {
		bytes = m.flatten(bytes, m.member(c, field.Name))
	}
	return bytes
}

// convert gives a value a type, as a cast or an assignment does.
func (m *machine) convert(v value, t cparse.Type) value {
	if v.kind != pointer || !t.Pointer || !isByte(cparse.Type{Name: t.Name}) {
		return narrow(v, t)
	}
	// A byte pointer into a table of rows steps by bytes, so it gets a flat copy of the table.
	row := v.cell
	table := row.parent
	if table == nil || !table.typ.Array() || !row.typ.Array() && m.file.Layout(row.typ) == nil {
		return v
	}
	rowSize := m.sizeOf(row.typ)
	if rowSize.kind != integer || table.source == nil {
		return value{}
	}
	if table.flat == nil {
		bytes := m.flatten(nil, table)
		table.flat = &cell{typ: cparse.Type{Name: t.Name, Lengths: []int{len(bytes)}}, isCopy: true}
		for i, b := range bytes {
			table.flat.element(i).value = b
		}
	}
	return pointerTo(table.flat.element(row.index * int(rowSize.n)))
}
