package output

import (
	"hash/maphash"
	"io"
	"os"
)

// seed is for fingerprints, which last for one run.
var seed = maphash.MakeSeed()

// values are those from which a spec's files were made, as spec.Line writes them. They are
// most of a record, so those of a record on disk stay there until they are asked for.
// The zero value is none, as in the records of earlier releases.
type values struct {
	fingerprint uint64
	held        string
	stored      *io.SectionReader // in place of held
}

func heldValues(text string) values {
	if text == "" {
		return values{}
	}
	return values{fingerprint: maphash.String(seed, text), held: text}
}

// storedValues returns the values whose text lies at an offset in a record.
func storedValues(text string, record io.ReaderAt, offset int64) values {
	return values{
		fingerprint: heldValues(text).fingerprint,
		stored:      io.NewSectionReader(record, offset, int64(len(text))),
	}
}

func (v values) isEmpty() bool { return v.fingerprint == 0 }

func (v values) equal(other values) bool { return v.fingerprint == other.fingerprint }

// text returns "" if another program has changed the record since it was parsed.
func (v values) text() string {
	if v.stored == nil {
		return v.held
	}
	text := make([]byte, v.stored.Size())
	_, _ = v.stored.ReadAt(text, 0) // a failure shows in the fingerprint
	if maphash.Bytes(seed, text) != v.fingerprint {
		return ""
	}
	return string(text)
}

// closedFile is the path of a file that is opened for each read, since Windows cannot replace an open one.
type closedFile string

func (name closedFile) ReadAt(data []byte, offset int64) (int, error) {
	file, err := os.Open(string(name))
	if err != nil {
		return 0, err
	}
	defer file.Close()
	return file.ReadAt(data, offset)
}
