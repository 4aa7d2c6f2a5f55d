package datasheet

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/datasheet/page"
)

var (
	revisionsHeading = source.Pattern(`^[\W\d]*(?:(?:records?|history) of (?:revision|version)s?|` +
		`revis(?:ion|ed?) (?:history|records?)|[修版][订訂改本][记記][录錄]|改[訂定]履歴)[^a-z]*$`)
	sectionHeading = source.Pattern(`^(?:\d(?:\.\d)?|[ia])\.? ?\pL{3}`)
	// change matches what an entry of the record says, which may be numbered as a section is.
	change = source.Pattern(`modif|updat|chang|revis|correct|\badd|delet|remov|` +
		`first|initial|prelim|original|->|→`)
)

// withoutRevisions drops a page's record of revisions, which quotes values that
// no longer hold. On the cover it is kept, since the model may stand after it.
func withoutRevisions(rows []page.Row) []page.Row {
	const mostWords = 6 // a longer line is no heading
	heading := func(r page.Row) string {
		if r.Page == 1 || len(r.Cells) > mostWords {
			return ""
		}
		return strings.ToLower(r.Text())
	}
	start := slices.IndexFunc(rows, func(r page.Row) bool {
		text := heading(r)
		return source.HasPart(text, revisionHints...) && revisionsHeading().MatchString(text)
	})
	if start < 0 {
		return rows
	}
	for end := start + 1; end < len(rows); end++ {
		text := heading(rows[end])
		if headsSummary(&page.Line{Lower: text}) || sectionHeading().MatchString(text) && !change().MatchString(text) {
			return slices.Concat(rows[:start], rows[end:])
		}
	}
	return rows[:start]
}
