package timings

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
)

const unplaced = "its values cannot be matched to the columns"

// role is the kind of thing that a row states.
type role int

const (
	unrelated role = iota
	count          // of pixels or lines
	duration       // a count's interval, as a time
	clock
	clockPeriod
	lineRate
	refresh
)

// entry is a row with what its label and its unit propose.
type entry struct {
	limits.Row
	role    role
	axis    int
	options []option
	// sure is set if the label alone is enough to use the row.
	sure bool
	// note is set if it comes from a remark or from prose.
	note bool
	// derivation says how the values were worked out, if they are not as printed.
	derivation string
	// obstacle says why the row cannot be used.
	obstacle string
}

// first returns the likeliest meaning of a count or a duration.
func (e *entry) first() quantity {
	if e.options == nil {
		return quantities
	}
	return e.options[0].quantity
}

// namesRaster reports whether the row marks its table as one of timings.
func (e *entry) namesRaster() bool {
	return e.sure && e.axis != noAxis && (e.role == count || e.role == duration && e.first() <= total)
}

func entryOf(r limits.Row) *entry {
	e := &entry{Row: r, axis: noAxis}
	if kind := r.Unit.Kind; kind >= limits.Voltage {
		// OCR may misread a unit, and an "A" may be the name of a limit.
		mistaken := r.Scanned && kind != limits.Length || kind == limits.Current
		if !mistaken || !wordingOf(&r).Say(rasterWords) {
			return e
		}
		e.Unit.Kind = limits.Unknown
	}
	w := wordingOf(&r)
	if w.Say(otherSubjects) {
		return e
	}
	e.axis = w.axis()
	if e.axis == noAxis {
		e.axis = axisIn(r.Title)
	}
	isClock := w.Say(clockWords)
	if kind := r.Unit.Kind; kind <= limits.Unknown && w.HasPart(rateNames...) {
		e.assumeRate(w, isClock)
	}
	switch e.Unit.Kind {
	case limits.Frequency:
		e.role = w.rate(e.Unit, e.axis, isClock)
	case limits.Time:
		e.readTime(w, isClock)
	default:
		e.readCount(w)
	}
	return e
}

// assumeRate supplies a lost unit, where the size of the figure leaves only one.
func (e *entry) assumeRate(w wording, isClock bool) {
	const ( // in MHz and in Hz; a larger figure is in kHz, or no frame rate
		fastestClock  = 1000
		fastestFrames = 240
	)
	typical, ok := e.Values[limits.Typ].Float()
	switch {
	case ok && isClock && typical < fastestClock:
		e.Unit = limits.UnitOf("MHz")
	case ok && w.Has(frameRateNames...) && typical <= fastestFrames:
		e.Unit = limits.UnitOf("Hz")
	}
}

func (w wording) rate(u limits.Unit, axis int, isClock bool) role {
	switch {
	case u == limits.UnitOf("MHz") && !w.Say(serialWords) && (isClock || w.Say(pixelRateWords)):
		return clock
	case u == limits.UnitOf("kHz") && (axis == horizontal || w.Say(lineWords)):
		return lineRate
	case u == limits.UnitOf("kHz") && isClock && axis == noAxis:
		return clock
	case u == limits.UnitOf("Hz") && (axis == vertical || w.Say(frameWords)):
		return refresh
	}
	return unrelated
}

func (e *entry) readTime(w wording, isClock bool) {
	if e.axis == noAxis && isClock && w.HasPart(clockPeriodNames...) && !w.Has(levelNames...) {
		e.role = clockPeriod
		return
	}
	if e.axis == noAxis {
		e.axis = w.hintedAxis()
	}
	e.options, e.sure = w.meanings(&e.Row)
	if e.axis != noAxis {
		e.role = duration
	}
}

