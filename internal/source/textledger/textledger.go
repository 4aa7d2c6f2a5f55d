// Package textledger keeps the ledger of a text that has no parser, such as a log or a tool's
// output. A reader quotes what it has read, and this package finds those tokens. A quotation
// that it cannot find marks nothing, so a mistake shows as unread.
package textledger

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
)

// Text is a text, and what has been read of it.
type Text struct {
	tokens []token
	// starts has the index of each line's first token, and then the number of tokens.
	starts []int
	// last is where the last quotation was found.
	last int
}

type token struct {
	source.Token
	// aside is set in a comment, a prompt or a log's stamp.
	aside bool
	state state
}

type state uint8

const (
	unread state = iota
	read
	quoted
)

// New splits a text into tokens, all of them unread.
func New(text string) *Text {
	t := &Text{tokens: make([]token, 0, source.CountWords(text))}
	offset := 0
	for i, line := range strings.Split(withoutBlockComments(text), "\n") {
		t.starts = append(t.starts, len(t.tokens))
		start, end := body(line)
		for _, word := range words(line, offset, i+1) {
			t.tokens = append(t.tokens, token{Token: word, aside: word.Start < offset+start || word.Start >= offset+end})
		}
		offset += len(line) + 1
	}
	t.starts = append(t.starts, len(t.tokens))
	return t
}

// words spells 71.10 as 71.1.
func words(line string, offset, number int) []source.Token {
	tokens := source.Words(line, offset, number)
	for i := 1; i < len(tokens); i++ {
		if tokens[i].Attached && tokens[i-1].Text == "." && isNumber(tokens[i]) {
			tokens[i].Text = cmp.Or(strings.TrimRight(tokens[i].Text, "0"), "0")
		}
	}
	return tokens
}

func isNumber(t source.Token) bool { return '0' <= t.Text[0] && t.Text[0] <= '9' }

// lineStart returns the index of the first token at or after a line, which counts from 1.
func (t *Text) lineStart(line int) int { return t.starts[min(max(line-1, 0), len(t.starts)-1)] }

// ReadLines marks whole lines as read.
func (t *Text) ReadLines(first, last int) {
	for i := t.lineStart(first); i < t.lineStart(last+1); i++ {
		t.tokens[i].state = read
	}
}

// Quote marks the first place, from a line on, that has the words and numbers of a quotation
// and is not marked yet. A quotation may hold figures that only restate others, such as a
// mode's rate, so its numbers are [source.Ledger.Blur]red.
func (t *Text) Quote(line int, quotation string) {
	const (
		mostLines  = 20
		mostTokens = 2000 // keeps the time linear where lines are run together
	)
	wanted := slices.DeleteFunc(words(quotation, 0, 0), func(word source.Token) bool { return word.Syntax })
	if len(wanted) == 0 {
		return
	}
	first := t.lineStart(line)
	if t.last < t.lineStart(line+1) {
		first = max(first, t.last-mostTokens/2)
	}
	for start := first; start < min(t.lineStart(line+mostLines), first+mostTokens); start++ {
		end, found := t.match(start, wanted)
		if !found {
			continue
		}
		for i := start; i < end; i++ {
			t.tokens[i].state = quoted
		}
		t.last = start
		return
	}
}

// match returns where the wanted tokens end, if they start at a position.
func (t *Text) match(start int, wanted []source.Token) (end int, found bool) {
	for end = start; len(wanted) > 0; end++ {
		if end == len(t.tokens) {
			return 0, false
		}
		next := t.tokens[end]
		switch {
		case next.state == unread && next.Text == wanted[0].Text:
			wanted = wanted[1:]
		case end == start, !next.Syntax && !next.aside:
			return 0, false
		}
	}
	return end, true
}

// Share is one panel's part of a text.
type Share struct {
	// Lines are some that are known to be the panel's. Each other line goes with the last such line above it.
	Lines []int
	// Properties are what the reader could name, and not keep.
	Properties []Property
}

// Property is a named value on a line.
type Property struct {
	Name, Value string
	Line        int
	Topic       source.Topic
	// IsRead is set for one that was checked, and found to say nothing new.
	IsRead bool
}

// Ledgers returns a ledger for each share. Between them they have the whole text.
func (t *Text) Ledgers(shares []Share) []*source.Ledger {
	owners := map[int]int{}
	for i, share := range shares {
		for _, line := range share.Lines {
			owners[line] = i
		}
	}
	lines := make([][]int, len(shares))
	owner := 0
	for line := 1; line < len(t.starts) && len(shares) > 0; line++ {
		if next, known := owners[line]; known {
			owner = next
		}
		lines[owner] = append(lines[owner], line)
	}
	ledgers := make([]*source.Ledger, len(shares))
	for i, share := range shares {
		ledgers[i] = t.ledger(lines[i], share.Properties)
	}
	return ledgers
}

func (t *Text) ledger(lines []int, properties []Property) *source.Ledger {
	ledger := source.NewLedger(t.scope(lines, properties))
	for _, line := range lines {
		for _, token := range t.tokensOf(line) {
			switch {
			case token.state == quoted && isNumber(token.Token), token.state == quoted && isHex(token.Text):
				ledger.Blur(token.Span)
			case token.state != unread:
				ledger.Use(token.Span)
			}
		}
	}
	return ledger
}

func (t *Text) tokensOf(line int) []token { return t.tokens[t.lineStart(line):t.lineStart(line+1)] }

func (t *Text) scope(lines []int, properties []Property) iter.Seq[source.Part] {
	return func(yield func(source.Part) bool) {
		// A panel may share its only line with the next, and a scope may not be empty.
		if !yield(source.Part{}) {
			return
		}
		for _, line := range lines {
			tokens := counted(t.tokensOf(line))
			part := source.Part{Tokens: make([]source.Token, len(tokens))}
			for i, token := range tokens {
				part.Tokens[i] = token.Token
			}
			if !yield(part) {
				return
			}
		}
		for _, p := range properties {
			value := source.Token{Text: p.Value, Line: p.Line, Syntax: p.IsRead}
			if !yield(source.Part{Name: p.Name, Topic: p.Topic, Tokens: []source.Token{value}}) {
				return
			}
		}
	}
}

func isHex(word string) bool { return strings.Trim(word, "abcdef") == "" }
