package mapping_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/source/datasheet/summary"
)

// pins returns the table of a link with four data pairs, and further pins after it.
func pins(more ...string) (table string) {
	rows := strings.Fields("VDD VDD GND RXIN0- RXIN0+ RXIN1- RXIN1+ RXIN2- RXIN2+ RXCLK- RXCLK+ RXIN3- RXIN3+")
	for i, row := range append(rows, more...) {
		table += fmt.Sprintf("%d  %s\n", i+1, row)
	}
	return table
}

// read returns the mapping, or the choices with their conditions.
func read(text string) string {
	d := draft.New()
	summary.Interface(d, page.Search(pasted.Rows(text)))
	if d.Interface.Mapping != 0 {
		return d.Interface.Mapping.String()
	}
	var choices []string
	for _, c := range d.Sheet.Candidates {
		_, condition, _ := strings.Cut(c.Remark, ", ")
		choices = append(choices, strings.TrimSpace(strings.Trim(c.Value, `"`)+" "+condition))
	}
	return strings.Join(choices, "; ")
}

func TestOneMapping(t *testing.T) {
	for text, want := range map[string]string{
		"The data mapping is the JEIDA format.":        "jeida-24",
		"LVDS data format: VESA":                       "vesa-24",
		"Input is in the non-JEIDA mode":               "vesa-24",
		"50 TD0 R6\n2 TD1 R7 (MSB)":                    "vesa-24",
		"51 TA0 R2\n52 TA1 R3":                         "jeida-24",
		"TA4 R4 TD0 R6":                                "vesa-24",
		"R4 TA4 R6 TD0":                                "vesa-24",
		"B0,B1,G0,G1,R0,R1 TD0 - 6":                    "jeida-24",
		"Red data R0 TD0":                              "jeida-24",
		"TxIN27 R6\nTxIN5 R7":                          "vesa-24",
		"TxOUT/RxIN0 TxIN/RxOUT0 R2":                   "jeida-24",
		"R7 R6 NA B7 B6 G7 G6 R7 R6 NA":                "vesa-24",
		"Pair 3 carries R[1:0], G[1:0], B[1:0]":        "jeida-24",
		"RXO3 X OB7 OB6 OG7 OG6 OR7 OR6":               "vesa-24",
		"Pair 0: R2-R7, G2":                            "jeida-24",
		"51 TA0 R0\nPair 0: R0-R5, G0":                 "", // as on a 6-bit panel
		"R0 R1 R2 R3 R4 R5 R6 R7 G0 G1 G2 G3 G4 G5":    "", // the header of the table of colours
		"R0 G0 B0 R1 G1 B1":                            "", // the first two pixels
		"The data timing follows the VESA standard":    "",
		"VESA mounting holes, type 100":                "",
		"Data setup time 5 ns mode 2":                  "",
		"50 TD0 R6\nRed data: R0 (MSB)":                "",
		"The format is JEIDA.\nB7 B6 G7 G6 R7 R6":      "vesa-24; jeida-24",
		"Use LVDS_SEL to choose.\nThe format is VESA.": "vesa-24 the pin LVDS_SEL chooses; jeida-24 the pin LVDS_SEL chooses",
	} {
		if got := read(pins() + text); got != want {
			t.Errorf("%s\ngot %q, want %q", text, got, want)
		}
	}
}

func TestTablesWithOtherNames(t *testing.T) {
	for text, want := range map[string]string{
		"OR6 50\nOR7 2\nOG6 8 38 OUT3-\nOUT3+\nOG7 10\nOB6 16\nOB7 18": "vesa-24",
		"B1 x\nB0 x\nG1 x\nG0 x\nR1 x\nR0 x":                           "jeida-24",
		"R6 50\nR7 2\nG6 8\n1\n2\n3\nG7 10\nB6 16\nB7 18":              "", // two tables
		"2 D5 TTL input(R1) 50 D27 TTL input(R0)":                      "jeida-24",
		"D16 B0\nD17 B1":            "", // a parallel bus
		"RED6 50 TxIN27":            "vesa-24",
		"TD2 Green 0":               "jeida-24",
		"TD0 R[6]":                  "vesa-24",
		"X B17 B16 G17 G16 R17 R16": "vesa-24",
		"Pair 0: R12~R17, G12":      "jeida-24",
	} {
		if got := read(pins() + text); got != want {
			t.Errorf("%s\ngot %q, want %q", text, got, want)
		}
	}
}

