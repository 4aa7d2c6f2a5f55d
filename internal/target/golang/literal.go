package golang

import (
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/panel/unit"
	"github.com/panelgen/panelgen/internal/target"
)

// fields are those of a composite literal, in order and without the zero ones.
// They are laid out here, since running the formatter over each panel's file
// took a third of the time of all targets together.
type fields []field

// field is a name and a Go expression, which may have several lines.
type field struct{ name, value string }

func (f *fields) set(name, value string) { *f = append(*f, field{name, value}) }

func (f *fields) text(name, value string) {
	if value != "" {
		f.set(name, strconv.Quote(value))
	}
}

func (f *fields) flag(name string, value bool) {
	if value {
		f.set(name, "true")
	}
}

func number[T unit.Integer](f *fields, name string, v T) {
	if v != 0 {
		f.set(name, strconv.FormatInt(int64(v), 10))
	}
}

// list adds a slice with an element a line. Each row ends in its comma.
func (f *fields) list(name, element string, rows []string) {
	if rows != nil {
		f.set(name, "[]"+element+braces(strings.Join(rows, "\n")))
	}
}

// nest adds a field whose type has the same name.
func (f *fields) nest(name string, inner fields) {
	if inner != nil {
		f.set(name, name+inner.block())
	}
}

// inline writes the fields between braces, on one line.
func (f fields) inline() string {
	pairs := make([]string, len(f))
	for i, field := range f {
		pairs[i] = field.name + ": " + field.value
	}
	return "{" + strings.Join(pairs, ", ") + "}"
}

// block writes the fields between braces, one a line. As with gofmt, the values
// of neighbours line up, unless one has several lines.
func (f fields) block() string {
	var text strings.Builder
	for len(f) > 0 {
		aligned := f[:f.alignedCount()]
		width := 0
		for _, field := range aligned {
			width = max(width, len(field.name))
		}
		for _, field := range aligned {
			text.WriteString(target.Pad(field.name+":", width+len(": ")))
			text.WriteString(field.value)
			text.WriteString(",\n")
		}
		f = f[len(aligned):]
	}
	return braces(text.String())
}

// alignedCount returns how many fields line up with the first, itself included.
func (f fields) alignedCount() int {
	for i, field := range f {
		if strings.Contains(field.value, "\n") {
			return max(i, 1)
		}
	}
	return len(f)
}

func braces(lines string) string {
	if lines == "" {
		return "{}"
	}
	return "{\n" + target.Indent(lines, 1) + "\n}"
}
