package datasheet_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/testkit"
)

// TestNumbersAndWordsHaveNames keeps thresholds and vocabularies out of the readers' conditions.
func TestNumbersAndWordsHaveNames(t *testing.T) {
	files := token.NewFileSet()
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".go") && !strings.Contains(path, "test") {
			ast.Inspect(testkit.Must(parser.ParseFile(files, path, nil, 0)), func(n ast.Node) bool {
				if remedy := remedyFor(n); remedy != "" {
					t.Errorf("%s: %s", files.Position(n.Pos()), remedy)
				}
				return true
			})
		}
		return err
	})
	if err != nil || files.Base() == 1 {
		t.Errorf("the readers' files were not read: %v", err)
	}
}

var comparisons = []token.Token{token.LSS, token.LEQ, token.GTR, token.GEQ, token.EQL, token.NEQ}

func remedyFor(n ast.Node) string {
	switch n := n.(type) {
	case *ast.BinaryExpr:
		if slices.Contains(comparisons, n.Op) && hasBareNumber(n) {
			return "give the number a name, a reason and a sample"
		}
	case *ast.CallExpr:
		method, ok := n.Fun.(*ast.SelectorExpr)
		if ok && strings.HasPrefix(method.Sel.Name, "Has") && countStrings(n.Args) > 1 {
			return "put the words into the package's vocabulary"
		}
	}
	return ""
}

// hasBareNumber passes over 0, 1, the 100 of a percentage, and the divisor of a test for an odd number.
func hasBareNumber(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.BasicLit:
		return (e.Kind == token.INT || e.Kind == token.FLOAT) && !slices.Contains([]string{"0", "1", "100"}, e.Value)
	case *ast.BinaryExpr:
		return hasBareNumber(e.X) || e.Op != token.REM && hasBareNumber(e.Y)
	case *ast.ParenExpr:
		return hasBareNumber(e.X)
	case *ast.UnaryExpr:
		return hasBareNumber(e.X)
	case *ast.CallExpr:
		return slices.ContainsFunc(e.Args, hasBareNumber)
	}
	return false
}

func countStrings(args []ast.Expr) (count int) {
	for _, arg := range args {
		if literal, ok := arg.(*ast.BasicLit); ok && literal.Kind == token.STRING {
			count++
		}
	}
	return count
}
