package tree

import (
	"cmp"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
)

// value reads what follows a property's equals sign, and the semicolon.
func (p *parser) value(name string) *Property {
	v := valueReader{p, &Property{Name: name}}
	start := len(p.taken)
	for v.component() && p.accept(",") {
	}
	end := len(p.taken)
	switch {
	case p.accept(";"):
	case v.Fault == "" && (p.atBrace() || p.token.Line != p.line):
		p.flaw(Syntax, name+" lacks its semicolon")
	default:
		v.misspelt()
		p.skipLine()
		end = len(p.taken)
	}
	if v.Fault != "" {
		v.Bytes = nil
		v.references = nil
		v.written = slices.Clone(p.taken[start:end])
	}
	return v.Property
}

// valueReader fills a property.
type valueReader struct {
	in *parser
	*Property
}

func (v valueReader) unknown(macro string) {
	if v.Fault == "" {
		v.Fault = fmt.Sprintf("uses %.40s, a macro that no opened file defines", macro)
		v.Macro = macro
	}
}

func (v valueReader) refuse(kind FlawKind, fault string) {
	v.Fault = cmp.Or(v.Fault, fault)
	v.in.flaw(kind, v.Name+" "+fault)
}

// misspelt refuses the value at the next token.
func (v valueReader) misspelt() {
	switch next := v.in.token; {
	case v.Fault != "" && v.Macro == "":
	case isDots(next):
		v.refuse(Elision, "is shortened with dots")
	case next.Kind == cpp.End:
		v.refuse(Elision, "is cut short")
	case next.Kind == cpp.Unopened:
		v.refuse(MacroCall, fmt.Sprintf("includes %q, which was not opened", next.Text))
	default:
		v.refuse(Syntax, fmt.Sprintf("has %.20q, which dtc does not take there", next.Text))
	}
}

// component reads a string, a list or a path, and reports whether it found its end.
func (v valueReader) component() bool {
	in := v.in
	for in.token.Kind == cpp.Name {
		name := in.take().Text
		if !in.accept(":") {
			v.unknown(name)
			in.parentheses()
			return true
		}
	}
	v.noteLine()
	switch {
	case in.token.Kind == cpp.String:
		v.Bytes = append(append(v.Bytes, cpp.Unquote(in.take().Text)...), 0)
		return true
	case in.accept(`"`):
		return v.longString()
	case in.accept("<"):
		return v.list(">", func() bool { return v.cell(cellSize) })
	case in.accept("["):
		return v.list("]", v.hexBytes)
	case in.accept("&"):
		return v.refer(true)
	case in.accept("/"):
		return v.directive()
	}
	v.misspelt()
	return false
}

// longString reads a string that runs over lines, which dtc takes and C does not. Its white
// space is not kept exactly.
func (v valueReader) longString() bool {
	in := v.in
	const mostLines = 20
	start := len(in.taken)
	last := in.line + mostLines
	for !in.token.Is(`"`) && in.token.Kind != cpp.End && in.token.Line <= last {
		in.take()
	}
	v.Bytes = append(append(v.Bytes, cpp.Join(in.taken[start:])...), 0)
	if !in.accept(`"`) {
		v.refuse(Syntax, "has a string that is never closed")
		return false
	}
	return true
}

func (v valueReader) directive() bool {
	in := v.in
	switch name := in.word(); {
	case name == "incbin" && in.accept("/"):
		in.parentheses()
		v.Fault = cmp.Or(v.Fault, "is in a binary file, which was not opened")
		return true
	case name == "bits" && in.accept("/"):
		bits, err := cpp.EvalCell([]cpp.Token{in.token})
		if err == nil && slices.Contains([]uint64{8, 16, 32, 64}, bits) {
			in.take()
			if in.accept("<") {
				return v.list(">", func() bool { return v.cell(int(bits / 8)) })
			}
		}
	}
	v.misspelt()
	return false
}

// list reads items up to a closing bracket. After a bad item it still looks for that.
func (v valueReader) list(closer string, item func() bool) bool {
	for in := v.in; !in.accept(closer); {
		v.noteLine()
		if item() {
			continue
		}
		v.misspelt()
		if in.atBrace() || in.token.Is(";") {
			return false
		}
		in.take()
	}
	return true
}

func (v valueReader) refer(asPath bool) bool {
	name := v.in.reference()
	if name == "" {
		return false
	}
	v.references = append(v.references, reference{offset: len(v.Bytes), name: name, asPath: asPath})
	if !asPath {
		v.Bytes = binary.BigEndian.AppendUint32(v.Bytes, math.MaxUint32)
	}
	return true
}

// cell reads a number of size bytes, a reference or a label.
func (v valueReader) cell(size int) bool {
	in := v.in
	start := len(in.taken)
	switch kind := in.token.Kind; {
	case size == cellSize && in.accept("&"):
		return v.refer(false)
	case in.token.Is("("):
		in.parentheses()
	case kind == cpp.Number, kind == cpp.Char:
		in.take()
	case kind == cpp.Name:
		in.take()
		if in.accept(":") {
			return true
		}
		if !in.token.Space {
			in.parentheses()
		}
	default:
		return false
	}
	v.number(in.taken[start:], size)
	return true
}

func (v valueReader) number(tokens []cpp.Token, size int) {
	n, err := cpp.EvalCell(tokens)
	if err != nil {
		var missing *cpp.UnknownError
		if errors.As(err, &missing) {
			v.unknown(missing.Name)
		} else {
			v.refuse(Syntax, fmt.Sprintf("has %.40q, which is no number: %v", cpp.Join(tokens), err))
		}
		return
	}
	// dtc also takes a negative number, whose dropped bits are all set.
	mask := uint64(math.MaxUint64) >> (64 - 8*size)
	if n > mask && n|mask != math.MaxUint64 {
		v.refuse(Syntax, fmt.Sprintf("has %d, which does not fit %d bits", n, 8*size))
	}
	for shift := 8 * (size - 1); shift >= 0; shift -= 8 {
		v.Bytes = append(v.Bytes, byte(n>>shift))
	}
}

// hexBytes reads pairs of digits, or a label.
func (v valueReader) hexBytes() bool {
	in := v.in
	if in.token.Kind != cpp.Name && in.token.Kind != cpp.Number {
		return false
	}
	word := in.take()
	if word.Kind == cpp.Name && in.accept(":") {
		return true
	}
	more, err := hex.AppendDecode(v.Bytes, []byte(word.Text))
	switch {
	case err == nil:
		v.Bytes = more
	case word.Kind == cpp.Name && len(word.Text) > 2:
		v.unknown(word.Text)
		in.parentheses()
	default:
		v.refuse(Syntax, fmt.Sprintf("has %.20q, but a byte is two hexadecimal digits", word.Text))
	}
	return true
}

// noteLine notes that the value's next bytes come from the next token's line.
func (v valueReader) noteLine() {
	previous := v.in.at.Line
	if len(v.lines) > 0 {
		previous = v.lines[len(v.lines)-1].line
	}
	if line := int(v.in.token.Line); line != previous {
		v.lines = append(v.lines, lineStart{len(v.Bytes), line})
	}
}
