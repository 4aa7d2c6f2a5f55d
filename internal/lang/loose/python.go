package loose

import (
	"slices"
	"strings"
)

// isPython looks for a function of Python in lines of code.
func isPython(lines []string) bool {
	return slices.ContainsFunc(lines, func(line string) bool {
		line = strings.TrimSpace(line)
		return strings.HasPrefix(line, "def ") && strings.Contains(line, "(")
	})
}

// addBraces writes Python's blocks as C's, in place, so that one parser reads both. No line moves.
func addBraces(lines []string) {
	var indents []int
	last := 0
	closeBlocks := func(indent int) {
		closed := 0
		for len(indents) > 0 && indent <= indents[len(indents)-1] {
			indents = indents[:len(indents)-1]
			closed++
		}
		lines[last] += strings.Repeat(" ; }", closed)
	}
	for first := 0; first < len(lines); first++ {
		text := strings.TrimLeft(lines[first], " \t")
		if strings.TrimSpace(text) == "" {
			continue
		}
		indent := len(lines[first]) - len(text)
		closeBlocks(indent)
		last = endOfStatement(lines, first)
		for i := first; i <= last; i++ {
			lines[i] = strings.ReplaceAll(strings.TrimSpace(lines[i]), "self.", "")
		}
		if strings.HasSuffix(lines[last], ":") {
			openBlock(lines[first : last+1])
			indents = append(indents, indent)
		}
		first = last
	}
	closeBlocks(0)
}

// endOfStatement returns the line on which the brackets of a line are closed.
func endOfStatement(lines []string, first int) int {
	depth := 0
	for i, line := range lines[first:] {
		for at := 0; at < len(line); at++ {
			switch line[at] {
			case '"', '\'':
				at += stringLength(line[at:])
			case '(', '[', '{':
				depth++
			case ')', ']', '}':
				depth--
			}
		}
		if depth <= 0 && !strings.HasSuffix(strings.TrimSpace(line), `\`) {
			return first + i
		}
	}
	return len(lines) - 1
}

// openBlock rewrites the lines of a statement that ends with a colon.
func openBlock(lines []string) {
	last := len(lines) - 1
	lines[last] = strings.TrimSuffix(lines[last], ":")
	rest := strings.TrimLeft(lines[0], "abcdefghijklmnopqrstuvwxyz")
	switch keyword := strings.TrimSuffix(lines[0], rest); keyword {
	case "if", "for", "while":
		lines[0] = keyword + " (" + rest
		lines[last] += ")"
	case "elif":
		lines[0] = "else if (" + rest
		lines[last] += ")"
	case "except":
		clear(lines)
		lines[0] = "if (0)"
	case "class":
		clear(lines)
	case "def":
		lines[last], _, _ = strings.Cut(lines[last], "->")
	}
	lines[last] += " {"
}
