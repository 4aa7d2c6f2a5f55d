package testkit

import "testing"

// Threshold checks a sample on each side of the number with the given name. The function makes a sample
// of a size and tries it. It must report true for the size within, and false for the one beyond.
func Threshold[T any](t *testing.T, name string, within, beyond T, holds func(T) bool) {
	t.Helper()
	if !holds(within) {
		t.Errorf("%s: %v is not within it", name, within)
	}
	if holds(beyond) {
		t.Errorf("%s: %v is not beyond it", name, beyond)
	}
}
