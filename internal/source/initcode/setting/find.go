// Package setting reads the timing and the link that stand beside init code, in assignments,
// calls, #defines, prose or comments.
package setting

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/lang/cpp"
	"github.com/panelgen/panelgen/internal/lang/loose"
	"github.com/panelgen/panelgen/internal/lang/span"
	"github.com/panelgen/panelgen/internal/source"
)

// Settings are those of one file.
type Settings struct {
	text   *loose.Text
	values map[key]value
	// repeats are later statements of a value, which agree with it or not.
	repeats  map[key][]value
	Findings []diag.Finding
}

// value is one statement of a setting.
type value struct {
	name string
	// text is the value as it is written, in lower case, with its unit.
	text     string
	number   float64
	isNumber bool
	line     int
	// spans are nil in a comment.
	spans []span.Span
}

// Find collects the settings. What code states counts before what a comment does.
func Find(text *loose.Text) *Settings {
	s := &Settings{text: text, values: map[key]value{}, repeats: map[key][]value{}}
	for start := 0; start < len(text.Tokens); {
		end := start + 1
		for end < len(text.Tokens) && text.Tokens[end].Line == text.Tokens[start].Line {
			end++
		}
		s.scan(text.Tokens[start:end], int(text.Tokens[start].Line), inCode)
		start = end
	}
	for _, define := range text.Defines {
		s.scan(define, int(define[0].Line), inCode)
	}
	for line := 1; line <= text.Lines(); line++ {
		// At the end of a command's line, VBP and the like name the panel's registers.
		if comment := text.Comment(line); comment != "" && text.Code(line) == "" {
			s.scan(cpp.Scan(comment), line, inComment)
		}
	}
	s.findInStructures()
	s.findResolution()
	s.deriveBackPorches()
	return s
}

type place bool

const (
	inCode    place = true
	inComment place = false
)

// scan looks in one line for names that a value follows.
func (s *Settings) scan(tokens []cpp.Token, line int, where place) {
	const longestLine = 200
	tokens = tokens[:min(len(tokens), longestLine)]
	for i, t := range tokens {
		if t.Kind != cpp.Name && t.Kind != cpp.String {
			continue
		}
		start := startOfPhrase(tokens, i)
		name := strings.ReplaceAll(cpp.Join(tokens[start:i+1]), `"`, "")
		k := keyOf(name)
		if k == "" || k == other {
			continue
		}
		// What a condition compares is no setting.
		if tokens[0].Is("if") || tokens[0].Is("for") || tokens[0].Is("while") {
			return
		}
		v, end := s.valueAt(tokens, i+1)
		v.name = name
		v.line = line
		if where == inCode {
			v.spans = s.text.Spans(tokens[start:end])
		}
		if v.text != "" && v.suits(k) {
			s.add(k, v)
		}
	}
}

// startOfPhrase takes in the words and the members before a name, as in "H back porch" and "params->dsi.mode".
func startOfPhrase(tokens []cpp.Token, last int) int {
	start := last
	for start > 0 && (tokens[start-1].Kind == cpp.Name || slices.Contains([]string{".", "->", "-"}, tokens[start-1].Text)) {
		start--
	}
	return start
}

// quantity matches "45.4" and "461MHZ".
var quantity = source.Pattern(`(?i)^(\d+(?:\.\d+)?)[a-z]*$`)

var units = []string{"mhz", "khz", "hz", "mbps", "gbps", "m", "lane", "lanes"}

// valueAt reads the value after a name, and returns where it ends.
func (s *Settings) valueAt(tokens []cpp.Token, start int) (v value, end int) {
	isAssigned := start < len(tokens) && slices.Contains([]string{"=", ":", "(", ">"}, tokens[start].Text)
	if isAssigned {
		start++
	}
	end = start
	for depth := 0; end < len(tokens) && !tokens[end].Is(";") && (depth > 0 || !tokens[end].IsAny(",", ")", "}", "<")); end++ {
		depth += strings.Count(tokens[end].Text, "(") - strings.Count(tokens[end].Text, ")")
	}
	if end == start {
		return v, end
	}
	// A call with several arguments is not one setting, but for a test rig's lanes and their speed.
	if tokens[start-1].Is("(") && end < len(tokens) && tokens[end].Is(",") && !loose.HasWord(tokens[start-2].Text, "lane") {
		return v, end
	}
	number, isConstant := s.text.Eval(tokens[start:end])
	match := quantity().FindStringSubmatch(strings.ReplaceAll(tokens[start].Text, "_", ""))
	isFollowed := start+1 < end && tokens[start+1].IsAny("+", "-", "*", "/", "<", ">", "|", "&", "<<", ">>")
	switch {
	case match != nil && (end == start+1 || !isConstant && !isFollowed):
		v.number, _ = strconv.ParseFloat(match[1], 64)
		v.isNumber = true
		end = start + 1
		if end < len(tokens) && slices.Contains(units, strings.ToLower(tokens[end].Text)) {
			end++
		}
	case isConstant:
		v.number = float64(number)
		v.isNumber = true
	case !isAssigned:
		return v, end
	}
	v.text = strings.ToLower(cpp.Join(tokens[start:end]))
	return v, end
}

