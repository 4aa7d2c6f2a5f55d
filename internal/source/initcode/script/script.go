// Package script reads sequences that are written as calls or as rows, in any maker's spelling.
//
// It walks a block to list its calls, gives each name a role, joins parameters to their commands,
// and then looks for leading arguments that are a type or a length. The roles come from the words of
// the names, from the pattern of the calls, and from lengths that agree with what follows them.
package script

import (
	"slices"

	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// Options are what the reader knows beside the text.
type Options struct {
	// Calls are the roles that the user gave.
	Calls map[string]source.CallRole
	// Tables are those that a call may send, by name.
	Tables map[string]*listing.Listing
	// IsSetting reports whether a name is that of a timing or of another setting.
	IsSetting func(name string) bool
}

// Block is the sequence of a function, or that of the text outside all functions.
type Block struct {
	*listing.Listing
	// Uses has the functions and the tables that are part of it.
	Uses map[string]bool
}

// maxTokens bounds the work on one file, in which functions may call each other many times.
const maxTokens = 2 << 20

type reader struct {
	Options
	text      *loose.Text
	functions map[string]*loose.Statement
	// globals are the arrays outside all functions.
	globals map[string]buffer
	// words has what each variable is set to.
	words  map[string][]string
	budget int
}

// namesInTables returns the tables' own names, and those of the arrays that hold their rows' bytes.
func (r *reader) namesInTables() map[string]bool {
	names := map[string]bool{}
	for s := range loose.All(r.text.Statements) {
		if s.Kind != loose.Assignment || r.Tables[s.Name] == nil {
			continue
		}
		names[s.Name] = true
		for _, t := range s.Value.Tokens {
			if t.Kind == cpp.Name {
				names[t.Text] = true
			}
		}
	}
	return names
}

// Read returns the blocks that send something, in the order of the text.
func Read(text *loose.Text, options Options) (blocks []Block) {
	r := &reader{Options: options, text: text, budget: maxTokens}
	r.functions = map[string]*loose.Statement{}
	r.words = map[string][]string{}
	roots := []*loose.Statement{{Body: text.Statements}}
	inTable := r.namesInTables()
	for s := range loose.All(text.Statements) {
		if s.Kind == loose.Function {
			r.functions[s.Name] = s
			roots = append(roots, s)
		}
		if s.Kind == loose.Assignment && !s.Value.IsList {
			r.words[s.Name] = append(r.words[s.Name], s.Value.String())
		}
		const leastLines = 4
		isLong := s.Kind == loose.Assignment && s.EndLine()-s.Line() >= leastLines
		if isLong && !inTable[s.Name] && (s.Value.IsList || holdsCalls(s.Value)) {
			roots = append(roots, s)
		}
	}
	for _, root := range roots {
		w := r.walk(root)
		if root.Name == "" {
			r.globals = w.buffers
		}
		if r.budget < 0 {
			l := &listing.Listing{Certain: true}
			const problem = "the calls come to more than %d words, which is the limit"
			l.Refuse(0, "cut the file down to the sequence", problem, maxTokens)
			return []Block{{Listing: l}}
		}
		isHelper := root.Kind == loose.Function && (suggestsByte(root) || draws(root.Name))
		const longestHelper = 20
		hasBytes := slices.ContainsFunc(w.calls, func(c *call) bool { return c.hasNumbers() || c.maySend() })
		if isHelper && len(w.calls) <= longestHelper || !hasBytes {
			continue
		}
		if l := r.frame(root.Name, w.calls); l.Writes() > 0 || l.Refused {
			l.Frame = append(l.Frame, loose.Span(root.Head))
			if root.Kind == loose.Function {
				l.Frame = append(l.Frame, loose.Span(root.Tokens))
			}
			blocks = append(blocks, Block{l, w.entered})
		}
	}
	return blocks
}
