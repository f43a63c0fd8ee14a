package bounds

import (
	"context"

	"github.com/mebcheck/mebcheck/internal/parallel"
)

// Sweep answers many questions on all cores, as in Sweep(ctx, Bound, questions, 20, nil).
// The answers are in the order of the questions, and the error is that of the first question
// that has one. progress may be nil.
func Sweep[Q, A any](ctx context.Context, ask func(context.Context, Q, int) (A, error), questions []Q, digits int, progress func(done, total int)) ([]A, error) {
	answers := make([]A, len(questions))
	if err := parallel.Each(ctx, 0, len(questions), progress, func(i int) (err error) {
		answers[i], err = ask(ctx, questions[i], digits)
		return err
	}); err != nil {
		return nil, err
	}
	return answers, nil
}
