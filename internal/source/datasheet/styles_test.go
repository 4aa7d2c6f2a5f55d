package datasheet_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/sheettest"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

// style is a made-up sheet, and what its spec must say.
type style struct {
	name, source string
	// want has the mode as active/total, and then parts for sheettest.Expect.
	want []string
}

func readStyles() (styles []style) {
	for _, path := range []string{"testdata/styles.txtar", "testdata/quirks.txtar"} {
		for _, file := range testkit.Must(txtar.ParseFile(path)).Files {
			sheet, want, _ := strings.Cut(string(file.Data), "=> ")
			styles = append(styles, style{file.Name, sheet, strings.Split(strings.TrimSpace(want), "\n")})
		}
	}
	return styles
}

func modeOf(r *source.Result) string {
	if len(r.Modes) == 0 {
		return "no mode"
	}
	m := r.Modes[0]
	return fmt.Sprintf("%.2f MHz %d/%d %d/%d", float64(m.Clock)/1e6, m.H.Active, m.H.Total(), m.V.Active, m.V.Total())
}

func (s style) check(t *testing.T, data []byte) {
	t.Helper()
	s.expect(t, sourcetest.Read("sheet", data))
}

func (s style) expect(t *testing.T, r source.Reading) {
	t.Helper()
	if len(r.Results) != 1 {
		t.Fatalf("there is no spec: %v", r.Findings)
	}
	text, _ := importer.Spec("sheet", &r.Results[0], r.Findings)
	if got := modeOf(&r.Results[0]); got != s.want[0] {
		t.Errorf("got %s, want %s in\n%s", got, s.want[0], text)
	}
	sheettest.Expect(t, string(text), s.want[1:]...)
}

// TestStyles reads each sheet in each form.
func TestStyles(t *testing.T) {
	for _, s := range readStyles() {
		for form, data := range map[string][]byte{
			"HTML":    []byte(sheettest.HTML(s.source)),
			"ruled":   sheettest.PDF(s.source, sheettest.Grid),
			"unruled": sheettest.PDF(s.source, sheettest.Unruled),
		} {
			if strings.Contains(s.name, "not "+form) {
				continue
			}
			t.Run(s.name+"/"+form, func(t *testing.T) {
				t.Parallel()
				if form != "HTML" {
					testkit.Need(t, "pdftotext", "pdftoppm")
				}
				s.check(t, data)
			})
		}
	}
}

// TestLostCell empties each cell in turn, as OCR or a watermark may. The mode must
// then be the same, or missing, or come with a warning.
func TestLostCell(t *testing.T) {
	for _, s := range readStyles() {
		if strings.Contains(s.name, "not HTML") || strings.Contains(s.name, "slipped") { // that one has a fault already
			continue
		}
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			cells := strings.Split(s.source, "|")
			read := func(cells []string) source.Reading {
				return sourcetest.Read("sheet", []byte(sheettest.HTML(strings.Join(cells, "|"))))
			}
			whole := read(cells).Results[0].Modes
			for i, text := range cells {
				if i == 0 || strings.Contains(text, "\n") || strings.Trim(text, " <^-") == "" {
					continue
				}
				r := read(slices.Concat(cells[:i], []string{" "}, cells[i+1:]))
				if len(r.Results) == 0 || diag.Reaches(r.Findings, diag.Warning) {
					continue
				}
				if got := &r.Results[0]; whole == nil || !sameMode(got.Modes[0], whole[0]) {
					t.Errorf("without %q, the mode is %s and not %s", text, modeOf(got), s.want[0])
				}
			}
		})
	}
}

// sameMode allows for a clock that is worked out from a rounded frame rate.
func sameMode(a, b panel.Mode) bool {
	sameAxis := func(a, b timing.Axis) bool { return a.Active == b.Active && a.Total() == b.Total() }
	return sameAxis(a.H, b.H) && sameAxis(a.V, b.V) && 100*unit.Abs(a.Clock-b.Clock) < b.Clock
}

// TestJumbledStyles exchanges and blanks cells. What comes of that must be a spec that opens, or an error.
func TestJumbledStyles(t *testing.T) {
	const rounds = 12
	random := rand.New(rand.NewPCG(3, 4))
	for _, s := range readStyles() {
		for range rounds {
			cells := strings.Split(sheettest.HTML(s.source), "<td")
			for range 3 {
				i, j := random.IntN(len(cells)), random.IntN(len(cells))
				replacement := []string{cells[i], ">", cells[j]}[random.IntN(3)]
				cells[i] = cells[j]
				cells[j] = replacement
			}
			f := importer.Parse(context.Background(), "sheet", []byte(strings.Join(cells, "<td")), source.Options{})
			if diag.Reaches(f.Findings, diag.Error) {
				continue
			}
			text, findings := f.Spec(0)
			if spec.Parse("sheet.toml", text).Findings != nil && !diag.Reaches(findings, diag.Error) {
				t.Fatalf("%s: the spec does not open:\n%s", s.name, text)
			}
		}
	}
}
