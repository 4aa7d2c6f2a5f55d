package changes

import (
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/spec"
	"github.com/panelgen/panelgen/internal/testkit"
)

const lvds = `format = 1
[panel]
vendor = "example"
model = "One"
[interface]
type = "lvds"
[timing]
clock_mhz = { min = 65, typ = 71, max = 80 }
[power]
supply_off_ms = { min = 400 }
[[mode]]
clock_mhz = 71
h = { active = 1280, front_porch = 48, sync = 32, back_porch = 80 }
v = { active = 800, front_porch = 3, sync = 6, back_porch = 14 }
`

func panelOf(t *testing.T, text string) *panel.Panel {
	t.Helper()
	s := spec.Parse("lcd.toml", []byte(text))
	if s.Panel == nil {
		t.Fatal(s.Findings)
	}
	return s.Panel
}

func TestEditsByMeaning(t *testing.T) {
	dsi := testkit.Read(t, testkit.Path("panels/example-dsi.toml"))
	typical := testkit.Replace(t, lvds, "clock_mhz = 71\n", "")
	for _, c := range []struct {
		text, old, replacement string
		want                   []string
	}{
		{lvds, "clock_mhz = 71\n", "clock_mhz = 71.000 # the same\n", nil},
		{lvds, "front_porch = 48", "front_porch = 58", []string{
			"mode 1: horizontal front porch 48 → 58, refresh 59.91 → 59.50 Hz, horizontal total 1440 → 1450",
			"rates: line rate 49.31 → 48.97 kHz",
		}},
		{lvds, "min = 400", "min = 500", []string{"power: supply_off_ms.min 400 → 500"}},
		{lvds, `"One"`, `"Two"`, []string{`panel: model "One" → "Two"`, "device: compatible example,one → example,two"}},
		{lvds, "[power]", "[edid]\n[power]", []string{"EDID: as a whole unstated → ()"}},
		{typical, "max = 80", "max = 81", []string{"timing: clock_mhz.max 80 → 81"}},
		{dsi, `"generic b0 04"`, `"generic b0 03"`, []string{`dsi: on[2] "generic b0 04" → "generic b0 03"`}},
		{dsi, `"dcs 11",`, `"dcs 35 00", "dcs 11",`, []string{`dsi: on[8] none → "dcs 35 00"`}},
		{dsi, `"delay 1 ms",`, ``, []string{`dsi: on[5] "delay 1 ms" → none`}},
		{dsi, "hold_ms = 20", "hold_ms = 25", []string{"dsi: reset[2].hold_ms 20 → 25"}},
	} {
		edited := testkit.Replace(t, c.text, c.old, c.replacement)
		values, effects := Between(panelOf(t, c.text), panelOf(t, edited))
		if diff := cmp.Diff(c.want, Lines(append(JoinTypical(values), effects...))); diff != "" {
			t.Errorf("%s: %s", c.replacement, diff)
		}
	}
}

func TestATypicalValueStandsOnce(t *testing.T) {
	typical := testkit.Replace(t, lvds, "clock_mhz = 71\n", "")
	values, _ := Between(panelOf(t, typical), panelOf(t, testkit.Replace(t, typical, "typ = 71", "typ = 72")))
	want := []string{"mode 1: pixel clock (and timing.clock_mhz.typ) 71 → 72 MHz"}
	if diff := cmp.Diff(want, Lines(JoinTypical(values))); diff != "" {
		t.Error(diff)
	}
}

func TestALongValueShowsWhereItDiffers(t *testing.T) {
	same := strings.Repeat("00 ", longestValue)
	from, to := focus(same+"aa "+same, same+"bb "+same)
	if !strings.Contains(from, "aa") || !strings.Contains(to, "bb") || len([]rune(from)) > longestValue+2 {
		t.Errorf("got %s and %s", from, to)
	}
}

// editor changes one value of a model after the other, and puts each back.
type editor struct {
	*testing.T
	// shows reports whether the model's present state shows as a change.
	shows func() bool
	tried map[string]bool
}

