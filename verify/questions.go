package verify

import (
	"context"

	"github.com/mebcheck/mebcheck/bounds"
	"github.com/mebcheck/mebcheck/montecarlo/network"
	"github.com/mebcheck/mebcheck/verify/internal/paper"
)

type (
	// A ProbabilityQuestion asks for Pr[R, ε, l] on a grid of Side × Side points.
	ProbabilityQuestion = paper.ProbabilityQuestion
	// A ProbabilityAnswer holds all that is known of Pr[R, ε, l], certified and estimated.
	ProbabilityAnswer = paper.ProbabilityAnswer
)

// Probability computes Pr[R, ε, l] exactly where the grid is small enough, and always samples it.
// The two routes share no code.
func Probability(ctx context.Context, q ProbabilityQuestion) (ProbabilityAnswer, error) {
	return paper.Probability(ctx, q)
}

// ExactGrid states a simulated density as an exact grid, so that package bounds can be asked about
// the networks that package montecarlo draws. It reads 0.1 as 1/10, and 1.0/3 as 1/3.
func ExactGrid(side int, density network.Density) (bounds.Grid, error) {
	return paper.Grid(side, density)
}
