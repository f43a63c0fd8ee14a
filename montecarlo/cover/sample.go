package cover

import (
	"context"
	"fmt"
	"math/rand/v2"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/feasible"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// The limits of an experiment.
const (
	MaxExactSide = 12 // up to this side every trial is decided
	MaxSide      = 2000
	MaxTrials    = 1_000_000_000
)

// An Experiment draws random grids, and asks of each whether it has a cover within a budget.
type Experiment struct {
	Side      int
	Density   network.Density
	MinRange2 float64 // l²
	Budget    float64
	Trials    int
	Seed      uint64

	Workers  int                   // 0 for all cores; it does not change the result
	Progress func(done, total int) // may be nil; called from several goroutines
}

// A Tally is the outcome of an experiment.
type Tally struct {
	Trials int
	Found  int // the grids for which a cover was found, and passed the checker
	// OneSided says that a heuristic did the looking. It can miss a cover but
	// cannot invent one, so the true count is at least Found.
	OneSided bool
}

// Sample runs an experiment.
func Sample(ctx context.Context, e Experiment) (Tally, error) {
	switch {
	case e.Side < 1 || e.Side > MaxSide:
		return Tally{}, fmt.Errorf("the side is %d, and must be from 1 to the limit of %d", e.Side, MaxSide)
	case e.Trials < 1 || e.Trials > MaxTrials:
		return Tally{}, fmt.Errorf("there are %d trials, and must be from 1 to the limit of %d", e.Trials, MaxTrials)
	case e.Workers < 0:
		return Tally{}, fmt.Errorf("there are %d workers, and must be at least 1, or 0 for all cores", e.Workers)
	}
	if err := validate(e.MinRange2, e.Budget); err != nil {
		return Tally{}, err
	}
	workers := runtime.GOMAXPROCS(0)
	if e.Workers > 0 {
		workers = min(workers, e.Workers)
	}
	var started, done, found atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	for range workers {
		group.Go(func() error {
			for trial := started.Add(1); trial <= int64(e.Trials); trial = started.Add(1) {
				covered, err := e.trial(ctx, uint64(trial))
				if err != nil {
					return err
				}
				if covered {
					found.Add(1)
				}
				if e.Progress != nil {
					e.Progress(int(done.Add(1)), e.Trials)
				}
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return Tally{}, err
	}
	return Tally{e.Trials, int(found.Load()), e.Side > MaxExactSide}, nil
}

// trial draws one grid, which depends only on the seed and the trial's number.
func (e Experiment) trial(ctx context.Context, number uint64) (bool, error) {
	net, err := network.StoredGrid(e.Side, e.Density, rand.NewPCG(e.Seed, number).Uint64())
	if err != nil {
		return false, err
	}
	discs, found, err := e.look(ctx, net)
	if err != nil || !found {
		return false, err
	}
	cost, err := confirm(ctx, net, discs, e.MinRange2)
	return cost <= e.Budget*(1+3*tolerance), err
}

// look returns the best cover that it can find, which may be over the budget.
func (e Experiment) look(ctx context.Context, net *network.Network) (Cover, bool, error) {
	switch {
	case net.Len() == 0 || e.MinRange2 > e.Budget*(1+tolerance):
		return nil, net.Len() == 0, ctx.Err()
	case e.Side <= MaxExactSide:
		return Within(ctx, net, e.MinRange2, e.Budget)
	}
	packed, err := assign.Solve(ctx, net, assign.Pack, assign.Options{Source: net.Source(), Cover: true, MinRange2: e.MinRange2})
	if err != nil {
		return nil, false, err
	}
	q := newQuilt(net, packed.Range2, e.MinRange2)
	q.improve(ctx, e.Budget)
	return q.discs, true, ctx.Err()
}

// confirm has the independent checker accept a cover, and returns the cost that it counted.
func confirm(ctx context.Context, net *network.Network, discs Cover, minRange2 float64) (float64, error) {
	result, err := feasible.Check(ctx, net, discs, feasible.Problem{Cover: true, MinRange2: minRange2})
	if err == nil && !result.Feasible {
		err = fmt.Errorf("internal fault: the checker rejected a cover, with %d nodes left out and %d discs too small",
			len(result.Unreached), len(result.Disallowed))
	}
	return result.Cost, err
}
