package paste

import (
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/panelgen/panelgen/internal/source"
)

// escape starts a terminal's control sequence.
const escape = 0x1b

var (
	colours = source.Pattern(`\x1b\[[0-9;]*[mK]`)
	// An index such as table[code] is no tag.
	codeTags = source.Pattern(`(?i)(?:^|[\s:])\[code(?:=[^\]]*)?\]|\[/code\]|` +
		`^\s*(?:<(?:pre|code)(?: [^>]*)?>)+|(?:</(?:pre|code)>)+\s*$`)
	// Stars that enclose words are bold type; those of a pointer or a comment do not.
	bold     = source.Pattern(`(^|[\s<(=])\*\*([^\s*](?:[^*]*[^\s*])?)\*\*($|[\s>).,;:])`)
	emphasis = source.Pattern(`(?i)\[/?(?:[biu]|(?:color|size|font|quote)(?:=[^\]]*)?)\]`)
	lineEnd  = source.Pattern(`(?i)<br ?/?>\s*$`)
	// Blogs turn the x of 0x00 into a times sign, and hyphens into dashes.
	timesSign = source.Pattern(`(^|[\s,={<(\[])0×([0-9A-Fa-f])`)
	dashes    = source.Pattern(`(?i)(^|\s)[–—−]((?:[hv]sync|newmode)\b)`)

	spaces = sync.OnceValue(func() *strings.Replacer {
		return strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2007", " ", "\u200b", "", "\ufeff", "", "\u2011", "-")
	})
	quotes = sync.OnceValue(func() *strings.Replacer {
		return strings.NewReplacer("“", `"`, "”", `"`, "„", `"`, "″", `"`)
	})
	entityNames = sync.OnceValue(func() *strings.Replacer {
		return strings.NewReplacer("&lt;", "<", "&gt;", ">", "&quot;", `"`, "&amp;", "&", "&nbsp;", " ")
	})
)

func withoutColours(line string) string {
	if strings.IndexByte(line, escape) < 0 {
		return line
	}
	return colours().ReplaceAllString(line, "")
}

func withoutEntities(line string) string {
	if strings.Contains(line, "<br") {
		line = lineEnd().ReplaceAllString(line, "")
	}
	if strings.Contains(line, "&") && !isPhandleAssignment(line) {
		line = entityNames().Replace(line)
	}
	return line
}

func withoutTypography(line string) string {
	if utf8.RuneCountInString(line) == len(line) {
		return line
	}
	line = spaces().Replace(line)
	line = timesSign().ReplaceAllString(line, "${1}0x$2")
	line = dashes().ReplaceAllString(line, "$1-$2")
	// Curly quotes beside a pair of straight ones may be inside a string.
	if straight := strings.Count(line, `"`); straight == 0 || straight%2 == 1 {
		line = quotes().Replace(line)
	}
	return line
}

// isPhandleAssignment tells "speaker = &amp;", which refers to an amplifier's node, from an entity.
func isPhandleAssignment(line string) bool {
	return strings.Count(line, ";") == 1 && strings.HasSuffix(strings.TrimSpace(line), ";")
}

// withoutEmphasis removes the bold type and the colours with which people point to a line.
// A Markdown table keeps its own, which tell its headings.
func withoutEmphasis(line string) string {
	if strings.Count(line, "**") >= 2 && !strings.HasPrefix(strings.TrimSpace(line), "|") {
		line = bold().ReplaceAllString(line, "$1$2$3")
	}
	if strings.Contains(line, "[/") {
		line = emphasis().ReplaceAllString(line, "")
	}
	return line
}

func withoutCodeTags(line string) string {
	if !strings.Contains(line, "code") && !strings.Contains(line, "CODE") && !strings.Contains(line, "pre") {
		return line
	}
	return codeTags().ReplaceAllString(line, " ")
}

// withoutLoneCodeTags is withoutCodeTags for a patch, in which a space would be a mark.
func withoutLoneCodeTags(line string) string {
	if !strings.Contains(strings.ToLower(line), "code") && !strings.Contains(line, "pre") {
		return line
	}
	return codeTags().ReplaceAllString(line, "")
}
