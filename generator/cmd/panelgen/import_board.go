package main

import (
	"cmp"
	"errors"
	"path/filepath"

	"github.com/panelgen/panelgen/internal/importer"
	"github.com/panelgen/panelgen/internal/output/outdir"
	"github.com/panelgen/panelgen/internal/review/verify"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/spec"
)

// boardSpecs collects the boards' specs that import --board writes. A nil one takes none.
type boardSpecs struct {
	dir string
	// name is set if the flag names a file, and not a folder.
	name  string
	texts map[string][]byte
	err   error
}

// newBoardSpecs checks the flag against -o. It returns nil if the flag is not given.
func newBoardSpecs(path, out string) (*boardSpecs, error) {
	switch {
	case path == "":
		return nil, nil
	case out == "":
		return nil, errors.New("a board's spec extends the panel's file, so --board needs -o")
	case namesFolder(path):
		return &boardSpecs{dir: path, texts: map[string][]byte{}}, nil
	case namesFolder(out):
		return nil, errors.New("-o names a folder, so --board must name one too")
	case spec.NameOf(path) == spec.NameOf(out):
		return nil, errors.New("the board's spec and the panel's would have one name, and so the same outputs; rename one")
	}
	return &boardSpecs{dir: filepath.Dir(path), name: filepath.Base(path), texts: map[string][]byte{}}, nil
}

func namesFolder(path string) bool { return !spec.HasExtension(path) || importer.IsFolder(path) }

// add takes the wiring of a panel, whose own spec is at panelSpec.
func (b *boardSpecs) add(panelSpec, from string, r *source.Result) {
	if b == nil {
		return
	}
	extends, err := relativePath(b.dir, panelSpec)
	b.err = errors.Join(b.err, err)
	if text := importer.BoardSpec(from, r, verify.NodesOf(r), extends); text != nil {
		b.texts[cmp.Or(b.name, spec.NameOf(panelSpec)+"-board.toml")] = text
	}
}

func relativePath(dir, path string) (string, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	path, err = filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.Rel(dir, path)
}

func (a *app) writeBoards(b *boardSpecs, force bool) error {
	switch {
	case b == nil:
		return nil
	case b.err != nil:
		return b.err
	case len(b.texts) == 0:
		a.say("no board's spec is written: panelgen read no wiring that it can name by a label; " +
			"import the tree's source, or compile it with dtc -@")
		return nil
	}
	return outdir.Create(b.dir, b.texts, force)
}
