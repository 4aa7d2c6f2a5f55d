package timing

import (
	"slices"

	"github.com/panelgen/panelgen/internal/panel/unit"
)

// Row is a row of a timing table. In a Table it is in whole-panel units;
// PerLink records that the datasheet prints it for one link.
type Row[T unit.Integer] struct {
	unit.Range[T]
	PerLink bool `key:"per_link"`
}

// Table is a datasheet's timing table.
type Table struct {
	Refresh  unit.Range[unit.Millihertz] `key:"refresh_hz"`
	Clock    Row[unit.Hertz]             `key:"clock_mhz"`
	LineRate unit.Range[unit.LineHertz]  `key:"line_rate_khz"`

	HActive      Row[int] `key:"h_active"`
	HTotal       Row[int] `key:"h_total"`
	HBlanking    Row[int] `key:"h_blanking"`
	HFrontPorch  Row[int] `key:"h_front_porch"`
	HSync        Row[int] `key:"h_sync"`
	HBackPorch   Row[int] `key:"h_back_porch"`
	HSyncAndBack Row[int] `key:"h_sync_and_back_porch"`

	VActive      unit.Range[int] `key:"v_active"`
	VTotal       unit.Range[int] `key:"v_total"`
	VBlanking    unit.Range[int] `key:"v_blanking"`
	VFrontPorch  unit.Range[int] `key:"v_front_porch"`
	VSync        unit.Range[int] `key:"v_sync"`
	VBackPorch   unit.Range[int] `key:"v_back_porch"`
	VSyncAndBack unit.Range[int] `key:"v_sync_and_back_porch"`
}

// AxisRows are the rows of a Table for one axis.
type AxisRows struct {
	Active, Total, Blanking unit.Range[int]
	Parts                   [3]unit.Range[int]
	SyncAndBack             unit.Range[int]
}

// Axes returns the horizontal and the vertical rows.
func (t *Table) Axes() [2]AxisRows {
	return [2]AxisRows{
		{
			t.HActive.Range, t.HTotal.Range, t.HBlanking.Range,
			[3]unit.Range[int]{t.HFrontPorch.Range, t.HSync.Range, t.HBackPorch.Range}, t.HSyncAndBack.Range,
		},
		{t.VActive, t.VTotal, t.VBlanking, [3]unit.Range[int]{t.VFrontPorch, t.VSync, t.VBackPorch}, t.VSyncAndBack},
	}
}

// HRows returns the horizontal rows, in the order of Count's names.
func (t *Table) HRows() [7]*Row[int] {
	return [...]*Row[int]{&t.HActive, &t.HTotal, &t.HBlanking, &t.HFrontPorch, &t.HSync, &t.HBackPorch, &t.HSyncAndBack}
}

// VRows returns the vertical rows, in the order of Count's names.
func (t *Table) VRows() [7]*unit.Range[int] {
	return [...]*unit.Range[int]{
		&t.VActive, &t.VTotal, &t.VBlanking, &t.VFrontPorch, &t.VSync, &t.VBackPorch, &t.VSyncAndBack,
	}
}

// HasPerLink reports whether any row is printed per link.
func (t *Table) HasPerLink() bool {
	rows := t.HRows()
	return t.Clock.PerLink || slices.ContainsFunc(rows[:], func(r *Row[int]) bool { return r.PerLink })
}

// WholePanel multiplies the rows that are printed per link.
func (t Table) WholePanel(links int) Table {
	return t.convert(func(v int64) int64 { return v * int64(links) })
}

// AsPrinted undoes WholePanel.
func (t Table) AsPrinted(links int) Table {
	return t.convert(func(v int64) int64 { return v / int64(links) })
}

func (t Table) convert(f func(int64) int64) Table {
	if t.Clock.PerLink {
		t.Clock.Range = t.Clock.Map(func(v unit.Hertz) unit.Hertz { return unit.Hertz(f(int64(v))) })
	}
	for _, row := range t.HRows() {
		if row.PerLink {
			row.Range = row.Map(func(v int) int { return int(f(int64(v))) })
		}
	}
	return t
}

// Count is one of the quantities that a table limits along an axis.
type Count struct {
	Name, Key string
	Row       unit.Range[int]
	Of        func(Axis) int
}

// Bounds returns the values that the row admits. An active size is fixed even
// if only its typical value is given.
func (c Count) Bounds() unit.Bounds[int] {
	if c.Key == "active" && c.Row.Typ != nil {
		return unit.Bounds[int]{Lo: unit.Or(c.Row.Min, *c.Row.Typ), Hi: unit.Or(c.Row.Max, *c.Row.Typ)}
	}
	return c.Row.Bounds()
}

// Counts pairs each row with the value that it limits.
func (r AxisRows) Counts() [7]Count {
	return [...]Count{
		{"active", "active", r.Active, func(a Axis) int { return a.Active }},
		{"total", "total", r.Total, Axis.Total},
		{"blanking", "blanking", r.Blanking, Axis.Blanking},
		{PartNames[Front], PartKeys[Front], r.Parts[Front], func(a Axis) int { return a.FrontPorch }},
		{PartNames[Sync], PartKeys[Sync], r.Parts[Sync], func(a Axis) int { return a.Sync }},
		{PartNames[Back], PartKeys[Back], r.Parts[Back], func(a Axis) int { return a.BackPorch }},
		{"sync and back porch", "sync_and_back_porch", r.SyncAndBack, func(a Axis) int { return a.Sync + a.BackPorch }},
	}
}

// ActiveBounds returns the active sizes that the rows admit.
func (r AxisRows) ActiveBounds() unit.Bounds[int] { return r.Counts()[0].Bounds() }

// TypicalBlanking returns the blanking of the typical column, from whichever
// rows give it.
func (r AxisRows) TypicalBlanking() (blanking int, ok bool) {
	front := r.Parts[Front].Typ
	sync := r.Parts[Sync].Typ
	back := r.Parts[Back].Typ
	switch {
	case r.Total.Typ != nil && r.Active.Typ != nil:
		return *r.Total.Typ - *r.Active.Typ, true
	case r.Blanking.Typ != nil:
		return *r.Blanking.Typ, true
	case front != nil && r.SyncAndBack.Typ != nil:
		return *front + *r.SyncAndBack.Typ, true
	case front != nil && sync != nil && back != nil:
		return *front + *sync + *back, true
	}
	return 0, false
}

// TypicalTotal returns the total of the typical column.
func (r AxisRows) TypicalTotal() (total int, ok bool) {
	if r.Total.Typ != nil {
		return *r.Total.Typ, true
	}
	blanking, ok := r.TypicalBlanking()
	return unit.Or(r.Active.Typ, 0) + blanking, ok && r.Active.Typ != nil
}

// RefreshBounds returns the frame rates that the table admits. A limit that
// repeats the typical rate is a nominal one, so it takes the margin of Agree.
func (t *Table) RefreshBounds() unit.Bounds[unit.Millihertz] {
	b := t.Refresh.Bounds()
	if typ := t.Refresh.Typ; typ != nil {
		if b.Lo == *typ {
			b.Lo -= *typ / 100
		}
		if b.Hi == *typ {
			b.Hi += *typ / 100
		}
	}
	return b
}
