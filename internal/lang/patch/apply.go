package patch

import (
	"fmt"
	"slices"
	"strings"
)

// File is a file after a series.
type File struct {
	// Text has a hunk's header in place of each run of lines that is not known.
	Text string
	// Origins has the origin of each line of Text.
	Origins []Origin
	// Partial is set if only the lines of its hunks are known.
	Partial  bool
	Problems []Problem
}

// Problem is an edit that did not apply as it is written.
type Problem struct {
	// Origin is that of the hunk, or of the edit.
	Origin
	Kind ProblemKind
	Edit *Edit
}

// ProblemKind says what went wrong.
type ProblemKind int

// The kinds of problem.
const (
	// Mismatch and Missing leave the file as it was before the edit.
	Mismatch   ProblemKind = iota // the file does not have a hunk's lines
	Missing                       // there is no such file
	Exists                        // a new file replaced one of its name
	Fuzzy                         // a hunk applied only without some of its context
	Miscounted                    // a hunk has other lines than its header says
)

// line is a line of a file that is being patched. One that is not known has only the heading of the hunk below it.
type line struct {
	text   string
	origin Origin
	known  bool
}

// draft is a file between two edits.
type draft struct {
	lines    []line
	exists   bool
	partial  bool
	problems []Problem
}

func draftOf(name, text string) *draft {
	d := &draft{exists: true}
	if text == "" {
		return d
	}
	for i, text := range strings.Split(strings.TrimSuffix(text, "\n"), "\n") {
		d.lines = append(d.lines, line{text, Origin{File: name, Line: i + 1, Base: true}, true})
	}
	return d
}

func (d *draft) note(kind ProblemKind, e *Edit, line int) {
	d.problems = append(d.problems, Problem{Origin{File: e.File, Line: line}, kind, e})
}

// apply makes all of an edit, or none of it.
func (d *draft) apply(e *Edit) {
	switch {
	case e.To == "":
		*d = draft{}
		return
	case e.creates(d):
		if d.exists && len(d.lines) > 0 {
			d.note(Exists, e, e.Line)
		}
		*d = draft{exists: true, problems: d.problems}
	case !d.exists:
		d.note(Missing, e, e.Line)
		return
	}
	before := slices.Clone(d.lines)
	shift := 0
	for _, h := range e.Hunks {
		if h.Miscounted {
			d.note(Miscounted, e, h.Line)
		}
		placed, at, ok := d.place(h, shift)
		if !ok {
			d.lines = before
			d.note(Mismatch, e, h.Line)
			return
		}
		if len(placed.Lines) < len(h.Lines) {
			d.note(Fuzzy, e, h.Line)
		}
		shift = d.replace(placed, at, e.File) - placed.Before - len(placed.old())
	}
}

// creates reports whether an edit makes a new file. Not every tool names /dev/null for that.
func (e *Edit) creates(d *draft) bool {
	isEmpty := len(d.lines) == 0
	return e.From == "" || isEmpty && len(e.Hunks) == 1 && e.Hunks[0].Before == 0 && e.Hunks[0].old() == nil
}

// mostFuzz is how many lines of context may differ at each end of a hunk. It is the default of GNU patch.
const mostFuzz = 2

// place finds a hunk's lines, as near as it can to where the hunk says. Shift is how far the hunk before it has moved them.
func (d *draft) place(h Hunk, shift int) (placed Hunk, at int, ok bool) {
	if d.partial {
		at, ok = d.placeAmongGaps(h.old(), max(h.Before+shift, 0))
		return h, at, ok
	}
	for fuzz := range mostFuzz + 1 {
		placed = h.trimmed(fuzz)
		old := placed.old()
		fits := func(at int) bool { return d.matches(old, at) == len(old) }
		at, ok = nearest(placed.Before+shift, len(d.lines)-len(old), fits)
		if ok {
			break
		}
	}
	return placed, at, ok
}

// nearest returns the position from 0 to last that fits, and is nearest to the wanted one.
func nearest(wanted, last int, fits func(int) bool) (int, bool) {
	wanted = max(min(wanted, last), 0)
	for distance := 0; distance <= last; distance++ {
		if at := wanted + distance; at <= last && fits(at) {
			return at, true
		}
		if at := wanted - distance; at >= 0 && distance > 0 && fits(at) {
			return at, true
		}
	}
	return 0, false
}

// matches counts the known lines from a position on that are the expected ones. It returns -1 if one is another.
func (d *draft) matches(expected []Line, at int) (count int) {
	for i, want := range expected[:max(min(len(expected), len(d.lines)-at), 0)] {
		have := d.lines[at+i]
		switch {
		case !have.known:
		case have.text == want.Text:
			count++
		default:
			return -1
		}
	}
	return count
}

// replace applies a hunk at a position, and returns the position after it.
func (d *draft) replace(h Hunk, at int, patch string) (end int) {
	oldEnd := at + len(h.old())
	if oldEnd > len(d.lines) {
		d.lines = append(d.lines, make([]line, oldEnd-len(d.lines))...)
	}
	if at > 0 && !d.lines[at-1].known {
		d.lines[at-1] = line{text: h.Heading, origin: Origin{File: patch, Line: h.Line}}
	}
	var fresh []line
	next := at
	for _, l := range h.Lines {
		switch {
		case l.Mark == Kept && d.lines[next].known:
			fresh = append(fresh, d.lines[next])
		case l.Mark != Removed:
			fresh = append(fresh, line{l.Text, Origin{File: patch, Line: l.Number}, true})
		}
		if l.Mark != Added {
			next++
		}
	}
	d.lines = slices.Replace(d.lines, at, oldEnd, fresh...)
	return at + len(fresh)
}

func (d *draft) file() *File {
	f := &File{Partial: d.partial, Problems: d.problems}
	var text strings.Builder
	for i, l := range d.lines {
		switch {
		case l.known:
			text.WriteString(l.text)
		case i+1 < len(d.lines) && d.lines[i+1].known:
			fmt.Fprintf(&text, "@@ -%d +%d @@ %s", i+2, i+2, l.text)
		default:
			continue
		}
		text.WriteByte('\n')
		f.Origins = append(f.Origins, l.origin)
	}
	f.Text = text.String()
	return f
}
