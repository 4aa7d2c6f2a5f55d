package parallel

import (
	"fmt"
	"sync/atomic"
	"testing"
)

func TestEachItemRunsOnce(t *testing.T) {
	for _, n := range []int{0, 1, 100} {
		var reports atomic.Int64
		runs := make([]int, n)
		err := Each(n, func(i int) error { runs[i]++; return nil }, func(_, _ int) { reports.Add(1) })
		for i, count := range runs {
			if count != 1 {
				t.Errorf("item %d of %d ran %d times", i, n, count)
			}
		}
		if err != nil || int(reports.Load()) != n {
			t.Errorf("%d items: %d reports, error %v", n, reports.Load(), err)
		}
	}
}

func TestTheLowestErrorWins(t *testing.T) {
	const n = 10_000
	var started atomic.Int64
	err := Each(n, func(i int) error {
		started.Add(1)
		if i >= 7 {
			return fmt.Errorf("item %d", i)
		}
		return nil
	}, nil)
	if err == nil || err.Error() != "item 7" || started.Load() == n {
		t.Errorf("got %v after %d items", err, started.Load())
	}
}
