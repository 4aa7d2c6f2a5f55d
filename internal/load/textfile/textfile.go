// Package textfile reads input files however an editor or a shell saved them.
package textfile

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/panelgen/panelgen/internal/diag"
)

// ErrTooLarge marks an input past its size limit.
var ErrTooLarge = errors.New("the input is too large")

// Read returns the contents of r, and stops reading once they pass limit bytes.
func Read(r io.Reader, limit int) ([]byte, error) {
	var buf bytes.Buffer
	buf.Grow(8 << 10)
	if _, err := buf.ReadFrom(io.LimitReader(r, int64(limit)+1)); err != nil {
		return nil, err
	}
	if buf.Len() > limit {
		const remedy = "check that this is the right file, or cut it down to the part that matters"
		return nil, diag.Errorf("%w: the limit is %d KiB", ErrTooLarge, limit>>10).WithRemedy(remedy)
	}
	return buf.Bytes(), nil
}

// ReadFile is Read on a named file. It ignores the size that the file claims,
// which in sysfs is 0.
func ReadFile(name string, limit int) ([]byte, error) { return ReadFS(Disk{}, name, limit) }

// ReadFS is ReadFile in any file system.
func ReadFS(files fs.FS, name string, limit int) ([]byte, error) {
	f, err := files.Open(NameIn(files, name))
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return Read(f, limit)
}

// Decode returns data as UTF-8 with LF line ends. It reads UTF-8 and UTF-16,
// with or without a byte-order mark, and takes any other byte as Windows-1252.
func Decode(data []byte) string {
	if enc := detect(data); enc != nil {
		// The decoder replaces what it cannot read, and does not fail.
		data, _ = enc.NewDecoder().Bytes(data)
	} else if !utf8.Valid(data) {
		data = mend(data)
	}
	text := strings.TrimLeft(string(data), "\ufeff")
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text
}

func detect(data []byte) encoding.Encoding {
	head := data[:min(len(data), 64)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}), zeros[1] > len(head)/4 && zeros[0] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}), zeros[0] > len(head)/4 && zeros[1] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// mend goes byte by byte, so that one pasted comment does not spoil the UTF-8 around it.
func mend(data []byte) []byte {
	text := make([]byte, 0, len(data)+len(data)/8)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		text = utf8.AppendRune(text, r)
		data = data[size:]
	}
	return text
}
