package report_test

import (
	"bytes"
	"context"
	"encoding/base64"
	"image"
	"image/color"
	"image/png"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/importer/report"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/sheettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

const sheet = `Model: EX070-40
| Resolution | 800 x 480 |
| Active area <img src=x onerror=alert(1)> | 154.08 x 85.92 mm |
---
Input timing
| Item | Min | Typ | Max | Unit |
| Clock frequency | 26.4 | 33.3 | 46.8 | MHz |
| Horizontal total | 862 | 1056 | 1200 | clocks |
| Horizontal blanking </code><script>alert(1)</script> | - | 250 | - | clocks |
| Vertical total | 510 | 525 | 650 | lines |
---
Power sequence
| Item | Min | Max | Unit |
| T1 | 0.5 | 10 | ms |
| T2 | 0 | 50 | ms |
`

func write(t *testing.T, name string, data []byte) string {
	t.Helper()
	file := importer.Parse(context.Background(), name, data, source.Options{})
	if len(file.Results) != 1 {
		t.Fatal(file.Findings)
	}
	r := &file.Results[0]
	files := []report.File{{Path: name, Data: data, Result: r, Findings: file.Findings}}
	return string(testkit.Must(report.Write(context.Background(), r.Panel, files)))
}

func inOrder(t *testing.T, page string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		_, rest, found := strings.Cut(page, part)
		if !found {
			t.Fatalf("%q is missing, or out of order", part)
		}
		page = rest
	}
}

func TestOrder(t *testing.T) {
	testkit.Need(t, "pdftotext", "pdftoppm")
	inOrder(t, write(t, "sheet.pdf", sheettest.PDF(sheet, sheettest.Grid)),
		`id="doubtful"`, "timing.h_blanking = 250", "sheet.pdf, page 2", "&lt;script&gt;", `class="mark"`,
		`id="missing"`, "interface.type = ?", "power.supply_rise_ms", "sheet.pdf, page 3",
		`id="sure"`, "panel.model", "timing.clock_mhz")
}

var picture = regexp.MustCompile(`(?s)timing.v_total.*?base64,([^"]*)"><span class="mark" style="left:.*?top:([\d.]+)%;.*?height:([\d.]+)%`)

// TestTheMarkIsOnTheRow has OCR read what the frame holds.
func TestTheMarkIsOnTheRow(t *testing.T) {
	testkit.Need(t, "pdftotext", "pdftoppm", "tesseract")
	m := picture.FindStringSubmatch(write(t, "sheet.pdf", sheettest.PDF(sheet, sheettest.Across)))
	crop := testkit.Must(png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(m[1])))).(*image.Paletted)
	pixels := func(percent string) int {
		return int(testkit.Must(strconv.ParseFloat(percent, 64)) * float64(crop.Rect.Dy()) / 100)
	}
	var framed bytes.Buffer
	top := pixels(m[2])
	frame := image.Rect(0, top, crop.Rect.Dx(), top+pixels(m[3]))
	if err := png.Encode(&framed, crop.SubImage(frame)); err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	testkit.Write(t, dir, "row.png", framed.String())
	got := testkit.Run(t, dir, "tesseract", "row.png", "stdout", "--psm", "6")
	if !strings.Contains(got, "Vertical") || strings.Contains(got, "Hori") {
		t.Errorf("the frame holds %q", got)
	}
}

func TestLinesOfAText(t *testing.T) {
	page := write(t, "<b>.txt", []byte("# <script>\nModeline \"a\" 25.2 640 656 752 800 480 490 492 525\n"))
	inOrder(t, page, "clock_mhz = 25.2", "&lt;b&gt;.txt, line 2", "&lt;script&gt;", "<mark>Modeline")
}

func TestSizeOfAHugeText(t *testing.T) {
	rows := strings.Repeat("Horizontal "+strings.Repeat("&", 300)+" porch;1;2;3;clk\n", 3000)
	page := write(t, "sheet.csv", []byte("Item;Min;Typ;Max;Unit\nH total;;1056;;clk\nH active;;800;;clk\nV total;;525;;H\n"+rows))
	if len(page) > report.MaxSize {
		t.Errorf("it has %d bytes", len(page))
	}
}

// TestInChromium lets the browser parse, draw and print the page.
func TestInChromium(t *testing.T) {
	testkit.Need(t, "pdftotext", "pdftoppm", "chromium")
	dir := t.TempDir()
	testkit.Write(t, dir, "report.html", write(t, "sheet.pdf", sheettest.PDF(sheet, sheettest.Grid)))
	browse := func(flag string) string {
		// The sandbox does not start under root or in a container, and no name is resolved.
		return testkit.Run(t, dir, "chromium", "--headless", "--no-sandbox", "--disable-gpu", "--user-data-dir="+filepath.Join(dir, "profile"),
			"--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=1200,900",
			flag, "file://"+filepath.Join(dir, "report.html"))
	}
	dom := browse("--dump-dom")
	if loads := regexp.MustCompile(`<script|<link|<iframe|src="[^d]|href="[^#]|url\(`).FindString(dom); loads != "" {
		t.Errorf("the page has %s", loads)
	}
	browse("--screenshot=shot.png")
	shot := testkit.Must(png.Decode(strings.NewReader(testkit.Read(t, filepath.Join(dir, "shot.png")))))
	if !hasColour(shot, color.RGBA{0xe1, 0x1d, 0x48, 0xff}) {
		t.Error("the first screen shows no mark")
	}
	browse("--print-to-pdf=print.pdf")
	inOrder(t, testkit.Run(t, dir, "pdftotext", "-layout", "print.pdf", "-"), "To check", "<script>", "Missing", "timing.clock_mhz")
}

func hasColour(picture image.Image, want color.RGBA) bool {
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if color.RGBAModel.Convert(picture.At(x, y)) == want {
				return true
			}
		}
	}
	return false
}
