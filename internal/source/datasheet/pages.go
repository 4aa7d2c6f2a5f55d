package datasheet

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/panel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/appendix"
	"github.com/panelgen/panelgen/internal/source/datasheet/mapping"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
	"github.com/panelgen/panelgen/internal/source/datasheet/pdf"
	"github.com/panelgen/panelgen/internal/source/datasheet/power"
	"github.com/panelgen/panelgen/internal/source/datasheet/timings"
)

// How many pages are worth drawing. A page costs 0.05 s for its grid, and some 2 s for OCR.
const (
	// mostRuled is enough for a timing table and the power sequence, each on two pages, and one false lead.
	mostRuled = 5
	// mostHeaded is for the pages under a heading of timings.
	mostHeaded = 4
	// summaryPages holds the cover, the revisions, the contents and the summary.
	summaryPages = 6
	// mostHinted and mostOthers bound the pages that are looked at for pictured tables.
	mostHinted, mostOthers = 14, 36
	// mostPictured bounds the OCR of a sheet whose text is sound. That text points to the table if there is one.
	mostPictured = 5
	// mostDiagrams is for the bit diagram, which may have a page for each mapping.
	mostDiagrams = 2
)

// leastTableLines is how many lines with a table's words make a page worth ruling. Prose has one or two.
const leastTableLines = 3

var (
	numberedTime = source.Pattern(`\bt ?p?\d{1,2}\b`)
	chromaticity = source.Pattern(`\b[rgbw]? ?[xy]\b.* 0\.\d\d`)
)

func namesTiming(lower string) bool { return source.HasPart(lower, timingWords...) }

// namesRaster reports whether a text has a word of timings that other buses have no use for.
func namesRaster(lower string) bool {
	return slices.ContainsFunc(timingWords, func(word string) bool {
		return strings.Contains(lower, word) && !slices.Contains(vagueTimingWords, word)
	})
}

func namesColumns(r page.Row) bool { return page.TermsOf(r.Text()).Say(columnNames) }

// tablePages returns the pages whose grids are worth drawing: those with the most
// lines of a timing table or of the power sequence. Lines do for the other tables.
func tablePages(pages []*pdf.Page) []*pdf.Page {
	const sequencePages = 2 // after its heading
	scores := map[*pdf.Page]int{}
	sequenceEnd := 0
	previousTimes := 0
	for _, p := range pages {
		var named, times int
		var hasUnit, isAppendix bool
		for _, line := range page.Search(p.Lines) {
			terms := page.TermsOf(line.Lower)
			hasUnit = hasUnit || terms.Say(timingUnits)
			isAppendix = isAppendix || line.Has(appendixWords...)
			if power.Heading(&line) {
				sequenceEnd = p.Number + sequencePages
			}
			if namesTiming(line.Lower) {
				named++
			}
			if p.Number <= sequenceEnd && terms.Has(sequenceUnits...) && numberedTime().MatchString(line.Lower) {
				times++
			}
		}
		switch isTable := slices.ContainsFunc(p.Lines, namesColumns); {
		case isTable && named >= leastTableLines && hasUnit && !isAppendix:
			scores[p] = named
		case isTable && times >= leastTableLines, times > 0 && previousTimes >= leastTableLines:
			scores[p] = max(times, previousTimes)
		}
		previousTimes = times
	}
	chosen := slices.DeleteFunc(slices.Clone(pages), func(p *pdf.Page) bool { return scores[p] == 0 })
	slices.SortStableFunc(chosen, func(a, b *pdf.Page) int { return scores[b] - scores[a] })
	return chosen[:min(len(chosen), mostRuled)]
}

// headedPages returns the pages of text under a heading of timings that have not been
// ruled, if the others gave no table. A table may use none of the usual words.
func headedPages(pages []*pdf.Page, s *sheet) (chosen []*pdf.Page) {
	if !s.needsTable() {
		return nil
	}
	for _, at := range s.timingPlaces() {
		p := pages[at.Page-1]
		hasClock := slices.ContainsFunc(page.Search(p.Lines), func(l page.Line) bool { return l.Has("mhz") })
		if hasClock && !p.Ruled && len(chosen) < mostHeaded {
			chosen = append(chosen, p)
		}
	}
	return chosen
}

// picturePages returns the pages for OCR: those that the text points to, and the
// others, in case those have no timing table. There are none if the text gave all
// that a mode and its size need.
func picturePages(pages []*pdf.Page, s *sheet) (hinted, others []*pdf.Page) {
	needsTimings := s.needsTable() || s.timings == timings.NoRate && !s.StatesEDID
	needsSummary := s.ActiveArea == nil
	if !needsTimings && !needsSummary {
		return nil, nil
	}
	wanted := map[int]bool{1: s.Model == ""}
	if needsTimings {
		for _, at := range s.timingPlaces() {
			wanted[at.Page] = true
			wanted[at.Page+1] = true
		}
	}
	if !s.Supply.Voltage.Stated() {
		for _, at := range placesOf(supplyTopic, s.lines) {
			wanted[at.Page] = true
		}
	}
	closing := placesOf(closingTopic, s.lines)
	for _, p := range pages {
		isHinted := wanted[p.Number] || needsSummary && p.Number <= summaryPages
		// No timing table stands before the summary, or in the closing parts.
		mayHaveTable := p.Number >= s.ResolutionAt.Page && !slices.Contains(closing, page.Place{Page: p.Number})
		switch {
		case isHinted && len(hinted) < mostHinted:
			hinted = append(hinted, p)
		case s.needsTable() && len(others) < mostOthers && mayHaveTable:
			others = append(others, p)
		}
	}
	return hinted, others
}

