package target

import (
	"math"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/timing"
)

// Input is a valid panel.
type Input struct {
	*panel.Panel
	Source   string // the spec's file name, without its folder
	Names    panel.Names
	Bytes    []byte // the EDID, or nil
	NoEDID   string // why Bytes is nil
	Accepted []diag.Finding

	// Several targets ask for these, so each is worked out once.
	fields   []edid.Field
	envelope *timing.Envelope
	headline string
}

// Fields returns the EDID's bytes with what they mean, or nil without an EDID.
func (in *Input) Fields() []edid.Field {
	if in.fields == nil && in.Bytes != nil {
		if e, err := edid.Decode(in.Bytes); err == nil {
			in.fields = e.Annotate(in.Bytes)
		}
	}
	return in.fields
}

// Envelope returns the ranges around a panel's first mode, as far as 32 bits hold them.
func (in *Input) Envelope() *timing.Envelope {
	if in.envelope == nil {
		e := in.Limits().Envelope(in.Modes[0].WithoutBorders())
		e.Clock.Max = min(e.Clock.Max, math.MaxUint32)
		in.envelope = &e
	}
	return in.envelope
}

// Headline names the panel and its mode, fit for a comment.
func (in *Input) Headline() string {
	if in.headline == "" {
		in.headline = Comment(in.Title())
		if len(in.Modes) > 0 {
			in.headline += ": " + in.Modes[0].String()
		}
	}
	return in.headline
}
