package datasheet_test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/sheettest"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/testkit"
)

const (
	cover = `Model: EX070-40
| Resolution | 800 x 480 |
| Active area | 154.08 x 85.92 mm |
---
`
	timingPage = `Input timing
| Item | < | Min | Typ | Max | Unit |
| Clock frequency | < | 26.4 | 33.3 | 46.8 | MHz |
| Horizontal | Total | 862 | 1056 | 1200 | clocks |
| ^ | Display area | - | 800 | - | clocks |
| ^ | Blanking | 62 | 256 | 400 | clocks |
| Vertical | Total | 510 | 525 | 650 | lines |
| ^ | Display area | - | 480 | - | lines |
| ^ | Blanking | 30 | 45 | 170 | lines |
`
	physicalLayerPage = `Timing characteristics
| Item | Min | Typ | Max | Unit |
| HS clock period | 2 | - | 25 | ns |
| Time to drive LP-00 before HS pulse width | 1 | - | 95 | |
| HS-0 display period | 100 | - | - | |
`
	chipPage = `RGB timing
| Item | Min | Typ | Max | Unit |
| Horizontal back porch | 2 | - | 255 | clocks |
| Horizontal front porch | 2 | - | - | clocks |
| Vertical back porch | 1 | - | 255 | lines |
| Vertical front porch | 1 | - | 255 | lines |
`
	mode = "33.30 MHz 800/1056 480/525"
)

func TestWholePDF(t *testing.T) {
	testkit.Need(t, "pdftotext", "pdftoppm", "tesseract")
	pdf := func(source string) []byte { return sheettest.PDF(source, sheettest.Grid) }
	const revisions = "Model: EX070-40\n---\nRecord of Revisions\n| 2 | Active area 150 x 90 mm | replaced |\n---\n"
	for name, c := range map[string]struct {
		data []byte
		want []string
	}{
		"a byte-order mark":     {append([]byte("\ufeff"), pdf(cover+timingPage)...), []string{mode}},
		"horizontal rules only": {sheettest.PDF(cover+timingPage, sheettest.Across), []string{mode}},
		"a record of revisions": {pdf(revisions + cover + timingPage), []string{mode, "[154.08, 85.92]"}},
		"500 pages": {pdf(cover + timingPage + strings.Repeat("---\nHandle with care.\n", 498)), []string{
			mode, "only the first 150 pages",
		}},
		"no timing table": {pdf(cover + "Input timing\nAsk the maker."), []string{
			"no mode", "[154.08, 85.92]", "[timing], until it gives a mode: the timing table (page 2)", "![allow]",
			"h_active = 800", "v_active = 480", "init code often has the mode", "# clock_mhz =",
		}},
		"the figures of a D-PHY": {pdf(cover + physicalLayerPage), []string{"no mode", "!h_sync = 1", "!timing table (page"}},
		"a chip's limits":        {pdf(cover + chipPage), []string{"no mode", "only the limits of a driver chip", "!max = 255"}},
		"a doubtful size": {pdf(strings.Replace(cover, "85.92", "185.92", 1) + timingPage), []string{
			mode, "has not the shape", "![allow]",
		}},
		"another panel's table": {pdf(strings.Replace(cover, "800 x 480", "1024 x 600", 1) + timingPage), []string{
			"no mode", "the table is for 800 by 480, but the panel has 1024 by 600", "!h_total",
		}},
		"a sum that fails": {pdf(cover + strings.Replace(timingPage, "| 45 |", "| 44 |", 1)), []string{
			mode, "do not add up, and are kept as printed", "v_blanking = { min = 30, typ = 44, max = 170 }",
		}},
	} {
		t.Run(name, func(t *testing.T) { style{want: c.want}.check(t, c.data) })
	}
}

func TestScannedPDF(t *testing.T) {
	testkit.Need(t, "pdftotext", "tesseract")
	for name, data := range map[string][]byte{
		"askew":   sheettest.Scan(t, cover+timingPage, sheettest.Grid, 0.012),
		"unruled": sheettest.Scan(t, cover+timingPage, sheettest.Unruled, 0),
	} {
		t.Run(name, func(t *testing.T) {
			var steps []int
			progress := func(_ string, done, total int) { steps = append(steps, 100*done/total) }
			r := importer.Read(context.Background(), "sheet", data, source.Options{Progress: progress})
			style{want: []string{mode, "[154.08, 85.92]", "OCR read panel.model"}}.expect(t, r)
			if !slices.Equal(steps, []int{50, 100}) {
				t.Errorf("the progress is %v", steps)
			}
		})
	}
}

