package source

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/lang/span"
)

const sample = "size 800x480 depth 24\n\nclock 33;\nclock 30;\ngamma 2.25\npad 0\n"

func spanOf(word string) span.Span {
	start := strings.Index(sample, word)
	return span.Span{Start: start, End: start + len(word)}
}

func whats(list []Remainder) (texts []string) {
	for _, r := range list {
		texts = append(texts, r.What())
	}
	return texts
}

func TestWhatIsNotMarkedIsUnread(t *testing.T) {
	r := Result{Ledger: NewLedger(TextScope(sample))}
	r.Ledger.Use(spanOf("size 800x480"), spanOf("gamma"))
	r.Keep("mode.0.clock", Place{Span: spanOf("clock 33")})
	r.Keep("mode.0.clock", Place{Span: spanOf("clock 30")})
	r.Ledger.Blur(spanOf("2.25"))
	r.Ledger.Ignore(spanOf("pad 0"), "padding")
	account, ok := r.Account()
	if got, want := whats(account.Unread), []string{"… depth 24", "clock 33;"}; !ok || !slices.Equal(got, want) {
		t.Fatalf("unread: %q, want %q", got, want)
	}
	if got, want := whats(account.Blurred), []string{"… 2.25"}; !slices.Equal(got, want) {
		t.Errorf("blurred: %q, want %q", got, want)
	}
	if got, want := account.Unread[1].Lines, []Lines{{First: 3, Last: 3}}; !slices.Equal(got, want) {
		t.Errorf("lines: %v, want %v", got, want)
	}
}

func TestHalfATokenIsNotRead(t *testing.T) {
	r := Result{Ledger: NewLedger(TextScope("1234"))}
	r.Ledger.Use(span.Span{Start: 0, End: 3})
	if account, _ := r.Account(); len(account.Unread) != 1 {
		t.Errorf("unread: %v", account.Unread)
	}
}

func TestHalfATokenIsEnoughToBlurIt(t *testing.T) {
	r := Result{Ledger: NewLedger(TextScope("12 3456 78"))}
	r.Ledger.Use(span.Span{Start: 0, End: 10})
	r.Ledger.Blur(span.Span{Start: 2, End: 4})
	if account, _ := r.Account(); !slices.Equal(whats(account.Blurred), []string{"… 3456 …"}) {
		t.Errorf("blurred: %v", account.Blurred)
	}
}

func TestRemainderListsIncludesAndMacros(t *testing.T) {
	part := Part{Name: "init", Topic: TopicCode, Tokens: []Token{
		{Span: span.At(0), Text: "write", File: "a.h", Line: 7},
		{Span: span.At(1), Text: "5", File: "a.h", Line: 8, MacroLine: 2},
	}}
	r := Result{Ledger: NewLedger(slices.Values([]Part{part}))}
	account, _ := r.Account()
	want := []Lines{{File: "a.h", First: 7, Last: 8}, {First: 2, Last: 2}}
	if got := account.Unread[0].Lines; !reflect.DeepEqual(got, want) {
		t.Errorf("lines: %v, want %v", got, want)
	}
}

func TestNoScopeIsNoAccount(t *testing.T) {
	for _, r := range []Result{{}, {Ledger: new(Ledger)}, {Ledger: NewLedger(TextScope(""))}} {
		if _, ok := r.Account(); ok {
			t.Errorf("%+v has an account", r.Ledger)
		}
	}
}
