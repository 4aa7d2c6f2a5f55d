package patch

import (
	"strconv"
	"strings"
)

// header is a hunk's first line, as in "@@ -10,3 +10,4 @@ heading".
type header struct {
	oldStart, oldCount, newCount int
	heading                      string
}

func parseHeader(line string) (h header, ok bool) {
	rest, isHeader := strings.CutPrefix(line, "@@ -")
	ranges, heading, closed := strings.Cut(rest, " @@")
	if !isHeader || !closed {
		return h, false
	}
	oldRange, newRange, _ := strings.Cut(ranges, " +")
	oldStart, oldCount, oldOK := parseRange(oldRange)
	_, newCount, newOK := parseRange(newRange)
	return header{oldStart, oldCount, newCount, strings.TrimSpace(heading)}, oldOK && newOK
}

func parseRange(text string) (start, count int, ok bool) {
	first, length, hasLength := strings.Cut(text, ",")
	if !hasLength {
		length = "1"
	}
	start, errStart := strconv.Atoi(first)
	count, errCount := strconv.Atoi(length)
	return start, count, errStart == nil && errCount == nil && start >= 0 && count >= 0
}

// readHunks reads up to the next edit or mail. People reply between hunks, so other lines do not end it.
func (p *parser) readHunks() (hunks []Hunk) {
	for p.next < len(p.lines) && !p.startsEdit(p.next) && !p.endsMail(p.next) {
		h, ok := parseHeader(p.line(p.next))
		p.next++
		if ok {
			hunks = append(hunks, p.readHunk(h))
		}
	}
	return hunks
}

// endsMail reports whether a line starts a signature, or the next mail of a mailbox.
func (p *parser) endsMail(i int) bool {
	line := p.line(i)
	return line == "-- " || strings.HasPrefix(line, "From ") && strings.HasPrefix(p.line(i+1), "From: ")
}

func (p *parser) readHunk(h header) Hunk {
	hunk := Hunk{Line: p.next, Before: min(h.oldStart, maxStart), Heading: h.heading}
	// An empty range is given by the line before it.
	if h.oldCount > 0 {
		hunk.Before = max(hunk.Before-1, 0)
	}
	end, counted := p.countedEnd(h)
	if !counted {
		end = p.looseEnd()
	}
	added := 0
	for ; p.next < end; p.next++ {
		line := Line{Mark: Kept, Text: p.line(p.next), Number: p.next + 1}
		switch mark := markOf(line.Text); mark {
		case noNewline:
			continue
		case Kept, Added, Removed:
			line.Mark = mark
			line.Text = line.Text[min(1, len(line.Text)):]
		}
		added += growth(line.Mark)
		hunk.Lines = append(hunk.Lines, line)
	}
	hunk.EndLine = end
	// Context that was trimmed off the end changes nothing.
	hunk.Miscounted = added != h.newCount-h.oldCount
	return hunk
}

const noNewline Mark = '\\'

// markOf takes an empty line for context whose space an editor has removed.
func markOf(line string) Mark {
	if line == "" {
		return Kept
	}
	return Mark(line[0])
}

func growth(m Mark) int {
	switch m {
	case Added:
		return 1
	case Removed:
		return -1
	}
	return 0
}

// countedEnd returns where the hunk ends, if it has just the lines that its header says.
func (p *parser) countedEnd(h header) (end int, ok bool) {
	for end = p.next; h.oldCount > 0 || h.newCount > 0; end++ {
		if end == len(p.lines) {
			return 0, false
		}
		switch markOf(p.line(end)) {
		case Kept:
			h.oldCount--
			h.newCount--
		case Added:
			h.newCount--
		case Removed:
			h.oldCount--
		case noNewline:
		default:
			return 0, false
		}
	}
	goesOn := markOf(p.line(end)) == Added
	return end, h.oldCount == 0 && h.newCount == 0 && !goesOn
}

// looseEnd returns where a hunk ends that does not fit its header: after the last line that
// is marked or indented, before anything else starts.
func (p *parser) looseEnd() int {
	end := p.next
	for i := p.next; i < len(p.lines); i++ {
		line := p.line(i)
		endsQuote := strings.HasPrefix(line, "```") || line == "--"
		if endsQuote || strings.HasPrefix(line, "@@ -") || p.startsEdit(i) || p.endsMail(i) {
			break
		}
		if line != "" && strings.IndexByte("+- \t}", line[0]) >= 0 {
			end = i + 1
		}
	}
	return end
}

// old returns the lines that the hunk expects to find.
func (h Hunk) old() (lines []Line) {
	for _, l := range h.Lines {
		if l.Mark != Added {
			lines = append(lines, l)
		}
	}
	return lines
}

// trimmed returns the hunk with up to so many lines of context less at each end. One stays where there is any.
func (h Hunk) trimmed(most int) Hunk {
	for range most {
		if len(h.Lines) > 2 && h.Lines[0].Mark == Kept && h.Lines[1].Mark == Kept {
			h.Lines = h.Lines[1:]
			h.Before++
		}
		if n := len(h.Lines); n > 2 && h.Lines[n-1].Mark == Kept && h.Lines[n-2].Mark == Kept {
			h.Lines = h.Lines[:n-1]
		}
	}
	return h
}
