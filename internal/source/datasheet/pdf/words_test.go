package pdf

import (
	"slices"
	"strings"
	"testing"
)

func pageOf(words ...string) string {
	text := `<page width="595" height="842">` + "\n"
	for i, word := range words {
		x := strings.Repeat("1", i+1)
		text += `<word xMin="` + x + `0" yMin="10" xMax="` + x + `9" yMax="20">` + word + "</word>\n"
	}
	return text
}

func TestParseWords(t *testing.T) {
	pages := parseWords(pageOf("T1", "&lt;", "１０") + pageOf("\x03\x14\x11", "7\x0f"))
	if len(pages) != 2 {
		t.Fatalf("got %d pages", len(pages))
	}
	if pages[0].Lines[0].Text() != "T1 < 10" || pages[0].Garbled() || !pages[1].Garbled() || pages[1].Lines != nil {
		t.Errorf("got %+v and %+v", pages[0], pages[1])
	}
}

func TestDamagedPage(t *testing.T) {
	sound := slices.Repeat([]string{"the", "voltage", "of", "the", "display"}, 8)
	words := slices.Concat(sound, slices.Repeat([]string{"\x1b"}, 12))
	if p := parseWords(pageOf(words...))[0]; p.Garbled() || !p.damaged {
		t.Errorf("got %+v, want a page that is garbled in part", p)
	}
}

func TestGlyphsAsChineseCharacters(t *testing.T) {
	shifted := func(by rune) []string {
		word := strings.Map(func(r rune) rune { return r + by }, "the supply is 3.3")
		return slices.Repeat([]string{word}, manyUsual)
	}
	p := parseWords(pageOf(shifted(0x3eac)...))[0]
	if p.Garbled() || p.words[1].Text != "supply" || p.words[3].Text != "3.3" {
		t.Errorf("MS PGothic gives %+v", p.words)
	}
	if p := parseWords(pageOf(shifted(0x3500)...))[0]; !p.Garbled() {
		t.Errorf("an unknown font is not left to OCR: %+v", p.words)
	}
}

func FuzzParseWords(f *testing.F) {
	f.Add(pageOf("Min", "Typ", "1", "2"))
	f.Fuzz(func(t *testing.T, text string) {
		for _, p := range parseWords(text) {
			for _, line := range p.Lines {
				if line.Page != p.Number || line.Text() == "" {
					t.Errorf("page %d has the line %+v", p.Number, line)
				}
			}
		}
	})
}

func FuzzDecodePGM(f *testing.F) {
	f.Add([]byte("P5\n2 2\n255\nabcd"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if picture, err := decodePGM(data); err == nil && len(picture.Pix) != picture.Rect.Dx()*picture.Rect.Dy() {
			t.Errorf("%v has %d pixels", picture.Rect, len(picture.Pix))
		}
	})
}
