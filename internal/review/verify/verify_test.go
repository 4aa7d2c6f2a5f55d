package verify

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
)

// specOf returns an LVDS panel of a model, with one CTA-861 mode for each code.
func specOf(model string, vics ...int) *load.Panel {
	text := fmt.Sprintf("format = 1\npanel = { vendor = \"acme\", model = %q }\ninterface = { type = \"lvds\", data_mapping = \"vesa-24\" }\n", model)
	for _, vic := range vics {
		text += fmt.Sprintf("[[mode]]\nvic = %d\n", vic)
	}
	return &load.Panel{Panel: spec.Parse(model+".toml", []byte(text)).Panel, Path: model + ".toml", Scope: panel.HasAll}
}

// built returns such a panel as a tree gives it. One without a model has no compatible.
func built(r source.Result, model string, vics ...int) *load.Panel {
	return &load.Panel{Panel: specOf(model, vics...).Panel, Path: "b.dtb", Scope: panel.HasDevice, Source: &r}
}

func labelled(label string, p *load.Panel) *load.Panel {
	p.Label = label
	return p
}

func TestFiles(t *testing.T) {
	const hd60, hd50, fullHD = 4, 19, 16
	var plain source.Result
	placed := source.Result{Places: map[string]source.Place{"mode.0.h.front_porch": {Name: "/lcd: hfront-porch"}}}
	sends := func(key, value string) source.Result {
		return source.Result{Controller: []source.Setting{{Place: source.Place{Name: "/ldb: setting"}, Key: key, Value: value, Text: "<1>"}}}
	}
	disabled := source.Result{Unused: "its node is disabled"}
	a, b := specOf("a", hd60), specOf("b", fullHD)
	twins := specOf("a", hd60, hd60)
	twins.Modes[1].H.Polarity = timing.Negative
	twinsBuilt := built(plain, "a", hd60, hd60)
	twinsBuilt.Modes[1].H.Polarity = timing.Negative
	type list = []*load.Panel
	for _, c := range []struct {
		what        string
		specs, file list
		says        string // in the only error, or empty for none
	}{
		{"the same", list{a}, list{built(plain, "a", hd60)}, ""},
		{"a stale porch", list{a}, list{built(placed, "a", hd50)}, "/lcd: hfront-porch (mode 1 horizontal front porch) is 440, but a.toml has 110"},
		{"the old panel's name", list{a}, list{built(plain, "old", hd60)}, "is acme,old, but a.toml has acme,a"},
		{"a form that holds one mode", list{specOf("a", hd60, hd50)}, list{built(plain, "a", hd60)}, ""},
		{"a mode that is left behind", list{a}, list{built(plain, "a", hd60, hd50)}, "mode 2 timing is 1280x720 at 50.00 Hz"},
		{"a stale mapping", list{a}, list{built(sends("interface.data_mapping", "jeida-18"), "a", hd60)},
			"/ldb: setting is <1>, so the controller's interface.data_mapping is jeida-18, but a.toml has vesa-24"},
		{"a stale width", list{a}, list{built(sends("panel.bits_per_color", "6"),
			"a", hd60)}, "bits_per_color is 6, but a.toml has 8"},
		{"two links for one", list{a}, list{built(sends("interface.links", "2"),
			"a", hd60)}, "links is 2, but a.toml has 1"},
		{"another interface", list{a}, list{built(sends("interface.type", "dpi"),
			"a", hd60)}, "type is dpi, but a.toml has lvds"},
		{"the right link count", list{a}, list{built(sends("interface.links", "1"), "a", hd60)}, ""},
		{"a disabled node", list{a}, list{built(disabled, "a", hd60)}, "does not drive it: its node is disabled"},
		{"a disabled twin of a stale node", list{a}, list{built(disabled, "a", hd60), built(plain, "", hd50)}, "front porch is 440"},
		{"a stale twin of a good node", list{a}, list{built(plain, "", hd60), built(plain, "", hd50)}, "front porch is 440"},
		{"another panel of its resolution", list{specOf("", hd60)}, list{built(plain, "", hd60), built(plain, "b", hd50)}, ""},
		{"a twin with a further mode", list{a}, list{built(plain, "", hd60), built(plain, "", hd60, fullHD)}, ""},
		{"another panel beside it", list{a}, list{built(plain, "", fullHD), built(plain, "a", hd60)}, ""},
		{"two specs in one tree", list{a, b}, list{built(plain, "", fullHD), built(plain, "", hd60)}, ""},
		{"a mode that a form leaves out", list{specOf("a", hd60, hd50, fullHD)}, list{built(plain, "a", hd60, fullHD, hd60)}, ""},
		{"a second mode that differs from the first only in polarity", list{twins}, list{twinsBuilt}, ""},
		{"another mode first", list{specOf("a", hd60, hd50)}, list{built(plain, "a", hd50)}, "front porch is 440"},
		{"a stale second mode", list{specOf("a", fullHD, hd60)}, list{built(plain, "a", fullHD, hd50)}, "mode 2 horizontal front porch is 440"},
		{"a node with the spec's label, beside a twin", list{a}, list{built(plain, "", hd50), labelled("a", built(plain, "", hd60))}, ""},
		{"a node with the spec's name, beside a twin", list{a}, list{built(plain, "", hd50), labelled("panel-a", built(plain, "", hd60))}, ""},
		{"a disabled node beside another panel", list{a}, list{built(plain, "", fullHD), built(disabled, "a", hd60)}, "does not drive it"},
		{"one of two specs", list{a, b}, list{built(plain, "a", hd60)}, "b.toml:1:1: error: none of the built files"},
	} {
		var errs []string
		for _, f := range Files(c.specs, []list{c.file}, Options{}) {
			if f.Severity == diag.Error {
				errs = append(errs, f.String())
			}
		}
		if len(errs) > 1 || (errs == nil) != (c.says == "") || !strings.Contains(strings.Join(errs, ""), c.says) {
			t.Errorf("%s: got %q, want %q", c.what, errs, c.says)
		}
	}
}

