package datasheet_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/source/datasheet/sheettest"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/testkit"
)

// findsMore has what the labels' notes say of each sheet, as parts for sheettest.Expect.
var findsMore = map[string][]string{
	"sharp-lq150x1lw95":        {`# data_mapping = "vesa-24"`, `# data_mapping = "jeida-24"`, `# data_mapping = "jeida-18"`, "![allow]"},
	"sharp-ls315m7jx01":        {"red_x = 0.45$", "green_y = 0.421$"},
	"amelin-aml550l3901":       {"voltage_v = { min = 2.8, max = 3.3 }", "The driver chip is NT35532"},
	"osptek-ydp400bt001":       {"The driver chip is ST7703I", "!timing table (page"},
	"viewe-ue040wv-rh40-a044c": {"only the limits of a driver chip", "white_x = 0.3$"},
}

// TestMoreSheets imports the industrial LVDS panels, and the modules whose sheet has no mode.
func TestMoreSheets(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs OCR")
	}
	testkit.Need(t, "pdftotext", "pdftoppm", "tesseract")
	for _, want := range readLabels(t, "more/facts.tsv") {
		t.Run(want["name"], func(t *testing.T) {
			t.Parallel()
			data := testkit.Read(t, testkit.Shared(t, "datasheets/more/"+want["name"]+".pdf"))
			r := sourcetest.Read("sheet.pdf", []byte(data))
			if len(r.Results) != 1 {
				t.Fatalf("there is no spec: %v", r.Findings)
			}
			result := &r.Results[0]
			if hasMode := len(result.Modes) > 0; hasMode != (want["has_mode"] == "yes") {
				t.Errorf("the modes are %v", result.Modes)
			}
			if m := (marking{T: t, Panel: result.Panel, want: want}); !m.size() {
				t.Errorf("the size is %v", result.ActiveArea)
			}
			got := fmt.Sprint(*result.Timing.HActive.Typ, *result.Timing.VActive.Typ)
			if got != want["h_active"]+" "+want["v_active"] {
				t.Errorf("the resolution is %s", got)
			}
			parts := append([]string{fmt.Sprintf("$type = %q", want["interface"])}, findsMore[want["name"]]...)
			if want["lanes"] != "-" {
				parts = append(parts, "$lanes = "+want["lanes"])
			}
			if strings.HasSuffix(want["data_mapping"], "-24") {
				parts = append(parts, fmt.Sprintf("$data_mapping = %q", want["data_mapping"]))
			}
			text, _ := importer.Spec("sheet.pdf", result, r.Findings)
			sheettest.Expect(t, string(text), parts...)
		})
	}
}
