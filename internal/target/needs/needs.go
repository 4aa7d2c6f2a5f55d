// Package needs works out which keys a spec still lacks for the targets' files. It
// asks the targets themselves: a key is needed if a file is lost without it.
package needs

import (
	"slices"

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
func Of(p *panel.Panel, targets []target.Target, settings *target.Settings) []Need {
	open := slices.DeleteFunc(candidates(p), func(c candidate) bool { return !c.missing })
	namesOnly := *settings
	namesOnly.SkipTemplates = true
	demanding := slices.DeleteFunc(slices.Clone(targets), func(t target.Target) bool { return t.TakesAnyPanel })
	needs := probe{p, demanding, &namesOnly}.needed(open)
	if len(p.Modes) == 0 {
		needs = append(needs, modeNeeds(&p.Timing, p.Interface.Type.Traits().Untimed)...)
	}
	return needs
}

// probe renders a panel with samples for some of its unstated keys.
type probe struct {
	panel    *panel.Panel
	targets  []target.Target
	settings *target.Settings
}

func (p probe) needed(open []candidate) (needs []Need) {
	if open == nil {
		return nil
	}
	// Most specs lack only what no target asks for, which the first two rounds show.
	outputs := p.render(nil)
	var omitting []target.Target
	least := 0
	for i := range outputs {
		if out := &outputs[i]; out.Omitted != nil {
			omitting = append(omitting, p.targets[i])
			least += len(out.Files)
		}
	}
	p.targets = omitting
	most := countFiles(p.render(open))
	if most == least {
		return nil
	}
	for i, c := range open {
		others := slices.Delete(slices.Clone(open), i, i+1)
		if !c.hidden && countFiles(p.render(others)) < most {
			needs = append(needs, c.Need)
		}
	}
	return needs
}

// render returns what each target makes of the panel.
func (p probe) render(filled []candidate) []target.Output {
	trial := withMode(p.panel)
	for _, c := range filled {
		c.fill(trial)
	}
	in := &target.Input{Panel: trial, Source: "panel.toml", Names: panel.NamesOf("panel"), NoEDID: "it is not asked for"}
	outputs := make([]target.Output, len(p.targets))
	for i, t := range p.targets {
		outputs[i] = target.Output{Settings: p.settings, Folder: t.Name, Source: in.Source}
		if t.Panel != nil && !t.NeedsEDID {
			t.Panel(&outputs[i], in)
		}
	}
	return outputs
}

func countFiles(outputs []target.Output) (files int) {
	for i := range outputs {
		files += len(outputs[i].Files)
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

// modeNeeds returns the rows that a timing table lacks for a mode. That of an untimed interface is a size alone.
func modeNeeds(t *timing.Table, untimed bool) (needs []Need) {
	if !untimed && t.Clock.Typ == nil && t.Refresh.Typ == nil {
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
		if _, known := rows.TypicalBlanking(); untimed || known || rows.Total.Typ != nil {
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
