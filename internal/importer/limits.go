package importer

import (
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/source"
)

// Readers keep something for each line and each token, so these bound their time and memory. Real text
// reaches its size limit first: 2 MiB of "0x00," have 839,000 tokens.
const (
	maxLines  = 250_000
	maxTokens = 850_000
)

// checkTextSize refuses a text before any reader has spent time on it.
func checkTextSize(in *source.Input) error {
	const remedy = "cut it down to the part that matters"
	switch {
	case len(in.Data) > source.MaxText || len(in.Text) > maxLines && strings.Count(in.Text, "\n") > maxLines:
		return diag.Errorf("the input is too large: the limit for text is %d KiB and %d lines", source.MaxText>>10, maxLines).
			WithRemedy(remedy)
	case len(in.Text) > maxTokens && countTokens(in.Text) > maxTokens:
		return diag.Errorf("the input is too large: the limit for text is %d words and signs", maxTokens).WithRemedy(remedy)
	}
	return nil
}

// countTokens counts the words and the signs. A run of one sign, such as a rule of stars, counts once,
// unless it gives code its structure.
func countTokens(text string) (tokens int) {
	previous := byte(' ')
	for _, b := range []byte(text) {
		switch {
		case b <= ' ', isInWord(b) && isInWord(previous):
		case b == previous && strings.IndexByte(";,(){}[]?", b) < 0:
		default:
			tokens++
		}
		previous = b
	}
	return tokens
}

func isInWord(b byte) bool {
	return 'a' <= b && b <= 'z' || 'A' <= b && b <= 'Z' || '0' <= b && b <= '9' || b == '_' || b > '~'
}
