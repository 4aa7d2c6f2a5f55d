package panel

import (
	"strings"
	"testing"
)

// BenchmarkNamesOf has as many words as a spec can hold, since a compatible comes from the model.
func BenchmarkNamesOf(b *testing.B) {
	name := strings.Repeat("ab 1 ", 200_000)
	for range b.N {
		NamesOf(name)
	}
}
