package limits_test

import (
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/source/datasheet/sheettest"
)

// brief writes rows as "label: min/typ/max".
func brief(rows []limits.Row) string {
	var texts []string
	for _, r := range rows {
		values := r.Values[limits.Min].Number + "/" + r.Values[limits.Typ].Number + "/" + r.Values[limits.Max].Number
		if r.Unplaced {
			values = "unplaced"
		}
		texts = append(texts, strings.TrimSpace(r.Title+" "+r.Label)+": "+values)
	}
	return strings.Join(texts, "; ")
}

func TestRead(t *testing.T) {
	const header = "| Item | Min | Typ | Max | Unit |\n"
	for text, want := range map[string]string{
		"Item Min Typ Max Unit\nClock (40) 51.2*1 － MHz":                                  "Clock: 40/51.2/",
		"Item Min Typ Max Unit\nClock 40 50 MHz":                                          "Clock: unplaced",
		"Item    Min    Typ    Max    Unit\nClock          51     60     MHz":             "Clock: /51/60",
		"Item,Max,Typ,Min,Unit\nTotal,1400,1344.0,1114,clk\nSync,3,2,1,clk":               "Total: 1114/1344.0/1400; Sync: 1/2/3",
		"Unit\tMax\tTyp\tMin\tItem\nclk\t1400\t1344\t1114\tTotal":                         "Total: 1114/1344/1400",
		header + "| Rate | | 60±2 | | Hz |":                                               "Rate: 58/60/62",
		header + "| Clock | | 65~80 | | MHz |":                                            "Clock: 65//80",
		header + "| Total | 1100 (1308) | 1080+45 | TBD | lines |":                        "Total: 1100/1125/",
		sheettest.HTML(header + "| Active | 800 | < | < | clk |"):                         "Active: /800/",
		sheettest.HTML("| Item | H | V |\n| Sync | 20 | 3 |"):                             "H Sync: /20/; V Sync: /3/",
		sheettest.HTML("| Item | < | Value |\n| Total | Min | 862 |\n| ^ | Typ | 1056 |"): "Total: 862/1056/",
		"The min and max are given below, as 3 and 4":                                     "",
	} {
		if got := brief(limits.Read(pasted.Rows(text))); got != want {
			t.Errorf("%s\ngot %q, want %q", text, got, want)
		}
	}
}

func TestLoose(t *testing.T) {
	const want = "HBP: /40/; HFP: /48/; HSW: /4/; Clock: 20/25/30"
	lines := page.Search(pasted.Rows("HBP = 40, HFP: 48 HSW: 4\nClock 20 25 30 MHz"))
	if got := brief(limits.Loose(lines, nil)); got != want {
		t.Errorf("got %q", got)
	}
}

func TestUnitOf(t *testing.T) {
	for kind, units := range map[limits.Kind]string{
		limits.Clocks: "DCLK tCLK Tc clocks [pixel] TClock クロック", limits.Lines: "H TH Lines tHP 行",
		limits.ByteClocks: "ByteClk", limits.Frequency: "MHz KHZ fps", limits.Time: "ms usec ns",
		limits.Other: "% UI 2DCLK", limits.Unknown: "apples",
	} {
		for _, text := range strings.Fields(units) {
			if got := limits.UnitOf(text).Kind; got != kind {
				t.Errorf("%s is of kind %d, not %d", text, got, kind)
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("Item   Min  Typ  Max  Unit   Item   Min  Typ  Max  Unit\nTotal  862  928  999  clk    Total  510  525  650  H\n")
	f.Add("Item   Min  Typ  Max  Min  Typ    Max\nTotal  862  928  999  510  768+A  650\n")
	f.Add("Item   Symbol  60Hz   48Hz  Unit\nClock  f       9 MHz  7 MHz\n")
	f.Add("<table><tr><td>A<td>1<td>2<td>3<td>H<tr><td>B<td>4<td>5<td>6<td>H</table>")
	f.Fuzz(func(t *testing.T, text string) {
		for _, r := range limits.Read(pasted.Rows(text)) {
			if r.Line < 1 {
				t.Errorf("the row %+v has no place", r)
			}
		}
	})
}
