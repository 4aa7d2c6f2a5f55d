package spec

import (
	"errors"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/record"
)

// parse returns the file's tree, with each node marked as coming from origin.
func (f *file) parse(origin int) (*record.Node, *diag.Finding) {
	const wrongFile = "which no spec needs; check that this is the right file"
	fail := func(at diag.Position, format string, args ...any) *diag.Finding {
		finding := errorAt(at, RuleSyntax, format, args...)
		return &finding
	}
	if offset, tooDeep := tooDeepAt(f.text); tooDeep {
		return nil, fail(f.position(offset), "the nesting is deeper than %d levels, %s", maxNesting, wrongFile)
	}
	var root map[string]any
	if _, err := toml.Decode(f.text, &root); err != nil {
		var syntax toml.ParseError
		if !errors.As(err, &syntax) {
			return nil, fail(f.start(), "%v", err)
		}
		offset := max(0, min(syntax.Position.Start, len(f.text)))
		start := strings.LastIndexByte(f.text[:offset], '\n') + 1
		line, _, _ := strings.Cut(f.text[start:], "\n")
		return nil, fail(f.position(offset), "%.200s; %s", syntax.Message, syntaxRemedy(line))
	}
	tree := nodeOf(root, origin)
	if path, found := crowdedTable(tree); found {
		return nil, fail(f.locate(path), "this table has more than %d keys, %s", maxKeys, wrongFile)
	}
	return tree, nil
}

// crowdedTable returns the path of a table with too many keys to look up one by one.
func crowdedTable(n *record.Node) (path string, found bool) {
	if len(n.Keys) > maxKeys {
		return "", true
	}
	for i, item := range n.Items {
		switch path, found := crowdedTable(item); {
		case found && n.Kind == record.Table:
			return record.Join(n.Keys[i], path), true
		case found:
			return record.Join(strconv.Itoa(i), path), true
		}
	}
	return "", false
}

// syntaxRemedy guesses why a line that a person typed or pasted is not TOML.
func syntaxRemedy(line string) string {
	line, _, _ = strings.Cut(line, "#")
	matches := func(pattern string) bool { return regexp.MustCompile(pattern).MatchString(line) }
	switch {
	case strings.ContainsAny(line, "“”„‘’«»"):
		return `the line has curly quotes, so replace them with straight ones (")`
	case strings.ContainsAny(line, "\u00a0\u202f\u200b\u3000\ufeff"):
		return "the line has a non-breaking or invisible space, so retype its spaces"
	case strings.ContainsAny(line, "−–"):
		return "the line has a typographic dash, so write a plain minus, or leave out a value that the datasheet does not give"
	case matches(`=\s*\d+,\d`):
		return "a number seems to have a decimal comma or a thousands separator, so write it like 68.9"
	case matches(`(?i)[=\[,]\s*[\d.]+\s*([kmg]?hz|[mµu]s|[cm]m|m?[vaw]|px|pixels?|lines?|bits?)\b`):
		return "a number seems to have a unit after it, so write it bare, in the unit that its key names"
	case matches(`(?i)=\s*(true|false|yes|no)\b`) && !matches(`=\s*(true|false)\b`):
		return "write true or false, in lower case"
	case matches(`=\s*[A-Za-z]`) && !matches(`=\s*(true|false)\b`):
		return "text needs quotes around it"
	case strings.Contains(line, `\`):
		return `a backslash starts an escape, so write paths with "/"`
	}
	return "correct the TOML here"
}

// nodeOf turns the parser's values into nodes.
func nodeOf(value any, origin int) *record.Node {
	n := &record.Node{Origin: origin}
	switch v := value.(type) {
	case int64:
		n.Value = strconv.FormatInt(v, 10)
	case float64:
		n.Value = strconv.FormatFloat(v, 'f', -1, 64)
	case bool:
		n.Kind = record.Bool
		n.Value = strconv.FormatBool(v)
	case string:
		n.Kind = record.Text
		n.Value = strings.Clone(v) // or the model would keep the whole file
	case []any:
		n.Kind = record.List
		n.Items = nodesOf(v, origin)
	case []map[string]any:
		n.Kind = record.List
		n.Items = nodesOf(v, origin)
	case map[string]any:
		n.Kind = record.Table
		n.Keys = slices.AppendSeq(make([]string, 0, len(v)), maps.Keys(v))
		slices.Sort(n.Keys)
		n.Items = make([]*record.Node, len(v))
		for i, key := range n.Keys {
			n.Items[i] = nodeOf(v[key], origin)
		}
	default: // a date, which no key takes; as a number it fails everywhere
		n.Value = "a date"
	}
	return n
}

func nodesOf[T any](values []T, origin int) []*record.Node {
	nodes := make([]*record.Node, len(values))
	for i, v := range values {
		nodes[i] = nodeOf(v, origin)
	}
	return nodes
}
