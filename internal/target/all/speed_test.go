package all_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/load"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/all"
	"github.com/panelgen/panelgen/internal/target/targettest"
	"github.com/panelgen/panelgen/internal/testkit"
)

// BenchmarkRender renders the shipped panels to the default targets, in memory.
func BenchmarkRender(b *testing.B) {
	targets := all.Defaults()
	panels := testkit.Must(load.Specs([]string{testkit.Path("panels")}, all.Validator(targets...), nil))
	settings := targettest.Settings("")
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		for _, p := range panels {
			o := &target.Output{Settings: settings}
			in := p.Input()
			for _, chosen := range targets {
				chosen.Panel(o, in)
			}
			if o.Err != nil {
				b.Fatal(o.Err)
			}
		}
	}
}
