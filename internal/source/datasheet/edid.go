package datasheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/hexdump"
)

var hexBytes = source.Pattern(`(?:\b[0-9a-f]{2} ){7}`)

// readEDID starts the draft from the sheet's EDID: an appendix, or in a document
// with tables, a grid of hex.
func (s *sheet) readEDID(hasTables bool) {
	var r source.Reading
	var at page.Place
	switch a := s.doc.appendix; {
	case a != nil:
		s.reportAppendix()
		at = a.First
		if a.Data != nil {
			hexdump.Add(&r, a.Data, 0, "")
		}
	case hasTables:
		r, at = s.hexGrid()
	}
	for _, f := range r.Findings {
		s.Add(at, f.About("edid"))
	}
	if r.Results == nil {
		return
	}
	if len(r.Results) > 1 {
		s.Omit("edid", at, "the sheet has %d EDIDs, and the first is taken", len(r.Results)).
			Advise("if another applies, import it alone")
	}
	s.Panel = r.Results[0].Panel
	s.Scope = r.Results[0].Scope
	s.Cite("edid", at)
	keys := []string{"panel.vendor", "panel.model", "panel.active_area_mm", "panel.bits_per_color"}
	for i := range s.Modes {
		keys = append(keys, fmt.Sprint("mode.", i))
	}
	for _, key := range keys {
		s.Remarks[key] = at.String() + ", the EDID"
		s.Sheet.Regions[key] = s.Sheet.Regions["edid"]
	}
}

// reportAppendix passes on the appendix's findings. One that is mostly blank, as in
// a preliminary sheet, gets a single one.
func (s *sheet) reportAppendix() {
	const most = 8 // findings; a person would mend so many rows, but not more
	a := s.doc.appendix
	if a.Data == nil && len(a.Findings) > most && s.doc.isPDF {
		s.Fail("edid", a.First, "[edid] is left out, since many of its bytes cannot be read").
			Advise("import the EDID of a real panel instead")
		return
	}
	for _, f := range a.Findings {
		s.Add(f.Place, f.About("edid"))
	}
}

func (s *sheet) hexGrid() (source.Reading, page.Place) {
	const mostLines = 80  // four blocks at eight bytes a line, with a page break
	const headerBytes = 6 // of FF
	hasHeader := func(l page.Line) bool { return strings.Count(l.Lower, "ff") >= headerBytes && l.Has("00") }
	start := slices.IndexFunc(s.lines, hasHeader)
	if start < 0 {
		return source.Reading{}, page.Place{}
	}
	var text strings.Builder
	for _, line := range s.lines[start:min(start+mostLines, len(s.lines))] {
		text.WriteString(line.Text + "\n")
		if hexBytes().MatchString(line.Lower) {
			s.hexRows = append(s.hexRows, line.Place)
		}
	}
	return hexdump.Text(text.String()), s.lines[start].Place
}
