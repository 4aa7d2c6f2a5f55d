package hexdump

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/edid"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/textledger"
)

// Text reads every EDID in a text. It knows no tool's format. Instead it finds
// the EDID header, and takes the line that holds it as the pattern for the next.
func Text(text string) (r source.Reading) {
	lines := split(text)
	original := strings.Split(text, "\n")
	var dumps []source.Lines
	columns := map[int][]textledger.Property{}
	seen := map[string]int{}
	for i, since := 0, 0; i < len(lines); i++ {
		d := start(lines, i)
		if d == nil {
			continue
		}
		end, fault := d.follow(lines, i+1)
		first := seen[string(d.data)]
		switch {
		case fault != "" && !d.complete():
			r.Report(end+1, diag.Error, source.RuleUnreadable, "after %d bytes of the EDID, %s", len(d.data), fault).
				Remedy("copy the dump again")
		case first != 0:
			r.Report(i+1, diag.Note, source.RuleCut, "this EDID repeats that of line %d, and is cut", first)
		default:
			seen[string(d.data)] = i + 1
			Add(&r, d.data, i+1, connector(original[since:i]))
		}
		if fault == "" || d.complete() {
			last := max(end, d.partLine+1)
			dumps = append(dumps, source.Lines{First: i + 1, Last: last})
			columns[i+1] = d.sideColumns(original[i:min(last, len(original))], i+1)
		}
		i = max(i, end-1)
		since = end
	}
	accountFor(&r, text, dumps, columns)
	return r
}

var connectorName = source.Pattern(`^(\S+) connected|EDID for output (\S+)|\\DISPLAY\\(\w+)\\`)

// connector returns the last output that xrandr, Xorg or the registry named.
func connector(lines []string) string {
	for _, line := range slices.Backward(lines) {
		if m := connectorName().FindStringSubmatch(line); m != nil {
			return strings.Join(m[1:], "")
		}
	}
	return ""
}

// scan is a dump that is being read.
type scan struct {
	notation
	data   []byte
	prefix []string // the words in front of the header: a log's stamp, an offset, a name
	word   int      // the length of the header's first word
	width  int      // the bytes on the header's line
	base   int      // of the offsets, or 0 if there are none
	// partLine is the index of a last line that has other words after its bytes.
	partLine int
}

// start returns a scan of line i, if an EDID starts there.
func start(lines [][]string, i int) *scan {
	for at, word := range lines[i] {
		if !strings.Contains(word, "0") {
			continue
		}
		for _, n := range notations {
			if !n.hasHeader(lines[i][at:], lines[i+1:]) {
				continue
			}
			d := &scan{notation: n, prefix: lines[i][:at], word: len(word)}
			d.data, _ = n.read(lines[i][at:])
			d.width = len(d.data)
			d.findBase(lines[i+1:])
			return d
		}
	}
	return nil
}

// hasHeader looks past the end of the line, for dumps with few bytes on each.
func (n notation) hasHeader(words []string, next [][]string) bool {
	for want := edid.Header; ; words = words[1:] {
		for len(words) == 0 {
			if len(next) == 0 {
				return false
			}
			words, next = next[0], next[1:]
		}
		got := n(words[0])
		common := min(len(got), len(want))
		if got == nil || string(got[:common]) != want[:common] {
			return false
		}
		want = want[common:]
		if want == "" {
			return true
		}
	}
}

// findBase checks whether the prefix ends in an offset, which od writes in octal.
func (d *scan) findBase(next [][]string) {
	if len(d.prefix) == 0 || len(next) == 0 {
		return
	}
	for _, d.base = range [...]int{16, 8, 10, 0} {
		if offset, ok := d.offset(next[0]); ok && offset == d.width {
			return
		}
	}
}

// offset returns how far into the dump a line claims to be.
func (d *scan) offset(words []string) (int, bool) {
	last := len(d.prefix) - 1
	if d.base == 0 || len(words) <= last {
		return 0, false
	}
	parse := func(word string) (uint64, error) {
		return strconv.ParseUint(strings.TrimPrefix(word, "0x"), d.base, 31)
	}
	first, errFirst := parse(d.prefix[last])
	this, errThis := parse(words[last])
	return int(this) - int(first), errFirst == nil && errThis == nil
}

func (d *scan) complete() bool {
	return len(d.data) >= edid.BlockSize && len(d.data) >= edid.DeclaredSize(d.data)
}

// follow reads on from line i. It returns the first line that is not part of the
// dump, and what is wrong there if that line looks as if it should be.
func (d *scan) follow(lines [][]string, i int) (end int, fault string) {
	for ; i < len(lines) && len(d.data) <= 2*edid.MaxSize; i++ {
		words := lines[i]
		if len(words) == 0 || slices.Equal(words, []string{"*"}) && d.base != 0 {
			continue
		}
		if slices.Equal(words, []string{"*"}) {
			return i, "repeated lines are left out, and no offset says how many (od needs -v)"
		}
		if offset, ok := d.offset(words); ok {
			if slices.Equal(lines[i-1], []string{"*"}) {
				d.repeatUpTo(offset)
			}
			if offset != len(d.data) {
				return i, fmt.Sprintf("this line has the offset 0x%x, so a line is missing or doubled", offset)
			}
		}
		data, rest := d.line(words)
		isSetApart := len(lines[i-1]) == 0 || len(d.prefix) > 0 && d.base == 0
		switch {
		case d.complete() && isSetApart && bytes.HasPrefix(data, []byte(edid.Header)):
			return i, ""
		case len(rest) > 0 && (len(data) > 0 || len(rest[0]) == d.word && len(d.data)%edid.BlockSize != 0):
			d.data = append(d.data, data...) // which may complete it, if the rest is an ASCII column
			if len(data) > 0 {
				d.partLine = i
			}
			return i, fmt.Sprintf("%.40q is not a byte", rest[0])
		case len(data) == 0:
			return i, ""
		}
		d.data = append(d.data, data...)
	}
	return i, ""
}

// repeatUpTo fills in the lines that hexdump leaves out for being alike.
func (d *scan) repeatUpTo(offset int) {
	for len(d.data) < min(offset, 2*edid.MaxSize) {
		d.data = append(d.data, d.data[len(d.data)-d.width:]...)
	}
}

// line returns the bytes of a line, and the words that should be bytes but are not.
func (d *scan) line(words []string) (data []byte, rest []string) {
	numbered := !slices.ContainsFunc(d.prefix, func(word string) bool { return !isHex(strings.TrimPrefix(word, "0x")) })
	data, rest = d.read(words)
	if len(d.prefix) == 0 || !numbered && d.base == 0 && rest == nil {
		return data, rest
	}
	words = words[min(len(d.prefix), len(words)):]
	if len(words) == 0 {
		return nil, nil
	}
	// What follows a full line is its ASCII column.
	data, rest = d.read(words)
	if len(data) >= d.width {
		return data[:d.width], nil
	}
	if len(words[0]) != d.word && d.base == 0 {
		return nil, nil
	}
	return data, rest
}
