package devicetree

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// timingReader reads a timing node, as Linux's display/panel/panel-timing.yaml defines it.
type timingReader struct {
	*reader
	node *tree.Node
	// key is the mode's in a spec.
	key   string
	mode  timing.Mode
	table timing.Table
	// ranges are the properties that give min, typ and max.
	ranges []*tree.Property
}

func missingFrom(n *tree.Node) (missing []string) {
	required := []string{"hfront-porch", "hsync-len", "hback-porch", "vfront-porch", "vsync-len", "vback-porch"}
	if !isZephyrTiming(n) {
		required = append([]string{"clock-frequency", "hactive", "vactive"}, required...)
	}
	for _, name := range required {
		if p := n.Get(name); p == nil || p.Fault != "" && n.HasFlaw(tree.Elision) {
			missing = append(missing, name)
		}
	}
	return missing
}

func (t *timingReader) read() {
	if missing := missingFrom(t.node); missing != nil {
		t.fail(t.node.Position,
			"panelgen found no %s in the timing%s, which every driver needs", strings.Join(missing, ", "),
			titled(t.node, t.Node)).
			needsIncludes("if another file adds that, ")
		return
	}
	m := &t.mode
	rows := &t.table
	count := func(name, key, rowKey string, row *unit.Range[int]) int {
		return ranged(t, name, math.MaxUint16, key, rowKey, row)
	}
	m.Clock = ranged(t, "clock-frequency", math.MaxUint32, "clock_mhz", "clock_mhz", &rows.Clock.Range)
	m.H = timing.Axis{
		Active:     count("hactive", "h.active", "h_active", &rows.HActive.Range),
		FrontPorch: count("hfront-porch", "h.front_porch", "h_front_porch", &rows.HFrontPorch.Range),
		Sync:       count("hsync-len", "h.sync", "h_sync", &rows.HSync.Range),
		BackPorch:  count("hback-porch", "h.back_porch", "h_back_porch", &rows.HBackPorch.Range),
		Polarity:   flag(t, "hsync-active", "h.polarity", timing.PolarityOf),
	}
	m.V = timing.Axis{
		Active:     count("vactive", "v.active", "v_active", &rows.VActive),
		FrontPorch: count("vfront-porch", "v.front_porch", "v_front_porch", &rows.VFrontPorch),
		Sync:       count("vsync-len", "v.sync", "v_sync", &rows.VSync),
		BackPorch:  count("vback-porch", "v.back_porch", "v_back_porch", &rows.VBackPorch),
		Polarity:   flag(t, "vsync-active", "v.polarity", timing.PolarityOf),
	}
	m.DE = flag(t, "de-active", "de_polarity", timing.PolarityOf)
	m.SyncEdge = flag(t, "syncclk-active", "sync_sample_edge", sampleEdgeOf)
	if !t.readPanelInfo() {
		m.SampleEdge = flag(t, "pixelclk-active", "sample_edge", sampleEdgeOf)
	}
	t.readScan()
	if isZephyrTiming(t.node) {
		t.readZephyr()
	}
}

// sampleEdgeOf returns the edge on which the panel samples: the one on which the host does not drive.
func sampleEdgeOf(drivenOnRising bool) timing.Edge {
	if drivenOnRising {
		return timing.Falling
	}
	return timing.Rising
}

// titled names a timing for a message that already starts with its owner.
func titled(n, owner *tree.Node) string {
	if n == owner || n.Name == "" {
		return ""
	}
	return " " + n.Title()
}

// cells returns a property with one or three cells, or nil.
func (t *timingReader) cells(name string, most uint32) (*tree.Property, []uint32) {
	p := t.known(t.node, name)
	switch cells := p.Cells(); {
	case p == nil:
	case len(cells) != 1 && len(cells) != 3 || p.Refers():
		t.fail(p.Position,
			"%s is %.40s, which has %d cells, but it takes one number, or min, typ and max", name,
			cmp.Or(p.String(), "empty"), len(cells)).
			remedy("correct it")
	case slices.Max(cells) > most:
		t.fail(p.Position, "%s is %d, but the most is %d", name, slices.Max(cells), most).
			remedy("correct it")
	default:
		return p, cells
	}
	return nil, nil
}

// ranged returns the typical value of a property, and keeps that cell. It puts a triple into row.
func ranged[T unit.Integer](t *timingReader, name string, most uint32, key, rowKey string, row *unit.Range[T]) T {
	p, cells := t.cells(name, most)
	if p == nil {
		return 0
	}
	typical := len(cells) / 2
	t.locate(p, t.key+"."+key)
	t.out.Ledger.Use(p.CellSpan(typical))
	if len(cells) == 3 {
		*row = unit.Range[T]{Min: unit.Ptr(T(cells[0])), Typ: unit.Ptr(T(cells[1])), Max: unit.Ptr(T(cells[2]))}
		t.ranges = append(t.ranges, p)
		if len(t.timings) == 0 {
			t.locate(p, "timing."+rowKey)
		}
	}
	return T(cells[typical])
}

// flag returns the meaning of <0> or of <1>, or the zero value for an absent property.
func flag[T any](t *timingReader, name, key string, meaning func(isSet bool) T) (unstated T) {
	isSet, p := t.level(name)
	if p == nil {
		return unstated
	}
	t.locate(p, t.key+"."+key)
	t.keepLevel(p)
	return meaning(isSet)
}

// level reads <0> or <1>. As Linux does, it goes by the first cell.
func (t *timingReader) level(name string) (isSet bool, p *tree.Property) {
	p, cells := t.cells(name, math.MaxUint32)
	if p == nil {
		return false, nil
	}
	if cells[0] > 1 {
		t.report(p.Position, diag.Warning, source.RuleAssumed,
			"%s is %d, but the binding allows 0 or 1; it is read as 1, as Linux does", name, cells[0])
	}
	return cells[0] != 0, p
}

// keepLevel leaves further cells unread, and a level above 1.
func (t *timingReader) keepLevel(p *tree.Property) {
	if p.Cells()[0] <= 1 {
		t.out.Ledger.Use(p.CellSpan(0))
	}
}

// readScan refuses the modes that the tree targets cannot write back.
func (t *timingReader) readScan() {
	for _, name := range []string{"interlaced", "doublescan", "doubleclk"} {
		p := t.node.Get(name)
		if value, ok := p.Number(); ok && value == 0 {
			t.report(p.Position, diag.Warning, source.RuleAssumed,
				"%s = <0> is read as not set, as its author must have meant; "+
					"Linux and U-Boot take it as set, so remove it", name)
		} else if p != nil {
			t.fail(p.Position, "%s is set, which the targets cannot write back", name).
				remedy("remove it, or keep this node by hand")
		}
	}
}
