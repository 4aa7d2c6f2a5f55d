package textledger_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/textledger"
)

func unread(l *source.Ledger) string {
	var list []string
	for _, r := range (&source.Result{Ledger: l}).Unread() {
		list = append(list, fmt.Sprintf("%d: %s", r.Lines[0].First, r.What()))
	}
	return strings.Join(list, " | ")
}

func TestWhatCounts(t *testing.T) {
	for text, want := range map[string]string{
		"clock 50":                                        "",
		"clock 50 skew 3":                                 "1: … skew 3",
		"clock\n  50\nclock 50":                           "3: clock 50",
		"clock 500":                                       "1: clock 500",
		"$ tool --set clock 50 # was 40":                  "",
		"[   1.250] (II) modeset(0): clock 50":            "",
		"/* 1\n2 */ clock 50\n// 3":                       "",
		"I have a 7 inch panel.\nIt is at clock 50 now.":  "",
		"Modes:\nclock 50\nscaling: full\nAny ideas?\n#2": "3: scaling: full | 5: #2",
	} {
		page := textledger.New(text)
		page.Quote(1, "clock 50")
		if got := unread(page.Ledgers(make([]textledger.Share, 1))[0]); got != want {
			t.Errorf("%q leaves %q, want %q", text, got, want)
		}
	}
}

func TestLinesGoWithThePanelAboveThem(t *testing.T) {
	page := textledger.New("a 1\nfirst\nb 2\nsecond\nc 3")
	ledgers := page.Ledgers([]textledger.Share{{Lines: []int{2}},
		{Lines: []int{4}, Properties: []textledger.Property{{Name: "d", Value: "4", Line: 4}}}})
	if got, want := unread(ledgers[0])+" || "+unread(ledgers[1]), "1: a 1 | 3: b 2 || 5: c 3 | 4: d = 4"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func FuzzQuote(f *testing.F) {
	f.Add("[ 1.0] a 1 /* b */ # c", "a 1", 1)
	f.Fuzz(func(t *testing.T, text, quotation string, line int) {
		page := textledger.New(text)
		page.Quote(line%100, quotation)
		if _, ok := (&source.Result{Ledger: page.Ledgers(make([]textledger.Share, 1))[0]}).Account(); !ok {
			t.Error("there is no account")
		}
	})
}
