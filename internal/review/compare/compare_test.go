package compare_test

import (
	"context"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/review/compare"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

const mode = `[[mode]]
clock_mhz = 51.2
h = { active = 1024, front_porch = 160, sync = 20, back_porch = 140 }
v = { active = 600, front_porch = 12, sync = 3, back_porch = 20 }
`

const tree = `/dts-v1/;
/ { panel { compatible = "panel-lvds"; data-mapping = "vesa-24"; width-mm = <154>; height-mm = <86>;
	panel-timing { clock-frequency = <51200000>; hactive = <1024>; hfront-porch = <160>; hsync-len = <20>; hback-porch = <140>;
		vactive = <600>; vfront-porch = <12>; vsync-len = <3>; vback-porch = <20>; }; }; };`

// open returns the first panel of a text.
func open(t *testing.T, name, text string) *load.Panel {
	t.Helper()
	path := testkit.Write(t, t.TempDir(), name, text)
	return testkit.Must(load.Any(context.Background(), path, nil, source.Options{}, all.Validator()))[0]
}

// side reads a spec's text, which gets its first line here, or any other input.
func side(t *testing.T, text string) compare.Side {
	t.Helper()
	name := "input"
	if strings.Contains(text, "[[mode]]") {
		name = "p.toml"
		text = "format = 1\n" + text
	}
	p := open(t, name, text)
	if !p.Understood() {
		t.Fatalf("%s: %v", text, p.Findings)
	}
	return p.Side()
}

// edit applies pairs of old and new text.
func edit(t *testing.T, text string, edits ...string) string {
	t.Helper()
	for i := 0; i < len(edits); i += 2 {
		text = testkit.Replace(t, text, edits[i], edits[i+1])
	}
	return text
}

func edidOf(t *testing.T, spec string) string { return string(side(t, spec).Encode().Bytes) }

func TestCompare(t *testing.T) {
	const lvds = "panel.active_area_mm = [154.21, 85.92]\ninterface = { type = \"lvds\", data_mapping = \"vesa-24\" }\n"
	const dsi = "interface.type = \"dsi\"\n" + mode + "[dsi]\non = [\"dcs 11\", \"delay 120 ms\", \"dcs 29\"]\n"
	ranged := func(triple string) string { return edit(t, tree, "<160>", triple) }
	with := func(property string) string { return edit(t, tree, "panel-timing", property+" panel-timing") }
	for _, c := range []struct{ what, a, b, changes, only string }{
		{"a spec and its tree", lvds + mode, tree, "", ""},
		{"the vendor", `panel.vendor = "auo"` + "\n" + mode, `panel.vendor = "boe"` + "\n" + mode, `panel: vendor "auo" → "boe"`, ""},
		{"a tenth of a millimetre", lvds + mode, edit(t, lvds, "154.21", "154.3") + mode,
			"panel: size 154.21 x 85.92 mm → 154.3 x 85.92 mm", ""},
		{"two trees' ranges", ranged("<16 160 216>"), ranged("<16 160 200>"),
			"limits: h_front_porch (min 16, typ 160, max 216) → (min 16, typ 160, max 200)", ""},
		{"a tree's stale range", lvds + "timing.h_front_porch = { min = 16, max = 216 }\n" + mode,
			ranged("<16 160 200>"), "limits: h_front_porch (min 16, max 216) → (min 16, typ 160, max 200)", ""},
		{"a range as it is written", lvds + "timing.h_front_porch = { min = 16, max = 216 }\n" + mode, ranged("<16 160 216>"), "", ""},
		{"a range that only one spec states", "timing.v_active = { min = 600, typ = 600, max = 600 }\n" + mode, mode,
			"limits: v_active (min 600, typ 600, max 600) → unstated", ""},
		{"what a tree cannot say", lvds + "supply.voltage_v = 3.3\n" + mode, tree, "", "[supply]"},
		{"a polarity that the tree lacks", lvds + mode + `de_polarity = "negative"`, tree,
			"mode 1: DE polarity negative → unstated", ""},
		{"a property that is not understood", with("acme,gain = <1>;"), with("acme,gain = <2>;"),
			"other properties: acme,gain <1> → <2>", ""},
		{"a property in one tree", tree, with("acme,gain = <2>;"), "other properties: acme,gain unstated → <2>", ""},
		{"a tree's size and an EDID's", tree, edidOf(t, edit(t, lvds, "154.21", "217")+mode),
			"panel: size 154 x 86 mm → 217 x 86 mm",
			"interface, links, data mapping, data_mirror, horizontal sync polarity, vertical sync polarity, " +
				"the EDID"},
		{"a clock that an EDID rounds", edit(t, mode, "51.2", "51.204"), edidOf(t, mode), "", ""},
		{"a clock past its step", edit(t, mode, "51.2", "51.205"), edidOf(t, mode),
			"mode 1: pixel clock 51.21 → 51.2 MHz, refresh 60.00 → 59.99 Hz\n" +
				"EDID descriptor 2 (range-limits): refresh_hz [59, 61] → [59, 60]", ""},
		{"where a polarity is stated", `interface.de_polarity = "positive"` + "\n" + mode, mode + `de_polarity = "positive"`, "", ""},
		{"a second mode", mode, mode + mode, "mode 2: timing none → 1024x600 at 59.99 Hz", ""},
		{"one changed command", dsi, edit(t, dsi, "120", "20"), "on sequence: line 2 delay 120 ms → delay 20 ms", ""},
		{"one added command", dsi, edit(t, dsi, `["dcs 11"`, `["generic b0 04", "dcs 11"`),
			"on sequence: before line 1 none → generic b0 04", ""},
		{"a delay in two parts", dsi, edit(t, dsi, `"delay 120 ms"`, `"delay 100 ms", "delay 20 ms"`), "", ""},
	} {
		got := compare.Compare(side(t, c.a), side(t, c.b))
		if changes := strings.Join(compare.Lines(got.Changes), "\n"); changes != c.changes {
			t.Errorf("%s: the changes are %q, want %q", c.what, changes, c.changes)
		}
		if only := strings.Join(append(got.Only[0], got.Only[1]...), ", "); only != c.only {
			t.Errorf("%s: not compared are %q, want %q", c.what, only, c.only)
		}
	}
}

// TestWhatAReaderReports varies what a reader says beside the panel.
func TestWhatAReaderReports(t *testing.T) {
	read := func(text string, result source.Result) compare.Side {
		return compare.Side{Panel: side(t, text).Panel, Scope: panel.HasDevice, Source: &result}
	}
	clock := func(mhz string) string { return edit(t, mode, "51.2", mhz) }
	supply := *leaving(source.Remainder{Name: "power-supply", Text: "<&vcc>", Topic: source.TopicWiring})
	width := func(bits string) source.Result {
		return source.Result{Controller: []source.Setting{{Key: "width", Value: bits}}}
	}
	const (
		dsi      = "interface.type = \"dsi\"\n"
		commands = "dsi.on = [\"dcs 11\"]\n"
		delay    = "power.video_to_backlight_on_ms.min = 200\n"
	)
	for _, c := range []struct {
		what          string
		a, b          compare.Side
		changed, only string
	}{
		{"a clock in kHz", side(t, clock("51.2004")), read(mode, source.Result{ClockStep: unit.KHz}), "", ""},
		{"a clock in whole MHz", side(t, mode), read(clock("51"), source.Result{ClockStep: unit.MHz}), "pixel clock, refresh", ""},
		{"a period of 19531 ps", side(t, mode), read(clock("51.200655"), source.Result{ClockInPicoseconds: true}), "", ""},
		{"a period that is cut to 29850 ps", side(t, clock("33.5")),
			read(clock("33.500838"), source.Result{ClockInPicoseconds: true}), "", ""},
		{"a period of 19530 ps", side(t, mode), read(clock("51.203277"), source.Result{ClockInPicoseconds: true}),
			"pixel clock, refresh", ""},
		{"wiring in one tree", read(mode, supply), read(mode, source.Result{}), "power-supply", ""},
		{"wiring against a spec", read(mode, supply), side(t, mode), "", "power-supply"},
		{"two controllers", read(mode, width("18")), read(mode, width("24")), "width", ""},
		{"the second file's controller", read(mode, source.Result{}), read(mode, width("18")), "", "the controller's settings"},
		{"one controller", read(mode, width("18")), read(mode, source.Result{}), "", "the controller's settings"},
		{"a driver's delay", side(t, "power.video_to_backlight_on_ms.max = 500\n"+delay+mode),
			read(delay+mode, source.Result{}), "", ""},
		{"a driver's other delay", side(t, delay+mode), read(edit(t, delay, "200", "20")+mode, source.Result{}), "enable", ""},
		{"a file without the link", side(t, dsi+commands+mode), read(dsi+mode, source.Result{}), "", "the on sequence"},
		{"a link without commands", side(t, dsi+commands+mode),
			read(dsi+"dsi.mode = \"command\"\n"+mode, source.Result{}), "line 1", "DSI flags, dsi.mode"},
		{"a panel that fits no EDID", side(t, "panel.active_area_mm = [2880, 1688]\n"+mode), side(t, edidOf(t, mode)),
			"size", "horizontal sync polarity, vertical sync polarity"},
	} {
		got := compare.Compare(c.a, c.b)
		var changed []string
		for _, change := range got.Changes {
			changed = append(changed, change.Name)
		}
		if only := slices.Concat(got.Only[:]...); strings.Join(changed, ", ") != c.changed || strings.Join(only, ", ") != c.only {
			t.Errorf("%s: %q changed and %q was not compared; want %q and %q", c.what, changed, only, c.changed, c.only)
		}
	}
}

// fill gives each value that has a key in a spec another value in turn, and calls check.
func fill(v reflect.Value, path string, check func(path string)) {
	old := reflect.ValueOf(v.Interface())
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			if f := v.Type().Field(i); f.Anonymous || f.Tag.Get("key") != "" {
				fill(v.Field(i), path+"."+f.Name, check)
			}
		}
		return
	case reflect.Array:
		fill(v.Index(0), path, check)
		return
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
	case reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
		v.SetMapIndex(reflect.ValueOf("x"), reflect.Zero(v.Type().Elem()))
	case reflect.Bool:
		v.SetBool(true)
	case reflect.String:
		v.SetString("x")
	default:
		v.SetInt(v.Int() + 1)
	}
	check(path)
	v.Set(old)
}

