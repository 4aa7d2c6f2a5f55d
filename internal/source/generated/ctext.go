package generated

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/source"
)

const guardPrefix = "PANELGEN_"

// headerForms are known by the ends of their include guards.
var headerForms = []struct {
	guardSuffix string
	// infix stands between the panel's name and the rest of a macro's.
	infix, origin string
	read          func(*reader, *value, *cText)
}{
	{"_FOR_ESP_LCD", "_ESP_", "panelgen's header for ESP-IDF", (*reader).espHeader},
	{"_U_BOOT_H", "_", "panelgen's header for U-Boot", (*reader).ubootHeader},
	{"_H", "_", "panelgen's C header", (*reader).cHeader},
}

// cText is a parsed header.
type cText struct {
	text         string
	preprocessor *cpp.Preprocessor
	file         *cparse.File
	// macros has the last definition of each name.
	macros map[string]*cpp.Macro
}

func readHeaders(in *source.Input) (reading source.Reading) {
	if strings.Contains(in.Text, headerIndex) {
		return refuseIndex()
	}
	text := &cText{text: in.Text, macros: map[string]*cpp.Macro{}}
	text.preprocessor = cpp.New(in.Source(), cpp.Config{Skip: func(string) bool { return true }})
	text.file = cparse.Parse(text.preprocessor.All(), nil)
	var guards []*cpp.Macro
	for _, m := range text.preprocessor.Definitions() {
		text.macros[m.Name] = m
		if strings.HasPrefix(m.Name, guardPrefix) && !strings.HasSuffix(m.Name, "_TYPES") && len(m.Body()) == 0 {
			guards = append(guards, m)
		}
	}
	if len(guards) > maxPanels {
		return refuseSize()
	}
	ledger := source.NewLedger(slices.Values(text.scope()))
	for _, guard := range guards {
		if r := text.readPanel(guard, ledger); r != nil {
			r.addTo(&reading)
		}
	}
	if err := text.preprocessor.Err(); err != nil {
		reading.Report(0, diag.Error, source.RuleUnreadable, "%v", err)
	}
	return reading
}

// readPanel reads the header that an include guard starts. It returns nil for another guard.
func (t *cText) readPanel(guard *cpp.Macro, ledger *source.Ledger) *reader {
	for _, form := range headerForms {
		name, ok := strings.CutSuffix(strings.TrimPrefix(guard.Name, guardPrefix), form.guardSuffix)
		if !ok {
			continue
		}
		top := &value{name: strings.ToLower(name), line: guard.Line, kind: aList, members: t.valuesAfter(name + form.infix)}
		r := newReader(form.origin, top, ledger)
		form.read(r, top, t)
		for _, problem := range t.preprocessor.Problems() {
			r.fail(problem.Line, "%s", problem.Message)
		}
		return r
	}
	return nil
}

// valuesAfter returns the macros whose names have a prefix, and the arrays that have it in lower case, without it.
func (t *cText) valuesAfter(prefix string) (values []*value) {
	for _, m := range t.preprocessor.Definitions() {
		name, ok := strings.CutPrefix(m.Name, prefix)
		if !ok || m.Function || t.macros[m.Name] != m {
			continue
		}
		v := &value{name: name, line: m.Line}
		if tokens := t.preprocessor.Expand(m.Body()); len(tokens) > 0 && m.OpenBranch == nil {
			v = t.valueOf(name, cmp.Or(t.file.Initialiser(tokens), &cparse.Value{At: tokens[0], Tokens: tokens}))
		}
		values = append(values, v)
	}
	for _, variable := range t.file.Variables {
		if name, ok := strings.CutPrefix(variable.Name, strings.ToLower(prefix)); ok && !variable.Local {
			values = append(values, t.valueOf(name, variable.Value))
		}
	}
	return values
}

// valueOf recurses as deep as the parser did, which is bounded. What depends on an open #if is unknown.
func (t *cText) valueOf(name string, c *cparse.Value) *value {
	v := &value{name: name, line: c.Line()}
	if spelled, ok := t.preprocessor.Spelled(c.At); ok {
		v.line = int(spelled.Line)
	}
	for _, token := range c.Tokens {
		v.spans = append(v.spans, token.Span())
		if token.Spelling != 0 {
			v.spans = append(v.spans, span.At(int(token.Spelling)))
		}
	}
	length, isArray := c.Length()
	text, isString := c.Text()
	switch {
	case c.Partial || c.OpenBranch(nil) != nil || !t.holdsItsValues(c.Type):
	case isArray && length != len(c.Members): // C would fill it up with zeros
	case c.Braced():
		v.kind = aList
		for i, member := range c.Members {
			if member.Name == "" && member.Index != i {
				v.kind = unknown
			}
			v.members = append(v.members, t.valueOf(cmp.Or(member.Name, fmt.Sprintf("%s[%d]", name, i)), member.Value))
		}
	case isString:
		v.kind = aString
		v.text = text
	default:
		if n, err := t.file.Eval(c.Tokens); err == nil {
			v.kind = aNumber
			v.number = n
		}
	}
	return v
}

// holdsItsValues is false for a row whose members have other types than the header gives them, which may be narrower.
func (t *cText) holdsItsValues(row cparse.Type) bool {
	types := map[string]string{
		"asserted": "int", "hold_us": "unsigned long",
		"type": "unsigned char", "size": "unsigned short", "data": "char", "delay_us": "unsigned long",
	}
	return !slices.ContainsFunc(t.file.Layout(row), func(f cparse.Field) bool { return f.Type.Name != types[f.Name] })
}

// scope returns each macro and each row as a part.
func (t *cText) scope() (parts []source.Part) {
	for _, m := range t.preprocessor.Definitions() {
		if m.File == "" {
			parts = append(parts, t.part(cparse.Part{Declaration: m.Name, Tokens: m.Body()}))
		}
	}
	for _, p := range t.file.Parts() {
		parts = append(parts, t.part(p))
	}
	return parts
}

func (t *cText) part(p cparse.Part) source.Part {
	part := source.Part{Name: p.Declaration}
	for i, token := range p.Tokens {
		isLabel := i < p.Head || i > 0 && p.Tokens[i-1].Is(".") || t.macros[token.Text] != nil || token.Is(boardFlags)
		part.Tokens = append(part.Tokens, source.Token{
			Span: token.Span(), Text: token.Text, Line: int(token.Line),
			Syntax: token.Kind == cpp.Punct || isLabel, Attached: !token.Space,
		})
	}
	return part
}
