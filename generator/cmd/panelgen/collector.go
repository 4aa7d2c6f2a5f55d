package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"time"
)

// paceCollector lets a small heap grow by a fixed room between collections. By default
// it may only double, and 1,000 specs then spend a seventh of their time collecting.
// A large heap may grow by half, since a third of what counts as live is garbage from
// the collection's own time.
// A fixed memory limit would be simpler, but slows every run that needs more.
// It never returns, unless the user has set GOGC.
func paceCollector() {
	const (
		room         = 40 << 20
		smallestHeap = 4 << 20 // the runtime's own
		leastPercent = 50
	)
	if os.Getenv("GOGC") != "" {
		return
	}
	var memory runtime.MemStats // runtime/metrics would do work at start-up
	percent := 100 * room / smallestHeap
	debug.SetGCPercent(percent)
	for range time.Tick(50 * time.Millisecond) {
		runtime.ReadMemStats(&memory)
		live := memory.NextGC * 100 / uint64(100+percent)
		wanted := max(leastPercent, int(100*room/max(live, smallestHeap)))
		if wanted != percent {
			percent = wanted
			debug.SetGCPercent(percent)
		}
	}
}
