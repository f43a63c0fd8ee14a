package assign

import (
	"context"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/plan"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func solveBIP(ctx context.Context, net *network.Network, opts Options) (Assignment, error) {
	p, err := poseSolvable(ctx, net, opts)
	if err != nil {
		return Assignment{}, err
	}
	range2, err := plan.BIPRanges(ctx, p.Problem)
	if err != nil {
		return Assignment{}, err
	}
	return Assignment{Range2: p.toNodes(range2)}, nil
}
