package cover

import (
	"context"
	"fmt"
	"math"

	"github.com/mebcheck/mebcheck/internal/wording"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

// MaxNodes limits the networks that the exact solver takes.
const MaxNodes = 1024

// tolerance is the relative amount by which a cost may pass a budget and still
// be within it. It absorbs the rounding of a sum of MaxNodes costs.
const tolerance = 1e-12

// A Cover gives each node the squared radius of its disc, or 0 if it has none.
type Cover []float64

// Cost is the sum of the squared radii.
func (c Cover) Cost() float64 {
	var sum float64
	for _, range2 := range c {
		sum += range2
	}
	return sum
}

// Within returns a cover whose squared radii are at least minRange2 and whose
// cost is at most the budget, or false if there is none.
func Within(ctx context.Context, net *network.Network, minRange2, budget float64) (Cover, bool, error) {
	if net == nil {
		return nil, false, wording.ErrNoNetwork
	}
	if err := validate(minRange2, budget); err != nil {
		return nil, false, err
	}
	if net.Len() > MaxNodes {
		return nil, false, fmt.Errorf("%d nodes are above the exact solver's limit of %d", net.Len(), MaxNodes)
	}
	found, _ := branchAndBound(ctx, net, minRange2, budget, math.MaxInt)
	return found, found != nil, ctx.Err()
}

// branchAndBound returns a cover within the budget, or nil. It reports whether so many branches were enough to be sure.
func branchAndBound(ctx context.Context, net *network.Network, minRange2, budget float64, branches int) (Cover, bool) {
	limit := budget * (1 + tolerance)
	if net.Grid() != nil {
		limit = attainable(limit, minRange2, net.Len())
	}
	s := newSearch(net, minRange2, limit, branches)
	found := s.explore(ctx, s.root(), rootSteps)
	return found, found != nil || s.branches > 0 && ctx.Err() == nil
}

func validate(minRange2, budget float64) error {
	switch {
	case !(minRange2 > 0) || math.IsInf(minRange2, 0):
		return fmt.Errorf("the least squared radius is %v, and must be positive and finite", minRange2)
	case !(budget >= 0) || math.IsInf(budget, 0):
		return fmt.Errorf("the budget is %v, and must be finite and at least 0", budget)
	}
	return nil
}

// Cheapest returns a cover of the least cost, to one part in 10⁹, among those
// whose squared radii are at least minRange2.
func Cheapest(ctx context.Context, net *network.Network, minRange2 float64) (Cover, error) {
	if net == nil {
		return nil, wording.ErrNoNetwork
	}
	// A disc on every node is a cover.
	best, _, err := Within(ctx, net, minRange2, float64(net.Len())*minRange2)
	for err == nil && best.Cost() > 0 {
		var better Cover
		var found bool
		if better, found, err = Within(ctx, net, minRange2, best.Cost()*(1-1e-9)); !found {
			break
		}
		best = better
	}
	if err != nil {
		return nil, err
	}
	return best, nil
}

// attainable lowers a limit to the greatest cost that a cover of a grid can have
// under it. Such a cost is a multiple of minRange2 plus a whole number, which is
// 0 or above minRange2.
func attainable(limit, minRange2 float64, nodes int) float64 {
	var best float64
	for discs := 0; discs <= nodes; discs++ {
		cost := float64(float64(discs) * minRange2)
		if cost > limit {
			break
		}
		if whole := math.Floor(limit - cost); whole > minRange2 {
			cost += whole
		}
		best = max(best, cost)
	}
	return best * (1 + tolerance)
}
