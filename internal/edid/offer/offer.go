// Package offer finds all that an EDID lets a source choose beside its detailed timings, and takes out what a
// host cannot receive. Checking and mending are one walk, so they cannot disagree: to check, trim a clone.
package offer

import (
	"fmt"
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/edid/cta"
	"github.com/panelgen/panelgen/internal/edid/descriptor"
	"github.com/panelgen/panelgen/internal/edid/displayid"
	"github.com/panelgen/panelgen/internal/edid/layout"
	"github.com/panelgen/panelgen/internal/panel/timing"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/record"
)

// Host is what a receiver takes. A limit of 0 is none.
type Host struct {
	// Refusal says why it cannot take a mode, or is empty if it can.
	Refusal         func(timing.Mode) string
	MaxClock        unit.Hertz
	MaxBitsPerColor int
	DVIOnly         bool
}

// Excess is an offer that was removed or lowered.
type Excess struct {
	Path   string // its dotted path in the spec, before any trimming
	Offer  string
	Reason string
	// LoweredTo is its new value. It is empty if the offer was removed.
	LoweredTo string
	// IsMode is set for a mode that the EDID lists. Any other offer only permits modes.
	IsMode bool
}

func (x Excess) String() string {
	if x.LoweredTo != "" {
		return fmt.Sprintf("lowered %s to %s: %s", x.Offer, x.LoweredTo, x.Reason)
	}
	return fmt.Sprintf("removed %s: %s", x.Offer, x.Reason)
}

// Listed returns the modes that an EDID lists by a code, and that the host takes.
func Listed(e *edid.EDID, host Host) []timing.Mode {
	t := &trimmer{EDID: e.Clone(), host: host, spent: map[layout.Part]bool{}}
	t.lists()
	return t.taken
}

// Trim takes out of e what the host cannot receive, and returns that. The detailed timings are not its
// concern: it is given those that stay.
func Trim(e *edid.EDID, detailed []timing.Mode, host Host) []Excess {
	t := &trimmer{EDID: e, host: host, taken: slices.Clone(detailed), spent: map[layout.Part]bool{}}
	t.lists()
	t.unreadLists()
	t.rangeLimits()
	t.signalling()
	t.sweep()
	return t.excess
}

// trimmer changes one EDID. It leaves each block in its place until the end, so that paths stay those of the spec.
type trimmer struct {
	*edid.EDID
	host   Host
	taken  []timing.Mode
	excess []Excess
	// spent are the blocks and descriptors to remove at the end.
	spent map[layout.Part]bool
}

func (t *trimmer) remove(path, offer, reason string) {
	t.excess = append(t.excess, Excess{Path: path, Offer: offer, Reason: reason})
}

// located is a part of an EDID with its path in the spec.
type located[T layout.Part] struct {
	part T
	path string
}

func locate[T layout.Part](path string, parts []T) (all []located[T]) {
	for i, part := range parts {
		all = append(all, located[T]{part, record.Index(path, i)})
	}
	return all
}

func (t *trimmer) extensions() []located[edid.Extension] {
	return locate("edid.extension", t.Extensions)
}

func (t *trimmer) descriptors() []located[descriptor.Descriptor] {
	all := locate("edid.descriptor", t.Descriptors)
	for _, x := range t.extensions() {
		if extension, ok := x.part.(*cta.Extension); ok {
			all = append(all, locate(x.path+".descriptor", extension.Descriptors)...)
		}
	}
	return all
}

func (t *trimmer) sectionBlocks() (all []located[displayid.Block]) {
	for _, x := range t.extensions() {
		if section, ok := x.part.(*displayid.Extension); ok {
			all = append(all, locate(x.path+".block", section.Blocks)...)
		}
	}
	return all
}

// dataBlocks returns the blocks of CTA-861 in the order of their bytes, with those within DisplayID.
func (t *trimmer) dataBlocks() (all []located[cta.Block]) {
	for _, x := range t.extensions() {
		switch extension := x.part.(type) {
		case *cta.Extension:
			all = append(all, locate(x.path+".block", extension.Blocks)...)
		case *displayid.Extension:
			for _, b := range locate(x.path+".block", extension.Blocks) {
				if inner, ok := b.part.(*displayid.CTA); ok {
					all = append(all, locate(b.path+".block", inner.Blocks)...)
				}
			}
		}
	}
	return all
}

func unspent[S ~[]T, T layout.Part](t *trimmer, parts S) S {
	return slices.DeleteFunc(parts, func(part T) bool { return t.spent[part] })
}

func (t *trimmer) sweep() {
	t.Descriptors = unspent(t, t.Descriptors)
	t.Extensions = unspent(t, t.Extensions)
	for _, x := range t.Extensions {
		switch x := x.(type) {
		case *cta.Extension:
			x.Blocks = unspent(t, x.Blocks)
			x.Descriptors = unspent(t, x.Descriptors)
		case *displayid.Extension:
			for _, b := range x.Blocks {
				if inner, ok := b.(*displayid.CTA); ok && inner.Blocks != nil {
					inner.Blocks = unspent(t, inner.Blocks)
					t.spent[b] = len(inner.Blocks) == 0
				}
			}
			x.Blocks = unspent(t, x.Blocks)
		}
	}
}
