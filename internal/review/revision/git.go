package revision

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// maxObjectSize bounds a file or a folder's list that is read from git.
const maxObjectSize = 256 << 20

// git returns a command for the repository at dir. A hook's variables would send it to another.
func git(ctx context.Context, dir string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, "git", append([]string{"-C", dir}, args...)...)
	cmd.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		name, _, _ := strings.Cut(setting, "=")
		return name == "GIT_DIR" || name == "GIT_WORK_TREE" || name == "GIT_INDEX_FILE"
	})
	return cmd
}

// resolve returns the ID of a revision's commit.
func resolve(ctx context.Context, dir, revision string) (string, error) {
	id, err := git(ctx, dir, "rev-parse", "--verify", "--quiet", "--end-of-options", revision+"^{commit}").Output()
	return strings.TrimSpace(string(id)), err
}

// explain says why a revision could not be resolved.
func explain(ctx context.Context, dir, revision string) error {
	shallow, err := git(ctx, dir, "rev-parse", "--is-shallow-repository").Output()
	var failure *exec.ExitError
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return fmt.Errorf("%s is no folder, and a revision needs git; install git, or name another checkout's folder",
			revision)
	case errors.As(err, &failure):
		first, _, _ := strings.Cut(string(failure.Stderr), "\n")
		const message = "%s is no folder, and git finds no revisions here (%s); " +
			"run this in a repository, or name another checkout's folder"
		return fmt.Errorf(message, revision, strings.TrimPrefix(first, "fatal: "))
	case err != nil:
		return err
	case strings.Contains(revision, "..") && !strings.HasPrefix(revision, ".") && !strings.Contains(revision, "/.."):
		return fmt.Errorf("%s is a range, and no folder; name one revision, such as that from git merge-base", revision)
	case strings.TrimSpace(string(shallow)) == "true":
		const remedy = "fetch it, as with git fetch --unshallow, fetch-depth on GitHub or GIT_DEPTH on GitLab"
		return fmt.Errorf("this clone is shallow, and does not have the revision %s; %s", revision, remedy)
	}
	return fmt.Errorf("%s is an unknown revision, and no folder; check its spelling, or fetch it first", revision)
}

// objects reads a repository's objects through one git cat-file. It is not for concurrent use.
type objects struct {
	cmd      *exec.Cmd
	requests io.WriteCloser
	answers  *bufio.Reader
}

func openObjects(ctx context.Context, dir string) (*objects, error) {
	cmd := git(ctx, dir, "cat-file", "--batch")
	requests, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	answers, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	return &objects{cmd, requests, bufio.NewReader(answers)}, cmd.Start()
}

func (o *objects) read(id string) ([]byte, error) {
	if _, err := fmt.Fprintln(o.requests, id); err != nil {
		return nil, fmt.Errorf("git cat-file has ended: %w", err)
	}
	header, err := o.answers.ReadString('\n')
	if err != nil {
		return nil, fmt.Errorf("git cat-file has ended: %w", err)
	}
	var name, kind string
	var size int
	if _, err := fmt.Sscan(header, &name, &kind, &size); err != nil {
		return nil, fmt.Errorf("git lacks the object %s; fetch it, as with git fetch --unshallow in a shallow submodule", id)
	}
	// A line feed follows the contents.
	if size > maxObjectSize {
		_, err := o.answers.Discard(size + 1)
		return nil, errors.Join(fmt.Errorf("it has more than %d MiB", maxObjectSize>>20), err)
	}
	data := make([]byte, size+1)
	_, err = io.ReadFull(o.answers, data)
	return data[:size], err
}

func (o *objects) close() {
	// All that was asked for has been read, so how git ends does not matter.
	_ = o.requests.Close()
	_ = o.cmd.Wait()
}
