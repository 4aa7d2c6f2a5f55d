package script

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/lang/span"
)

// buffer is an array, as it is at one point of the walk.
type buffer struct {
	items       []argument
	declaration span.Span
	// rows are the items as they are written, for an array of arrays.
	rows []loose.Value
}

// longestBuffer is far above the longest command of any panel.
const longestBuffer = 4096

// assign follows what a statement does to an array.
func (w *walker) assign(s *loose.Statement) {
	w.assigned = append(w.assigned, s.Name)
	if s.Value.IsList {
		w.buffers[s.Name] = buffer{items: w.itemsOf(s.Value), declaration: loose.Span(s.Head), rows: s.Value.Items}
		return
	}
	index, ok := w.text.Eval(s.Index)
	if !ok || index < 0 || index >= longestBuffer {
		delete(w.buffers, s.Name)
		return
	}
	b := w.buffers[s.Name]
	b.rows = nil
	b.items = slices.Clone(b.items)
	for int64(len(b.items)) <= index {
		b.items = append(b.items, argument{text: s.Name + "[]"})
	}
	b.items[index] = w.argumentOf(s.Value.Tokens)
	b.items[index].span = loose.Span(s.Tokens)
	w.buffers[s.Name] = b
	w.budget -= len(b.items)
}

func (w *walker) itemsOf(list loose.Value) (items []argument) {
	for _, item := range list.Items {
		items = append(items, w.argumentOf(item.Tokens))
	}
	w.budget -= len(items)
	return items
}

// bufferOf returns the array that an argument is or names.
func (w *walker) bufferOf(v loose.Value) (buffer, bool) {
	last := v.Tokens[len(v.Tokens)-1]
	switch {
	case v.IsList:
		return buffer{items: w.itemsOf(v)}, true
	case len(v.Tokens) == 2 && v.Tokens[0].Is("b") && (last.Kind == cpp.String || last.Kind == cpp.Char):
		return bufferOfBytes(last), true
	case len(v.Tokens) == 1 && last.Kind == cpp.String:
		return bufferOfHex(last)
	case v.Tokens[0].Is("(") && last.Is(")") && slices.ContainsFunc(v.Tokens, func(t cpp.Token) bool { return t.Is(",") }):
		return w.bufferOfTuple(v.Tokens)
	case last.Is("NULL"), last.Is("nullptr"):
		return buffer{}, true
	case last.Kind == cpp.Name && (len(v.Tokens) == 1 || v.Tokens[0].Is("(") || v.Tokens[0].Is("&")):
		b, ok := w.buffers[last.Text]
		w.budget -= len(b.items)
		return b, ok
	}
	return buffer{}, false
}

// bufferOfBytes reads Python's b"…".
func bufferOfBytes(literal cpp.Token) (b buffer) {
	for _, value := range []byte(cpp.Unquote(literal.Text)) {
		b.items = append(b.items, argument{text: fmt.Sprintf("0x%02x", value), value: int64(value), known: true})
	}
	return b
}

// bufferOfHex reads a string such as "B9 F1 12".
func bufferOfHex(literal cpp.Token) (b buffer, ok bool) {
	for _, word := range strings.Fields(strings.ReplaceAll(cpp.Unquote(literal.Text), ",", " ")) {
		digits := strings.TrimPrefix(strings.ToLower(word), "0x")
		value, err := strconv.ParseUint(digits, 16, 8)
		if err != nil || len(digits) != 2 {
			return buffer{}, false
		}
		b.items = append(b.items, argument{text: "0x" + digits, value: int64(value), known: true})
	}
	return b, b.items != nil
}

// bufferOfTuple reads single numbers in round brackets.
func (w *walker) bufferOfTuple(tokens []cpp.Token) (b buffer, ok bool) {
	for i := 1; i < len(tokens)-1; i += 2 {
		if tokens[i].Kind != cpp.Number || !tokens[i+1].Is(",") && i+2 < len(tokens) {
			return buffer{}, false
		}
		b.items = append(b.items, w.argumentOf(tokens[i:i+1]))
	}
	return b, true
}

// sizeOf returns a count, which may be the size of an array.
func (w *walker) sizeOf(v loose.Value) (int, bool) {
	const tokens = 4 // as in sizeof(name)
	if len(v.Tokens) == tokens && loose.HasPart(v.Tokens[0].Text, "size") {
		b, ok := w.buffers[v.Tokens[2].Text]
		return len(b.items), ok
	}
	size, ok := w.text.Eval(v.Tokens)
	return int(size), ok && 0 <= size && size <= longestBuffer
}
