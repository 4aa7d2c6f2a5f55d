package panel_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/panel"
)

func TestEveryInterfaceHasItsTraits(t *testing.T) {
	for _, bus := range panel.Buses() {
		traits := bus.Traits()
		if traits.Key == "" || traits.Name == "" || traits.Connector == 0 || traits.Commands == 0 {
			t.Errorf("interface %d has only %+v", bus, traits)
		}
	}
}
