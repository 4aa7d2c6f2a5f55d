package revision

import (
	"bytes"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"
)

// commit is the files of a git commit, with those of its submodules. It reads only
// what is asked for, so a kernel's repository costs no more than a small one.
type commit struct {
	ctx context.Context
	dir string // the top of the work tree

	mu    sync.Mutex
	root  *node
	repos []*objects
	// failure is the first object that git could not give.
	failure error
}

// node is an entry of a git tree. It is its own fs.FileInfo, but has no size or time.
type node struct {
	name        string
	mode        fs.FileMode
	id          string
	isSubmodule bool
	repo        *objects
	children    []*node // sorted by name; nil until they are read
}

func (n *node) Name() string       { return n.name }
func (n *node) Mode() fs.FileMode  { return n.mode }
func (n *node) IsDir() bool        { return n.mode.IsDir() }
func (n *node) Size() int64        { return 0 }
func (n *node) ModTime() time.Time { return time.Time{} }
func (n *node) Sys() any           { return nil }

func openCommit(ctx context.Context, dir, revision string) (*commit, error) {
	id, err := resolve(ctx, dir, revision)
	if err != nil {
		return nil, explain(ctx, dir, revision)
	}
	repo, err := openObjects(ctx, dir)
	if err != nil {
		return nil, err
	}
	root := &node{name: ".", mode: fs.ModeDir, id: id, repo: repo}
	return &commit{ctx: ctx, dir: dir, root: root, repos: []*objects{repo}}, nil
}

func (c *commit) close() {
	for _, repo := range c.repos {
		repo.close()
	}
}

// read returns an object, which lies at a path. It keeps a failure, since those who
// look for specs would take it for a fault of that version.
func (c *commit) read(repo *objects, id, at string) ([]byte, error) {
	data, err := repo.read(id)
	if err != nil && c.failure == nil {
		c.failure = fmt.Errorf("the base's %s cannot be read: %w", at, err)
	}
	return data, err
}

// list reads the entries of the folder at a path.
func (c *commit) list(dir *node, at string) ([]*node, error) {
	if dir.children != nil || !dir.IsDir() {
		return dir.children, nil
	}
	repo := dir.repo
	if dir.isSubmodule {
		checkout := filepath.Join(c.dir, filepath.FromSlash(at))
		if _, err := os.Lstat(filepath.Join(checkout, ".git")); err != nil {
			return nil, nil //nolint:nilerr // one that is not checked out is empty, as it is on disk
		}
		var err error
		repo, err = openObjects(c.ctx, checkout)
		if err != nil {
			return nil, err
		}
		c.repos = append(c.repos, repo)
	}
	tree, err := c.read(repo, dir.id+"^{tree}", at)
	if err != nil {
		return nil, err
	}
	dir.children, err = parseTree(tree, len(dir.id)/2, repo)
	return dir.children, err
}

// parseTree reads entries of the form "MODE NAME\0ID", in which the ID is binary.
func parseTree(tree []byte, idSize int, repo *objects) ([]*node, error) {
	nodes := []*node{}
	for len(tree) > 0 {
		head, rest, _ := bytes.Cut(tree, []byte{0})
		mode, name, _ := strings.Cut(string(head), " ")
		if name == "" || len(rest) < idSize {
			return nil, errors.New("git's list of a folder is damaged; run git fsck")
		}
		n := &node{name: name, id: hex.EncodeToString(rest[:idSize]), repo: repo}
		switch strings.TrimLeft(mode, "0") {
		case "40000":
			n.mode = fs.ModeDir
		case "120000":
			n.mode = fs.ModeSymlink
		case "160000":
			n.mode = fs.ModeDir
			n.isSubmodule = true
		}
		nodes = append(nodes, n)
		tree = rest[idSize:]
	}
	slices.SortFunc(nodes, func(a, b *node) int { return strings.Compare(a.name, b.name) })
	return nodes, nil
}

// location is where a path leads, with links followed.
type location struct {
	node *node  // nil if a link leads out of the repository
	path string // within the commit, or else on disk
}

func (c *commit) find(name string) (location, error) {
	const maxLinks = 40
	for range maxLinks {
		at, rest, err := c.descend(name)
		if err != nil || at.node.mode != fs.ModeSymlink {
			return at, err
		}
		link, err := c.read(at.node.repo, at.node.id, at.path)
		if err != nil {
			return at, err
		}
		if path.IsAbs(string(link)) {
			return location{path: filepath.Join(string(link), rest)}, nil
		}
		name = path.Join(path.Dir(at.path), string(link), rest)
		if !fs.ValidPath(name) {
			return location{path: filepath.Join(c.dir, name)}, nil
		}
	}
	return location{}, fmt.Errorf("more than %d links are on the way", maxLinks)
}

// descend follows a path to its end or to the first link, and returns what is left of it.
func (c *commit) descend(name string) (at location, rest string, err error) {
	at = location{c.root, "."}
	if name == "." {
		return at, "", nil
	}
	for rest = name; rest != "" && at.node.mode != fs.ModeSymlink; {
		var next string
		next, rest, _ = strings.Cut(rest, "/")
		children, err := c.list(at.node, at.path)
		if err != nil {
			return at, "", err
		}
		byName := func(n *node, name string) int { return strings.Compare(n.name, name) }
		i, found := slices.BinarySearchFunc(children, next, byName)
		if !found {
			return at, "", fs.ErrNotExist
		}
		at = location{children[i], path.Join(at.path, next)}
	}
	return at, rest, nil
}

func (c *commit) Stat(name string) (fs.FileInfo, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	at, err := c.find(name)
	switch {
	case err != nil:
		return nil, &fs.PathError{Op: "stat", Path: name, Err: err}
	case at.node == nil:
		return os.Stat(at.path)
	}
	return at.node, nil
}

func (c *commit) ReadDir(name string) (entries []fs.DirEntry, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	at, err := c.find(name)
	switch {
	case err != nil:
		return nil, &fs.PathError{Op: "list", Path: name, Err: err}
	case at.node == nil:
		return os.ReadDir(at.path)
	}
	children, err := c.list(at.node, at.path)
	for _, child := range children {
		entries = append(entries, fs.FileInfoToDirEntry(child))
	}
	return entries, err
}

// Open opens a file. A folder is only for Stat and ReadDir.
func (c *commit) Open(name string) (fs.File, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	at, err := c.find(name)
	switch {
	case err != nil:
		return nil, &fs.PathError{Op: "open", Path: name, Err: err}
	case at.node == nil:
		return os.Open(at.path)
	case at.node.IsDir():
		return nil, &fs.PathError{Op: "open", Path: name, Err: errors.New("is a folder")}
	}
	data, err := c.read(at.node.repo, at.node.id, at.path)
	if err != nil {
		return nil, &fs.PathError{Op: "read", Path: name, Err: err}
	}
	return blob{bytes.NewReader(data), at.node}, nil
}

type blob struct {
	*bytes.Reader
	node *node
}

func (b blob) Stat() (fs.FileInfo, error) { return b.node, nil }
func (b blob) Close() error               { return nil }
