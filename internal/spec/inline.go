package spec

// Span is a part of a text, by its offsets.
type Span struct{ Start, End int }

// InlineTable is a statement whose value is an inline table.
type InlineTable struct {
	// Key is the statement's key, and Fields are the table's keys with their values.
	Key    Span
	Fields []Span
	// Open is the offset after the opening brace.
	Open int
}

// InlineOf finds the parts of a statement of valid TOML. It reports false if the value is no inline table.
func InlineOf(statement string) (table InlineTable, ok bool) {
	l := lexer{text: statement}
	l.next()
	table.Key.Start = l.offset
	for ; l.token != "" && l.token != "="; l.next() {
		table.Key.End = l.offset + len(l.token)
	}
	l.next()
	if l.token != "{" {
		return InlineTable{}, false
	}
	table.Open = l.offset + len(l.token)
	depth := 0
	inField := false
	for l.next(); l.token != "" && (l.token != "}" || depth > 0); l.next() {
		if depth == 0 && (l.token == "," || l.token == "\n") {
			inField = false
			continue
		}
		switch l.token {
		case "[", "{":
			depth++
		case "]", "}":
			depth--
		}
		if !inField {
			table.Fields = append(table.Fields, Span{Start: l.offset})
			inField = true
		}
		table.Fields[len(table.Fields)-1].End = l.offset + len(l.token)
	}
	return table, true
}
