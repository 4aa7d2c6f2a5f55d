package timings_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

func tables() []txtar.File { return testkit.Must(txtar.ParseFile("testdata/tables.txtar")).Files }

func timingOf(r source.Reading) string {
	if len(r.Results) != 1 {
		return fmt.Sprint(r.Findings)
	}
	got := "warnings:"
	for _, f := range r.Findings {
		if f.Severity >= diag.Warning {
			got += fmt.Sprint(" ", f.Line)
		}
	}
	text := string(spec.Write(r.Results[0].Panel, spec.Comments{}))
	return got + strings.TrimPrefix(regexp.MustCompile(`\[timing\]\n(.+\n)+`).FindString(text), "[timing]")
}

func TestTimingTables(t *testing.T) {
	for _, file := range tables() {
		table, want, _ := strings.Cut(string(file.Data), "=> ")
		if r := sourcetest.Read("sheet", []byte(table)); timingOf(r) != want {
			t.Errorf("%s: %s\n%v", file.Name, cmp.Diff(want, timingOf(r)), r.Findings)
		}
	}
}

// TestTimingRows adds rows to a sound table. Each gives its line of the spec, or is listed.
func TestTimingRows(t *testing.T) {
	const table = "No;Item;Symbol;Min;Typ;Max;Unit;Note\n1;Horizontal active;thd;;1024;;DCLK;\n" +
		"2;Vertical active;tvd;;600;;H;\n3;Frame rate;;;60;;Hz;\n"
	for rows, want := range map[string]string{
		"H front porch;thfp;8;16<sup>1</sup>;216;DCLK;":        "h_front_porch = { min = 8, typ = 16, max = 216 }",
		"H back porch width;thb;;140;;DCLK;":                   "h_back_porch = 140",
		"H back porch (excluding pulse width);thb;;140;;DCLK;": "h_back_porch = 140",
		"H back porch;thbp;;160;;DCLK;including thpw":          "h_sync_and_back_porch = 160",
		"Hsync pulse period;Thp;;1344;;DCLK;":                  "h_total = 1344",
		"One line scanning period;Th;;1344;;clocks;":           "h_total = 1344",
		"Width;tWV;;5;;;":                                          "v_sync = 5",
		"Width-Active;tWHA;;1024;;;":                               "h_active = 1024",
		"Vertical period (High);TVd;;600;;line;":                   "v_active = 600",
		"Clock frequency;fclk;;51200;;kHz;":                        "clock_mhz = 51.2",
		"H front porch + back porch;;90;300;376;DCLK;":             "",
		"H sync width (us);thw;1;2;3;;":                            "",
		"H front porch;thfp;1;2;3;µsec.;\n5;H back porch;;2;3;4;;": "",
		"V sync width;tvw;;2;;DCLK;":                               "",
		"H sync width;thw;;2;;2 DCLK;":                             "",
		"Backlight PWM pulse width;;5;10;20;clk;":                  "",
		"H display start position;ths;;160;;DCLK;":                 "",
		"H front porch;thfp;16 clk;160 clk;216 clk;;":              "h_front_porch = { min = 16, typ = 160, max = 216 }",
		"H front porch;;;160;216 clk;;":                            "h_front_porch = { typ = 160, max = 216 }",
		"H total;th;1.114;1.344;1.400;DCLK;":                       "h_total = { min = 1114, typ = 1344, max = 1400 }",
		"H total;th;1 114;1 344;1 400;DCLK;":                       "",
		"Clock modulation frequency;;100;;200;kHz;":                "",
	} {
		r := sourcetest.Read("sheet", []byte(table+"4;"+rows+"\n"))
		_, got, _ := strings.Cut(timingOf(r), "\n")
		listed := 0
		for _, f := range r.Findings {
			if f.Rule == source.RuleLeftOut && f.Subject != source.SubjectUnread {
				listed++
			}
		}
		right := strings.Contains(got, want+"\n") && listed == 0
		if want == "" {
			right = got == "refresh_hz = 60\nh_active = 1024\nv_active = 600\n" && listed == strings.Count(rows, "\n")+1
		}
		if !right {
			t.Errorf("%s: want %q, got\n%s%v", rows, want, got, r.Findings)
		}
	}
}

// TestWhichTableWins has a sample for each weight of a table's rank. The second table is the better one in each.
func TestWhichTableWins(t *testing.T) {
	table := func(rate, active, total int, more string) string {
		const rows = "Item;Min;Typ;Max;Unit\nFrame rate;;%d;;Hz\nH active;;%d;;clk\nH total;;%d;;clk\nV active;;600;;H\nV total;;635;;H\n"
		return fmt.Sprintf(rows, rate, active, total) + more
	}
	const porches = "H front porch;;160;;clk\nH sync width;;20;;clk\nH back porch;;140;;clk\n"
	better := table(60, 1024, 1200, "")
	for weight, worse := range map[string]string{
		"otherPanel":    table(60, 800, 1120, porches),
		"missingTotals": strings.Replace(table(60, 1024, 1344, porches), "V total;;635;;H", "V total;610;;;H", 1),
		"failedSum":     table(60, 1024, 1400, porches),
		"otherRate":     table(48, 1024, 1344, porches),
		"sharedRows":    table(60, 512, 672, ""),
	} {
		r := sourcetest.Read("sheet", []byte("Resolution 1024 x 600\n"+worse+better))
		if got := timingOf(r); !strings.Contains(got, "h_total = 1200\n") {
			t.Errorf("%s: got %s", weight, got)
		}
	}
}

func TestLinks(t *testing.T) {
	const table = "Item Min Typ Max Unit\nClock frequency 60 74.25 80 MHz\nV total 1115 1125 1135 Th\nV active - 1080 - Th\n" +
		"H total 1050 1100 1150 Tc\nH active - 960 - Tc\n"
	for summary, want := range map[string]string{
		"Pixel Format 1920 horiz. By 1080 vert.": "h_active = { typ = 960, per_link = true }",
		"Number of Pixels 1,920 x 1,080":         "max = 80, per_link = true",
		"Resolution 1080 (V) x 1920 (H)":         "links = 2",
		"":                                       "unless it is a portrait panel",
		"Resolution 960 x 1080":                  "h_active = 960",
		"Resolution 3840 x 1080":                 "printed for one of 4 links",
		"Interface LVDS, 1 or 2 ports":           "- interface.links",
	} {
		r := sourcetest.Read("sheet", []byte(summary+"\n"+table))
		if text, _ := importer.Spec("sheet", &r.Results[0], r.Findings); !strings.Contains(string(text), want) {
			t.Errorf("%s: want %q in\n%s", summary, want, text)
		}
	}
	whole := strings.NewReplacer("1050 1100 1150", "2100 2200 2300", "960", "1920").Replace(table)
	if r := sourcetest.Read("sheet", []byte(whole)); r.Results[0].Timing.Clock.Stated() {
		t.Error("a clock that gives 30 Hz is taken without a frame rate to confirm it")
	}
}
