package output

import (
	"cmp"
	"encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"io/fs"
	"iter"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// folderRecord is the name of an output folder's record.
const folderRecord = ".panelgen-files"

// RecordName returns the name of the run's record. Each project file has its
// own, so that two in one folder do not take each other's files for left over.
func (r *Run) RecordName() string {
	if r.isProject() {
		return "." + filepath.Base(r.Project) + ".files"
	}
	return folderRecord
}

const recordHeading = "# The files that panelgen wrote, each with its CRC-32 and its spec. Commit this file.\n"

// These start lines that earlier releases take for comments.
const (
	valuesMark = "#= " // the values from which the files after it were made
	pieceMark  = "#+ " // the checksum of a piece of the table before it
)

// maxRecordSize is the limit on a record, which about 70,000 specs reach.
const maxRecordSize = 256 << 20

// entry is a file of the record.
type entry struct {
	path string
	sum  uint32 // 0 for a table
	*origin
}

// origin is what the files of one spec share. A table has one of its own.
type origin struct {
	spec   string // from the record's folder, with slashes; empty for a table
	values string // as spec.Line writes them; empty in the records of earlier releases
	// pieces are a table's checksums. Only a project records them, since only there
	// can a table be left over.
	pieces []uint32
}

func (e entry) isTable() bool { return e.spec == "" }

// movedTo returns the entry for another path of its spec.
func (e entry) movedTo(spec string) entry {
	if spec != e.spec {
		e.origin = &origin{spec: spec, values: e.values}
	}
	return e
}

func checksum(data []byte) uint32 { return crc32.ChecksumIEEE(data) }

// piecesOf returns a table's checksums. A table changes with every spec, so a single sum
// would make any two pull requests conflict in the record. A piece ends with each line
// that ends an item of a list, and so git merges the sums wherever it merges the table.
func piecesOf(table []byte) (sums []uint32) {
	start := 0
	for i := 1; i < len(table); i++ {
		if table[i] == '\n' && (table[i-1] == ',' || table[i-1] == '"') {
			sums = append(sums, checksum(table[start:i]))
			start = i
		}
	}
	return append(sums, checksum(table[start:]))
}

// recordLines sorts the entries, and returns the record's text in parts, so that a large
// one need not be held whole. A part is valid until the next. A blank line between specs
// keeps their changes apart when git merges them.
func recordLines(entries []entry) iter.Seq[[]byte] {
	slices.SortFunc(entries, func(a, b entry) int {
		if a.spec != b.spec {
			return cmp.Compare(a.spec, b.spec)
		}
		if a.values != b.values {
			return cmp.Compare(a.values, b.values)
		}
		return cmp.Compare(a.path, b.path)
	})
	return func(yield func([]byte) bool) {
		text := []byte(recordHeading)
		for i, e := range entries {
			if i == 0 || e.spec != entries[i-1].spec || e.values != entries[i-1].values {
				text = e.appendBlockStart(text)
			}
			text = e.appendTo(text)
			if !yield(text) {
				return
			}
			text = text[:0]
		}
		yield(text)
	}
}

func formatRecord(entries []entry) (text []byte) {
	for part := range recordLines(entries) {
		text = append(text, part...)
	}
	return text
}

// isRecordOf reports whether a text is the record of the entries.
func isRecordOf(entries []entry, text string) bool {
	for part := range recordLines(entries) {
		if len(part) > len(text) || string(part) != text[:len(part)] {
			return false
		}
		text = text[len(part):]
	}
	return text == ""
}

func (o *origin) appendBlockStart(text []byte) []byte {
	text = append(text, '\n')
	if o.values == "" {
		return text
	}
	text = append(text, valuesMark...)
	text = append(text, o.values...)
	return append(text, '\n')
}

func (e entry) appendTo(text []byte) []byte {
	text = append(text, quoteField(e.path)...)
	if !e.isTable() {
		text = appendSum(append(text, '\t'), e.sum)
		text = append(text, '\t')
		text = append(text, quoteField(e.spec)...)
	}
	for _, sum := range e.pieces {
		text = appendSum(append(text, "\n"+pieceMark...), sum)
	}
	return append(text, '\n')
}

func appendSum(text []byte, sum uint32) []byte {
	var bytes [4]byte
	binary.BigEndian.PutUint32(bytes[:], sum)
	return hex.AppendEncode(text, bytes[:])
}

// markerCharacters start a comment or one of git's conflict markers.
const markerCharacters = "#<=>|"

func quoteField(s string) string {
	if strings.ContainsFunc(s, unicode.IsControl) || strings.ContainsAny(s[:1], `"`+markerCharacters) {
		return strconv.Quote(s)
	}
	return s
}

func unquoteField(s string) string {
	if !strings.HasPrefix(s, `"`) {
		return s
	}
	plain, _ := strconv.Unquote(s) // empty, and so refused, if it is damaged
	return plain
}

// FolderRecord returns the path of an output folder's record.
func FolderRecord(dir string) string { return filepath.Join(dir, folderRecord) }

// RecordedSpecs returns the spec of each file in a record, as the record names it. A table has "".
func RecordedSpecs(record []byte) map[string]string {
	specs := map[string]string{}
	for name, e := range parseRecord(string(WithoutCRLF(record))) {
		specs[name] = e.spec
	}
	return specs
}

// parseRecord returns the entries by path, or nil if the text is no record. It
// passes over lines that it cannot trust, so that after a conflicted merge it
// has the files of both sides.
func parseRecord(text string) map[string]entry {
	if !strings.Contains(text, recordHeading) {
		return nil
	}
	r := recordReader{entries: map[string]entry{}}
	for text != "" {
		var line string
		line, text, _ = strings.Cut(text, "\n")
		r.read(line)
	}
	return r.entries
}

type recordReader struct {
	entries map[string]entry
	values  string  // that wait for the next file
	last    *origin // of the previous file in the block, or nil
}

func (r *recordReader) read(line string) {
	switch {
	case line == "":
		r.values = ""
		r.last = nil
	case strings.HasPrefix(line, valuesMark):
		r.values = line[len(valuesMark):]
		r.last = nil
	case strings.HasPrefix(line, pieceMark):
		sum, err := parseSum(line[len(pieceMark):])
		if err == nil && r.last != nil && r.last.spec == "" {
			r.last.pieces = append(r.last.pieces, sum)
		}
	case !strings.ContainsAny(line[:1], markerCharacters):
		r.readFile(line)
	}
}

func (r *recordReader) readFile(line string) {
	quotedName, rest, hasSum := strings.Cut(line, "\t")
	name := unquoteField(quotedName)
	if !staysInside(name) {
		return
	}
	if !hasSum {
		r.last = new(origin)
		r.entries[name] = entry{path: name, origin: r.last}
		return
	}
	digits, quotedSpec, _ := strings.Cut(rest, "\t")
	spec := unquoteField(quotedSpec)
	sum, err := parseSum(digits)
	if err != nil || spec == "" {
		return
	}
	if r.last == nil || r.last.spec != spec {
		r.last = &origin{spec: spec, values: r.values}
		r.values = ""
	}
	r.entries[name] = entry{name, sum, r.last}
}

func parseSum(digits string) (uint32, error) {
	sum, err := strconv.ParseUint(digits, 16, 32)
	return uint32(sum), err
}

// staysInside reports whether a path names a file within its folder, on any system.
func staysInside(name string) bool {
	return name != "." && fs.ValidPath(name) && !strings.Contains(name, `\`) && filepath.IsLocal(name)
}