// diagramPages returns the pages that may show an LVDS mapping as a picture, if the text gives none.
func diagramPages(pages []*pdf.Page, s *sheet) (chosen []*pdf.Page) {
	// Six bits have only one mapping.
	if s.Interface.Type != panel.LVDS || s.WireMapping() != 0 || s.Reports(mapping.Key) {
		return nil
	}
	places := s.diagramPlaces()
	for _, at := range places[:min(len(places), mostDiagrams)] {
		chosen = append(chosen, pages[at.Page-1])
	}
	return chosen
}

// appendixPages returns the pages of an appendix that have not been ruled.
// Its lines may not show where it ends, or may seem to go on.
func appendixPages(pages []*pdf.Page, a *appendix.EDID) []*pdf.Page {
	const leastPages, mostPages = 3, 8 // that one block takes, and two in large type
	start := a.First.Page - 1
	end := min(max(a.Last.Page, start+leastPages), start+mostPages, len(pages))
	return slices.DeleteFunc(slices.Clone(pages[start:end]), func(p *pdf.Page) bool { return p.Ruled })
}

// nextBatch cuts the pages that OCR reads next from the others.
func nextBatch(others []*pdf.Page) (batch, rest []*pdf.Page) {
	const most = 2 // pages, for the workers of a small machine; with more, OCR would overshoot mostPictured
	n := min(most, len(others))
	return others[:n], others[n:]
}

// stillWorthReading returns the others, but only those without sound text once OCR has read enough that have it.
func stillWorthReading(others, all []*pdf.Page) []*pdf.Page {
	pictured := 0
	for _, p := range all {
		if p.Recognized && !p.Unreadable() {
			pictured++
		}
	}
	if pictured < mostPictured {
		return others
	}
	return slices.DeleteFunc(others, func(p *pdf.Page) bool { return !p.Unreadable() })
}

// requestFor says how much of a page OCR reads. One that the text does not point
// to is read only if it has a table with the columns of a timing table.
func requestFor(p *pdf.Page, hinted bool, s *sheet) pdf.Request {
	const timingColumns = 4 // a label, a symbol, a value and a unit
	// A page without sound text may hold any fact. Beside sound text, votes are spent only on those still missing.
	facts := []string{"mhz"}
	if s.ActiveArea == nil || s.Model == "" || p.Unreadable() {
		facts = append(facts, summaryWords...)
	}
	if !s.Supply.Voltage.Stated() || p.Unreadable() {
		facts = append(facts, supplyWords...)
	}
	wanted := func(rows []page.Row) []bool { return wantedRows(rows, facts) }
	request := pdf.Request{Whole: isPictured(p), Distrust: s.needsTable(), Wanted: wanted}
	if !hinted {
		request.LeastColumns = timingColumns
	}
	return request
}

// isPictured reports whether a page may have pictured text outside ruled tables
// that matters: in a sheet without sound text, on the cover, or under a heading of timings.
func isPictured(p *pdf.Page) bool {
	if p.Unreadable() && p.Number <= summaryPages+1 {
		return true
	}
	return p.Garbled() || slices.ContainsFunc(page.Search(p.Lines), func(l page.Line) bool { return headsTiming(&l) })
}

// wantedRows chooses the rows that OCR votes on: all of a timing table, and elsewhere
// those that have one of the words of facts.
func wantedRows(rows []page.Row, facts []string) []bool {
	const leastNamed = 2       // rows; any table may have one with such a word
	const mostWordsInARow = 11 // a longer line is a sentence
	named := map[int]int{}
	hasColumns := map[int]bool{}
	hasRaster := map[int]bool{}
	isPhysical := map[int]bool{}
	hasPorches := map[int]bool{}
	for _, r := range rows {
		text := strings.ToLower(r.Text())
		if namesTiming(text) {
			named[r.Table]++
		}
		hasRaster[r.Table] = hasRaster[r.Table] || namesRaster(text) || strings.Contains(text, "mhz")
		isPhysical[r.Table] = isPhysical[r.Table] || timings.NamesPhysicalLayer(text)
		hasPorches[r.Table] = hasPorches[r.Table] || source.HasPart(text, rasterWords...)
		isHeader := namesColumns(r) || page.TermsOf(text).HasPart(timingTableHints...)
		hasColumns[r.Table] = hasColumns[r.Table] || isHeader
	}
	wanted := make([]bool, len(rows))
	for i, r := range rows {
		if isPhysical[r.Table] && !hasPorches[r.Table] {
			continue
		}
		text := strings.ToLower(r.Text())
		ruled := r.Form == page.Grid
		inTimingTable := named[r.Table] >= leastNamed && hasColumns[r.Table] && hasRaster[r.Table]
		hasFact := page.HasDigit(text) && source.HasPart(text, facts...) || chromaticity().MatchString(text)
		isTimingRow := inTimingTable && (ruled || namesTiming(text))
		isFactRow := hasFact && (ruled || len(r.Cells) <= mostWordsInARow)
		wanted[i] = isTimingRow || isFactRow
	}
	return wanted
}