func TestPicturedBitDiagram(t *testing.T) {
	testkit.Need(t, "pdftotext", "tesseract")
	text := cover + timingPage + "---\n"
	const pins = "VDD GND RXIN0- RXIN0+ RXIN1- RXIN1+ RXIN2- RXIN2+ RXCLK- RXCLK+ RXIN3- RXIN3+"
	for i, name := range strings.Fields(pins) {
		text += fmt.Sprintf("| %d | %s |\n", i+1, name)
	}
	const diagram = "\n\n| G0 | R5 | R4 | R3 | R2 | R1 | R0 |\n\n| NA | B7 | B6 | G7 | G6 | R7 | R6 |"
	data := sheettest.WithPicture(t, text+"---\nLVDS data mapping", "Pairs"+diagram)
	style{want: []string{mode, `data_mapping = "vesa-24"`, "OCR read interface.data_mapping"}}.check(t, data)
}

func expectError(t *testing.T, r source.Reading, want string) {
	t.Helper()
	if r.Results != nil || !diag.Reaches(r.Findings, diag.Error) || !strings.Contains(fmt.Sprint(r.Findings), want) {
		t.Errorf("want an error with %q; got %d panels and %v", want, len(r.Results), r.Findings)
	}
}

func TestUnreadablePDF(t *testing.T) {
	testkit.Need(t, "pdftotext", "pdftoppm", "tesseract")
	sound := string(sheettest.PDF(cover+timingPage, sheettest.Grid))
	key := "(" + strings.Repeat("k", 32) + ")"
	encryption := "/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O " + key + " /U " + key + " >> /ID [(a) (a)]"
	encrypted := testkit.Replace(t, sound, "/Root", encryption+" /Root")
	expectError(t, sourcetest.Read("sheet", []byte(encrypted)), "Incorrect password")
	expectError(t, sourcetest.Read("sheet", []byte(sound[:100])), "if it is damaged")
	letter := sheettest.PDF("A letter about nothing.", sheettest.Grid)
	expectError(t, sourcetest.Read("sheet", letter), "has no timing table")
}

func TestDamagedPDFGivesASpecOrAnError(t *testing.T) {
	keepPrograms(t, "pdftotext", "pdftoppm")
	random := rand.New(rand.NewPCG(1, 2))
	sound := sheettest.PDF(cover+timingPage, sheettest.Grid)
	for round := range 8 {
		data := bytes.Clone(sound)
		at := 10 + random.IntN(len(sound)-210)
		clear(data[at : at+200])
		if r := sourcetest.Read("sheet", data); r.Results == nil && !diag.Reaches(r.Findings, diag.Error) {
			t.Errorf("round %d gives neither", round)
		}
	}
}

// keepPrograms leaves only these programs on the path.
func keepPrograms(t *testing.T, names ...string) {
	testkit.Need(t, names...)
	dir := t.TempDir()
	for _, name := range names {
		if err := os.Symlink(testkit.Must(exec.LookPath(name)), filepath.Join(dir, name)); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", dir)
}

func TestMissingPrograms(t *testing.T) {
	text := sheettest.PDF(cover+timingPage, sheettest.Grid)
	scan := sheettest.Scan(t, cover+timingPage, sheettest.Grid, 0)
	keepPrograms(t, "pdftotext", "pdftoppm")
	style{want: []string{mode, "!missing"}}.check(t, text)
	expectError(t, sourcetest.Read("sheet", scan), "tesseract is missing; install it (Debian: tesseract-ocr")
	keepPrograms(t, "pdftotext")
	style{want: []string{mode, "pdftoppm is missing; install it (Debian: poppler-utils)"}}.check(t, text)
	keepPrograms(t)
	expectError(t, sourcetest.Read("sheet", text), "pdftotext is missing; install it (Debian: poppler-utils)")
}

var update = flag.Bool("update", false, "typeset the made-up datasheets anew")

func TestTypesetSheetsAreCurrent(t *testing.T) {
	for name, from := range map[string]string{
		"docs/examples/ex101wx-01.pdf":                     "testdata/tutorial.txt",
		"docs/examples/ex055hd-02.pdf":                     "testdata/module.txt",
		"internal/importer/testdata/formats/pdf/table.pdf": "testdata/figures.txt",
	} {
		want := string(sheettest.PDF(testkit.Read(t, from), sheettest.Grid))
		if *update {
			testkit.Write(t, testkit.Path(""), name, want)
		}
		if testkit.Read(t, testkit.Path(name)) != want {
			t.Errorf("%s is out of date; run this test with -update", name)
		}
	}
}
