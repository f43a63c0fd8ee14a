// Package parallel spreads independent jobs over the cores.
package parallel

import (
	"cmp"
	"context"
	"runtime"
	"sync"
)

// Each calls job(0), job(1), … job(count−1), with so many at a time, or one for each core if workers is 0.
// After an error, or once the context has ended, no job starts. The error is that of the lowest job that has one,
// and so does not depend on the workers. progress may be nil, and is called by one goroutine at a time.
func Each(ctx context.Context, workers, count int, progress func(done, total int), job func(int) error) error {
	var mutex sync.Mutex
	var first error
	next, done, failed := 0, 0, count
	var group sync.WaitGroup
	for range min(count, cmp.Or(workers, runtime.GOMAXPROCS(0))) {
		group.Go(func() {
			mutex.Lock()
			defer mutex.Unlock()
			for next < failed && ctx.Err() == nil {
				i := next
				next++
				mutex.Unlock()
				err := job(i)
				mutex.Lock()
				if err != nil && i < failed {
					first, failed = err, i
				}
				if done++; progress != nil {
					progress(done, count)
				}
			}
		})
	}
	group.Wait()
	return cmp.Or(first, ctx.Err())
}
