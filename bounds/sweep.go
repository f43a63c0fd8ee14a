package bounds

import (
	"cmp"
	"context"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Sweep answers many questions on all cores, as in Sweep(ctx, Bound, questions, 20, nil).
// The answers are in the order of the questions, and the error is that of the first question
// that has one. progress may be nil, and is called from several goroutines.
func Sweep[Q, A any](ctx context.Context, ask func(context.Context, Q, int) (A, error), questions []Q, digits int, progress func(done, total int)) ([]A, error) {
	answers, errs := make([]A, len(questions)), make([]error, len(questions))
	var done atomic.Int64
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := 0; i < len(questions) && running.Err() == nil; i++ {
		group.Go(func() error {
			answers[i], errs[i] = ask(ctx, questions[i], digits)
			if progress != nil {
				progress(int(done.Add(1)), len(questions))
			}
			return errs[i]
		})
	}
	if group.Wait() == nil && ctx.Err() == nil {
		return answers, nil
	}
	return nil, cmp.Or(append(errs, ctx.Err())...)
}
