package script

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// wholeArray matches the head of a loop over all rows of an array, with a space after each token. Its groups are
// the counter and the array.
var wholeArray = source.Pattern(`^for \( (?:\w+ )*(\w+) = 0 ; \w+ < (?:\( )?(?:sizeof|ARRAY_SIZE) \( (\w+) \) ` +
	`(?:/ (?:\w+|sizeof \( [\w\[\] ]+ \)) )?(?:\) )?; (?:\w+ \+\+|\+\+ \w+) \) $`)

// rowLoop is a loop that sends an array of arrays, whose layout only its calls show.
type rowLoop struct {
	*walker
	counter, array string
}

// unroll follows a loop that only passes the cells of each row to calls, and reports whether this is one.
func (w *walker) unroll(s *loose.Statement) bool {
	head := ""
	for _, t := range s.Tokens {
		head += t.Text + " "
	}
	match := wholeArray().FindStringSubmatch(head)
	if match == nil {
		return false
	}
	loop := rowLoop{walker: w, counter: match[1], array: match[2]}
	table := w.buffers[loop.array]
	var calls []*call
	for _, row := range table.rows {
		for _, statement := range s.Body {
			c := loop.callFor(statement, row)
			if c == nil {
				return false
			}
			calls = append(calls, c)
		}
	}
	if !slices.ContainsFunc(calls, (*call).maySend) {
		return false
	}
	w.entered[loop.array] = true
	w.ready(&listing.Listing{Blurred: append(w.text.Spans(s.Tokens), table.declaration)})
	w.calls = append(w.calls, calls...)
	return true
}

// callFor returns a statement as it is for one row, or nil.
func (l rowLoop) callFor(s loose.Statement, row loose.Value) *call {
	l.budget -= len(s.Tokens) + len(row.Tokens)
	if s.Kind != loose.Call || !row.IsList || l.budget < 0 {
		return nil
	}
	arguments := slices.Clone(s.Value.Items)
	for i, argument := range slices.Backward(arguments) {
		column, isAddress, ok := l.cellOf(argument.Tokens)
		switch {
		case !ok:
		case !isAddress && column < len(row.Items):
			arguments[i] = row.Items[column]
		case isAddress && l.fits(arguments[i+1:], len(row.Items)-column):
			arguments[i] = loose.Value{Tokens: row.Tokens, IsList: true, Items: row.Items[column:]}
		default:
			return nil
		}
	}
	s.Value.Items = arguments
	c := l.callOf(&s)
	c.line = row.Line()
	c.endLine = int(row.Tokens[len(row.Tokens)-1].Line)
	for _, argument := range arguments {
		if !argument.IsList {
			c.spans = append(c.spans, l.text.Spans(argument.Tokens)...)
		}
	}
	return c
}

// fits reports whether the first of some arguments is a count, and no more than the row has left.
func (l rowLoop) fits(arguments []loose.Value, left int) bool {
	if len(arguments) == 0 {
		return false
	}
	size, ok := l.sizeOf(arguments[0])
	return ok && size <= left
}

// cellOf knows "array[counter][column]" and its address, also after a cast.
func (l rowLoop) cellOf(tokens []cpp.Token) (column int, isAddress, ok bool) {
	const size = 7 // tokens
	if len(tokens) < size {
		return 0, false, false
	}
	before, cell := tokens[:len(tokens)-size], tokens[len(tokens)-size:]
	isAddress = len(before) > 0 && before[len(before)-1].Is("&")
	if isAddress {
		before = before[:len(before)-1]
	}
	isBare := len(before) == 0 || before[0].Is("(") && before[len(before)-1].Is(")")
	column, isKnown := l.sizeOf(loose.Value{Tokens: cell[size-2 : size-1]})
	return column, isAddress, isBare && isKnown && cell[0].Is(l.array) && cell[2].Is(l.counter) && cell[4].Is("[")
}
