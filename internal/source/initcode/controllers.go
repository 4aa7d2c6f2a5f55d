package initcode

import (
	"regexp"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/initcode/listing"
)

// The controllers whose modules nearly all have one bus. Most can be strapped for another,
// so a name counts only where nothing else shows the bus.
var (
	dbiControllers = source.Pattern(`(?i)ST77(?:35|89|96)|ILI9(?:163|34[012]|48[168])|GC9(?:107|30[67]|A01|D01)|` +
		`HX8357|JD985[13]|NV30(?:07|2[23])`)
	qspiControllers = source.Pattern(`(?i)AXS15231|CH13613|CO5300|GC9B7[12]|ICNA33\d\d|NV3041|RM67162|RM690B0|` +
		`SH8601|SPD2010|ST779(?:03|16|22|26|61)|WEA2012`)
)

// sign is something in a file that shows its bus.
type sign struct {
	line int
	text string
}

// namedController looks for one of some controllers in the names of the sequence and of the file, and then in the text.
func (d *document) namedController(l *listing.Listing, controllers func() *regexp.Regexp) (sign, bool) {
	if name := controllers().FindString(l.Name + " " + d.fileName()); name != "" {
		return sign{l.Line(), strings.ToUpper(name)}, true
	}
	at := controllers().FindStringIndex(d.in.Text)
	if at == nil {
		return sign{}, false
	}
	line := 1 + strings.Count(d.in.Text[:at[0]], "\n")
	return sign{line, strings.ToUpper(d.in.Text[at[0]:at[1]])}, true
}
