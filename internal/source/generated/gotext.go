package generated

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
)

// maxGoDepth bounds the literals within literals. A panel has five levels.
const maxGoDepth = 16

// goText is a parsed file. Its spans are offsets in the text.
type goText struct{ positions *token.File }

func readGo(text string) (reading source.Reading) {
	if strings.Contains(text, goIndex) && !goPanel().MatchString(text) {
		return refuseIndex()
	}
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", text, parser.SkipObjectResolution)
	if problems := (scanner.ErrorList{}); errors.As(err, &problems) {
		const origin = "Go that does not compile"
		r := newReader(origin, &value{line: problems[0].Pos.Line}, nil)
		r.fail(r.Line, "this is %s: %.100s", origin, problems[0].Msg)
		r.addTo(&reading)
		return reading
	}
	t := goText{files.File(file.Pos())}
	ledger := source.NewLedger(slices.Values(goScope(text)))
	ledger.Ignore(t.spanOf(file.Name), "the package's name says nothing of a panel")
	panels := t.panels(file)
	if len(panels) > maxPanels {
		return refuseSize()
	}
	for _, top := range panels {
		r := newReader("panelgen's Go table", top, ledger)
		r.goPanel(r.open(top))
		r.addTo(&reading)
	}
	return reading
}

// panels returns the variables that are each a Panel.
func (t goText) panels(file *ast.File) (panels []*value) {
	for _, declaration := range file.Decls {
		group, ok := declaration.(*ast.GenDecl)
		if !ok {
			continue
		}
		for _, spec := range group.Specs {
			variable, ok := spec.(*ast.ValueSpec)
			if !ok || len(variable.Names) != 1 || len(variable.Values) != 1 || !isPanel(variable.Values[0]) {
				continue
			}
			top := t.valueOf(variable.Names[0].Name, variable.Values[0], 0)
			top.spans = append(top.spans, t.spanOf(variable.Names[0]))
			panels = append(panels, top)
		}
	}
	return panels
}

func isPanel(e ast.Expr) bool {
	literal, ok := e.(*ast.CompositeLit)
	if !ok {
		return false
	}
	name, ok := literal.Type.(*ast.Ident)
	return ok && name.Name == "Panel"
}

func (t goText) spanOf(n ast.Node) span.Span {
	return span.Span{Start: t.positions.Offset(n.Pos()), End: t.positions.Offset(n.End())}
}

// goConstants are the names that a table has in place of numbers.
var goConstants = []struct {
	name   string
	number int64
}{{"false", 0}, {"true", 1}, {"Unstated", 0}, {"Negative", int64(timing.Negative)}, {"Positive", int64(timing.Positive)}}

func (t goText) valueOf(name string, e ast.Expr, depth int) *value {
	if address, ok := e.(*ast.UnaryExpr); ok && address.Op == token.AND {
		e = address.X
	}
	v := &value{name: name, line: t.positions.Line(e.Pos()), spans: []span.Span{t.spanOf(e)}}
	switch e := e.(type) {
	case *ast.CompositeLit:
		if depth < maxGoDepth {
			t.fillList(v, e, depth)
		}
	case *ast.BasicLit:
		if number, err := strconv.ParseInt(e.Value, 0, 64); err == nil {
			v.kind = aNumber
			v.number = number
		} else if text, err := strconv.Unquote(e.Value); err == nil && e.Kind == token.STRING {
			v.kind = aString
			v.text = text
		}
	case *ast.Ident:
		for _, constant := range goConstants {
			if constant.name == e.Name {
				v.kind = aNumber
				v.number = constant.number
			}
		}
	}
	return v
}

func (t goText) fillList(v *value, literal *ast.CompositeLit, depth int) {
	v.kind = aList
	v.spans[0].End = t.positions.Offset(literal.Lbrace)
	for i, element := range literal.Elts {
		field, hasKey := element.(*ast.KeyValueExpr)
		if !hasKey {
			v.members = append(v.members, t.valueOf(fmt.Sprintf("%s[%d]", v.name, i), element, depth+1))
			continue
		}
		key, isName := field.Key.(*ast.Ident)
		if !isName {
			v.kind = unknown // an index, which moves the elements after it
			return
		}
		member := t.valueOf(key.Name, field.Value, depth+1)
		member.spans = append(member.spans, t.spanOf(key))
		v.members = append(v.members, member)
	}
}

// goScope has a part for each line.
func goScope(text string) (parts []source.Part) {
	positions := token.NewFileSet().AddFile("", -1, len(text))
	var s scanner.Scanner
	s.Init(positions, []byte(text), nil, 0)
	lastLine := 0
	for {
		at, kind, literal := s.Scan()
		if kind == token.EOF {
			return parts
		}
		if line := positions.Line(at); line != lastLine {
			parts = append(parts, source.Part{})
			lastLine = line
		}
		if kind == token.SEMICOLON {
			continue
		}
		if !kind.IsLiteral() {
			literal = kind.String()
		}
		part := &parts[len(parts)-1]
		part.Tokens = append(part.Tokens, source.Token{
			Span: span.At(positions.Offset(at)), Text: literal, Line: lastLine, Syntax: !kind.IsLiteral(),
		})
	}
}
