package spec

import (
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/record"
)

// Statement is a table's header, or a key with its value, as it stands in a text.
type Statement struct {
	// Path is dotted, and has no indexes: all modes are "mode".
	Path string
	// Table is the path of the header that a key stands under. It is empty before the first.
	Table  string
	Header bool
	// Start and End are offsets around its whole lines, with the last line feed.
	Start, End int
}

// Statements lists the statements of a text that is valid TOML.
func Statements(text string) (statements []Statement) {
	l := lexer{text: text}
	table := ""
	for l.next(); l.token != ""; l.next() {
		if l.token == "\n" {
			continue
		}
		s := Statement{Header: l.token == "[", Start: strings.LastIndexByte(text[:l.offset], '\n') + 1}
		name := l.skipStatement()
		if s.Header {
			table = name
			s.Path = name
		} else {
			s.Path = record.Join(table, name)
		}
		s.Table = table
		s.End = l.offset + len(l.token)
		statements = append(statements, s)
	}
	return statements
}

// skipStatement moves to the line feed that ends a statement, and returns its dotted key.
func (l *lexer) skipStatement() (key string) {
	depth := 0
	inValue := false
	for ; l.token != "" && (l.token != "\n" || depth > 0); l.next() {
		switch l.token {
		case "[", "{":
			depth++
		case "]", "}":
			depth--
		case "=":
			inValue = true
		case ".":
		default:
			if !inValue {
				key = record.Join(key, bareKey(l.token))
			}
		}
	}
	return key
}

func bareKey(token string) string {
	if name, err := strconv.Unquote(token); err == nil {
		return name
	}
	return strings.Trim(token, `'"`)
}

// CommentStart returns where the comment of a line of TOML starts, or the line's length.
func CommentStart(line string) int {
	l := lexer{text: line}
	end := 0
	for l.next(); l.token != ""; l.next() {
		end = l.offset + len(l.token)
	}
	return len(line) - len(strings.TrimLeft(line[end:], " \t"))
}
