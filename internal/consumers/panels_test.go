//go:build consumers

package consumers

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

var (
	panelgen string // the command, freshly built
	out      string // what it generates from panels
	panels   []*load.Panel
)

func TestMain(m *testing.M) {
	dir := testkit.Must(os.MkdirTemp("", "consumers"))
	defer os.RemoveAll(dir)
	panelgen = filepath.Join(dir, "panelgen")
	out = filepath.Join(dir, "out")
	for _, command := range [][]string{
		{"go", "build", "-o", panelgen, "./generator/cmd/panelgen"},
		{panelgen, "generate", "-o", out},
	} {
		if printed, err := testkit.Try(testkit.Path(""), command...); err != nil {
			panic(printed + err.Error())
		}
	}
	panels = testkit.Must(load.Specs([]string{testkit.Path("panels")}, all.Validator(all.Defaults()...), nil))
	m.Run()
}

// The other tests take their expected values from the model, so this one ties the
// model to the datasheets.
func TestModelEqualsTheDatasheets(t *testing.T) {
	for name, want := range testkit.Datasheet {
		p := panels[slices.IndexFunc(panels, func(p *load.Panel) bool { return p.Name == name })]
		if got := testkit.Brief(p.Modes[0].Mode); got != want || p.WireMapping() != panel.JEIDA18 {
			t.Errorf("%s is %s in %s, want %s in jeida-18", name, got, p.WireMapping(), want)
		}
	}
}

// route is a way to bring a panel into Linux.
type route struct {
	name, suffix string
	flags        []string // of panelgen patch
}

var (
	stock  = route{"stock", "", []string{"--bindings-only"}}
	simple = route{"panel-simple", "-panel-simple", nil}
)

// panels returns those that the route takes. Panels with commands have tests of their own.
func (r route) panels() []*load.Panel {
	return slices.DeleteFunc(slices.Clone(panels), func(p *load.Panel) bool {
		return p.TakesCommands() || r.suffix != "" && p.Interface.Type == panel.EDP
	})
}

// nodes returns the route's nodes, with what a board adds to them.
func (r route) nodes(t *testing.T) string {
	t.Helper()
	text := `/ { vcc: regulator-test { compatible = "regulator-fixed"; regulator-name = "vcc"; }; };` + "\n"
	for _, p := range r.panels() {
		node := testkit.Read(t, out, "linux", p.Name+r.suffix+".dtsi")
		names := panel.NamesOf(p.Name)
		if p.Interface.Type == panel.EDP {
			node = inEDPController(names.Node, knownToLinux(p), node)
		}
		text += fmt.Sprintf("%s\n&%s { power-supply = <&vcc>; };\n", node, names.C)
	}
	return text
}

// inEDPController puts a node into the stub controller of testdata/edp.c, which answers with an EDID.
func inEDPController(name string, edid []byte, node string) string {
	return fmt.Sprintf("/ { edp-%s { compatible = \"test,edp\"; test-edid = [%x];\n%s}; };\n", name, edid, node)
}

// knownToLinux returns an eDP panel's EDID under an identity from panel-edp's
// table. The driver warns of any other, whatever the node says.
func knownToLinux(p *load.Panel) []byte {
	known := *p.Panel
	known.EDID.ProductCode = 0x1062
	if err := known.EDID.Manufacturer.UnmarshalText([]byte("AUO")); err != nil {
		panic(err)
	}
	return known.Encode().Bytes
}

// missing returns the wanted lines that a log lacks.
func missing(log string, want []string) []string {
	log = strings.ReplaceAll(log, "\r", "")
	return slices.DeleteFunc(slices.Clone(want), func(line string) bool { return strings.Contains(log, line+"\n") })
}

// editFile replaces the first old in a file, which must have one.
func editFile(t *testing.T, dir, name, old, replacement string) {
	t.Helper()
	testkit.Write(t, dir, name, testkit.Replace(t, testkit.Read(t, dir, name), old, replacement))
}
