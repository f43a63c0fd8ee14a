package figures

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/mebcheck/mebcheck/bounds/expr"
	"github.com/mebcheck/mebcheck/montecarlo"
	"github.com/mebcheck/mebcheck/montecarlo/assign"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// Sandwich shows the cost of broadcasts between the certified floor and the paper's constants.
type Sandwich struct {
	Sides      []int // above the limit of a stored grid, only OCT runs
	Density    network.Density
	Algorithms []assign.Algorithm // nil: all, and under a minimum range the two that make good use of it
	Options    []assign.Options   // each problem has a panel
	Failure    *expr.Expr         // the probability with which a floor may fail
	Journals   []string           // of simulate: if given, they are drawn and nothing is run
	Bracket    bool               // without Algorithms and Journals, prices bound the optimum from below, on the grids where that is quick
	Lagrange   int                // without Algorithms, covers get lagrange, which is slow and has a better bound, up to this side
	Sampling
}

// DefaultSandwich reaches 10^14 points. Beside broadcasts it has covers with l = 10, which come nearest to a floor.
func DefaultSandwich() Sandwich {
	return Sandwich{
		Sides: []int{5, 10, 30, 100, 300, 1e5, 3e5, 1e6, 3e6, 1e7}, Density: network.Uniform(0.5),
		Options: []assign.Options{{}, {MinRange2: 100, Cover: true}}, Failure: decimal(1e-6), Bracket: true, Sampling: Sampling{Seed: 1},
	}
}

// maxExactNodes is the mean number of nodes up to which the optimum is quick to find.
const maxExactNodes = 16

// Draw runs the simulations, or reads the journals.
func (f Sandwich) Draw(ctx context.Context) (Result, error) {
	summaries, err := f.Simulate(ctx)
	if err != nil {
		return Result{}, err
	}
	return f.DrawFrom(ctx, summaries)
}

// Simulate returns what the figure shows.
func (f Sandwich) Simulate(ctx context.Context) ([]montecarlo.Summary, error) {
	if len(f.Journals) > 0 {
		return readJournals(ctx, f.Journals)
	}
	if err := f.Density.Validate(); err != nil {
		return nil, err
	}
	var campaigns []montecarlo.Campaign
	for i, options := range f.Options {
		for _, side := range distinct(f.Sides) {
			c := montecarlo.Campaign{
				Sides: []int{side}, Densities: []network.Density{f.Density}, Algorithms: f.algorithms(side, options, i == 0),
				Options: options, Seed: f.Seed, Trials: cmp.Or(f.Trials, defaultTrials(side)),
			}
			if len(c.Algorithms) > 0 {
				campaigns = append(campaigns, c)
			}
		}
	}
	if len(campaigns) == 0 {
		return nil, fmt.Errorf("there is nothing to run: above a side of %d only oct runs, exact runs up to about %d nodes, "+
			"and a minimum range l needs a side of at least 2l", network.MaxStoredSide, maxExactNodes)
	}
	return simulateAll(ctx, campaigns, f.Progress)
}

// defaultTrials is smaller on large grids, whose costs vary little.
func defaultTrials(side int) int {
	switch {
	case side <= 10:
		return 30
	case side <= 30:
		return 10
	case side <= 100:
		return 4
	case side <= network.MaxStoredSide:
		return 3
	}
	return 2
}

// algorithms returns those that are run at one side. The largest grids are run for the first problem only.
func (f Sandwich) algorithms(side int, options assign.Options, first bool) []assign.Algorithm {
	algorithms, minRange2 := slices.Clone(f.Algorithms), options.MinRange2
	if algorithms == nil {
		algorithms = assign.Algorithms()
		if minRange2 > 1 && side <= network.MaxStoredSide {
			algorithms = []assign.Algorithm{assign.OCTTight, assign.Pack}
		}
		if options.Cover && side <= f.Lagrange {
			algorithms = append(algorithms, assign.Lagrange)
		}
	}
	_, pMax := f.Density.Bounds()
	return slices.DeleteFunc(algorithms, func(alg assign.Algorithm) bool {
		return side > network.MaxStoredSide && (alg != assign.OCT || !first) ||
			alg == assign.Exact && float64(side)*float64(side)*pMax > maxExactNodes ||
			float64(side) < 2*math.Sqrt(minRange2)
	})
}
