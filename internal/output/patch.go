package output

import (
	"cmp"
	"os"
	"path"
	"path/filepath"

	"github.com/panelgen/panelgen/internal/output/unified"
)

// Patch returns the diff that brings the file up to date, as git apply takes it.
// dir is the folder's path in the repository. There is none for a file of the
// user's, nor for one that a link takes out of the repository. Pruning removes a
// link and not the file that it leads to, so there is none for that either.
func (c *Change) Patch(dir string) string {
	name := path.Join(dir, cmp.Or(c.Link, c.Path))
	if c.Foreign || c.Link != "" && (c.State == LeftOver || !filepath.IsLocal(name)) {
		return ""
	}
	if IsBinary(c.Have) || IsBinary(c.Want) {
		return unified.Binary(name, c.Have, c.Want)
	}
	return unified.Text(name, c.Have, c.Want)
}

// PatchDir returns the path that git apply needs for the run's folder: from the top
// of its work tree, else from the project's folder or the current one, else from its parent.
func (r *Run) PatchDir() string {
	dir, err := filepath.Abs(r.Dir)
	if err != nil {
		return filepath.ToSlash(r.Dir)
	}
	base := WorkTreeOf(dir)
	if base == "" && r.isProject() {
		base = dir
	} else if base == "" {
		base, _ = os.Getwd() // without it, the last resort applies
	}
	if inside, err := filepath.Rel(base, dir); err == nil && filepath.IsLocal(inside) {
		return filepath.ToSlash(inside)
	}
	return filepath.Base(dir)
}

// WorkTreeOf returns the top of git's work tree around an absolute path, or "".
func WorkTreeOf(dir string) string {
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Lstat(filepath.Join(dir, ".git")); err == nil {
			return dir
		}
	}
	return ""
}
