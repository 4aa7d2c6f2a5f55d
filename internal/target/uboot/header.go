package uboot

import (
	"strings"

	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
	"github.com/panelgen/panelgen/internal/target/shared/driver"
)

func writeHeader(o *target.Output, in *target.Input) {
	comment := []string{in.Headline() + ".", target.TimingAloneNote(in.Panel)}
	comment = append(comment, target.TimingNotes(in.Panel, nil)...)
	comment = append(comment, target.Derived(in.Modes[:1], true)...)
	comment = append(comment, target.FirstModeNote(in.Panel), syncEdgeNote(in.Modes[:1]), driver.SharedRangesNote(in))
	if mapping := in.WireMapping(); mapping != 0 {
		comment = append(comment, "Neither struct has the data mapping; the board's code must select "+mapping.String()+".")
	}
	m := in.Modes[0].WithoutBorders()
	view := struct {
		Comment, Macro, Name, Flags, Sync string
		Members                           []driver.Member
		RefreshHz, Picoseconds            int64
		H, V                              timing.Axis
	}{
		Comment:     target.Block(comment...),
		Macro:       in.Names.Macro,
		Name:        target.Quote(in.Name),
		Flags:       strings.Join(driver.DisplayFlags(m), " | \\\n\t\t "),
		Sync:        syncFlags(m),
		Members:     driver.Triples(in),
		RefreshHz:   int64(unit.Div(m.Refresh(), unit.Hz)),
		Picoseconds: m.Clock.Picoseconds(),
		H:           m.H,
		V:           m.V,
	}
	o.Text(in.Names.File+".h", target.Stars, target.Fill(o, "u-boot/panel.h", &view))
}

// syncFlags returns the flags of a struct fb_videomode, each with a bar after it.
// The two that mxc_ipuv3_fb.c reads are numbers, since their header, mxcfb.h, is
// private to that driver.
func syncFlags(m timing.Mode) (flags string) {
	if m.H.Polarity == timing.Positive {
		flags += "FB_SYNC_HOR_HIGH_ACT | "
	}
	if m.V.Polarity == timing.Positive {
		flags += "FB_SYNC_VERT_HIGH_ACT | "
	}
	if m.DE == timing.Negative {
		flags += "0x80000000 /* i.MX: FB_SYNC_OE_LOW_ACT */ | \\\n\t\t"
	}
	if m.SampleEdge == timing.Falling {
		flags += "0x40000000 /* i.MX: FB_SYNC_CLK_LAT_FALL */ | \\\n\t\t"
	}
	return flags
}
