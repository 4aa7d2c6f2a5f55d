// Package testkit gives tests their files and the outside tools that they check against.
package testkit

import (
	"encoding/hex"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// root is the folder with go.mod, above the one in which go test starts a test.
var root = func() string {
	dir := Must(os.Getwd())
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
	}
	return dir
}()

// Path returns a path in the repository.
func Path(name string) string { return filepath.Join(root, name) }

// Manual returns the text of all pages in docs.
func Manual(t testing.TB) (text string) {
	t.Helper()
	for _, page := range Must(filepath.Glob(Path("docs/*.md"))) {
		text += Read(t, page)
	}
	return text
}

// lacks skips the test. Under .ci/run, which provides everything, it fails it.
func lacks(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("PANELGEN_NO_SKIP") != "" {
		t.Fatal("needs " + what)
	}
	t.Skip("needs " + what)
}

// Shared returns a path in the folder of datasheets and public EDIDs, which lies
// beside the repository. It skips the test if that is absent.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := Path("../shared/" + name)
	if _, err := os.Stat(path); err != nil {
		lacks(t, "../shared/"+name)
	}
	return path
}

// Must returns a value, and panics on the error that comes with it.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// Read returns the contents of a file.
func Read(t testing.TB, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// Write writes a file, with the folders that it needs, and returns its path.
func Write(t testing.TB, dir, name, contents string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(contents), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

// Replace replaces the first old in a text, which must have one.
func Replace(t testing.TB, text, old, replacement string) string {
	t.Helper()
	if !strings.Contains(text, old) {
		t.Fatalf("there is no %q to replace", old)
	}
	return strings.Replace(text, old, replacement, 1)
}

// Unhex returns the bytes of a plain hex dump.
func Unhex(text string) []byte { return Must(hex.DecodeString(strings.Join(strings.Fields(text), ""))) }

// Sample returns the public sample of real EDIDs.
func Sample(t testing.TB) (edids [][]byte) {
	t.Helper()
	for _, line := range strings.Split(strings.TrimSpace(Read(t, Shared(t, "edid/sample.tsv"))), "\n") {
		_, digits, _ := strings.Cut(line, "\t")
		edids = append(edids, Unhex(digits))
	}
	return edids
}
