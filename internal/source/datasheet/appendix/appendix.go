// Package appendix reads the table in which a datasheet prints its EDID, a row for
// each byte. It works out what each column holds from its contents, and the columns
// vote on each byte.
package appendix

import (
	"math"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

// appendix is such a table. Its lines count the document's rows, from 1.
type appendix struct {
	source.Reading
	line  int
	bytes map[int]evidence
	rest  []entry // the rows after those that were read
}

const (
	mostFigures = 16 // in a row; more make a hex grid
	// mostRows are read in one run, which keeps the time linear. A panel's EDID has fewer blocks.
	mostRows = 4 * edid.BlockSize
	// leastBytes is how many rows make a block, however damaged. Fewer rise by chance in any numbered table.
	leastBytes = edid.BlockSize / 4
)

// EDID is what an appendix gives.
type EDID struct {
	// Data is nil if the evidence leaves a byte open.
	Data        []byte
	First, Last page.Place
	Findings    []Finding
}

// Holds reports whether a place is within the appendix, whose comments name timings too.
func (e *EDID) Holds(at page.Place) bool {
	if e == nil {
		return false
	}
	return e.First.Page <= at.Page && at.Page <= e.Last.Page && e.First.Line <= at.Line && at.Line <= e.Last.Line
}

// IsDamaged reports whether a finding is about a row.
func (e *EDID) IsDamaged(row page.Place) bool {
	return e != nil && slices.ContainsFunc(e.Findings, func(f Finding) bool { return f.Place == row })
}

// Finding is a repair or an open byte, at the row that it is about.
type Finding struct {
	diag.Finding
	Place page.Place
}

// Read returns the EDID of a document's appendix, or nil if it has none.
func Read(rows []page.Row) *EDID {
	e := read(rows, false)
	// In a text, a gap is no sure sign of a column. But the numbers of the comments may pass for one.
	if e == nil || e.Data == nil {
		if byGaps := read(rows, true); byGaps != nil && byGaps.Data != nil {
			return byGaps
		}
	}
	return e
}

// read takes a text's words for its cells, or with byGaps what stands between its wide gaps.
func read(rows []page.Row, byGaps bool) *EDID {
	if byGaps && (len(rows) == 0 || rows[0].Page > 0) {
		return nil // a PDF's rows are always read that way
	}
	a := find(rows, byGaps)
	if a == nil {
		return nil
	}
	place := func(line int) page.Place { return rows[min(max(line, 1), len(rows))-1].Place }
	e := &EDID{Data: a.settle(), First: place(a.line), Last: place(a.lineOf(edid.MaxSize))}
	for _, f := range a.Findings {
		e.Findings = append(e.Findings, Finding{f, place(f.Line)})
	}
	return e
}

// fullHints are in the byte FF, in any base.
var fullHints = []string{"FF", "ff", "255", "1111"}

// find looks for the header's run of FF, and reads on from there.
func find(rows []page.Row, byGaps bool) *appendix {
	const rowsBefore = 8 // the header, and the row of byte 0
	mayBeFull := func(c page.Cell) bool { return source.HasPart(c.Text, fullHints...) }
	first := slices.IndexFunc(rows, func(r page.Row) bool { return slices.ContainsFunc(r.Cells, mayBeFull) })
	if first < 0 {
		return nil
	}
	var entries []entry
	for i := max(0, first-rowsBefore); i < len(rows); i++ {
		if e := entryOf(rows[i], i+1, byGaps); len(e.figures) > 0 && len(e.figures) < mostFigures {
			entries = append(entries, e)
		}
	}
	full := func(e entry) bool { return slices.ContainsFunc(e.figures, figure.isFull) }
	const attempts = 8 // keeps the time linear
	const (            // of the header's six FF, a scan may spoil two
		runWithin = 8
		leastRun  = 4
	)
	const entriesBefore = 3 // byte 0, and rows whose FF is spoilt
	for i, tried := 0, 0; i < len(entries) && tried < attempts; i++ {
		run := slices.Clone(entries[i:min(i+runWithin, len(entries))])
		if !full(entries[i]) || len(slices.DeleteFunc(run, func(e entry) bool { return !full(e) })) < leastRun {
			continue
		}
		a := &appendix{bytes: map[int]evidence{}, line: entries[i].line, rest: entries[max(0, i-entriesBefore):]}
		a.readRows(0)
		if len(a.bytes) >= leastBytes {
			a.line = min(a.line, a.lineOf(0))
			return a
		}
		i += runWithin
		tried++
	}
	return nil
}

// readRows reads one run of addresses. Those of a later block may start over at 0.
func (a *appendix) readRows(block int) {
	entries := a.rest[:min(len(a.rest), mostRows)]
	sample := entries[:min(len(entries), edid.BlockSize)]
	offset := 0
	read := 0
	t := learn(sample)
	parts := halves(entries, t)
	for half, part := range parts {
		if len(parts) > 1 {
			t = learn(part[:len(sample)])
		}
		if t.valueColumns() == 0 || t.valueColumns() == len(t) {
			return
		}
		rows, skipped, end := t.sequence(part)
		if half == 0 && rows != nil {
			offset = origin(rows, block)
		}
		for _, ev := range rows {
			ev.address += offset
			a.bytes[ev.address] = ev
			if faults := ev.damage(t); faults != nil && len(ev.values) == 1 {
				why := strings.Join(faults, ", and ")
				a.repaired(ev.line, "byte %02X is read as %02X: %s", ev.address, ev.values[0], why)
			}
		}
		for _, e := range skipped {
			a.takeOutOfOrder(t, e, offset)
		}
		read = max(read, end)
	}
	a.rest = a.rest[read:]
}

// takeOutOfOrder takes a sound row that is only out of order, and skips any other.
func (a *appendix) takeOutOfOrder(t table, e entry, offset int) {
	for _, address := range t.candidates(e, true) {
		ev := t.weigh(e, address)
		_, taken := a.bytes[address+offset]
		sound := ev.damage(t) == nil && len(ev.values) == 1
		if !taken && sound && a.has((address+offset)/edid.BlockSize) {
			ev.address += offset
			a.bytes[ev.address] = ev
			a.repaired(e.line, "byte %02X is read as %02X: its row is out of order", ev.address, ev.values[0])
			return
		}
	}
	a.repaired(e.line, "this row is skipped, since it fits no address that is still open")
}

func (a *appendix) repaired(line int, format string, args ...any) {
	a.Report(line, diag.Note, source.RuleRepaired, format, args...)
}

// origin returns what to add to the printed addresses. Some tables count from 1.
func origin(rows []evidence, block int) int {
	const firstFull, lastFull = 1, 6 // the header's bytes that are FF
	isFull := func(address int) bool {
		at := slices.IndexFunc(rows, func(ev evidence) bool { return ev.address == address })
		return at >= 0 && rows[at].values[0] == math.MaxUint8
	}
	switch {
	case block == 0 && isFull(lastFull+1) && !isFull(firstFull) && rows[0].address > 0:
		return -1
	case block > 0 && rows[0].address < edid.BlockSize:
		return block * edid.BlockSize
	}
	return 0
}

// lineOf returns the line of a byte's row, or of the nearest row before it.
func (a *appendix) lineOf(address int) int {
	for ; address >= 0; address-- {
		if ev, ok := a.bytes[address]; ok {
			return ev.line
		}
	}
	return a.line
}
