package explain

import (
	"fmt"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/record"
)

// DSI is a DSI link's settings and sequences, in the words of a spec.
type DSI struct {
	PixelFormat string          `json:"pixel_format,omitempty"`
	Mode        string          `json:"mode,omitempty"`
	ModeFlags   int             `json:"mode_flags"` // as in Linux
	Supplies    []string        `json:"supplies,omitempty"`
	Reset       []string        `json:"reset,omitempty"`
	On          []panel.Command `json:"on,omitempty"`
	Off         []panel.Command `json:"off,omitempty"`
}

func dsiOf(p *panel.Panel) *DSI {
	if p.Interface.Type != panel.DSI {
		return nil
	}
	link := &p.DSI
	d := &DSI{
		PixelFormat: record.Name(link.Format), Mode: record.Name(link.Mode), ModeFlags: link.ModeFlags(),
		Supplies: p.Control.Supplies, On: p.Control.On, Off: p.Control.Off,
	}
	for _, step := range p.Control.Reset {
		state := "released"
		if step.Asserted {
			state = "asserted"
		}
		d.Reset = append(d.Reset, fmt.Sprintf("%s for %s", state, step.Hold))
	}
	return d
}

// listed makes a line of each item.
func listed[T any](items []T) (facts []panel.Fact) {
	for _, item := range items {
		facts = append(facts, panel.Fact{Value: fmt.Sprint(item)})
	}
	return facts
}
