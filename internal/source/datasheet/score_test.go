package datasheet_test

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/sourcetest"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

// labels are a sheet's true values by column. "-" is unstated.
type labels map[string]string

func readLabels(t testing.TB, name string) (sheets []labels) {
	lines := strings.Split(strings.TrimSpace(testkit.Read(t, testkit.Shared(t, "datasheets/"+name))), "\n")
	for _, line := range lines[1:] {
		sheet := labels{}
		for i, column := range strings.Split(lines[0], "\t") {
			sheet[column] = strings.Split(line, "\t")[i]
		}
		sheets = append(sheets, sheet)
	}
	return sheets
}

// readShared imports a PDF under a name that gives no hint of its model.
func readShared(t testing.TB, name string) source.Reading {
	testkit.Need(t, "pdftotext", "pdftoppm", "tesseract")
	return sourcetest.Read("sheet.pdf", []byte(testkit.Read(t, testkit.Shared(t, "datasheets/pdf/"+name+".pdf"))))
}

// marking compares one imported sheet with its labels.
type marking struct {
	*testing.T
	*panel.Panel
	want     labels
	warnings string
}

// text reports whether a value is right. A wrong one must be named in a warning.
func (m *marking) text(key, column, got string) bool {
	want := m.want[column]
	if got != "" && want != "-" && got != want {
		m.Logf("%s is %s, not %s", key, got, want)
		if !strings.Contains(m.warnings, key) {
			m.Errorf("no warning names %s", key)
		}
	}
	return got == want
}

func number[T unit.Integer](m *marking, key, column string, got *T) bool {
	want, err := strconv.ParseFloat(m.want[column], 64)
	if got == nil || err != nil {
		return err != nil
	}
	value, _ := strconv.ParseFloat(unit.Number(*got), 64)
	return math.Abs(value-want) < 0.0006 || m.text(key, column, unit.Number(*got))
}

// mode reports whether the first mode has every value that the labels give.
func (m *marking) mode() bool {
	for i, column := range []string{"clock_min_mhz", "clock_typ_mhz", "clock_max_mhz"} {
		number(m, "timing.clock_mhz", column, m.Timing.Clock.Columns()[i])
	}
	if len(m.Modes) == 0 {
		return false
	}
	mode := m.Modes[0]
	right := number(m, "timing.clock_mhz", "clock_typ_mhz", &mode.Clock)
	for axis, a := range mode.Axes() {
		name := timing.AxisKeys[axis]
		right = number(m, "timing."+name+"_active", name+"_active", &a.Active) && right
		right = number(m, "timing."+name+"_total", name+"_total_typ", unit.Ptr(a.Total())) && right
		for i, column := range []string{"_front_typ", "_sync_typ", "_back_typ"} {
			if slices.Contains(mode.Derived, timing.AxisNames[axis]+" "+timing.PartNames[i]) {
				right = right && (m.want[name+column] == "-" || m.want[name+column] == fmt.Sprint(a.Parts()[i]))
			} else {
				right = number(m, "timing."+name+"_"+timing.PartKeys[i], name+column, unit.Ptr(a.Parts()[i])) && right
			}
		}
	}
	return right
}

func (m *marking) size() bool {
	const key = "panel.active_area_mm"
	if m.ActiveArea == nil {
		return false
	}
	return number(m, key, "width_mm", &m.ActiveArea[0]) && number(m, key, "height_mm", &m.ActiveArea[1])
}

func stated(n int) string {
	if n == 0 {
		return ""
	}
	return fmt.Sprint(n)
}

// power returns how many intervals are live. No warning excuses a wrong one.
func (m *marking) power() (live int) {
	for _, step := range m.Power.Steps() {
		want, labelled := m.want[step.Key]
		if !labelled || !step.Stated() {
			continue
		}
		got := ".."
		if step.Min != nil {
			got = unit.Number(*step.Min) + got
		}
		if step.Max != nil {
			got += unit.Number(*step.Max)
		}
		live++
		if got != want {
			m.Errorf("power.%s is %s, not %s", step.Key, got, want)
		}
	}
	return live
}

