package output

import (
	"cmp"
	"encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"hash/maphash"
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
	values values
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
		if !a.values.equal(b.values) {
			return cmp.Compare(a.values.text(), b.values.text())
		}
		return cmp.Compare(a.path, b.path)
	})
	return func(yield func([]byte) bool) {
		text := []byte(recordHeading)
		for i, e := range entries {
			if i == 0 || e.spec != entries[i-1].spec || !e.values.equal(entries[i-1].values) {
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

// isRecordOf reports whether the folder's record is that of the entries.
func (f *folder) isRecordOf(entries []entry) bool {
	var text maphash.Hash
	text.SetSeed(seed)
	for part := range recordLines(entries) {
		_, _ = text.Write(part) // a hash does not fail
	}
	return text.Sum64() == f.recordFingerprint
}

func (o *origin) appendBlockStart(text []byte) []byte {
	text = append(text, '\n')
	values := o.values.text()
	if values == "" {
		return text
	}
	text = append(text, valuesMark...)
	text = append(text, values...)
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

// FolderRecord returns the path of an output folder's record.
func FolderRecord(dir string) string { return filepath.Join(dir, folderRecord) }
