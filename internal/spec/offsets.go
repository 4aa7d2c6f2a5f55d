package spec

import (
	"slices"

	"github.com/panelgen/panelgen/internal/record"
)

// locator walks text that is known to be valid TOML.
type locator struct {
	lexer
	offsets map[string]int
	lengths map[string]int // of the arrays of tables met so far
}

func keyOffsets(text string) map[string]int {
	l := locator{lexer: lexer{text: text}, offsets: map[string]int{}, lengths: map[string]int{}}
	table := ""
	l.next()
	for l.token != "" {
		switch l.token {
		case "\n", "]":
			l.next()
		case "[":
			table = l.header()
		default:
			l.pair(table)
		}
	}
	return l.offsets
}

func (l *locator) mark(path string, offset int) {
	if _, seen := l.offsets[path]; !seen {
		l.offsets[path] = offset
	}
}

// key reads a dotted key, in which an array of tables stands for its last element.
func (l *locator) key(path string, offset int) string {
	for {
		path = record.Join(path, bareKey(l.token))
		l.mark(path, offset)
		l.next()
		if l.token != "." {
			return path
		}
		if n := l.lengths[path]; n > 0 {
			path = record.Index(path, n-1)
		}
		l.next()
	}
}

func (l *locator) header() string {
	start := l.offset
	l.next()
	if l.token != "[" {
		return l.key("", start)
	}
	l.next()
	array := l.key("", start)
	element := record.Index(array, l.lengths[array])
	l.lengths[array]++
	l.mark(element, start)
	return element
}

func (l *locator) pair(table string) {
	path := l.key(table, l.offset)
	l.next()
	l.value(path)
}

func (l *locator) value(path string) {
	open := l.token
	if open != "[" && open != "{" {
		for !slices.Contains([]string{",", "]", "}", "\n", ""}, l.token) {
			l.next()
		}
		return
	}
	l.next()
	for n := 0; l.token != "]" && l.token != "}" && l.token != ""; {
		switch {
		case l.token == "," || l.token == "\n":
			l.next()
		case open == "{":
			l.pair(path)
		default:
			l.mark(record.Index(path, n), l.offset)
			l.value(record.Index(path, n))
			n++
		}
	}
	l.next()
}
