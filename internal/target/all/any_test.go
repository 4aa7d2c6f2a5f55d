package all_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/testkit"
)

func TestTakesAnyPanelIsTrueOfTheBarestPanels(t *testing.T) {
	settings := &target.Settings{Templates: testkit.Must(target.LoadTemplates(""))}
	for _, chosen := range all.Targets() {
		out := target.Output{Settings: settings, Folder: chosen.Name}
		for _, bus := range append(panel.Buses(), 0) {
			p := panel.New()
			p.Interface.Type = bus
			chosen.Panel(&out, &target.Input{Panel: p, Names: panel.NamesOf("lcd"), NoEDID: "it has no mode"})
		}
		if omits := out.Omitted != nil; omits == chosen.TakesAnyPanel {
			t.Errorf("%s has TakesAnyPanel = %t, and omits %v", chosen.Name, chosen.TakesAnyPanel, out.Omitted)
		}
	}
}
