package tree

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/span"
)

// Word is one cell, byte or string of a value, or a bracket or comma between them.
type Word struct {
	span.Span
	// Text is spelled in one way, whichever way the source has it.
	Text string
	// Line is 0 in a compiled tree.
	Line int
	// Punctuation is set for a bracket or a comma, and Attached if no space precedes it.
	Punctuation, Attached bool
}

// lineStart is the offset in a value at which a later line of the source begins.
type lineStart struct{ offset, line int }

// numberSpans gives each byte of each value a position of its own, and one to a value without bytes.
func (t *Tree) numberSpans() {
	next := 0
	for n := range t.Top.All() {
		for _, p := range n.Properties {
			p.start = next
			next = p.Span().End
		}
	}
}

// Span covers the whole value. It is empty for an absent property.
func (p *Property) Span() span.Span {
	if p == nil {
		return span.Span{}
	}
	return p.ByteSpan(0, max(1, len(p.Bytes)))
}

// ByteSpan covers the value's bytes from start up to end.
func (p *Property) ByteSpan(start, end int) span.Span {
	return span.Span{Start: p.start + start, End: p.start + end}
}

// CellSpan covers one cell of the value.
func (p *Property) CellSpan(cell int) span.Span { return p.ByteSpan(cell*cellSize, (cell+1)*cellSize) }

// LineOf returns the line on which the source has a byte of the value.
func (p *Property) LineOf(offset int) int {
	later, _ := slices.BinarySearchFunc(p.lines, offset+1, func(l lineStart, offset int) int { return l.offset - offset })
	if later == 0 {
		return p.Line
	}
	return p.lines[later-1].line
}

// Words cuts the value up. A compiled tree has no types, so the bytes alone decide between
// strings, cells and bytes. A property without a value has one word without text.
func (p *Property) Words() []Word {
	switch texts := p.Strings(); {
	case p.Fault != "":
		return p.writtenWords()
	case len(p.Bytes) == 0:
		return []Word{{Span: p.Span(), Line: p.Line}}
	case p.Node != nil && p.Node.Name == parametersNode:
		return p.parameterWords()
	case texts != nil && !p.Refers():
		return p.stringWords(texts)
	case len(p.Bytes)%cellSize != 0:
		return p.ByteWords()
	}
	return p.cellWords()
}

// ByteWords is Words for a value that its binding makes a list of bytes.
func (p *Property) ByteWords() []Word {
	if len(p.Bytes) == 0 {
		return p.Words()
	}
	words := make([]Word, len(p.Bytes))
	for i := range p.Bytes {
		words[i] = p.word(hex.EncodeToString(p.Bytes[i:i+1]), i, 1)
	}
	return bracketed("[", words, "]")
}

func (p *Property) word(text string, offset, size int) Word {
	return Word{Span: p.ByteSpan(offset, offset+size), Text: text, Line: p.LineOf(offset)}
}

func (p *Property) stringWords(texts []string) (words []Word) {
	offset := 0
	for i, text := range texts {
		if i > 0 {
			words = append(words, Word{Text: ",", Punctuation: true, Attached: true})
		}
		words = append(words, p.word(strconv.Quote(text), offset, len(text)+1))
		offset += len(text) + 1
	}
	return words
}

func (p *Property) cellWords() []Word {
	cells := p.Cells()
	words := make([]Word, len(cells))
	for i, cell := range cells {
		words[i] = p.word(strconv.FormatUint(uint64(cell), 10), i*cellSize, cellSize)
	}
	for _, r := range p.references {
		words[r.offset/cellSize].Text = r.String()
	}
	return bracketed("<", words, ">")
}

func (r reference) String() string {
	target := r.target.current()
	if target.Elsewhere() {
		return target.Name
	}
	return "&{" + target.Path() + "}"
}

// parameterWords cuts up a parameter of the Pi's firmware, in which cells and strings take turns.
func (p *Property) parameterWords() (words []Word) {
	references := p.referencesByOffset()
	var size int
	for offset := 0; offset < len(p.Bytes); offset += size {
		rest := p.Bytes[offset:]
		head, _, _ := bytes.Cut(rest, []byte{0})
		text := strconv.Quote(string(head))
		size = len(head) + 1
		if r, refers := references[offset]; refers {
			text = "<" + r.String() + ">"
			size = cellSize
		} else if len(rest) >= cellSize && (rest[0] < ' ' || rest[0] > '~') {
			text = fmt.Sprintf("<%d>", binary.BigEndian.Uint32(rest))
			size = cellSize
		}
		words = append(words, p.word(text, offset, size))
	}
	return words
}

// writtenWords are the tokens of a value that could not be worked out.
func (p *Property) writtenWords() []Word {
	words := make([]Word, max(1, len(p.written)))
	words[0] = Word{Span: p.Span(), Line: p.Line}
	for i, t := range p.written {
		words[i] = Word{Span: p.Span(), Text: t.Text, Line: int(t.Line), Attached: !t.Space}
	}
	return words
}

func bracketed(opener string, words []Word, closer string) []Word {
	words[0].Attached = true
	return slices.Concat(
		[]Word{{Text: opener, Punctuation: true}},
		words,
		[]Word{{Text: closer, Punctuation: true, Attached: true}},
	)
}

// String writes the value as its Words.
func (p *Property) String() string {
	if p == nil {
		return ""
	}
	var text strings.Builder
	for i, w := range p.Words() {
		if i > 0 && !w.Attached {
			text.WriteByte(' ')
		}
		text.WriteString(w.Text)
	}
	return text.String()
}
