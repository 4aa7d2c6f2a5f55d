package source

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strings"
)

// Account is what a spec does not hold of a panel's description.
type Account struct {
	// Unread are the parts that have a token which the reader did not mark.
	Unread []Remainder
	// Blurred are the parts that have a token marked by [Ledger.Blur], and what [Ledger.Shape] noted.
	Blurred []Remainder
	// Read has the text of each property that was read in full, for showing beside one that was not.
	Read map[string]string
	// LinkRefused and SequenceRefused are set if the reader found one, and said that it cannot read it.
	LinkRefused, SequenceRefused bool
}

// Has reports whether something of a topic is unread.
func (a Account) Has(topic Topic) bool {
	return slices.ContainsFunc(a.Unread, func(r Remainder) bool { return r.Topic == topic })
}

// Remainder is what is left of a part.
type Remainder struct {
	Name  string
	Topic Topic
	Page  int
	// Tokens are the part's, with [Elided] for each run of those that were read.
	Tokens []string
	// Text is the same, spaced for people. That of a statement keeps its names.
	Text string
	// Lines are those of the tokens that are left. There is at least one run.
	Lines []Lines
}

// Elided stands for tokens that were read.
const Elided = "…"

// Lines is a run of lines. File is empty for the input itself, and First is 0 in a file without lines.
type Lines struct {
	File        string
	First, Last int
}

// IsProperty tells a named value from a statement or a line of text, whose order matters.
func (r Remainder) IsProperty() bool {
	return r.Name != "" && r.Topic != TopicCode && r.Topic != TopicOtherFile
}

// What says what the remainder is, as in "rotation = <90>".
func (r Remainder) What() string {
	switch {
	case r.Name == "" || r.Text == "":
		return r.Name + r.Text
	case !r.IsProperty():
		return r.Name + ": " + r.Text
	}
	return r.Name + " = " + r.Text
}

// Close replaces the ledger by its final account, which frees what the parser made.
func (r *Result) Close(account Account) {
	r.Ledger = nil
	r.closed = &account
}

// Unread returns what the account has as unread.
func (r *Result) Unread() []Remainder {
	account, _ := r.Account()
	return account.Unread
}

// Account adds up the result's ledger. It reports false if there is none, or if its scope is
// empty. Nothing then shows that any of the input was read.
func (r *Result) Account() (account Account, ok bool) {
	if r.closed != nil {
		return *r.closed, true
	}
	if r.Ledger == nil || r.Ledger.scope == nil {
		return Account{}, false
	}
	blurred := newSpanSet(r.Ledger.blurred)
	marks := slices.Concat(r.Ledger.used, blurred)
	for _, place := range r.Places {
		marks = append(marks, place.Span)
	}
	read := newSpanSet(marks)
	isUnread := func(t Token) bool { return !t.Syntax && !read.covers(t.Span) }
	isBlurred := func(t Token) bool { return !t.Syntax && blurred.touches(t.Span) }
	always := func(Token) bool { return true }
	account.Read = map[string]string{}
	account.Blurred = slices.Clone(r.Ledger.shape)
	for part := range r.Ledger.scope {
		ok = true
		if slices.ContainsFunc(part.Tokens, isUnread) {
			// A named part keeps its shape, and a line of text loses the signs in what was read.
			shows := func(t Token) bool { return part.Name != "" || !read.covers(t.Span) }
			account.Unread = appendRemainder(account.Unread, remainderOf(part, isUnread, shows))
		} else if part.Name != "" && part.Topic != TopicCode {
			account.Read[part.Name] = remainderOf(part, always, always).Text
		}
		if len(blurred) > 0 && slices.ContainsFunc(part.Tokens, isBlurred) {
			account.Blurred = append(account.Blurred, remainderOf(part, isBlurred, always))
		}
	}
	return account, ok
}

// appendRemainder keeps the account of a huge input small. Once there are many remainders, a statement or
// a line is folded into the one before it, which keeps its text, and gets a digest for its tokens.
func appendRemainder(list []Remainder, next Remainder) []Remainder {
	const mostSingle = 20_000 // far more than anyone reads
	if len(list) < mostSingle {
		return append(list, next)
	}
	last := &list[len(list)-1]
	if next.IsProperty() || next.Name != last.Name || next.Topic != last.Topic || next.Page != last.Page {
		return append(list, next)
	}
	digest := sha256.Sum256([]byte(strings.Join(slices.Concat(last.Tokens, next.Tokens), " ")))
	last.Tokens = []string{hex.EncodeToString(digest[:])}
	for _, lines := range next.Lines {
		last.Lines = WithLine(last.Lines, lines.File, lines.First)
		run := &last.Lines[len(last.Lines)-1]
		run.Last = max(run.Last, lines.Last)
	}
	return list
}

func remainderOf(part Part, isLeft, showsSyntax func(Token) bool) Remainder {
	r := Remainder{Name: part.Name, Topic: part.Topic, Page: part.Page, Tokens: make([]string, 0, len(part.Tokens))}
	var text strings.Builder
	var macros []Lines
	for _, t := range part.Tokens {
		word := t.Text
		shown := t.Text
		switch {
		case isLeft(t):
			r.Lines = WithLine(r.Lines, t.File, t.Line)
			if t.MacroLine != 0 {
				macros = WithLine(macros, t.MacroFile, t.MacroLine)
			}
		case t.Syntax && showsSyntax(t):
		case part.Topic == TopicCode && !startsWithDigit(t.Text): // a statement is known by its names
			word = Elided
		case len(r.Tokens) > 0 && r.Tokens[len(r.Tokens)-1] == Elided:
			continue
		default:
			word, shown = Elided, Elided
		}
		if text.Len() > 0 && !t.Attached {
			text.WriteByte(' ')
		}
		text.WriteString(shown)
		if word != Elided || len(r.Tokens) == 0 || r.Tokens[len(r.Tokens)-1] != Elided {
			r.Tokens = append(r.Tokens, word)
		}
	}
	r.Text = text.String()
	r.Lines = append(r.Lines, macros...)
	return r
}

func startsWithDigit(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }

// WithLine adds a line to the last run if it is in it or follows it, and otherwise starts a run.
func WithLine(runs []Lines, file string, line int) []Lines {
	if len(runs) > 0 {
		last := &runs[len(runs)-1]
		if last.File == file && last.First <= line && line <= last.Last+1 {
			last.Last = max(last.Last, line)
			return runs
		}
	}
	return append(runs, Lines{File: file, First: line, Last: line})
}
