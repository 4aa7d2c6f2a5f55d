// Package unified writes patches that git apply accepts.
package unified

import (
	"fmt"
	"strconv"
	"strings"
)

const context = 3

// Text returns the patch that turns one text into another. A nil text is a file
// that does not exist.
func Text(path string, before, after []byte) string {
	var out strings.Builder
	from, to := header(&out, path, before, after)
	lines := compare(string(before), string(after))
	if len(lines) > 0 {
		out.WriteString("--- " + from + "\n+++ " + to + "\n")
	}
	hunks(&out, lines)
	return out.String()
}

// header writes git's first lines, and returns the names for the next two.
func header(out *strings.Builder, path string, before, after []byte) (from, to string) {
	from, to = quote("a/"+path), quote("b/"+path)
	fmt.Fprintf(out, "diff --git %s %s\n", from, to)
	switch {
	case before == nil:
		out.WriteString("new file mode 100644\n")
		from = "/dev/null"
	case after == nil:
		out.WriteString("deleted file mode 100644\n")
		to = "/dev/null"
	}
	return from, to
}

// quote writes a name as git does: as a C string, if it is not plain.
func quote(name string) string {
	var out strings.Builder
	for _, c := range []byte(name) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			fmt.Fprintf(&out, `\%03o`, c)
		} else {
			out.WriteByte(c)
		}
	}
	if strings.ContainsAny(out.String(), ` \`) {
		return `"` + out.String() + `"`
	}
	return name
}

func hunks(out *strings.Builder, lines []line) {
	var oldSeen, newSeen int // the lines of each text before lines[done]
	for done := 0; ; {
		start, end := nextHunk(lines, done)
		if start == end {
			return
		}
		oldSeen += start - done
		newSeen += start - done
		var oldSize, newSize int
		var body strings.Builder
		for _, l := range lines[start:end] {
			if l.mark != added {
				oldSize++
			}
			if l.mark != removed {
				newSize++
			}
			body.WriteString(string(l.mark) + l.text)
			if !strings.HasSuffix(l.text, "\n") {
				body.WriteString("\n\\ No newline at end of file\n")
			}
		}
		out.WriteString("@@ -" + span(oldSeen, oldSize) + " +" + span(newSeen, newSize) + " @@\n" + body.String())
		oldSeen += oldSize
		newSeen += newSize
		done = end
	}
}

// nextHunk returns the next run of changes from an index on, with its context.
func nextHunk(lines []line, from int) (start, end int) {
	last := -1
	for i := from; i < len(lines) && (last < 0 || i-last <= 2*context+1); i++ {
		if lines[i].mark == kept {
			continue
		}
		if last < 0 {
			start = max(from, i-context)
		}
		last = i
		end = min(len(lines), i+1+context)
	}
	return start, end
}

func span(before, size int) string {
	return strconv.Itoa(before+min(size, 1)) + "," + strconv.Itoa(size)
}