// suits reports whether a value can be that of a key.
func (v *value) suits(k key) bool {
	switch k {
	case lanes:
		return v.lanes() != 0
	case format:
		return v.format() != 0
	case linkMode:
		return v.linkMode() != 0
	case clock, pll, laneRate, refresh:
		return v.number > 0
	case width, height:
		const smallest = 16
		return v.isCount() && v.number >= smallest
	}
	return v.isCount()
}

func (v *value) isCount() bool {
	return v.isNumber && v.number == math.Trunc(v.number) && 0 <= v.number && v.number <= math.MaxUint16
}

func (s *Settings) add(k key, v value) {
	first, isKnown := s.values[k]
	switch {
	case !isKnown:
		s.values[k] = v
	case v.spans != nil || first.spans == nil:
		s.repeats[k] = append(s.repeats[k], v)
	}
}

// resolution matches "720x1280", "720(RGB)*1280" and "H:720 V:1280".
var resolution = source.Pattern(`(?i)(?:^|[^\d.x])([1-9]\d{1,3}) ?(?:\(?RGB\)?|\(H\))?` +
	` ?(?:[x*×]|,? *V ?[:=]) ?([1-9]\d{1,3})(?:$|[^\d.])`)

// assignedProduct matches "cycles = 115*48". Its group is the name.
var assignedProduct = source.Pattern(`(\w+) ?= ?\d+ ?\* ?\d+`)

// isProduct tells arithmetic from a size that is written with a star.
func isProduct(text string) bool {
	match := assignedProduct().FindStringSubmatch(text)
	return match != nil && !loose.HasPart(match[1], "res", "size", "pixel", "lcd", "panel")
}

// findResolution takes the size from prose, if nothing else states it.
func (s *Settings) findResolution() {
	for line := 1; line <= s.text.Lines() && !s.has(width) && !s.has(height); line++ {
		text := s.text.Comment(line)
		if code := s.text.Code(line); !strings.ContainsAny(code, ";{[") {
			text += " " + code
		}
		if !strings.ContainsAny(text, "xX*×V") || isProduct(text) {
			continue
		}
		if match := resolution().FindStringSubmatch(text); match != nil {
			for i, k := range []key{width, height} {
				number, _ := strconv.Atoi(match[i+1])
				s.values[k] = value{name: "the resolution", text: match[i+1], number: float64(number), isNumber: true, line: line}
			}
		}
	}
}

// deriveBackPorches takes what a stated blanking or total leaves.
func (s *Settings) deriveBackPorches() {
	for _, axis := range []key{"h.", "v."} {
		v, ok := s.values[axis+"blanking"]
		if !ok {
			v, ok = s.values[axis+"total"]
			v.number -= s.values[axis+"active"].number
		}
		v.number -= s.values[axis+"front_porch"].number + s.values[axis+"sync"].number
		hasRest := s.has(axis+"active") && s.has(axis+"front_porch") && s.has(axis+"sync")
		if ok && v.isCount() && hasRest && !s.has(axis+"back_porch") {
			s.values[axis+"back_porch"] = v
		}
	}
}

func (s *Settings) has(k key) bool {
	_, ok := s.values[k]
	return ok
}

// ShowsDSI reports whether the file states what only a DSI link has.
func (s *Settings) ShowsDSI() bool {
	return s.has(lanes) || s.has(pll) || s.has(laneRate) || s.has(linkMode)
}

// ShowsVideo reports whether the file states porches.
func (s *Settings) ShowsVideo() bool { return s.has("h.back_porch") && s.has("v.back_porch") }
