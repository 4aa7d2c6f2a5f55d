package cheader

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/target"
)

// entry is a row of the table, as C expressions.
type entry struct {
	File, Name, Compatible, EDID string
	HasEDID                      bool
	Clock, H, V                  string
}

func table(o *target.Output, panels []*target.Input) {
	var view struct{ Panels []entry }
	for _, in := range panels {
		var m timing.Mode
		if len(in.Modes) > 0 && !in.Modes[0].Interlaced {
			m = in.Modes[0].WithoutBorders()
		}
		view.Panels = append(view.Panels, entry{
			File:       o.Include("panels.h", in.Names.File+".h"),
			Name:       target.Quote(in.Name),
			Compatible: target.Quote(in.DeviceCompatible()),
			EDID:       in.Names.C + "_edid",
			HasEDID:    in.Bytes != nil,
			Clock:      literal(int64(m.Clock)),
			H:          axisInitialiser(m.H),
			V:          axisInitialiser(m.V),
		})
	}
	o.Text("panels.h", target.Stars, target.Fill(o, "c/panels.h", &view))
}

func axisInitialiser(a timing.Axis) string {
	sign := 0
	switch a.Polarity {
	case timing.Negative:
		sign = -1
	case timing.Positive:
		sign = 1
	}
	return fmt.Sprintf("{ %d, %d, %d, %d, %d }", a.Active, a.FrontPorch, a.Sync, a.BackPorch, sign)
}
