package campaign

import (
	"context"
	"errors"
	"math"

	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/feasible"
	"github.com/mebcheck/mebcheck/montecarlo/internal/journal"
	"github.com/mebcheck/mebcheck/montecarlo/internal/solve"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// trial draws one network of a row, solves it and checks the solution.
func (d *design) trial(ctx context.Context, r, index int) (journal.Trial, error) {
	t := journal.Trial{Row: r, Index: index, Seed: d.rows[r].firstSeed + uint64(index)}
	verdict, bound, err := d.rows[r].solve(ctx, t.Seed, d.Options)
	if _, ok := errors.AsType[*assign.UnreachableError](err); ok {
		t.Unsolvable = true
		return t, nil
	}
	if math.IsInf(verdict.Cost, 0) || math.IsNaN(verdict.Cost) {
		err = errors.New("the cost overflows: use smaller ranges")
	}
	t.Cost, t.Feasible, t.LeastRange2, t.LowerBound = verdict.Cost, verdict.Feasible, verdict.LeastRange2, bound
	return t, err
}

// solve returns the checker's verdict, and its lower bound if the algorithm gives prices.
func (s Setting) solve(ctx context.Context, seed uint64, opts assign.Options) (verdict feasible.Summary, bound float64, err error) {
	if s.lazy(opts) {
		verdict, err = s.solveLazy(ctx, seed, opts)
		return verdict, 0, err
	}
	net, err := s.store(seed)
	if err != nil {
		return verdict, 0, err
	}
	opts.Source = net.Source()
	solution, err := solve.Budgeted(ctx, net, s.Alg, opts)
	if solution.Prices != nil {
		return solution.Summary, *solution.LowerBound, err
	}
	if err == nil && solution.Optimal != nil && !*solution.Optimal {
		// Its best so far would depend on the speed of the machine.
		err = errors.New("the search did not reach the optimum in time: raise --timeout, or take smaller networks")
	}
	return solution.Summary, 0, err
}

// lazy holds where the grid cannot be stored, and where OCT finds the same discs far sooner without it.
func (s Setting) lazy(opts assign.Options) bool {
	const worthwhileSide, leastDensity = 500, 0.01
	pMin, _ := s.Density.Bounds()
	return s.Side > network.MaxStoredSide ||
		s.Alg == assign.OCT && s.Side > worthwhileSide && pMin >= leastDensity && opts.MinRange2 == 0 && len(opts.Ranges2) == 0
}

func (s Setting) store(seed uint64) (*network.Network, error) {
	if s.Points > 0 {
		return network.RandomPoints(s.Points, seed)
	}
	return network.StoredGrid(s.Side, s.Density, seed)
}

func (s Setting) solveLazy(ctx context.Context, seed uint64, opts assign.Options) (feasible.Summary, error) {
	grid, err := network.NewGrid(s.Side, s.Density, seed)
	if err != nil {
		return feasible.Summary{}, err
	}
	source, err := grid.Source()
	if err != nil && !errors.Is(err, network.ErrEmpty) {
		return feasible.Summary{}, err
	}
	solution, err := solve.Lazy(ctx, grid, source, s.Alg, opts)
	return solution.Summary, err
}