// field edits each value under a field. It fills empty pointers and lists on the way, so it reaches every key.
func (e *editor) field(path string, v reflect.Value) {
	saved := reflect.New(v.Type()).Elem()
	saved.Set(v)
	defer v.Set(saved)
	try := func() {
		e.tried[path] = true
		if !e.shows() {
			e.Errorf("a change of %s does not show", path)
		}
	}
	switch {
	case v.Kind() == reflect.Struct:
		e.fields(path, v, try)
	case v.Kind() == reflect.Pointer || v.Kind() == reflect.Interface:
		if v.IsNil() && v.Kind() == reflect.Pointer {
			v.Set(reflect.New(v.Type().Elem()))
		}
		if !v.IsNil() {
			e.field(path, reflect.Indirect(v.Elem()))
		}
	case v.Kind() == reflect.Slice || v.Kind() == reflect.Array:
		if v.Len() == 0 && v.Type().Elem().Kind() != reflect.Interface {
			v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		}
		for i := range v.Len() {
			e.field(path, v.Index(i))
		}
	default:
		e.change(v)
		try()
	}
}

// fields takes a struct without keys, such as a command, for one value.
func (e *editor) fields(path string, v reflect.Value, try func()) {
	keys := 0
	for i := range v.NumField() {
		field := v.Type().Field(i)
		key, _, _ := strings.Cut(field.Tag.Get("key"), ",")
		if field.IsExported() && (key != "" || field.Anonymous) {
			keys++
			e.field(record.Join(path, key), v.Field(i))
		}
	}
	if keys == 0 && !v.IsZero() {
		v.SetZero()
		try()
	}
}

func (e *editor) change(v reflect.Value) {
	switch {
	case v.Kind() == reflect.Bool:
		v.SetBool(!v.Bool())
	case v.Kind() == reflect.String:
		v.SetString(v.String() + "x")
	case v.Kind() == reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
		v.SetMapIndex(reflect.ValueOf("x"), reflect.New(v.Type().Elem()).Elem())
	case v.CanUint():
		v.SetUint(v.Uint() ^ 1)
	case v.CanInt():
		v.SetInt(otherThan(v))
	default:
		e.Fatalf("this test cannot change a %s", v.Type())
	}
}

// otherThan returns another value that a spec could state.
func otherThan(v reflect.Value) int64 {
	switch kind := v.Interface().(type) {
	case record.Enum:
		for i, name := range kind.Names() {
			if name != "" && int64(i) != v.Int() {
				return int64(i)
			}
		}
		return 0
	case record.Flags:
		return v.Int() ^ 1<<slices.IndexFunc(kind.Flags(), func(name string) bool { return name != "" })
	}
	return v.Int() + 2 // which stays whole when it is halved for two links
}

// TestEveryFieldShows walks the model itself, so it covers a field that is added later.
func TestEveryFieldShows(t *testing.T) {
	// These are no values of a spec. The modes' have no tags, and TestEveryNumberShows has them.
	others := []string{"Name", "Extends", "Ancestors", "NamedIn", "StatesEDID", "Modes"}
	tried := map[string]bool{}
	for _, name := range []string{"panels/example-dsi.toml", "panels/auo-b154pw04-v6.toml", "docs/examples/hdr-tv.toml"} {
		text := testkit.Read(t, testkit.Path(name))
		before, after := panelOf(t, text), panelOf(t, text)
		e := &editor{T: t, tried: tried, shows: func() bool {
			values, _ := Between(before, after)
			return values != nil
		}}
		model := reflect.ValueOf(after).Elem()
		for i := range model.NumField() {
			if field := model.Type().Field(i); field.IsExported() && !slices.Contains(others, field.Name) {
				e.field(field.Name, model.Field(i))
			}
		}
	}
	for _, path := range []string{"Board.reset_gpio.line", "Control.on", "Color.red_x.typ", "EDID.week", "Allow"} {
		if !tried[path] {
			t.Errorf("%s is not among the %d keys that were tried", path, len(tried))
		}
	}
}

