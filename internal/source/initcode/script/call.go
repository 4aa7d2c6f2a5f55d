package script

import (
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
	"github.com/panelgen/panelgen/internal/source/notation"
)

// call is a call or a row. A row is named by the words that it starts with.
type call struct {
	// name has the words among the arguments that give a role, as in "Write Command".
	name          string
	args          []argument
	isRow         bool
	line, endLine int
	spans         []span.Span
	// hasBuffer is set if some of the arguments are an array's items.
	hasBuffer bool
	// ready is set, in place of the rest, for steps whose meaning needs no guess.
	ready *listing.Listing
}

// argument is a number, or a word whose value is not known.
type argument struct {
	text  string
	value int64
	known bool
	span  span.Span
}

// bareHex matches a byte without a prefix, and suffixedHex one as datasheets write it.
var (
	bareHex     = source.Pattern(`^[0-9A-Fa-f]{1,2}$`)
	suffixedHex = source.Pattern(`^0?[0-9A-Fa-f]{2}[hH]$`)
)

// asHex returns the value of a number without a prefix, if that is hexadecimal.
func (a argument) asHex() (int64, bool) {
	if len(a.text) > 2 || !bareHex().MatchString(a.text) {
		return 0, false
	}
	value, err := strconv.ParseInt(a.text, 16, 64)
	return value, err == nil
}

func (a argument) isPrefixed() bool {
	return strings.HasPrefix(a.text, "0x") || strings.HasPrefix(a.text, "0X")
}

// isNumber includes a byte in hexadecimal without a prefix.
func (a argument) isNumber() bool {
	_, isHex := a.asHex()
	return a.known || isHex && len(a.text) == 2
}

// counts reports whether the argument is this count, in either base.
func (a argument) counts(count int) bool {
	decimal, err := strconv.Atoi(a.text)
	hex, isHex := a.asHex()
	return a.known && a.value == int64(count) || err == nil && decimal == count || isHex && hex == int64(count)
}

func (c *call) hasNumbers() bool { return slices.ContainsFunc(c.args, argument.isNumber) }

// title names the call in a message.
func (c *call) title() string {
	if c.name == "" {
		return "a row"
	}
	return c.name
}

func (w *walker) argumentOf(tokens []cpp.Token) argument {
	a := argument{text: cpp.Join(tokens), span: loose.Span(tokens)}
	a.value, a.known = w.text.Eval(tokens)
	switch {
	case a.known:
	case suffixedHex().MatchString(a.text):
		a.value, _ = strconv.ParseInt(a.text[:len(a.text)-1], 16, 64)
		a.known = true
	case len(tokens) == 1:
		a.value, a.known = notation.Standard(a.text)
	}
	return a
}

func (w *walker) newCall(s *loose.Statement, name string) *call {
	return &call{name: name, line: s.Line(), endLine: s.EndLine(), spans: w.text.Spans(s.Tokens)}
}

// callOf spreads the arrays among a call's arguments, and moves the words that give a role to its name.
func (w *walker) callOf(s *loose.Statement) *call {
	c := w.newCall(s, s.Name)
	c.spans = w.text.Spans(s.Tokens[startOfCall(s.Head):])
	for i := 0; i < len(s.Value.Items); i++ {
		item := s.Value.Items[i]
		buffer, isBuffer := w.bufferOf(item)
		if !isBuffer {
			c.add(w.argumentOf(item.Tokens))
			continue
		}
		c.hasBuffer = true
		if i+1 < len(s.Value.Items) {
			if size, ok := w.sizeOf(s.Value.Items[i+1]); ok && size <= len(buffer.items) {
				buffer.items = buffer.items[:size]
				i++
			}
		}
		c.spans = append(c.spans, buffer.declaration)
		for _, a := range buffer.items {
			c.args = append(c.args, a)
			c.spans = append(c.spans, a.span)
		}
	}
	return c
}

// startOfCall leaves out what stands before a call on its line, but for its object and what takes its result.
func startOfCall(head []cpp.Token) int {
	start := len(head) - 1
	for start > 0 && slices.Contains([]string{".", "->", ":"}, head[start-1].Text) {
		start = max(start-2, 0)
	}
	if start > 0 && head[start-1].Is("=") {
		return 0
	}
	return start
}

// roleWords are the arguments that say what a call does.
var roleWords = []string{
	"command", "cmd", "comm", "index", "reg", "parameter", "param", "para", "data", "dat", "gen", "generic", "dcs",
}

func (c *call) add(a argument) {
	isWord := !a.isNumber() && len(c.args) == 0 && len(loose.Words(a.text)) <= 2
	givesRole := loose.HasWord(a.text, roleWords...)
	// CMD_PWCTR stands for a value, and TFT_CMD for a role.
	if words := loose.Words(a.text); isWord && givesRole && suggestsSending(words[len(words)-1]) {
		c.name += " " + a.text
		return
	}
	c.args = append(c.args, a)
}

// gluedCommand matches "R3A", in which a letter stands before the command.
var gluedCommand = source.Pattern(`^([RrWw])([0-9A-Fa-f]{2})[hH]?$`)

// chineseWaits has the characters of the words for a wait.
const chineseWaits = "延时迟時遲等待"

// rowOf reads a line such as "R3A 55" or "mipi.write 0x39 0xb9". It returns nil for prose.
func (w *walker) rowOf(s *loose.Statement) *call {
	const longestName = 3
	c := w.newCall(s, "")
	c.isRow = true
	var names []string
	for _, t := range s.Tokens {
		a := w.argumentOf([]cpp.Token{t})
		glued := gluedCommand().FindStringSubmatch(t.Text)
		switch {
		case t.Kind == cpp.Punct && t.IsAny(",", ".", ":", "=", "$"):
		case t.Kind == cpp.Punct && strings.Contains(chineseWaits, t.Text) && c.args == nil:
			names = []string{"delay"}
		case glued != nil && c.args == nil && names == nil:
			names = append(names, glued[1])
			command := argument{text: glued[2], known: true, span: t.Span()}
			command.value, _ = command.asHex()
			c.args = append(c.args, command)
		case t.Kind == cpp.Number || a.isNumber() && (len(t.Text) <= len("FFh") || names != nil):
			c.args = append(c.args, a)
		case t.Kind == cpp.Name && c.args == nil && len(names) < longestName:
			names = append(names, t.Text)
		case listing.IsWait(strings.Join(names, ".")) && loose.HasWord(t.Text, "ms", "us", "s"):
			names = append(names, t.Text)
		default:
			return nil
		}
	}
	c.name = strings.Join(names, ".")
	return c
}

// bracedRowOf reads a list, with the lists inside it, as one row.
func (w *walker) bracedRowOf(v loose.Value) *call {
	last := v.Tokens[len(v.Tokens)-1]
	c := &call{isRow: true, line: v.Line(), endLine: int(last.Line), spans: w.text.Spans(v.Tokens)}
	var add func(items []loose.Value)
	add = func(items []loose.Value) {
		for _, item := range items {
			switch {
			case item.IsList:
				add(item.Items)
			case c.args == nil && listing.IsWait(item.String()):
				c.name = item.String()
			case c.args == nil && loose.HasWord(item.String(), "end", "eof"):
				c.name = item.String()
				return
			default:
				c.add(w.argumentOf(item.Tokens))
			}
		}
	}
	add(v.Items)
	c.name = strings.TrimSpace(c.name)
	return c
}
