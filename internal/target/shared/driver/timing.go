package driver

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
)

// Member is a member of a C struct, with its value.
type Member struct{ Name, Value string }

// Number returns a member whose value is a number.
func Number[T unit.Integer](name string, value T) Member {
	return Member{name, strconv.FormatInt(int64(value), 10)}
}

// PartMembers follow "h" or "v" in a struct display_timing, in the order of timing.Parts.
var PartMembers = [3]string{"front_porch", "sync_len", "back_porch"}

// Triples returns the members of a struct display_timing for a panel's first mode, but for the flags.
func Triples(in *target.Input) []Member {
	e := in.Envelope()
	members := []Member{triple("pixelclock", orAsStated(e.Clock, in.Timing.Clock.Range))}
	for axis, a := range in.Modes[0].Axes() {
		letter := timing.AxisKeys[axis]
		members = append(members, triple(letter+"active", timing.Triple[int]{Min: a.Active, Typ: a.Active, Max: a.Active}))
		rows := in.Timing.Axes()[axis].Parts
		for part, t := range e.Parts[axis] {
			members = append(members, triple(letter+PartMembers[part], orAsStated(t, rows[part])))
		}
	}
	return members
}

// orAsStated gives back a row whose columns are out of order, as some of Linux's own are.
// Only a spec that allows range-order has one.
func orAsStated[T unit.Integer](t timing.Triple[T], row unit.Range[T]) timing.Triple[T] {
	stated := timing.Triple[T]{Min: unit.Or(row.Min, t.Typ), Typ: t.Typ, Max: unit.Or(row.Max, t.Typ)}
	if row.Typ != nil && *row.Typ == t.Typ && (stated.Min > t.Typ || stated.Max < t.Typ) {
		return stated
	}
	return t
}

func triple[T unit.Integer](name string, t timing.Triple[T]) Member {
	return Member{name, fmt.Sprintf("{ %d, %d, %d }", int64(t.Min), int64(t.Typ), int64(t.Max))}
}

// SharedRangesNote is for Triples with limits that no row of the datasheet states.
func SharedRangesNote(in *target.Input) string {
	for axis, rows := range in.Timing.Axes() {
		for part, row := range rows.Parts {
			t := in.Envelope().Parts[axis][part]
			if t.Min < t.Typ && row.Min == nil || t.Max > t.Typ && row.Max == nil {
				return "Where the datasheet does not limit a porch or sync, " +
					"its range here is a share of the range of the total."
			}
		}
	}
	return ""
}

// DisplayFlags returns the flags of a mode that both code bases know. An edge
// in them is the one on which the host drives.
func DisplayFlags(m timing.Mode) (flags []string) {
	for _, s := range target.Signals(m) {
		if s.Polarity != 0 {
			flags = append(flags, "DISPLAY_FLAGS_"+strings.ToUpper(s.Name)+"_"+Level(s.Polarity))
		}
	}
	if m.SampleEdge != 0 {
		flags = append(flags, "DISPLAY_FLAGS_PIXDATA_"+DriveEdge(m.SampleEdge))
	}
	return flags
}

// Level names a stated polarity as the flags do.
func Level(p timing.Polarity) string {
	if p == timing.Positive {
		return "HIGH"
	}
	return "LOW"
}

// DriveEdge names the edge opposite to the stated one on which the panel samples.
func DriveEdge(sample timing.Edge) string {
	if sample == timing.Falling {
		return "POSEDGE"
	}
	return "NEGEDGE"
}
