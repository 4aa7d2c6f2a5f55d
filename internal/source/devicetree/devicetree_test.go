package devicetree_test

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/devicetree"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

// numbers is a whole timing. The examples write it as NUMBERS.
const numbers = "clock-frequency = <33000000>; hactive = <800>; hfront-porch = <40>; hsync-len = <48>; hback-porch = <88>; " +
	"vactive = <480>; vfront-porch = <13>; vsync-len = <3>; vback-porch = <29>;"

// usualLines are those that a spec has for numbers.
var usualLines = []string{
	"format = 1", "[[mode]]", "clock_mhz = 33",
	"h = { active = 800, front_porch = 40, sync = 48, back_porch = 88 }",
	"v = { active = 480, front_porch = 13, sync = 3, back_porch = 29 }",
}

func expand(text string) string {
	return strings.NewReplacer("NUMBERS", numbers, "TIMING", "display-timings { timing0 { "+numbers+" }; };").Replace(text)
}

// readInput runs the first of the package's formats that takes an input.
func readInput(in source.Input) source.Reading {
	in.Text = string(in.Data)
	for _, format := range devicetree.Formats() {
		if format.Detect(&in) != source.None {
			return format.Read(context.Background(), &in)
		}
	}
	return source.Reading{}
}

func read(text string) source.Reading { return readInput(source.Input{Data: []byte(expand(text))}) }

func compile(t testing.TB, text string) string {
	t.Helper()
	testkit.Need(t, "dtc")
	dir := t.TempDir()
	testkit.Write(t, dir, "a.dts", expand(text))
	return testkit.Run(t, dir, "dtc", "-q", "-Odtb", "a.dts")
}

// brief writes the specs on one line, without table headings and usualLines.
func brief(r source.Reading) string {
	var specs []string
	for _, result := range r.Results {
		var lines []string
		for _, line := range strings.Split(string(spec.Write(result.Panel, spec.Comments{})), "\n") {
			line = strings.Trim(line, " ,")
			if line != "" && line[0] != '[' && line != "]" && !slices.Contains(usualLines, line) {
				lines = append(lines, strings.ReplaceAll(line, `"`, ""))
			}
		}
		specs = append(specs, strings.Join(lines, "; "))
	}
	return strings.Join(specs, " | ")
}

// leftOut lists what is unread of the first panel, with wiring in brackets. Of a controller's
// wiring, which every link has, it lists nothing.
func leftOut(r source.Reading) string {
	var list []string
	for _, result := range r.Results[:min(1, len(r.Results))] {
		for _, p := range result.Unread() {
			switch {
			case p.Topic != source.TopicWiring:
				list = append(list, p.Name+"="+p.Text)
			case !source.IsOfController(p.Name):
				list = append(list, "("+p.Name+")")
			}
		}
	}
	return strings.Join(list, " ")
}

func settings(r source.Reading) string {
	var list []string
	for _, result := range r.Results {
		for _, s := range result.Controller {
			list = append(list, fmt.Sprintf("%s is %s: %s = %s", s.Name, s.Text, s.Key, s.Value))
		}
	}
	return strings.Join(list, " | ")
}

// example is a tree and all that it must give.
type example struct {
	name, tree string
	// refused is set if it gives no panel.
	refused                 bool
	spec, leftOut, settings string
	// says has a part of each finding, after its severity.
	says []string
}

func (e example) check(t *testing.T, form string, r source.Reading) {
	t.Helper()
	want := []string{e.spec, e.leftOut, e.settings}
	got := []string{brief(r), leftOut(r), settings(r)}
	if !slices.Equal(want, got) || e.refused != (len(r.Results) == 0) {
		t.Errorf("%s, %s: %d panels\n got %q\nwant %q", e.name, form, len(r.Results), got, want)
	}
	matches := func(says string, f diag.Finding) bool {
		severity, part, _ := strings.Cut(says, ": ")
		return f.Severity.String() == severity && strings.Contains(f.Message, part)
	}
	if !slices.EqualFunc(e.says, r.Findings, matches) {
		t.Errorf("%s, %s: findings\n got %v\nwant %q", e.name, form, r.Findings, e.says)
	}
}

func checkSource(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		e.check(t, "source", read(e.tree))
	}
}

// checkBoth also compiles each example, as an overlay, and requires the same of that.
func checkBoth(t *testing.T, examples []example) {
	t.Helper()
	checkSource(t, examples)
	for _, e := range examples {
		e.check(t, "compiled", readInput(source.Input{Data: []byte(compile(t, "/dts-v1/; /plugin/;\n"+e.tree))}))
	}
}