func TestSentencesThatMislead(t *testing.T) {
	const row = "TD0 R6\n"
	for _, c := range []struct{ text, want string }{
		{"The JEIDA format is not supported.", ""},
		{"VESA mapping cannot be used. Send JEIDA data.", "jeida-24"},
		{"Data format: VESA (not JEIDA)", "vesa-24"},
		{"LVDS format: VESA or JEITA", "vesa-24; jeida-24"},
		{"Flicker is measured as JEIDA says", ""},
		{"High: JEIDA format", "vesa-24 a pin chooses; jeida-24 if a pin is high"},
		{"Interface: low voltage differential signals, VESA format, 1024 (H)", "vesa-24"},
		{row + "R0, G0 and B0 are the MSB", ""},
		{row + "R0 Red data 0 (MSB)", ""},
		{row + "MSB: R0, LSB: R7", ""},
		{row + "LSB: R0, MSB: R7", "vesa-24"},
		{row + "Data 7: MSB, data 0: LSB", "vesa-24"},
		{row + "MSB R7 R6 R5 R4 R3 R2 R1 R0 LSB", "vesa-24"},
		{row + "MSB LSB MSB LSB R7 R6", "vesa-24"},
	} {
		if got := read(pins() + c.text); got != c.want {
			t.Errorf("%s\ngot %q, want %q", c.text, got, c.want)
		}
	}
}

func TestAPinTableWithAColumnForEachMapping(t *testing.T) {
	table := strings.Replace(pins("MODE  Low = 6 bit compatible data order  High = 8 bit compatible data order"),
		"RXIN3-", "Link 3-  R0, R1, G0, G1, B0, B1  R6, R7, G6, G7, B6, B7", 1)
	const want = "vesa-24 if pin 14 (MODE) is high; jeida-24 if pin 14 (MODE) is low; jeida-18 if pin 14 (MODE) is low"
	if got := read(table); got != want {
		t.Errorf("got %q", got)
	}
}

func TestNamesOfPairs(t *testing.T) {
	for _, names := range []struct{ data, clock string }{
		{"Link %d%c", "CLKIN%c"}, {"Rin%d%c", "CIKIN%c  LVDS clock"}, {"Rx IN%d%c", "Rx CLKIN%c"}, {"IN %d%c", "CLK %c"},
		{"RXIN %d %c", "RXCLK IN%c"}, {"CH1_%d%c", "CH1_CLK%c"}, {"D%d%c", "CK%c"},
		{"Rin%d%c  %[2]c LVDS data", "CLKIN%c  %[1]c LVDS clock"}, {"RXIN%d %c Input", "RXCLK%c"},
	} {
		rows := []string{"VDD", "GND  LVDS ground"}
		for _, sign := range "-+" {
			for pair := range 3 {
				rows = append(rows, fmt.Sprintf(names.data, pair, sign))
			}
			rows = append(rows, fmt.Sprintf(names.clock, sign))
		}
		var table string
		for i, row := range rows {
			table += fmt.Sprintf("%d  %s\n", i+1, row)
		}
		if got := read(table); got != "jeida-18" {
			t.Errorf("got %q from\n%s", got, table)
		}
	}
}

func TestDigitsThatOCRTakesForLetters(t *testing.T) {
	for labels, want := range map[string]panel.Mapping{
		"NA BT 86 G7 GG RT. RG": panel.VESA24,
		"G2 RT RG RS RA R3 RZ":  panel.JEIDA24,
	} {
		rows := pasted.Rows(pins() + labels)
		rows[len(rows)-1].Cells[0].Scanned = true
		d := draft.New()
		summary.Interface(d, page.Search(rows))
		if d.Interface.Mapping != want || read(pins()+labels) != "" {
			t.Errorf("%s gives %v, and as text %q", labels, d.Interface.Mapping, read(pins()+labels))
		}
	}
}

