// Package datasheet reads a panel from its datasheet. It knows no maker's layout,
// and works in three stages, each in packages of its own:
//
//  1. Pages become rows of cells (page): from a text (pasted), or from a PDF's
//     words and ruled grids, with OCR where a table is a picture (pdf, grid, ocr).
//  2. Tables get their meaning (limits, timings, appendix, power, electrical, mapping, signals).
//  3. The whole document becomes a spec (summary, draft, and this package), in which
//     each line names its page, and whose header says what is left to do.
package datasheet

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/appendix"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/electrical"
	"github.com/panelgen/panelgen/internal/source/datasheet/limits"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pasted"
	"github.com/panelgen/panelgen/internal/source/datasheet/power"
	"github.com/panelgen/panelgen/internal/source/datasheet/signals"
	"github.com/panelgen/panelgen/internal/source/datasheet/summary"
	"github.com/panelgen/panelgen/internal/source/datasheet/timings"
	"github.com/panelgen/panelgen/internal/spec"
)

// document is a datasheet after the first stage.
type document struct {
	path  string
	isPDF bool
	rows  []page.Row
	// plainRows are a PDF's lines without regard to its grids, in case one is misread.
	plainRows []page.Row
	appendix  *appendix.EDID
}

// sheet is a datasheet that has been read.
type sheet struct {
	*draft.Draft
	doc   *document
	lines []page.Line
	// tables are the rows of all tables of limits.
	tables  []limits.Row
	timings timings.Outcome
	tableAt page.Place
	// hexRows are those of an EDID that is printed as a grid.
	hexRows []page.Place
}

func readText(_ context.Context, in *source.Input) source.Reading {
	doc := document{path: in.Path, rows: pasted.Rows(in.Text)}
	doc.appendix = appendix.Read(doc.rows)
	s := doc.read()
	switch {
	case s.timings != timings.None || s.StatesEDID:
		return s.reading()
	case doc.appendix != nil:
		return source.Reading{Findings: s.Findings()}
	}
	return source.Reading{}
}

// read runs the second and the third stage. Each part may rely on those before it.
func (doc *document) read() *sheet {
	s := doc.readTimings(doc.rows, doc.isPDF || slices.ContainsFunc(doc.rows, headsValues))
	if s.timings < timings.Complete && doc.plainRows != nil {
		if plain := doc.readTimings(doc.plainRows, false); plain.timings > s.timings {
			s = plain
		}
	}
	if s.timings == timings.None && !doc.isPDF && !s.StatesEDID {
		return s
	}
	s.tables = limits.Read(doc.rows)
	summary.Identity(s.Draft, s.lines, filepath.Base(doc.path))
	summary.DriverChip(s.Draft, s.lines)
	summary.Area(s.Draft, s.lines, s.pixels())
	signals.Read(s.Draft, s.lines)
	electrical.Supply(s.Draft, s.tables, s.lines)
	electrical.Color(s.Draft, s.lines)
	power.Read(s.Draft, s.tables, s.lines)
	return s
}

// readTimings takes statements such as "hbp = 40" for a table only if loose is set,
// since in a text they may be any program's settings.
func (doc *document) readTimings(rows []page.Row, loose bool) *sheet {
	s := &sheet{Draft: draft.New(), doc: doc, lines: page.Search(doc.rows)}
	tables := slices.DeleteFunc(limits.Read(rows), func(r limits.Row) bool { return doc.appendix.Holds(r.Place) })
	s.readEDID(tables != nil)
	summary.Resolution(s.Draft, s.lines)
	summary.Interface(s.Draft, s.lines)
	s.timings, s.tableAt = timings.Read(s.Draft, timings.Sheet{
		Rows:        tables,
		Loose:       limits.Loose(s.timingLines(), tables),
		LooseTables: loose,
		Lines:       s.lines,
	})
	return s
}

// headsValues reports whether a row is the header of a table with one column of values.
func headsValues(r page.Row) bool {
	const mostCells = 6 // a longer line with these words is a sentence
	if len(r.Cells) > mostCells {
		return false
	}
	terms := page.TermsOf(r.Text())
	return len(terms) <= mostCells && terms.Has(itemHeaders...) && terms.Has("value")
}

