package montecarlo

import (
	"context"

	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/internal/solve"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

type (
	// A Solution is an assignment on a stored network, with the checker's verdict on it.
	Solution = solve.Solution
	// A LazySolution is a set of discs on a grid that is not stored, with the checker's verdict on it.
	LazySolution = solve.LazySolution
)

// Solve runs an algorithm, and then the independent checker. An assignment
// that is not feasible is a result, not an error. A network too large for the memory at hand is an error.
//
// Given coordinates, which follow no model, are taken as the decimals that people write: the
// solution is feasible in exact decimals.
func Solve(ctx context.Context, net *network.Network, alg assign.Algorithm, opts assign.Options) (Solution, error) {
	return solve.Stored(ctx, net, alg, opts)
}

// SolveLazy is Solve for a grid that is not stored, where only OCT can run. It ignores
// opts.Source. The default source is that of [network.Grid.Source].
func SolveLazy(ctx context.Context, grid *network.Grid, source network.Point, alg assign.Algorithm, opts assign.Options) (LazySolution, error) {
	return solve.Lazy(ctx, grid, source, alg, opts)
}

// Ratio is cost/(n/π), the paper's measure of a solution on n grid points or random points.
func Ratio(cost, n float64) float64 { return solve.Ratio(cost, n) }
