// Package power reads a datasheet's power sequence. Sheets number their intervals
// in many ways and define them in a drawing, so an interval goes live only if its
// words or the values of all of them settle which it is. The rest become comments.
package power

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// reading is the interval that a step is taken to be.
type reading struct {
	*interval
	// basis says what settles that, and is empty if nothing does.
	basis string
}

// Read sets the power sequence, or proposes one.
func Read(d *draft.Draft, rows []limits.Row, lines []page.Line) {
	all := intervalsOf(rows, lines)
	if all == nil {
		return
	}
	readings := readingsOf(all, d.Interface.Type == panel.EDP)
	p := &d.Power
	fields := [steps]*panel.Interval{
		&p.SupplyRise, &p.SupplyToVideo, &p.VideoToBacklight, &p.BacklightToVideo,
		&p.VideoToSupply, &p.SupplyFall, &p.Off, &p.SupplyToHPD,
	}
	var proposed, rest []string
	live := false
	for s, r := range readings {
		key := p.Steps()[s].Key
		switch {
		case r.interval == nil || step(s) == supplyToHPD && d.Interface.Type != panel.EDP:
		case r.basis == "" || r.scanned:
			proposed = append(proposed, fmt.Sprintf("%s = %s  # %s, %s", key, inline(r.Interval), r.Place, r.name))
			d.Offer("power."+key, inline(r.Interval), r.Place, r.name)
		default:
			*fields[s] = r.Interval
			live = true
			d.Cite("power."+key, r.Place)
			d.Remarks["power."+key] += fmt.Sprintf(", %.24s, by %s", r.name, r.basis)
		}
	}
	for i := range all {
		if !slices.ContainsFunc(readings[:], func(r reading) bool { return r.interval == &all[i] }) {
			rest = append(rest, all[i].name+": "+all[i].Interval.String())
		}
	}
	d.LeaveOut("power", all[0].Place, "since they are not known to be intervals of [power]", rest)
	switch {
	case proposed == nil:
	case live:
		const advice = "These intervals are not certain. Check them against the drawing, then move them into [power]."
		d.Proposal = append(d.Proposal, advice)
	default:
		const advice = "The power sequence is not certain. Check it against the drawing, then remove the # signs below."
		d.Proposal = append(d.Proposal, advice, "[power]")
	}
	d.Proposal = append(d.Proposal, proposed...)
}

func readingsOf(all []interval, edp bool) (readings [steps]reading) {
	numbers, sure := numberingOf(all, edp)
	// A number that comes twice is of another drawing, such as that for switching off.
	for i, v := range all {
		differs := func(o interval) bool { return o.number == v.number && o.Interval.String() != v.Interval.String() }
		if v.number > 0 && slices.ContainsFunc(all[:i], differs) {
			sure = false
		}
	}
	for i := range all {
		s := stepInWords(all[i].words)
		switch {
		case s == steps:
		case readings[s].interval == nil:
			readings[s] = reading{&all[i], "its words"}
			isUnnumbered := numbers[s] == 0 && !slices.Contains(numbers[:], all[i].number)
			sure = sure && (numbers[s] == all[i].number || isUnnumbered)
		case readings[s].Interval.String() != all[i].Interval.String():
			readings[s].basis = ""
		}
	}
	for s, number := range numbers {
		i := slices.IndexFunc(all, func(v interval) bool { return number > 0 && v.number == number })
		if i < 0 || readings[s].interval != nil || stepInWords(all[i].words) != steps {
			continue
		}
		readings[s].interval = &all[i]
		if sure {
			readings[s].basis = "the pattern of the values"
		}
	}
	return readings
}

// inline writes an interval as a spec does.
func inline(v panel.Interval) string {
	var parts []string
	for i, name := range limits.ColumnKeys {
		if column := v.Columns()[i]; column != nil {
			parts = append(parts, name+" = "+unit.Number(*column))
		}
	}
	return "{ " + strings.Join(parts, ", ") + " }"
}
