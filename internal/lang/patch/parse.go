// Package patch reads unified diffs, and applies a series of them to files in memory. It
// takes what git format-patch, git diff, quilt and diff -u write, also inside a mailbox.
//
// A caller bounds the size of a patch. A hunk that starts past line 200,000 is taken to start there.
package patch

import (
	"io/fs"
	"path"
	"strconv"
	"strings"
)

const maxStart = 200_000

// Edit is what a patch does to one file.
type Edit struct {
	// Origin is where the edit starts.
	Origin
	// From is empty for a new file, and To for a deleted one. Both lack their first folder, as with patch -p1.
	From, To string
	// Copies is set if From stays as it is.
	Copies bool
	Hunks  []Hunk
}

// Origin is a line of a patch, or of a file of the base if Base is set.
type Origin struct {
	File string
	Line int
	Base bool
}

// Hunk is a run of changed lines with their context.
type Hunk struct {
	// Line is that of its header, and EndLine its last.
	Line, EndLine int
	// Before counts the lines of the old file that come before it.
	Before int
	// Heading is the text after the header, which mostly names the function.
	Heading string
	Lines   []Line
	// Miscounted is set if it has other lines than its header says, as a hunk that was trimmed does.
	Miscounted bool
}

// Line is a line of a hunk.
type Line struct {
	Mark   Mark
	Text   string
	Number int // in the patch
}

// Mark says what a hunk does to a line.
type Mark byte

// The marks.
const (
	Kept    Mark = ' '
	Added   Mark = '+'
	Removed Mark = '-'
)

// MayBe reports cheaply whether a text could have an edit.
func MayBe(text string) bool {
	return strings.Contains(text, "\n@@ -") && strings.Contains(text, "\n+++ ") || strings.Contains(text, "\nrename to ")
}

// Parse returns the edits of a text, in order. Name is what their origins call it.
// It passes over all else, and over an edit whose path leads out of its tree.
func Parse(name, text string) (edits []Edit) {
	p := parser{lines: strings.Split(strings.TrimSuffix(text, "\n"), "\n")}
	for p.next < len(p.lines) {
		if !p.startsEdit(p.next) {
			p.next++
			continue
		}
		edit := Edit{Origin: Origin{File: name, Line: p.next + 1}}
		p.readHeader(&edit)
		edit.Hunks = p.readHunks()
		if edit.isSound() {
			edits = append(edits, edit)
		}
	}
	return edits
}

func (e *Edit) isSound() bool {
	valid := func(name string) bool { return name == "" || name != "." && fs.ValidPath(name) }
	changes := e.Hunks != nil || e.From != e.To
	return changes && e.From+e.To != "" && valid(e.From) && valid(e.To)
}

type parser struct {
	lines []string
	next  int
}

// line returns a line, or "" past the end.
func (p *parser) line(i int) string {
	if i >= len(p.lines) {
		return ""
	}
	return p.lines[i]
}

func (p *parser) startsEdit(i int) bool {
	return strings.HasPrefix(p.line(i), "diff --git ") || p.namesFiles(i)
}

func (p *parser) namesFiles(i int) bool {
	return strings.HasPrefix(p.line(i), "--- ") && strings.HasPrefix(p.line(i+1), "+++ ")
}

func (p *parser) readHeader(e *Edit) {
	if !p.namesFiles(p.next) {
		p.readGitHeader(e)
	}
	if !p.namesFiles(p.next) {
		return
	}
	renames := e.From != "" && e.To != "" && e.From != e.To
	e.From = fileName(p.line(p.next))
	e.To = fileName(p.line(p.next + 1))
	p.next += 2
	// diff -u compares x.c.orig with x.c, and means one file.
	if e.From != "" && e.To != "" && !renames {
		e.From = e.To
	}
}

// readGitHeader reads the lines that only git writes. A rename or a deletion may have no others.
func (p *parser) readGitHeader(e *Edit) {
	_, name, _ := strings.Cut(p.line(p.next), " b/")
	for p.next++; p.next < len(p.lines); p.next++ {
		verb, rest, _ := strings.Cut(p.line(p.next), " ")
		switch verb {
		case "rename", "copy":
			e.Copies = verb == "copy"
			if from, ok := strings.CutPrefix(rest, "from "); ok {
				e.From = unquoted(from)
			} else {
				e.To = unquoted(strings.TrimPrefix(rest, "to "))
			}
		case "deleted":
			e.From = name
		case "index", "old", "new", "similarity", "dissimilarity":
		default:
			return
		}
	}
}

// fileName returns the name in a line that starts with "--- " or "+++ ", or "" for no file.
func fileName(line string) string {
	name, stamp, _ := strings.Cut(line[len("--- "):], "\t")
	name = unquoted(strings.TrimSpace(name))
	// diff -N dates a file that does not exist at the epoch, in the local zone.
	if name == "/dev/null" || strings.HasPrefix(stamp, "1970-01-01") || strings.HasPrefix(stamp, "1969-12-31") {
		return ""
	}
	if _, rest, ok := strings.Cut(name, "/"); ok {
		name = strings.TrimLeft(rest, "/")
	}
	return path.Clean(name)
}

func unquoted(name string) string {
	if plain, err := strconv.Unquote(name); err == nil {
		return plain
	}
	return name
}
