package timings

import (
	"fmt"
	"strings"
	"testing"
)

// TestCosts has a sample for each cost of the search. The panel is 800 pixels wide.
// A question mark follows a figure that OCR is unsure of, and comes before another reading of it.
func TestCosts(t *testing.T) {
	for _, c := range []struct{ cost, rows, want string }{
		{"plain", "H back porch=88, H sync width=48", "sync 48, back_porch 88"},
		{"usual, sumHolds", "H total=928, H front porch=40, H sync width=48, H back porch=88",
			"total 928, front_porch 40, sync 48, sync_and_back_porch 88"},
		{"unlikely, sizeAgrees", "H period=800, H total=928", "active 800, total 928"},
		{"mislabeled", "H total=928, H front porch=8, H sync width=40, H sync+back porch=88",
			"total 928, front_porch 40, sync 8, sync_and_back_porch 88"},
		{"sumFails, dropRow", "H total=928, H blanking=120, H front porch=40",
			"total 928, blanking 120, front_porch 40; it fails"},
		{"dropRepeat", "H total=928, H blanking=256, H blanking=128", "total 928, blanking 128"},
		{"sizeDiffers", "H active=480, H total=525", "active 480, total 525; it is another size"},
		{"perLink", "H active=400, H total=464", "active 400, total 464; for 2 links"},
		{"impossible", "H total=928, H front porch=900", "total 928"},
		{"dropRepeat, below a contradiction", "H active=800, H active=400", "active 800"},
		{"dropRepeat and perLink, above usual", "H total=464, H total=1056, H blanking=88",
			"total 1056, sync_and_back_porch 88"},
		{"dropUnsure, below sumFails", "H total=928, H blanking=120?", "total 928"},
		{"dropUnsure, above perLink", "H total=920?928, H active=480", "active 480, total 920; it is another size"},
		{"dropUnsure, below sizeDiffers", "H total=920?928, H active=400", "active 400; for 2 links"},
		{"otherReading, below sizeAgrees", "H total=928, H active=480, H active=600?800", "active 800, total 928"},
		{"otherReading, twice above usual", "H total=920?928, H front porch=40, H sync width=48, H back porch=80?40",
			"total 920, front_porch 40, sync 48, sync_and_back_porch 80"},
		{"perLink, below dropRow", "H total=464, H blanking=128", "total 464, blanking 128; it fails"},
		{"sizeAgrees hides no row", "H total=928, H active=400", "active 400, total 928; it is another size"},
		{"sumHolds hides no row", "H total=928, H active=480, Other=128", "active 480, total 928; it is another size"},
		{"usual, above plain", "H active=600?800, H period=800, H period=928", "active 800, total 928"},
		{"greatestRewards", "H total=928, H blanking=88, H front porch=40, Other=128",
			"total 928, blanking 128, front_porch 40, sync_and_back_porch 88"},
	} {
		rows := rowsOf(strings.ReplaceAll(c.rows, ", ", " clk, ") + " clk")
		s := solve(table(entriesOf(rows)).counts(horizontal), 800, []int{1, 2})
		if got := s.brief(); got != c.want {
			t.Errorf("%s: got %q, want %q", c.cost, got, c.want)
		}
	}
}

func (s *solution) brief() string {
	var rows []string
	for q := range quantities {
		if typical, ok := s.typical(q); ok {
			rows = append(rows, fmt.Sprint(strings.TrimPrefix(keyOf(horizontal, q), "timing.h_"), " ", typical))
		}
	}
	text := strings.Join(rows, ", ")
	switch {
	case s.fails():
		return text + "; it fails"
	case s.wrongSize:
		return text + "; it is another size"
	case s.split > 1:
		return fmt.Sprintf("%s; for %d links", text, s.split)
	}
	return text
}
