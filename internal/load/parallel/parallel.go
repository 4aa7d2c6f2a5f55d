// Package parallel spreads the items of a list over the processors.
package parallel

import (
	"cmp"
	"context"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Each calls do for 0 to n-1, and progress, if not nil, after each. After an
// error it starts no more items. It returns the error of the lowest item, so
// that the message does not depend on which failed first.
func Each(n int, do func(i int) error, progress func(done, total int)) error {
	var next, done atomic.Int64
	errs := make([]error, n)
	workers, ctx := errgroup.WithContext(context.Background())
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() error {
			for ctx.Err() == nil {
				i := int(next.Add(1)) - 1
				if i >= n {
					break
				}
				errs[i] = do(i)
				if errs[i] != nil {
					return errs[i]
				}
				if progress != nil {
					progress(int(done.Add(1)), n)
				}
			}
			return nil
		})
	}
	if workers.Wait() != nil {
		return cmp.Or(errs...)
	}
	return nil
}
