package ctable

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/lang/cparse"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/source"
)

// codeOf returns the text that may bear on a panel. That is all of it, less the panel's
// modes, which are read, the match tables, and what only the other rows of those lead to.
func (r *reader) codeOf(d *draft) (code []source.Code) {
	skipped, ofRows := map[string]bool{}, []string(nil)
	for _, v := range r.roots {
		if isMatchTable(v.Value) {
			skipped[v.Name] = true
			for _, row := range v.Members {
				ofRows = slices.Concat(ofRows, mentions(row.Get("data")), mentions(row.Get("driver_data")))
			}
		} else if slices.ContainsFunc(d.initialisers, func(mode *cparse.Value) bool { return mode.At == v.At }) {
			skipped[v.Name] = true
		}
	}
	var names []string
	declared := map[string][]cparse.Declaration{}
	for _, part := range r.file.Declarations() {
		if skipped[part.Name] || strings.HasPrefix(part.Name, "MODULE_") {
			continue
		}
		if declared[part.Name] == nil {
			names = append(names, part.Name)
		}
		declared[part.Name] = append(declared[part.Name], part)
	}
	bearing := reached(declared, names)
	if d.data != nil {
		throughRows := reached(declared, ofRows)
		shared := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return throughRows[name] })
		bearing = reached(declared, append(shared, mentions(d.data)...))
	}
	for _, name := range names {
		if bearing[name] {
			code = append(code, source.Code{Name: name})
			for _, part := range declared[name] {
				code[len(code)-1].Statements = append(code[len(code)-1].Statements, part.Statements()...)
			}
		}
	}
	return code
}

func isMatchTable(v *cparse.Value) bool {
	return strings.HasSuffix(v.Type.Name, "device_id") || v.Type.Array() && v.Element(0).Get("compatible") != nil
}

func mentions(v *cparse.Value) (names []string) {
	if v == nil {
		return nil
	}
	for _, t := range v.Tokens {
		if t.Kind == cpp.Name {
			names = append(names, t.Text)
		}
	}
	return names
}

// reached returns some declarations and all that they mention, directly or not.
func reached(declared map[string][]cparse.Declaration, from []string) map[string]bool {
	seen := map[string]bool{}
	for queue := slices.Clone(from); len(queue) > 0; queue = queue[1:] {
		if seen[queue[0]] {
			continue
		}
		seen[queue[0]] = true
		for _, part := range declared[queue[0]] {
			for _, t := range part.Tokens {
				if declared[t.Text] != nil && !seen[t.Text] {
					queue = append(queue, t.Text)
				}
			}
		}
	}
	return seen
}
