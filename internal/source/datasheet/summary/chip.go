package summary

import (
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/draft"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

var (
	chipLabel = source.Pattern(`(?i)(?:(\w+)[ /]+)?` +
		`(?:(?:driver?|driving|control(?:ler)?) ?(?:ic|chip)\b|controller\b|驱动 ?(?:ic|芯片)|控制 ?ic)`)
	// chipCode matches a part number that follows its label, such as ST7703I or JD9365DA.
	chipCode = source.Pattern(`^[^\w]*(?:(?i:type|model|no|name|is|ic)[^\w]+)*([A-Z]{1,4}\d{4,5}[A-Z0-9]{0,4})\b`)
)

// DriverChip notes the chip that drives the pixels. Its init code and its Linux driver go by that name.
func DriverChip(d *draft.Draft, lines []page.Line) {
	for _, line := range lines {
		if !line.Has(chipHints...) {
			continue
		}
		for _, m := range chipLabel().FindAllStringSubmatchIndex(line.Text, -1) {
			if page.TermsOf(line.Text[m[0]:m[1]]).Has(otherChips...) {
				continue
			}
			if code := chipCode().FindStringSubmatch(line.Text[m[1]:]); code != nil {
				d.Sheet.DriverChip = code[1]
				d.Comment = append(d.Comment, "The driver chip is "+code[1]+" ("+line.String()+").")
				return
			}
		}
	}
}
