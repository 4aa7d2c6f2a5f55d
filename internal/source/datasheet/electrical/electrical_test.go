package electrical_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/electrical"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/source/datasheet/sheettest"
)

func TestSupply(t *testing.T) {
	const header = "Item;Min;Typ;Max;Unit\n"
	const ratings = header + "Supply voltage VDD;-0.3;-;4;V\nStorage;-20;-;70;C\n"
	for table, want := range map[string][]string{
		"LED supply voltage;9;12;15;V\nSupply voltage VCC;3;3.3;3.6;V\nICC;-;120;150;mA\nRush current;-;-;1.5;A": {
			"voltage_v = { min = 3, typ = 3.3, max = 3.6 }", "current_ma = { typ = 120, max = 150 }", "inrush_ma = { max = 1500 }",
		},
		"IOVCC;1.65;1.8;3.3;V\nVCI;2.5;2.8;3.3;V":                                 {"typ = 2.8", "gives 1.65/1.8/3.3 V"},
		"Positive supply VP;14;15;16;V\nSupply voltage VCC;3;3.3;3.6;V":           {"typ = 3.3"},
		"B/L supply voltage;9;9.6;10;V\nSupply voltage (without LED);3;3.3;3.6;V": {"typ = 3.3", "!needs both"},
		"VDD;2.5;-;3.7;V\nVGH;12;15;18;V":                                         {"voltage_v = { min = 2.5, max = 3.7 }"},
		"AVDD;9;9.6;10;V\nVGH;12;15;18;V":                                         {"!voltage_v"},
	} {
		d := draft.New()
		rows := pasted.Rows(ratings + "\n" + header + table)
		electrical.Supply(d, limits.Read(rows), page.Search(rows))
		sheettest.Expect(t, sheettest.Written(d), want...)
	}
}

func TestBacklightAfterAPageBreak(t *testing.T) {
	const text = "2. Absolute maximum ratings\nItem;Min;Max;Unit\nPower supply VCC;2.8;3.3;V\nStorage;-20;70;C\n" +
		"3. Backlight\nPage 4 of 19\nExample Displays Ltd.\n" +
		"Item;Min;Typ;Max;Unit\nSupply voltage;18;19.2;20.4;V\nSupply current;-;40;-;mA\n"
	d := draft.New()
	rows := pasted.Rows(text)
	electrical.Supply(d, limits.Read(rows), page.Search(rows))
	sheettest.Expect(t, sheettest.Written(d), "voltage_v = { min = 2.8, max = 3.3 }", "from the absolute ratings")
}

func TestHalfOfAColor(t *testing.T) {
	for text, want := range map[string]string{
		"Rx - 0.44 -\nRy - 0.3 -":                           "red_x = 0.44$red_y = 0.3$",
		"x 0.26 0.31 0.36\nAt 0 degrees\nWhite y 0.33":      "white_x = { min = 0.26, typ = 0.31, max = 0.36 }",
		"Gx 0.95\nGy 0.6":                                   "color.green_x could not be read",
		"Red x 0.6\nGreen y 0.55\nThe first row is x alone": "color.red_y could not be read",
	} {
		d := draft.New()
		electrical.Color(d, page.Search(pasted.Rows(text)))
		sheettest.Expect(t, sheettest.Written(d), want)
	}
}

func TestColor(t *testing.T) {
	d := draft.New()
	const text = "Red Rx 0.55 0.58 0.61\nRy Typ-0.03 0.34 Typ+0.03\nWhite x 0.313 ±0.05\nGx 0.95\nBx = 0.15 00100110\n"
	electrical.Color(d, page.Search(pasted.Rows(text)))
	sheettest.Expect(t, sheettest.Written(d),
		"red_x = { min = 0.55, typ = 0.58, max = 0.61 }", "red_y = 0.34$", "white_x = 0.313$", "!green_x", "!blue_x")
}
