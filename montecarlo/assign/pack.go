package assign

import (
	"context"

	"github.com/mebcheck/mebcheck/montecarlo/assign/internal/packing"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

func solvePack(ctx context.Context, net *network.Network, opts Options) (Assignment, error) {
	p, err := poseSolvable(ctx, net, opts)
	if err != nil {
		return Assignment{}, err
	}
	range2, err := p.pack(ctx, net, opts)
	if err != nil {
		return Assignment{}, err
	}
	return Assignment{Range2: p.toNodes(range2)}, nil
}

// pack returns the squared ranges of the sites, at no more than the cost of MST or BIP.
func (p problem) pack(ctx context.Context, net *network.Network, opts Options) ([]float64, error) {
	tree, err := solveMST(ctx, net, opts)
	if err != nil {
		return nil, err
	}
	if err := p.restrict(ctx, MST, tree.Range2); err != nil {
		return nil, err
	}
	return packing.Solve(ctx, p.Problem, p.toSites(tree.Range2))
}
