package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/panelgen/panelgen/internal/source/datasheet/program"
)

// endOnSignal calls work with a context that a signal ends, and with it the programs
// that work runs. Once they are gone, the signal takes its usual course.
func endOnSignal(parent context.Context, work func(context.Context)) {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	ctx, cancel := context.WithCancelCause(parent)
	defer cancel(nil)
	caught := make(chan os.Signal, 1)
	go func() {
		s := <-signals
		cancel(program.ErrInterrupted)
		caught <- s
	}()
	work(ctx)
	signal.Stop(signals)
	close(signals)
	s := <-caught
	if s == nil {
		return
	}
	if self, err := os.FindProcess(os.Getpid()); err == nil {
		_ = self.Signal(s) // where that cannot be done, the reader reports the interruption
	}
}