func TestAnUnreadableFileFails(t *testing.T) {
	broken := &load.Panel{Findings: []diag.Finding{diag.At(1, diag.Error, source.RuleNoPanel, "there is no panel")}}
	if got := Files([]*load.Panel{specOf("a", 4)}, [][]*load.Panel{{broken}}, Options{}); len(got) != 1 || got[0].Severity != diag.Error {
		t.Errorf("got %v", got)
	}
}

// Unlike a tree, an EDID holds all of a spec's modes.
func TestAModeThatAnEDIDLacks(t *testing.T) {
	both, first := specOf("a", 4, 19), specOf("a", 4)
	verify := func(built *load.Panel) string {
		return fmt.Sprint(Files([]*load.Panel{both}, [][]*load.Panel{read(t, string(built.Encode().Bytes), "")}, Options{}))
	}
	if got := verify(both); strings.Contains(got, "error") {
		t.Errorf("its own EDID: %s", got)
	}
	if got := verify(first); !strings.Contains(got, "error: mode 2 timing is none, but a.toml has 1280x720 at 50.00 Hz") {
		t.Errorf("got %s", got)
	}
}

func TestWhatWasNotComparedIsNamed(t *testing.T) {
	findings := func(s *load.Panel, file ...*load.Panel) string {
		return fmt.Sprint(Files([]*load.Panel{s}, [][]*load.Panel{file}, Options{}))
	}
	a, mirrored := specOf("a", 4), specOf("a", 4)
	mirrored.Interface.Mirror = true
	if got := findings(a, specOf("a", 4)); strings.Contains(got, "not established") {
		t.Errorf("everything was compared, but got %s", got)
	}
	got := findings(specOf("a", 4, 19), built(source.Result{Line: 7}, "a", 4))
	if !strings.Contains(got, "b.dtb:7:1: note:") || !strings.Contains(got, "further modes") {
		t.Errorf("got %s", got)
	}
	edid := read(t, string(a.Encode().Bytes), "")
	if got := findings(a, edid...); !strings.Contains(got, "data mapping") || strings.Contains(got, "mirror") {
		t.Errorf("want the mapping named, and no mirror, in %s", got)
	}
	if got := findings(mirrored, edid...); !strings.Contains(got, "mirror") {
		t.Errorf("an EDID cannot show a mirror, but got %s", got)
	}
}

func TestASettingThatStandsInForThePanelsIsReportedOnce(t *testing.T) {
	place := source.Place{Name: "/ldb: fsl,data-mapping"}
	stale := built(source.Result{
		Places:     map[string]source.Place{"interface.data_mapping": place},
		Controller: []source.Setting{{Place: place, Key: "interface.data_mapping", Value: "jeida-24"}},
	}, "a", 4)
	stale.Interface.Mapping = panel.JEIDA24
	if got := fmt.Sprint(Files([]*load.Panel{specOf("a", 4)}, [][]*load.Panel{{stale}}, Options{})); strings.Count(got, "error:") != 1 {
		t.Errorf("got %v", got)
	}
}
