package loose

import "github.com/panelgen/panelgen/internal/lang/cpp"

// Dropped is [cpp.Preprocessor.Dropped] for the text.
func (t *Text) Dropped() (tokens []cpp.Token) {
	var last int32
	// The preprocessor has seen only an outline, with a token for each line.
	for _, outlined := range t.preprocessor.Dropped() {
		if outlined.Line == last {
			continue
		}
		last = outlined.Line
		for _, token := range cpp.Scan(t.code[last]) {
			token.Line = last
			tokens = append(tokens, token)
		}
	}
	return tokens
}
