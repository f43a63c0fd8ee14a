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
	swept, err := plan.BIP(ctx, p.Problem)
	if err != nil {
		return Assignment{}, err
	}
	return Assignment{Range2: p.toNodes(swept.Range2())}, nil
}
