package diag

import (
	"fmt"
	"testing"
)

func TestFindingsSortByPlace(t *testing.T) {
	findings := []Finding{
		At(2, Note, "c", "third"), At(0, Warning, "a", "first"), At(2, Note, "d", "fourth"), At(1, Note, "b", "second"),
	}
	Sort(findings)
	const want = "[:1:1: warning: first [a] :1:1: note: second [b] :2:1: note: third [c] :2:1: note: fourth [d]]"
	if got := fmt.Sprint(findings); got != want {
		t.Errorf("got %s", got)
	}
	if !Reaches(findings, Warning) || Reaches(findings, Error) {
		t.Error("the worst of these findings is a warning")
	}
}

func TestOneLine(t *testing.T) {
	if got := OneLine("a\nb\x1b[0m\u2028é"); got != "a b [0m é" {
		t.Errorf("got %q", got)
	}
}
