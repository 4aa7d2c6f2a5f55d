package modelist

import "github.com/panelgen/panelgen/internal/source/textledger"

// quotation is text that was read, and the line at or after which it stands.
type quotation struct {
	line int
	text string
}

// Quote notes text that a mode was read from, on its line or the next ones. It counts as
// read only if the mode gets into a panel.
func (e *Entry) Quote(texts ...string) {
	for _, text := range texts {
		e.QuoteAt(e.Line, text)
	}
}

// QuoteAt is Quote for text on another line.
func (e *Entry) QuoteAt(line int, text string) {
	e.quotations = append(e.quotations, quotation{line, text})
}

// Quote notes text that says something of a display. It counts as read only if the display has a mode.
func (d *Display) Quote(line int, texts ...string) {
	for _, text := range texts {
		d.quotations = append(d.quotations, quotation{line, text})
	}
}

// LeaveOut names something that the text says of a display, and a spec cannot.
func (d *Display) LeaveOut(p textledger.Property) { d.properties = append(d.properties, p) }

// account gives each result its ledger. Displays are those of the results, and repeats
// the ones that only say the same again.
func (l *List) account(displays, repeats []*Display) {
	if displays == nil {
		return
	}
	text := textledger.New(l.Text)
	shares := make([]textledger.Share, len(displays))
	for i, d := range displays {
		shares[i] = textledger.Share{Lines: d.markIn(text), Properties: d.properties}
	}
	for _, d := range repeats {
		if d.properties == nil {
			d.markIn(text)
		}
	}
	for i, ledger := range text.Ledgers(shares) {
		l.Results[i].Ledger = ledger
	}
}

// markIn marks all that was read of a display, and returns the lines.
func (d *Display) markIn(text *textledger.Text) (lines []int) {
	mark := func(quotations []quotation) {
		for _, q := range quotations {
			text.Quote(q.line, q.text)
			lines = append(lines, q.line)
		}
	}
	mark(d.quotations)
	for _, e := range d.Entries {
		mark(e.quotations)
	}
	return lines
}
