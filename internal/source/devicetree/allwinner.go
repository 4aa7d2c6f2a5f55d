package devicetree

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/allwinner"
)

// readAllwinnerKeys reads a node that has the lcd_ keys of a .fex file as properties.
func (r *reader) readAllwinnerKeys() bool {
	section := allwinner.Section{Name: r.Title(), Line: ownLine(r.Position), InTree: true}
	for _, p := range r.Properties {
		if isAllwinnerKey(p) {
			section.Keys = append(section.Keys, allwinnerKey(p))
		}
	}
	reading := section.Read(r.out.Ledger)
	r.findings = append(r.findings, reading.Findings...)
	if len(reading.Results) == 0 {
		return false
	}
	r.out = reading.Results[0]
	r.out.Origin = origin
	r.out.Kind = origin
	r.spec = r.out.Panel
	r.blur(r.Get("compatible")) // it names the driver
	return true
}

// isAllwinnerPanel is for the nodes of the panel-dsi.c in Allwinner's newer kernels.
func isAllwinnerPanel(n *tree.Node) bool { return hasCompatible(n, "allwinner,panel-dsi") }

// readAllwinnerWaits adds up the waits before the reset, since a spec has one.
func (r *reader) readAllwinnerWaits() {
	var supplies, enableLines int
	for _, p := range r.Properties {
		if strings.HasSuffix(p.Name, "-supply") {
			supplies++
		}
	}
	for _, name := range []string{"enable0-gpios", "enable1-gpios", "enable2-gpios"} {
		if r.Has(name) {
			enableLines++
		}
	}
	total := 0
	waits := map[string]int{"power-delay-ms": supplies, "enable-delay-ms": enableLines}
	if !isAllwinnerPanel(r.Node) { // the LVDS and RGB drivers only release the reset
		waits["reset-delay-ms"] = 1
	}
	for _, name := range slices.Sorted(maps.Keys(waits)) {
		if ms, p := number(r.Node, name, math.MaxUint16); p != nil && waits[name] > 0 {
			total += ms * waits[name]
			r.keep(p, "power.supply_to_video_ms")
		}
	}
	if total > 0 {
		wait := fromMilliseconds(total)
		r.spec.Power.SupplyToVideo.Min = &wait
		r.report(r.Position, diag.Note, source.RuleAssumed,
			"the driver waits after each supply and enable line; the spec waits their sum, %s, after the last", wait)
	}
}

func isAllwinnerKey(p *tree.Property) bool { return strings.HasPrefix(p.Name, "lcd") }

func allwinnerKey(p *tree.Property) allwinner.Key {
	number, isNumber := p.Number()
	key := allwinner.Key{Name: p.Name, Number: int64(number), IsNumber: isNumber, Text: p.String(), Place: placeOf(p)}
	key.Span = p.Span()
	return key
}
