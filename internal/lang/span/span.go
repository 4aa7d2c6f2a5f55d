// Package span is how a parser says which of its input a value came from.
package span

// Span is the positions from Start up to, and without, End. A parser numbers one input
// and all its includes in one way of its choice: by bytes, by preprocessed tokens or by
// properties. Only order and overlap matter. The zero Span covers nothing.
type Span struct{ Start, End int }

// At returns the span of one position.
func At(position int) Span { return Span{position, position + 1} }

// Empty reports whether the span covers nothing.
func (s Span) Empty() bool { return s.End <= s.Start }

// Through returns the span from the start of s to the end of last.
func (s Span) Through(last Span) Span { return Span{s.Start, last.End} }