func TestAPinChooses(t *testing.T) {
	const both = "vesa-24 if pin 14 (%s) is low or open; jeida-24 if pin 14 (%[1]s) is high"
	for _, c := range []struct{ pin, text, want string }{
		{"SELLVDS", "Input  L(GND) or Open  H(3.3V)\nTA0  R0  R2\nTD0  R6  R0", fmt.Sprintf(both, "SELLVDS")},
		{"FMT  Selects the format. High: JEIDA, Low or NC: VESA", "", fmt.Sprintf(both, "FMT")},
		{"FMT  Selects the format. High: JEIDA, Open/Low: VESA", "", fmt.Sprintf(both, "FMT")},
		{"MODE  Low: 6 bit, High: 8 bit", "TD0 R0", "jeida-24 if pin 14 (MODE) is high; jeida-18 if pin 14 (MODE) is low"},
		{"MSL", "MSL = Low or open\nNA B7 B6 G7 G6 R7 R6\nMSL = High\nNA B1 B0 G1 G0 R1 R0", fmt.Sprintf(both, "MSL")},
		{
			"SEL68  6/8 bit select. High: 8 bit, Low: 6 bit", "The LVDS data is in the VESA format.",
			"vesa-24 if pin 14 (SEL68) is high; jeida-18 if pin 14 (SEL68) is low",
		},
	} {
		if got := read(pins(c.pin) + c.text); got != c.want {
			t.Errorf("%s\ngot %q, want %q", c.pin, got, c.want)
		}
	}
}

func TestThePinsOverruleTheDiagram(t *testing.T) {
	const diagram = "NA B7 B6 G7 G6 R7 R6\n"
	threePairs := strings.NewReplacer("RXIN3-", "NC", "RXIN3+", "NC").Replace(pins())
	for text, want := range map[string]string{
		threePairs + diagram:                                   "jeida-18",
		pins("RXIN4-", "RXIN4+") + diagram:                     "",
		"Interface LVDS\nDisplay colors 262K\n" + diagram:      "",
		"Interface LVDS\nDisplay colors 262K\nUse a DS90CF363": "jeida-18",
		"Interface LVDS\nDisplay colors 262K\nR0-R5, G0":       "jeida-18",
		"Interface LVDS\nR0-R5, G0":                            "",
		"Interface LVDS\nDisplay colors 16.7M\n" + diagram:     "vesa-24",
		strings.ReplaceAll(pins(), "RXCLK", "CK IN") + diagram: "vesa-24",
	} {
		if got := read(text); got != want {
			t.Errorf("%s\ngot %q, want %q", text, got, want)
		}
	}
}

// TestLostRows prints each mapping in several ways, and drops rows at random.
// What is left may give none, but never the other.
func TestLostRows(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	found := 0
	for range 200 {
		m := []panel.Mapping{panel.VESA24, panel.JEIDA24}[random.IntN(2)]
		style := random.IntN(3)
		var rows []string
		for pair, lane := range m.Lanes() {
			bits := slices.Clone(lane[:])
			if style > 0 {
				slices.Reverse(bits)
			}
			if style < 2 {
				rows = append(rows, strings.Join(slices.Concat(bits[5:], bits, bits[:1]), " "))
				continue
			}
			for slot, bit := range bits {
				rows = append(rows, fmt.Sprintf("T%c%d %s", 'A'+pair, slot, bit))
			}
		}
		rows = slices.DeleteFunc(rows, func(string) bool { return random.IntN(4) == 0 })
		switch got := read(pins() + strings.Join(rows, "\n")); got {
		case m.String():
			found++
		case "":
		default:
			t.Fatalf("got %s, want %s from\n%s", got, m, strings.Join(rows, "\n"))
		}
	}
	if found < 150 { // a VESA diagram is lost with its last row, which is one time in four
		t.Errorf("only %d of 200 are found", found)
	}
}

func FuzzRead(f *testing.F) {
	f.Add("14 SELLVDS\nL or open H\nTD0 R6 R0\nR[7:2] G2\nTxIN27 R6")
	f.Fuzz(func(t *testing.T, text string) {
		got := read(pins() + text)
		name, _, _ := strings.Cut(strings.Replace(got, ";", " ", 1), " ")
		if got != "" && panel.MappingNamed(name) == 0 {
			t.Errorf("got %q", got)
		}
	})
}
