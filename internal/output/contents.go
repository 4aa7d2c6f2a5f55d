package output

import (
	"bytes"
	"io"
	"os"
	"path"
	"strings"

	"github.com/panelgen/panelgen/internal/target"
)

// maxFileSize is far above any generated file: a table of 100,000 specs has 20 MiB.
const maxFileSize = 64 << 20

// headSize is how much of a file is searched for panelgen's header.
const headSize = 1 << 10

// IsBinary judges by contents, since a project may give an EDID any name.
func IsBinary(data []byte) bool { return bytes.IndexByte(data, 0) >= 0 }

// WithoutCRLF undoes the line ends of a checkout on Windows.
func WithoutCRLF(data []byte) []byte {
	if bytes.IndexByte(data, '\r') < 0 || IsBinary(data) {
		return data
	}
	return bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
}

func readFile(name string) ([]byte, error) {
	data, err := os.ReadFile(name)
	return WithoutCRLF(data), err
}

// readSource returns the spec that a file's header names, or "". It reads only
// the start of the file, and only of a regular one.
func readSource(name string) string {
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(name)
	if err != nil {
		return ""
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, headSize)) // what cannot be read names nothing
	return sourceIn(head)
}

// sourceIn returns the spec that a header names, or "". The marker must open a
// comment: a script that only quotes it has no header.
func sourceIn(data []byte) string {
	for _, line := range strings.Split(string(data[:min(len(data), headSize)]), "\n") {
		opener, rest, _ := strings.Cut(line, target.Marker)
		source, _, closed := strings.Cut(rest, ". DO NOT EDIT.")
		if closed && opener != "" && strings.Trim(opener, "/*#<!-; ") == "" {
			return source
		}
	}
	return ""
}

// headerFile returns the file whose header tells where this one came from. An
// EDID's .bin and .ihex can hold no comment, so for them it is the .hex beside them.
func headerFile(name string) string {
	if ext := path.Ext(name); ext == ".bin" || ext == ".ihex" {
		return strings.TrimSuffix(name, ext) + ".hex"
	}
	return name
}
