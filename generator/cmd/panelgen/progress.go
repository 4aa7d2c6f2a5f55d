package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"
)

// progress shows a counter on a terminal, once work has taken a second.
type progress struct {
	mu       sync.Mutex
	terminal io.Writer // nil if messages go elsewhere
	next     time.Time
	shown    int // the length of the line on the screen
}

func newProgress(w io.Writer) *progress {
	p := &progress{next: time.Now().Add(time.Second)}
	if f, ok := w.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			p.terminal = w
		}
	}
	return p
}

func (p *progress) update(step string, done, total int) {
	const interval = 100 * time.Millisecond
	if p.terminal == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if now := time.Now(); now.After(p.next) {
		line := fmt.Sprintf("%s: %d%%", step, 100*done/total)
		fmt.Fprintf(p.terminal, "\r%-*s", p.shown, line)
		p.next = now.Add(interval)
		p.shown = max(p.shown, len(line))
	}
}

// clear makes room for a message.
func (p *progress) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.shown > 0 {
		fmt.Fprintf(p.terminal, "\r%*s\r", p.shown, "")
		p.shown = 0
	}
}
