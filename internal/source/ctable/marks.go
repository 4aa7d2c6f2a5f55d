package ctable

import (
	"maps"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/source"
)

// mark says what became of a token. A token without a mark is unread, unless it is in code that was followed.
type mark uint8

// The marks. A higher one replaces a lower one.
const (
	// kept went into the panel, has no effect, or is reported as a property.
	kept mark = iota + 1
	// blurred went into the panel in a way that other values may come to as well.
	blurred
	// skipped is a call in followed code, whose effect the panel lacks.
	skipped
)

// marks are what a panel has taken from the text.
type marks struct {
	// tokens go by their serials.
	tokens map[int32]mark
	// followed are the functions and variables of a driver whose effect the panel has.
	followed map[string]bool
	// framing are those of the functions whose figures only say how words go on the bus.
	framing map[string]bool
	// properties are what the text says and a spec cannot, each under a name.
	properties []source.Part
	// inexact are those that the spec holds in a way that other values come to as well.
	inexact []source.Part
	// rounded is set if the mode was rounded, which blurs all that was kept.
	rounded bool
}

// markTokens marks tokens, and those that define the constants among them.
func (d *draft) markTokens(m mark, tokens ...cpp.Token) {
	var definitions []cpp.Token
	for _, t := range tokens {
		definitions = append(definitions, d.markToken(m, t)...)
	}
	for ; len(definitions) > 0; definitions = definitions[1:] {
		definitions = append(definitions, d.markToken(m, definitions[0])...)
	}
}

// markToken marks one token, and returns its definition if that is to be marked too.
func (d *draft) markToken(m mark, t cpp.Token) (definition []cpp.Token) {
	serial := d.text.serialOf(t)
	if t.Kind == cpp.Punct || serial != 0 && d.marks.tokens[serial] >= m {
		return nil
	}
	if serial != 0 {
		d.marks.tokens[serial] = m
	}
	if t.Kind != cpp.Name || m == skipped {
		return nil
	}
	return d.file.Definition(t.Text)
}

func (d *draft) isMarked(t cpp.Token) bool { return d.markOf(t) != 0 }

// markValue marks a value and its members. A nil value has none.
func (d *draft) markValue(m mark, v *cparse.Value) {
	if v == nil {
		return
	}
	d.markTokens(m, v.Tokens...)
	if len(v.From) > 1 {
		m = blurred
	}
	d.markTokens(m, v.From...)
	for _, member := range v.Members {
		d.markValue(m, member.Value)
	}
}

// leaveOut reports something that the text says and a spec cannot. The value may be empty.
func (d *draft) leaveOut(name, value string, at cpp.Token) {
	token := source.Token{Text: value, File: at.File(), Line: int(at.Line)}
	d.marks.properties = append(d.marks.properties, source.Part{Name: name, Tokens: []source.Token{token}})
}

// asWritten notes, for diff, a value that the spec cannot tell from others.
func (m *marks) asWritten(name, value string, at cpp.Token) {
	// No token of the text has a position below 1.
	token := source.Token{Span: span.At(-1), Text: value, File: at.File(), Line: int(at.Line)}
	m.inexact = append(m.inexact, source.Part{Name: name, Tokens: []source.Token{token}})
}

// leaveValue reports a value under a name of its own, and not as a part of the code around it.
func (d *draft) leaveValue(name string, topic source.Topic, v *cparse.Value) {
	if v.Braced() {
		return // the code around it has it
	}
	property := source.Part{Name: name, Topic: topic}
	for i, t := range v.Tokens {
		token := d.text.token(t)
		token.End = token.Start // whatever marks it has, it is unread here
		token.Attached = i > 0 && !t.Space
		property.Tokens = append(property.Tokens, token)
	}
	d.marks.properties = append(d.marks.properties, property)
	for _, t := range v.Tokens {
		// Not markTokens, since the definition of a constant stays unread.
		if serial := d.text.serialOf(t); serial != 0 {
			d.marks.tokens[serial] = max(d.marks.tokens[serial], kept)
		}
	}
}

// markUsed marks the members and names that went into the panel. It comes last, since a reader may give one back.
func (d *draft) markUsed() {
	for _, s := range d.structures {
		for _, member := range slices.Sorted(maps.Keys(s.used)) {
			switch v := s.value.Get(member); {
			case v == nil || v.Braced():
			case s.used[member]:
				d.markValue(kept, v)
			case v.At.Serial != 0 && !slices.ContainsFunc(v.Tokens, d.isMarked):
				d.leaveValue(member, source.TopicOther, v)
			}
		}
	}
	for _, s := range d.sets {
		for _, n := range s.pool {
			if s.used[n.name] {
				d.markValue(kept, n.Value)
				d.markTokens(kept, n.body...)
			}
		}
	}
}
