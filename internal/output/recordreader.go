package output

import (
	"bufio"
	"bytes"
	"errors"
	"hash/maphash"
	"io"
	"io/fs"
	"path/filepath"
	"strconv"
	"strings"
)

// RecordedSpecs returns the spec of each file in a record, as the record names it. A table has "".
func RecordedSpecs(text []byte) map[string]string {
	specs := map[string]string{}
	record, _ := parseRecord(bytes.NewReader(text)) // reading from memory does not fail
	for name, e := range record.entries {
		specs[name] = e.spec
	}
	return specs
}

// parsedRecord is what a run keeps of a record.
type parsedRecord struct {
	entries     map[string]entry // by path; nil if the text is no record
	fingerprint uint64           // of the text, with the line ends of Unix
}

// parseRecord reads a record a line at a time. It passes over lines that it cannot
// trust, so that after a conflicted merge it has the files of both sides.
func parseRecord(record io.ReaderAt) (parsedRecord, error) {
	const bufferSize = 64 << 10
	lines := bufio.NewReaderSize(io.NewSectionReader(record, 0, maxRecordSize), bufferSize)
	r := recordReader{record: record, entries: map[string]entry{}}
	var text maphash.Hash
	text.SetSeed(seed)
	hasHeading := false
	for atEnd := false; !atEnd; {
		raw, err := lines.ReadString('\n')
		atEnd = errors.Is(err, io.EOF)
		if err != nil && !atEnd {
			return parsedRecord{}, err
		}
		line := strings.Replace(raw, "\r\n", "\n", 1)
		_, _ = text.WriteString(line) // a hash does not fail
		hasHeading = hasHeading || strings.HasSuffix(line, recordHeading)
		r.read(strings.TrimSuffix(line, "\n"))
		r.offset += int64(len(raw))
	}
	if !hasHeading {
		r.entries = nil
	}
	return parsedRecord{r.entries, text.Sum64()}, nil
}

type recordReader struct {
	record  io.ReaderAt
	offset  int64 // of the line
	entries map[string]entry
	values  values  // that wait for the next file
	last    *origin // of the previous file in the block, or nil
}

func (r *recordReader) read(line string) {
	switch {
	case line == "":
		r.values = values{}
		r.last = nil
	case strings.HasPrefix(line, valuesMark):
		r.values = storedValues(line[len(valuesMark):], r.record, r.offset+int64(len(valuesMark)))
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
	name := strings.Clone(unquoteField(quotedName)) // without the rest of its line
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
		r.values = values{}
	}
	r.entries[name] = entry{name, sum, r.last}
}

func unquoteField(s string) string {
	if !strings.HasPrefix(s, `"`) {
		return s
	}
	plain, _ := strconv.Unquote(s) // empty, and so refused, if it is damaged
	return plain
}

func parseSum(digits string) (uint32, error) {
	sum, err := strconv.ParseUint(digits, 16, 32)
	return uint32(sum), err
}

// staysInside reports whether a path names a file within its folder, on any system.
func staysInside(name string) bool {
	return name != "." && fs.ValidPath(name) && !strings.Contains(name, `\`) && filepath.IsLocal(name)
}
