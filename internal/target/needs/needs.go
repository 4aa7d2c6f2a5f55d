// Package needs works out which keys a spec still lacks for the targets' files. It
// asks the targets themselves: a key is needed if a file is lost without it.
package needs

import (
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/target"
)

// Need is a key that a spec lacks.
type Need struct {
	Key string
	// Form says what its value looks like.
	Form string
	// LacksTypical is set for a row of [timing] that has only limits.
	LacksTypical bool
}

// Of returns the keys without which the targets leave out a file, in the order of a spec.
// What a board adds is not among them.
func Of(p *panel.Panel, targets []target.Target, settings *target.Settings) (needs []Need) {
	var open []candidate
	for _, c := range candidates(p) {
		if c.missing {
			open = append(open, c)
		}
	}
	// files counts the files of the panel with a sample for each open key but one.
	files := func(without string) int {
		trial := withMode(p)
		for _, c := range open {
			if c.Key != without {
				c.fill(trial)
			}
		}
		return countFiles(trial, targets, settings)
	}
	if open != nil {
		most := files("")
		for _, c := range open {
			if !c.hidden && files(c.Key) < most {
				needs = append(needs, c.Need)
			}
		}
	}
	if len(p.Modes) == 0 {
		needs = append(needs, modeNeeds(&p.Timing)...)
	}
	return needs
}

func countFiles(p *panel.Panel, targets []target.Target, settings *target.Settings) (files int) {
	in := &target.Input{Panel: p, Source: "panel.toml", Names: panel.NamesOf("panel"), NoEDID: "it is not asked for"}
	for _, t := range targets {
		if t.Panel == nil || t.NeedsEDID {
			continue
		}
		out := &target.Output{Settings: settings, Folder: t.Name, Source: in.Source}
		t.Panel(out, in)
		files += len(out.Files)
	}
	return files
}

// withMode returns a copy of a panel that has a mode of its own.
func withMode(p *panel.Panel) *panel.Panel {
	trial := *p
	trial.Modes = append([]panel.Mode{}, p.Modes...)
	if len(trial.Modes) == 0 {
		in := p.Interface
		trial.Timing = timing.Table{}
		trial.Modes = []panel.Mode{{Mode: timing.Mode{
			Clock: 33 * unit.MHz,
			H:     timing.Axis{Active: 800, FrontPorch: 40, Sync: 48, BackPorch: 88, Polarity: in.HSync},
			V:     timing.Axis{Active: 480, FrontPorch: 13, Sync: 3, BackPorch: 32, Polarity: in.VSync},
			DE:    in.DE, SampleEdge: in.SampleEdge,
		}}}
	}
	return &trial
}

// modeNeeds returns the rows that a timing table lacks for a mode.
func modeNeeds(t *timing.Table) (needs []Need) {
	if t.Clock.Typ == nil && t.Refresh.Typ == nil {
		needs = append(needs, Need{"timing.clock_mhz", "the pixel clock in MHz", t.Clock.Stated()})
	}
	for axis, rows := range t.Axes() {
		need := func(key string, row unit.Range[int]) {
			if row.Typ == nil {
				form := [...]string{"in pixels", "in lines"}[axis]
				needs = append(needs, Need{record.Join("timing", timing.AxisKeys[axis]+"_"+key), form, row.Stated()})
			}
		}
		need("active", rows.Active)
		if _, known := rows.TypicalBlanking(); known || rows.Total.Typ != nil {
			continue
		}
		for part, row := range rows.Parts {
			if part == timing.Front || rows.SyncAndBack.Typ == nil {
				need(timing.PartKeys[part], row)
			}
		}
	}
	return needs
}
