package table

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
	"github.com/panelgen/panelgen/internal/source/notation"
)

// listForm is a notation that is one flat list.
type listForm struct {
	origin string
	decode notation.CellDecoder
	// marks reports whether a list can only be in this notation, so that its faults are errors.
	// Any other list must decode to its end, and wake the panel.
	marks func(l *flatList) bool
	// caveat, if not empty, is what the user must know of a list that has waits.
	caveat string
	// word, if not nil, knows the names of the platform's header. wrappers are its macros that give their argument.
	word     func(name string) (uint32, bool)
	wrappers []string
	// isDSI is set for a list that states the kinds of its packets. The others are for SPI.
	isDSI bool
}

var listForms = []listForm{
	{origin: "an Arduino_GFX list", decode: notation.ArduinoGFX, marks: uses("BEGIN_WRITE"), word: notation.ArduinoGFXOperation},
	{
		origin: "a Jieli list", decode: notation.Jieli, marks: isJieli,
		word: notation.JieliWord, wrappers: []string{"DELAY", "SIZE"}, isDSI: true,
	},
	{origin: "an fbtft table", decode: notation.FbtftTable, marks: isFbtft},
	{origin: "a LovyanGFX list", decode: notation.LovyanGFX, marks: uses("CMD_INIT_DELAY")},
	{origin: "an Adafruit list", decode: notation.Adafruit, marks: uses("ST_CMD_DELAY", "TFT_INIT_DELAY")},
	{
		origin: "a CircuitPython sequence", decode: notation.CircuitPython,
		marks: func(l *flatList) bool { return l.isPython && loose.HasPart(l.name, "init_sequence") },
	},
	{
		origin: "an Adafruit list", decode: notation.AdafruitILI9341,
		caveat: fmt.Sprintf("bit 7 of a count is taken to wait %d ms, "+
			"as in Adafruit's ILI9341 library", notation.AdafruitFixedWaitMS),
	},
}

// flatList is a list without lists in it.
type flatList struct {
	name     string
	items    []loose.Value
	isPython bool
}

// uses returns the test for a list that has one of some names.
func uses(names ...string) func(*flatList) bool {
	isNamed := func(t cpp.Token) bool { return slices.Contains(names, t.Text) }
	return func(l *flatList) bool {
		return slices.ContainsFunc(l.items, func(v loose.Value) bool { return slices.ContainsFunc(v.Tokens, isNamed) })
	}
}

func isFbtft(l *flatList) bool {
	return l.items[0].String() == "-1" && l.items[len(l.items)-1].String() == "-3"
}

func isJieli(l *flatList) bool {
	_, isAction := notation.JieliWord(l.items[0].String())
	return isAction && l.items[1].Tokens[0].Is("DELAY")
}

// bytesOfString returns an item for each byte of a literal. They share its place.
func bytesOfString(literal cpp.Token) (items []loose.Value) {
	for _, b := range []byte(cpp.Unquote(literal.Text)) {
		token := literal
		token.Kind = cpp.Number
		token.Text = fmt.Sprint(b)
		items = append(items, loose.Value{Tokens: []cpp.Token{token}})
	}
	return items
}

// pythonItems returns the bytes of b"…" literals, or of bytes((…)). It returns nil for any other expression.
func pythonItems(tokens []cpp.Token) (items []loose.Value) {
	for i, t := range tokens {
		switch {
		case (t.Kind == cpp.String || t.Kind == cpp.Char) && i > 0 && tokens[i-1].Is("b"):
			items = append(items, bytesOfString(t)...)
		case t.Kind == cpp.Number:
			items = append(items, loose.Value{Tokens: tokens[i : i+1]})
		case !slices.Contains([]string{"b", "bytes", "bytearray", "(", ")", "[", "]", ","}, t.Text):
			return nil
		}
	}
	return items
}

// list reads a flat list. It returns nil for one in no known notation.
func (r *reader) list(s *loose.Statement) *listing.Listing {
	l := &flatList{name: s.Name, items: s.Value.Items}
	if !s.Value.IsList {
		l.items = pythonItems(s.Value.Tokens)
		l.isPython = true
	}
	const shortest = 4
	if len(l.items) < shortest {
		return nil
	}
	for _, f := range listForms {
		if f.marks != nil && f.marks(l) {
			out := r.decode(f, l)
			out.Certain = true
			r.warnOfAppended(out, l)
			out.Frame = append(out.Frame, pythonFrame(s.Value.Tokens, l)...)
			return out
		}
	}
	for _, f := range listForms {
		const leastWrites = 3
		if out := r.decode(f, l); !out.Refused && out.WakesFully() && out.Writes() >= leastWrites {
			out.Assume(s.Line(), diag.Note, "%s is read as %s, since its lengths add up as in one", s.Name, f.origin)
			return out
		}
	}
	return nil
}

// warnOfAppended looks for the bytes that a constructor in Python adds, as its arguments say.
func (r *reader) warnOfAppended(out *listing.Listing, l *flatList) {
	for i, t := range r.text.Tokens {
		if l.isPython && i > 0 && t.Is("+=") && loose.HasPart(r.text.Tokens[i-1].Text, "init") {
			out.Assume(int(t.Line), diag.Warning, "what the code appends to the sequence here is left out")
			return
		}
	}
}

// pythonFrame covers the words around a Python list's bytes.
func pythonFrame(tokens []cpp.Token, l *flatList) (frame []span.Span) {
	for _, t := range tokens {
		if l.isPython && t.Kind == cpp.Name {
			frame = append(frame, t.Span())
		}
	}
	return frame
}

func (r *reader) cellOf(f listForm, item loose.Value) (uint32, bool) {
	if len(item.Tokens) > 1 && slices.Contains(f.wrappers, item.Tokens[0].Text) {
		item.Tokens = item.Tokens[1:]
	}
	value, ok := r.number(item)
	if !ok && f.word != nil {
		return f.word(item.String())
	}
	return uint32(value), ok
}

func (r *reader) decode(f listForm, l *flatList) *listing.Listing {
	out := &listing.Listing{Origin: f.origin, Bus: listing.SPI}
	if f.isDSI {
		out.Bus = listing.DSI
	}
	cells := make([]uint32, len(l.items))
	for i, item := range l.items {
		var ok bool
		cells[i], ok = r.cellOf(f, item)
		if !ok {
			out.Refuse(item.Line(), listing.DefineIt, "the value of %.40s is not known", item)
			return out
		}
	}
	s, err := f.decode(cells)
	if err != nil {
		refuseRecord(out, err, func(offset int) int { return l.items[min(offset, len(cells)-1)].Line() })
		return out
	}
	spansOf := func(cells ...span.Span) (spans []span.Span) {
		for _, run := range cells {
			for _, item := range l.items[run.Start:run.End] {
				spans = append(spans, r.text.Spans(item.Tokens)...)
			}
		}
		return spans
	}
	for i, c := range s.Commands {
		record := s.Records[i]
		step := listing.Step{Command: c, Assumed: c.IsPacket() && !f.isDSI, Spans: spansOf(record)}
		step.Line = l.items[record.Start].Line()
		step.EndLine = l.items[record.End-1].Line()
		out.Steps = append(out.Steps, step)
	}
	out.Blurred = spansOf(s.Blurred...)
	if s.Dropped > 0 {
		out.Assume(out.Line(), diag.Warning, "the list's reads are left out, since a sequence cannot read")
	}
	if f.caveat != "" && out.Writes() < len(out.Steps) {
		out.Assume(out.Line(), diag.Warning, "%s", f.caveat)
	}
	return out
}