func (m *marking) scores(result *source.Result, facts labels) map[string]bool {
	scores := map[string]bool{
		"mode, " + m.want["table"]: m.mode(),
		"size":                     m.size(),
		"interface":                m.text("interface.type", "interface", m.Interface.Type.Traits().Key),
		"depth":                    m.text("panel.bits_per_color", "bits_per_color", stated(m.Bits)),
	}
	if result.Remarks["interface.links"] != "" {
		scores["links"] = m.text("interface.links", "links", stated(m.Interface.Links))
	}
	m.want = facts
	if facts == nil {
		return scores
	}
	scores["model"] = m.text("panel.model", "model", m.Model)
	scores["supply"] = number(m, "supply.voltage_v", "supply_typ_v", m.Supply.Voltage.Typ)
	if m.Interface.Mapping != 0 {
		scores["mapping"] = m.text("interface.data_mapping", "data_mapping", m.Interface.Mapping.String())
	}
	if m.Interface.SampleEdge != 0 {
		scores["edge"] = m.text("interface.sample_edge", "sample_edge", record.Name(m.Interface.SampleEdge))
	}
	if m.Interface.DEOnly {
		scores["DE only"] = m.text("interface.de_only", "de_only", "yes")
	}
	scores["lanes"] = m.text("interface.lanes", "dsi_lanes", stated(m.Interface.Lanes))
	scores["power sequence"] = m.power() > 0
	return scores
}

// leastRight leaves one sheet of leeway for other versions of tesseract.
var leastRight = map[string]int{
	"mode, text": 22, "mode, picture": 10, "size": 34, "interface": 34, "supply": 17, "model": 17, "power sequence": 7,
}

// TestScore imports the real PDFs whole. With -v it prints the figures of docs/testing.md.
func TestScore(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs OCR for a minute or two")
	}
	facts := map[string]labels{}
	for _, sheet := range readLabels(t, "pdf/facts.tsv") {
		facts[sheet["name"]] = sheet
	}
	var mutex sync.Mutex
	totals := map[string]int{}
	sheets := readLabels(t, "pdf/timing.tsv")
	ran := 0
	t.Run("sheet", func(t *testing.T) {
		for _, want := range sheets {
			t.Run(want["name"], func(t *testing.T) {
				t.Parallel()
				scores := scoreSheet(t, want, facts[want["name"]])
				mutex.Lock()
				defer mutex.Unlock()
				ran++
				for name, right := range scores {
					if right {
						totals[name]++
					} else if leastRight[name] > 0 {
						t.Log("misses the", name)
					}
				}
			})
		}
	})
	t.Log(totals)
	for name, least := range leastRight {
		if totals[name] < least && ran == len(sheets) {
			t.Errorf("%s: %d are right, want at least %d", name, totals[name], least)
		}
	}
}

func scoreSheet(t *testing.T, want, facts labels) map[string]bool {
	r := readShared(t, want["name"])
	if len(r.Results) != 1 {
		t.Logf("there is no spec: %v", r.Findings)
		return nil
	}
	result := &r.Results[0]
	m := marking{T: t, Panel: result.Panel, want: want}
	for _, f := range r.Findings {
		if f.Severity >= diag.Warning {
			m.warnings += f.Message + "\n"
		}
	}
	// What is scored is the spec as a user gets it.
	text, _ := importer.Spec("sheet.pdf", result, r.Findings)
	if len(result.Modes) > 0 {
		parsed := spec.Parse("sheet.toml", text)
		m.Panel = parsed.Panel
		if parsed.Findings != nil {
			t.Fatalf("the spec does not open: %v\n%s", parsed.Findings, text)
		}
	}
	expectPages(t, string(text))
	return m.scores(result, facts)
}

// expectPages checks that each imported line, or the table that holds it, names its page.
func expectPages(t *testing.T, text string) {
	t.Helper()
	covered := true // the format's line
	for _, line := range strings.Split(text, "\n") {
		switch cited := strings.Contains(line, "# page ") || strings.Contains(line, "# not in the sheet"); {
		case strings.HasPrefix(line, "["):
			covered = cited || line == "[allow]" || strings.Contains(line, "edid")
		case line != "" && line[0] != '#' && !covered && !cited:
			t.Errorf("%q names no page", line)
		}
	}
}

func TestAnotherPanelsTable(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs OCR")
	}
	r := readShared(t, "wrong-table")
	partial := len(r.Results) == 1 && r.Results[0].Modes == nil && r.Results[0].ActiveArea != nil
	if !partial || !strings.Contains(fmt.Sprint(r.Findings), "is for 480 by 272, but the panel has 800 by 480") {
		t.Errorf("want a partial spec without a mode, and the reason; got %v", r.Findings)
	}
}
