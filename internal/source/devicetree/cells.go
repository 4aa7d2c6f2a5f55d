package devicetree

import (
	"errors"
	"fmt"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/lang/tree"
	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/prose"
	"github.com/panelgen/panelgen/internal/record"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/notation"
)

// itemSize is the bytes that one item of a list takes in a property.
type itemSize int

const (
	inBytes itemSize = 1
	inCells itemSize = 4
)

// readList returns the commands of a property, and traces each to its line. The key is "on" or "off".
// A panel's timing is of use without them, so a list that cannot be read stays unread.
func (r *reader) readList(name, key string, size itemSize, decode notation.CellDecoder) []panel.Command {
	p := r.Get(name)
	if p == nil {
		return nil
	}
	items := p.Cells()
	if size == inBytes {
		items = notation.Cells(p.Bytes)
	}
	if len(items) == 0 && p.String() != "" {
		r.refuseList(p.Position, "%s is not a list of numbers that panelgen knows", name).needsIncludes("if it has macros, ")
		return nil
	}
	s, err := decode(items)
	if fault := new(notation.RecordError); errors.As(err, &fault) {
		at := p.Position
		at.Line = p.LineOf(fault.Start * int(size))
		f := r.refuseList(at, "%s: %v", name, err)
		if fault.Remedy != "" {
			f.remedy("%s", fault.Remedy)
		}
		return nil
	}
	r.keepFlag(p, r.spec.ControlKey(key))
	r.markItems(p, size, s.Held, s.Blurred)
	for i, cells := range s.Records {
		r.trace(p, cells.Start*int(size), record.Index(r.spec.ControlKey(key), i))
	}
	if s.Dropped > 0 {
		r.report(p.Position, diag.Warning, source.RuleLeftOut, "%s: steps that send no command are left out (%s)",
			name, prose.Count(s.Dropped, "record"))
	}
	return s.Commands
}

// markItems marks the runs of a list's items that a decoder has read.
func (r *reader) markItems(p *tree.Property, size itemSize, held, blurred []span.Span) {
	for _, run := range held {
		r.out.Ledger.Use(p.ByteSpan(run.Start*int(size), run.End*int(size)))
	}
	for _, run := range blurred {
		r.out.Ledger.Blur(p.ByteSpan(run.Start*int(size), run.End*int(size)))
	}
}

func (r *reader) refuseList(at tree.Position, format string, args ...any) reported {
	return r.report(at, diag.Error, source.RuleUnsettled, format, args...).about(source.SubjectSequence)
}

// trace gives a line of the spec the line on which a property has a byte.
func (r *reader) trace(p *tree.Property, offset int, key string) {
	place := placeOf(p)
	place.Line = p.LineOf(offset)
	r.out.Keep(key, place)
	if place.Line == 0 || place.File != "" {
		return
	}
	if r.out.Remarks == nil {
		r.out.Remarks = map[string]string{}
	}
	r.out.Remarks[key] = fmt.Sprint("line ", place.Line)
}

// formatNamed returns the pixel format that Unisoc's and ROCKNIX's drivers take a word for, or 0.
func formatNamed(word string) panel.PixelFormat {
	formats := map[string]panel.PixelFormat{
		"rgb888":        panel.PixelRGB888,
		"rgb666":        panel.PixelRGB666,
		"rgb666_packed": panel.PixelRGB666Packed,
		"rgb565":        panel.PixelRGB565,
	}
	return formats[word]
}
