// Package program runs poppler and tesseract, with bounds on their time, their
// output and their number. Data goes through pipes, so there is no file to remove.
package program

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"sync"
	"time"
)

// The bounds on one run.
const (
	// timeLimit is many times what tesseract takes for a full page.
	timeLimit = time.Minute
	// outputMiB holds the largest picture that is asked for twice over.
	outputMiB = 48
	// messageBytes hold the first lines of the standard error, which name the cause.
	messageBytes = 4 << 10
)

// MissingError says that a program is not installed.
type MissingError struct{ Program string }

func (e *MissingError) Error() string {
	debian := "poppler-utils"
	if e.Program == "tesseract" {
		debian = "tesseract-ocr and tesseract-ocr-eng"
	}
	return fmt.Sprintf("%s is missing; install it (Debian: %s)", e.Program, debian)
}

// Workers is how many programs run at once.
func Workers() int {
	const most = 3 // each may take some 100 MB
	return min(runtime.GOMAXPROCS(0), most)
}

// slots holds that bound across the files of a batch.
var slots = sync.OnceValue(func() chan struct{} { return make(chan struct{}, Workers()) })

// Output is what a program has written.
type Output struct {
	Data []byte
	// Messages are the first that it wrote to its standard error.
	Messages string
}

// Run gives a program its input and returns its output.
func Run(ctx context.Context, input []byte, name string, args ...string) (Output, error) {
	select {
	case slots() <- struct{}{}:
		defer func() { <-slots() }()
	case <-ctx.Done():
		return Output{}, context.Cause(ctx)
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	ctx, cancel := context.WithTimeoutCause(ctx, timeLimit, fmt.Errorf("%s takes more than %v", name, timeLimit))
	defer cancel()

	tooMuch := func() { stop(fmt.Errorf("%s writes more than %d MiB", name, outputMiB)) }
	output := capped{limit: outputMiB << 20, overflow: tooMuch}
	messages := capped{limit: messageBytes, overflow: func() {}}
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stdin = bytes.NewReader(input)
	cmd.Stdout = &output
	cmd.Stderr = &messages
	cmd.Env = append(os.Environ(), "OMP_THREAD_LIMIT=1") // tesseract's own threads only slow it
	cmd.WaitDelay = time.Second
	switch err := cmd.Run(); {
	case ctx.Err() != nil:
		return Output{}, context.Cause(ctx)
	case errors.Is(err, exec.ErrNotFound):
		return Output{}, &MissingError{name}
	case err != nil:
		first, _, _ := strings.Cut(string(messages.data)+err.Error(), "\n")
		return Output{}, fmt.Errorf("%s says %.200q", name, first)
	}
	return Output{output.data, string(messages.data)}, nil
}

// capped keeps what is written to it, up to a limit.
type capped struct {
	data     []byte
	limit    int
	overflow func()
}

func (c *capped) Write(p []byte) (int, error) {
	if len(c.data)+len(p) > c.limit {
		c.overflow()
	} else {
		c.data = append(c.data, p...)
	}
	return len(p), nil
}

// ErrInterrupted is the cause with which a Guardian ends its context on a signal.
var ErrInterrupted = errors.New("interrupted")

// Guardian calls work, and sees to it that no program outlives the process. That
// takes a signal handler, which only a command may install.
type Guardian func(ctx context.Context, work func(context.Context))

type guardianKey struct{}

// WithGuardian returns a context in which Guard uses g.
func WithGuardian(ctx context.Context, g Guardian) context.Context {
	return context.WithValue(ctx, guardianKey{}, g)
}

// Guard calls work, which runs programs, under the context's Guardian if it has one.
func Guard(ctx context.Context, work func(context.Context)) {
	if guardian, ok := ctx.Value(guardianKey{}).(Guardian); ok {
		guardian(ctx, work)
		return
	}
	work(ctx)
}
