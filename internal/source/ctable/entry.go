package ctable

import (
	"math"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
)

// entryOf returns a descriptor as panel-simple.c sees it. It is nil unless that is a whole struct panel_desc
// or panel_desc_dsi, and its numbers can be worked out.
func (d *draft) entryOf(descriptor *cparse.Value) *source.Entry {
	if !strings.HasPrefix(descriptor.Type.Name, "panel_desc") {
		return nil
	}
	if inner := descriptor.Get("desc"); inner.Braced() {
		descriptor = inner
	}
	known := descriptor.Whole()
	number := func(v *cparse.Value) int64 {
		if v == nil {
			return 0
		}
		n, err := d.evaluate(v, math.MaxInt64)
		known = known && err == nil
		return n
	}
	entry := &source.Entry{
		FixedModes: int(number(descriptor.Get("num_modes"))),
		BusFormat:  number(descriptor.Get("bus_format")),
		BusFlags:   number(descriptor.Get("bus_flags")),
		Connector:  number(descriptor.Get("connector_type")),
		BPC:        number(descriptor.Get("bpc")),
	}
	timings := modesAt(d.file, descriptor.Get("timings"))
	for _, v := range timings[:min(int64(len(timings)), number(descriptor.Get("num_timings")))] {
		t := source.EntryTiming{Flags: number(v.Get("flags"))}
		t.Table.Clock.Range = wholeRange[unit.Hertz](v.Get("pixelclock"), number)
		for member, row := range map[string]*unit.Range[int]{
			"hactive": &t.Table.HActive.Range, "hfront_porch": &t.Table.HFrontPorch.Range,
			"hsync_len": &t.Table.HSync.Range, "hback_porch": &t.Table.HBackPorch.Range,
			"vactive": &t.Table.VActive, "vfront_porch": &t.Table.VFrontPorch,
			"vsync_len": &t.Table.VSync, "vback_porch": &t.Table.VBackPorch,
		} {
			*row = wholeRange[int](v.Get(member), number)
		}
		entry.Timings = append(entry.Timings, t)
	}
	if !known {
		return nil
	}
	return entry
}

// wholeRange returns all three columns of a struct timing_entry, which may be absent.
func wholeRange[T unit.Integer](entry *cparse.Value, number func(*cparse.Value) int64) unit.Range[T] {
	column := func(name string) *T { return unit.Ptr(T(number(columnOf(entry, name)))) }
	return unit.Range[T]{Min: column("min"), Typ: column("typ"), Max: column("max")}
}
