package timing_test

import (
	"testing"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
)

func typical[T unit.Integer](v T) unit.Range[T] { return unit.Range[T]{Typ: &v} }

func between[T unit.Integer](lo, hi T) unit.Range[T] { return unit.Range[T]{Min: &lo, Max: &hi} }

func TestTheTypicalColumnComesFromWhicheverRowsGiveIt(t *testing.T) {
	type parts = [3]unit.Range[int]
	active, front, sync, back := typical(800), typical(40), typical(48), typical(88)
	for _, c := range []struct {
		what            string
		rows            timing.AxisRows
		blanking, total int // 0 if the rows do not give it
	}{
		{"the total", timing.AxisRows{Active: active, Total: typical(1056)}, 256, 1056},
		{"the total, before other rows", timing.AxisRows{Active: active, Total: typical(1056), Blanking: typical(200)}, 256, 1056},
		{"the blanking", timing.AxisRows{Active: active, Blanking: typical(200)}, 200, 1000},
		{"a back porch with its sync", timing.AxisRows{Active: active, Parts: parts{front, sync}, SyncAndBack: typical(88)}, 128, 928},
		{"three parts", timing.AxisRows{Active: active, Parts: parts{front, sync, back}}, 176, 976},
		{"a total without an active size", timing.AxisRows{Total: typical(1056)}, 0, 1056},
		{"a blanking without an active size", timing.AxisRows{Blanking: typical(200)}, 200, 0},
		{"no front porch", timing.AxisRows{Active: active, Parts: parts{1: sync, 2: back}, SyncAndBack: typical(136)}, 0, 0},
		{"no sync", timing.AxisRows{Active: active, Parts: parts{0: front, 2: back}}, 0, 0},
		{"no back porch", timing.AxisRows{Active: active, Parts: parts{front, sync}}, 0, 0},
		{"limits alone", timing.AxisRows{Active: active, Total: between(900, 1100)}, 0, 0},
	} {
		if got, ok := c.rows.TypicalBlanking(); ok != (c.blanking != 0) || ok && got != c.blanking {
			t.Errorf("%s: the blanking is %d (%t), want %d", c.what, got, ok, c.blanking)
		}
		if got, ok := c.rows.TypicalTotal(); ok != (c.total != 0) || ok && got != c.total {
			t.Errorf("%s: the total is %d (%t), want %d", c.what, got, ok, c.total)
		}
	}
}

func TestOnlyRowsPerLinkAreMultiplied(t *testing.T) {
	printed := timing.Table{
		Clock:   timing.Row[unit.Hertz]{Range: typical(74 * unit.MHz), PerLink: true},
		HTotal:  timing.Row[int]{Range: between(1050, 1150), PerLink: true},
		HActive: timing.Row[int]{Range: typical(1920)},
		VTotal:  typical(1125),
	}
	whole := printed.WholePanel(2)
	if *whole.Clock.Typ != 148*unit.MHz || *whole.HTotal.Min != 2100 || *whole.HTotal.Max != 2300 ||
		*whole.HActive.Typ != 1920 || *whole.VTotal.Typ != 1125 {
		t.Errorf("the whole panel has %+v", whole)
	}
	back := whole.AsPrinted(2)
	if *back.Clock.Typ != 74*unit.MHz || *back.HTotal.Min != 1050 || *back.HActive.Typ != 1920 {
		t.Errorf("it comes back as %+v", back)
	}
	clock := timing.Table{Clock: printed.Clock}
	row := timing.Table{HTotal: printed.HTotal}
	neither := timing.Table{HActive: printed.HActive}
	if !clock.HasPerLink() || !row.HasPerLink() || neither.HasPerLink() {
		t.Error("one row per link is needed, and is enough")
	}
}

func TestOnlyAnActiveSizeIsFixedByItsTypicalValue(t *testing.T) {
	counts := timing.AxisRows{Active: typical(800), Total: typical(1056)}.Counts()
	if got := counts[0].Bounds(); got != (unit.Bounds[int]{Lo: 800, Hi: 800}) {
		t.Errorf("the active size may be %s", got)
	}
	if got := counts[1].Bounds(); !got.Contains(1000) || !got.Contains(1100) {
		t.Errorf("the total may be %s", got)
	}
}

func TestALimitThatRepeatsTheTypicalRateIsNominal(t *testing.T) {
	type bounds = unit.Bounds[unit.Millihertz]
	for stated, want := range map[bounds]bounds{
		{Lo: 60_000, Hi: 60_000}: {Lo: 59_400, Hi: 60_600},
		{Lo: 50_000, Hi: 60_000}: {Lo: 50_000, Hi: 60_600},
		{Lo: 60_000, Hi: 75_000}: {Lo: 59_400, Hi: 75_000},
	} {
		table := timing.Table{Refresh: between(stated.Lo, stated.Hi)}
		if got := table.RefreshBounds(); got != stated {
			t.Errorf("without a typical rate, %s becomes %s", stated, got)
		}
		table.Refresh.Typ = unit.Ptr(60 * unit.Hz)
		if got := table.RefreshBounds(); got != want {
			t.Errorf("%s becomes %s, want %s", stated, got, want)
		}
	}
}