func TestBoard(t *testing.T) {
	tree := testkit.Read(t, "testdata/board.dts")
	want := testkit.Read(t, "testdata/board.want")
	for form, r := range map[string]source.Reading{
		"source":   read("#include <a.h>\n#define B \\\n\t{ 1 }\n" + tree),
		"compiled": readInput(source.Input{Data: []byte(compile(t, tree))}),
	} {
		got := ""
		for _, result := range r.Results {
			got += string(spec.Write(result.Panel, spec.Comments{})) + "\n"
		}
		if diff := cmp.Diff(want, got); diff != "" || r.Findings != nil {
			t.Errorf("%s: %s%v", form, diff, r.Findings)
		}
	}
}

func TestPlaces(t *testing.T) {
	got := read(testkit.Read(t, "testdata/board.dts")).Results
	for key, want := range map[string]source.Place{
		"mode.0.h.back_porch":    {Name: "/panel/panel-timing: hback-porch", Line: 61},
		"timing.h_front_porch":   {Name: "/panel/panel-timing: hfront-porch", Line: 16},
		"interface.data_mapping": {Name: "/panel: data-mapping", Line: 11},
		"interface.links":        {Name: "/panel/ports/port@0: dual-lvds-odd-pixels", Line: 27},
		"interface.data_mirror":  {Name: "/panel: data-mirror", Line: 7},
		"panel.active_area_mm":   {Name: "/panel: width-mm and height-mm", Line: 9},
	} {
		if got[0].Places[key] != want {
			t.Errorf("%s is at %v, want %v", key, got[0].Places[key], want)
		}
	}
	if name := got[1].Places["mode.1.clock_mhz"].Name; name != "/lcdc/display-timings/vga: clock-frequency" {
		t.Errorf("the mode that is not native is at %s", name)
	}
}

func TestOwnTreesGiveTheSameModes(t *testing.T) {
	count := 0
	for _, path := range testkit.Must(filepath.Glob(testkit.Path("panels/*.toml"))) {
		want := testkit.Must(spec.Load(path)).Panel
		for _, file := range testkit.Must(filepath.Glob(testkit.Path("out/*/" + want.Name + "*.dtsi"))) {
			text := testkit.Read(t, file)
			// A DBI panel's node needs its firmware file too.
			if !strings.Contains(text, "hactive") || want.Interface.Type == panel.DBI {
				continue
			}
			count++
			r := read(text)
			hasOneMode := len(r.Results) == 1 && len(r.Results[0].Modes) == 1
			if !hasOneMode || r.Results[0].Modes[0].Mode != want.Modes[0].Mode || r.Findings != nil {
				t.Fatalf("%s gives %s and %v, want %+v", file, brief(r), r.Findings, want.Modes[0].Mode)
			}
			got := r.Results[0]
			if slices.ContainsFunc(got.Unread(), func(p source.Remainder) bool { return p.Topic != source.TopicWiring }) {
				t.Errorf("%s leaves out %s", file, leftOut(r))
			}
			isWholeNode := strings.Contains(text, "width-mm") && strings.Contains(text, want.DeviceCompatible())
			sameDevice := got.DeviceCompatible() == want.DeviceCompatible() && got.SizeMM() == want.SizeMM()
			if isWholeNode && (!sameDevice || got.Interface.Links != want.Interface.Links) {
				t.Errorf("%s describes %v, want %v", file, got.DeviceFacts(), want.DeviceFacts())
			}
		}
	}
	if count < 20 {
		t.Errorf("only %d files have a timing", count)
	}
}

func TestDetect(t *testing.T) {
	for text, want := range map[string]source.Evidence{
		"/dts-v1/; / { };":                     source.Certain,
		"hactive =\t<800>;":                    source.Likely,
		`panel { compatible = "a,b"; };`:       source.Possible,
		`{ .compatible = "a,b", .data = &c };`: source.None,
		"std::vector<int> a; x = b<c>;":        source.None,
	} {
		if got := devicetree.Formats()[1].Detect(&source.Input{Text: text}); got != want {
			t.Errorf("%s: evidence %d, want %d", text, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(testkit.Read(f, "testdata/board.dts"))
	f.Add(expand(`/ { TIMING __overrides__ { a = <&x>, "b:0"; }; }; / { __overrides__ { /delete-property/ a; }; };`))
	for _, e := range slices.Concat(dialects, dsiPanels, controllers, fragments) {
		f.Add(expand(e.tree))
	}
	f.Fuzz(func(t *testing.T, text string) {
		r := readInput(source.Input{Path: "a.dts", Data: []byte(text + ";")})
		if len(r.Results) == 0 && !diag.Reaches(r.Findings, diag.Error) {
			t.Errorf("no panel and no error, but %v", r.Findings)
		}
		brief(r)
		for _, result := range r.Results[:min(1, len(r.Results))] {
			result.Surroundings.Passages("a.dts")
			if around := compare.Surroundings(result.Surroundings, result.Surroundings); around.Changes != nil {
				t.Errorf("the tree differs from itself: %v", around.Changes)
			}
		}
	})
}
