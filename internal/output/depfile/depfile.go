// Package depfile writes the rule from which Make and Ninja learn what a run read.
package depfile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

// File is a rule whose target is the file that holds it.
type File struct {
	path string
	text string
}

// New returns the rule for some files and folders. It refuses a path that Make cannot read, and a
// file in the rule's place that is no such rule. Folders that hold the rule or the outputs are
// left out: the build itself changes them, and so would never come to rest.
func New(path string, files, folders []string, outputDir string) (*File, error) {
	folders = slices.DeleteFunc(slices.Clone(folders), func(dir string) bool {
		return holds(dir, path) || holds(dir, outputDir)
	})
	inputs := slices.Concat(files, folders)
	for _, name := range append([]string{path}, inputs...) {
		if strings.ContainsAny(filepath.ToSlash(name), `;=|\`) || strings.ContainsFunc(name, unicode.IsControl) {
			const message = `%q cannot stand in a rule for Make, since it has one of ; = | \ or a control character; rename it`
			return nil, fmt.Errorf(message, name)
		}
	}
	f := &File{path: path, text: rule(path, inputs)}
	return f, f.checkPlace()
}

// holds reports whether a path is a folder, or lies in it at any depth.
func holds(dir, path string) bool {
	dir, dirErr := filepath.Abs(dir)
	path, pathErr := filepath.Abs(path)
	inside, err := filepath.Rel(dir, path)
	return errors.Join(dirErr, pathErr, err) == nil && filepath.IsLocal(inside)
}

func rule(target string, inputs []string) string {
	var text strings.Builder
	text.WriteString(escape(target) + ":")
	for _, name := range inputs {
		text.WriteString(" \\\n  " + escape(name))
	}
	text.WriteString("\n")
	// An empty rule lets Make go on once an input is deleted. With a %, it would be a pattern.
	for _, name := range inputs {
		if !strings.Contains(name, "%") {
			text.WriteString("\n" + escape(name) + ":\n")
		}
	}
	return text.String()
}

func escape(name string) string {
	drive := filepath.VolumeName(name) // whose colon Make and Ninja know
	rest := filepath.ToSlash(name[len(drive):])
	return filepath.ToSlash(drive) + strings.NewReplacer(" ", `\ `, "#", `\#`, ":", `\:`, "$", "$$").Replace(rest)
}

// checkPlace accepts no file, an empty one, or one that starts with a rule for its own name.
func (f *File) checkPlace() error {
	const longestLine = 16 << 10
	info, err := os.Stat(f.path)
	switch {
	case os.IsNotExist(err):
		return nil
	case err != nil:
		return err
	case !info.Mode().IsRegular():
		return fmt.Errorf("%s is not a regular file; choose another name for the rule", f.path)
	}
	file, err := os.Open(f.path)
	if err != nil {
		return err
	}
	defer file.Close()
	head, err := io.ReadAll(io.LimitReader(file, longestLine))
	first, _, _ := strings.Cut(string(head), "\n")
	if err == nil && len(head) > 0 && !strings.HasSuffix(first, escape(filepath.Base(f.path))+`: \`) {
		return fmt.Errorf("%s is not a rule that panelgen wrote, and is kept; move it away, or choose another name", f.path)
	}
	return err
}

// Write writes the file even if it is unchanged, since its time tells when the run ended.
func (f *File) Write() error {
	if err := f.checkPlace(); err != nil { // the run may have put an output there
		return err
	}
	if err := os.MkdirAll(filepath.Dir(f.path), 0o777); err != nil {
		return err
	}
	// Half a rule would be newer than its inputs, and so pass for done.
	beside := f.path + ".panelgen-staging"
	err := os.WriteFile(beside, []byte(f.text), 0o666)
	if err == nil {
		err = os.Rename(beside, f.path)
	}
	if err != nil {
		_ = os.Remove(beside) // it may not have been made
	}
	return err
}
