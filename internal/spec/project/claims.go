package project

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/panelgen/panelgen/internal/diag"
)

// Claims hands out the paths of a project, so that no two files share one, and none is
// an input's. It ignores letter case, as some file systems do.
type Claims struct {
	dir     string
	inputs  map[string]bool // by path from dir
	inputAt func(fs.FileInfo) string
	files   map[string]*Job
	folders map[string]*Job
}

// NewClaims returns claims on nothing but the files that the project reads. inputAt
// returns which of them a file is, by whatever link it was reached, or "".
func (f *File) NewClaims(inputs []string, inputAt func(fs.FileInfo) string) *Claims {
	c := &Claims{
		dir:     f.OutputDir(),
		inputs:  map[string]bool{},
		inputAt: inputAt,
		files:   map[string]*Job{},
		folders: map[string]*Job{},
	}
	for _, name := range inputs {
		if inside, err := filepath.Rel(c.dir, name); err == nil {
			c.inputs[strings.ToLower(filepath.ToSlash(inside))] = true
		}
	}
	return c
}

// Claim takes a path for a form of a job, or says why it cannot.
func (c *Claims) Claim(j *Job, form, name string) *diag.Finding {
	refuse := func(format string, args ...any) *diag.Finding {
		f := j.FindingOn(RuleCollision, form, format, args...)
		return &f
	}
	if input := c.inputOf(name); input != "" {
		return refuse("%s would overwrite %s, which the project reads; choose another path", form, input)
	}
	key := strings.ToLower(name)
	switch {
	case strings.HasPrefix(key, ".panelgen") || strings.HasPrefix(key, ".") && strings.HasSuffix(key, ".files"):
		return refuse("%s is a name that panelgen keeps for itself; choose another path", name)
	case c.files[key] == j:
		return refuse("the job writes two files to %s, letter case aside; give each its own path", name)
	case c.files[key] != nil:
		const message = "%s is also written by the job on line %d, letter case aside; give each job its own out, or its own paths"
		return refuse(message, name, c.files[key].Position.Line)
	case c.folders[key] != nil:
		return refuse("%s is a folder of the job on line %d; choose another path", name, c.folders[key].Position.Line)
	}
	for dir := path.Dir(key); dir != "." && c.folders[dir] == nil; dir = path.Dir(dir) {
		if other := c.files[dir]; other != nil {
			return refuse("%s lies under a file of the job on line %d; choose another path", name, other.Position.Line)
		}
		c.folders[dir] = j
	}
	c.files[key] = j
	return nil
}

// inputOf returns the input that lies at an output's path, or "".
func (c *Claims) inputOf(name string) string {
	if c.inputs[strings.ToLower(name)] {
		return name
	}
	info, err := os.Stat(filepath.Join(c.dir, filepath.FromSlash(name)))
	if err != nil {
		return ""
	}
	return c.inputAt(info)
}