// timingLines returns the lines that may state a timing outside a table, each with the line after it.
func (s *sheet) timingLines() (lines []page.Line) {
	follows := false
	for _, line := range s.lines {
		named := line.Has(statementWords...)
		if named || follows {
			lines = append(lines, line)
		}
		follows = named
	}
	return lines
}

// needsTable reports whether neither a whole timing table nor an EDID has been found.
func (s *sheet) needsTable() bool { return s.timings < timings.ChipLimits && !s.StatesEDID }

// pixels returns the resolution that the panel is driven at, or zeros.
func (s *sheet) pixels() [2]int {
	switch t := &s.Timing; {
	case t.HActive.Typ != nil && t.VActive.Typ != nil:
		return [2]int{*t.HActive.Typ, *t.VActive.Typ}
	case len(s.Modes) > 0:
		return [2]int{s.Modes[0].H.Active, s.Modes[0].V.Active}
	}
	return s.Resolution
}

// reading completes the spec: its mode, its scope, its header and its ledger.
func (s *sheet) reading() source.Reading {
	if s.timings.IsStored() {
		s.Scope |= panel.HasTable
	}
	if len(s.Modes) == 0 {
		s.keepResolution()
		s.typicalMode()
	} else {
		s.Line = s.Places["edid"].Line
	}
	if !s.StatesEDID {
		s.ResetEDID()
	}
	s.Origin = "a datasheet"
	s.listGaps()
	s.Sheet.Sightings = s.Sightings()
	s.quote()
	s.account()
	return source.Reading{Results: []source.Result{s.Result}, Findings: s.Findings()}
}

// quote notes the words of the first row that each value of a PDF comes from.
func (s *sheet) quote() {
	for key, at := range s.Cites {
		i := slices.IndexFunc(s.lines, func(l page.Line) bool { return at.Page > 0 && at.Covers(l.Place) })
		if i >= 0 {
			s.Sheet.Quotes[key] = s.lines[i].Text
		}
	}
}

// keepResolution gives a spec without a timing table the summary's pixels.
func (s *sheet) keepResolution() {
	if s.timings.IsStored() || s.Resolution == [2]int{} {
		return
	}
	s.Timing.HActive.Typ = unit.Ptr(s.Resolution[0])
	s.Timing.VActive.Typ = unit.Ptr(s.Resolution[1])
	for _, key := range []string{"timing.h_active", "timing.v_active"} {
		s.Cite(key, s.ResolutionAt)
		if s.ResolutionUnsure {
			s.Unconfirmed(key, s.ResolutionAt, nil)
		}
	}
}

// typicalMode takes the mode from the table's typical column. The spec gets no
// [[mode]] for it, so that a correction of the table corrects the mode.
func (s *sheet) typicalMode() {
	const fromInitCode = "a module's init code often has the mode, so add that with --into, or fill in [timing]"
	s.Line = s.tableAt.Line
	switch m, err := spec.Typical(s.Panel); {
	case err == nil:
		m.Derived = append([]string{}, m.Derived...)
		s.Modes = []panel.Mode{m}
		s.DemoteErrors() // an appendix that cannot be read does not spoil the table's mode
	case s.timings == timings.None:
		s.Fail(source.SubjectMode, page.Place{}, "the spec has no mode, since no timing table was found in the sheet").
			Advise(fromInitCode)
	case s.timings == timings.ChipLimits:
		s.Fail(source.SubjectMode, s.tableAt, "the spec has no mode, since the timing table gives only the limits of a driver chip").
			Advise(fromInitCode)
	case s.timings == timings.WrongPanel:
		s.Fail(source.SubjectMode, s.tableAt, "the spec has no mode, since the timing table is not this panel's").
			Advise("fill in [timing]")
	default:
		s.Fail(source.SubjectMode, s.tableAt, "the table gives no mode: %v", err)
	}
}
