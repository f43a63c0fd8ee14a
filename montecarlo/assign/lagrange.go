package assign

import (
	"context"
	"errors"

	"github.com/mebcheck/mebcheck/montecarlo/internal/lagrange"
	"github.com/mebcheck/mebcheck/montecarlo/network"
)

var errLagrangeBroadcast = errors.New("lagrange finds covers, not broadcasts: ask for a cover with --cover, or use pack")

func solveLagrange(ctx context.Context, net *network.Network, opts Options) (Assignment, error) {
	p, err := pose(ctx, net, opts)
	if err != nil {
		return Assignment{}, err
	}
	sites := p.Nodes.Len()
	problem := lagrange.Problem{
		X: make([]float64, sites), Y: make([]float64, sites), Least: p.Ranges.Min(), Up: p.Ranges.Up,
		Rival: func() ([]float64, error) { return p.pack(ctx, net, opts) },
	}
	for s := range sites {
		problem.X[s], problem.Y[s] = p.Nodes.At(int32(s))
	}
	b, err := lagrange.Solve(ctx, problem, lagrange.Thorough(sites))
	if err != nil {
		return Assignment{}, err
	}
	return Assignment{Range2: p.toNodes(b.Range2), Prices: p.toNodes(b.Prices), MinRange2: problem.Least}, nil
}