// TestNoFieldIsForgotten walks the model, so that it covers a field from the day that it is added.
func TestNoFieldIsForgotten(t *testing.T) {
	const base = `interface = { type = "lvds", data_mapping = "jeida-24", hsync_polarity = "negative", vsync_polarity = "negative", ` +
		`de_polarity = "negative", sample_edge = "falling" }
dsi.flags = ["auto-vertical"]
` + mode
	a, b := side(t, base), side(t, base)
	const allFlags = panel.AutoVertical<<1 - 1
	a.DSI.Flags = allFlags
	b.DSI.Flags = allFlags
	model := reflect.ValueOf(b.Panel).Elem()
	for i := range model.NumField() {
		name := model.Type().Field(i).Name
		if slices.Contains([]string{"Name", "Extends", "Ancestors", "NamedIn", "StatesEDID", "EDID"}, name) {
			continue // not facts of the panel, but for the EDID, which is compared by its bytes
		}
		fill(model.Field(i), name, func(path string) {
			// The model is in whole-panel units, so per_link says only how a row was printed.
			if compare.Panels(a, b) == nil && !strings.HasSuffix(path, ".PerLink") {
				t.Errorf("a change of %s goes unseen", path)
			}
		})
	}
}

func TestUnreadCodeIsNotTakenToAgree(t *testing.T) {
	driver := side(t, mode)
	driver.Scope = panel.HasDevice
	driver.Source = leaving(source.Remainder{Name: "power-up code", Topic: source.TopicCode}, source.Remainder{Name: "a flag"})
	if got := compare.Compare(driver, driver); got.Changes != nil || strings.Join(got.Unread, ", ") != "power-up code" {
		t.Errorf("got %+v", got)
	}
	if _, why := compare.Runs(driver, driver); why[len(why)-1] != "not compared, so check: the code that was not read" {
		t.Errorf("the reasons are %q", why)
	}
}

// leaving returns a result with so much unread.
func leaving(unread ...source.Remainder) *source.Result {
	r := new(source.Result)
	r.Close(source.Account{Unread: unread})
	return r
}
