package appendix

import (
	"slices"

	"github.com/panelgen/panelgen/internal/edid"
)

// link is one reading of a row, in the best run of rising addresses that ends in it.
type link struct {
	evidence
	index, score int
	previous     *link
}

// sequence picks the rows that make up the appendix from the start of entries.
// It also returns the rows among them that it does not use, and how many rows it read.
func (t table) sequence(entries []entry) (rows []evidence, skipped []entry, end int) {
	var chain []*link
	for l := t.bestRun(entries); l != nil; l = l.previous {
		chain = append(chain, l)
	}
	if chain == nil {
		return nil, nil, 0
	}
	slices.Reverse(chain)
	for i, l := range chain {
		if i > 0 {
			between := entries[chain[i-1].index+1 : l.index]
			filled := t.fill(between, chain[i-1].address+1, l.address)
			rows = append(rows, filled...)
			for _, e := range between {
				isUsed := slices.ContainsFunc(filled, func(ev evidence) bool { return ev.line == e.line })
				if len(e.figures) >= leastColumns && !isUsed {
					skipped = append(skipped, e)
				}
			}
		}
		rows = append(rows, l.evidence)
	}
	// The checksum's row has no neighbour after it.
	last := chain[len(chain)-1]
	end = last.index + 1
	next := last.address + 1
	if next%edid.BlockSize == edid.BlockSize-1 && end < len(entries) && t.valueColumns() > 1 {
		rows = append(rows, t.fill(entries[end:end+1], next, next+1)...)
	}
	return rows, skipped, end
}

// bestRun finds the run of rising addresses with the most agreeing figures. A row
// that it skips, and an address that it skips, count against a run.
func (t table) bestRun(entries []entry) (best *link) {
	const window = 24      // rows; a page's footer and header, with their numbers, are fewer
	const startWithin = 12 // rows of the entries, which start just before the EDID's header
	const perFigure = 4    // so that a row of two figures outweighs a page break
	var links []*link
	for i, e := range entries {
		links = slices.DeleteFunc(links, func(l *link) bool { return l.index < i-window })
		earlier := len(links)
		for _, address := range t.candidates(e, true) {
			l := &link{evidence: t.weigh(e, address), index: i}
			if l.support == 0 {
				continue
			}
			own := perFigure * (l.placed + l.support)
			if i < startWithin {
				l.score = own
			}
			for _, p := range links[:earlier] {
				skipped := address - p.address - 1
				if score := p.score + own - min(skipped, window) - (i - p.index - 1); skipped >= 0 && score > l.score {
					l.score = score
					l.previous = p
				}
			}
			if l.score > 0 {
				links = append(links, l)
			}
			if l.score > 0 && (best == nil || l.score > best.score) {
				best = l
			}
		}
	}
	return best
}

// fill gives the addresses from first up to end to the rows in between, if
// exactly that many of them hold a value.
func (t table) fill(between []entry, first, end int) (rows []evidence) {
	const leastSupport = 2 // columns; without an address, a lone figure may be any number of a comment
	for _, e := range between {
		address := first + len(rows)
		ev := t.weigh(e, address)
		// With one value column, a lone figure may as well be a page number.
		mayBePageNumber := len(e.figures) <= 1 && ev.shifted
		if ev.support >= min(leastSupport, t.valueColumns()) && !mayBePageNumber {
			rows = append(rows, ev)
		}
	}
	if len(rows) != end-first {
		return nil
	}
	return rows
}
