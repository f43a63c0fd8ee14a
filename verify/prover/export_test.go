package prover

import (
	"context"

	"github.com/mebcheck/mebcheck/verify/prover/internal/engine"
	"github.com/mebcheck/mebcheck/verify/prover/internal/term"
)

// ProveWithin is Prove with a context in place of the timeout, so that a test can choose the moment at which it ends.
func ProveWithin(ctx, budget context.Context, p Problem, boxes int) (Result, error) {
	domains, err := p.bearing()
	if err != nil {
		return Result{}, err
	}
	pool := term.NewPool(budget)
	task, err := p.task(pool, domains)
	if err != nil {
		return Result{}, err
	}
	task.Limits = engine.Limits{Workers: 1, MaxBoxes: boxes, MaxPrec: 256}
	return report{p, domains, Options{}, engine.Decide(budget, pool, task), true}.result(ctx)
}

// Withholding returns p with so many of the last standard facts taken away.
func (p Problem) Withholding(facts int) Problem {
	p.withheld = facts
	return p
}
