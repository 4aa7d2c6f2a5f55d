package signals_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/source/datasheet/signals"
)

func TestRead(t *testing.T) {
	// Each result is HSYNC, VSYNC, DE and the edge.
	for text, want := range map[string]string{
		"HS and VS are active low, and DE is active high.":               "negative/negative/positive/",
		"32 HSYNC I Horizontal sync input. Negative polarity.":           "negative///",
		"33 VSYNC I Vertical sync signal (positive)":                     "/positive//",
		"Hsync negative negative positive":                               "///",
		"HSYNC is active low\nHSYNC is active high":                      "///",
		"When HDPOL is 0, HSYNC is active low":                           "///",
		"Data follows the negative edge of HSYNC":                        "///",
		"D0P HS differential data, positive":                             "///",
		"Data is latched at the falling edge of DCLK.":                   "///falling",
		"30 PCLK I Clock. Data is sampled on the rising edge":            "///rising",
		"PCLK: data is latched at the rising/falling edge":               "///",
		"SDA is latched on the rising edge of the serial clock":          "///",
		"If CLKPOL is 1, data is latched on the rising edge of DCLK":     "///",
		"The data changes on the rising edge of DCLK, and then is valid": "///",
	} {
		d := draft.New()
		d.Interface.Type = panel.DPI
		signals.Read(d, page.Search(pasted.Rows(text)))
		in := d.Interface
		names := []string{record.Name(in.HSync), record.Name(in.VSync), record.Name(in.DE), record.Name(in.SampleEdge)}
		got := strings.Join(names, "/")
		if got != want {
			t.Errorf("%s\ngot %s, want %s", text, got, want)
		}
	}
}
