package merge

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load/textfile"
	"github.com/panelgen/panelgen/internal/output/outdir"
	"github.com/panelgen/panelgen/internal/spec"
)

// Update merges files into the spec at a path, and creates that if need be. It replaces the spec in
// one step, and only if it changes. No other run of panelgen writes to its folder meanwhile.
func Update(path string, files []File, force bool) (out Outcome, err error) {
	update, err := outdir.Begin(filepath.Dir(path))
	if err != nil {
		return out, err
	}
	defer func() { err = errors.Join(err, update.Close()) }()
	old, err := Read(path)
	if err != nil {
		return out, err
	}
	text := textfile.Decode(old)
	out = Into(path, text, files, force)
	if out.Panel == nil || out.Text == text {
		return out, nil
	}
	if !utf8.Valid(old) || bytes.IndexByte(old, 0) >= 0 {
		return out, diag.Errorf("%s is not UTF-8, so its comments might not survive", diag.OneLine(path)).
			WithRemedy("save it as UTF-8")
	}
	if err := update.Put(filepath.Base(path), savedLike(old, out.Text)); err != nil {
		return out, err
	}
	return out, update.Commit()
}

// Read returns the contents of a spec, or nothing if there is none yet.
func Read(path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, diag.Errorf("%s is not a regular file", path).WithRemedy("name a spec")
	}
	return textfile.ReadFile(path, spec.MaxSize)
}

// savedLike gives a text the byte-order mark and the line ends of a file.
func savedLike(old []byte, text string) []byte {
	const byteOrderMark = "\ufeff"
	if 2*bytes.Count(old, []byte("\r\n")) > bytes.Count(old, []byte("\n")) {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	if bytes.HasPrefix(old, []byte(byteOrderMark)) {
		text = byteOrderMark + text
	}
	return []byte(text)
}
