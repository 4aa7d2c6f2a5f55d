package merge

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// relation is how a file's value stands to the spec's.
type relation int

const (
	// agrees says nothing new.
	agrees relation = iota
	// refines suits the spec's value, and says more.
	refines
	contradicts
)

func relate(path string, old, stated *record.Node) relation {
	switch {
	case old.String() == stated.String():
		return agrees
	case path == "panel.model" && squeeze(old.Value) == squeeze(stated.Value):
		return agrees
	case path == "panel.model" && isCutForEDID(stated.Value, old.Value):
		return agrees
	case path == "panel.model" && isCutForEDID(old.Value, stated.Value):
		return refines
	case path == "panel.active_area_mm" && isRounding(stated, old):
		return agrees
	case path == "panel.active_area_mm" && isRounding(old, stated):
		return refines
	case old.Kind == record.Table || stated.Kind == record.Table:
		return relateRanges(old, stated)
	}
	return contradicts
}

func squeeze(model string) string { return strings.ReplaceAll(panel.Slug(model, '-'), "-", "") }

// isCutForEDID reports whether a model is as much of another as an EDID's name holds.
func isCutForEDID(short, whole string) bool {
	const nameLength = 13
	return len(short) == nameLength && strings.HasPrefix(squeeze(whole), squeeze(short))
}

func number(n *record.Node) (float64, bool) {
	if n == nil || n.Kind != record.Number {
		return 0, false
	}
	v, err := strconv.ParseFloat(n.Value, 64)
	return v, err == nil
}

// isRounding reports whether a size is another in whole millimetres, as drivers and EDIDs have it. Some round, and some cut.
func isRounding(coarse, fine *record.Node) bool {
	for _, side := range []string{"0", "1"} {
		whole, isWhole := number(coarse.Get(side))
		exact, isExact := number(fine.Get(side))
		if !isWhole || !isExact || whole != math.Round(exact) && whole != math.Floor(exact) {
			return false
		}
	}
	return true
}

var columns = []string{"min", "typ", "max"}

// column returns a column of a range. A bare number is typical.
func column(n *record.Node, name string) (float64, bool) {
	if n.Kind == record.Number && name == "typ" {
		return number(n)
	}
	return number(n.Get(name))
}

func isRange(n *record.Node) bool {
	return slices.ContainsFunc(columns, func(name string) bool {
		_, ok := column(n, name)
		return ok
	})
}

// relateRanges takes two ranges to suit each other if their columns make one range together.
func relateRanges(old, stated *record.Node) relation {
	if !isRange(old) || !isRange(stated) {
		return contradicts
	}
	result := agrees
	var joined []float64
	for _, name := range columns {
		ours, inOld := column(old, name)
		theirs, inStated := column(stated, name)
		switch {
		case inOld && inStated && ours != theirs:
			return contradicts
		case inOld:
			joined = append(joined, ours)
		case inStated:
			joined = append(joined, theirs)
			result = refines
		}
	}
	if !slices.IsSorted(joined) {
		return contradicts
	}
	return result
}

// sameClock allows for the step in which the file holds a clock.
func (f *File) sameClock(ours, theirs unit.Hertz) bool {
	step := f.ClockStep
	if f.ClockInPicoseconds {
		const picosecond = 1e-12
		step = unit.Hertz(math.Ceil(float64(theirs) * float64(theirs) * picosecond))
	}
	return ours == theirs || unit.Abs(ours-theirs) < step
}

// sameMode compares the numbers of two modes. Their signals are keys of their own.
func (f *File) sameMode(ours, theirs panel.Mode) bool {
	same := f.sameClock(ours.Clock, theirs.Clock) && ours.Interlaced == theirs.Interlaced
	for i, a := range ours.WithoutBorders().Axes() {
		b := theirs.WithoutBorders().Axes()[i]
		same = same && a.Active == b.Active && a.Parts() == b.Parts()
	}
	return same
}

// completes reports whether a mode differs from a table's typical one only in what panelgen derived for that.
func (f *File) completes(typical, theirs panel.Mode) bool {
	suits := slices.Contains(typical.Derived, "clock") || f.sameClock(typical.Clock, theirs.Clock)
	for i, a := range typical.Axes() {
		b := theirs.Axes()[i]
		suits = suits && a.Active == b.Active && a.Total() == b.Total()
		for part, name := range timing.PartNames {
			derived := slices.Contains(typical.Derived, timing.AxisNames[i]+" "+name)
			suits = suits && (derived || a.Parts()[part] == b.Parts()[part])
		}
	}
	return suits
}
