package summary_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/source/datasheet/sheettest"
	"github.com/panelgen/panelgen/internal/source/datasheet/summary"
)

func read(text string) *draft.Draft {
	d := draft.New()
	lines := page.Search(pasted.Rows(text))
	summary.Resolution(d, lines)
	summary.Interface(d, lines)
	summary.Identity(d, lines, "sheet.txt")
	summary.Area(d, lines, d.Resolution)
	return d
}

// expect reads each text. The parts that its spec must have are set off by " & ".
func expect(t *testing.T, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		t.Run(fmt.Sprintf("%.40s", text), func(t *testing.T) {
			sheettest.Expect(t, sheettest.Written(read(text)), strings.Split(want, " & ")...)
		})
	}
}

func TestResolution(t *testing.T) {
	for text, want := range map[string][2]int{
		"Pixel Format 1920 horiz. By 1080 vert.":    {1920, 1080},
		"Number of Pixels 1,920 x 1,080":            {1920, 1080},
		"Resolution 1080 (V) x 1920 (H)":            {1920, 1080},
		"Resolution 800 x 3(RGB) x 480":             {800, 480},
		"Resolution 480(W) x RGB x 272(H) dots":     {480, 272},
		"Display resolution 1024RGB*600":            {1024, 600},
		"Pixel Number 1366 x R.G.B. x 768 pixel":    {1366, 768},
		"Number of dots (320 x 3) x 240":            {320, 240},
		"Resolution (H x V) WVGA 800 x 480":         {800, 480},
		"Display Format 800 x (R,G,B) x 600":        {800, 600},
		"Resolution 720 Horizontal x 1280 Vertical": {720, 1280},
		"分辨率 480(RGB)×854":                          {480, 854},
		"Pixel number 800(H) x 3 [R.G.B] x 480(V)":  {800, 480},
		"Dot number 800(×RGB)×480":                  {800, 480},
		"Resolution 800 x (R, G, B) x 480":          {800, 480},
		"Resolution 800（水平）×480（垂直）":                {800, 480},
		"Graphic format 800 columns x 480 rows":     {800, 480},
		"Touch resolution 4096 x 4096":              {},
	} {
		if got := read(text).Resolution; got != want {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

func TestArea(t *testing.T) {
	const want = "active_area_mm = [154.08, 85.92]"
	expect(t, map[string]string{
		"5 Active area 154.08(W) × 85.92(H) mm":                                 want,
		"Active Area (W*H) 154.08*85.92":                                        want,
		"Active area W 154.08 x H 85.92":                                        want,
		"Active Display Area 154.08 mm (H) x 85.92 mm (V)":                      want,
		"Active area 85.92 (V) x 154.08 (H) mm":                                 want,
		"A.A.(mm) 154,08 x 85,92":                                               want,
		"Active area 154.08±0.1 x 85.92±0.1":                                    want,
		"Display area 154.08 (H) x 85.92 (V) (7.0\" diagonal)":                  want,
		"Active Area Horizontal 154.08 mm\nVertical 85.92 mm":                   want,
		"Active area width 154.08 mm\nActive area height 85.92 mm":              want,
		"TP active area 155.08 x 86.92\nLCD active area 154.08 x 85.92":         want,
		"Resolution 800 x 480\nActive area 85.92 x 154.08":                      want + " & are exchanged",
		"Resolution 800 x 480\nDot pitch 0.0642 x 0.179":                        want + " & is worked out from the pixel pitch",
		"Resolution 800 x 480\nActive area 154.08 x 85.92\nDot pitch 0.2 x 0.2": want + " & times the pitch & !pixel_pitch_mm",
		"Active Aera 154.08 mm (6.07\") x 85.92 mm (3.38\")":                    want,
		"Screen area 154.08(H) x 85.92(V) mm":                                   want,
		"显示尺寸 154.08*85.92 mm":                                                  want,
		"Viewing area / Active area 156.7 x 88.6 / 154.08 x 85.92 mm":           "!156.7",
		"Active area 15.42 x 8.59 cm (0.15 mm)":                                 "!active_area_mm",
		"Display size 165(W) x 100(H) x 5.7(D) mm":                              "!active_area_mm",
		"Horizontal display area 800 DCLK\nVertical display area 480 H":         "!active_area_mm",
	})
}

func TestAreaAmongOtherRows(t *testing.T) {
	const want = "active_area_mm = [154.08, 85.92]"
	const pitch = "Resolution 800 x 480\nPixel pitch 0.1926 x 0.179\n"
	expect(t, map[string]string{
		"Outer size 165(W) x 100(H)\nEffective area -\nActive area 154.08(W) x 85.92(H)": want,
		"Outline width 165 mm\nActive area -\nOutline height 100 mm":                     "!active_area_mm",
		pitch + "Active area 154.08.0 x 85.92":                                           want + " & pixel_pitch_mm & !warning",
		"Active area 154.08.0 x 85.92":                                                   want + " & two decimal points",
		pitch + "Active area 154.08 x 859.2":                                             want + " & has not the shape",
		pitch + "Active area 156 x 88\nLCD active area 154.08 x 85.92":                   want,
		// The diagonal shows that the pixels are not square.
		"Size 6.5 inch\n" + pitch + "Active area 154.08 x 57.28": "active_area_mm = [154.08, 57.28]",
	})
}

func TestDriverChip(t *testing.T) {
	for text, want := range map[string]string{
		"Driver IC  EX7701S":                        "EX7701S",
		"Touch Driver IC TP911\nDrive IC: EX9881":   "EX9881",
		"CTP controller TP6336\nController EX79007": "EX79007",
		"It has a driver IC and an LED1234 light":   "",
	} {
		d := draft.New()
		summary.DriverChip(d, page.Search(pasted.Rows(text)))
		if d.Sheet.DriverChip != want {
			t.Errorf("%s: got %q", text, d.Sheet.DriverChip)
		}
	}
}

func TestTextGoesBeforeOCR(t *testing.T) {
	drawing := pasted.Rows("Interface MIPI\n" + pins("D0N D0P D1N D1P CLKN CLKP"))
	for i := range drawing {
		drawing[i].Cells[0].Scanned = true
	}
	table := pasted.Rows(pins("D0N D0P D1N D1P D2N D2P D3N D3P CLKN CLKP"))
	d := draft.New()
	summary.Interface(d, page.Search(append(drawing, table...)))
	sheettest.Expect(t, sheettest.Written(d), "lanes = 4", "!warning")
}

func TestIdentity(t *testing.T) {
	expect(t, map[string]string{
		"MODEL NO.: EX156HG\nSUFFIX: L11":                           `model = "EX156HG-L11"`,
		"Customer part no. AB-1234\nPart Number: EX070-40":          `model = "EX070-40"`,
		"Model: EX050W1-A*0\nThe EX050W1-A20 is a panel":            `model = "EX050W1-A20"`,
		"P/N: EX043Q2\nWinstar Display Co., Ltd.":                   `vendor = "winstar"`,
		"EX101WX-77\nEX101WX-77 page 2\nEX101WX-77 page 3":          `model = "EX101WX-77" & no line names the model`,
		"Cust. P/N: AB1234-X\nITEM NO.: EX070-40":                   `model = "EX070-40"`,
		"Controller part number: AB7262E43\nModel No.: EX070 - N01": `model = "EX070-N01"`,
		"客户料号 AB1234-X\n产品料号 EX070-40":                              `model = "EX070-40"`,
		"Module size 105x67\nCustomer: Sharp Corporation":           "!model & !vendor",
		"Model EX1234\nKeep sharp objects from the polarizer":       "!vendor",
	})
}

// pins returns a pin table.
func pins(names string) (table string) {
	for i, name := range strings.Fields("VDD VDD GND NC " + names) {
		table += fmt.Sprintf("%d  %s  I  signal\n", i+1, name)
	}
	return table
}

func TestInterface(t *testing.T) {
	const three = "RXIN0- RXIN0+ RXIN1- RXIN1+ RXIN2- RXIN2+ RXCLK- RXCLK+ "
	const dual = "RXO0- RXO0+ RXO1- RXO1+ RXO2- RXO2+ RXOC- RXOC+ RXO3- RXO3+ " +
		"RXE0- RXE0+ RXE1- RXE1+ RXE2- RXE2+ RXEC- RXEC+ RXE3- RXE3+"
	const dsi = "D0N D0P GND D1N D1P GND CLKN CLKP"
	expect(t, map[string]string{
		pins(three):                                       `type = "lvds" & data_mapping = "jeida-18"`,
		pins(three + "RXIN3- RXIN3+"):                     `type = "lvds" & !data_mapping`,
		pins(dual):                                        "links = 2 & !data_mapping",
		"Interface 1 port LVDS\n" + pins(dual):            "links = 2 & is 2 by the pin table",
		"Interface MIPI\n" + pins(dsi):                    `type = "dsi" & lanes = 2`,
		"Interface MIPI 4 lanes\n" + pins(dsi):            "lanes = 4 & the pin table on line 2 has 2",
		"Interface MIPI DSI, 1 or 2 lanes":                `type = "dsi" & !lanes`,
		pins("LANE0_N LANE0_P AUX_P AUX_N HPD"):           `type = "edp" & lanes = 1`,
		pins("R0~R5 G0~G5 B0~B5 DCLK DE"):                 `type = "dpi" & data_mapping = "rgb666"`,
		pins("DB0-DB15 WR RD CS RS"):                      "!type",
		"Interface LVDS, 1 or 2 ports":                    `type = "lvds" & !links`,
		"Interface V-by-One, 8 lanes":                     "!type = & a spec has no such interface",
		"Display colors 16.7M":                            "bits_per_color = 8",
		"Display colors 262K/16M":                         "!bits_per_color",
		"Display colors 16.2M (6-bit + FRC)":              "!bits_per_color",
		"Display colors 16.7M\n" + pins(three):            "!bits_per_color = & carries 6 bits",
		"Interface LVDS\nThe module has the DE only mode": "de_only = true",
	})
}
