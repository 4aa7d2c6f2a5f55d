package paste

import (
	"slices"
	"strings"

	"github.com/panelgen/panelgen/internal/source"
)

var (
	hunkHeader = source.Pattern(`^\s*@@ -\d+(,\d+)? \+\d+(,\d+)? @@`)
	// statement matches a line of C, of a device tree or of a configuration file, and no item of a list.
	statement = source.Pattern(`^[A-Za-z]\w*=\S|^\t+\w+\(.*\);|^\s*(?:` +
		`\.[\w.]+\s*=|#define\s|\}\s*[;,]|(?i:modeline)\s+"|[\w#][\w,.-]*\s*=\s*[<"\[&{]|` +
		`[\w&/][^()]*\{\s*$)`)
)

// undiff leaves the new side of a diff. Hunk headers stay, since they tell a
// reader that lines are missing there.
func undiff(lines []string) {
	code := outsideComments(lines)
	if slices.ContainsFunc(code, isHunkHeader) {
		undiffHunks(lines)
	} else if slices.ContainsFunc(code, provesDiff) {
		undiffFragment(lines)
	}
}

// outsideComments returns the lines that do not start within a C comment. A diff in one is a quotation.
func outsideComments(lines []string) (code []string) {
	opened := -1 // the length of code when the open comment started
	for _, line := range lines {
		code = append(code, line)
		for rest := line; ; {
			var found bool
			if opened < 0 {
				rest, found = afterCommentStart(rest)
				if !found {
					break
				}
				opened = len(code)
			}
			_, rest, found = strings.Cut(rest, "*/")
			if !found {
				break
			}
			code = code[:opened]
			opened = -1
		}
	}
	return code
}

// afterCommentStart passes over the "/*" of a path's wildcard.
func afterCommentStart(line string) (rest string, found bool) {
	before, rest, found := strings.Cut(line, "/*")
	return rest, found && (before == "" || strings.ContainsAny(before[len(before)-1:], " \t;,{})"))
}

// unindentPatch removes the indent that marks a patch as code in a post.
func unindentPatch(lines []string) {
	first := slices.IndexFunc(lines, isHunkHeader)
	if first < 0 {
		return
	}
	indent := indentOf(lines[first])
	for i, line := range lines {
		lines[i] = strings.TrimPrefix(line, indent)
	}
}

func isHunkHeader(line string) bool {
	return strings.Contains(line, "@@ -") && hunkHeader().MatchString(line)
}

// undiffHunks does not count a hunk's lines, since people trim them and reply between them.
func undiffHunks(lines []string) {
	inDiff := false
	indent := ""
	for i, line := range lines {
		body := strings.TrimPrefix(line, indent)
		switch {
		case isHunkHeader(line):
			inDiff = true
			indent = indentOf(line)
			lines[i] = line[len(indent):]
		case isFileHeader(strings.TrimLeft(line, " \t")):
			lines[i] = ""
		case isFence(line):
			inDiff = false
		case inDiff && strings.HasPrefix(body, " "):
			lines[i] = body[1:]
		case inDiff && strings.HasPrefix(body, `\ No newline`):
			lines[i] = ""
		case inDiff:
			lines[i] = newSide(body)
		}
	}
}

func isFileHeader(line string) bool {
	if rest, ok := strings.CutPrefix(line, "index "); ok {
		return strings.Contains(rest, "..")
	}
	starts := []string{"diff -", "--- ", "+++ ", "new file mode ", "deleted file mode "}
	return slices.ContainsFunc(starts, func(start string) bool {
		return strings.HasPrefix(line, start)
	})
}

// provesDiff reports whether a line can only be a diff's. A hyphen may start an
// item of a list or a command's option too, but neither is indented after it.
func provesDiff(line string) bool {
	line = strings.TrimLeft(line, " ")
	return isMarkedStatement(line) && (line[0] == '+' || line[1] == '\t' || strings.HasPrefix(line, "-    "))
}

func isMarkedStatement(line string) bool {
	line = strings.TrimLeft(line, " ")
	return hasMark(line) && statement().MatchString(line[1:])
}

// undiffFragment handles a diff without headers. Only the paragraphs that have a
// marked statement belong to it, and only marks in that statement's column count.
func undiffFragment(lines []string) {
	for len(lines) > 0 {
		end := slices.IndexFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "" || isFence(line) })
		if end < 0 {
			end = len(lines)
		}
		paragraph := lines[:end]
		if first := slices.IndexFunc(paragraph, isMarkedStatement); first >= 0 {
			indent := indentOf(paragraph[first])
			for i, line := range paragraph {
				if body, ok := strings.CutPrefix(line, indent); ok && hasMark(body) {
					paragraph[i] = newSide(body)
				}
			}
		}
		lines = lines[min(end+1, len(lines)):]
	}
}

// hasMark reports whether a line starts as an added or a removed one does.
func hasMark(line string) bool {
	if line == "" || line[0] != '+' && line[0] != '-' {
		return false
	}
	// The wrapped end of a modeline starts with a sign too.
	word, _, _ := strings.Cut(line[1:], " ")
	return !strings.EqualFold(word, "hsync") && !strings.EqualFold(word, "vsync")
}

// newSide drops a removed line, and the mark of an added one.
func newSide(line string) string {
	switch {
	case !hasMark(line):
		return line
	case line[0] == '-' || strings.HasPrefix(line, "+++ "):
		return ""
	}
	return line[1:]
}

func indentOf(line string) string { return line[:len(line)-len(strings.TrimLeft(line, " \t"))] }