func (e *entry) readCount(w wording) {
	e.options, e.sure = w.meanings(&e.Row)
	if w.HasPart(byteClockNames...) {
		e.Unit.Kind = limits.ByteClocks
	}
	byUnit := noAxis
	switch e.Unit.Kind {
	case limits.Clocks, limits.ByteClocks:
		byUnit = horizontal
	case limits.Lines:
		byUnit = vertical
	}
	switch {
	case e.axis == noAxis && byUnit == noAxis:
		e.axis = w.hintedAxis()
	case e.axis == noAxis:
		e.axis = byUnit
	case byUnit != noAxis && byUnit != e.axis && e.first() != active:
		e.sure = false // lines that are counted in clocks, or a misprint
	}
	e.role = count
	if byUnit != noAxis {
		e.readThousands()
	}
	e.fixTypical()
	fraction := slices.ContainsFunc(e.Values[:], func(v limits.Value) bool {
		_, whole := v.Count()
		return v.Number != "" && !whole && !v.Unsure
	})
	switch {
	case e.Lone.Number != "":
		// It is the typical value, if a sum confirms that.
		e.Values[limits.Typ] = e.Lone
		for i := range e.options {
			e.options[i].cost += unlikely
		}
	case e.Unplaced:
		e.obstacle = unplaced
	case fraction:
		e.obstacle = "it is no whole number of pixels or lines"
		e.sure = false
	}
}

var pointedThousands = source.Pattern(`^[1-9]\.\d{3}$`)

// readThousands takes "1.344" for 1344, as it is printed in much of Europe. Clocks and lines come whole.
func (e *entry) readThousands() {
	for i, v := range e.Values {
		if pointedThousands().MatchString(v.Number) && !strings.HasSuffix(v.Number, ".000") {
			e.Values[i].Number = strings.Replace(v.Number, ".", "", 1)
		}
	}
}

// fixTypical gives a typical value to a row that admits only one, in whichever
// columns that stands.
func (e *entry) fixTypical() {
	least := e.Values[limits.Min]
	typical := &e.Values[limits.Typ]
	most := e.Values[limits.Max]
	switch {
	case typical.Number != "" || typical.Odd != "":
	case least.Number == most.Number || e.first() == active && most.Number == "":
		*typical = least
	case e.first() == active && least.Number == "":
		*typical = most
	}
}

// entriesOf gives meanings to the rows of one table.
func entriesOf(rows []limits.Row) []*entry {
	entries := make([]*entry, len(rows))
	for i, r := range rows {
		entries[i] = entryOf(r)
		underATime := i > 0 && rows[i-1].Unit.Kind == limits.Time
		if e := entries[i]; underATime && e.role == count && r.Unit.Kind == limits.Unstated {
			e.sure = false // it may share the unit of the row above
		}
	}
	shareAxes(entries)
	return entries
}

// shareAxes handles a label such as "Vertical" that spans a section's rows, or
// heads them. A section ends where a quantity comes again, or the axis changes.
func shareAxes(entries []*entry) {
	var sections [][]*entry
	var section []*entry
	axis := noAxis
	for _, e := range entries {
		if e.role != count || e.options == nil {
			continue
		}
		otherAxis := axis != noAxis && e.axis != noAxis && e.axis != axis
		if otherAxis || slices.ContainsFunc(section, func(o *entry) bool { return o.first() == e.first() }) {
			sections = append(sections, section)
			section = nil
			axis = noAxis
		}
		section = append(section, e)
		axis = min(axis, e.axis)
		for _, member := range section {
			member.axis = axis
		}
	}
	// Without rules, a label that spans an even number of rows is a line in their middle.
	for _, section := range append(sections, section) {
		middle := len(section) / 2
		if middle > 1 && len(section)%2 == 0 && section[middle].Heading != section[middle-1].Heading {
			for _, e := range section[:middle] {
				e.Heading = section[middle].Heading
			}
		}
	}
	for _, e := range entries {
		if e.role == count && e.axis == noAxis {
			e.axis = axisIn(e.Heading)
		}
	}
}
