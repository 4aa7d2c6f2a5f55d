package videomode

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/target"
)

// Notes returns what a reader of a panel's timing should know.
func Notes(in *target.Input, modes []panel.Mode) (paragraphs []string) {
	if in.Interface.Links > 1 {
		paragraphs = append(paragraphs, "The clock and the horizontal values are for the whole panel; each of the two links carries half.")
	}
	if note := SerialNote(in.Panel); note != "" {
		paragraphs = append(paragraphs, note)
	}
	return append(paragraphs, target.Derived(modes, false)...)
}

// Each of the following returns a sentence for a comment, or "" if it does not apply.

// SerialNote is for a panel that takes a colour at a time.
func SerialNote(p *panel.Panel) string {
	mapping := p.WireMapping()
	if mapping.ClocksPerPixel() == 1 {
		return ""
	}
	return fmt.Sprintf("The clock and the horizontal values count pixels. In %s each takes %d clocks on the wire, which the controller's driver must allow for.",
		mapping, mapping.ClocksPerPixel())
}

// FirstModeNote is for a form that holds one mode.
func FirstModeNote(p *panel.Panel) string {
	if len(p.Modes) < 2 {
		return ""
	}
	return fmt.Sprintf("Only the first of the spec's %d modes is here.", len(p.Modes))
}

// DelaysNote is for a driver that has no delays.
func DelaysNote(p *panel.Panel, sentence string) string {
	for _, d := range p.Power.Delays().All() {
		if d.Stated {
			return sentence
		}
	}
	return ""
}

// SharedRangesNote is for a struct display_timing with limits that no row of the datasheet states.
func SharedRangesNote(p *panel.Panel) string {
	parts := envelope(p).Parts
	for axis, rows := range p.Timing.Axes() {
		for part, row := range rows.Parts {
			if t := parts[axis][part]; t.Min < t.Typ && row.Min == nil || t.Max > t.Typ && row.Max == nil {
				return "Where the datasheet does not limit a porch or sync, its range here is a share of the range of the total."
			}
		}
	}
	return ""
}
