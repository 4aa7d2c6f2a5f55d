package page

import (
	"strings"
	"testing"
)

func word(text string, left, top float64) Cell {
	return Cell{Text: text, Box: Box{left, top, left + 5*float64(len(text)), top + 10}}
}

func brief(rows []Row) string {
	var texts []string
	for _, r := range rows {
		var cells []string
		for _, c := range r.Cells {
			cells = append(cells, c.Text)
		}
		texts = append(texts, strings.Join(cells, "|"))
	}
	return strings.Join(texts, " / ")
}

func TestLines(t *testing.T) {
	subscript := Cell{Text: "HP", Box: Box{5, 24, 13, 31}}
	footnote := Cell{Text: "1", Box: Box{65, 18, 68, 24}}
	words := []Cell{word("800", 50, 20), word("Min", 0, 0), word("Min.", 0.2, 0), word("t", 0, 20), subscript, footnote}
	if got := brief(Lines(1, words)); got != "Min. / tHP|800(1)" {
		t.Errorf("got %q", got)
	}
}

// TestTypesetting has a sample on each side of the thresholds in lines.go.
// The first word is 10 points high and ends at 10.
func TestTypesetting(t *testing.T) {
	for _, c := range []struct {
		threshold, text string
		box             Box
		want            string
	}{
		{"widestJoint", "b", Box{10.5, 0, 15, 10}, "12b"},
		{"widestJoint", "b", Box{12, 0, 17, 10}, "12|b"},
		{"deepestKerning", "b", Box{9, 0, 20, 10}, "12b"},
		{"deepestKerning", "b", Box{7, 0, 20, 10}, "12|b"},
		{"leastLineOverlap", "b", Box{20, 4, 25, 14}, "12|b"},
		{"leastLineOverlap", "b", Box{20, 5, 25, 15}, "12 / b"},
		{"tallestFootnote", "3", Box{10, 0, 13, 8}, "12(3)"},
		{"tallestFootnote", "3", Box{10, 0, 15, 9}, "123"},
		{"leastOverprint", "12", Box{1, 0, 11, 10}, "12"},
		{"leastOverprint", "12", Box{3, 0, 13, 10}, "12|12"},
	} {
		if got := brief(Lines(1, []Cell{word("12", 0, 0), {Text: c.text, Box: c.box}})); got != c.want {
			t.Errorf("%s: got %q, want %q", c.threshold, got, c.want)
		}
	}
	for left, want := range map[float64]int{17: 1, 19: 2} {
		if got := len(Lines(1, []Cell{word("12", 0, 0), word("b", left, 0)})[0].Phrases()); got != want {
			t.Errorf("widestSpace: a word at %v makes %d phrases", left, got)
		}
	}
}

func TestFill(t *testing.T) {
	label := Box{0, 20, 50, 80}
	ruling := Ruling{{label, {50, 20, 100, 50}}, {label, {50, 50, 100, 80}}}
	watermark := Cell{Text: "DRAFT", Box: Box{50, 0, 100, 90}}
	words := []Cell{
		word("Front", 2, 38), word("porch", 2, 50), word("16", 60, 30), word("7", 60, 60),
		word("Below", 0, 100), watermark,
	}
	rows := Fill(1, words, []Ruling{ruling})
	if got := brief(rows); got != "Front porch|16 / DRAFT / Front porch|7 / Below" || !rows[2].Cells[0].Continued {
		t.Errorf("got %q", got)
	}
}

func TestFillSplitsRowsThatShareABand(t *testing.T) {
	words := []Cell{word("Total", 2, 2), word("Sync", 2, 16), word("525", 60, 2), word("3", 60, 16), word("H", 110, 9)}
	band := []Box{{0, 0, 50, 30}, {50, 0, 100, 30}, {100, 0, 150, 30}}
	if got := brief(Fill(1, words, []Ruling{{band}})); got != "Total|525|H / Sync|3|H" {
		t.Errorf("got %q", got)
	}
}

func TestTerms(t *testing.T) {
	if got := strings.Join(TermsOf(Plain("Ｔ _V 水平Total(μs)")), " "); got != "tv 水平 total us" {
		t.Errorf("got %q", got)
	}
	if !Near("porch", "poreh") || !Near("porch", "prch") || Near("porch", "pitch") {
		t.Error("Near does not allow exactly one slip")
	}
}
