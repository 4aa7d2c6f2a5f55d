package ctable

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/source"
)

// lineSet holds the numbers of lines.
type lineSet map[int]bool

// optionParts returns the options of the panel's mode string.
func (d *draft) optionParts() (parts []source.Part) {
	for _, option := range d.entries[0].Members {
		parts = append(parts, source.Part{Name: option.Name, Tokens: []source.Token{d.text.token(option.At)}})
	}
	return parts
}

// markOptions carries the marks of a mode string over to its ledger.
func (d *draft) markOptions() {
	d.markUsed()
	for _, option := range d.entries[0].Members {
		switch {
		case d.markOf(option.At) != kept:
		case d.marks.rounded:
			d.Ledger.Blur(option.At.Span())
		default:
			d.Ledger.Use(option.At.Span())
		}
	}
}

// leaveAround lists what shares a line with the mode string, if that has a number.
func (d *draft) leaveAround(rest string) {
	rest = strings.ReplaceAll(rest, `\0`, "") // it ends a variable of the environment
	if strings.ContainsAny(rest, "0123456789") {
		d.marks.properties = append(d.marks.properties, source.Part{Tokens: unmarked(source.Words(rest, 0, d.Line))})
	}
}

// leaveAlso takes over what a later line with the same panel leaves out.
func (d *draft) leaveAlso(later *draft) {
	for _, p := range later.marks.properties {
		if p.Tokens[0].Line == later.Line {
			d.marks.properties = append(d.marks.properties, p)
		}
	}
}

// unmarked takes the spans from tokens, so that no mark covers them.
func unmarked(tokens []source.Token) []source.Token {
	for i := range tokens {
		tokens[i].End = tokens[i].Start
	}
	return tokens
}

// linesAround returns the lines of a text that were not read, without its comments and prose. The other
// options of a defconfig are the board's settings.
func linesAround(content string, read lineSet) (parts []source.Part) {
	lines := strings.Split(content, "\n")
	for i, line := range lines {
		word, _, _ := strings.Cut(strings.TrimLeft(line, "# \t"), " ")
		isRemark := strings.HasPrefix(strings.TrimSpace(line), "#") && word != "define"
		if isRemark && !strings.Contains(line, "/*") {
			lines[i] = ""
		}
	}
	tokens := slices.Concat(cparse.Code(cpp.Scan(strings.Join(lines, "\n")))...)
	for i, t := range tokens {
		if read[int(t.Line)] {
			continue
		}
		if i == 0 || tokens[i-1].Line != t.Line {
			parts = append(parts, source.Part{})
			if strings.HasPrefix(t.Text, "CONFIG_") {
				parts[len(parts)-1] = source.Part{Name: "other options", Topic: source.TopicWiring}
			}
		}
		last := &parts[len(parts)-1]
		token := source.Token{Text: t.Text, Line: int(t.Line), Syntax: t.Kind == cpp.Punct, Attached: !t.Space}
		last.Tokens = append(last.Tokens, token)
	}
	return parts
}
