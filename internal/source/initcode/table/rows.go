package table

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// row is a table's row, by column. A column that it lacks has no tokens.
type row struct {
	loose.Value
	cells [columnCount]loose.Value
}

func (w *row) has(c column) bool { return w.cells[c].Tokens != nil }

// place sorts a row's items into columns, by their members' names or else by the form's order.
func (f *form) place(v loose.Value) (w row, fits bool) {
	w.Value = v
	for i, item := range v.Items {
		var at column
		switch {
		case item.Member != "":
			at = columnOfMember(item.Member)
		case i < len(f.columns):
			at = f.columns[i]
		default:
			return w, false
		}
		if !slices.Contains(f.columns, at) {
			return w, false
		}
		w.cells[at] = item
	}
	return w, v.IsList
}

func columnOfMember(name string) column {
	for _, m := range members {
		if loose.HasWord(name, m.words...) {
			return m.column
		}
	}
	return other
}

// itemsOf returns the items of a list, of an array that is named, or of a null pointer.
func (r *reader) itemsOf(v loose.Value) (items []loose.Value, declaration span.Span, ok bool) {
	if v.IsList || v.Tokens == nil {
		return v.Items, declaration, true
	}
	last := v.Tokens[len(v.Tokens)-1]
	if array := r.arrays[last.Text]; array != nil && r.budget > 0 {
		return array.Value.Items, loose.Span(array.Head), true
	}
	if last.Kind == cpp.String {
		return bytesOfString(last), declaration, true
	}
	return nil, declaration, last.Is("NULL") || last.Is("nullptr")
}

// agrees reports whether a row has a list where the form has one, and states that list's length.
func (r *reader) agrees(f *form, v loose.Value) bool {
	w, fits := f.place(v)
	list := w.cells[data]
	if w.has(packet) {
		list = w.cells[packet]
	}
	items, _, isList := r.itemsOf(list)
	if !fits || list.Tokens == nil || !isList || len(v.Items) < len(f.columns) && v.Items[0].Member == "" {
		return false
	}
	count, _ := r.number(w.cells[length])
	if w.has(flaggedLength) {
		count, _ = r.number(w.cells[flaggedLength])
		count &^= waitFlag
	}
	if w.has(dataType) && r.kindOfType(w.cells[dataType]) == "" {
		return false
	}
	return count == int64(len(items)) || count <= 1 && len(items) <= 1
}

// formOf returns the first form with which half of the commands agree, or nil.
func (r *reader) formOf(rows []loose.Value) *form {
	commands := slices.DeleteFunc(slices.Clone(rows), func(v loose.Value) bool {
		return slices.ContainsFunc(v.Items, func(item loose.Value) bool { return markerOfName(item) != noMarker && !item.IsList })
	})
	var best *form
	mostAgreeing := 0
	for i := range forms {
		f := &forms[i]
		if f.uses != nil && !r.uses(f.uses...) {
			continue
		}
		agreeing := 0
		for _, v := range commands {
			if r.agrees(f, v) {
				agreeing++
			}
		}
		// Where two layouts agree alike, a column of types is the better sign.
		isTied := best != nil && best.uses == nil && agreeing == mostAgreeing
		isTyped := isTied && f.columns[0] == dataType && agreeing == len(commands) && agreeing > 2
		if 2*agreeing >= len(commands) && (agreeing > mostAgreeing || isTyped) {
			best = f
			mostAgreeing = agreeing
		}
	}
	return best
}

// rows reads a table of rows. It returns nil for one in no known form.
func (r *reader) rows(s *loose.Statement) *listing.Listing {
	f := r.formOf(s.Value.Items)
	if f == nil {
		return nil
	}
	t := &rowTable{reader: r, form: f, Listing: &listing.Listing{Origin: f.origin, Bus: f.bus}}
	var rows []row
	for _, v := range s.Value.Items {
		w, fits := f.place(v)
		if !fits {
			t.Refuse(v.Line(), "correct it", "this row is not laid out as the others are")
		}
		rows = append(rows, w)
	}
	t.read(rows)
	// Any table of lists may agree with a form, so it takes a platform's name or a panel's command.
	t.Certain = f.uses != nil || t.Wakes() || loose.HasPart(cpp.Join(s.Head), "lcd_init_cmd", "setting_table", "dsc_instr")
	return t.Listing
}