// TestEveryNumberShows edits the text of full specs, and looks for the edit in what is reported.
func TestEveryNumberShows(t *testing.T) {
	edits := 0
	for _, path := range testkit.Must(filepath.Glob(testkit.Path("panels/*.toml"))) {
		text := testkit.Read(t, path)
		before := panelOf(t, text)
		for i := 1; i < len(text); i++ {
			if !endsNumber(text, i) {
				continue
			}
			edited := text[:i] + string(text[i]^1) + text[i+1:]
			s := spec.Parse(path, []byte(edited))
			if s.Panel == nil {
				continue
			}
			edits++
			line := lineAround(edited, i)
			// A total beside the porches is a claim, which a rule checks.
			beforeNumber := strings.TrimRight(text[:i], "0123456789")
			isClaim := strings.HasSuffix(beforeNumber, " total = ") || strings.HasSuffix(beforeNumber, " blanking = ")
			if values, _ := Between(before, s.Panel); values == nil && !isClaim {
				t.Errorf("%s: %s does not show", path, line)
			}
		}
	}
	if edits < 300 {
		t.Errorf("only %d edits were made", edits)
	}
}

func lineAround(text string, i int) string {
	line, _, _ := strings.Cut(text[strings.LastIndexByte(text[:i], '\n')+1:], "\n")
	return line
}

// endsNumber reports whether the last digit of a number is at i, outside any comment.
func endsNumber(text string, i int) bool {
	isDigit := func(i int) bool { return i < len(text) && '0' <= text[i] && text[i] <= '9' }
	before := text[strings.LastIndexByte(text[:i], '\n')+1 : i]
	return isDigit(i) && !isDigit(i+1) && !strings.Contains(before, "#")
}

func TestLimits(t *testing.T) {
	withClock := func(mhz string) *panel.Panel {
		return panelOf(t, testkit.Replace(t, lvds, "clock_mhz = 71\n", "clock_mhz = "+mhz+"\n"))
	}
	for edit, want := range map[[2]string]string{
		{"71", "73"}: "[]",
		{"71", "79"}: "[near: the pixel clock is 1.2% from the panel's maximum of 80 MHz]",
		{"79", "78"}: "[]",
		{"71", "65"}: "[near: the pixel clock is at the panel's minimum of 65 MHz]",
		{"71", "84"}: "[passed: the pixel clock is 5.0% beyond the panel's maximum of 80 MHz]",
		{"84", "71"}: "[met again: the pixel clock is within the panel's maximum of 80 MHz]",
	} {
		if got := fmt.Sprint(Limits(withClock(edit[0]), withClock(edit[1]))); got != want {
			t.Errorf("%v gives %s", edit, got)
		}
	}
	dsi := testkit.Read(t, testkit.Path("panels/example-dsi.toml"))
	got := fmt.Sprint(Limits(panelOf(t, dsi), panelOf(t, testkit.Replace(t, dsi, "64.8", "90"))))
	if want := "[near: the lane rate is 1.8% from the panel's maximum of 550 Mbit/s]"; got != want {
		t.Error(got)
	}
}

func TestFindings(t *testing.T) {
	finding := func(rule, message, reason string) diag.Finding {
		return diag.Finding{Severity: diag.Warning, Rule: rule, Message: message, Reason: reason}
	}
	before := []diag.Finding{
		finding("stays", "a", ""), finding("goes", "b", ""), finding("allowed", "c", ""),
		finding("moves", "1", ""), finding("back", "e", "It works."),
	}
	after := []diag.Finding{
		finding("stays", "a", ""), finding("comes", "d", ""), finding("allowed", "c", "Measured."),
		finding("moves", "2", ""), finding("back", "e", ""),
	}
	want := []string{
		`now allowed: c [allowed], for the reason "Measured."`,
		"warning that is no longer allowed: e [back]",
		"new warning: d [comes]",
		"changed warning: 2 [moves]",
		"gone: b [goes]",
	}
	if diff := cmp.Diff(want, Findings(before, after)); diff != "" {
		t.Error(diff)
	}
}
