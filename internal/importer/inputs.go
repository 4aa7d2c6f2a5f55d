package importer

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/panelgen/panelgen/internal/diag"
	"github.com/panelgen/panelgen/internal/load/parallel"
	"github.com/panelgen/panelgen/internal/source"
	"github.com/panelgen/panelgen/internal/source/catalogue"
	"github.com/panelgen/panelgen/internal/spec"
)

// input is something to import.
type input struct {
	path string
	// found is set for a file that was met in a folder, and not named itself.
	found bool
	// patches are those of a series, in order. The path then only names it.
	patches []string
}

// expand returns the files that the paths name, and those of the paths that are
// folders. In a folder, at any depth, it passes over dot files and specs.
func expand(paths []string) (inputs []input, folders []string, err error) {
	byPath := make([][]input, len(paths))
	err = parallel.Each(len(paths), func(i int) (err error) {
		byPath[i], err = inputsOf(paths[i])
		return err
	}, nil)
	if err != nil {
		return nil, nil, err
	}
	for i, path := range paths {
		if byPath[i][0].found {
			folders = append(folders, path)
		}
	}
	return joinSeries(slices.Concat(byPath...)), folders, nil
}

// inputsOf returns at least one input, or an error.
func inputsOf(path string) ([]input, error) {
	if !IsFolder(path) {
		return []input{{path: path}}, nil
	}
	found, err := filesIn(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if found == nil {
		return nil, diag.Errorf("%s holds no file to import", path).WithRemedy("name another folder")
	}
	return found, nil
}

// IsFolder reports whether a path that is to be imported names a folder.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return path != Stdin && err == nil && info.IsDir()
}

func filesIn(dir string) (found []input, err error) {
	err = fs.WalkDir(os.DirFS(dir), ".", func(name string, e fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		hidden := name != "." && e.Name()[0] == '.'
		if hidden && e.IsDir() {
			return fs.SkipDir
		}
		if path := filepath.Join(dir, name); !hidden && isFile(e, path) && !spec.HasExtension(name) {
			found = append(found, input{path: path, found: true})
		}
		return nil
	})
	return found, err
}

func isFile(e fs.DirEntry, path string) bool {
	if e.Type()&fs.ModeSymlink != 0 {
		info, err := os.Stat(path)
		return err == nil && info.Mode().IsRegular()
	}
	return e.Type().IsRegular()
}

// open reads an input. A file that was found in a folder is unrelated if nothing
// in it speaks of a panel; its findings then say why it was not imported.
func (in input) open(ctx context.Context, stdin io.Reader, options source.Options) (f *File, unrelated bool, err error) {
	if in.patches != nil {
		return in.openSeries(ctx, stdin, options)
	}
	if in.found {
		return openFound(ctx, in.path, options)
	}
	if IsCompatible(in.path, options) {
		f, err = lookUp(in.path, options)
		return f, false, err
	}
	data, refusal, err := ReadFile(in.path, stdin)
	if errors.Is(err, fs.ErrNotExist) && catalogue.IsCompatible(in.path) {
		err = diag.Errorf("%w", err).WithRemedy("to look a compatible up, name a kernel's source with --linux")
	}
	if err != nil || refusal != nil {
		return &File{Reading: source.Reading{Findings: refusal}, Path: in.path}, false, err
	}
	return Parse(ctx, in.path, data, options), false, nil
}

// buffers are for the files of folders, of which nearly all are read only to be passed over.
var buffers = sync.Pool{New: func() any { return new(bytes.Buffer) }}

func openFound(ctx context.Context, path string, options source.Options) (f *File, unrelated bool, err error) {
	file, err := os.Open(path)
	if err != nil {
		return &File{Path: path}, false, err
	}
	defer file.Close()
	buffer := buffers.Get().(*bytes.Buffer)
	if _, err := buffer.ReadFrom(io.LimitReader(file, source.MaxSize+1)); err != nil {
		return &File{Path: path}, false, err
	}
	if buffer.Len() > source.MaxSize {
		// A built tree has larger files than any that describes a panel, unless it is a datasheet.
		tooLarge := diag.At(0, diag.Error, source.RuleUnreadable,
			"the input is too large: the limit is %d KiB", source.MaxSize>>10)
		reading := source.Reading{Findings: []diag.Finding{tooLarge.WithRemedy("cut it down to the part that matters")}}
		return newFile(path, reading), !bytes.HasPrefix(buffer.Bytes(), []byte("%PDF")), nil
	}
	f, related := read(ctx, &source.Input{Options: options, Path: path, Data: buffer.Bytes(), Walked: true})
	if !related { // a panel may refer to its file's bytes
		buffer.Reset()
		buffers.Put(buffer)
	}
	return f, !related, nil
}

// Open reads a file or standard input, or looks a compatible up.
func Open(ctx context.Context, path string, stdin io.Reader, options source.Options) (*File, error) {
	f, _, err := input{path: path}.open(ctx, stdin, options)
	return f, err
}
